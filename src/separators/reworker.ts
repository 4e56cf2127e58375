import type { Inequality } from "../cuts/inequality.js";
import type { Support } from "../cuts/support.js";
import type { SeparationContext } from "./separator.js";

export interface KnownCuts {
  readonly inLp: readonly Inequality[];
  /** Cuts outside the LP whose slack was at most this at a recent point. */
  nearlyViolated(slack: number): readonly Inequality[];
}

/** A heuristic that makes new cuts out of known ones. They need not all be violated, and the caller checks their shapes. */
export type Reworker = (known: KnownCuts, support: Support, context: SeparationContext) => Inequality[];
