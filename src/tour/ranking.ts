/** A ranking lists edges as pairs of vertices, the most promising first. */

import type { Candidates } from "./candidate-lists.js";
import type { Edges } from "./one-tree.js";
import type { TourGuide } from "./types.js";

/** The edges {from[e], to[e]} by rising key, for as many e as there are keys. */
export function rank(from: Int32Array, to: Int32Array, key: Float64Array): Int32Array {
  const count = key.length;
  let least = Infinity;
  let most = -Infinity;
  for (let edge = 0; edge < count; edge++) {
    least = Math.min(least, key[edge]);
    most = Math.max(most, key[edge]);
  }
  // A rounded key and its edge share one number, as sorting without a comparator is several times faster.
  const scale = most > least ? 2 ** 50 / count / (most - least) : 0;
  const packed = new Float64Array(count);
  for (let edge = 0; edge < count; edge++) packed[edge] = Math.floor((key[edge] - least) * scale) * count + edge;
  packed.sort();
  const pairs = new Int32Array(2 * count);
  for (let at = 0; at < count; at++) {
    const edge = packed[at] - Math.floor(packed[at] / count) * count;
    pairs[2 * at] = from[edge];
    pairs[2 * at + 1] = to[edge];
  }
  return pairs;
}

/** Each edge of the lists, once. */
export function edgesOf({ start, vertex, cost }: Candidates): Edges {
  const from = new Int32Array(vertex.length);
  const to = new Int32Array(vertex.length);
  const costs = new Float64Array(vertex.length);
  let count = 0;
  for (let u = 0; u + 1 < start.length; u++) {
    for (let at = start[u]; at < start[u + 1]; at++) {
      const v = vertex[at];
      let listed = false;
      if (v < u) for (let back = start[v]; back < start[v + 1]; back++) listed ||= vertex[back] === u;
      if (listed) continue;
      from[count] = u;
      to[count] = v;
      costs[count++] = cost[at];
    }
  }
  return { from: from.subarray(0, count), to: to.subarray(0, count), cost: costs.subarray(0, count) };
}

export function rankByCost(lists: Candidates): Int32Array {
  const { from, to, cost } = edgesOf(lists);
  return rank(from, to, cost);
}

/** The edges of the LP's point by their value, and after them the others by reduced cost. */
export function rankByGuide({ point, from, to, reducedCost }: TourGuide): Int32Array {
  const shortfall = point.value.map((value) => 1 - value);
  const ranking = new Int32Array(2 * (shortfall.length + reducedCost.length));
  ranking.set(rank(point.from, point.to, shortfall));
  ranking.set(rank(from, to, reducedCost), 2 * shortfall.length);
  return ranking;
}
