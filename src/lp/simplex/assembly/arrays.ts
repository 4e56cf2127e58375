/** Nothing is ever freed, so each array is kept for its next use, and replaced only when it is too short. */

export type Ints = StaticArray<i32>;
export type Reals = StaticArray<f64>;
export type Floats = StaticArray<f32>;

export const NO_INTS: Ints = new StaticArray<i32>(0);
export const NO_REALS: Reals = new StaticArray<f64>(0);
export const NO_FLOATS: Floats = new StaticArray<f32>(0);

/** A replaced array stays resident, and unused room does not. So arrays grow fourfold, but by less once they are huge. */
const MOST_GENEROUS_LENGTH: i32 = 1 << 21;

/** The array itself if it has `length` elements, or else a longer copy. */
export function withRoom<T>(array: StaticArray<T>, length: i32): StaticArray<T> {
  if (array.length >= length) return array;
  const room = 2 * (length + min(length, MOST_GENEROUS_LENGTH));
  // Nothing is ever freed, so new memory is zero already. `new` would write to all of it, and so make it resident.
  const longer = changetype<StaticArray<T>>(__new(room * sizeof<T>(), idof<StaticArray<T>>()));
  copy<T>(longer, 0, array, 0, array.length);
  return longer;
}

export function copy<T>(target: StaticArray<T>, to: i32, source: StaticArray<T>, from: i32, count: i32): void {
  const size = <i32>sizeof<T>();
  memory.copy(changetype<usize>(target) + to * size, changetype<usize>(source) + from * size, count * size);
}

export function clear<T>(array: StaticArray<T>, count: i32): void {
  memory.fill(changetype<usize>(array), 0, count * <i32>sizeof<T>());
}

/** Elements 2k and 2k + 1. */
export function pairAt(array: Reals, k: i32): v128 {
  return v128.load(changetype<usize>(array) + (k << 4));
}

export function setPair(array: Reals, k: i32, pair: v128): void {
  v128.store(changetype<usize>(array) + (k << 4), pair);
}

/** Elements 4k to 4k + 3. */
export function quadAt(array: Floats, k: i32): v128 {
  return v128.load(changetype<usize>(array) + (k << 4));
}

export function setQuad(array: Floats, k: i32, quad: v128): void {
  v128.store(changetype<usize>(array) + (k << 4), quad);
}
