import { demand, disjointSets, list, oddList, vertexSet } from "./checks.js";
import type { CutKind, VertexSet } from "./kind.js";

/** Two disjoint, non-empty sets that leave some vertex out. */
export type Domino = readonly [a: VertexSet, b: VertexSet];

/**
 * Σ (x(δ(A ∪ B)) + x(A : B)) + x(F) ≥ 3t + 1, for an odd number t of dominoes, which may overlap. F holds the edges
 * that lie in an odd number of the sets δ(H) and (A : B). The handle is any set, even an empty one.
 */
export interface DominoParityCut {
  readonly kind: "domino-parity";
  readonly handle: VertexSet;
  readonly dominoes: readonly Domino[];
}

function check(cut: Record<string, unknown>, size: number): void {
  vertexSet(cut.handle, size, "the handle");
  for (const domino of oddList(cut.dominoes, "dominoes")) {
    const halves = disjointSets(list(domino, "a domino"), size, "half of a domino");
    demand(halves.length === 2, "a domino is not a pair of sets");
    demand(halves[0].size + halves[1].size < size, "a domino holds every vertex");
  }
}

/** An edge counts once for each domino whose three sides its ends differ in, and once more if it lies in F. */
function coefficients({ handle, dominoes }: DominoParityCut, size: number): Uint16Array {
  const inHandle = new Uint8Array(size);
  for (const vertex of handle) inHandle[vertex] = 1;
  const depth = new Uint16Array(size);
  for (const domino of dominoes) for (const half of domino) for (const vertex of half) depth[vertex]++;

  // For now each entry holds what its ends share: 2 for each half that holds both, 1 for each domino they straddle.
  const matrix = new Uint16Array(size * size);
  for (const [a, b] of dominoes) {
    addToBlock(matrix, size, a, a, 2);
    addToBlock(matrix, size, b, b, 2);
    addToBlock(matrix, size, a, b, 1);
    addToBlock(matrix, size, b, a, 1);
  }
  for (let u = 0; u < size; u++) {
    for (let v = 0; v < size; v++) {
      const shared = matrix[u * size + v];
      matrix[u * size + v] = depth[u] + depth[v] - shared + ((shared ^ inHandle[u] ^ inHandle[v]) & 1);
    }
  }
  return matrix;
}

function addToBlock(matrix: Uint16Array, size: number, rows: VertexSet, columns: VertexSet, amount: number): void {
  for (const u of rows) for (const v of columns) matrix[u * size + v] += amount;
}

export const dominoParity: CutKind<DominoParityCut> = {
  check,
  sets: ({ handle, dominoes }) => [handle, ...dominoes.flat()],
  mapSets: ({ kind, handle, dominoes }, map) => ({
    kind,
    handle: map(handle, true),
    dominoes: dominoes.map(([a, b]) => [map(a, false), map(b, false)]),
  }),
  handles: ({ handle }) => [handle],
  rightSide: ({ dominoes }) => 3 * dominoes.length + 1,
  coefficients,
};
