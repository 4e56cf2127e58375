/** Threads that stay warm, each with one task at a time. They start when needed, and one that dies is replaced. */
import { SolverError } from "../common/errors.js";
import { connect, type Port, type Remote } from "./calls.js";
import type { TaskGiver, TaskRunner, Tasks } from "./tasks.js";

/** The line to a thread that offers a `TaskRunner`. */
export interface Thread {
  readonly port: Port;
  /** Functions that the thread may call at any time. */
  readonly services?: object;
  /** An idle thread must not keep its process alive. */
  setBusy?(busy: boolean): void;
  terminate(): Promise<void>;
}

export type StartThread = (onDeath: (cause: string) => void) => Thread | Promise<Thread>;

export interface RunOptions {
  /** It is passed on to the task, which ends as it sees fit. */
  readonly signal?: AbortSignal;
  /** What one of them throws aborts the task, and rejects the run with that very error. */
  readonly callbacks?: object;
  /** The longest wait for a free thread. Then, as on an abort, the task starts beside another: it will be brief. */
  readonly patienceMs?: number;
}

interface Run extends RunOptions {
  readonly ticket: number;
  readonly name: string;
  readonly input: unknown;
  readonly resolve: (output: unknown) => void;
  readonly reject: (error: unknown) => void;
  /** Its promise has been rejected, though the thread may still be at it. */
  failed?: true;
  member?: Member;
}

interface Member {
  readonly line: Promise<{ readonly thread: Thread; readonly runner: Remote<TaskRunner> }>;
  readonly runs: Map<number, Run>;
}

/** A timer that is set for longer fires at once. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

export class Threads<Offered extends Tasks> {
  private readonly members = new Set<Member>();
  private readonly waiting = new Set<Run>();
  private tickets = 0;
  private ended = false;

  constructor(
    private readonly startThread: StartThread,
    readonly count: number,
  ) {}

  /** Tasks start in the order in which they were given. */
  async run<Name extends keyof Offered & string>(
    name: Name,
    input: Parameters<Offered[Name]>[0],
    options: RunOptions = {},
  ): Promise<Awaited<ReturnType<Offered[Name]>>> {
    if (this.ended) throw new SolverError("the solver's threads have been ended");
    const { signal, patienceMs = Infinity } = options;
    let run!: Run;
    const output = new Promise((resolve, reject) => {
      run = { ...options, ticket: this.tickets++, name, input, resolve, reject };
    });
    const hurry = (): void => void (this.waiting.has(run) && this.assign(run, this.leastBusy()));
    const abort = (): void => (run.member ? this.abort(run) : hurry());
    this.waiting.add(run);
    this.dispatch();
    if (signal?.aborted) hurry();
    signal?.addEventListener("abort", abort);
    const timer = !run.member && patienceMs < LONGEST_TIMER_MS ? setTimeout(hurry, patienceMs) : undefined;
    try {
      return (await output) as Awaited<ReturnType<Offered[Name]>>;
    } finally {
      clearTimeout(timer);
      signal?.removeEventListener("abort", abort);
    }
  }

  /** Runs that are not over are rejected. */
  async terminate(): Promise<void> {
    this.ended = true;
    const error = new SolverError("the solver's threads have been ended");
    for (const run of this.waiting) run.reject(error);
    this.waiting.clear();
    await Promise.all([...this.members].map((member) => this.dismiss(member, error)));
  }

  private dispatch(): void {
    for (const run of this.waiting) {
      const idle = [...this.members].find(({ runs }) => runs.size === 0);
      if (!idle && this.members.size >= this.count) return;
      this.assign(run, idle ?? this.recruit());
    }
  }

  private leastBusy(): Member {
    return [...this.members].reduce((least, each) => (each.runs.size < least.runs.size ? each : least));
  }

  private recruit(): Member {
    const runs = new Map<number, Run>();
    const giver: TaskGiver = { callBack: (ticket, name, ...given) => this.callBack(runs.get(ticket), name, given) };
    const onDeath = (cause: string): void =>
      void this.dismiss(member, new SolverError(`the solver's thread failed: ${cause}`));
    const line = (async () => {
      const thread = await this.startThread(onDeath);
      return { thread, runner: connect<TaskRunner>(thread.port, { ...thread.services, ...giver }) };
    })();
    const member: Member = { line, runs };
    line.catch((error) => this.dismiss(member, error));
    this.members.add(member);
    return member;
  }

  private assign(run: Run, member: Member): void {
    const { ticket, name, input, signal } = run;
    this.waiting.delete(run);
    member.runs.set(ticket, run);
    run.member = member;
    const perform = async (): Promise<unknown> => {
      const { thread, runner } = await member.line;
      thread.setBusy?.(true);
      try {
        return await runner.run(ticket, name, input, signal?.aborted === true);
      } finally {
        member.runs.delete(ticket);
        this.dispatch();
        if (member.runs.size === 0) thread.setBusy?.(false);
      }
    };
    perform().then(run.resolve, run.reject);
  }

  private abort({ member, ticket }: Run): void {
    member?.line.then(({ runner }) => runner.abort(ticket)).catch(() => {});
  }

  private async callBack(run: Run | undefined, name: string, given: unknown[]): Promise<unknown> {
    if (!run || run.failed) return undefined;
    const fail = (error: unknown): void => {
      run.failed = true;
      run.reject(error);
      this.abort(run);
    };
    try {
      return await (run.callbacks as Record<string, ((...given: unknown[]) => unknown) | undefined>)[name]?.(...given);
    } catch (error) {
      return fail(error);
    }
  }

  private async dismiss(member: Member, error: unknown): Promise<void> {
    if (!this.members.delete(member)) return;
    for (const run of member.runs.values()) run.reject(error);
    member.runs.clear();
    this.dispatch();
    await member.line.then(({ thread }) => thread.terminate()).catch(() => {});
  }
}
