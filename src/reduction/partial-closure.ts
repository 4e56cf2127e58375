/**
 * What stands in for the closure when there is no time to finish it: the ways to each city's nearest few, and those of
 * one walk through all. Its tours are true walks, but the shortest walk may be none of them, so it proves nothing.
 */
import type { Instance } from "../instance/instance.js";
import type { EdgeCosts } from "../problem/problem.js";
import type { Arcs } from "./arcs.js";
import type { Route } from "./build-problem.js";
import type { Closure } from "./closure.js";
import { instanceCost, stepsOf } from "./orders.js";
import type { Scaling } from "./scaling.js";
import { shortestWays, type Ways, wayTo } from "./shortest-ways.js";

/** Good tours seldom step to a city that is not among the nearest dozen. */
const NEAREST = 12;

/** A walk leaves every city, but for the last of a path. */
function boundOnWalks({ start, cost }: Arcs, { path }: Route): number {
  const cheapest: number[] = [];
  for (let city = 0; city + 1 < start.length; city++) {
    let least = Infinity;
    for (let slot = start[city]; slot < start[city + 1]; slot++) if (cost[slot] < least) least = cost[slot];
    if (least < Infinity) cheapest.push(least);
  }
  const left = path ? cheapest.sort((a, b) => a - b).slice(0, start.length - 2) : cheapest;
  return left.reduce((sum, each) => sum + each, 0);
}

/** Always on to the nearest city that is still open. One-way edges may leave it stuck, and then it has no order. */
function nearestFirst(
  { size, directed, fixedEdges }: Instance,
  route: Route,
  arcs: Arcs,
  ways: Ways,
): number[] | undefined {
  const partner = new Map(directed ? fixedEdges : fixedEdges.flatMap(([u, v]) => [[u, v] as const, [v, u] as const]));
  const closed = new Uint8Array(size);
  if (directed) for (const [, v] of fixedEdges) closed[v] = 1;
  const last = route.end === undefined ? [] : [route.end];
  for (const city of last) closed[city] = 1;
  const order: number[] = [];
  let city: number | undefined = (route.path ? route.start : undefined) ?? closed.indexOf(0);
  while (city !== undefined) {
    const stops: number[] = [city, partner.get(city) ?? []].flat();
    for (const stop of stops) closed[stop] = 1;
    order.push(...stops);
    city = shortestWays(arcs, order[order.length - 1], ways, (each) => closed[each] === 0);
  }
  return order.length + last.length === size ? [...order, ...last] : undefined;
}

/** `arcs` are the instance's, with their costs scaled if that is exact. The steps of the order `wanted` are kept too. */
export function partialClosure(
  instance: Instance,
  route: Route,
  arcs: Arcs,
  scaling: Scaling,
  wanted: readonly number[],
): Closure {
  const { size, directed, fixedEdges } = instance;
  const scale = scaling.exact ? scaling.scale : 1;
  const lowerBound = (boundOnWalks(arcs, route) / scale) * (scaling.exact ? 1 : 1 - size * Number.EPSILON);
  // Where every step can be taken directly, the instance itself will do.
  if (arcs.head.length === size * (size - 1))
    return { instance, error: 0, way: (_, v) => [v], partial: { lowerBound } };

  const ways = { distance: new Float64Array(size), before: new Uint16Array(size) };
  const keyOf = (u: number, v: number): number => (directed || u < v ? u * size + v : v * size + u);
  const direct = instanceCost(instance);
  const steps = new Map(fixedEdges.map(([u, v]) => [keyOf(u, v), direct(u, v)]));
  const fixed = new Set(steps.keys());
  const addReached = (u: number, v: number): void => {
    if (u !== v && !steps.has(keyOf(u, v))) steps.set(keyOf(u, v), ways.distance[v] / scale);
  };
  for (let u = 0; u < size; u++) {
    let cities = 0;
    shortestWays(arcs, u, ways, (v) => {
      addReached(u, v);
      return ++cities > NEAREST;
    });
  }
  const order = nearestFirst(instance, route, arcs, ways);
  for (const [u, v] of [order ?? [], wanted].flatMap((each) => stepsOf(each, route.path))) {
    if (!steps.has(keyOf(u, v)) && shortestWays(arcs, u, ways, (city) => city === v) !== undefined) addReached(u, v);
  }

  const edges = [...steps].filter(([, cost]) => cost < Infinity);
  const costs: EdgeCosts = {
    kind: "edges",
    from: Int32Array.from(edges, ([key]) => Math.floor(key / size)),
    to: Int32Array.from(edges, ([key]) => key % size),
    cost: Float64Array.from(edges, ([, cost]) => cost),
  };
  const spelt = new Map<number, number[]>();
  const way = (u: number, v: number): number[] => {
    if (fixed.has(keyOf(u, v))) return [v];
    let cities = spelt.get(u * size + v);
    if (!cities) {
      shortestWays(arcs, u, ways, (city) => city === v);
      cities = wayTo(ways, u, v);
      spelt.set(u * size + v, cities);
    }
    return cities;
  };
  const returns =
    order && stepsOf(order, route.path).every(([u, v]) => (steps.get(keyOf(u, v)) ?? Infinity) < Infinity);
  const partial = { lowerBound, order: returns ? order : undefined };
  return { instance: { ...instance, costs, forbiddenEdges: [] }, error: 0, way, partial };
}
