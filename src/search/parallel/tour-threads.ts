/** Threads that do nothing but look for tours, and the search's end of the line to them. They form a ring for migrants. */
import { messageOf } from "../../common/errors.js";
import { RunControl } from "../../common/run-control.js";
import { createCostOracle } from "../../problem/cost-oracle.js";
import type { Problem } from "../../problem/problem.js";
import { type Migrants, Migration } from "../../tour/genetic/migration.js";
import { phaseStopwatch } from "../statistics.js";
import { TourScheduler } from "../tour-scheduler.js";
import { Incumbent } from "../tree/incumbent.js";
import type { Platform, WorkerHandle } from "../types.js";
import type { FromWorker, ToWorker } from "./messages.js";

export interface TourThreadSetup {
  readonly type: "tours-only";
  readonly problem: Problem;
  readonly seed: number;
  /** On the clock of `Date.now()`. */
  readonly deadline: number;
}

export interface MigrantsMessage {
  readonly type: "migrants";
  readonly migrants: Migrants;
}

export class TourThreads {
  /** For the search on this thread. */
  readonly migration: Migration = new Migration((migrants) => this.passOn(migrants, undefined));
  private readonly handles = new Set<WorkerHandle>();
  private readonly spent = new Map<WorkerHandle, number>();

  constructor(
    private readonly incumbent: Incumbent,
    private readonly warn: (message: string) => void,
  ) {
    incumbent.onImprovement(({ order }) => {
      for (const handle of this.handles) handle.send({ type: "tour", order });
    });
  }

  /** Summed over the threads, as of their latest messages. */
  get seconds(): number {
    return [...this.spent.values()].reduce((sum, seconds) => sum + seconds, 0);
  }

  start(platform: Platform, count: number, setup: Omit<TourThreadSetup, "type">): void {
    for (let thread = 1; thread <= count && platform.startWorker; thread++) {
      try {
        this.add(platform.startWorker(), { type: "tours-only", ...setup, seed: setup.seed + thread });
      } catch (error) {
        this.warn(`a worker thread could not start, and the search goes on without it: ${messageOf(error)}`);
      }
    }
  }

  async shutDown(): Promise<void> {
    const stopping = [...this.handles];
    this.handles.clear();
    await Promise.all(stopping.map((handle) => handle.terminate()));
  }

  private passOn(migrants: Migrants, from: WorkerHandle | undefined): void {
    const ring = [...this.handles];
    const next = ring[from ? ring.indexOf(from) + 1 : 0];
    if (next) next.send({ type: "migrants", migrants });
    else if (from) this.migration.receive(migrants);
  }

  private add(handle: WorkerHandle, setup: TourThreadSetup): void {
    const { handles, incumbent } = this;
    handles.add(handle);
    handle.onMessage((received) => {
      const message = received as FromWorker | MigrantsMessage;
      if (handles.has(handle) && message.type === "migrants") this.passOn(message.migrants, handle);
      if (!handles.has(handle) || message.type !== "tour") return;
      this.spent.set(handle, message.seconds ?? 0);
      incumbent.offer(message.order, "heuristic");
    });
    handle.onDeath((cause) => {
      if (handles.delete(handle)) this.warn(`a worker thread died, and the search goes on without it: ${cause}`);
    });
    handle.send(setup);
    if (incumbent.tour) handle.send({ type: "tour", order: incumbent.tour.order });
  }
}

/** A thread's side. It searches until it is terminated. */
export class TourThread {
  private readonly incumbent: Incumbent;
  private readonly migration: Migration;
  private readonly tours: TourScheduler;

  constructor({ problem, seed, deadline }: TourThreadSetup, reply: (message: FromWorker | MigrantsMessage) => void) {
    const oracle = createCostOracle(problem);
    const stopwatch = phaseStopwatch();
    this.incumbent = new Incumbent(oracle);
    this.incumbent.onImprovement(
      ({ order }, source) => source !== "initial" && reply({ type: "tour", order, seconds: stopwatch.seconds.tour }),
    );
    this.migration = new Migration((migrants) => reply({ type: "migrants", migrants }));
    const options = { deadline: performance.now() + deadline - Date.now(), isAlone: true, migration: this.migration };
    this.tours = new TourScheduler(oracle, seed, this.incumbent, new RunControl(), stopwatch, options);
  }

  receive(message: ToWorker | MigrantsMessage): void {
    if (message.type === "tour") this.incumbent.offer(message.order, "initial");
    else if (message.type === "migrants") this.migration.receive(message.migrants);
  }

  async run(): Promise<never> {
    for (;;) await this.tours.step();
  }
}
