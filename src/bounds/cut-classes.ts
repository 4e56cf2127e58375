/** The inequalities of each bound, as the separators that find them. */
import type { Inequality } from "../cuts/inequality.js";
import { blossomSeparator as blossoms } from "../separators/blossom/index.js";
import { exactDominoParitySeparator as dominoes } from "../separators/domino-parity/index.js";
import { smallPointSeparator as smallPoints } from "../separators/domino-parity/small-points.js";
import { multiHandleCuts } from "../separators/multi-handle/index.js";
import { shrunkCombSeparator as shrunkCombs } from "../separators/shrunk-comb/index.js";
import {
  simpleCombSeparator as bothStages,
  lightTeethSeparator as stageOne,
  strictSimpleCombSeparator as strictCombs,
} from "../separators/simple-comb/index.js";
import { subtourSeparator as subtours } from "../separators/subtour/index.js";
import type { CutClass } from "./closure-cutter.js";
import type { BoundKey } from "./types.js";

/** At a non-planar point, each call of the two heuristics shrinks or reroutes other edges. */
const NON_PLANAR_ATTEMPTS = 8;

const DOMINO_PARITY = {
  separators: [subtours, dominoes],
  anywhere: [dominoes],
  fallbacks: [
    bothStages,
    smallPoints,
    ...Array.from({ length: NON_PLANAR_ATTEMPTS }, () => [shrunkCombs, dominoes]).flat(),
  ],
  tightens: ["subtour", "comb", "domino-parity"],
} as const;

export const CUT_CLASSES: Readonly<Record<BoundKey, CutClass>> = {
  degree: { separators: [], anywhere: [] },
  subtour: { separators: [subtours], anywhere: [subtours] },
  twoMatching: { separators: [subtours, blossoms], anywhere: [subtours, blossoms] },
  // Whether a tooth is light depends on the point, so stage 1 sees no point but the LP's.
  lightTeeth: { separators: [subtours, blossoms, stageOne], anywhere: [], addsAll: true },
  simpleComb: { separators: [subtours, blossoms, bothStages], anywhere: [subtours, bothStages] },
  dominoParity: DOMINO_PARITY,
  multiHandle: {
    ...DOMINO_PARITY,
    tightens: [...DOMINO_PARITY.tightens, "multi-handle"],
    // It adds handles to combs, and most of the cuts that the search for dominoes gives are none.
    heuristics: { seeds: [blossoms, bothStages, shrunkCombs], name: "multi-handle", rework: multiHandleCuts },
  },
  strictSimpleComb: { separators: [subtours, blossoms, strictCombs], anywhere: [] },
};

/** For a cut of the classes up to `simpleComb`, whose separators call it a "comb" only if it meets Definition 1. */
export function isStrict({ shape }: Inequality): boolean {
  return shape.cut.kind === "subtour" || shape.cut.kind === "comb";
}
