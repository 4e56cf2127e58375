/** The one place where a file's bytes become text: unpacked, decoded, without a byte-order mark, and with \n line ends. */

import { InputError } from "../common/errors.js";
import { quoted } from "../instance/cities.js";
import { MAX_INPUT_BYTES } from "../instance/limits.js";
import { gunzip, isGzip } from "./gunzip.js";
import type { ParseOptions } from "./options.js";
import { BITMAP } from "./other-files.js";

export interface DecodedText {
  readonly text: string;
  /** The bytes were not Unicode and no encoding was named, so they were taken as Windows-1252. */
  readonly guessed: boolean;
}

const PIECE_LENGTH = 2 ** 16;
const ZIP_START = "PK\x03\x04";
const NPY_START = "\x93NUMPY";
const OTHER_FILES: readonly (readonly [start: string, advice: string])[] = [
  [ZIP_START, "a zip archive or a workbook; unpack it, or save the sheet as CSV"],
  [NPY_START, "a NumPy array; save it as text, with np.savetxt"],
  ["\xd0\xcf\x11\xe0", "an old or encrypted Excel workbook; save it as .xlsx without a password, or as CSV"],
  ["BZh91AY", "compressed with bzip2; only gzip is read"],
  ["\xfd7zXZ", "compressed with xz; only gzip is read"],
  ["%PDF", "a PDF document"],
  ...["\x89PNG", "\xff\xd8\xff", "GIF87a", "GIF89a", "II*\0", "MM\0*"].map((start) => [start, BITMAP] as const),
];

function startsWith(bytes: Uint8Array, start: string): boolean {
  return [...start].every((character, index) => bytes[index] === character.charCodeAt(0));
}

/** Netpbm's binary forms, and Windows' BMP, whose "BM" is followed by its length and four zeros. */
function isRawBitmap(bytes: Uint8Array): boolean {
  return /^P[4-7]\n(#.*\n)*(\d+\s+\d+\s|WIDTH)|^BM[\s\S]{4}\0{4}/.test(String.fromCharCode(...bytes.subarray(0, 200)));
}

function markedEncoding(bytes: Uint8Array): string | undefined {
  if (startsWith(bytes, "\xef\xbb\xbf")) return "utf-8";
  if (startsWith(bytes, "\xff\xfe\0\0")) return "utf-32le";
  if (startsWith(bytes, "\0\0\xfe\xff")) return "utf-32be";
  if (startsWith(bytes, "\xff\xfe")) return "utf-16le";
  return startsWith(bytes, "\xfe\xff") ? "utf-16be" : undefined;
}

/** Digits and separators in UTF-16 have a zero in every other byte. */
function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  const sample = bytes.subarray(0, 4096);
  const zeros = [0, 0];
  for (const [index, byte] of sample.entries()) if (byte === 0) zeros[index & 1]++;
  if (Math.abs(zeros[0] - zeros[1]) <= sample.length / 8) return undefined;
  return zeros[1] > zeros[0] ? "utf-16le" : "utf-16be";
}

function decodeAs(bytes: Uint8Array, encoding: string, file: string | undefined): string {
  if (encoding.startsWith("utf-32")) throw new InputError("the file is in UTF-32; save it as UTF-8", { file });
  try {
    // As a stream, because in one piece some versions of Node decode Windows-1252 as if it were Latin-1.
    const decoder = new TextDecoder(encoding, { fatal: true });
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch (error) {
    if (error instanceof RangeError) throw new InputError(`--encoding ${quoted(encoding)} is not a known encoding`);
    throw new InputError(`the file is not valid ${encoding}`, { file });
  }
}

/** Whether the character occurs more than `limit` times. */
export function exceeds(text: string, character: string, limit: number): boolean {
  if (text.length <= limit) return false;
  let count = 0;
  for (let at = text.indexOf(character); at >= 0 && count <= limit; at = text.indexOf(character, at + 1)) count++;
  return count > limit;
}

export function lineAt(text: string, position: number): number {
  let line = 1;
  for (let at = text.indexOf("\n"); at >= 0 && at < position; at = text.indexOf("\n", at + 1)) line++;
  return line;
}

/** Text in a code page is hardly ever valid UTF-8 by chance, so a file that mostly is has been damaged or mixed. */
function refuseDamagedUtf8(bytes: Uint8Array, file: string | undefined): void {
  const text = new TextDecoder().decode(bytes);
  const unusual = text.slice(0, 2 ** 20).match(/[\u0080-\uffff]/g) ?? [];
  if (2 * unusual.filter((character) => character === "\ufffd").length >= unusual.length) return;
  const reason = "the file is UTF-8 except for a byte here; mend it, or name another encoding with --encoding";
  throw new InputError(reason, { file, line: lineAt(text, text.indexOf("\ufffd")) });
}

/** XML names its own encoding, but editors save it in another and leave the name, so UTF-8 is tried first. */
function declaredEncoding(bytes: Uint8Array): string | undefined {
  const name = /^\s*<\?xml[^>]*encoding=["']([\w-]+)/.exec(String.fromCharCode(...bytes.subarray(0, 200)))?.[1];
  return name !== undefined && /^(iso|windows|shift|gb|euc|koi|big)/i.test(name) ? name : undefined;
}

function decodeBytes(bytes: Uint8Array, { file, encoding }: ParseOptions): DecodedText {
  const other = OTHER_FILES.find(([start]) => startsWith(bytes, start));
  if (isRawBitmap(bytes)) throw new InputError(`this is ${BITMAP}`, { file });
  if (other) throw new InputError(`this is ${other[1]}`, { file });
  const known = markedEncoding(bytes) ?? encoding ?? unmarkedUtf16(bytes);
  if (known !== undefined) return { text: decodeAs(bytes, known, file), guessed: false };
  try {
    return { text: new TextDecoder("utf-8", { fatal: true }).decode(bytes), guessed: false };
  } catch {
    const declared = declaredEncoding(bytes);
    if (declared) return { text: decodeAs(bytes, declared, file), guessed: false };
    refuseDamagedUtf8(bytes, file);
    return { text: decodeAs(bytes, "windows-1252", file), guessed: true };
  }
}

/** Drops the padding and the end-of-file mark (Ctrl-Z) of old systems. */
function withoutPadding(text: string): string {
  let end = text.length;
  while (end > 0 && (text[end - 1] === "\0" || text[end - 1] === "\x1a")) end--;
  return text.slice(0, end);
}

/** In pieces, because one replacement over millions of lines takes many times the text's memory. */
function withNewlines(text: string): string {
  if (!text.includes("\r")) return text;
  const pieces: string[] = [];
  for (let at = 0, end = 0; at < text.length; at = end) {
    end = at + PIECE_LENGTH + Number(text[at + PIECE_LENGTH] === "\n");
    pieces.push(text.slice(at, end).split(/\r\n?/).join("\n"));
  }
  return pieces.join("");
}

/** Text copied from Markdown keeps its code fence. The lines stay, so that messages count them rightly. */
function withoutFence(text: string): string {
  return text.trimStart().startsWith("```") ? text.replace(/^ *```\w* *$/gm, "") : text;
}

export function isZip(content: string | Uint8Array): content is Uint8Array {
  return typeof content !== "string" && startsWith(content, ZIP_START);
}

export function isNpy(content: string | Uint8Array): content is Uint8Array {
  return typeof content !== "string" && startsWith(content, NPY_START);
}

/** It has a reader of its own, and is never decoded as text. */
export function isBinary(content: string | Uint8Array): content is Uint8Array {
  return isZip(content) || isNpy(content);
}

/** Checks the content's type and size, and undoes gzip. */
export function unpacked(content: string | Uint8Array, file: string | undefined): string | Uint8Array {
  if (typeof content !== "string" && !ArrayBuffer.isView(content)) {
    throw new InputError(`the content must be a string or a Uint8Array, not ${quoted(content)}`, { file });
  }
  if (content.length > MAX_INPUT_BYTES) {
    throw new InputError(`the content is over the limit of ${MAX_INPUT_BYTES >> 20} MB`, { file });
  }
  return typeof content !== "string" && isGzip(content) ? gunzip(content, file) : content;
}

export function decodeText(content: string | Uint8Array, options: ParseOptions): DecodedText {
  const { file } = options;
  const plain = unpacked(content, file);
  const decoded = typeof plain === "string" ? { text: plain, guessed: false } : decodeBytes(plain, options);
  const text = withoutFence(withNewlines(withoutPadding(decoded.text).replaceAll("\ufeff", "")));
  if (!/\S/.test(text)) throw new InputError("the file is empty", { file });
  const zero = text.indexOf("\0");
  if (zero >= 0) throw new InputError("there is a zero byte, so this is not text", { file, line: lineAt(text, zero) });
  return { text, guessed: decoded.guessed };
}
