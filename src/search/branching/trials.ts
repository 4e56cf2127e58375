/** Estimates what branchings would gain, by a few pivots for each child. The estimates prove nothing. */
import { findEdge } from "../../graph/incidence.js";
import type { Branching } from "../../proof/certificate.js";
import { FIXED, FORBIDDEN, FREE } from "../../relaxation/edge-table.js";
import type { Relaxation } from "../../relaxation/relaxation.js";
import type { Gains } from "../tasks.js";
import { setConstraint } from "../tree/subproblem.js";

/** What a trial of a rough LP gets in place of pivots. */
const FIRST_STEPS = 60;
const STEPS_PER_PIVOT = 3;

/** Turns the LP into one child's, or with null, back into the parent's. */
type Restriction = (child: 0 | 1 | null) => void;

function edgeRestriction({ lp, table }: Relaxation, [u, v]: readonly [number, number]): Restriction {
  const edge = findEdge(table.incidence, u, v);
  return (child): void => {
    table.state[edge] = child === null ? FREE : child === 0 ? FORBIDDEN : FIXED;
    lp.updateBounds();
  };
}

/** Adds a slack row for the set. Its trials then change only bounds, which leaves the engine its factors. */
function setRestriction({ lp, oracle }: Relaxation, set: readonly number[], row: number): Restriction {
  const [down, up] = ([0, 1] as const).map((child) => setConstraint(set, child, oracle.size));
  const { indices, values, offset } = lp.rowOf(down.inequality);
  lp.engine.addRows([{ indices, values, lower: offset, upper: Infinity }]);
  return (child): void => {
    if (child === 0) lp.engine.setRowBounds(row, -Infinity, offset + down.rhs);
    else lp.engine.setRowBounds(row, offset + (child === 1 ? up.rhs : 0), Infinity);
  };
}

/** Leaves the LP as it was. Stops early when the time is up, or at a branching that seems to close both children. */
export async function tryBranchings(
  relaxation: Relaxation,
  branchings: readonly Branching[],
  pivots: number,
  objective: number,
): Promise<Gains[]> {
  const { control, nodeBound, lp } = relaxation;
  const setRows: number[] = [];
  const restrictions = branchings.map((on) => {
    if (on.kind === "edge") return edgeRestriction(relaxation, on.edge);
    setRows.push(lp.rowCount + setRows.length);
    return setRestriction(relaxation, on.set, setRows[setRows.length - 1]);
  });
  const { isRough } = lp;
  // The basis is saved with its factors only after a solve.
  let failed = !isRough && relaxation.solve(0, Infinity) === "failed";
  const basis = lp.engine.basis();
  // A child that is infeasible, or past the best tour, gains the whole gap and no more.
  const gap = nodeBound.upperBound < Infinity ? nodeBound.upperBound - objective : 1 + Math.abs(objective);

  /** The LP's value after a short solve, which is then undone. */
  function probe(): number {
    let value = Infinity;
    if (isRough) {
      failed ||= !lp.solveRoughly(FIRST_STEPS + STEPS_PER_PIVOT * pivots);
      value = lp.objective();
    } else {
      const status = relaxation.solve(pivots, nodeBound.upperBound - 0.9);
      failed ||= status === "failed";
      if (status === "optimal" || status === "limit") value = lp.objective();
    }
    lp.engine.setBasis(basis);
    return value;
  }
  // A rough solution moves on by itself, which is no child's gain.
  const parent = isRough ? probe() : objective;

  function tryChild(restrict: Restriction, child: 0 | 1): number {
    restrict(child);
    const value = probe();
    restrict(null);
    return Math.max(0, Math.min(gap, value - parent)) || 0;
  }

  const results: Gains[] = [];
  for (const restrict of restrictions) {
    await control.yieldIfDue();
    if (failed || control.shouldStop()) break;
    const gains: Gains = [tryChild(restrict, 0), tryChild(restrict, 1)];
    results.push(failed ? [0, 0] : gains);
    if (Math.min(...gains) >= gap) break;
  }
  if (failed) await lp.reload();
  else lp.engine.removeRows(setRows);
  return results;
}
