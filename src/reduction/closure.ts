/**
 * The metric closure, for routes that may pass through a city again: each step costs as much as the shortest way. No
 * cost is negative, so a shortest tour of the closure, with each step spelt out, is a shortest walk through all cities.
 */
import { InputError } from "../common/errors.js";
import { MinHeap } from "../common/min-heap.js";
import { isRealValued } from "../geometry/metrics.js";
import { quoted } from "../instance/cities.js";
import type { Instance } from "../instance/instance.js";
import { MAX_CITIES } from "../instance/limits.js";
import { type Arcs, arcsOf } from "./arcs.js";
import type { Route } from "./build-problem.js";
import { markerAdvice } from "./markers.js";
import { instanceCost } from "./orders.js";
import type { Scaling } from "./scaling.js";

export interface Closure {
  readonly instance: Instance;
  /** No tour's length is further than this from that of its walk, because of sums in floating point. */
  readonly error: number;
  /** The cities passed after u on the way to v, and v. The closure must allow that step. */
  way(u: number, v: number): number[];
}

/** A walk could take edges that meet at different times, and a tour of the closure cannot. */
function checkFixedEdges({ fixedEdges, ids }: Instance, { path, start, end }: Route): void {
  const taken = new Set(path ? [start, end] : []);
  for (const city of fixedEdges.flat()) {
    if (taken.has(city)) {
      const rule = "--revisit needs fixed edges that meet neither each other nor a chosen end of the path";
      throw new InputError(`${rule}, but one does at ${quoted(ids[city])}`);
    }
    taken.add(city);
  }
}

function refuseNegativeCosts({ ids }: Instance, { start, head, cost }: Arcs): void {
  const slot = cost.findIndex((value) => value < 0);
  if (slot < 0) return;
  const step = `${quoted(ids[start.findLastIndex((first) => first <= slot)])} to ${quoted(ids[head[slot]])}`;
  throw new InputError(
    `--revisit allows no negative cost, but ${step} costs ${cost[slot]}; ${markerAdvice(cost[slot])}`,
  );
}

/** Dijkstra's algorithm. Of equally short ways, a direct edge stays. */
function shortestWays({ start, head, cost }: Arcs, source: number, distance: Float64Array, before: Uint16Array): void {
  const heap = new MinHeap();
  distance[source] = 0;
  heap.push(source, 0);
  while (heap.size > 0) {
    const reached = heap.leastKey;
    const u = heap.pop();
    if (reached > distance[u]) continue;
    for (let slot = start[u], end = start[u + 1]; slot < end; slot++) {
      const v = head[slot];
      if (reached + cost[slot] >= distance[v]) continue;
      distance[v] = reached + cost[slot];
      before[v] = u;
      heap.push(v, distance[v]);
    }
  }
}

/** `scaling` is that of the instance's own costs: where it is exact, so are the sums. */
export function closureOf(instance: Instance, route: Route, { scale, exact }: Scaling): Closure {
  const { size, costs, directed, fixedEdges } = instance;
  checkFixedEdges(instance, route);
  // Unrounded distances obey the triangle inequality already.
  if (costs.kind === "points" && isRealValued(costs.metric) && instance.forbiddenEdges.length === 0) {
    return { instance, error: 0, way: (_, v) => [v] };
  }
  if (size > MAX_CITIES.matrix) {
    throw new InputError(`there are ${size} cities, but the limit with --revisit is ${MAX_CITIES.matrix}`);
  }
  const arcs = arcsOf(instance);
  refuseNegativeCosts(instance, arcs);
  if (exact) arcs.cost.set(arcs.cost.map((cost) => Math.round(cost * scale)));
  const values = new Float64Array(size * size).fill(Infinity);
  const before = new Uint16Array(size * size);
  let longest = 0;
  for (let u = 0, row = 0; u < size; u++, row += size) {
    shortestWays(arcs, u, values.subarray(row, row + size), before.subarray(row, row + size));
    for (let v = 0; v < size; v++) {
      // Summed from the other end, the same way could differ in its last bit.
      if (!directed && v < u) values[row + v] = values[v * size + u];
      else if (exact) values[row + v] /= scale;
      if (values[row + v] < Infinity) longest = Math.max(longest, values[row + v]);
    }
  }
  const direct = instanceCost(instance);
  for (const [u, v] of directed ? fixedEdges : fixedEdges.flatMap((edge) => [edge, edge.toReversed()])) {
    values[u * size + v] = direct(u, v);
  }
  const partner = new Map(fixedEdges);
  const way = (u: number, v: number): number[] => {
    if (partner.get(u) === v || (!directed && partner.get(v) === u)) return [v];
    const cities: number[] = [];
    for (let city = v; city !== u; city = before[u * size + city]) cities.push(city);
    return cities.reverse();
  };
  return {
    instance: { ...instance, costs: { kind: "matrix", values }, forbiddenEdges: [] },
    error: exact ? 0 : size * size * longest * Number.EPSILON,
    way,
  };
}
