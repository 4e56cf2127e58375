/** Turns sets of vertices into runs along an order of the vertices, and back. */
import type { VertexSet } from "../cuts/cut.js";
import type { Branching, Runs } from "./certificate.js";

/** Without an order, a vertex is its own place. */
export function packer(along: Int32Array | null, size: number): (set: VertexSet) => Runs {
  const placeOf = new Int32Array(size);
  for (let place = 0; place < size; place++) placeOf[along ? along[place] : place] = place;
  const buffer = new Int32Array(size);
  return (set) => {
    for (let k = 0; k < set.length; k++) buffer[k] = placeOf[set[k]];
    const places = buffer.subarray(0, set.length).sort();
    const runs: number[] = [];
    for (let k = 0; k < places.length; k++) {
      if (k > 0 && places[k] === places[k - 1] + 1) runs[runs.length - 1]++;
      else runs.push(places[k], 1);
    }
    return runs;
  };
}

export function unpacker(along: Int32Array | null): (runs: Runs) => VertexSet {
  return (runs) => {
    const set: number[] = [];
    for (let k = 0; k < runs.length; k += 2) {
      for (let place = runs[k]; place < runs[k] + runs[k + 1]; place++) set.push(along ? along[place] : place);
    }
    return set;
  };
}

/** From runs along one order to runs along another. */
export function repacker(from: Int32Array | null, to: Int32Array | null, size: number): (runs: Runs) => Runs {
  if (from === to || (from && to && from.every((vertex, place) => vertex === to[place]))) return (runs) => runs;
  const [unpack, pack] = [unpacker(from), packer(to, size)];
  return (runs) => pack(unpack(runs));
}

export function mapBranching(on: Branching, map: (set: readonly number[]) => readonly number[]): Branching {
  return on.kind === "set" ? { kind: "set", set: map(on.set) } : on;
}
