/** Going against the sign of an edge's reduced cost r adds |r| to the bound, and may take it past every shorter tour. */
import type { RunControl } from "../common/run-control.js";
import type { Duals } from "./duals.js";
import { type EdgeTable, FIXED, FORBIDDEN, FREE } from "./edge-table.js";
import type { LoopEvent } from "./events.js";
import type { NodeBound } from "./node-bound.js";
import { type Pricing, priceTable } from "./pricing.js";
import { scanOutside } from "./reduced-costs.js";

/** With more surviving edges than this, a scan of the complete graph is no slower than the table. */
const MAX_EDGES_PER_VERTEX = 60;
/** While the root cuts on, fewer will soon survive, and a long table would be priced in every round until then. */
const EARLY_EDGES_PER_VERTEX = 15;

/** Between rounds, when the loop is about to end, and for the duals of a checkpoint. */
const OCCASIONS = {
  round: { shrinkage: 0.7, edgesPerVertex: EARLY_EDGES_PER_VERTEX },
  final: { shrinkage: 0.97, edgesPerVertex: MAX_EDGES_PER_VERTEX },
  replay: { shrinkage: Infinity, edgesPerVertex: MAX_EDGES_PER_VERTEX },
} as const;

export class ReducedCostFixing {
  private gapAtLastAttempt = Infinity;

  constructor(
    private readonly table: EdgeTable,
    private readonly nodeBound: NodeBound,
    private readonly control: RunControl,
    private readonly trace: ((event: LoopEvent) => void) | undefined,
  ) {}

  /** The parent has fixed what its own bound allows. */
  openSubproblem(parentBound: number): void {
    this.gapAtLastAttempt = this.nodeBound.upperBound - parentBound;
  }

  /**
   * Rules edges out and in, if the gap has shrunk to the occasion's `shrinkage` times what it was the last time: each
   * use adds a step to the proof. Returns the pricing, extended to any edges that the table has gained.
   */
  async apply(pricing: Pricing, occasion: keyof typeof OCCASIONS): Promise<Pricing> {
    const { shrinkage, edgesPerVertex } = OCCASIONS[occasion];
    const { table, nodeBound } = this;
    const { upperBound } = nodeBound;
    const { duals, bound } = pricing;
    if (!bound || duals.ray || nodeBound.closed || upperBound === Infinity) return pricing;
    const gap = upperBound - bound.value;
    if (gap / this.gapAtLastAttempt > shrinkage) return pricing;
    this.gapAtLastAttempt = gap;
    const room = Math.max(0, bound.distanceTo(upperBound - 1));
    const completing = !table.complete;
    if (completing && !(nodeBound.atRoot && (await this.completeTable(duals, room, edgesPerVertex)))) return pricing;
    const current = completing ? priceTable(table, duals) : pricing;
    const counts = this.fixEdges(current.reducedCosts, room);
    if (completing || counts.forbidden + counts.fixed > 0) {
      nodeBound.recordFixing(duals);
      this.trace?.({ type: "edges-fixed", ...counts });
    }
    return current;
  }

  /** Tries to list every edge that a shorter tour could use. Only for the root: the rest are gone for every subproblem. */
  private async completeTable(duals: Duals, room: number, edgesPerVertex: number): Promise<boolean> {
    const { table } = this;
    const survivors: number[] = [];
    const limit = 3 * edgesPerVertex * table.oracle.size;
    const scan = {
      threshold: room,
      visit: (u: number, v: number, cost: number): void => void survivors.push(u, v, cost),
      enough: (): boolean => survivors.length > limit,
    };
    if (!(await scanOutside(table, duals, scan, this.control))) return false;
    for (let k = 0; k < survivors.length; k += 3) table.append(survivors[k], survivors[k + 1], survivors[k + 2]);
    table.complete = true;
    return true;
  }

  private fixEdges(reducedCosts: Float64Array, room: number): { forbidden: number; fixed: number } {
    const { state } = this.table;
    let forbidden = 0;
    let fixed = 0;
    for (let edge = 0; edge < reducedCosts.length; edge++) {
      if (state[edge] !== FREE || Math.abs(reducedCosts[edge]) <= room) continue;
      state[edge] = reducedCosts[edge] > 0 ? FORBIDDEN : FIXED;
      if (state[edge] === FIXED) fixed++;
      else forbidden++;
    }
    return { forbidden, fixed };
  }
}
