/** What an exercise is made of. */
import type { FractionalPoint } from "../../cuts/point.js";
import type { CutAccount } from "../../narration/cut-account.js";
import type { Step } from "../../narration/story.js";
import type { Settings } from "../worker/jobs.js";
import type { Attempt } from "./attempt.js";
import type { Draft } from "./draft.js";

/** What the student has done so far. */
export interface Work {
  readonly settings: Settings;
  readonly attempt: Attempt;
  readonly point: FractionalPoint | undefined;
  /** Of the draft, if it is a valid cut. */
  readonly account: CutAccount | undefined;
}

interface Calculation {
  readonly number: number;
  /** Likely answers that are wrong, each with the slip that leads to it. */
  readonly mistakes: readonly (readonly [number, reason: string])[];
}

interface Selection {
  /** Every one but the right one has the reason why it is wrong. */
  readonly choices: readonly (readonly [string, reason?: string])[];
}

/** It is done on the page, and judged as it goes. */
interface Task {
  isMet(work: Work): boolean;
  /** Why the work does not count, if it has gone wrong. */
  fault(work: Work): string | undefined;
}

export type Part = {
  readonly ask: string;
  readonly hint: string;
  /** The answer, and the way to it. It is shown on request, or once the part is solved. */
  readonly worked: string;
  readonly view?: "practice" | "tree";
  /** The families of its run, if they are not the lesson's. */
  readonly cuts?: readonly string[];
  /** Drawn on the map; under Your turn, the cut to start from. */
  readonly draft?: Draft;
} & (Calculation | Selection | Task);

export interface Exercise {
  /** The lesson whose run it is about, unless it has a bundled `file` of its own. */
  readonly lesson: number;
  /** The lesson that offers it, if that is a later one. */
  readonly after?: number;
  readonly file?: string;
  /** It is about the first step of which this holds. */
  isAt(step: Step): boolean;
  readonly parts: readonly Part[];
}

/** From the numbers on the map. */
export function drawn(...sets: readonly (readonly number[])[]): Draft {
  return { kind: sets.length > 1 ? "comb" : "subtour", sets: sets.map((set) => set.map((city) => city - 1)) };
}
