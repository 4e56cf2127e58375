import { demand, disjointSets, list } from "./checks.js";
import type { CutKind, VertexSet } from "./kind.js";

/** Keeps the exact check of a local cut, by dynamic programming over its parts, to a fraction of a second. */
export const MAX_LOCAL_PARTS: number = 20;
export const MAX_LOCAL_COEFFICIENT: number = 10_000;

/**
 * Σ over i < j of coefficients[i][j] · x(Pi : Pj) ≥ rhs. `parts` lists the disjoint, non-empty sets P1 … Pk, and P0 is
 * the non-empty rest. The matrix, of order k + 1 ≤ MAX_LOCAL_PARTS, is symmetric, with integers from 0 to
 * MAX_LOCAL_COEFFICIENT and a zero diagonal, and obeys the triangle inequality. The cut is valid when no tour of the
 * k + 1 parts, each shrunk to a vertex, costs less than the integer `rhs`.
 */
export interface LocalCut {
  readonly kind: "local";
  readonly parts: readonly VertexSet[];
  readonly coefficients: readonly (readonly number[])[];
  readonly rhs: number;
}

function metric(value: unknown, order: number): number[][] {
  const matrix = list(value, '"coefficients"').map((row) => list(row, "a row of coefficients")) as number[][];
  demand(
    matrix.length === order && matrix.every((row) => row.length === order),
    `the coefficients are not a square matrix of order ${order}`,
  );
  demand(
    matrix.flat().every((entry) => Number.isInteger(entry) && entry >= 0 && entry <= MAX_LOCAL_COEFFICIENT),
    `a coefficient is not an integer from 0 to ${MAX_LOCAL_COEFFICIENT}`,
  );
  for (const [i, row] of matrix.entries()) {
    demand(row[i] === 0, "the diagonal of the coefficients is not zero");
    for (const [j, entry] of row.entries()) {
      demand(entry === matrix[j][i], "the coefficients are not symmetric");
      demand(
        row.every((first, via) => entry <= first + matrix[via][j]),
        "the coefficients break the triangle inequality",
      );
    }
  }
  return matrix;
}

/** Held and Karp's dynamic program, with the last part as the start. */
function shortestTour(matrix: readonly (readonly number[])[]): number {
  const others = matrix.length - 1;
  const unreached = 2 ** 30;
  const shortest = new Int32Array(others << others).fill(unreached);
  for (let end = 0; end < others; end++) shortest[(1 << end) * others + end] = matrix[others][end];
  for (let visited = 1; visited < 1 << others; visited++) {
    for (let ends = visited; ends !== 0; ends &= ends - 1) {
      const end = 31 - Math.clz32(ends & -ends);
      const earlier = visited ^ (1 << end);
      let best = shortest[visited * others + end];
      for (let rest = earlier; rest !== 0; rest &= rest - 1) {
        const previous = 31 - Math.clz32(rest & -rest);
        best = Math.min(best, shortest[earlier * others + previous] + matrix[end][previous]);
      }
      shortest[visited * others + end] = best;
    }
  }
  return Math.min(...shortest.slice(-others).map((length, end) => length + matrix[end][others]));
}

function check(cut: Record<string, unknown>, size: number): void {
  const parts = disjointSets(list(cut.parts, '"parts"'), size, "part");
  demand(parts.length > 0 && parts.length < MAX_LOCAL_PARTS, `it needs 1 to ${MAX_LOCAL_PARTS - 1} parts`);
  demand(parts.reduce((sum, part) => sum + part.size, 0) < size, "the parts hold every vertex");
  const { rhs } = cut;
  demand(typeof rhs === "number" && Number.isInteger(rhs) && rhs > 0, '"rhs" is not a positive integer');
  const least = shortestTour(metric(cut.coefficients, parts.length + 1));
  demand(least >= rhs, `a tour gives its left side ${least}, less than ${rhs}`);
}

function coefficients(cut: LocalCut, size: number): Uint16Array {
  const partOf = new Uint8Array(size);
  for (const [index, part] of cut.parts.entries()) for (const vertex of part) partOf[vertex] = index + 1;
  const matrix = new Uint16Array(size * size);
  for (let u = 0; u < size; u++) {
    for (let v = 0; v < size; v++) matrix[u * size + v] = cut.coefficients[partOf[u]][partOf[v]];
  }
  return matrix;
}

export const local: CutKind<LocalCut> = {
  check,
  sets: ({ parts }) => parts,
  mapSets: ({ kind, parts, coefficients, rhs }, map) => ({
    kind,
    parts: parts.map((part) => map(part, false)),
    coefficients,
    rhs,
  }),
  handles: () => [],
  rightSide: ({ rhs }) => rhs,
  coefficients,
};
