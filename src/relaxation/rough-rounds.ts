/**
 * In a large LP, a round of cuts costs the simplex method nearly as many pivots as a cold start. A first-order method gives
 * a point that is as good for separation in a tenth of the time, and its duals prove a bound like any others. This decides
 * when rounds are rough in that way, and how rough.
 */
import type { RunControl } from "../common/run-control.js";
import type { FractionalPoint } from "../cuts/point.js";
import { findEdge } from "../graph/incidence.js";
import type { Roughness } from "../lp/engine.js";
import type { CoreLp } from "./core-lp.js";
import { type EdgeTable, FREE } from "./edge-table.js";
import type { NodeBound } from "./node-bound.js";

/** After a round with so many pivots the root turns rough, which pays for the cold start that ends it. */
const SLOW_ROOT_PIVOTS = 1000;
/** A subproblem turns rough for good, with its descendants, and they need more rounds than exact ones. */
const SLOW_SUBPROBLEM_PIVOTS = 3000;
/** With so many nonzeros that cold start costs more than exact rounds could save, so the root is branched as it is. */
const ROUGH_BRANCHING_NONZEROS = 300_000;
/** The steps between two restarts of the method. */
const PERIOD = 400;
const LEAST_PERIODS = 2;
const MOST_PERIODS = 12;
/** A point that violates no row by more than the first is good enough, and one that ends above the second is of no use. */
const WANTED_INFEASIBILITY = 0.08;
const USELESS_INFEASIBILITY = 0.5;
/** The share of the gap that the duals may give away in a round, and in the bound at the end. */
const ROUND_LOSS = 0.25;
const FINAL_LOSS = 0.1;
/** Lengths are integers, so finer duals are seldom of use. Asking for them blurs a point that is nearing a better tour. */
const LEAST_LOSS = 0.25;
/** So many rounds without cuts may go to the bound at the end. */
const FINAL_ROUNDS = 2;
/** After a period, the balance changes by this power of the ratio of the two errors, which is capped. */
const ADAPTATION = 0.25;
const MOST_RATIO = 8;
/** Duals with less than this share of their allowed error need no more help. */
const SMALL_ERROR = 0.3;
/** A value this near to 0 or 1 may be off by its error alone. */
const UNDECIDED = 0.2;

function hasEdgeToBranchOn({ from, to, value }: FractionalPoint, table: EdgeTable): boolean {
  const isFree = (k: number): boolean => table.state[findEdge(table.incidence, from[k], to[k])] === FREE;
  return value.some((x, k) => x > UNDECIDED && x < 1 - UNDECIDED && isFree(k));
}

/** For one run of the cutting-plane loop. */
export class RoughRounds {
  /** "waiting": exact until a round is slow. "over": exact for good. */
  private state: "waiting" | "rough" | "over";
  private solves = 0;
  private roundsWithoutCuts = 0;
  private nonzeros = 0;

  constructor(
    private readonly lp: CoreLp,
    private readonly nodeBound: NodeBound,
    private readonly control: RunControl,
    allowed: boolean,
  ) {
    this.state = !allowed ? "over" : lp.isRough ? "rough" : "waiting";
  }

  /** False if this round needs an exact solve instead. */
  async solve(): Promise<boolean> {
    const { lp, nodeBound, control } = this;
    if (this.state !== "rough") return false;
    for (let periods = 1; ; periods++) {
      await control.yieldIfDue();
      const roughness = nodeBound.closed || control.shouldStop() ? undefined : lp.solveRoughly(PERIOD);
      if (!roughness) break;
      this.nonzeros = roughness.nonzeros;
      const isGood = this.adapt(roughness);
      if (isGood && periods >= LEAST_PERIODS) return true;
      if (periods < MOST_PERIODS) continue;
      if (roughness.infeasibility < USELESS_INFEASIBILITY) return true;
      break;
    }
    this.state = "over";
    return false;
  }

  /** The first solve of a run may be a cold start, which says nothing of the rounds. */
  afterExactSolve(pivots: number): void {
    const isSlow = pivots >= (this.nodeBound.atRoot ? SLOW_ROOT_PIVOTS : SLOW_SUBPROBLEM_PIVOTS);
    // Without a tour there is no gap to measure the errors against.
    if (this.solves++ > 0 && this.state === "waiting" && isSlow && this.nodeBound.upperBound < Infinity)
      this.state = "rough";
  }

  /** After a rough round that found no cuts. True if the loop is to end with its solution, which can then be branched. */
  mayEnd(objective: number, point: FractionalPoint, table: EdgeTable): boolean {
    const { nodeBound } = this;
    const gap = nodeBound.upperBound - 1 - objective;
    const loss = objective - nodeBound.value;
    if (this.nonzeros >= ROUGH_BRANCHING_NONZEROS || !nodeBound.atRoot) {
      const mayGoOn = ++this.roundsWithoutCuts <= (gap > loss ? FINAL_ROUNDS : MOST_PERIODS);
      if (loss > FINAL_LOSS * gap && mayGoOn) return false;
      if (hasEdgeToBranchOn(point, table)) return true;
    }
    this.state = "over";
    return false;
  }

  /** Shifts the balance so that both errors fall within their limits together. True if they have. */
  private adapt({ dualityGap, infeasibility }: Roughness): boolean {
    const gap = this.nodeBound.upperBound - 1 - this.lp.objective();
    // Past the best tour, the duals need only be good enough to show that.
    const allowedLoss = gap > 0 ? gap * (this.roundsWithoutCuts > 0 ? FINAL_LOSS : ROUND_LOSS) : -gap;
    const primalError = infeasibility / WANTED_INFEASIBILITY;
    const dualError = Math.max(SMALL_ERROR, dualityGap / Math.max(LEAST_LOSS, allowedLoss));
    this.lp.balance *= Math.min(MOST_RATIO, Math.max(1 / MOST_RATIO, primalError / dualError || 1)) ** ADAPTATION;
    return primalError < 1 && dualError < 1;
  }
}
