/** `parseInstanceAsync` for the command, which starts sooner if TSPLIB's is the only reader that it has to load. */
import { decodeText, isBinary, unpacked } from "./decode.js";
import { contextOf } from "./doubts.js";
import { finished, type ParsedInstance } from "./finish.js";
import type { ParseOptions } from "./options.js";
import { formatOf } from "./recognise.js";
import { readTsplib } from "./tsplib/read.js";

export async function parseLazily(content: Uint8Array, options: ParseOptions): Promise<ParsedInstance> {
  const context = contextOf(options);
  const plain = unpacked(content, options.file);
  const text = isBinary(plain) ? undefined : decodeText(plain, options).text;
  if (text !== undefined && (options.format ?? formatOf(text, options.file)) === "tsplib") {
    return finished(readTsplib(text, context), context);
  }
  return (await import("./parse-instance.js")).parseInstanceAsync(plain, options);
}
