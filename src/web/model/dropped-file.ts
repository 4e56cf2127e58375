import { gzipSync } from "fflate";
import { InputError } from "../../common/errors.js";
import { isGzip } from "../../formats/gunzip.js";
import { MAX_SHOWN_BYTES } from "../../narration/teachable.js";
import { fileSource, type Source } from "./exhibit.js";

/** Reads a file that the reader has chosen. It stays in the browser. Throws an InputError. */
export async function sourceOf(file: File): Promise<Source> {
  if (file.size > MAX_SHOWN_BYTES) {
    throw new InputError(`it is larger than the page's limit of ${MAX_SHOWN_BYTES / 2 ** 20} MB`, { file: file.name });
  }
  const bytes = new Uint8Array(await file.arrayBuffer());
  return fileSource(isGzip(bytes) ? bytes : gzipSync(bytes, { mtime: 0 }), { file: file.name });
}
