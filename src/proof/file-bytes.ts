/** The lines of a proof or a checkpoint in UTF-8, however the file was kept. */
import { InputError, type InputLocation } from "../common/errors.js";
import { decodeText } from "../formats/decode.js";
import { gunzip, isGzip } from "../formats/gunzip.js";
import { MAX_INPUT_BYTES } from "../instance/limits.js";

const [CARRIAGE_RETURN, BRACE, QUOTE] = [0x0d, 0x7b, 0x22];
/** Gzip packs these files to about a quarter, and could pack a hostile one to a thousandth. */
const UNPACKED = { base: 32 * 2 ** 20, perByte: 128 } as const;

/** A file as it was written may be of any size. One that was saved again is read like any other input. */
export function fileBytes(content: string | Uint8Array, location: InputLocation): Uint8Array {
  const limit = Math.min(MAX_INPUT_BYTES, UNPACKED.base + UNPACKED.perByte * content.length);
  const isPacked = (data: string | Uint8Array): boolean => data instanceof Uint8Array && isGzip(data);
  const plain: string | Uint8Array = isPacked(content) ? gunzip(content as Uint8Array, location.file, limit) : content;
  if (isPacked(plain)) throw new InputError("it is gzipped twice; unpack it first", location);
  return plain instanceof Uint8Array && plain[0] === BRACE && plain[1] === QUOTE && !plain.includes(CARRIAGE_RETURN)
    ? plain
    : new TextEncoder().encode(decodeText(plain, location).text);
}
