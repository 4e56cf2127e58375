/**
 * In a large LP, a round of cuts costs the simplex method nearly as many pivots as a cold start. A first-order method gives
 * a point that is as good for separation in a tenth of the time, and its duals prove a bound like any others. This decides
 * when rounds are rough in that way, and how rough.
 */
import type { RunControl } from "../common/run-control.js";
import type { CoreLp } from "./core-lp.js";
import type { NodeBound } from "./node-bound.js";

/** After a round with this many pivots, rough rounds are quicker by enough to pay for the cold start that ends them. */
const SLOW_ROUND_PIVOTS = 1500;
/** From this many rows, that cold start costs more than exact rounds could save, so the LP is branched as it is. */
const ROUGH_BRANCHING_ROWS = 4000;
/** The steps between two restarts of the method. */
const PERIOD = 400;
const LEAST_PERIODS = 3;
const MOST_PERIODS = 12;
/** A point that violates no row by more than the first is good enough, and one that ends above the second is of no use. */
const WANTED_INFEASIBILITY = 0.08;
const USELESS_INFEASIBILITY = 0.5;
/** The share of the gap that the duals may give away in a round, and in the bound at the end. */
const ROUND_LOSS = 0.25;
const FINAL_LOSS = 0.07;
/** So many rounds without cuts may go to the bound at the end. */
const FINAL_ROUNDS = 4;

/** For one run of the cutting-plane loop. */
export class RoughRounds {
  /** "waiting": exact until a round is slow. "over": exact for good. */
  private state: "waiting" | "rough" | "over";
  private solves = 0;
  private roundsWithoutCuts = 0;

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
    const loss = this.roundsWithoutCuts > 0 ? FINAL_LOSS : ROUND_LOSS;
    for (let periods = 1; ; periods++) {
      await control.yieldIfDue();
      const roughness = nodeBound.closed || control.shouldStop() ? undefined : lp.solveRoughly(PERIOD);
      if (!roughness) break;
      const { dualityGap, infeasibility } = roughness;
      const gap = nodeBound.upperBound - 1 - lp.objective();
      // Past the best tour, the duals need only be good enough to show that.
      const isGood = infeasibility < WANTED_INFEASIBILITY && dualityGap < (gap > 0 ? loss * gap : -gap);
      if (isGood && periods >= LEAST_PERIODS) return true;
      if (periods < MOST_PERIODS) continue;
      if (infeasibility < USELESS_INFEASIBILITY) return true;
      break;
    }
    this.state = "over";
    return false;
  }

  /** The first solve of a run may be a cold start, which says nothing of the rounds. */
  afterExactSolve(pivots: number): void {
    if (this.solves++ > 0 && this.state === "waiting" && pivots >= SLOW_ROUND_PIVOTS) this.state = "rough";
  }

  /** After a rough round that found no cuts. True if the loop is to end with its solution. */
  mayEnd(objective: number): boolean {
    const { lp, nodeBound } = this;
    const gap = nodeBound.upperBound - 1 - objective;
    const isTight = objective - nodeBound.value <= FINAL_LOSS * gap;
    if (!isTight && ++this.roundsWithoutCuts <= FINAL_ROUNDS) return false;
    if (lp.rowCount >= ROUGH_BRANCHING_ROWS && objective - nodeBound.value < gap) return true;
    this.state = "over";
    return false;
  }
}
