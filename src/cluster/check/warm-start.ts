/** The LP that a worker leaves for a subproblem's children. No bound rests on its basis, but all of it must be loadable. */
import { findEdge } from "../../graph/incidence.js";
import { AT_UPPER, type Basis } from "../../lp/engine.js";
import { demand, isIndex } from "../../proof/check/rejection.js";
import { isBranching, type LpSnapshot } from "../../relaxation/core-lp.js";
import type { Constraint } from "../../relaxation/duals.js";
import type { EdgeTable } from "../../relaxation/edge-table.js";
import type { DegreeMultiples } from "../../relaxation/sparse-row.js";
import type { ValidCuts } from "./cuts.js";
import { checkDistinctVertices, list, typedArray } from "./form.js";

/** Far beyond any LP that is worth solving. */
const COLUMNS_PER_VERTEX = 100;
const MAX_FACTOR = 2 ** 16;

export function maxRows(size: number): number {
  return 10_000 + 20 * size;
}

/** A complete table must not grow: every thread knows its edges by number. */
export function isUsableEdge(table: EdgeTable, u: number, v: number): boolean {
  const { size, cost } = table.oracle;
  if (!isIndex(u, size) || !isIndex(v, size) || u === v) return false;
  return table.complete ? findEdge(table.incidence, u, v) >= 0 : cost(u, v) < Infinity;
}

function checkColumns({ from, to }: LpSnapshot, table: EdgeTable): void {
  const { size } = table.oracle;
  const count = from.length;
  demand(count >= size && count <= COLUMNS_PER_VERTEX * size, "its LP has too many columns, or too few");
  for (const ends of [from, to]) typedArray(ends, Int32Array, count, "the ends of its LP's edges");
  const edges = new Set<number>();
  for (let k = 0; k < count; k++) {
    demand(isUsableEdge(table, from[k], to[k]), "its LP has an edge that is ruled out");
    edges.add(Math.min(from[k], to[k]) * size + Math.max(from[k], to[k]));
  }
  demand(edges.size === count, "its LP has an edge twice");
}

function checkedMultiples({ vertices, factors }: DegreeMultiples, size: number): DegreeMultiples {
  checkDistinctVertices(list(vertices, size, "those that thin a row"), size, "those that thin a row");
  const isFactor = (factor: number): boolean => Number.isInteger(factor) && Math.abs(factor) <= MAX_FACTOR;
  demand(factors.length === vertices.length && factors.every(isFactor), "a row is thinned by impossible factors");
  return { vertices, factors };
}

function checkedBasis({ rows, columns, weights, estimates }: Basis, rowCount: number, columnCount: number): Basis {
  const areKnown = (statuses: Uint8Array, length: number): boolean =>
    typedArray(statuses, Uint8Array, length, "the statuses of its basis").every((status) => status <= AT_UPPER);
  demand(areKnown(rows, rowCount) && areKnown(columns, columnCount), "its basis has an unknown status");
  if (estimates !== undefined) {
    typedArray(estimates, Float32Array, rowCount + columnCount, "the values of its rough solution");
    demand(estimates.every(Number.isFinite), "its rough solution has a value that is not finite");
    return { rows, columns, estimates };
  }
  // An engine can do without weights, and may itself let one overflow.
  const usable =
    weights instanceof Float32Array &&
    weights.length === rowCount + columnCount &&
    weights.every((weight) => weight >= 0 && weight < Infinity);
  return usable ? { rows, columns, weights } : { rows, columns };
}

export function checkedSnapshot(
  lp: LpSnapshot,
  table: EdgeTable,
  cuts: ValidCuts,
  branchRows: readonly Constraint[],
): LpSnapshot {
  const { size } = table.oracle;
  const { from, to } = lp;
  checkColumns(lp, table);
  const constraints = list(lp.constraints, maxRows(size), "its LP's rows").map((row) =>
    cuts.constraint(row, branchRows),
  );
  // A child adds the branchings after those that its parent's LP holds, and finds these by counting.
  const inOrder = constraints.filter(isBranching).every((row, depth) => row === branchRows[depth]);
  demand(inOrder, "its LP's branchings are out of order");
  if (!lp.warmStart) return { from, to, constraints, warmStart: null };

  const multiples = list(lp.warmStart.multiples, constraints.length, "the thinnings of its rows");
  demand(multiples.length === constraints.length, "a row lacks its thinning");
  const basis = checkedBasis(lp.warmStart.basis, size + constraints.length, from.length);
  const warmStart = { basis, multiples: multiples.map((each) => checkedMultiples(each, size)) };
  const { balance } = lp;
  if (balance === undefined) return { from, to, constraints, warmStart };
  demand(Number.isFinite(balance) && balance > 0, "its rough solution has an impossible balance");
  return { from, to, constraints, warmStart, balance };
}
