/** A student's own cuts, and the step of the solver's run that they build on. */
import type { Cut } from "../../cuts/cut.js";
import { sceneOf } from "../../drawing/scene.js";
import type { Step } from "../../narration/story.js";
import type { OwnCut } from "./draft.js";

export interface Attempt {
  /** The index of a step. It counts only once the attempt is begun. */
  readonly from: number;
  readonly cuts: readonly OwnCut[];
  readonly allSubtours: boolean;
}

export const NO_ATTEMPT: Attempt = { from: 0, cuts: [], allSubtours: false };

export function isBegun({ cuts, allSubtours }: Attempt): boolean {
  return cuts.length > 0 || allSubtours;
}

/** The step itself if it shows an LP solution, or else the next that does, or else the last. −1 if none does. */
export function stepWithSolution(steps: readonly Step[], index: number): number {
  const shows = (step: Step): boolean => sceneOf(step).point !== undefined;
  const next = steps.findIndex((step, at) => at >= index && shows(step));
  return next >= 0 ? next : steps.findLastIndex(shows);
}

/** The cuts that had been added when the LP found the solution of a step. */
export function cutsBehind(steps: readonly Step[], index: number): Cut[] {
  const { solution } = steps[index];
  const cutsOf = (step: Step): readonly Cut[] =>
    step.type === "cut" ? [step.cut] : step.type === "note" ? (step.skipped ?? []) : [];
  return steps.slice(0, index).flatMap((step) => (step.solution === solution ? [] : cutsOf(step)));
}
