/**
 * A proof, about a `Problem`, that no tour is shorter than a target T (or, with T infinite, that there is no tour).
 *
 * Walk the tree with each edge free, forbidden or fixed. At each node, take its steps in order. A step gives each edge
 * the reduced cost r(uv) = c(uv) − π(u) − π(v) − Σ y a(uv), over its cuts and set branchings, and proves the bound
 *
 *     L = 2 Σ π + Σ y rhs + Σ over free edges min(0, r) + Σ over fixed edges r.
 *
 * If L > T − 1, the node is closed, with all below it. Otherwise each free edge with L + |r| > T − 1 is fixed to 0 or 1 for
 * the rest of this node and its subtree: forbidden if r > 0, fixed if r < 0. An edge both fixed and forbidden closes
 * the node too. A node that its steps leave open must branch. A smaller T only fixes more, so a tree that was
 * grown against longer tours still proves the final claim.
 */
import type { Cut, VertexSet } from "../cuts/cut.js";
import type { Edge } from "../problem/problem.js";

/** A set as `[first, length, first, length, …]`: runs of places in the order `along` of its certificate. */
export type Runs = readonly number[];

/** A cut with `Runs` in place of its sets of vertices. */
export type PackedCut = Cut;

/** An array, or items that are made one at a time, as from the lines of a file. */
export interface Sequence<Item> extends Iterable<Item> {
  readonly length: number;
  at(index: number): Item | undefined;
}

/** Child 0 forbids the edge and child 1 fixes it; or child 0 has x(δ(S)) ≤ 2 and child 1 has x(δ(S)) ≥ 4. */
export type Branching =
  { readonly kind: "edge"; readonly edge: Edge } | { readonly kind: "set"; readonly set: VertexSet };

/** Every multiplier is a safe integer, in units of 2^−shift. */
export interface DualStep {
  readonly shift: number;
  /** A ray takes all costs as 0, fixes nothing, and closes the node if L > 0. */
  readonly ray: boolean;
  /** π, one for each vertex. */
  readonly degree: Float64Array;
  /** Indices into the certificate's cuts, and for each its y ≥ 0. */
  readonly cuts: Int32Array;
  readonly cutDuals: Float64Array;
  /**
   * y ≥ 0 for the set branchings above this node, from the root down (missing ones are 0). The row of child 0 is
   * −x(δ(S)) ≥ −2.
   */
  readonly branchDuals: Float64Array;
}

export interface ProofNode {
  readonly steps: readonly DualStep[];
  /** A set is given as `Runs`. `children` are indices into the certificate's nodes, both greater than this node's own. */
  readonly branch?: { readonly on: Branching; readonly children: readonly [number, number] };
}

/** Groups of cities that are all at one place. Merging keeps the first of each; the others are its copies. */
export type Repeats = readonly (readonly number[])[];

export interface Merging {
  readonly repeats: Repeats;
  /** The size of the merged problem. */
  readonly vertices: number;
  /** Its best tour, which proves nothing: sets are written along it, and a search goes on from it. */
  readonly tour: Int32Array | null;
}

export interface Certificate {
  /** The best tour, or null if none was found. */
  readonly tour: Int32Array | null;
  /** T. It equals the tour's length when that is optimal; Infinity claims infeasibility and −Infinity nothing. */
  readonly lowerBound: number;
  /** If present, the cuts and the nodes are about the merged problem of check/repeats.ts. */
  readonly merged?: Merging;
  /** The order of their vertices along which sets are runs, mostly a tour. Null for 0, 1, 2, … */
  readonly along: Int32Array | null;
  readonly cuts: Sequence<PackedCut>;
  /** Node 0 is the root. */
  readonly nodes: Sequence<ProofNode>;
}

/**
 * All that a search needs to go on. The open subproblems are the leaves that their steps do not close; the search
 * finds them by computing the bounds again. `cuts` also holds the pool.
 */
export interface Checkpoint extends Certificate {
  readonly subproblems: number;
  /** The search that followed this one when merged places got copies back, for as long as its bound is the lower. */
  readonly next?: Checkpoint;
  /** Its file holds more, which there was no time to read. Nothing must be saved over that. */
  readonly isPartial?: true;
}
