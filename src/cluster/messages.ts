/** A remote thread takes the messages of any worker. The two that are large are stored once, and only named. */
import type { ToWorker, WorkerSetup } from "../search/parallel/messages.js";

export type ToRemote =
  | Exclude<ToWorker, { readonly type: "setup" | "root" }>
  | { readonly type: "setup"; readonly setup: Omit<WorkerSetup, "problem"> }
  | { readonly type: "root" };

/** A report to a batch, which sends lists of `Loan`s. A null claim leaves the instance to the batch. */
export type Claims = [id: number, claim: string | null][];

/** Of the claims in one report. A proof for a thousand cities is about a megabyte. */
export const MAX_CLAIMS_LENGTH: number = 2 ** 26;
