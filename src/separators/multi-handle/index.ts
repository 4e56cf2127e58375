/**
 * Finds cuts with several handles by changing one handle of a comb, or of such a cut, that is in the LP. A copy of a
 * handle needs a copy of every tooth. But where it splits a tooth differently, the tooth is needed only once, which
 * saves its excess x(δ(T)) − 2. See docs/multi-handle-cuts.md.
 *
 * The steps: frame.ts, handle-search.ts (with teeth.ts), rebuild.ts.
 */
import type { Inequality } from "../../cuts/inequality.js";
import type { Support } from "../../cuts/support.js";
import type { KnownCuts } from "../reworker.js";
import type { SeparationContext } from "../separator.js";
import { type Frame, frameOf } from "./frame.js";
import { HandleSearch } from "./handle-search.js";
import { type Change, rebuild } from "./rebuild.js";

/** More handles make denser rows, and raise the bound no faster. */
const MOST_HANDLES = 6;
/** So many of a cut's handles are tried in a round, from a random one on. */
const HANDLES_TRIED = 2;
/** Tightening often makes a cut with less slack than this violated. */
const PROMISING_SLACK = 1;
/** Large cuts make dense rows, so a violation counts for less by this power of the right side. */
const SIZE_POWER = 0.3;
/** Merits are blurred by this share, since the best prospects are often variants of one cut. */
const BLUR = 0.5;
/** Building a cut costs more than finding it, so only this share of `maxCuts` is built. */
const BUILT_SHARE = 0.35;

interface Prospect {
  readonly inequality: Inequality;
  readonly frame: Frame;
  readonly change: Change;
  readonly merit: number;
}

function bestChange(search: HandleSearch, handles: number, context: SeparationContext): Change | undefined {
  const first = Math.floor(context.random() * handles);
  let best: Change | undefined;
  for (let turn = 0; turn < Math.min(handles, HANDLES_TRIED); turn++) {
    const handle = (first + turn) % handles;
    for (const change of [handles < MOST_HANDLES ? search.add(handle) : undefined, search.replace(handle)]) {
      if (change && change.slack < (best?.slack ?? Infinity)) best = change;
    }
  }
  return best;
}

export function multiHandleCuts(known: KnownCuts, support: Support, context: SeparationContext): Inequality[] {
  const search = new HandleSearch(support);
  const prospects: Prospect[] = [];
  for (const inequality of known.inLp) {
    if (context.shouldStop()) return [];
    const frame = frameOf(inequality.shape);
    if (!frame || frame.cut.handles.length > MOST_HANDLES || !search.load(inequality, frame)) continue;
    const change = bestChange(search, frame.cut.handles.length, context);
    if (!change) continue;
    const promise = PROMISING_SLACK - search.slack - change.slack;
    const merit = (promise * (1 + BLUR * context.random())) / inequality.shape.rhs ** SIZE_POWER;
    if (promise > 0) prospects.push({ inequality, frame, change, merit });
  }
  return prospects
    .sort((a, b) => b.merit - a.merit)
    .slice(0, BUILT_SHARE * context.maxCuts)
    .flatMap(({ inequality, frame, change }) => rebuild(inequality, frame, change, support.atomOf) ?? []);
}
