/**
 * A cut's table of coefficients grows with the square of its teeth, to megabytes. One point of a large instance can
 * violate hundreds of such combs, which are nearly parallel, so that few of them would become rows.
 */
import type { Cut } from "../../cuts/cut.js";
import { MAX_TEETH } from "../../cuts/kinds/checks.js";
import { setsOf } from "../../cuts/shape.js";

/** A cut is large if it is made of more sets than this: its handle, and its teeth or the halves of its dominoes. */
const MAX_SETS = 64;
const LARGE_CUTS_KEPT = 2;

/** Such a cut is valid, but beyond what a proof may hold. */
function isOversized(cut: Cut): boolean {
  return ("teeth" in cut ? cut.teeth : "dominoes" in cut ? cut.dominoes : []).length > MAX_TEETH;
}

/** Of the large cuts, only the smallest few stay. Some always do, so an exact separator still cuts the point off. */
export function withFewLargeCuts(cuts: readonly Cut[]): Cut[] {
  const setCount = (cut: Cut): number => setsOf(cut).length;
  const large = cuts.filter((cut) => setCount(cut) > MAX_SETS).sort((a, b) => setCount(a) - setCount(b));
  const dropped = new Set(large.filter((cut, rank) => rank >= LARGE_CUTS_KEPT || isOversized(cut)));
  return cuts.filter((cut) => !dropped.has(cut));
}
