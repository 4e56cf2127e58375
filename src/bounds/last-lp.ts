/** An LP of the bounds as plain data, with its cuts as the docs state them, and not thinned as the engine has them. */
import { type Inequality, markAtoms } from "../cuts/inequality.js";
import { FIXED } from "../relaxation/edge-table.js";
import type { Relaxation } from "../relaxation/relaxation.js";

export type Row = [edge: number, coefficient: number][];

/** The separator that found each cut. */
export type Origins = WeakMap<Inequality, string>;

/** In the problem's vertices and costs. The degree equations and 0 ≤ x ≤ 1 go without saying. */
export interface PlainLp {
  /** Each has u < v. */
  readonly edges: readonly { readonly u: number; readonly v: number; readonly cost: number; readonly fixed: boolean }[];
  /** Each is row ≥ rhs. */
  readonly cuts: readonly { readonly family: string; readonly row: Row; readonly rhs: number }[];
  /** Its optimum is the bound. If a limit cut it short, it may lack edges, or hold cuts that the bound has not counted. */
  readonly settled: boolean;
}

/** The edges that an inequality counts, with their coefficients. */
export function rowOf(inequality: Inequality, size: number, from: ArrayLike<number>, to: ArrayLike<number>): Row {
  const { matrix, atomCount } = inequality.shape;
  const atomOf = new Uint16Array(size);
  markAtoms(inequality, atomOf);
  const row: Row = [];
  for (let edge = 0; edge < from.length; edge++) {
    const coefficient = matrix[atomOf[from[edge]] * atomCount + atomOf[to[edge]]];
    if (coefficient !== 0) row.push([edge, coefficient]);
  }
  return row;
}

export function plainLp({ lp, table, oracle }: Relaxation, origins: Origins, settled: boolean): PlainLp {
  const edges = lp.columns
    .map((e) => ({
      u: Math.min(table.from[e], table.to[e]),
      v: Math.max(table.from[e], table.to[e]),
      cost: table.cost[e],
      fixed: table.state[e] === FIXED,
    }))
    .sort((a, b) => a.u - b.u || a.v - b.v);
  const [from, to] = [edges.map(({ u }) => u), edges.map(({ v }) => v)];
  const cuts = lp.cuts.map((inequality) => ({
    family: origins.get(inequality) ?? inequality.shape.cut.kind,
    row: rowOf(inequality, oracle.size, from, to),
    rhs: inequality.shape.rhs,
  }));
  return { edges, cuts, settled };
}
