/** Builds the inequality that a change of one handle makes of a cut. The work follows the cut's region, not the instance. */
import type { CombCut, MultiHandleCut, VertexSet } from "../../cuts/cut.js";
import { type Inequality, inequalityOverPieces } from "../../cuts/inequality.js";
import { MAX_TEETH } from "../../cuts/kinds/checks.js";
import { splitsOf } from "../../cuts/kinds/multi-handle.js";
import type { Frame } from "./frame.js";

export interface Change {
  /** What it adds to the cut's slack. */
  readonly slack: number;
  /** An old handle, and whether that stays. */
  readonly handle: number;
  readonly stays: boolean;
  /** The vertices at which a new handle differs from that one. Null if there is no new handle. */
  readonly flips: readonly number[] | null;
  /** Disjoint edges, which are clear of the old teeth. */
  readonly newTeeth: readonly VertexSet[];
}

/** Null if the change leaves nothing of atom 0, or too many teeth. `pieceOf` is scratch space, 0 everywhere before and after. */
export function rebuild(old: Inequality, frame: Frame, change: Change, pieceOf: Uint16Array): Inequality | null {
  const { handle, stays, flips, newTeeth } = change;
  const vertices = Array.from(old.members);
  for (let k = 0; k < vertices.length; k++) pieceOf[vertices[k]] = old.atoms[k];

  // The atoms are the first pieces. The flipped vertices of each make another, and so does each end of a new tooth.
  const holders = Array.from(frame.holders);
  const toothOf = Array.from(frame.toothOf);
  const newBit = 1 << frame.cut.handles.length;
  for (const [atom, bits] of holders.entries()) if (flips && (bits >> handle) & 1) holders[atom] |= newBit;
  const addPiece = (bits: number, tooth: number): number => {
    toothOf.push(tooth);
    return holders.push(bits) - 1;
  };
  const move = (vertex: number, piece: number): void => {
    if (pieceOf[vertex] === 0) vertices.push(vertex);
    pieceOf[vertex] = piece;
  };
  const flippedPart: number[] = [];
  for (const vertex of flips ?? []) {
    const atom = pieceOf[vertex];
    flippedPart[atom] ??= addPiece(holders[atom] ^ newBit, toothOf[atom]);
    move(vertex, flippedPart[atom]);
  }
  for (const [index, ends] of newTeeth.entries()) {
    for (const end of ends) move(end, addPiece(holders[pieceOf[end]], frame.cut.teeth.length + index));
  }

  const pieces = [...new Set([0, ...vertices.map((vertex) => pieceOf[vertex])])];
  const numberOf: number[] = [];
  for (const [number, piece] of pieces.entries()) numberOf[piece] = number;
  const kept = stays ? -1 : ~(1 << handle);
  const cut = cutOn(
    pieces.map((piece) => holders[piece] & kept),
    pieces.map((piece) => toothOf[piece]),
  );
  const numbers = vertices.map((vertex) => numberOf[pieceOf[vertex]]);
  for (const vertex of vertices) pieceOf[vertex] = 0;
  if (vertices.length === pieceOf.length || cut.teeth.length > MAX_TEETH) return null;
  return inequalityOverPieces(cut, pieces.length, vertices, numbers);
}

/** Teeth that no handle splits are left out. */
function cutOn(holders: readonly number[], toothOf: readonly number[]): CombCut | MultiHandleCut {
  const byBit: number[][] = [];
  const byTooth: number[][] = [];
  for (const [piece, bits] of holders.entries()) {
    for (let bit = 0; bits >> bit !== 0; bit++) if ((bits >> bit) & 1) append(byBit, bit, piece);
    if (toothOf[piece] >= 0) append(byTooth, toothOf[piece], piece);
  }
  const handles = byBit.filter(() => true);
  const teeth = byTooth.filter((tooth) => splitsOf(tooth, holders).splitting !== 0);
  return handles.length === 1 ? { kind: "comb", handle: handles[0], teeth } : { kind: "multi-handle", handles, teeth };
}

function append(lists: number[][], index: number, item: number): void {
  lists[index] ??= [];
  lists[index].push(item);
}
