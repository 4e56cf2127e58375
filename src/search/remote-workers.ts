/** Workers on other machines, as the search sees them. What they say has been checked by the time that it hears it. */
import type { WorkerHandle } from "./worker-handle.js";

export interface QueueListener {
  /** A thread of a remote worker has joined. */
  onWorker(handle: WorkerHandle): void;
  /** Comes before any result whose bound rests on it. */
  onTour(order: Int32Array): void;
  onWarning(message: string): void;
}

export interface Traffic {
  jobs: number;
  bytes: number;
  /** Spent on encoding and checking, by the thread that speaks to the queue. */
  gatewayMs: number;
  /** Spent by the search's own thread. */
  searchMs: number;
}

export interface QueueCosts {
  readonly subproblems: Traffic;
  /** Branching trials and separation. */
  readonly subtasks: Traffic;
  /** The instance, the root and tours. */
  readonly other: Traffic;
  /** All that the gateway's thread spent once connected, BullMQ and heartbeats included. */
  readonly gatewayBusyMs: number;
}

export interface WorkQueue {
  /** Dismisses the workers. The costs are undefined if the gateway has died. */
  close(): Promise<QueueCosts | undefined>;
}

/** Rejects with an InputError if the queue cannot be used. */
export type OpenQueue = (address: string, listener: QueueListener) => Promise<WorkQueue>;

export function noQueueCosts(): QueueCosts {
  const none = (): Traffic => ({ jobs: 0, bytes: 0, gatewayMs: 0, searchMs: 0 });
  return { subproblems: none(), subtasks: none(), other: none(), gatewayBusyMs: 0 };
}

export function trafficOf(costs: QueueCosts, task: { readonly kind: string } | undefined): Traffic {
  if (!task) return costs.other;
  return task.kind === "subproblem" ? costs.subproblems : costs.subtasks;
}
