import { demand, vertexSet } from "./checks.js";
import type { CutKind, VertexSet } from "./kind.js";

/** x(δ(S)) ≥ 2, for a set that is neither empty nor everything. */
export interface SubtourCut {
  readonly kind: "subtour";
  readonly set: VertexSet;
}

export const subtour: CutKind<SubtourCut> = {
  check({ set }: Record<string, unknown>, size: number): void {
    const vertices = vertexSet(set, size, "the set");
    demand(vertices.size > 0 && vertices.size < size, "the set is empty or holds every vertex");
  },
  sets: ({ set }) => [set],
  mapSets: ({ kind, set }, map) => ({ kind, set: map(set, true) }),
  handles: () => [],
  rightSide: () => 2,
  coefficients({ set }: SubtourCut, size: number): Uint16Array {
    const inside = new Uint8Array(size);
    for (const vertex of set) inside[vertex] = 1;
    const matrix = new Uint16Array(size * size);
    for (let u = 0; u < size; u++) for (let v = 0; v < size; v++) matrix[u * size + v] = inside[u] ^ inside[v];
    return matrix;
  },
};
