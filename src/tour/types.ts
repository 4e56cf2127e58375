import type { FractionalPoint } from "../cuts/point.js";

export interface Tour {
  /** Every vertex once. It uses every fixed edge and no forbidden one. */
  readonly order: Int32Array;
  readonly length: number;
}

/** What the LP knows about where good tours lie. */
export interface TourGuide {
  /** Whether every family of cuts has done its work. Such a guide is far better than the ones before. */
  readonly isFinal?: boolean;
  readonly point: FractionalPoint;
  /** The edges of least reduced cost, a few for each vertex, the point's own among them. */
  readonly from: Int32Array;
  readonly to: Int32Array;
  readonly reducedCost: Float64Array;
}

/**
 * An anytime search for short tours. Without a deadline, the same seed and the same calls give the same tours.
 * Early steps give a first tour and improve it; later ones turn to methods that are slower and stronger.
 */
export interface TourSearch {
  /** Null until a tour is found, which on a sparse graph may be never. */
  readonly best: Tour | null;
  /** Whether the first attempt at a tour is over. On a complete graph it always succeeds. */
  readonly hasTried: boolean;
  /** Whether that attempt has been improved to a local optimum. */
  readonly hasDescended: boolean;
  /** How many tours the first genetic run has, given time. Each costs about as much as all up to the first local optimum. */
  readonly firstPopulation: number;
  /** How many runs of the genetic algorithm have ended. After one with a final guide, `best` is often optimal. */
  readonly geneticRuns: number;
  /** Whether a guide has yet to be rounded to a tour. */
  readonly isFollowing: boolean;
  /** Works for about a millisecond, and at the largest sizes for no more than about 100. */
  step(): void;
  /** For when the time is up before there is a tour: makes a poor one at once, if the vertices are points. */
  improvise(): void;
  /** Takes note of a tour found elsewhere, and soon takes over the parts in which it is better. */
  offer(order: Int32Array): void;
  /** Steers the next steps by an LP solution. */
  guide(guide: TourGuide): void;
}
