/** Decides who solves each instance of a batch: one of its own threads, or a remote worker whose claim they check. */
import { messageOf, NoEngineError } from "../common/errors.js";
import { errorAnswer } from "./answers.js";
import type { Answer, Job } from "./job.js";
import type { Backlog, Loan } from "./remote.js";
import type { BatchThreads } from "./threads.js";
import { encodeJob } from "./wire.js";

/** Enough waits for borrowers to get whole chunks, and little enough that memory stays flat. */
const MAX_WAITING = 1000;
const MAX_WAITING_BYTES = 2 ** 22;

interface Entry {
  readonly id: number;
  readonly job: Job;
  state: "waiting" | "lent" | "solving" | "checking";
  /** A remote worker has failed on it. */
  isLocal?: true;
  /** Ends the solve that a thread has begun. */
  aborter?: AbortController;
}

export interface ScheduleListener {
  onAnswer(id: number, answer: Answer, isRemote: boolean): void;
  /** There may be room for another job. */
  onRoom(): void;
  /** No instance can be solved on this machine. */
  onFatal(error: unknown): void;
}

export class Schedule implements Backlog {
  /** Those without an answer, oldest first. */
  private readonly open = new Map<number, Entry>();
  /** Oldest first. */
  private readonly waiting: Entry[] = [];
  private waitingBytes = 0;
  private readonly checks: (() => Promise<void>)[] = [];
  private readonly borrowers: { readonly most: number; readonly give: (loans: Loan[]) => void }[] = [];
  private busy = 0;
  private isDue = false;
  private isOver = false;

  constructor(
    private readonly threads: BatchThreads,
    private readonly listener: ScheduleListener,
  ) {}

  get hasRoom(): boolean {
    const { length } = this.waiting;
    return length < this.threads.count || (length < MAX_WAITING && this.waitingBytes < MAX_WAITING_BYTES);
  }

  add(id: number, job: Job): void {
    const entry: Entry = { id, job, state: "waiting", ...(job.source.kind === "unreadable" && { isLocal: true }) };
    this.open.set(id, entry);
    this.enqueue(entry);
  }

  /** The threads are for their owner to end. */
  close(): void {
    this.isOver = true;
    this.open.clear();
    for (const { give } of this.borrowers.splice(0)) give([]);
    for (const check of this.checks.splice(0)) void check();
  }

  borrow(most: number): Promise<Loan[]> {
    if (this.isOver) return Promise.resolve([]);
    const loans = new Promise<Loan[]>((give) => this.borrowers.push({ most, give }));
    this.lend();
    return loans;
  }

  giveBack(id: number): void {
    const entry = this.open.get(id);
    if (entry?.state === "lent") this.enqueue(entry);
  }

  submit(id: number, claim: string | null): Promise<string | undefined> {
    const entry = this.open.get(id);
    if (!entry || entry.state === "checking") return Promise.resolve(undefined);
    if (claim === null) {
      entry.isLocal = true;
      this.giveBack(id);
      return Promise.resolve(undefined);
    }
    // A check is far quicker than the rest of a thread's own solve is likely to be.
    entry.aborter?.abort();
    this.moveTo(entry, "checking");
    return new Promise((resolve) => {
      this.checks.push(() => this.check(entry, claim).then(resolve));
      this.dispatch();
    });
  }

  private enqueue(entry: Entry): void {
    entry.state = "waiting";
    this.waiting.splice(this.waiting.findLastIndex(({ id }) => id < entry.id) + 1, 0, entry);
    this.waitingBytes += entry.job.source.bytes.length;
    this.dispatch();
    if (this.borrowers.length === 0 || this.isDue) return;
    // Once the input that is at hand has been added, so that a borrower gets more than one.
    this.isDue = true;
    setImmediate(() => {
      this.isDue = false;
      this.lend();
    });
  }

  private moveTo(entry: Entry, state: Entry["state"]): void {
    if (entry.state === "waiting") {
      this.waiting.splice(this.waiting.indexOf(entry), 1);
      this.waitingBytes -= entry.job.source.bytes.length;
      this.listener.onRoom();
    }
    entry.state = state;
  }

  private lend(): void {
    while (this.borrowers.length > 0) {
      const entries = this.waiting.filter(({ isLocal }) => !isLocal).slice(0, Math.max(1, this.borrowers[0].most));
      if (entries.length === 0) return;
      for (const entry of entries) this.moveTo(entry, "lent");
      this.borrowers.shift()?.give(entries.map(({ id, job }) => ({ id, task: encodeJob(job) })));
    }
  }

  /** Checks come first, since each frees a result for a fraction of a solve's cost. */
  private dispatch(): void {
    while (!this.isOver && this.busy < this.threads.count) {
      const work = this.checks.shift()?.() ?? this.solveNext();
      if (!work) return;
      this.busy++;
      void work.finally(() => {
        this.busy--;
        this.dispatch();
      });
    }
  }

  private solveNext(): Promise<void> | undefined {
    if (this.waiting.length > 0) return this.solve(this.waiting[0]);
    for (const entry of this.open.values()) if (entry.state === "lent") return this.solve(entry);
    return undefined;
  }

  private async solve(entry: Entry): Promise<void> {
    this.moveTo(entry, "solving");
    entry.aborter = new AbortController();
    const { signal } = entry.aborter;
    try {
      const answer = await this.threads.run("answer", entry.job, { signal }).catch((error) => {
        if (error instanceof NoEngineError) throw error;
        return errorAnswer(entry.job, error);
      });
      if (!signal.aborted) this.settle(entry, answer, false);
    } catch (error) {
      this.listener.onFatal(error);
    }
  }

  private async check(entry: Entry, claim: string): Promise<string | undefined> {
    if (this.isOver) return undefined;
    const verdict = await this.threads
      .run("check", { ...entry.job, claim })
      .catch((error) => ({ refusal: messageOf(error) }));
    if (this.isOver) return undefined;
    if (!("refusal" in verdict)) return void this.settle(entry, verdict, true);
    entry.isLocal = true;
    this.enqueue(entry);
    return verdict.refusal;
  }

  private settle({ id }: Entry, answer: Answer, isRemote: boolean): void {
    if (this.open.delete(id)) this.listener.onAnswer(id, answer, isRemote);
  }
}
