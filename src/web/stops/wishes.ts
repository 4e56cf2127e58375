/** Where the route is to start and finish, and which of those wishes need a search of their own. */
import type { TourToWrite } from "../../formats/write-tour.js";
import type { CityId, Instance } from "../../instance/instance.js";
import { instanceCost, orderDefect } from "../../reduction/orders.js";

/** By default a stop is an index. An end that is undefined is free, and a round trip then starts at the first stop. */
export interface Wishes<Stop = number> {
  readonly path: boolean;
  readonly start?: Stop;
  readonly end?: Stop;
  readonly revisit?: boolean;
}

/** A stop, in a way that outlasts a correction of how its file is read. */
export interface NamedStop {
  readonly name: CityId;
  readonly index: number;
  /** The index holds only in the same sheet, with as many stops. */
  readonly among: string;
}

export const ROUND_TRIP: Wishes<never> = { path: false };

function mapEnds<From, To>(wishes: Wishes<From>, map: (stop: From) => To | undefined): Wishes<To> {
  const [start, end] = [wishes.start, wishes.end].map((stop) => (stop === undefined ? undefined : map(stop)));
  return { ...wishes, start, end: end === start ? undefined : end };
}

function among({ size }: Instance, sheet: string | undefined): string {
  return `${size} in ${sheet}`;
}

export function byName(wishes: Wishes, instance: Instance, sheet: string | undefined): Wishes<NamedStop> {
  return mapEnds(wishes, (index) => ({ name: instance.ids[index], index, among: among(instance, sheet) }));
}

/** A correction may move the stops or rename them. An end that cannot be found again is left free. */
export function byIndex(wishes: Wishes<NamedStop>, instance: Instance, sheet: string | undefined): Wishes {
  return mapEnds(wishes, (stop) => {
    const found = instance.ids.indexOf(stop.name);
    if (found >= 0) return found;
    return stop.among === among(instance, sheet) ? stop.index : undefined;
  });
}

/** To choose the stop at the other end of a route swaps the two. */
export function withStart(wishes: Wishes, start: number | undefined): Wishes {
  const swaps = start !== undefined && start === wishes.end;
  return { ...wishes, start, end: swaps ? wishes.start : wishes.end };
}

export function withFinish(wishes: Wishes, end: number | "start" | undefined): Wishes {
  const start = wishes.path ? wishes.start : (wishes.start ?? 0);
  const swaps = end !== undefined && end === start;
  if (end === "start" || (swaps && !wishes.path)) return { ...wishes, path: false, end: undefined };
  return { ...wishes, path: true, start: swaps ? wishes.end : start, end };
}

/** What the solver is asked. A round trip is the same from any start, and a two-way route is the same backwards. */
export function questionOf({ path, start, end, revisit = false }: Wishes, { directed }: Instance): Wishes {
  if (!path) return { path, revisit };
  const backwards = !directed && (end ?? Infinity) < (start ?? Infinity);
  return backwards ? { path, revisit, start: end, end: start } : { path, revisit, start, end };
}

function rotated(cycle: readonly number[], place: number): number[] {
  return [...cycle.slice(place), ...cycle.slice(0, place)];
}

/** The answer to `questionOf(wishes)`, turned so that it starts and ends as wished. */
export function asWished<Route extends Pick<TourToWrite, "order" | "walk">>(route: Route, wishes: Wishes): Route {
  const { order, walk } = route;
  if (wishes.path) {
    const backwards = order[0] === wishes.end || order.at(-1) === wishes.start;
    return backwards ? { ...route, order: order.toReversed(), walk: walk?.toReversed() } : route;
  }
  const place = order.indexOf(wishes.start ?? 0);
  if (place === 0) return route;
  // A walk may pass the start on its way to other stops, before that one's turn has come.
  const turn = order.slice(0, place + 1).reduce((from, stop) => walk?.indexOf(stop, from) ?? 0, 0);
  return { ...route, order: rotated(order, place), walk: walk && [...rotated(walk.slice(0, -1), turn), walk[turn]] };
}

/** An order of the same stops, bent to other ends, for a search to start from; unless that takes a missing link. */
export function bentTo(order: readonly number[], question: Wishes, instance: Instance): number[] | undefined {
  const { path, start, end } = question;
  const first = start === undefined ? order.indexOf(end ?? -1) + 1 : order.indexOf(start);
  const bent = [...rotated(order, first).filter((stop) => stop !== end), ...(end === undefined ? [] : [end])];
  return orderDefect(instance, { path, start, end }, instanceCost(instance), bent) ? undefined : bent;
}
