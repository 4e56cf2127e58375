/**
 * A solve or a batch on the queue, under one id: its lease, its workers and the jobs to and from them. When Redis
 * loses it, the solve starts another, so no job of the old one can ever be taken for a new one.
 */
import { setTimeout as sleep } from "node:timers/promises";
import { BEAT_MS, Board, type Identity, newId, type SharedName } from "../queue/board.js";
import { type Connection, tidily } from "../queue/connection.js";
import { type Envelope, Inbox, Outbox, REPORTS, Sequencer } from "../queue/jobs.js";
import { Roll, type RollListener } from "./roll.js";

export interface ListingListener extends RollListener {
  /** In the order sent, and once each. */
  report(thread: string, body: string): void;
  /** Redis has refused a command. */
  trouble(error: unknown): void;
}

/** How long workers are given to leave, so that none writes a key after the last has been removed. */
const FAREWELL_MS = 2 * BEAT_MS;
const FAREWELL_POLL_MS = 20;

export class Listing {
  readonly roll: Roll;
  private readonly board: Board;
  private readonly lines = new Map<string, { readonly outbox: Outbox; readonly sequencer: Sequencer }>();
  private readonly stored = new Set<SharedName>();
  private inbox: Inbox | undefined;
  private closed = false;

  constructor(
    private readonly connection: Connection,
    private readonly identity: Identity,
    private readonly listener: ListingListener,
  ) {
    this.board = new Board(connection, newId());
    this.roll = new Roll(this.board, identity, {
      joined: (thread) => this.openLine(thread),
      left: (thread) => this.closeLine(thread),
      warn: (message) => listener.warn(message),
    });
  }

  async open(): Promise<void> {
    await this.board.announce(this.identity);
    await this.renew();
  }

  /** False if Redis no longer has the lease. */
  async renew(): Promise<boolean> {
    const entries = await this.board.renew();
    if (entries && !this.closed) this.roll.read(entries);
    return entries !== undefined;
  }

  /** To be called at every beat, whether or not Redis answers. */
  watch(): void {
    this.roll.countSilence();
    for (const [thread, { sequencer }] of this.lines) if (sequencer.hasLostOne()) this.roll.drop(thread);
  }

  /** Stores data for all workers, unless that has been done. Jobs that are sent later find it there. */
  share(name: SharedName, encode: () => string): void {
    if (this.stored.has(name)) return;
    this.stored.add(name);
    this.board.share(name, encode()).catch((error) => {
      this.stored.delete(name);
      this.listener.trouble(error);
    });
  }

  send(thread: string, body: string): void {
    const sending = this.lines.get(thread)?.outbox.send(body);
    sending?.catch((error) => {
      if (this.lines.has(thread)) this.listener.trouble(error);
      this.roll.drop(thread);
    });
  }

  /** Takes back all work at once, and then leaves no key behind. */
  async close(): Promise<void> {
    const hasWorkers = this.roll.hasLiveWorkers;
    this.closed = true;
    for (const thread of this.lines.keys()) this.closeLine(thread);
    await tidily(this.connection, this.leave(hasWorkers));
  }

  private async leave(hasWorkers: boolean): Promise<void> {
    const { board } = this;
    await Promise.all([this.inbox?.close(), board.withdraw()]);
    const until = performance.now() + (hasWorkers ? FAREWELL_MS : 0);
    while (performance.now() < until && (await board.attendance()) > 0) await sleep(FAREWELL_POLL_MS);
    await board.sweepLast();
  }

  private openLine(thread: string): void {
    const { connection, board } = this;
    this.inbox ??= new Inbox(connection, board, REPORTS, (envelope) => this.receive(envelope));
    this.lines.set(thread, { outbox: new Outbox(connection, board, thread, thread), sequencer: new Sequencer() });
    this.listener.joined(thread);
  }

  private closeLine(thread: string): void {
    void this.lines.get(thread)?.outbox.close();
    if (this.lines.delete(thread)) this.listener.left(thread);
  }

  private receive(envelope: Envelope): void {
    const due = this.lines.get(envelope.thread)?.sequencer.accept(envelope) ?? [];
    for (const body of due) this.listener.report(envelope.thread, body);
  }
}
