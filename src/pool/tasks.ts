/** A thread's side of `threads.ts`: it runs named tasks, which can be aborted and can call back to whoever gave them. */
import { connect, type Port, type Remote } from "./calls.js";

export interface TaskContext<Callbacks = object> {
  readonly signal: AbortSignal;
  readonly caller: Remote<Callbacks>;
}

// biome-ignore lint/suspicious/noExplicitAny: each task has an input and callbacks of its own
export type Tasks = Readonly<Record<string, (input: any, context: TaskContext<any>) => Promise<unknown>>>;

/** A ticket names one run of a task. */
export interface TaskRunner {
  run(ticket: number, name: string, input: unknown, aborted: boolean): Promise<unknown>;
  abort(ticket: number): void;
}

export interface TaskGiver {
  callBack(ticket: number, name: string, ...given: unknown[]): unknown;
}

function taskRunner(tasks: Tasks, callBack: Remote<TaskGiver>["callBack"]): TaskRunner {
  const running = new Map<number, AbortController>();
  return {
    async run(ticket, name, input, aborted): Promise<unknown> {
      const aborter = new AbortController();
      if (aborted) aborter.abort();
      running.set(ticket, aborter);
      const caller = new Proxy({}, { get: (_, callback: string) => callBack.bind(null, ticket, callback) });
      try {
        return await tasks[name](input, { signal: aborter.signal, caller });
      } finally {
        running.delete(ticket);
      }
    },
    abort: (ticket): void => running.get(ticket)?.abort(),
  };
}

/** Offers the tasks, and any `others` of its functions, to the port's other side. Returns that side's `services`. */
export function serveTasks<Services>(port: Port, tasks: Tasks, others: object = {}): Remote<Services> {
  const giver: Remote<TaskGiver> = connect(port, {
    ...taskRunner(tasks, (...given) => giver.callBack(...given)),
    ...others,
  });
  return giver as Remote<Services>;
}
