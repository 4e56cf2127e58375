/**
 * The one problem that the solver knows: a shortest tour through vertices 0 … size − 1, with symmetric integer costs
 * and some edges fixed or forbidden. Everything users bring is reduced to it. It is plain data, so threads can share it.
 */
import type { PointCosts } from "../geometry/metrics.js";
import type { NeighbourLists, VertexRange } from "../geometry/shortlist.js";

/** Within these limits every sum that a bound needs is exact. Reductions refuse, or scale, what exceeds them. */
export const MAX_EDGE_COST: number = 2 ** 40;
export const MAX_TOUR_COST: number = 2 ** 52;

export type Edge = readonly [u: number, v: number];

/** A full symmetric matrix, row by row. Infinity forbids an edge. */
export interface MatrixCosts {
  readonly kind: "matrix";
  readonly values: Float64Array;
}

/**
 * An asymmetric matrix of order m = size / 2. Vertex i is the arrival at city i and vertex m + i the departure from it;
 * the fixed edge between them costs 0, the edge {m + i, j} costs `values[i * m + j]`, and there are no others.
 */
export interface ArcCosts {
  readonly kind: "arcs";
  readonly values: Float64Array;
}

/** Only the listed edges exist, each listed once. */
export interface EdgeCosts {
  readonly kind: "edges";
  readonly from: Int32Array;
  readonly to: Int32Array;
  readonly cost: Float64Array;
}

export interface Problem {
  /** At least 3. */
  readonly size: number;
  readonly costs: PointCosts | MatrixCosts | ArcCosts | EdgeCosts;
  /** Distinct edges that every tour must use. They may well admit no tour. */
  readonly fixedEdges: readonly Edge[];
  readonly forbiddenEdges: readonly Edge[];
}

/** Calls `visit` with edges {u, v} of one vertex u, for v > u only. */
export type EdgeScan = (u: number, visit: (v: number, cost: number) => void) => void;

/** A problem made ready for queries. Coordinates need memory linear in the size. */
export interface CostOracle {
  readonly problem: Problem;
  readonly size: number;
  /** No allowed edge costs more than this in absolute value. */
  readonly costLimit: number;
  /** An integer, or Infinity if the edge is forbidden or u = v. */
  readonly cost: (u: number, v: number) => number;
  /**
   * For each vertex, its `count` cheapest allowed edges, cheapest first. With `perQuadrant`, points also get that many
   * nearest neighbours in each quadrant, which joins clusters. With `range`, only those vertices get lists.
   */
  nearest(count: number, perQuadrant?: number, range?: VertexRange): NeighbourLists;
  /** A scan that misses no allowed edge with cost(u, v) ≤ reach[u] + reach[v], and visits no other. */
  edgesWithin(reach: Float64Array): EdgeScan;
}
