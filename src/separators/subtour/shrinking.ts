/**
 * Padberg and Rinaldi's shrinking (1990). If half the weight at a node goes to one set, moving the node to that set's
 * side makes no cut heavier. So the two can be merged, and the only cut lost is the one around the node itself.
 */

import { DisjointSets } from "../../graph/disjoint-sets.js";
import type { Side } from "../../graph/flow/cut-tree.js";
import { NO_CAPACITY } from "../../graph/flow/flow-network.js";
import { ShrunkGraph } from "../../graph/shrunk-graph.js";
import { type Adjacency, type WeightedGraph, weightedDegrees } from "../../graph/weighted-graph.js";

/** Passes go on while they leave at most this share of the nodes. After that, flows are the cheaper way. */
const WORTHWHILE_SHARE = 0.95;

/** One pass, in which each node that nothing has joined yet may join the set of a neighbour. */
function safeMerges({ size, start, neighbour, weight }: Adjacency, degree: Float64Array, error: number): DisjointSets {
  const sets = new DisjointSets(size);
  const joined = new Uint8Array(size);
  const weightTo = new Float64Array(size);
  for (let node = 0; node < size; node++) {
    if (joined[node] === 1) continue;
    let target = -1;
    for (let slot = start[node]; slot < start[node + 1]; slot++) {
      const set = sets.find(neighbour[slot]);
      weightTo[set] += weight[slot];
      if (2 * weightTo[set] >= degree[node] - error) target = set;
    }
    for (let slot = start[node]; slot < start[node + 1]; slot++) weightTo[sets.find(neighbour[slot])] = 0;
    if (target < 0) continue;
    sets.union(node, target);
    joined[target] = 1;
  }
  return sets;
}

/**
 * A minimum cut of `graph`, if it is lighter than `limit`, is a cut of `shrunk` or one of the sides `met` on the way.
 * A set is reported only if it is lighter than its parts, so that one weak spot does not give a chain of cuts. Each
 * merge may hide `error` of a violation.
 */
export function shrinkSafely(
  graph: WeightedGraph,
  limit: number,
  error: number = NO_CAPACITY,
): { shrunk: ShrunkGraph; met: Side[] } {
  const met: Side[] = [];
  let shrunk = ShrunkGraph.of(graph);
  let lightestPart = new Float64Array(graph.size).fill(limit);
  for (let sizeBefore = Infinity; ; ) {
    const level = shrunk;
    const { size } = level.graph;
    const degree = weightedDegrees(level.graph);
    for (let node = 0; size > 1 && node < size; node++) {
      if (degree[node] >= lightestPart[node] - NO_CAPACITY) continue;
      met.push({ weight: degree[node], size: level.population(node), nodes: () => level.expand([node]) });
    }
    if (size > WORTHWHILE_SHARE * sizeBefore) return { shrunk, met };

    const sets = safeMerges(level.adjacency, degree, error);
    const { labelOf, count } = sets.labels();
    lightestPart = new Float64Array(count).fill(limit);
    for (let node = 0; node < size; node++) {
      lightestPart[labelOf[node]] = Math.min(lightestPart[labelOf[node]], degree[node]);
    }
    shrunk = level.shrink(sets);
    sizeBefore = size;
  }
}
