/** Turns the ray of an infeasible LP into a proof in small integers, which a reader can add up (Farkas's lemma). */
import { SolverError } from "../../common/errors.js";
import type { VertexSet } from "../../cuts/cut.js";
import { type Inequality, toCut } from "../../cuts/inequality.js";
import type { Duals } from "../../relaxation/duals.js";
import type { AnyTerm, FurtherInequality, Graph, GraphInequality } from "../graph-types.js";
import { rowOf } from "../last-lp.js";

/** A ray is a vertex of a cone, and its denominator is seldom larger. Beyond this, only powers of two are tried. */
const SMALL_SCALES = 128;

function inIds(inequality: Inequality, { ids }: Graph): GraphInequality | FurtherInequality {
  const cut = toCut(inequality, ids.length);
  const named = (set: VertexSet): Graph["ids"] => set.map((vertex) => ids[vertex]);
  switch (cut.kind) {
    case "subtour":
      return { kind: cut.kind, set: named(cut.set) };
    case "comb":
      return { kind: cut.kind, handle: named(cut.handle), teeth: cut.teeth.map(named) };
    case "domino-parity":
      return { kind: cut.kind, handle: named(cut.handle), dominoes: cut.dominoes.map((halves) => halves.map(named)) };
    case "multi-handle":
      return { kind: cut.kind, handles: cut.handles.map(named), teeth: cut.teeth.map(named) };
    case "local":
      return { kind: cut.kind, parts: cut.parts.map(named), coefficients: cut.coefficients };
  }
}

/** Rounds the ray at ever finer scales. Whatever is left on an edge is taken off by its bound x ≤ 1. */
export function refutationOf(ray: Duals, graph: Graph): AnyTerm[] {
  const { ids, from, to } = graph;
  const rows = ray.constraints.map(({ inequality }) => rowOf(inequality, ids.length, from, to));
  const finest = Math.max(SMALL_SCALES, 2 ** ray.shift);
  for (let scale = 1; scale <= finest; scale += scale < SMALL_SCALES ? 1 : scale) {
    const [degree, multipliers] = [ray.degree, ray.multipliers].map((all) => all.map((y) => Math.round(scale * y)));
    const sums = Float64Array.from(from, (u, edge) => degree[u] + degree[to[edge]]);
    let right = degree.reduce((sum, multiplier) => sum + 2 * multiplier, 0);
    for (const [k, row] of rows.entries()) {
      right += multipliers[k] * ray.constraints[k].rhs;
      for (const [edge, coefficient] of row) sums[edge] += multipliers[k] * coefficient;
    }
    if (sums.reduce((rest, sum) => rest - Math.max(0, sum), right) <= 0) continue;
    const terms: AnyTerm[] = [];
    for (const [k, { inequality, rhs }] of ray.constraints.entries()) {
      if (multipliers[k] > 0) terms.push({ ...inIds(inequality, graph), rhs, multiplier: multipliers[k] });
    }
    for (const [edge, multiplier] of sums.entries()) {
      if (multiplier > 0) terms.push({ kind: "edge", edge: [ids[from[edge]], ids[to[edge]]], rhs: -1, multiplier });
    }
    for (const [vertex, multiplier] of degree.entries()) {
      if (multiplier !== 0) terms.push({ kind: "degree", vertex: ids[vertex], rhs: 2, multiplier });
    }
    return terms;
  }
  throw new SolverError("the LP's ray does not refute the graph");
}
