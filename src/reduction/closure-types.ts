import type { Instance } from "../instance/instance.js";

/** What a closure has if it holds only some of the shortest ways. */
export interface Unfinished {
  /** No walk is shorter, in the user's units. */
  readonly lowerBound: number;
  /** One that the closure allows, where those are hard to find. */
  readonly order?: number[];
}

/** An instance in which each step stands for a way through the user's own. */
export interface Closure {
  readonly instance: Instance;
  /** No tour's length is further than this from that of its walk, because of sums in floating point. */
  readonly error: number;
  /** The cities passed after u on the way to v, and v. The closure must allow that step. */
  way(u: number, v: number): number[];
  readonly partial?: Unfinished;
}
