/**
 * Decides, round by round, which separators run and when cutting is over. Time follows yield: a separator whose cuts
 * are seldom chosen is skipped for some rounds, and cutting ends when the bound tails off. No clock is read for this.
 */
import type { FractionalPoint } from "../../cuts/point.js";
import type { Batch, Cutter, Relaxation, Round } from "../../relaxation/relaxation.js";
import type { IdleWorkers, PendingSubtask } from "../tasks.js";
import { type CutSource, cutsPerRound, MIN_SUBTOUR_VIOLATION, MIN_VIOLATION } from "./cut-sources.js";
import { type FoundCut, RoundCuts, toBatches } from "./round-cuts.js";
import type { Patience, Stage } from "./stages.js";

/** Without a tour to measure against, the gap is taken as this share of the bound. */
const ASSUMED_GAP = 0.01;
/** Even a source that found nothing is asked again after this many rounds, since the point has changed by then. */
const MAX_DELAY = 16;
/** The share of a round's cuts for which a family's `rest` is stated. */
const RATED_SHARE = 0.5;
/** Added to each share, so that a family with a short rest is soon asked again after a blank. */
const LEAST_SHARE = 0.02;
/** The LP's value is on a plateau if so many rounds have closed no more than this share of the gap. */
const PLATEAU_ROUNDS = 2;
const PLATEAU_SHARE = 1e-6;
/** A found cut is kept at this share of the violation that was asked for, which allows for rounding. */
const KEPT_VIOLATION = 0.5;
/** The LP's values are exact to about this. */
const INTEGRALITY = 1e-6;
/** Tolerant separators run while no subtour constraint is violated by more than this. */
const TOLERATED_VIOLATION = 0.7;
/** With fewer candidates than this, delayed separators run too. */
const TOO_FEW = 3;
/** Below this size a separator is done about as soon as a worker could have answered. */
const SHARED_ROUND_SIZE = 300;
/** So many pivots take about as long as a family that runs beside the LP. */
const LONG_SOLVE = 1000;

export function isIntegral({ value }: FractionalPoint): boolean {
  return value.every((x) => x > 1 - INTEGRALITY || x < INTEGRALITY);
}

export class Schedule implements Cutter {
  /** Whether the latest round ended the cutting for its slow progress, rather than for want of cuts. */
  tailedOff = false;
  private stage!: Stage;
  private patience!: Patience;
  /** This stage's sources, but for that of subtours. */
  private takingPart: readonly CutSource[] = [];
  /** The LP's value at each round of this stage in which more than subtours were separated. */
  private history: number[] = [];
  /** The rounds that a source is still to be skipped. */
  private readonly delay = new Map<CutSource, number>();
  private readonly pending = new Map<CutSource, PendingSubtask<"separation">>();
  private readonly tightening: CutSource | undefined;

  /** `sources[0]` separates subtours. With `lazySubtours`, it looks at integer points only. */
  constructor(
    private readonly relaxation: Relaxation,
    readonly sources: readonly CutSource[],
    private readonly lazySubtours: boolean,
    private readonly idleWorkers: IdleWorkers | undefined,
  ) {
    this.tightening = sources.findLast((source) => source.statistics.name === "tighten");
  }

  begin(stage: Stage): void {
    this.stage = stage;
    const sources = this.sources.slice(1, stage.sources);
    const names = sources.map(({ statistics }) => statistics.name);
    this.takingPart = sources.filter(({ supersededBy }) => !supersededBy || !names.includes(supersededBy));
    this.history = [];
    this.tailedOff = false;
  }

  async next({ support, objective, pivots }: Round): Promise<readonly Batch[]> {
    const integral = isIntegral(support.point);
    if (this.lazySubtours && !integral) return [];
    const candidates = new RoundCuts(this.relaxation, support);
    const { control } = this.relaxation;
    const found = await this.sources[0].find(support);
    if (control.shouldStop()) return [];
    candidates.add(this.sources[0], found, KEPT_VIOLATION * MIN_SUBTOUR_VIOLATION, false);
    const subtours = candidates.count;
    this.patience = (support.isRough && this.stage.ifRough) || this.stage;
    const { minProgress, urgentProgress, leavesSubtours = support.isRough } = this.patience;
    const isTolerable = !integral && candidates.worst < TOLERATED_VIOLATION;
    const goesOn = isTolerable && !this.isSlowerThan(minProgress, objective);
    const strongest = this.sources[this.stage.sources - 1];
    if (goesOn && this.isSlowerThan(urgentProgress, objective))
      this.delay.set(strongest, Math.min(1, this.delay.get(strongest) ?? 0));
    const ends = !goesOn && (subtours === 0 || (isTolerable && leavesSubtours));
    this.tailedOff = ends && !integral;
    if (ends) return [];

    const usable = this.takingPart.filter(({ tolerant }) => tolerant || (subtours === 0 && !support.isRough));
    const ran = await this.runSources(goesOn ? usable : [], candidates, pivots);
    if (control.shouldStop()) return [];
    if (goesOn && usable.length > 0) this.history.push(objective);
    const chosen = candidates.choose(Math.max(cutsPerRound(support.point.size), subtours));
    for (const source of ran) this.setDelay(source, chosen);
    return toBatches(chosen, this.sources);
  }

  private isSlowerThan(progress: number, objective: number): boolean {
    const { history } = this;
    const { window, plateau } = this.patience;
    if (history.length < window) return false;
    const { upperBound } = this.relaxation.nodeBound;
    const gap = Math.max(0, upperBound < Infinity ? upperBound - 1 - objective : ASSUMED_GAP * Math.abs(objective));
    const gain = (rounds: number): number => objective - (history[history.length - rounds] ?? -Infinity);
    const onPlateau = gain(Math.min(PLATEAU_ROUNDS, window)) <= PLATEAU_SHARE * gap;
    return gain(onPlateau ? plateau : window) <= progress * gap;
  }

  /** Runs the sources that are due, and the others too while there is next to nothing to add. Returns those that ran. */
  private async runSources(usable: readonly CutSource[], candidates: RoundCuts, pivots: number): Promise<CutSource[]> {
    const { control } = this.relaxation;
    const { point } = candidates.support;
    const ran: CutSource[] = [];
    const run = async (source: CutSource): Promise<void> => {
      await control.yieldIfDue();
      if (control.shouldStop()) return;
      const found = (await this.pending.get(source)?.output()) ?? (await source.find(candidates.support));
      this.pending.delete(source);
      if (control.shouldStop()) return;
      const tighten = this.tightening !== undefined && source !== this.tightening;
      candidates.add(source, found, KEPT_VIOLATION * MIN_VIOLATION, tighten);
      ran.push(source);
    };

    // What a worker has found while the LP was solved.
    const answered = usable.filter((source) => this.pending.get(source)?.done);
    const due = usable.filter((source) => this.countDown(source) && !answered.includes(source));
    const shared = point.size >= SHARED_ROUND_SIZE ? this.delegate(due, "beside-separation", point) : [];
    // Unless the LP takes long, a worker that ran a family beside it would miss the next round.
    const besideLp = point.size < SHARED_ROUND_SIZE || pivots >= LONG_SOLVE ? usable : due;
    this.delegate(besideLp, "beside-lp", point);
    candidates.addFromPool();
    for (const source of answered) await run(source);
    // A worker that shares this round will be free for the next LP in a moment.
    const own = due.filter(({ delegated }) => delegated !== "beside-lp" || shared.length === 0);
    for (const source of own) if (!this.pending.has(source)) await run(source);
    for (const source of shared) await run(source);
    if (shared.length > 0) this.delegate(besideLp, "beside-lp", point);

    for (const source of [...usable].sort((a, b) => a.rest - b.rest)) {
      if (candidates.count < TOO_FEW && (this.pending.has(source) || !ran.includes(source))) await run(source);
    }
    return ran;
  }

  /** True if the source's delay is over. */
  private countDown(source: CutSource): boolean {
    const delay = this.delay.get(source) ?? 0;
    this.delay.set(source, delay - 1);
    return delay <= 0;
  }

  /** Offers idle workers the sources that are delegated in this way. Returns those that were taken. */
  private delegate(sources: readonly CutSource[], way: CutSource["delegated"], point: FractionalPoint): CutSource[] {
    const taken: CutSource[] = [];
    for (const source of sources) {
      if (source.delegated !== way || this.pending.has(source)) continue;
      const subtask = this.idleWorkers?.submit("separation", { source: source.statistics.name, point });
      if (!subtask) continue;
      this.pending.set(source, subtask);
      taken.push(source);
    }
    return taken;
  }

  /** The smaller a source's share of the chosen cuts, the longer it is skipped. */
  private setDelay(source: CutSource, chosen: readonly FoundCut[]): void {
    const share = chosen.filter((candidate) => candidate.source === source).length / Math.max(1, chosen.length);
    this.delay.set(source, Math.min(MAX_DELAY, Math.floor((RATED_SHARE * source.rest) / (share + LEAST_SHARE))));
  }
}
