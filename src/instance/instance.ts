/** A travelling salesman instance as the user gave it, in the user's units. Plain data, with cities numbered from 0. */
import type { PointCosts } from "../geometry/metrics.js";
import type { Edge, EdgeCosts, MatrixCosts } from "../problem/problem.js";

/** What the user calls a city: its id in a TSPLIB file, its name, or else its position. */
export type CityId = number | string;

/**
 * Points on the globe are (latitude, longitude). A matrix holds the cost from i to j at `i * size + j`, where Infinity
 * forbids the step and the diagonal is ignored. A list holds each edge, or each arc, once.
 */
export type InstanceCosts = Omit<PointCosts, "scale"> | MatrixCosts | EdgeCosts;

/** Where to draw the cities. */
export interface Display {
  /** x and y of each city, with y upwards. */
  readonly coordinates: Float64Array;
  /** Then x is the longitude and y the latitude, in decimal degrees. */
  readonly geographic: boolean;
}

/** A column of the user's table that the solver has no use for, kept for the route's CSV. */
export interface OtherColumn {
  readonly heading: string;
  /** One for each city. */
  readonly cells: readonly string[];
}

export interface Instance {
  readonly name: string;
  /** The number of cities, at least 1. */
  readonly size: number;
  /** One for each city, all different. */
  readonly ids: readonly CityId[];
  /** A second id for each city, all different, by which the ends of a route and tour files find it too. */
  readonly otherIds?: readonly CityId[];
  readonly otherColumns?: readonly OtherColumn[];
  /** If so, the two directions between cities differ, and fixed and forbidden edges are arcs [from, to]. */
  readonly directed: boolean;
  readonly costs: InstanceCosts;
  readonly fixedEdges: readonly Edge[];
  readonly forbiddenEdges: readonly Edge[];
  readonly display?: Display;
  /** The unit of lengths, such as "km" or "s", where it is known. */
  readonly unit?: string;
  /** The cost that was said to mean "no edge", or "none" if all were said to be real. `costs` no longer holds it. */
  readonly missing?: number | "none";
  /** What was read, in one line, as in "40 cities by latitude and longitude; lengths in km". */
  readonly reading?: string;
  /** What the user should know about how the input was read, one line each. */
  readonly warnings: readonly string[];
}
