/**
 * Messages as BullMQ jobs. Each remote thread has a queue of its own, and all report to one. A job is complete once it
 * is handed over, so no computation runs under a BullMQ lock, and it is the solve that notices work which is lost.
 */
import type { Queue, QueueBase, QueueOptions, Worker } from "bullmq";
import type { Redis } from "ioredis";
import { BEAT_MS, type Board, KEY_LIFE_MS, LEASE_MS } from "./board.js";
import { type Connection, tidily } from "./connection.js";

export const REPORTS: string = "reports";

/** A job's data. */
export interface Envelope {
  /** The remote thread that it is for, or from. */
  readonly thread: string;
  /** From 0, for each thread and direction. */
  readonly sequence: number;
  readonly body: string;
}

/** BullMQ delivers a job again if the connection broke while it was being fetched. This is how soon. */
const STALL_MS = 2500;
const CONCURRENCY = 16;
/** More jobs than this cannot have overtaken one that is still to come. */
const MAX_EARLY = 1000;
const QUEUE_KEYS = ["wait", "active", "stalled", "id", "marker", "meta", "events"] as const;

function optionsFor({ redis }: Connection, { prefix }: Board): QueueOptions {
  // The check would print its own warning about eviction, once for each queue.
  return { connection: redis, prefix, skipVersionCheck: true };
}

/** BullMQ's keys would otherwise outlive a solve that is killed. */
async function setExpiry({ redis }: Connection, queue: QueueBase, jobIds: readonly string[]): Promise<void> {
  const commands = redis.pipeline();
  for (const name of [...QUEUE_KEYS, ...jobIds]) commands.pexpire(queue.toKey(name), KEY_LIFE_MS);
  await commands.exec();
}

/** The connection reports its own troubles, and a job that they lose is missed by the solve. */
function ignore(): void {}

/** One thread's messages in one direction. */
export class Outbox {
  private readonly queue: Queue<Envelope>;
  private sequence = 0;

  constructor(
    private readonly connection: Connection,
    board: Board,
    name: string,
    private readonly thread: string,
  ) {
    this.queue = new connection.bullmq.Queue<Envelope>(name, {
      ...optionsFor(connection, board),
      skipMetasUpdate: true,
      defaultJobOptions: { removeOnComplete: true, removeOnFail: true },
    });
    this.queue.on("error", ignore);
  }

  /** Rejects if Redis refuses the job, as it does when it is full. */
  async send(body: string): Promise<void> {
    const { thread } = this;
    const sequence = this.sequence++;
    const jobId = `${thread}-${sequence}`;
    await this.queue.add("message", { thread, sequence, body }, { jobId });
    await setExpiry(this.connection, this.queue, [jobId]);
  }

  close(): Promise<void> {
    return tidily(this.connection, this.queue.close());
  }
}

export class Inbox {
  private readonly worker: Worker<Envelope>;
  private readonly copies: Redis[] = [];
  private readonly expiry: NodeJS.Timeout;

  constructor(
    private readonly connection: Connection,
    board: Board,
    name: string,
    receive: (envelope: Envelope) => void,
  ) {
    const keep = (copy: Redis): void => void this.copies.push(copy);
    connection.redis.on("duplicate", keep);
    const worker = new connection.bullmq.Worker<Envelope>(name, async ({ data }) => receive(data), {
      ...optionsFor(connection, board),
      concurrency: CONCURRENCY,
      lockDuration: 2 * STALL_MS,
      stalledInterval: STALL_MS,
      maxStalledCount: 1000,
      runRetryDelay: STALL_MS,
    });
    connection.redis.off("duplicate", keep);
    worker.on("error", ignore);
    this.worker = worker;
    this.expiry = setInterval(() => setExpiry(connection, worker, []).catch(ignore), STALL_MS);
  }

  close(): Promise<void> {
    clearInterval(this.expiry);
    // A BullMQ worker that is closed during an outage makes its connection once more, and nothing would end that.
    for (const copy of this.copies) copy.on("connecting", () => copy.disconnect());
    return tidily(this.connection, this.worker.close(true));
  }
}

/** Gives one thread's messages in the order sent, each once, however their jobs arrive. */
export class Sequencer {
  private next = 0;
  private waitedMs = 0;
  private readonly early = new Map<number, string>();

  /** To be asked at every beat. True once later messages have waited a whole lease for one that is missing. */
  hasLostOne(): boolean {
    this.waitedMs = this.early.size > 0 ? this.waitedMs + BEAT_MS : 0;
    return this.waitedMs > LEASE_MS;
  }

  /** The messages that are now due. */
  accept({ sequence, body }: Envelope): string[] {
    const expected = Number.isInteger(sequence) && sequence >= this.next && sequence < this.next + MAX_EARLY;
    if (expected && !this.early.has(sequence)) this.early.set(sequence, body);
    const due: string[] = [];
    for (; this.early.has(this.next); this.early.delete(this.next++)) due.push(this.early.get(this.next) as string);
    if (due.length > 0) this.waitedMs = 0;
    return due;
  }
}
