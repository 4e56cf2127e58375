/** A worker's part in one solve or batch: the threads that it lends, and its entry in the solve's roll. */
import type { BatchThreads } from "../../batch/threads.js";
import type { WorkerHandle } from "../../search/types.js";
import { Board, type Identity, newId, nounOf, otherVersion, type SharedName } from "../queue/board.js";
import { type Connection, tidily } from "../queue/connection.js";
import { Decoder } from "../wire.js";
import { BatchDuty } from "./batch-duty.js";
import type { Duty, Line } from "./duty.js";
import { type Lender, LentThread } from "./lent-thread.js";
import { SearchDuty } from "./search-duty.js";

export interface ServiceOptions {
  readonly identity: Identity;
  readonly startThread: () => WorkerHandle;
  readonly startBatchThread: () => BatchThreads;
  readonly warn: (message: string) => void;
}

/** What kills a thread is likely to recur, so the wait for the next doubles each time. */
const FIRST_REST_MS = 500;
const LONGEST_REST_MS = 60_000;

export class Service implements Lender {
  readonly board: Board;
  private readonly id = newId();
  private readonly threads = new Set<LentThread>();
  private readonly data = new Map<SharedName, Promise<unknown>>();
  private beat = 0;
  private refused = false;
  private closed = false;
  private restMs = FIRST_REST_MS;
  private restUntil = 0;

  constructor(
    readonly connection: Connection,
    solveId: string,
    readonly solve: Identity,
    private readonly options: ServiceOptions,
  ) {
    this.board = new Board(connection, solveId);
    const versions = otherVersion(solve, options.identity);
    if (!versions) return;
    this.refused = true;
    options.warn(`${this.title} is refused: it runs combcut ${versions.theirs}, and this worker ${versions.ours}`);
  }

  /** As in "the solve host:123". */
  get title(): string {
    return `the ${nounOf(this.solve)} ${this.solve.name}`;
  }

  get wantsThreads(): boolean {
    return !this.refused;
  }

  /** Brings the number of threads to `count`, and tells the solve. One that was refused only learns who is there. */
  async lend(count: number): Promise<void> {
    const { threads, options } = this;
    if (this.closed) return;
    for (const thread of [...threads].slice(count)) this.recall(thread);
    while (threads.size < count && performance.now() >= this.restUntil) {
      threads.add(new LentThread(this));
    }
    const lent = [...threads];
    const entry = { ...options.identity, beat: ++this.beat, threads: lent.map(({ id }) => id) };
    const [refusal, ...dismissals] = await this.board.sign(this.id, entry);
    if (refusal && !this.refused) options.warn(`${this.title} has refused this worker: ${refusal}`);
    this.refused ||= Boolean(refusal);
    for (const [k, thread] of lent.entries()) {
      if (refusal || dismissals[k]) this.recall(thread);
      else thread.watch();
    }
  }

  startDuty(line: Line): Duty {
    const { options } = this;
    if (this.solve.isBatch) return new BatchDuty(options.startBatchThread(), line);
    return new SearchDuty(options.startThread(), (name) => this.shared(name), line);
  }

  /** Fetched once for all threads. */
  private shared(name: SharedName): Promise<unknown> {
    const fetched =
      this.data.get(name) ??
      this.board.shared(name).then((text) => {
        if (text === null) throw new Error(`the queue has lost the solve's ${name}`);
        // A matrix may take 200 MB, and nothing writes to it.
        return new Decoder(undefined, name === "problem" ? SharedArrayBuffer : ArrayBuffer).decode(text);
      });
    this.data.set(name, fetched);
    return fetched;
  }

  failed(thread: LentThread, cause: string): void {
    this.options.warn(`a thread for ${this.title} failed, and will be replaced: ${cause}`);
    this.recall(thread);
    this.data.clear();
    if (performance.now() < this.restUntil) return;
    this.restUntil = performance.now() + this.restMs;
    this.restMs = Math.min(LONGEST_REST_MS, 2 * this.restMs);
  }

  /** `solveIsOver` also removes the solve's keys, which this worker may have been the last to write. */
  async close(solveIsOver: boolean): Promise<void> {
    this.closed = true;
    await Promise.all([...this.threads].map((thread) => thread.close()));
    this.threads.clear();
    await tidily(this.connection, solveIsOver ? this.board.sweepLast() : this.board.signOff(this.id));
  }

  private recall(thread: LentThread): void {
    if (this.threads.delete(thread)) void thread.close();
  }
}
