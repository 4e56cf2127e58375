/** The family `tighten`: variants of a sample of the known cuts. */
import type { Inequality } from "../cuts/inequality.js";
import type { Support } from "../cuts/support.js";
import { Tightener } from "../cuts/tighten.js";
import type { KnownCuts } from "./reworker.js";
import type { SeparationContext } from "./separator.js";

/** Pool cuts with more slack than this are seldom tightened into violated ones. */
const TIGHTEN_SLACK = 0.3;
/** Most of the LP's cuts tighten to what they gave a round earlier, so each round tries only this share of them. */
const TIGHTENED_SHARE = 0.5;
/** The pool's cuts that are tried, for each cut wanted. */
const POOL_TRIES = 0.5;

export function tightenedCuts(known: KnownCuts, support: Support, context: SeparationContext): Inequality[] {
  const tightener = new Tightener(support);
  const near = known.nearlyViolated(TIGHTEN_SLACK);
  const share = (POOL_TRIES * context.maxCuts) / near.length;
  const sample = [
    ...known.inLp.filter(() => context.random() < TIGHTENED_SHARE),
    ...near.filter(() => context.random() < share),
  ];
  return sample.flatMap((inequality) => {
    const tightened = inequality.shape.cut.kind === "subtour" ? inequality : tightener.tighten(inequality);
    return tightened === inequality ? [] : [tightened];
  });
}
