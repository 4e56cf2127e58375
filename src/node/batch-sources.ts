/** Opens a batch's files in turn, and gives their instances one by one. A file that fails costs only its own rest. */
import { closeSync, createReadStream, fstatSync, openSync, readSync, statSync } from "node:fs";
import { pipeline, Readable } from "node:stream";
import { type ReadAt, sourcesOfArrays } from "../batch/input/arrays.js";
import { ByteStream } from "../batch/input/byte-stream.js";
import { sourcesOfText, type TextInput } from "../batch/input/texts.js";
import type { Arrival } from "../batch/runner.js";
import { unreadable } from "../batch/source.js";
import { InputError, messageOf } from "../common/errors.js";
import { isNpy } from "../formats/decode.js";
import { isGzip } from "../formats/gunzip.js";
import { codeOf, describeFileError } from "./file-error.js";
import { fileLabel } from "./read-file.js";

/** Enough to tell gzip, .npy and a byte-order mark. */
const MAGIC_BYTES = 6;

async function* fromUtf16(chunks: AsyncIterable<Uint8Array>, encoding: string): AsyncGenerator<Uint8Array> {
  // The mark is kept, and then says UTF-8.
  const decoder = new TextDecoder(encoding, { ignoreBOM: true });
  for await (const chunk of chunks) yield Buffer.from(decoder.decode(chunk, { stream: true }));
}

/** Undoes gzip, and UTF-16, which Windows PowerShell writes. */
async function plainStream(raw: ByteStream): Promise<ByteStream> {
  let stream = raw;
  await stream.fill(MAGIC_BYTES);
  if (isGzip(stream.peek(MAGIC_BYTES))) {
    const { createGunzip } = await import("node:zlib");
    stream = new ByteStream(pipeline(Readable.from(raw.rest()), createGunzip(), () => {}));
    await stream.fill(MAGIC_BYTES);
  }
  const mark = Buffer.from(stream.peek(4)).toString("hex");
  const encoding = mark.startsWith("feff") ? "utf-16be" : /^fffe(?!0000)/.test(mark) && "utf-16le";
  return encoding ? new ByteStream(fromUtf16(stream.rest(), encoding)) : stream;
}

function reasonOf(error: unknown): string {
  if (error instanceof InputError) return error.reason;
  if (codeOf(error).startsWith("Z_")) return `the gzip data is damaged or cut short (${messageOf(error)})`;
  return `cannot be read: ${describeFileError(error, "there is no such file")}`;
}

/** `progress` is within this file. */
async function* arrivalsOfFile(path: string, input: Omit<TextInput, "file" | "isLive">): AsyncGenerator<Arrival> {
  const file = fileLabel(path);
  let opened: Readable | undefined;
  let descriptor: number | undefined;
  try {
    const found = path === "-" ? fstatSync(0) : statSync(path);
    opened = path === "-" ? process.stdin : createReadStream(path);
    const raw = new ByteStream(opened);
    const stream = await plainStream(raw);
    const readAt: ReadAt = (bytes, position) => {
      descriptor ??= openSync(path, "r");
      return readSync(descriptor, bytes, 0, bytes.length, position);
    };
    const sources = isNpy(stream.peek(MAGIC_BYTES))
      ? sourcesOfArrays(stream, file, found.isFile() && path !== "-" && stream === raw ? readAt : undefined)
      : sourcesOfText(stream, { ...input, file, isLive: !found.isFile() });
    for await (const source of sources) {
      const share = (stream.passed / (stream.passed + stream.length)) * ((raw.passed + raw.length) / found.size);
      yield { source, progress: found.isFile() ? Math.min(1, share || 1) : undefined };
    }
  } catch (error) {
    yield { source: unreadable(reasonOf(error), file), progress: 1 };
  } finally {
    opened?.destroy();
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** "-" is standard input. */
export async function* arrivalsOf(
  paths: readonly string[],
  input: Omit<TextInput, "file" | "isLive">,
): AsyncGenerator<Arrival> {
  for (const [place, path] of paths.entries()) {
    for await (const { source, progress } of arrivalsOfFile(path, input)) {
      yield { source, progress: progress && (place + progress) / paths.length };
    }
  }
}
