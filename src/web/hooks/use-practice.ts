/** The LP of "Your turn", and the student's cut at its solution. */
import { useEffect, useMemo } from "preact/hooks";
import { accountOf, type CutAccount } from "../../narration/cut-account.js";
import type { Solution, Step } from "../../narration/story.js";
import { type Attempt, cutsBehind, isBegun, stepWithSolution } from "../model/attempt.js";
import { draftAt } from "../model/bookmark.js";
import { cutOf, type Draft, defectOf } from "../model/draft.js";
import type { Reply } from "../worker/jobs.js";
import { startJob } from "../worker/start.js";
import type { Navigation } from "./use-bookmark.js";
import type { Run } from "./use-run.js";
import { useStateFor } from "./use-state-for.js";

interface Answer {
  readonly to: unknown;
  readonly solution: Reply<"practice">;
}

export interface Practice {
  /** The step that the student builds on, and its index. Undefined if the run has no LP solution. */
  readonly start: { readonly step: Step; readonly index: number } | undefined;
  /** Null if the LP has no solution. It is out of date while `solving`. */
  readonly solution: Solution | null | undefined;
  /** Whether that is the step's own solution. */
  readonly untouched: boolean;
  /** The LP's value before the student's last cut. */
  readonly before: number | undefined;
  readonly solving: boolean;
  readonly draft: Draft;
  /** Of the draft, if it is a valid cut. */
  readonly account: CutAccount | undefined;
  amend(changes: Partial<Attempt>): void;
}

export function usePractice(
  { bookmark, change, notify }: Navigation,
  { steps, running }: Run,
  current: number,
): Practice {
  const { exhibit, attempt, view } = bookmark;
  const draft = draftAt(bookmark);
  const [answer, setAnswer] = useStateFor<Answer | undefined>(exhibit, undefined);

  const shown = view === "practice";
  const wanted = isBegun(attempt) ? attempt.from : current;
  const waiting = running && wanted >= steps.length;
  const index = useMemo(
    () => (shown && !waiting ? stepWithSolution(steps, wanted) : -1),
    [steps, wanted, shown, waiting],
  );
  const step = steps[index] as Step | undefined;
  const untouched = step !== undefined && !isBegun(attempt);
  const question = useMemo(() => ({}), [step?.solution, attempt]);
  const solving = !untouched && answer?.to !== question;
  const solution = untouched ? step.solution : answer?.solution;
  const ready = shown && (step !== undefined || !running);

  useEffect(() => {
    if (untouched) setAnswer({ to: question, solution: step.solution ?? null });
    if (!ready || !solving) return undefined;
    const given = step ? cutsBehind(steps, index) : [];
    return startJob(
      "practice",
      { ...attempt, problem: exhibit.problem, given, decisions: step?.decisions ?? [] },
      (solved) => setAnswer({ to: question, solution: solved }),
      notify,
    );
  }, [exhibit, question, ready]);

  return {
    start: step && { step, index },
    solution,
    untouched,
    before: untouched ? undefined : (answer?.solution?.before ?? step?.solution?.objective),
    solving,
    draft,
    account: solution && !defectOf(draft, exhibit.words) ? accountOf(cutOf(draft), solution.point) : undefined,
    amend: (changes) => change({ attempt: { ...attempt, from: Math.max(0, index), ...changes } }),
  };
}
