/**
 * The metric closure, for routes that may pass through a city again: each step costs as much as the shortest way. No
 * cost is negative, so a shortest tour of the closure, with each step spelt out, is a shortest walk through all cities.
 */
import { InputError } from "../common/errors.js";
import { isRealValued } from "../geometry/metrics.js";
import { quoted } from "../instance/cities.js";
import type { Instance } from "../instance/instance.js";
import { MAX_CITIES } from "../instance/limits.js";
import { type Arcs, arcsOf } from "./arcs.js";
import type { Route } from "./build-problem.js";
import type { Closure } from "./closure-types.js";
import { markerAdvice } from "./markers.js";
import { instanceCost } from "./orders.js";
import { partialClosure } from "./partial-closure.js";
import type { Scaling } from "./scaling.js";
import { shortestWays, type Ways, wayTo } from "./shortest-ways.js";

/** Yields the share of the work that is done, and is told in return whether to give up. */
export type Steps<Result> = Generator<number, Result, boolean | undefined>;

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
  let slot = 0;
  while (slot < cost.length && cost[slot] >= 0) slot++;
  if (slot === cost.length) return;
  const step = `${quoted(ids[start.findLastIndex((first) => first <= slot)])} to ${quoted(ids[head[slot]])}`;
  throw new InputError(
    `--revisit allows no negative cost, but ${step} costs ${cost[slot]}; ${markerAdvice(cost[slot])}`,
  );
}

/** `scaling` is that of the instance's own costs: where it is exact, so are the sums. A partial closure keeps the steps of `wanted`. */
export function* closureOf(
  instance: Instance,
  route: Route,
  scaling: Scaling,
  wanted: readonly number[],
): Steps<Closure> {
  const { scale, exact } = scaling;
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
  if (exact && scale !== 1)
    for (let slot = 0; slot < arcs.cost.length; slot++) arcs.cost[slot] = Math.round(arcs.cost[slot] * scale);
  const values = new Float64Array(size * size);
  const before = new Uint16Array(size * size);
  const waysFrom = (u: number): Ways => ({
    distance: values.subarray(u * size, (u + 1) * size),
    before: before.subarray(u * size, (u + 1) * size),
  });
  let longest = 0;
  for (let u = 0, row = 0; u < size; u++, row += size) {
    if (yield u / size) return partialClosure(instance, route, arcs, scaling, wanted);
    shortestWays(arcs, u, waysFrom(u));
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
    return wayTo(waysFrom(u), u, v);
  };
  return {
    instance: { ...instance, costs: { kind: "matrix", values }, forbiddenEdges: [] },
    error: exact ? 0 : size * size * longest * Number.EPSILON,
    way,
  };
}
