/** Runs a batch: reads instances while there is room, and hands their answers on in the order of the input. */
import { Condition } from "../common/condition.js";
import type { Answer, BatchSettings } from "./job.js";
import type { OpenRemote } from "./remote.js";
import { Schedule } from "./schedule.js";
import type { Source } from "./source.js";
import type { BatchThreads } from "./threads.js";

/** Answers wait for a slow one before them. Past this much, about 20,000 of them, no more instances are read. */
const MAX_HELD_BYTES = 2 ** 26;
const BYTES_BESIDE_THE_LINE = 1000;
/** Every change is notified, so this only bounds a sleep. */
const SLEEP_MS = 60_000;

export interface Arrival {
  readonly source: Source;
  /** The share of the input that has been read with it, where its size is known. */
  readonly progress?: number;
}

export interface Delivery extends Omit<Arrival, "source"> {
  readonly answer: Answer;
  readonly isRemote: boolean;
}

export interface Batch {
  readonly arrivals: AsyncIterable<Arrival>;
  readonly settings: BatchSettings;
  readonly threads: BatchThreads;
  readonly openRemote?: OpenRemote;
  /** After an abort no answer is delivered, so none is ever that of an interrupted search. */
  readonly signal: AbortSignal;
  /** The next waits for its promise. */
  deliver(delivery: Delivery): void | Promise<void>;
  warn(message: string): void;
}

const weightOf = ({ line }: Answer): number => line.length + BYTES_BESIDE_THE_LINE;

export async function runBatch({
  arrivals,
  settings,
  threads,
  openRemote,
  signal,
  deliver,
  warn,
}: Batch): Promise<void> {
  const [room, news] = [new Condition(), new Condition()];
  const progresses = new Map<number, number | undefined>();
  const held = new Map<number, Omit<Delivery, "progress">>();
  const failures: unknown[] = [];
  let heldBytes = 0;
  let isRead = false;
  let isOver = false;

  const fail = (error: unknown): void => {
    failures.push(error);
    news.notify();
  };
  const schedule = new Schedule(threads, {
    onAnswer(id, answer, isRemote): void {
      held.set(id, { answer, isRemote });
      heldBytes += weightOf(answer);
      news.notify();
    },
    onRoom: () => room.notify(),
    onFatal: fail,
  });

  async function read(): Promise<void> {
    let id = 0;
    for await (const { source, progress } of arrivals) {
      if (isOver) return;
      progresses.set(id, progress);
      schedule.add(id++, { source, settings });
      while (!isOver && !(schedule.hasRoom && heldBytes < MAX_HELD_BYTES)) await room.wait(SLEEP_MS);
    }
    isRead = true;
    news.notify();
  }

  async function write(): Promise<void> {
    for (let id = 0; !signal.aborted && !(isRead && progresses.size === 0); ) {
      if (failures.length > 0) throw failures[0];
      const next = held.get(id);
      if (!next) {
        await news.wait(SLEEP_MS);
        continue;
      }
      await deliver({ ...next, progress: progresses.get(id) });
      held.delete(id);
      progresses.delete(id++);
      heldBytes -= weightOf(next.answer);
      room.notify();
    }
  }

  const remote = await openRemote?.(schedule, warn);
  signal.addEventListener("abort", () => news.notify(), { once: true });
  try {
    // It is not awaited, since it may be waiting for standard input when the batch is interrupted.
    read().catch(fail);
    await write();
  } finally {
    isOver = true;
    room.notify();
    schedule.close();
    await remote?.close();
  }
}
