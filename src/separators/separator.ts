import type { UndirectedGraph } from "graphology";
import type { Cut } from "../cuts/cut.js";
import type { FractionalPoint } from "../cuts/point.js";

export interface SeparationContext {
  /** A cut is wanted only if its left side falls short of its right side by more than this. */
  readonly minViolation: number;
  /** More cuts than this are of no use in this round. */
  readonly maxCuts: number;
  /** True once the time is up or the run was interrupted. Ask every few milliseconds. */
  shouldStop(): boolean;
  /** Seeded numbers in [0, 1). Use no other randomness, and no clock, so that a seed repeats a run. */
  random(): number;
}

/** What a user's separator is given on top of that. */
export interface PluginContext extends SeparationContext {
  /** The point as a graphology graph: nodes "0", "1", …, and each edge's value as its `weight`. */
  supportGraph(): UndirectedGraph;
}

export interface Separation {
  readonly cuts: readonly Cut[];
  /**
   * What an empty list means. "exact": no cut of this family is violated. "heuristic": none was found.
   * "stopped": the search was cut short.
   */
  readonly search: "exact" | "heuristic" | "stopped";
}

/**
 * Finds inequalities that a point violates and no tour does. The point that a plugin is given satisfies the degree
 * equations and all subtour constraints, to within 1e-5.
 */
export interface Separator<Context extends SeparationContext = PluginContext> {
  readonly name: string;
  /** In a solve, the built-in family after which it takes its turn. By default that is "subtour". */
  readonly after?: string;
  /** The command may load its file anew in every thread: it shares no state between calls that its cuts depend on. */
  readonly parallel?: boolean;
  separate(point: FractionalPoint, context: Context): Separation;
}
