/** What the bounds say about a graph without costs, with the evidence. Vertices are the instance's ids. */
import type { CityId } from "../instance/instance.js";

type Vertices = readonly CityId[];

/** "degree" is x(δ(v)) = 2, and "edge" is −x(uv) ≥ −1. The others are the cuts of those names, as x(…) ≥ rhs. */
export type GraphInequality =
  | { readonly kind: "degree"; readonly vertex: CityId }
  | { readonly kind: "edge"; readonly edge: readonly [CityId, CityId] }
  | { readonly kind: "subtour"; readonly set: Vertices }
  | { readonly kind: "comb"; readonly handle: Vertices; readonly teeth: readonly Vertices[] }
  | { readonly kind: "domino-parity"; readonly handle: Vertices; readonly dominoes: readonly (readonly Vertices[])[] };

/** The multiplier is an integer, and positive except for a degree equation. */
export type RefutationTerm = GraphInequality & { readonly rhs: number; readonly multiplier: number };

/** Only `multiHandle` and plugins bring these. */
export type FurtherInequality =
  | { readonly kind: "multi-handle"; readonly handles: readonly Vertices[]; readonly teeth: readonly Vertices[] }
  | {
      readonly kind: "local";
      readonly parts: readonly Vertices[];
      readonly coefficients: readonly (readonly number[])[];
    };

export type AnyTerm = RefutationTerm | (FurtherInequality & Pick<RefutationTerm, "rhs" | "multiplier">);

export interface GraphAnswer<Term = RefutationTerm> {
  /** Null if the run did not decide it. */
  readonly answer: boolean | null;
  /** With a yes: the edges [u, v, x] where x > 0. */
  readonly point?: readonly (readonly [u: CityId, v: CityId, x: number])[];
  /**
   * With a no, unless it took `solve`. Their weighted sum has a positive right side, and no positive coefficient on an
   * edge of the graph, so no x ≥ 0 satisfies them all.
   */
  readonly inequalities?: readonly Term[];
}

export interface GraphAnswers<Term = RefutationTerm> {
  readonly subtourFeasible: GraphAnswer<Term>;
  /** Some point satisfies the subtour constraints and the simple combs of the paper's Definition 1. */
  readonly scHamiltonian: GraphAnswer<Term>;
  readonly hamiltonian: GraphAnswer<Term>;
}

/** A simple undirected graph on the vertices 0 … ids.length − 1. */
export interface Graph {
  readonly ids: readonly CityId[];
  readonly from: Int32Array;
  readonly to: Int32Array;
}
