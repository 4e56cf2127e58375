/** Combs with several handles: paths, stars and clique trees under one rule. docs/multi-handle-cuts.md proves it. */
import { countBits } from "../../common/bits.js";
import { demand, disjointSets, list, MAX_TEETH, vertexSet } from "./checks.js";
import type { CutKind, VertexSet } from "./kind.js";

/** The handles that hold a vertex are the bits of one integer, and no coefficient can overflow. */
export const MAX_HANDLES: number = 30;

/**
 * Σ x(δ(Hᵢ)) + Σ βⱼ x(δ(Tⱼ)) ≥ Σ (tᵢ + 1) + 2 Σ βⱼ. A handle splits a tooth that has vertices on both of its sides. Hᵢ
 * splits an odd number tᵢ of the teeth, and βⱼ is the largest number of handles that split Tⱼ into the same two parts. The
 * teeth are disjoint, each is split, and none is everything. The different splits of a tooth are independent modulo 2.
 * A handle may be listed more than once, which gives it a weight.
 */
export interface MultiHandleCut {
  readonly kind: "multi-handle";
  readonly handles: readonly VertexSet[];
  readonly teeth: readonly VertexSet[];
}

/** How the handles divide one tooth. A set of handles is an integer, with a bit for each. */
export interface Splits {
  readonly splitting: number;
  readonly weight: number;
  readonly independent: boolean;
}

/** `holders[v]` is the set of handles that hold v. */
export function splitsOf(tooth: VertexSet, holders: ArrayLike<number>): Splits {
  // A vertex's row says which handles part it from the first vertex. So the splits are the columns, and have the rows' rank.
  const basis: number[] = [];
  let splitting = 0;
  for (const vertex of tooth) {
    let row = holders[vertex] ^ holders[tooth[0]];
    splitting |= row;
    for (const earlier of basis) row = Math.min(row, row ^ earlier);
    if (row !== 0) basis.push(row);
  }
  const alike = [splitting];
  for (const row of basis) {
    for (let k = alike.length - 1; k >= 0; k--) {
      if ((alike[k] & row) === 0 || (alike[k] & ~row) === 0) continue;
      alike.push(alike[k] & row);
      alike[k] &= ~row;
    }
  }
  const weight = alike.reduce((most, group) => Math.max(most, countBits(group)), 0);
  return { splitting, weight, independent: alike.length === basis.length };
}

export function holdersOf(handles: readonly VertexSet[], size: number): Int32Array {
  const holders = new Int32Array(size);
  for (const [index, handle] of handles.entries()) for (const vertex of handle) holders[vertex] |= 1 << index;
  return holders;
}

function splitsOfTeeth({ handles, teeth }: MultiHandleCut): Splits[] {
  let size = 0;
  for (const set of [...handles, ...teeth]) for (const vertex of set) size = Math.max(size, vertex + 1);
  const holders = holdersOf(handles, size);
  return teeth.map((tooth) => splitsOf(tooth, holders));
}

/** βⱼ, for each tooth of a valid cut. */
export function toothWeights(cut: MultiHandleCut): number[] {
  return splitsOfTeeth(cut).map(({ weight }) => weight);
}

function check(fields: Record<string, unknown>, size: number): void {
  const listed = list(fields.handles, '"handles"');
  demand(listed.length > 0 && listed.length <= MAX_HANDLES, `it needs 1 to ${MAX_HANDLES} handles`);
  const handles = listed.map((handle) => [...vertexSet(handle, size, "a handle")]);
  const teeth = list(fields.teeth, '"teeth"');
  demand(teeth.length <= MAX_TEETH, `it has more than ${MAX_TEETH} teeth`);
  const holders = holdersOf(handles, size);
  let splittingOddly = 0;
  for (const tooth of disjointSets(teeth, size, "tooth")) {
    const { splitting, independent } = splitsOf([...tooth], holders);
    demand(splitting !== 0, "a tooth is split by no handle");
    demand(tooth.size < size, "a tooth holds every vertex");
    demand(independent, "the different splits of a tooth are not independent modulo 2");
    splittingOddly ^= splitting;
  }
  demand(countBits(splittingOddly) === handles.length, "a handle splits an even number of teeth, and needs an odd one");
}

function rightSide(cut: MultiHandleCut): number {
  return splitsOfTeeth(cut).reduce(
    (sum, { splitting, weight }) => sum + countBits(splitting) + 2 * weight,
    cut.handles.length,
  );
}

function coefficients({ handles, teeth }: MultiHandleCut, size: number): Uint16Array {
  const holders = holdersOf(handles, size);
  const toothOf = new Int32Array(size).fill(-1);
  const weightAt = new Uint8Array(size);
  for (const [index, tooth] of teeth.entries()) {
    const { weight } = splitsOf(tooth, holders);
    for (const vertex of tooth) {
      toothOf[vertex] = index;
      weightAt[vertex] = weight;
    }
  }
  const matrix = new Uint16Array(size * size);
  for (let u = 0; u < size; u++) {
    for (let v = 0; v < u; v++) {
      const ofTeeth = toothOf[u] === toothOf[v] ? 0 : weightAt[u] + weightAt[v];
      matrix[u * size + v] = matrix[v * size + u] = ofTeeth + countBits(holders[u] ^ holders[v]);
    }
  }
  return matrix;
}

export const multiHandle: CutKind<MultiHandleCut> = {
  check,
  sets: ({ handles, teeth }) => [...handles, ...teeth],
  mapSets: ({ kind, handles, teeth }, map) => ({
    kind,
    handles: handles.map((handle) => map(handle, true)),
    teeth: teeth.map((tooth) => map(tooth, false)),
  }),
  handles: ({ handles }) => handles,
  rightSide,
  coefficients,
};
