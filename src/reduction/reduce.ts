/**
 * Reduces an instance to the one problem that the solver knows, and carries tours, lengths and bounds back. It is
 * deterministic, because a proof is about the reduced problem. A symmetric instance keeps its vertex numbers and, if
 * they are integers, its costs. An "order" lists indices of the instance's cities; a "tour" lists problem vertices.
 */
import { InputError, type InputLocation } from "../common/errors.js";
import type { Distance } from "../geometry/metrics.js";
import { checkOrder, findCity, quoted } from "../instance/cities.js";
import type { CityId, Instance } from "../instance/instance.js";
import type { Edge, Problem } from "../problem/problem.js";
import { buildProblem, problemSize, type Route } from "./build-problem.js";
import { closureOf, type Steps } from "./closure.js";
import type { Unfinished } from "./closure-types.js";
import { firstVisits, instanceCost, orderDefect, orderOfTour, stepsOf, stopsOf, tourOfOrder } from "./orders.js";
import { chooseScaling, type Scaling } from "./scaling.js";

export interface RouteOptions {
  /** An open path through all cities, in place of a closed tour. `end` implies it. */
  readonly path?: boolean;
  /** One of the instance's `ids`. A closed tour is listed from here. */
  readonly start?: CityId;
  readonly end?: CityId;
  readonly revisit?: boolean;
}

interface ReductionBase {
  readonly instance: Instance;
  readonly route: Route;
  /** The true length of an order, in the user's units. */
  lengthOf(order: ArrayLike<number>): number;
  /** The true cost of each step of an order. With `revisit`, a step is a whole way. */
  legsOf(order: ArrayLike<number>): number[];
  /** Only with `revisit`: every city passed, and on a round trip the first again. */
  walkOf?(order: ArrayLike<number>): number[];
}

/** One or two cities need no solver. */
export interface DirectAnswer extends ReductionBase {
  readonly problem: null;
  /** The best order, or null if there is none. */
  readonly order: number[] | null;
}

export interface ProblemReduction extends ReductionBase, Scaling {
  readonly problem: Problem;
  /** An optimal tour of the problem is at most this much longer than the best order: 0 if the scaling is exact. */
  readonly tolerance: number;
  /** Set if time ran out for the closure. The problem then lacks steps, so its bounds are none on the instance. */
  readonly partial?: Unfinished;
  /** The cost of a step between two cities, in the user's units; Infinity if the problem does not allow it. */
  readonly stepCost: Distance;
  /** The order of a tour: in the direction of travel, from the start, without the hub. */
  toOrder(tour: ArrayLike<number>): number[];
  /** Throws an InputError, at `location`, unless the order is an admissible one of all cities. It may be closed. */
  toTour(order: ArrayLike<number>, location?: InputLocation): Int32Array;
  /** From a lower bound on the problem's tours, one on true lengths. Infinite bounds stay as they are. */
  toBound(bound: number): number;
}

export type Reduction = DirectAnswer | ProblemReduction;

export function routeOf(instance: Instance, options: RouteOptions): Route {
  const start = options.start === undefined ? undefined : findCity(instance, options.start, "start");
  const end = options.end === undefined ? undefined : findCity(instance, options.end, "end");
  if (start !== undefined && start === end && instance.size > 1) {
    const city = quoted(instance.ids[start]);
    throw new InputError(`a path cannot start and end at ${city}; for a round trip from there, give only the start`);
  }
  return { path: options.path === true || end !== undefined, start, end, ...(options.revisit && { revisit: true }) };
}

/** Decimals are added as integers, so that 0.1 + 0.2 is 0.3. Other sums carry their rounding error along (Neumaier). */
function sumOf(costs: number[], { scale, exact }: Scaling): number {
  if (exact) return costs.reduce((sum, cost) => sum + Math.round(cost * scale), 0) / scale;
  let sum = 0;
  let lost = 0;
  for (const cost of costs) {
    const next = sum + cost;
    lost += Math.abs(sum) >= Math.abs(cost) ? sum - next + cost : cost - next + sum;
    sum = next;
  }
  return Number.isFinite(sum) ? sum + lost : sum;
}

function directAnswer(base: ReductionBase, cost: Distance): DirectAnswer {
  const { instance, route, lengthOf } = base;
  const forward = instance.size === 1 ? [0] : [0, 1];
  const [order = null] = [forward, forward.toReversed()]
    .filter((each) => each[0] === (route.start ?? each[0]) && each.at(-1) === (route.end ?? each.at(-1)))
    .filter((each) => orderDefect(instance, route, cost, each) === null)
    .sort((a, b) => lengthOf(a) - lengthOf(b));
  return { ...base, problem: null, order };
}

/** Only the closure of `revisit` takes steps. If it is given up, it keeps the ways along the order `wanted`. */
export function* reductionSteps(
  instance: Instance,
  options: RouteOptions,
  wanted: ArrayLike<number> = [],
): Steps<Reduction> {
  const route = routeOf(instance, options);
  const vertices = problemSize(instance, route);
  const ownScaling = chooseScaling(instance, vertices);
  const ownCost = instanceCost(instance);
  const kept = firstVisits(wanted, route).filter((city) => Number.isInteger(city) && city in instance.ids);
  const closure = route.revisit && (yield* closureOf(instance, route, ownScaling, kept));
  const [scaling, cost] =
    closure && closure.instance !== instance
      ? [chooseScaling(closure.instance, vertices), instanceCost(closure.instance)]
      : [ownScaling, ownCost];
  const costsOf = ([u, v]: Edge): number[] =>
    closure ? stepsOf([u, ...closure.way(u, v)], true).map((step) => ownCost(...step)) : [ownCost(u, v)];
  const base: ReductionBase = {
    instance,
    route,
    lengthOf: (order) => sumOf(stepsOf(order, route.path).flatMap(costsOf), ownScaling),
    legsOf: (order) => stepsOf(order, route.path).map((step) => sumOf(costsOf(step), ownScaling)),
    walkOf: closure && ((order) => [order[0], ...stepsOf(order, route.path).flatMap((step) => closure.way(...step))]),
  };
  if (instance.size <= 2) return directAnswer(base, cost);

  // Rounding moves each step by half a unit at most; the extra unit covers the last bit of a floating-point sum.
  const roundingError = (scaling.exact ? 0 : instance.size / 2 + 1) + (closure?.error ?? 0) * scaling.scale;
  return {
    ...base,
    ...scaling,
    problem: buildProblem(closure?.instance ?? instance, route, scaling.scale),
    tolerance: (2 * roundingError) / scaling.scale,
    partial: closure?.partial,
    stepCost: cost,
    toOrder: (tour) => orderOfTour(instance, route, tour),
    toTour: (order, location) => {
      const cities = stopsOf(order, instance.size, route);
      checkOrder(instance, cities, location);
      const defect = orderDefect(instance, route, cost, cities);
      if (defect) throw new InputError(`the ${route.path ? "path" : "tour"} ${defect}`, location);
      return tourOfOrder(instance, route, cities);
    },
    toBound: (bound) => (bound - roundingError) / scaling.scale,
  };
}

export function reduce(instance: Instance, options: RouteOptions = {}): Reduction {
  const steps = reductionSteps(instance, options);
  for (let step = steps.next(); ; step = steps.next()) if (step.done) return step.value;
}
