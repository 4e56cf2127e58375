/** What a cut of any kind means. `CutKind` describes each function. */
import { type Cut, KINDS, type VertexSet } from "./cut.js";
import type { CutKind, SetMap } from "./kinds/kind.js";

function kindOf(cut: Cut): CutKind<Cut> {
  return KINDS[cut.kind];
}

export function setsOf(cut: Cut): readonly VertexSet[] {
  return kindOf(cut).sets(cut);
}

export function mapSets(cut: Cut, map: SetMap): Cut {
  return kindOf(cut).mapSets(cut, map);
}

export function handlesOf(cut: Cut): readonly VertexSet[] {
  return kindOf(cut).handles(cut);
}

export function rightSide(cut: Cut): number {
  return kindOf(cut).rightSide(cut);
}

export function coefficientMatrix(cut: Cut, size: number): Uint16Array {
  return kindOf(cut).coefficients(cut, size);
}
