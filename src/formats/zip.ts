/** Unpacks the parts of a zip archive that may hold an instance, within the input limit. */
import { unzipSync } from "fflate/browser";
import { InputError, messageOf } from "../common/errors.js";
import { MAX_INPUT_BYTES } from "../instance/limits.js";

export type Archive = Record<string, Uint8Array>;

/** The archive's directory gives each part's size, and fflate writes no more than that. */
export function unzip(bytes: Uint8Array, file: string | undefined): Archive {
  let total = 0;
  const filter = ({ name, size, originalSize }: { name: string; size: number; originalSize: number }): boolean => {
    if (!/\.(xml|rels|kml|npy)$/i.test(name)) return false;
    total += Math.max(size, originalSize);
    if (total <= MAX_INPUT_BYTES) return true;
    throw new InputError(`the content is over the limit of ${MAX_INPUT_BYTES >> 20} MB when unpacked`, { file });
  };
  try {
    return unzipSync(bytes, { filter });
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`the zip data is damaged or cut short (${messageOf(error)})`, { file });
  }
}
