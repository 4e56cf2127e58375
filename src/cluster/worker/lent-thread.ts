/** One of a worker's threads, lent to one solve or batch: its line to there, and its duty. */
import { messageOf } from "../../common/errors.js";
import { type Board, newId } from "../queue/board.js";
import type { Connection } from "../queue/connection.js";
import { Inbox, Outbox, REPORTS, Sequencer } from "../queue/jobs.js";
import type { Duty, Line } from "./duty.js";

export interface Lender {
  readonly connection: Connection;
  readonly board: Board;
  startDuty(line: Line): Duty;
  /** The thread is of no more use, and is to be closed. */
  failed(thread: LentThread, cause: string): void;
}

export class LentThread implements Line {
  readonly id: string = newId();
  private readonly inbox: Inbox;
  private readonly outbox: Outbox;
  private readonly duty: Duty;
  private readonly sequencer = new Sequencer();
  private backlog: Promise<void> = Promise.resolve();
  private closed = false;

  constructor(private readonly lender: Lender) {
    const { connection, board } = lender;
    this.duty = lender.startDuty(this);
    this.outbox = new Outbox(connection, board, REPORTS, this.id);
    this.inbox = new Inbox(connection, board, this.id, (envelope) => {
      for (const body of this.sequencer.accept(envelope)) {
        this.backlog = this.backlog.then(() => (this.closed ? undefined : this.duty.receive(body))).catch(this.fail);
      }
    });
  }

  /** To be called at every beat. */
  watch(): void {
    if (this.sequencer.hasLostOne()) this.fail("a job for it was lost");
  }

  async close(): Promise<void> {
    this.closed = true;
    await Promise.all([this.duty.close(), this.inbox.close(), this.outbox.close()]);
  }

  send(body: string): void {
    if (!this.closed) this.outbox.send(body).catch(this.fail);
  }

  readonly fail = (cause: unknown): void => {
    if (!this.closed) this.lender.failed(this, messageOf(cause));
  };
}
