/**
 * Finds cuts with several handles by adding a handle to a comb, or to such a cut, that is nearly tight. A copy of a
 * handle needs a copy of every tooth. But where it splits a tooth differently, the tooth is needed only once, which
 * saves its excess x(δ(T)) − 2. See docs/multi-handle-cuts.md.
 *
 * The steps: frame.ts, tooth.ts, handle-search.ts.
 */
import { type Inequality, toInequality } from "../../cuts/inequality.js";
import type { Support } from "../../cuts/support.js";
import { cutDefect } from "../../cuts/validate.js";
import type { KnownCuts } from "../reworker.js";
import type { SeparationContext } from "../separator.js";
import { type Frame, frameOf } from "./frame.js";
import { HandleSearch } from "./handle-search.js";

/** More handles make denser rows, and raise the bound no faster. */
const MOST_HANDLES = 6;
/** Tightening often makes a cut with less slack than this violated. */
const PROMISING_SLACK = 1;
/** Large cuts make dense rows, so a violation counts for less by this power of the right side. */
const SIZE_POWER = 0.3;
/** Merits are blurred by this share, since the best prospects are often variants of one cut. */
const BLUR = 0.5;
/** Building a cut costs far more than finding it, so only this share of `maxCuts` is built. */
const BUILT_SHARE = 0.35;

interface Prospect {
  readonly inequality: Inequality;
  readonly frame: Frame;
  /** The handle that the new one starts as a copy of. */
  readonly handle: number;
  readonly merit: number;
}

export function multiHandleCuts(known: KnownCuts, support: Support, context: SeparationContext): Inequality[] {
  const search = new HandleSearch(support);
  const prospects: Prospect[] = [];
  for (const inequality of known.inLp) {
    if (context.shouldStop()) return [];
    const frame = frameOf(inequality.shape);
    if (!frame || frame.cut.handles.length >= MOST_HANDLES || !search.load(inequality, frame)) continue;
    const added = frame.cut.handles.map((_, handle) => search.addedSlack(handle));
    const promise = PROMISING_SLACK + support.violation(inequality) - Math.min(...added);
    const merit = (promise * (1 + BLUR * context.random())) / inequality.shape.rhs ** SIZE_POWER;
    if (promise > 0) prospects.push({ inequality, frame, handle: added.indexOf(Math.min(...added)), merit });
  }
  prospects.sort((a, b) => b.merit - a.merit);
  return prospects.slice(0, BUILT_SHARE * context.maxCuts).flatMap(({ inequality, frame, handle }) => {
    search.load(inequality, frame);
    search.addedSlack(handle);
    const larger = toInequality(search.cut(), support.point.size);
    // The search does not see to it that the new teeth are disjoint.
    return cutDefect(larger.shape.cut, larger.shape.atomCount) === null ? [larger] : [];
  });
}
