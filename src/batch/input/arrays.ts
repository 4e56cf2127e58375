/** The instances of NumPy's .npy: the slices of an array, and of each further array that was saved after it. */
import { InputError } from "../../common/errors.js";
import { isNpy } from "../../formats/decode.js";
import { NPY_PREFIX_BYTES, type NpyHeader, npyDataStart, readNpyHeader } from "../../formats/npy-header.js";
import { MAX_INPUT_BYTES } from "../../instance/limits.js";
import type { Source } from "../source.js";
import type { ByteStream } from "./byte-stream.js";

/** Fills `bytes` from a position in the file, and says how many there were. */
export type ReadAt = (bytes: Uint8Array, position: number) => number;

/** Interleaved instances are gathered this many bytes at a time, so that the reads are not tiny. */
const BLOCK_BYTES = 2 ** 22;
const LIMIT = `the limit of ${MAX_INPUT_BYTES >> 20} MB`;

function cutShort({ count }: NpyHeader, whole: number): InputError {
  return new InputError(`the .npy file is cut short: it has ${whole} of its ${count} instances`);
}

async function* slices(stream: ByteStream, header: NpyHeader): AsyncGenerator<Uint8Array> {
  for (let index = 0; index < header.count; index++) {
    if (!(await stream.fill(header.instanceBytes))) throw cutShort(header, index);
    yield stream.take(header.instanceBytes);
  }
}

/** In Fortran's order, which Julia and R write, number j of instance i is number i + j · count of the array. */
async function* interleaved(stream: ByteStream, header: NpyHeader, readAt?: ReadAt): AsyncGenerator<Uint8Array> {
  const { count, instanceBytes, type } = header;
  const width = Number(type.slice(1));
  const numbers = instanceBytes / width;
  const [start, total] = [stream.passed, count * instanceBytes];
  if (!readAt && total > MAX_INPUT_BYTES) {
    throw new InputError(`an array in Fortran's order that is larger than ${LIMIT} must be a plain file`);
  }
  if (!(readAt ? readAt(new Uint8Array(1), start + total - 1) : await stream.fill(total))) throw cutShort(header, 0);
  const held = readAt ? undefined : stream.peek(total);
  const perBlock = Math.ceil(BLOCK_BYTES / instanceBytes);
  for (let first = 0; first < count; first += perBlock) {
    const block = Array.from({ length: Math.min(perBlock, count - first) }, () => new Uint8Array(instanceBytes));
    const run = new Uint8Array(block.length * width);
    for (let number = 0; number < numbers; number++) {
      const position = (number * count + first) * width;
      if (held) run.set(held.subarray(position, position + run.length));
      else readAt?.(run, start + position);
      for (let at = 0; at < run.length; at++) block[Math.floor(at / width)][number * width + (at % width)] = run[at];
    }
    for (const bytes of block) {
      // The stream keeps pace, to show the progress and to reach what follows the array.
      await stream.fill(instanceBytes);
      stream.drop(instanceBytes);
      yield bytes;
    }
  }
}

export async function* sourcesOfArrays(stream: ByteStream, file: string, readAt?: ReadAt): AsyncGenerator<Source> {
  for (let index = 0; await stream.fill(1); ) {
    await stream.fill(NPY_PREFIX_BYTES);
    const prefix = stream.peek(NPY_PREFIX_BYTES);
    if (!isNpy(prefix)) throw new InputError("the .npy file goes on after its array");
    const dataStart = npyDataStart(prefix);
    await stream.fill(dataStart);
    const header = readNpyHeader(stream.take(dataStart));
    const { count, fortranOrder, instanceBytes } = header;
    if (instanceBytes > MAX_INPUT_BYTES) throw new InputError(`each instance is larger than ${LIMIT}`);
    for await (const bytes of fortranOrder && count > 1
      ? interleaved(stream, header, readAt)
      : slices(stream, header)) {
      yield { kind: "npy", file, index: count > 1 || index > 0 ? index : undefined, header, bytes };
      index++;
    }
  }
}
