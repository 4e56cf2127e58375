/**
 * The coefficients of a valid cut, from the definitions in docs/proofs.md. An edge's coefficient depends only on the
 * segments of its ends, and is worked out when it is wanted, so a row has no table.
 */
import type { DominoParityCut, LocalCut, MultiHandleCut } from "../../cuts/cut.js";
import type { PackedCut } from "../certificate.js";
import { setsIn } from "./cuts.js";
import { countBits, Segments } from "./runs.js";
import { splitsOf } from "./splits.js";

/** Between two segments. For every kind it is symmetric, is 0 within a segment, and obeys the triangle inequality. */
type Coefficient = (i: number, j: number) => number;

export interface Row {
  /** As in `Segments`. */
  readonly starts: Int32Array;
  readonly between: Coefficient;
  /** Each segment's coefficient to the largest region. Those with 0 are all alike, and pricing passes over them. */
  readonly outward: Int32Array;
  readonly rhs: number;
  /** About how much memory it holds. */
  readonly bytes: number;
}

/** `words` is what `between` keeps for each segment. */
type Terms = Pick<Row, "between" | "rhs"> & { readonly words: number };

/** Of a row's objects, whatever its segments. */
const ROW_BYTES = 1024;

function weightedCuts({ handles, teeth }: Omit<MultiHandleCut, "kind">, segments: Segments): Terms {
  const handlesAt = segments.bits(handles);
  const toothAt = segments.labels(teeth);
  const splits = teeth.map((tooth) => splitsOf(tooth, segments, handlesAt));
  const weightAt = toothAt.map((tooth) => (tooth === 0 ? 0 : splits[tooth - 1].weight));
  return {
    between: handlesAndTeeth(handlesAt, toothAt, weightAt),
    rhs: splits.reduce((sum, { splitting, weight }) => sum + countBits(splitting) + 2 * weight, handles.length),
    words: 3,
  };
}

function handlesAndTeeth(handlesAt: Int32Array, toothAt: Int32Array, weightAt: Int32Array): Coefficient {
  return (i, j) => countBits(handlesAt[i] ^ handlesAt[j]) + (toothAt[i] === toothAt[j] ? 0 : weightAt[i] + weightAt[j]);
}

function dominoParity({ handle, dominoes }: DominoParityCut, segments: Segments): Terms {
  const [inA, inB] = [0, 1].map((half) => segments.bits(dominoes.map((domino) => domino[half])));
  const words = Math.ceil(dominoes.length / 32);
  const between = dominoesAndParity(segments.bits([handle]), inA, inB, words);
  return { between, rhs: 3 * dominoes.length + 1, words: 2 * words + 1 };
}

/**
 * An edge counts once for each domino whose three sides its ends differ in, and once more if it lies in F. That rounds a
 * metric up to the parity of a cut, δ(H) plus the δ(A ∪ B) modulo 2, which keeps the triangle inequality.
 */
function dominoesAndParity(inHandle: Int32Array, inA: Int32Array, inB: Int32Array, words: number): Coefficient {
  return (i, j) => {
    let parted = 0;
    let crossings = inHandle[i] ^ inHandle[j];
    for (let u = i * words, v = j * words, end = u + words; u < end; u++, v++) {
      parted += countBits((inA[u] ^ inA[v]) | (inB[u] ^ inB[v]));
      crossings ^= (inA[u] & inB[v]) | (inB[u] & inA[v]);
    }
    return parted + (countBits(crossings) & 1);
  };
}

function local({ parts, coefficients, rhs }: LocalCut, segments: Segments): Terms {
  const table = new Uint16Array(coefficients.flat());
  return { between: byParts(segments.labels(parts), table, coefficients.length), rhs, words: 1 };
}

function byParts(partAt: Int32Array, table: Uint16Array, order: number): Coefficient {
  return (i, j) => table[partAt[i] * order + partAt[j]];
}

function boundary(inside: Int32Array): Coefficient {
  return (i, j) => inside[i] ^ inside[j];
}

function termsOf(cut: PackedCut, segments: Segments): Terms {
  switch (cut.kind) {
    case "subtour":
      return { between: boundary(segments.bits([cut.set])), rhs: 2, words: 1 };
    case "comb":
      return weightedCuts({ handles: [cut.handle], teeth: cut.teeth }, segments);
    case "multi-handle":
      return weightedCuts(cut, segments);
    case "domino-parity":
      return dominoParity(cut, segments);
    case "local":
      return local(cut, segments);
  }
}

/** The cut must have passed `checkCut`, or be a subtour cut on any set. */
export function rowOf(cut: PackedCut, size: number): Row {
  const segments = new Segments(setsIn(cut), size);
  const { between, rhs, words } = termsOf(cut, segments);
  const { inLargest } = segments.regions();
  const outward = new Int32Array(segments.count);
  for (let segment = 0; segment < outward.length; segment++) outward[segment] = between(segment, inLargest);
  const bytes = ROW_BYTES + Int32Array.BYTES_PER_ELEMENT * (words + 2) * segments.count;
  return { starts: segments.starts, between, outward, rhs, bytes };
}
