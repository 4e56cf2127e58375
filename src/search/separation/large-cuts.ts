/**
 * A cut's table of coefficients grows with the square of its teeth, to megabytes. One point of a large instance can
 * violate hundreds of such combs, which are nearly parallel, so that few of them would become rows.
 */
import type { Cut } from "../../cuts/cut.js";
import { setsOf } from "../../cuts/shape.js";

/** A cut is large if it is made of more sets than this: its handle, and its teeth or the halves of its dominoes. */
const MAX_SETS = 64;
const LARGE_CUTS_KEPT = 2;

/** Of the large cuts, only the smallest few stay. Some always do, so an exact separator still cuts the point off. */
export function withFewLargeCuts(cuts: readonly Cut[]): Cut[] {
  const setCount = (cut: Cut): number => setsOf(cut).length;
  const large = cuts.filter((cut) => setCount(cut) > MAX_SETS).sort((a, b) => setCount(a) - setCount(b));
  const dropped = new Set(large.slice(LARGE_CUTS_KEPT));
  return cuts.filter((cut) => !dropped.has(cut));
}
