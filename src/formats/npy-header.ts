/**
 * The header of NumPy's .npy file, and the numbers that follow it. The header is a Python literal. It is matched and
 * never run, and an array of objects, which is a pickled program, is refused on its header alone.
 */
import { InputError } from "../common/errors.js";
import { quoted } from "../instance/cities.js";

/** This many bytes tell where the header ends. */
export const NPY_PREFIX_BYTES = 12;
const MAGIC_BYTES = 6;
/** NumPy itself reads no more than 10,000 by default. */
const MAX_HEADER_BYTES = 65_536;

type NumberAt = (view: DataView, at: number, littleEndian: boolean) => number;

function halfFloat(bits: number): number {
  const [sign, exponent, fraction] = [bits >> 15 ? -1 : 1, (bits >> 10) & 31, (bits & 1023) / 1024];
  if (exponent === 31) return fraction === 0 ? sign * Infinity : NaN;
  return sign * (exponent === 0 ? fraction * 2 ** -14 : (1 + fraction) * 2 ** (exponent - 15));
}

/** By NumPy's letter for the kind of number, and its bytes. */
const NUMBER_TYPES: Readonly<Record<string, NumberAt>> = {
  f8: (view, at, little) => view.getFloat64(at, little),
  f4: (view, at, little) => view.getFloat32(at, little),
  f2: (view, at, little) => halfFloat(view.getUint16(at, little)),
  i8: (view, at, little) => Number(view.getBigInt64(at, little)),
  i4: (view, at, little) => view.getInt32(at, little),
  i2: (view, at, little) => view.getInt16(at, little),
  i1: (view, at) => view.getInt8(at),
  u8: (view, at, little) => Number(view.getBigUint64(at, little)),
  u4: (view, at, little) => view.getUint32(at, little),
  u2: (view, at, little) => view.getUint16(at, little),
  u1: (view, at) => view.getUint8(at),
  b1: (view, at) => view.getUint8(at),
};

/** Plain data, so that it can be sent to a thread. */
export interface NpyHeader {
  /** As in "f8". */
  readonly type: string;
  readonly littleEndian: boolean;
  /** The first index changes fastest, so that the numbers of several instances are interleaved. */
  readonly fortranOrder: boolean;
  /** The number of instances: k in the shape (k, n, m), and otherwise 1. */
  readonly count: number;
  /** Of one instance. */
  readonly shape: readonly number[];
  /** Unless they are interleaved, instance i has `instanceBytes` bytes from `dataStart + i * instanceBytes`. */
  readonly dataStart: number;
  readonly instanceBytes: number;
}

function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

function damaged(cause: string, file: string | undefined): InputError {
  return new InputError(`the .npy file is damaged or cut short (${cause})`, { file });
}

/** Where the header ends, from the file's first `NPY_PREFIX_BYTES` bytes. */
export function npyDataStart(prefix: Uint8Array, file?: string): number {
  if (prefix.length < NPY_PREFIX_BYTES) throw damaged("too few bytes", file);
  const version = prefix[MAGIC_BYTES];
  if (version < 1 || version > 3) throw damaged(`there is no version ${version}`, file);
  const view = viewOf(prefix);
  const start = version === 1 ? 10 + view.getUint16(8, true) : 12 + view.getUint32(8, true);
  if (start > MAX_HEADER_BYTES) throw damaged("the header is too long", file);
  return start;
}

function numberTypeOf(header: string, file: string | undefined): Pick<NpyHeader, "type" | "littleEndian"> {
  const refusal = (what: string): InputError =>
    new InputError(`this array holds ${what}; save plain numbers, as with np.save(file, a.astype(float))`, { file });
  if (/['"][<>|=]?O\d*['"]/.test(header)) throw refusal("Python objects, which are never read");
  if (/['"]descr['"]\s*:\s*\[/.test(header)) throw refusal("records with named fields");
  const [, order, type] = /['"]descr['"]\s*:\s*['"]([<>|=]?)([^'"]*)['"]/.exec(header) ?? [];
  if (type === undefined) throw damaged("the header has no descr", file);
  if (!Object.hasOwn(NUMBER_TYPES, type)) throw refusal(`values of the type ${quoted(type)}`);
  return { type, littleEndian: order !== ">" };
}

/** From the file's first bytes, at least `npyDataStart` of them. */
export function readNpyHeader(bytes: Uint8Array, file?: string): NpyHeader {
  const dataStart = npyDataStart(bytes, file);
  if (bytes.length < dataStart) throw damaged("it ends within its header", file);
  const text = new TextDecoder().decode(bytes.subarray(MAGIC_BYTES + 2, dataStart));
  const { type, littleEndian } = numberTypeOf(text, file);
  const order = /['"]fortran_order['"]\s*:\s*(True|False)/.exec(text)?.[1];
  const sizes = /['"]shape['"]\s*:\s*\(([\d\s,L]*)\)/.exec(text)?.[1];
  if (order === undefined || sizes === undefined) throw damaged("the header lacks fortran_order or shape", file);
  const whole = (sizes.match(/\d+/g) ?? []).map(Number);
  if (whole.length < 1 || whole.length > 3 || !whole.every((size) => size > 0 && Number.isSafeInteger(size))) {
    const reason = `the array has the shape (${whole.slice(0, 8).join(", ")}); points are (n, 2), and a matrix is (n, n)`;
    throw new InputError(reason, { file });
  }
  const [count, ...shape] = whole.length === 3 ? whole : [1, ...whole];
  const fortranOrder = order === "True";
  const instanceBytes = shape.reduce((product, size) => product * size, Number(type.slice(1)));
  return { type, littleEndian, fortranOrder, count, shape, dataStart, instanceBytes };
}

/** The numbers of one instance, row by row, from its own bytes. */
export function npyValues(header: NpyHeader, data: Uint8Array, file?: string): Float64Array {
  const { type, littleEndian, fortranOrder, shape, instanceBytes } = header;
  if (data.length !== instanceBytes) throw damaged(`${data.length} bytes of numbers, not ${instanceBytes}`, file);
  const [view, numberAt, width] = [viewOf(data), NUMBER_TYPES[type], Number(type.slice(1))];
  const [rows, columns = 1] = shape;
  const [rowStep, columnStep] = fortranOrder ? [width, rows * width] : [columns * width, width];
  const values = new Float64Array(rows * columns);
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      values[row * columns + column] = numberAt(view, row * rowStep + column * columnStep, littleEndian);
    }
  }
  return values;
}
