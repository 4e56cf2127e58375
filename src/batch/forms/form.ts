/** A form of output, with one line for each instance. Each line tells which instance it answers, for `--resume`. */
import type { Instance } from "../../instance/instance.js";
import type { SolveResult } from "../../library/result.js";
import type { Job, Outcome } from "../job.js";

export interface Solved {
  readonly instance: Instance;
  readonly result: SolveResult;
}

export interface Form {
  readonly header?: string;
  /** Throws an InputError if the form cannot hold this instance's answer. */
  check?(instance: Instance): void;
  /** Without `solved`, the outcome is an error. */
  line(job: Job, outcome: Outcome, solved?: Solved): string;
  /** What a line that was written earlier says; undefined if it does not answer this job. */
  recall(line: string, job: Job): Promise<Outcome | undefined>;
  /** Whether this job's line may begin so, and have been cut short by a kill. */
  mayBegin(start: string, job: Job): Promise<boolean>;
}

/** Whether one text is the start of the other. */
export function agree(a: string, b: string): boolean {
  return a.startsWith(b) || b.startsWith(a);
}
