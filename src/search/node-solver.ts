/** Solves one node of the tree at a time: cuts until the bound tails off, then closes it or chooses how to branch. */
import { seededRandom } from "../common/random.js";
import type { Stopwatch } from "../common/stopwatch.js";
import type { Inequality } from "../cuts/inequality.js";
import { Support } from "../cuts/support.js";
import { isBranching } from "../relaxation/core-lp.js";
import { type Constraint, degreeDuals } from "../relaxation/duals.js";
import { FIXED } from "../relaxation/edge-table.js";
import { cheapestEdges } from "../relaxation/first-core.js";
import type { Cutter, LoopEnd, Relaxation, Round } from "../relaxation/relaxation.js";
import { adoptRoot, type RootData } from "../relaxation/root-data.js";
import type { TourGuide } from "../tour/types.js";
import { StrongBranching } from "./branching/strong-branching.js";
import { tryBranchings } from "./branching/trials.js";
import type { Decision } from "./events.js";
import { cutSources, type SourceOptions } from "./separation/cut-sources.js";
import { isIntegral, Schedule } from "./separation/schedule.js";
import { startAlongLines } from "./separation/spanning-tree-cuts.js";
import { patientStage, rootStage, type Stage, sparedSubproblems, subproblemStage } from "./separation/stages.js";
import type { Statistics } from "./statistics.js";
import type { Gains, IdleWorkers, Tasks } from "./tasks.js";
import { type Incumbent, walkPoint } from "./tree/incumbent.js";
import {
  type Conclusion,
  edgeStatesOf,
  type NodeResult,
  type Subproblem,
  setConstraints,
  setEdgeStates,
  type WarmStart,
} from "./tree/subproblem.js";
import type { Phase } from "./types.js";

export interface NodeSolverOptions extends SourceOptions {
  readonly incumbent: Incumbent;
  readonly stopwatch: Stopwatch<Phase>;
  readonly seed: number;
  readonly idleWorkers?: IdleWorkers;
  /** Branch on edges alone, which people follow more easily. */
  readonly edgesOnly?: boolean;
  /** Let a small instance try first without the dear families. */
  readonly sparing?: boolean;
  /** Let a large LP be solved roughly between its rounds of cuts. */
  readonly roughRounds?: boolean;
  /** Runs before each round of separation. */
  readonly betweenRounds?: () => Promise<void>;
  /** May ask for the root's LP solution each time that a family of cuts has done its work. */
  readonly guideTours?: (guide: () => TourGuide | undefined, isFinal: boolean) => Promise<void>;
  /** Is given the LP solution of a subproblem now and then, to make a tour of it. */
  readonly roundToTour?: (guide: TourGuide) => Promise<void>;
}

const GUIDE_EDGES_PER_VERTEX = 6;
/** Between rough rounds, a new guide is due when the gap has shrunk by this factor. */
const GUIDING_SHRINKAGE = 0.6;
/** Rounding costs a few percent of a subproblem, so the next one waits until their number has grown by this factor. */
const ROUNDING_GROWTH = 1.1;
/** Up to this size the tree soon comes upon the optimal tour by itself. */
const UNROUNDED_SIZE = 300;

export class NodeSolver {
  private readonly branching: StrongBranching;
  private pointIsTour = false;
  /** The root's gap when the tour search was last guided. */
  private guidedGap = Infinity;
  /** The subproblems that are still to be solved without the dear families. */
  private spared = 0;
  /** How many subproblems were left open by their cuts, and which of them is rounded next. */
  private leftOpen = 0;
  private nextRounded = 1;

  private constructor(
    private readonly relaxation: Relaxation,
    private readonly schedule: Schedule,
    private readonly options: NodeSolverOptions,
  ) {
    this.branching = new StrongBranching(relaxation, !options.edgesOnly);
  }

  static async create(relaxation: Relaxation, options: NodeSolverOptions): Promise<NodeSolver> {
    const { seed, cuts, plugins = [] } = options;
    const sources = cutSources(relaxation, seededRandom(seed), options);
    const lazySubtours = cuts.length === 0 && plugins.length === 0;
    const schedule = new Schedule(relaxation, sources, lazySubtours, options.idleWorkers);
    return new NodeSolver(relaxation, schedule, options);
  }

  get statistics(): Statistics {
    const separators = this.schedule.sources.map((source) => source.statistics);
    return { separators, phases: this.options.stopwatch.seconds };
  }

  get work(): number {
    return this.relaxation.work;
  }

  /** Brings the families of cuts in one at a time, and notes the bound that each reaches. The relaxation is prepared. */
  async solveRoot(firstCuts?: readonly Constraint[]): Promise<NodeResult> {
    const { control, nodeBound, oracle } = this.relaxation;
    const { sources } = this.schedule;
    if (!control.shouldStop()) await this.startRoot(firstCuts);
    let end: LoopEnd = "stopped";
    for (let count = 1; count <= sources.length; count++) {
      end = await this.cutRoot(rootStage(count, sources.length, oracle.size));
      if (end === "closed" || end === "stopped") break;
      if (!this.options.sparing || count !== this.cheapSources) continue;
      this.spared = sparedSubproblems(oracle.size, nodeBound.value, nodeBound.upperBound);
      if (this.spared > 0) return this.conclude(end, [], this.options.idleWorkers);
    }
    const mayCutOn = this.schedule.tailedOff && !this.relaxation.lp.isRough;
    if (!mayCutOn) return this.conclude(end, [], this.options.idleWorkers);
    // No worker helps yet: it would get the root's table of edges, which more cutting may change.
    const result = await this.conclude(end, [], undefined);
    const stage = this.stageBeforeBranching(result.conclusion);
    return stage ? this.conclude(await this.cutRoot(stage), [], this.options.idleWorkers) : result;
  }

  async solve({ decisions, start, lowerBound }: Subproblem): Promise<NodeResult> {
    this.options.stopwatch.enter("lp");
    this.relaxation.openSubproblem(lowerBound);
    await this.load(start, decisions);
    const sources = this.spared-- > 0 ? this.cheapSources : this.schedule.sources.length;
    const end = await this.cut(subproblemStage(sources, this.relaxation.oracle.size));
    if (end !== "closed" && end !== "stopped") await this.roundIfDue();
    return this.conclude(end, decisions, this.options.idleWorkers);
  }

  /** For a worker, which has not solved the root itself. */
  adoptRoot(root: RootData): void {
    adoptRoot(this.relaxation, root);
  }

  adoptCuts(cuts: readonly Inequality[]): void {
    for (const cut of cuts) this.relaxation.pool.addUsed(cut);
  }

  async separate({ source, point }: Tasks["separation"]["input"]): Promise<readonly Inequality[]> {
    this.options.stopwatch.enter("separation");
    const own = this.schedule.sources.find(({ statistics }) => statistics.name === source);
    const found = (await own?.find(new Support(point))) ?? [];
    this.options.stopwatch.enter(undefined);
    return found;
  }

  async tryBranchings({ start, decisions, branchings, pivots, objective }: Tasks["trials"]["input"]): Promise<Gains[]> {
    this.options.stopwatch.enter("branching");
    await this.load(start, decisions);
    const gains = await tryBranchings(this.relaxation, branchings, pivots, objective);
    this.options.stopwatch.enter(undefined);
    return gains;
  }

  /** How many sources come before the dear families. */
  private get cheapSources(): number {
    return this.schedule.sources.findLastIndex(({ dear }) => !dear) + 1;
  }

  private async startRoot(firstCuts: readonly Constraint[] | undefined): Promise<void> {
    const { relaxation } = this;
    const tour = this.options.incumbent.tour?.order;
    const mayAddCuts = !this.options.edgesOnly && this.options.cuts.length > 0;
    if (!(mayAddCuts && (await startAlongLines(relaxation, tour)))) await relaxation.start(tour, firstCuts);
  }

  private async cutRoot(stage: Stage): Promise<LoopEnd> {
    const { incumbent, guideTours } = this.options;
    const end = await this.cut(stage);
    const { statistics } = this.schedule.sources[stage.sources - 1];
    statistics.rootBound = Math.min(this.relaxation.nodeBound.value, incumbent.length);
    const isFinal = stage.sources === this.schedule.sources.length;
    if (end !== "closed" && end !== "stopped") await guideTours?.(() => this.tourGuide(isFinal), isFinal);
    return end;
  }

  /** More cutting for the root, if that looks better than the branching it has found. */
  private stageBeforeBranching(conclusion: Conclusion): Stage | undefined {
    const { round, nodeBound, oracle } = this.relaxation;
    if (conclusion.end !== "branched" || !round) return undefined;
    const gains = conclusion.split.estimates.map((estimate) => estimate - round.objective);
    return patientStage(this.schedule.sources.length, oracle.size, gains, nodeBound.upperBound - round.objective);
  }

  private async load(start: WarmStart, decisions: readonly Decision[]): Promise<void> {
    const { lp, table, oracle } = this.relaxation;
    setEdgeStates(table, start.edgeStates, decisions);
    await lp.load(start.lp);
    lp.addConstraints(setConstraints(decisions, oracle.size).slice(start.lp.constraints.filter(isBranching).length));
  }

  /** Runs the loop through one stage, and takes any tour that the LP comes upon. */
  private async cut(stage: Stage): Promise<LoopEnd> {
    const { incumbent, betweenRounds } = this.options;
    const cutter: Cutter = {
      takesRoughPoints: stage.ifRough !== undefined && this.options.roughRounds,
      next: async (round) => {
        const { point } = round.support;
        this.pointIsTour = isIntegral(point) && incumbent.offer(walkPoint(point), "lp") !== null;
        if (this.pointIsTour) return [];
        if (round.support.isRough) await this.findToursNear(round);
        await betweenRounds?.();
        return this.relaxation.nodeBound.closed ? [] : this.schedule.next(round);
      },
    };
    this.pointIsTour = false;
    this.schedule.begin(stage);
    return this.relaxation.run(cutter);
  }

  /** A rough point is never quite a tour, and a rough root takes too long for the tours to wait for its end. */
  private async findToursNear({ support, objective }: Round): Promise<void> {
    const { incumbent, guideTours } = this.options;
    incumbent.offer(walkPoint(support.point), "lp");
    const gap = incumbent.length - objective;
    if (!this.relaxation.nodeBound.atRoot || gap > GUIDING_SHRINKAGE * this.guidedGap) return;
    this.guidedGap = Math.max(0, gap);
    await guideTours?.(() => this.tourGuide(false), false);
  }

  /**
   * Branching may settle the optimal tour's layout and still leave many fractional spots of no cost, which would take a
   * branching each. Rounding settles them all at once.
   */
  private async roundIfDue(): Promise<void> {
    const { roundToTour } = this.options;
    if (!roundToTour || this.relaxation.oracle.size <= UNROUNDED_SIZE || ++this.leftOpen < this.nextRounded) return;
    const guide = this.tourGuide(false);
    if (!guide) return;
    this.nextRounded = ROUNDING_GROWTH * this.leftOpen;
    await roundToTour(guide);
  }

  private tourGuide(isFinal: boolean): TourGuide | undefined {
    const { round, pricing, table } = this.relaxation;
    if (!round || pricing?.reducedCosts.length !== table.count) return undefined;
    const edges = cheapestEdges(table, pricing.reducedCosts, GUIDE_EDGES_PER_VERTEX);
    return {
      isFinal,
      point: round.support.point,
      from: Int32Array.from(edges, (edge) => table.from[edge]),
      to: Int32Array.from(edges, (edge) => table.to[edge]),
      reducedCost: Float64Array.from(edges, (edge) => pricing.reducedCosts[edge]),
    };
  }

  /** What the loop's end means for the subproblem. An open one is branched. */
  private async conclude(
    loopEnd: LoopEnd,
    decisions: readonly Decision[],
    idleWorkers: IdleWorkers | undefined,
  ): Promise<NodeResult> {
    const { nodeBound, lp, pool, round } = this.relaxation;
    if (this.pointIsTour && !nodeBound.closed && loopEnd !== "stopped") await this.closeIfAllFixed();
    let conclusion: Conclusion = { end: "stopped" };
    if (nodeBound.closed) {
      const reason = nodeBound.lowerBound === Infinity ? "infeasible" : this.pointIsTour ? "tour" : "bound";
      conclusion = { end: "closed", reason };
    } else if (loopEnd !== "stopped" && round) conclusion = await this.branch(round, decisions, idleWorkers);
    if (conclusion.end !== "stopped" && !(nodeBound.atRoot && nodeBound.closed)) {
      for (const cut of lp.cuts) pool.addUsed(cut);
    }
    this.options.stopwatch.enter(undefined);
    return { conclusion, ...nodeBound.proved };
  }

  /** When a tour's edges are all fixed, duals that make every free edge dear prove its length, whatever the engine says. */
  private async closeIfAllFixed(): Promise<void> {
    const { table, oracle } = this.relaxation;
    if (table.state.filter((state) => state === FIXED).length < oracle.size) return;
    await this.relaxation.price(degreeDuals(new Float64Array(oracle.size).fill(-Math.ceil(oracle.costLimit))), true);
  }

  private async branch(
    round: Round,
    decisions: readonly Decision[],
    idleWorkers: IdleWorkers | undefined,
  ): Promise<Conclusion> {
    const { relaxation } = this;
    this.options.stopwatch.enter("branching");
    relaxation.dropSlack(relaxation.pricing, 1);
    relaxation.compactTable(0);
    const start: WarmStart = { lp: relaxation.lp.snapshot(), edgeStates: edgeStatesOf(relaxation.table) };
    const split = await this.branching.choose(round, start, decisions, idleWorkers);
    return relaxation.control.shouldStop() ? { end: "stopped" } : { end: "branched", split, start };
  }
}
