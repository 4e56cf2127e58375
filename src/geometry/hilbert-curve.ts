/** Orders points along a Hilbert curve, so that points near each other in the order are near each other in the plane. */
import type { Points } from "./metrics.js";

/** The curve runs through a grid of 2^BITS cells a side. A place on it and a point's index then fit in one double. */
const BITS = 16;

function placeOnCurve(column: number, row: number): number {
  let [x, y, place] = [column, row, 0];
  for (let bit = BITS - 1; bit >= 0; bit--) {
    const right = (x >> bit) & 1;
    const up = (y >> bit) & 1;
    place = 4 * place + ((3 * right) ^ up);
    if (up === 1) continue;
    const kept = x ^ -right;
    x = y ^ -right;
    y = kept;
  }
  return place;
}

/** Only the first two coordinates count. */
export function hilbertOrder({ coordinates, dimensions }: Points): Int32Array {
  const count = coordinates.length / dimensions;
  const low = [Infinity, Infinity];
  const high = [-Infinity, -Infinity];
  for (let at = 0; at < 2 * count; at++) {
    const value = coordinates[dimensions * (at >> 1) + (at & 1)];
    low[at & 1] = Math.min(low[at & 1], value);
    high[at & 1] = Math.max(high[at & 1], value);
  }
  const scale = (2 ** BITS - 1) / (Math.max(high[0] - low[0], high[1] - low[1]) || 1);
  const cell = (v: number, axis: number): number =>
    Math.floor((coordinates[dimensions * v + axis] - low[axis]) * scale);
  const keys = new Float64Array(count);
  for (let v = 0; v < count; v++) keys[v] = placeOnCurve(cell(v, 0), cell(v, 1)) * count + v;
  keys.sort();
  const order = new Int32Array(count);
  for (let at = 0; at < count; at++) order[at] = keys[at] % count;
  return order;
}
