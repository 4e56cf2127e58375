import type { FractionalPoint } from "../cuts/point.js";

/** The point that is 1 on the edges of a tour. */
export function pointOfCycle(cycle: Int32Array): FractionalPoint {
  const size = cycle.length;
  return { size, from: cycle, to: cycle.map((_, k) => cycle[(k + 1) % size]), value: new Float64Array(size).fill(1) };
}
