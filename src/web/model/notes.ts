/** The steps that a lesson puts among those of its search. */
import type { Note, Situation, Step } from "../../narration/story.js";

export function noteAt(step: Step, note: Note, changes: Partial<Situation> = {}): Step {
  const { subproblem, decisions, solution, best, ownBound, lowerBound, cause } = step;
  return { subproblem, decisions, solution, best, ownBound, lowerBound, cause, ...changes, type: "note", ...note };
}

/** Puts a note before the first step that `isDue`, with that step's cut or prices on the map. */
export function introduced(steps: readonly Step[], isDue: (step: Step) => boolean, note: Note): readonly Step[] {
  const index = steps.findIndex(isDue);
  if (index < 0) return steps;
  const step = steps[index];
  const drawn = {
    cut: step.type === "cut" ? step.cut : undefined,
    prices: step.type === "priced" ? step.prices : undefined,
  };
  return steps.toSpliced(index, 0, noteAt(step, { ...note, ...drawn }));
}

/** Puts one note in place of the steps between the LP solutions `from` and `to`. It is told how many cuts they add. */
export function skipping(
  steps: readonly Step[],
  from: number,
  to: number,
  noteFor: (count: number) => Note,
): readonly Step[] {
  const [first, last] = [steps[from], steps[to]];
  if (last?.type !== "lp" || to <= from) return steps;
  const skipped = steps.slice(from, to).flatMap((step) => (step.type === "cut" ? step.cut : []));
  const note = noteAt(first, { ...noteFor(skipped.length), skipped });
  return steps.toSpliced(from + 1, to - from, note, { ...last, previous: first.solution });
}
