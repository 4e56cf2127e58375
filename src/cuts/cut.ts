/**
 * Cuts are plain data made of vertex sets, so they can be hashed, sent, saved, drawn and checked. Each is an inequality
 * that no tour violates. x(δ(S)) is the sum of x over the edges that leave S, and x(A : B) over those between A and B.
 * Each kind has a file in `kinds/`, and is listed here.
 */
import { type CombCut, comb } from "./kinds/comb.js";
import { type DominoParityCut, dominoParity } from "./kinds/domino-parity.js";
import type { CutKind } from "./kinds/kind.js";
import { type LocalCut, local } from "./kinds/local.js";
import { type MultiHandleCut, multiHandle } from "./kinds/multi-handle.js";
import { type SubtourCut, subtour } from "./kinds/subtour.js";

export type { Domino } from "./kinds/domino-parity.js";
export type { VertexSet } from "./kinds/kind.js";
export { MAX_LOCAL_COEFFICIENT, MAX_LOCAL_PARTS } from "./kinds/local.js";
export { MAX_HANDLES } from "./kinds/multi-handle.js";
export type { CombCut, DominoParityCut, LocalCut, MultiHandleCut, SubtourCut };

export type Cut = SubtourCut | CombCut | DominoParityCut | LocalCut | MultiHandleCut;

export const KINDS: { readonly [Name in Cut["kind"]]: CutKind<Extract<Cut, { kind: Name }>> } = {
  subtour,
  comb,
  "domino-parity": dominoParity,
  local,
  "multi-handle": multiHandle,
};
