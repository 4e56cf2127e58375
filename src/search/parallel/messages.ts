/** What a search and its workers say to each other, through a `WorkerHandle`. */
import type { Inequality } from "../../cuts/inequality.js";
import type { EngineName } from "../../lp/engine.js";
import type { Problem } from "../../problem/problem.js";
import type { RootData } from "../../relaxation/root-data.js";
import type { TourGuide } from "../../tour/types.js";
import type { Statistics } from "../statistics.js";
import type { Task, TaskOutput } from "../tasks.js";

export interface WorkerSetup {
  readonly problem: Problem;
  readonly seed: number;
  readonly cuts: readonly string[];
  /** Only for a thread of the same process. */
  readonly pluginFiles?: readonly string[];
  readonly engine: EngineName;
  /** "first": before it takes any task, and then now and again. "idle": only while it has no task. */
  readonly tours: "first" | "idle" | "never";
  /** On the clock of `Date.now()`, so only for a thread of this machine. Its tour search aims to be done by then. */
  readonly deadline?: number;
  /** Whether results are to carry the duals behind their bounds. */
  readonly keepSteps: boolean;
  readonly roughRounds?: boolean;
}

export type ToWorker =
  | { readonly type: "setup"; readonly setup: WorkerSetup }
  | { readonly type: "tour"; readonly order: Int32Array }
  | { readonly type: "guide"; readonly guide: TourGuide }
  /** Cuts that have served elsewhere, for its pool. */
  | { readonly type: "cuts"; readonly cuts: readonly Inequality[] }
  /** Comes before the first task that needs an LP. */
  | { readonly type: "root"; readonly root: RootData }
  | { readonly type: "task"; readonly id: number; readonly task: Task };

export type FromWorker =
  /** `seconds` is all that it has spent on tours so far: a large run may end before it has anything else to report. */
  | { readonly type: "tour"; readonly order: Int32Array; readonly seconds?: number }
  /** It is free for tasks. If tours came first, a run of the genetic algorithm is over. */
  | { readonly type: "ready"; readonly statistics: Statistics }
  | { readonly type: "result"; readonly id: number; readonly output: TaskOutput; readonly statistics: Statistics };
