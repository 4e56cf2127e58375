/** Orders of an instance's cities: their steps, what makes one inadmissible, and their form as tours of the problem. */

import { type Distance, trueDistance } from "../geometry/metrics.js";
import { quoted } from "../instance/cities.js";
import type { Instance } from "../instance/instance.js";
import { withoutEdges } from "../problem/cost-oracle.js";
import { edgeListCosts } from "../problem/edge-list-costs.js";
import type { Edge } from "../problem/problem.js";
import type { Route } from "./build-problem.js";

function listedCost({ size, directed, costs }: Instance): Distance {
  if (costs.kind === "points") return trueDistance(costs);
  if (costs.kind === "edges") return edgeListCosts(size, costs, directed).cost;
  return (u, v) => costs.values[u * size + v];
}

/** The cost of going from one city to another, in the user's units; Infinity if that is forbidden. */
export function instanceCost(instance: Instance): Distance {
  return withoutEdges(listedCost(instance), instance.size, instance.forbiddenEdges, instance.directed);
}

export function stepsOf(order: ArrayLike<number>, path: boolean): Edge[] {
  const count = path || order.length === 1 ? order.length - 1 : order.length;
  return Array.from({ length: count }, (_, place) => [order[place], order[(place + 1) % order.length]]);
}

/** Each city once, from a round trip that ends with its first city again or, with `revisit`, from any walk. */
export function firstVisits(order: ArrayLike<number>, { path, revisit }: Route): number[] {
  const cities = Array.from(order);
  const last = cities[cities.length - 1];
  if (cities.length <= 1) return cities;
  if (revisit) return [...new Set(path ? [...cities.filter((city) => city !== last), last] : cities)];
  return !path && cities[0] === last ? cities.slice(0, -1) : cities;
}

/** The same, for an order that must hold all `size` cities: one that is no longer has no room for a repeat. */
export function stopsOf(order: ArrayLike<number>, size: number, route: Route): number[] {
  return order.length > size ? firstVisits(order, route) : Array.from(order);
}

/** Why this permutation of the cities is no answer, or null if it is one. An undirected path may run either way. */
export function orderDefect(instance: Instance, route: Route, cost: Distance, order: number[]): string | null {
  const name = (city: number): string => quoted(instance.ids[city]);
  const next = new Int32Array(instance.size).fill(-1);
  for (const [u, v] of stepsOf(order, route.path)) {
    if (cost(u, v) === Infinity) return `goes from ${name(u)} to ${name(v)}, which is forbidden`;
    next[u] = v;
  }
  for (const [u, v] of instance.fixedEdges) {
    if (next[u] === v || (!instance.directed && next[v] === u)) continue;
    return `does not use the fixed edge from ${name(u)} to ${name(v)}`;
  }
  if (!route.path) return null;
  const { start = order[0], end = order[order.length - 1] } = route;
  const oriented = instance.directed ? order : facingForward(order, route);
  if (route.start !== undefined && oriented[0] !== start) return `does not start at ${name(start)}`;
  if (route.end !== undefined && oriented.at(-1) !== end) return `does not end at ${name(end)}`;
  return null;
}

/** Turns an undirected path to suit its chosen ends, or else to start at the end that comes first in the input. */
function facingForward(path: number[], { start, end }: Route): number[] {
  const [first, last] = [path[0], path[path.length - 1]];
  const backward = start === undefined && end === undefined ? last < first : last === start || first === end;
  return backward ? path.toReversed() : path;
}

function startingAt(cycle: number[], vertex: number): number[] {
  const place = cycle.indexOf(vertex);
  return cycle.slice(place).concat(cycle.slice(0, place));
}

function turnedRound(cycle: number[]): number[] {
  return cycle.slice(0, 1).concat(cycle.slice(1).reverse());
}

/** The same tour always gives the same order, wherever the solver began it and whichever way it ran. */
export function orderOfTour({ size, directed }: Instance, route: Route, tour: ArrayLike<number>): number[] {
  const cities = size + Number(route.path);
  const first = route.path ? size : (route.start ?? 0);
  let cycle = startingAt(Array.from(tour), first);
  if (directed ? cycle[1] !== cities + first : cycle[1] > cycle[cycle.length - 1]) cycle = turnedRound(cycle);
  const order = cycle.filter((vertex) => vertex < size);
  return route.path && !directed ? facingForward(order, route) : order;
}

export function tourOfOrder({ size, directed }: Instance, route: Route, order: number[]): Int32Array {
  const cycle = route.path ? [...order, size] : order;
  return Int32Array.from(directed ? cycle.flatMap((city) => [city, cycle.length + city]) : cycle);
}
