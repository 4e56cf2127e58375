/** A batch's tasks as the thread that gives them sees them. */
import type { Threads } from "../pool/threads.js";
import type { BatchTasks } from "./tasks.js";

export type BatchThreads = Threads<BatchTasks>;

/** Solves a `Loan`'s task, and gives the claim to submit: null for a bad instance, a failure or an abort. */
export function claimOn(threads: BatchThreads, task: string, signal?: AbortSignal): Promise<string | null> {
  return threads.run("claim", task, { signal }).catch(() => null);
}
