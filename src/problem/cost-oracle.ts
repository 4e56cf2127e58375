/** Makes a `Problem` ready for queries. The contract is in problem.ts. */

import type { Distance } from "../geometry/metrics.js";
import { collectLists } from "../geometry/shortlist.js";
import { edgeListCosts } from "./edge-list-costs.js";
import { pointAndHubCost, pointOracle } from "./point-oracle.js";
import type { CostOracle, Edge, Problem } from "./problem.js";

/** Calls `visit` with every v ≥ `least` that may be a neighbour of u. */
type Candidates = (u: number, least: number, visit: (v: number) => void) => void;

export function withoutEdges(cost: Distance, size: number, forbidden: readonly Edge[], directed: boolean): Distance {
  if (forbidden.length === 0) return cost;
  const touched = new Uint8Array(size);
  const keys = new Set<number>();
  for (const [u, v] of forbidden) {
    touched[u] = touched[v] = 1;
    keys.add(u * size + v);
    if (!directed) keys.add(v * size + u);
  }
  return (u, v) => (touched[u] & touched[v] && keys.has(u * size + v) ? Infinity : cost(u, v));
}

function matrixCost(values: Float64Array, size: number): Distance {
  return (u, v) => (u === v ? Infinity : values[u * size + v]);
}

function arcCost(values: Float64Array, cities: number): Distance {
  return (u, v) => {
    const arrival = Math.min(u, v);
    const departure = Math.max(u, v) - cities;
    if (arrival >= cities || departure < 0) return Infinity;
    return arrival === departure ? 0 : values[departure * cities + arrival];
  };
}

/** The greatest finite |value|, leaving out every `stride`-th from the first: a matrix's diagonal. */
function largestFinite(values: Float64Array, stride?: number): number {
  let largest = 0;
  for (let index = 0, skipped = stride ? 0 : -1; index < values.length; index++) {
    const magnitude = Math.abs(values[index]);
    if (index === skipped) skipped += stride ?? 0;
    else if (magnitude > largest && magnitude < Infinity) largest = magnitude;
  }
  return largest;
}

/** Starts after u and wraps round, so that among equal costs the vertices do not all choose the same few. */
function everyVertex(size: number): Candidates {
  return (u, least, visit) => {
    for (let v = u + 1; v < size; v++) visit(v);
    for (let v = least; v < u; v++) visit(v);
  };
}

function scanningOracle(problem: Problem, cost: Distance, costLimit: number, candidates: Candidates): CostOracle {
  const { size } = problem;
  return {
    problem,
    size,
    costLimit,
    cost,
    nearest: (count, _, range) =>
      collectLists(size, count, (u, list) => candidates(u, 0, (v) => list.offer(v, cost(u, v))), range),
    edgesWithin: (reach) => (u, visit) =>
      candidates(u, u + 1, (v) => {
        const edgeCost = cost(u, v);
        if (edgeCost <= reach[u] + reach[v] && edgeCost < Infinity) visit(v, edgeCost);
      }),
  };
}

export function createCostOracle(problem: Problem): CostOracle {
  const { size, costs } = problem;
  const allowed = (cost: Distance): Distance => withoutEdges(cost, size, problem.forbiddenEdges, false);
  switch (costs.kind) {
    case "points":
      return pointOracle(problem, costs, allowed(pointAndHubCost(costs, size)));
    case "matrix": {
      const cost = allowed(matrixCost(costs.values, size));
      return scanningOracle(problem, cost, largestFinite(costs.values, size + 1), everyVertex(size));
    }
    case "arcs": {
      const cost = allowed(arcCost(costs.values, size / 2));
      return scanningOracle(problem, cost, largestFinite(costs.values, size / 2 + 1), everyVertex(size));
    }
    case "edges": {
      const { lists, cost } = edgeListCosts(size, costs, false);
      const { start, vertex } = lists;
      return scanningOracle(problem, allowed(cost), largestFinite(costs.cost), (u, least, visit) => {
        for (let index = start[u]; index < start[u + 1]; index++) if (vertex[index] >= least) visit(vertex[index]);
      });
    }
  }
}
