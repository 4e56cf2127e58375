import { demand, disjointSets, oddList, vertexSet } from "./checks.js";
import type { CutKind, VertexSet } from "./kind.js";
import { multiHandle } from "./multi-handle.js";

/**
 * x(δ(H)) + Σ x(δ(T)) ≥ 3t + 1, for an odd number t of disjoint teeth, each with a vertex inside the handle and one
 * outside it, and none of them everything.
 */
export interface CombCut {
  readonly kind: "comb";
  readonly handle: VertexSet;
  readonly teeth: readonly VertexSet[];
}

export const comb: CutKind<CombCut> = {
  check(fields: Record<string, unknown>, size: number): void {
    const handle = vertexSet(fields.handle, size, "the handle");
    for (const tooth of disjointSets(oddList(fields.teeth, "teeth"), size, "tooth")) {
      const inside = [...tooth].filter((vertex) => handle.has(vertex)).length;
      demand(inside > 0, "a tooth does not meet the handle");
      demand(inside < tooth.size, "a tooth lies wholly inside the handle");
      demand(tooth.size < size, "a tooth holds every vertex");
    }
  },
  sets: ({ handle, teeth }) => [handle, ...teeth],
  mapSets: ({ kind, handle, teeth }, map) => ({
    kind,
    handle: map(handle, true),
    teeth: teeth.map((tooth) => map(tooth, false)),
  }),
  handles: ({ handle }) => [handle],
  rightSide: ({ teeth }) => 3 * teeth.length + 1,
  coefficients: ({ handle, teeth }, size) =>
    multiHandle.coefficients({ kind: "multi-handle", handles: [handle], teeth }, size),
};
