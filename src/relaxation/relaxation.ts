/**
 * The cutting-plane loop: solve the LP, price, ask a `Cutter` for cuts, and again. It serves the search, the comparison
 * of bounds and the teaching page. What it proves is in its `nodeBound`; the LP's own objective only steers it.
 */
import { SolverError } from "../common/errors.js";
import { RunControl } from "../common/run-control.js";
import { type Inequality, toCut } from "../cuts/inequality.js";
import { CutPool } from "../cuts/pool.js";
import { Support } from "../cuts/support.js";
import type { LpEngine, LpStatus } from "../lp/engine.js";
import type { CostOracle } from "../problem/problem.js";
import { admitColumns, removeDearEdges, removeForbiddenEdges, trimColumns } from "./columns.js";
import { CoreLp, type CostTransform, type LpSnapshot } from "./core-lp.js";
import { asConstraint, type Constraint, type Duals, degreeDuals, roundDuals } from "./duals.js";
import { EdgeTable } from "./edge-table.js";
import type { LoopEvent } from "./events.js";
import { cheapestEdges, costTransform, degreeRay, estimateDegreeDuals, fillTable } from "./first-core.js";
import { NodeBound, type ProvedBound } from "./node-bound.js";
import { type Pricing, priceAll, priceTable } from "./pricing.js";
import { ReducedCostFixing } from "./reduced-cost-fixing.js";
import { RoughRounds } from "./rough-rounds.js";

export interface Round {
  readonly support: Support;
  /** The LP's value over its own edges: no proved bound. */
  readonly objective: number;
  /** What it took to get here from the round before. */
  readonly pivots: number;
}

export interface Batch {
  /** The separator that found the cuts, or "pool". */
  readonly source: string;
  readonly inequalities: readonly Inequality[];
}

export interface Cutter {
  /** It can do with points that violate the LP's rows a little, and would rather have them soon. */
  readonly takesRoughPoints?: boolean;
  /** Cuts that the point violates and the LP does not hold. None ends the loop, unless pricing moves the point. */
  next(round: Round): Promise<readonly Batch[]>;
}

/**
 * "closed": the bound shows that no shorter tour is left. "converged": the cutter had nothing to add, and no edge of
 * the complete graph has a negative reduced cost. "inexact": the same, but the duals fall short of proving the LP's value.
 */
export type LoopEnd = "closed" | "converged" | "inexact" | "stopped";

export interface RelaxationOptions {
  readonly control?: RunControl;
  /** No cut and no edge ever leaves the LP, so that it is the LP that a student has been told of. */
  readonly keepsAll?: boolean;
  readonly trace?: (event: LoopEvent) => void;
  readonly stopwatch?: { enter(phase: "lp" | "separation" | "pricing"): unknown };
  /** The length of the best tour known. Without it, no edge is fixed and only infeasibility closes the bound. */
  readonly upperBound?: () => number;
  readonly onRootBound?: (proved: ProvedBound) => void;
}

const MAX_FAILURES = 4;
const COMPACTING_SHARE = 0.2;
/** The relative distance from the LP's value within which good duals prove a bound. */
const DUALITY_GAP = 1e-7;
/** A cut leaves the LP when it has been slack for this many rounds. */
const SLACK_PATIENCE = 4;
/** The LP's rows and columns times the pivots of one uninterrupted solve: about a tenth of a second. */
const SLICE_WORK = 1.5e7;
/** Pivots per vertex between two scans of the complete graph, so that a run cut short has a recent bound. */
const PIVOTS_BETWEEN_SCANS = 0.5;
/** Rough duals soon make edges outside the table negative, so they get a scan every few rounds. */
const ROUGH_PIVOTS_BETWEEN_SCANS = 1800;

export class Relaxation {
  readonly table: EdgeTable;
  readonly pool: CutPool = new CutPool();
  readonly nodeBound: NodeBound;
  readonly control: RunControl;
  lp!: CoreLp;
  /** The latest LP solution, and the latest reduced costs. */
  round: Round | undefined;
  pricing: Pricing | undefined;
  /** Pivots times the LP's size, in units of very roughly a millisecond. Unlike the clock, a seed repeats it. */
  work = 0;
  private scannedAt = 0;
  private readonly fixing: ReducedCostFixing;

  constructor(
    readonly oracle: CostOracle,
    private readonly engine: LpEngine,
    private readonly options: RelaxationOptions = {},
  ) {
    this.control = options.control ?? new RunControl();
    this.table = new EdgeTable(oracle);
    this.nodeBound = new NodeBound(options.upperBound ?? ((): number => Infinity), options.onRootBound);
    this.fixing = new ReducedCostFixing(this.table, this.nodeBound, this.control, options.trace);
  }

  /** The pool's cuts and the LP's. */
  get knownCuts(): Inequality[] {
    return [...this.pool.all(), ...(this.lp?.cuts ?? [])];
  }

  /** If a fixed edge is forbidden, there is no tour and no LP to build. True if so. */
  refuteFixedEdges(): boolean {
    const refuted = this.oracle.problem.fixedEdges.some(([u, v]) => this.oracle.cost(u, v) === Infinity);
    if (refuted) this.nodeBound.inherit(Infinity);
    return refuted;
  }

  /** Fills the table and proves a first bound, whatever the time limit. Every fixed edge must be allowed. */
  async prepare(): Promise<void> {
    const { table } = this;
    this.options.stopwatch?.enter("pricing");
    fillTable(table);
    const degree = estimateDegreeDuals(table);
    this.useCosts(costTransform(table, degree));
    const guess = roundDuals(degreeDuals(degree), this.oracle.costLimit) ?? degreeDuals(degree.map(() => 0));
    this.pricing = await priceAll(table, guess, new RunControl());
    this.record(this.pricing);
    const ray = degreeRay(table);
    if (ray) this.record(await priceAll(table, { ...degreeDuals(ray), ray: true }, new RunControl()));
  }

  useCosts(transform: CostTransform): void {
    this.lp = new CoreLp(this.engine, this.table, transform);
  }

  openSubproblem(parentBound: number): void {
    this.nodeBound.openSubproblem(parentBound);
    this.fixing.openSubproblem(parentBound);
  }

  /** Proves again what these duals proved before, and fixes the edges that they allow. */
  async replay(steps: readonly Duals[]): Promise<void> {
    for (const duals of steps) {
      const pricing = await this.price(duals, true);
      if (pricing && !duals.ray) this.pricing = await this.fixing.apply(pricing, "replay");
    }
  }

  /** At the root, takes the forbidden edges out of the table once they are this share of it. True if it did. */
  compactTable(minShare: number): boolean {
    const compacted = this.nodeBound.atRoot && removeForbiddenEdges(this.lp, this.table, minShare);
    if (compacted) this.pricing = undefined;
    return compacted;
  }

  /** Builds the first LP. */
  async start(tour?: Int32Array, constraints: readonly Constraint[] = []): Promise<void> {
    this.options.stopwatch?.enter("lp");
    await this.lp.load(this.coldStart(tour, constraints));
  }

  /** An LP on the cheapest edges of the latest pricing, and on those of a tour, which keep it feasible. */
  coldStart(tour: Int32Array | undefined, constraints: readonly Constraint[]): LpSnapshot {
    const { table } = this;
    const edges = new Set(cheapestEdges(table, this.pricing?.reducedCosts ?? Float64Array.from(table.cost)));
    const successors = tour?.map((_, k) => tour[(k + 1) % tour.length]);
    if (tour && successors && !table.complete) for (const edge of table.include(tour, successors)) edges.add(edge);
    const ends = (end: number[]): Int32Array => Int32Array.from(edges, (edge) => end[edge]);
    return { from: ends(table.from), to: ends(table.to), constraints, warmStart: null };
  }

  async run(cutter: Cutter): Promise<LoopEnd> {
    const { nodeBound, control } = this;
    const rough = new RoughRounds(this.lp, nodeBound, control, cutter.takesRoughPoints === true);
    for (let retries = 0; ; ) {
      const pivotsBefore = this.engine.iterations;
      this.options.stopwatch?.enter("lp");
      const isRough = await rough.solve();
      if (!isRough && !(await this.optimise())) return nodeBound.closed ? "closed" : "stopped";
      const pivots = this.engine.iterations - pivotsBefore;
      if (isRough) this.countWork(pivots);
      else rough.afterExactSolve(pivots);
      const support = new Support(this.lp.point(), isRough);
      const objective = this.lp.objective();
      this.round = { support, objective, pivots };
      this.options.trace?.({ type: "lp", point: support.point, objective });
      const duals = this.lp.duals();
      const scanned =
        this.table.complete ||
        this.options.trace !== undefined ||
        this.scanIsDue() ||
        (isRough && objective > nodeBound.upperBound - 1);
      let pricing = await this.price(duals, scanned);
      if (nodeBound.closed) return "closed";

      this.options.stopwatch?.enter("separation");
      const batches = await cutter.next(this.round);
      if (batches.length === 0 && !scanned) pricing = await this.price(duals, true);
      if (nodeBound.closed) return "closed";
      if (control.shouldStop()) return "stopped";

      this.options.stopwatch?.enter("pricing");
      if (pricing) this.pricing = pricing = await this.fixing.apply(pricing, batches.length === 0 ? "final" : "round");
      this.options.stopwatch?.enter("lp");
      if (batches.length > 0 && !this.options.keepsAll) this.dropSlack(pricing);
      const admitted = this.admit(pricing);
      this.addCuts(batches, support);
      if (isRough && batches.length === 0 && rough.mayEnd(objective, support.point, this.table)) return "inexact";
      if (batches.length > 0 || admitted || isRough) continue;
      if (nodeBound.value >= objective - DUALITY_GAP * (1 + Math.abs(objective))) return "converged";
      if (++retries > 1) return "inexact";
      await this.lp.reload();
    }
  }

  addCuts(batches: readonly Batch[], support: Support): void {
    for (const { source, inequalities } of batches) {
      this.lp.addConstraints(inequalities.map(asConstraint));
      for (const inequality of inequalities) this.pool.remove(inequality);
      this.options.trace?.({
        type: "cuts",
        separator: source,
        cuts: inequalities.map((inequality) => ({
          cut: toCut(inequality, this.oracle.size),
          left: inequality.shape.rhs - support.violation(inequality),
          right: inequality.shape.rhs,
        })),
      });
    }
  }

  /** Moves the cuts that have been slack for a while to the pool, and thins the core. The basis survives. */
  dropSlack(pricing: Pricing | undefined, patience = SLACK_PATIENCE): void {
    for (const { inequality, everTight } of this.lp.dropSlackCuts(patience)) {
      if (everTight) this.pool.addUsed(inequality);
      else this.pool.addFound(inequality);
    }
    if (pricing) trimColumns(this.lp, this.table, pricing.reducedCosts);
  }

  /** One solve of at most `iterations` pivots. */
  solve(iterations: number, cutoff: number): LpStatus {
    const { lp, engine } = this;
    const before = engine.iterations;
    const status = lp.solve({ iterations, seconds: this.control.secondsLeft, cutoff });
    this.countWork(engine.iterations - before);
    return status;
  }

  private countWork(pivots: number): void {
    this.work += ((pivots + 30) * Math.min(this.lp.rowCount + this.lp.columns.length, 8000)) / 1e5;
  }

  /** Solves the LP to optimality, pricing in the edges that it needs to be feasible. False if closed or stopped. */
  private async optimise(): Promise<boolean> {
    const { nodeBound, lp, control } = this;
    const size = lp.rowCount + lp.columns.length;
    const slice = Math.ceil(SLICE_WORK / size);
    let useCutoff = true;
    let failures = 0;
    let slices = 0;
    for (;;) {
      await control.yieldIfDue();
      if (nodeBound.closed || control.shouldStop()) return false;
      this.options.stopwatch?.enter("lp");
      const status = this.solve(slice, useCutoff ? nodeBound.upperBound - 0.9 : Infinity);
      if (status === "optimal") return true;
      if (status === "limit" && ++slices * slice < 200 * size + 10 * slice) {
        if (this.scanIsDue()) await this.price(lp.duals(), true);
        continue;
      }
      if (status === "cutoff" || status === "infeasible") {
        const pricing = await this.price(status === "cutoff" ? lp.duals() : lp.ray(), true);
        if (nodeBound.closed || control.shouldStop() || this.admit(pricing)) continue;
        if (status === "cutoff" && useCutoff) {
          useCutoff = false;
          continue;
        }
      }
      if (++failures > MAX_FAILURES) {
        if (!(await this.engine.handOver?.()))
          throw new SolverError(`the LP engine failed ${failures} times on one LP`);
        failures = 0;
      }
      slices = 0;
      await lp.reload();
    }
  }

  private scanIsDue(): boolean {
    const interval = this.lp.isRough ? ROUGH_PIVOTS_BETWEEN_SCANS : 1000 + PIVOTS_BETWEEN_SCANS * this.oracle.size;
    return this.engine.iterations - this.scannedAt > interval;
  }

  /** Duals that could not be rounded price nothing. */
  async price(duals: Duals | null, allEdges: boolean): Promise<Pricing | undefined> {
    if (!duals) return undefined;
    this.options.stopwatch?.enter("pricing");
    this.compactTable(COMPACTING_SHARE);
    const latest = this.pricing?.reducedCosts;
    if (latest?.length === this.table.count && removeDearEdges(this.lp, this.table, latest)) this.pricing = undefined;
    if (allEdges) this.scannedAt = this.engine.iterations;
    const pricing = allEdges ? await priceAll(this.table, duals, this.control) : priceTable(this.table, duals);
    this.record(pricing);
    if (!duals.ray) this.pricing = pricing;
    return pricing;
  }

  private record(pricing: Pricing): void {
    const raised = this.nodeBound.record(pricing);
    if (raised && !pricing.duals.ray) this.options.trace?.({ type: "bound", value: this.nodeBound.value });
  }

  private admit(pricing: Pricing | undefined): boolean {
    if (!pricing) return false;
    const { table } = this;
    const edges = admitColumns(this.lp, table, pricing.reducedCosts);
    if (edges.length === 0) return false;
    this.options.trace?.({
      type: "priced",
      edges: edges.map((e) => ({ edge: [table.from[e], table.to[e]], reducedCost: pricing.reducedCosts[e] })),
    });
    return true;
  }
}
