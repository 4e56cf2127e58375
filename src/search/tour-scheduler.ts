/**
 * Shares one thread between the tour search and the LP. Unless a time limit is tight, that is done by counted work, so
 * that a seed repeats the run.
 */
import type { RunControl } from "../common/run-control.js";
import type { Stopwatch } from "../common/stopwatch.js";
import type { CostOracle } from "../problem/problem.js";
import { Deadline } from "../tour/deadline.js";
import type { Migration } from "../tour/genetic/migration.js";
import { createTourSearch, LARGE_SIZE } from "../tour/tour-search.js";
import type { TourGuide, TourSearch } from "../tour/types.js";
import type { Incumbent } from "./tree/incumbent.js";
import type { Phase } from "./types.js";

/** Steps for each unit of LP work: many until one genetic run is over, and few after, when the tour is likely optimal. */
const EAGER_SHARE = 2;
const LATE_SHARE = 0.3;
/** Up to this size the LP usually finds the optimal tour by itself. */
const SMALL = 300;
/**
 * A genetic run is best left until the LP's last guide, or is not needed at all. So the first steps that are due are
 * not taken: so many, and so many more for each vertex of an instance that is not small.
 */
const DELAY = 30;
const DELAY_PER_VERTEX = 1;
/** Up to this size following a guide costs as much as a round of cuts, so only the final one is followed. */
const TINY = 120;
/** A sparse graph may have no tour, so the wait for a first one is limited. */
const MAX_FIRST_STEPS = 300;
/** After the search was told to stop, it may go on for so long to reach a local optimum, or to find any tour at all. */
const OVERTIME_MS = { descent: 50, anyTour: 200 } as const;
/** A limit is tight if the first genetic run would take more than this share of it. A proof in time is then unlikely. */
const TIGHT_SHARE = 0.1;
/** The share of a tight limit that the tour gets before the LP starts. */
const HEAD_START_SHARE = 0.7;
/** If that run would take this many times the limit, an LP would add little to the first bound, and the tour gets it all. */
const HOPELESS_SHARE = 2;
/** From this size the usual population seldom finds the optimum, so a larger one is worth the time that is left. */
const FILLING_SIZE = 2000;

export interface TourSchedulerOptions {
  /** On the clock of `performance.now()`. By default that of the `RunControl`. */
  readonly deadline?: number;
  /** No LP wants any of the time. */
  readonly isAlone?: boolean;
  readonly migration?: Migration;
}

export class TourScheduler {
  private readonly search: TourSearch;
  private readonly deadline: Deadline;
  private paidWork = 0;
  private credit: number;
  private stoppedAt: number | undefined;
  private descentSeconds = 0;
  /** The search is eager until it has ended this many genetic runs. */
  private wantedRuns = 1;

  constructor(
    private readonly oracle: CostOracle,
    seed: number,
    private readonly incumbent: Incumbent,
    private readonly control: RunControl,
    private readonly stopwatch: Stopwatch<Phase>,
    {
      deadline = performance.now() + 1000 * control.secondsLeft,
      isAlone = false,
      migration,
    }: TourSchedulerOptions = {},
  ) {
    this.credit = -DELAY - (oracle.size > SMALL ? DELAY_PER_VERTEX * oracle.size : 0);
    this.deadline = new Deadline(deadline);
    const fillsTime = isAlone || oracle.size >= FILLING_SIZE;
    this.search = createTourSearch(oracle, seed, { deadline: this.deadline, fillsTime, migration });
    incumbent.onImprovement(({ order }, source) => {
      if (source !== "heuristic" || this.search.best?.length !== incumbent.length) this.search.offer(order);
    });
  }

  get geneticRuns(): number {
    return this.search.geneticRuns;
  }

  /** Whether more searching is likely to find a shorter tour. */
  get isPromising(): boolean {
    return this.geneticRuns < this.wantedRuns || this.oracle.size >= LARGE_SIZE;
  }

  /** Reaches a local optimum. If the time is up it goes on for a moment, so that there is a tour to return. */
  async findFirst(): Promise<void> {
    const { search, incumbent } = this;
    const startedAt = performance.now();
    while (!search.hasDescended) {
      const overtime = this.overtime();
      if (overtime > OVERTIME_MS.anyTour && !incumbent.tour) this.take(() => search.improvise());
      if (overtime > OVERTIME_MS.descent && incumbent.tour) return;
      if (overtime > OVERTIME_MS.anyTour && search.hasTried) return;
      await this.step();
    }
    this.descentSeconds = (performance.now() - startedAt) / 1000;
    if (this.oracle.size > SMALL) await this.findAny();
  }

  /** On a sparse graph, the first local optimum may not be a true tour. */
  async findAny(): Promise<void> {
    for (let steps = 0; steps < MAX_FIRST_STEPS && !this.incumbent.tour && this.geneticRuns === 0; steps++) {
      if (this.overtime() > OVERTIME_MS.anyTour) return;
      await this.step();
    }
  }

  /** Under a tight limit, fits the first genetic runs into a share of the time, before the LP takes any. */
  async takeHeadStart(): Promise<void> {
    const { search, control, deadline } = this;
    const runShare = (this.descentSeconds * search.firstPopulation) / control.secondsLeft;
    if (!(runShare > TIGHT_SHARE)) return;
    if (runShare > HOPELESS_SHARE && this.oracle.size > TINY) {
      while (!control.shouldStop()) await this.step();
      return;
    }
    const end = deadline.time;
    deadline.time = performance.now() + 1000 * HEAD_START_SHARE * control.secondsLeft;
    await this.run(Infinity);
    // The first population is sized for a search that has the LP's help.
    if (this.oracle.size > TINY && performance.now() < deadline.time) await this.run(Infinity);
    deadline.time = end;
  }

  wantsGuide(isFinal: boolean): boolean {
    return isFinal || this.oracle.size > TINY;
  }

  guide(guide: TourGuide): void {
    if (guide.isFinal) this.wantedRuns = this.geneticRuns + 1;
    this.search.guide(guide);
  }

  /** Rounding the LP's point is the cheapest way to a good tour, so it is done at once. */
  async follow(guide: TourGuide): Promise<void> {
    this.guide(guide);
    await this.run(this.oracle.size / 100);
    if (!guide.isFinal || this.oracle.size <= SMALL || this.geneticRuns > 0) return;
    // The root is about to branch, and the size of the tree depends on the tour.
    await this.run(Infinity);
    this.credit = 0;
  }

  /** Rounds the point of a subproblem to a tour, and does no other search. */
  async round(guide: TourGuide): Promise<void> {
    this.guide(guide);
    while (this.search.isFollowing && !this.control.shouldStop()) await this.step();
  }

  /** Takes the steps that are due now that the LP has done `work` in all. */
  async keepUp(work: number): Promise<void> {
    this.credit +=
      (work - this.paidWork) * (this.geneticRuns < this.wantedRuns ? EAGER_SHARE : LATE_SHARE / this.geneticRuns);
    this.skip(work);
    const steps = Math.max(0, Math.floor(this.credit));
    this.credit -= steps;
    await this.run(steps);
  }

  /** Lets work pass unmatched, while another thread does the searching. */
  skip(work: number): void {
    this.paidWork = work;
  }

  async step(): Promise<void> {
    this.take(() => this.search.step());
    await this.control.yieldIfDue();
  }

  /** Takes up to so many steps, but none past the end of a genetic run. */
  async run(steps: number): Promise<void> {
    const { geneticRuns } = this;
    for (let step = 0; step < steps && this.geneticRuns === geneticRuns && !this.control.shouldStop(); step++) {
      await this.step();
    }
  }

  /** Milliseconds since the search was first seen to have been stopped. */
  private overtime(): number {
    if (this.control.shouldStop()) this.stoppedAt ??= performance.now();
    return this.stoppedAt === undefined ? 0 : performance.now() - this.stoppedAt;
  }

  private take(work: () => void): void {
    const { search, incumbent, stopwatch } = this;
    const phase = stopwatch.enter("tour");
    work();
    if (search.best && search.best.length < incumbent.length) incumbent.offer(search.best.order, "heuristic");
    stopwatch.enter(phase);
  }
}
