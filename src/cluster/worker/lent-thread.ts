/** One of a worker's threads, lent to one solve. It is the thread that a local search would start, and is told the same. */
import { messageOf } from "../../common/errors.js";
import type { Problem } from "../../problem/problem.js";
import type { RootData } from "../../relaxation/root-data.js";
import type { FromWorker, ToWorker } from "../../search/parallel/messages.js";
import type { NodeResult } from "../../search/tree/subproblem.js";
import type { WorkerHandle } from "../../search/types.js";
import type { ToRemote } from "../messages.js";
import { type Board, newId, type SharedName } from "../queue/board.js";
import type { Connection } from "../queue/connection.js";
import { Inbox, Outbox, REPORTS, Sequencer } from "../queue/jobs.js";
import { Decoder, Encoder } from "../wire.js";

export interface Lender {
  readonly connection: Connection;
  readonly board: Board;
  shared(name: SharedName): Promise<unknown>;
  /** The thread is of no more use, and is to be closed. */
  failed(thread: LentThread, cause: string): void;
}

/** Leaves out what the solve works out for itself, or will never load. */
function essentials({ steps, seconds, conclusion }: NodeResult): object {
  if (conclusion.end !== "branched") return { steps, seconds, conclusion };
  const { end, split, start, solved = [] } = conclusion;
  const needed = solved.filter(Boolean).length < 2 ? { start: { lp: start.lp } } : {};
  return {
    steps,
    seconds,
    conclusion: { end, split, ...needed, solved: solved.map((child) => child && essentials(child)) },
  };
}

export class LentThread {
  readonly id: string = newId();
  private readonly inbox: Inbox;
  private readonly outbox: Outbox;
  private readonly sequencer = new Sequencer();
  private readonly decoder = new Decoder();
  private readonly encoder = new Encoder();
  private backlog: Promise<void> = Promise.resolve();
  private closed = false;

  constructor(
    private readonly handle: WorkerHandle,
    private readonly lender: Lender,
  ) {
    const { connection, board } = lender;
    this.outbox = new Outbox(connection, board, REPORTS, this.id);
    this.inbox = new Inbox(connection, board, this.id, (envelope) => {
      for (const body of this.sequencer.accept(envelope)) {
        this.backlog = this.backlog.then(() => this.deliver(body)).catch(this.fail);
      }
    });
    handle.onMessage((message) => void this.report(message as FromWorker).catch(this.fail));
    handle.onDeath(this.fail);
  }

  /** To be called at every beat. */
  watch(): void {
    if (this.sequencer.hasLostOne()) this.fail("a job for it was lost");
  }

  async close(): Promise<void> {
    this.closed = true;
    await Promise.all([this.handle.terminate(), this.inbox.close(), this.outbox.close()]);
  }

  private async deliver(body: string): Promise<void> {
    if (!this.closed) this.handle.send(await this.inFull(this.decoder.decode(body) as ToRemote));
  }

  private async inFull(message: ToRemote): Promise<ToWorker> {
    const { lender } = this;
    if (message.type === "root") return { type: "root", root: (await lender.shared("root")) as RootData };
    if (message.type !== "setup") return message;
    const problem = (await lender.shared("problem")) as Problem;
    // No message from a queue may make a worker load code.
    return { type: "setup", setup: { ...message.setup, problem, pluginFiles: undefined } };
  }

  private async report(message: FromWorker): Promise<void> {
    if (this.closed) return;
    const output = message.type === "result" && "conclusion" in message.output && essentials(message.output);
    await this.outbox.send(this.encoder.encode(output ? { ...message, output } : message));
  }

  private readonly fail = (cause: unknown): void => {
    if (!this.closed) this.lender.failed(this, messageOf(cause));
  };
}
