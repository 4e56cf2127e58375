/** The answer of a solve, in the user's cities and units. It holds no infinity, so it survives JSON. */

import type { Instance } from "../instance/instance.js";
import { readingOf } from "../instance/reading.js";
import type { EngineName } from "../lp/engine.js";
import type { DirectAnswer, ProblemReduction } from "../reduction/reduce.js";
import type { Phase, SearchOutcome, SearchStatus, SeparatorStatistics } from "../search/types.js";

export interface SolveResult<City = number, Status = SearchStatus> {
  readonly name: string;
  readonly cities: number;
  /** What the instance was taken to be, in one line. */
  readonly reading: string;
  /** The unit of the lengths, such as "km", where it is known. */
  readonly unit?: string;
  readonly status: Status;
  /** Null if no tour was found. */
  readonly length: number | null;
  /** No tour is shorter. It equals `length` when that is optimal, and is null if there is no tour or no bound. */
  readonly lowerBound: number | null;
  /** (length − lowerBound) / |length|, a fraction. */
  readonly gap: number | null;
  /** By how much rounding real costs to integers could let a tour undercut an "optimal" one. Usually 0. */
  readonly tolerance: number;
  /** Each city once, in the order of travel. */
  readonly tour: City[] | null;
  /** The cost of each step of `tour`, with the closing one unless it is a path. They sum to `length`. */
  readonly legs: number[] | null;
  /** Only with the option `revisit`: every city passed, and on a round trip the first again. */
  readonly walk?: City[] | null;
  /** Why the status is "infeasible", where there is a simple reason. */
  readonly reason?: string;
  /** The message of each warning about the input or the search, in order. */
  readonly warnings: string[];
  readonly subproblems: number;
  /** Those of them that were solved by the workers of a queue. */
  readonly remoteSubproblems: number;
  /** With a queue: the most threads that its workers lent at one time. */
  readonly remoteWorkers?: number;
  readonly seconds: number;
  /** Null if no LP was needed: with `tourOnly`, or for one or two cities. */
  readonly engine: EngineName | null;
  readonly separators: readonly Readonly<SeparatorStatistics>[];
  /** Seconds in each phase, summed over threads. */
  readonly phases: Readonly<Record<Phase, number>>;
  /** With the option `proof`: a certificate for `verify`. */
  readonly proof?: Uint8Array;
}

export function roundSeconds(seconds: number): number {
  return Math.round(seconds * 1e4) / 1e4;
}

/** A tour of length 0 has nothing to measure a gap by, so any gap that it leaves counts as 1. */
export function relativeGap(length: number, lowerBound: number): number {
  if (lowerBound >= length) return 0;
  return length === 0 ? 1 : (length - lowerBound) / Math.abs(length);
}

/** A bound of the problem, and the true length of the best tour, as the user is to see them. */
export function lengthAndBound(
  reduction: ProblemReduction,
  bound: number,
  length: number | null,
): Pick<SolveResult, "length" | "lowerBound" | "gap"> {
  const proved = reduction.partial?.lowerBound ?? reduction.toBound(bound);
  const lowerBound = Number.isFinite(proved) ? Math.min(proved, length ?? Infinity) : null;
  return { length, lowerBound, gap: length === null || lowerBound === null ? null : relativeGap(length, lowerBound) };
}

function closed(length: number | null): Pick<SolveResult, "length" | "lowerBound" | "gap"> {
  return { length, lowerBound: length, gap: length === null ? null : 0 };
}

function readingFields(instance: Instance): Pick<SolveResult, "reading" | "unit" | "warnings"> {
  const { reading = readingOf(instance), unit, warnings } = instance;
  return { reading, ...(unit && { unit }), warnings: [...warnings] };
}

/** With `tourOnly` it has the form that a larger instance's result would have. */
export function directResult(answer: DirectAnswer, seconds: number, tourOnly = false): SolveResult {
  const { instance, order, lengthOf, legsOf, walkOf } = answer;
  return {
    name: instance.name,
    cities: instance.size,
    status: order ? "optimal" : "infeasible",
    ...closed(order && lengthOf(order)),
    ...(tourOnly && order && { status: "heuristic", lowerBound: null, gap: null }),
    tolerance: 0,
    tour: order,
    legs: order && legsOf(order),
    ...(walkOf && { walk: order && walkOf(order) }),
    subproblems: 0,
    remoteSubproblems: 0,
    seconds,
    engine: null,
    separators: [],
    phases: { tour: 0, lp: 0, separation: 0, pricing: 0, branching: 0 },
    ...readingFields(instance),
  };
}

export function searchResult(reduction: ProblemReduction, outcome: SearchOutcome, seconds: number): SolveResult {
  const tour = outcome.tour && reduction.toOrder(outcome.tour);
  const length = tour && reduction.lengthOf(tour);
  return {
    name: reduction.instance.name,
    cities: reduction.instance.size,
    status: outcome.status,
    ...(outcome.status === "optimal" ? closed(length) : lengthAndBound(reduction, outcome.lowerBound, length)),
    tolerance: reduction.tolerance,
    tour,
    legs: tour && reduction.legsOf(tour),
    ...(reduction.walkOf && { walk: tour && reduction.walkOf(tour) }),
    subproblems: outcome.subproblems,
    remoteSubproblems: outcome.remoteSubproblems,
    ...(outcome.remoteWorkers !== undefined && { remoteWorkers: outcome.remoteWorkers }),
    seconds,
    engine: outcome.engine,
    separators: outcome.separators.map((each) => ({
      ...each,
      seconds: roundSeconds(each.seconds),
      rootBound: lengthAndBound(reduction, each.rootBound ?? -Infinity, length).lowerBound,
    })),
    phases: Object.fromEntries(
      Object.entries(outcome.phases).map(([phase, spent]) => [phase, roundSeconds(spent)]),
    ) as SolveResult["phases"],
    ...readingFields(reduction.instance),
  };
}

export function withCities<City>(result: SolveResult, cityOf: (index: number) => City): SolveResult<City> {
  const named = (cities: number[] | null): City[] | null => cities?.map((index) => cityOf(index)) ?? null;
  const { walk, ...rest } = result;
  return { ...rest, tour: named(result.tour), ...(walk !== undefined && { walk: named(walk) }) };
}
