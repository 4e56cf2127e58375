/** What a search has cost, in enough detail to replay its tree. For logs and benchmarks only. */
import type { QueueCosts } from "./remote-workers.js";

export interface SolvedSubproblem {
  readonly type: "solved";
  readonly id: number;
  readonly seconds: number;
  /** Whether a worker of the queue solved it. */
  readonly remote: boolean;
  /** Null if it was closed. */
  readonly children: readonly [number, number] | null;
  /** By these, the children are put in order. */
  readonly estimates: readonly [number, number] | null;
}

export type Measurement = SolvedSubproblem | ({ readonly type: "queue" } & QueueCosts);
