/**
 * What stands in for the closure when there is no time to finish it: the ways to each city's nearest few, and those of
 * one walk through all. Its tours are true walks, but the shortest walk may be none of them, so it proves nothing.
 */

import { collectLists } from "../geometry/shortlist.js";
import type { Instance } from "../instance/instance.js";
import type { Edge, EdgeCosts } from "../problem/problem.js";
import type { Arcs } from "./arcs.js";
import type { Route } from "./build-problem.js";
import type { Closure } from "./closure-types.js";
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

function emptyWays(size: number): Ways {
  return { distance: new Float64Array(size), before: new Uint16Array(size) };
}

function openNeighbour({ start, head, cost }: Arcs, city: number, closed: Uint8Array): number | undefined {
  let best = -1;
  for (let slot = start[city]; slot < start[city + 1]; slot++) {
    if (closed[head[slot]] === 0 && (best < 0 || cost[slot] < cost[best])) best = slot;
  }
  return best < 0 ? undefined : head[best];
}

/** Always on to the cheapest open neighbour, or else to the nearest open city. One-way edges may leave it stuck, and then it has no order. */
function nearestFirst({ size, directed, fixedEdges }: Instance, route: Route, arcs: Arcs): number[] | undefined {
  const ways = emptyWays(size);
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
    const from = order[order.length - 1];
    city = openNeighbour(arcs, from, closed) ?? shortestWays(arcs, from, ways, (each) => closed[each] === 0);
  }
  return order.length + last.length === size ? [...order, ...last] : undefined;
}

/** A shortest way to one of a city's nearest few uses only arcs that are among the cheapest few of their own city. */
function cheapestArcs({ start, head, cost }: Arcs): Arcs {
  const kept = collectLists(start.length - 1, NEAREST, (u, list) => {
    for (let slot = start[u]; slot < start[u + 1]; slot++) list.offer(slot, cost[slot]);
  });
  const slots = kept.vertex;
  return {
    start: kept.start,
    head: slots.map((slot) => head[slot]),
    cost: Float64Array.from(slots, (slot) => cost[slot]),
  };
}

/** The instance with a list of ways for its edges: those to each city's nearest few, and the `needed` steps. */
function withNearWays(instance: Instance, arcs: Arcs, scale: number, needed: readonly Edge[]): Closure {
  const { size, directed, fixedEdges } = instance;
  const ways = emptyWays(size);
  const direct = instanceCost(instance);
  const keyOf = (u: number, v: number): number => (directed || u < v ? u * size + v : v * size + u);
  const steps = new Map(fixedEdges.map(([u, v]) => [keyOf(u, v), direct(u, v)]));
  const near = cheapestArcs(arcs);
  for (let u = 0; u < size; u++) {
    let reached = 0;
    shortestWays(near, u, ways, (v) => {
      if (u !== v && !steps.has(keyOf(u, v))) steps.set(keyOf(u, v), ways.distance[v] / scale);
      return ++reached > NEAREST;
    });
  }
  const search = (u: number, v: number): Ways => {
    shortestWays(arcs, u, ways, (city) => city === v);
    return ways;
  };
  for (const [u, v] of needed) {
    if (u !== v && !steps.has(keyOf(u, v))) steps.set(keyOf(u, v), search(u, v).distance[v] / scale);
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
    if (direct(u, v) === steps.get(keyOf(u, v))) return [v];
    const cities = spelt.get(u * size + v) ?? wayTo(search(u, v), u, v);
    spelt.set(u * size + v, cities);
    return cities;
  };
  return { instance: { ...instance, costs, forbiddenEdges: [] }, error: 0, way };
}

/** `arcs` are the instance's, with their costs scaled if that is exact. The steps of the order `wanted` are kept too. */
export function partialClosure(
  instance: Instance,
  route: Route,
  arcs: Arcs,
  scaling: Scaling,
  wanted: readonly number[],
): Closure {
  const { size } = instance;
  const scale = scaling.exact ? scaling.scale : 1;
  const lowerBound = (boundOnWalks(arcs, route) / scale) * (scaling.exact ? 1 : 1 - size * Number.EPSILON);
  const order = nearestFirst(instance, route, arcs);
  const allows = (taker: Instance, steps: readonly Edge[]): boolean => {
    const cost = instanceCost(taker);
    return steps.every(([u, v]) => cost(u, v) < Infinity);
  };
  const steps = stepsOf(order ?? [], route.path);
  const needed = [...steps, ...stepsOf(wanted, route.path)];
  // Where most steps can be taken directly, the instance itself leaves the search more choice.
  const closure: Closure =
    order && arcs.head.length > (size * size) / 2 && allows(instance, needed)
      ? { instance, error: 0, way: (_, v) => [v] }
      : withNearWays(instance, arcs, scale, needed);
  return { ...closure, partial: { lowerBound, order: allows(closure.instance, steps) ? order : undefined } };
}
