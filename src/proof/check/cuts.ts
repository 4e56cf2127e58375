/** Checks that no tour violates a cut. But for a local cut's small problem, the work follows the number of runs. */
import type { CombCut, DominoParityCut, LocalCut, MultiHandleCut, SubtourCut } from "../../cuts/cut.js";
import type { PackedCut, Runs } from "../certificate.js";
import { demand, isIndex, Rejection } from "./rejection.js";
import { arePieces, checkRuns, countVertices, Segments } from "./runs.js";
import { hasTourBelow } from "./small-tour.js";
import { splitsOf } from "./splits.js";

/** Ten times as many as the solver takes. A cut's row then needs at most 2.5 kB for each vertex. */
const MAX_DOMINOES = 10_000;
/** The handles that hold a vertex are the bits of one integer. */
const MAX_HANDLES = 30;
/** The small problem of a local cut takes time and memory exponential in its parts. */
const MAX_PARTS = 20;
const MAX_COEFFICIENT = 10_000;
/** Remembered tables of local cuts, of up to 2 kB each. */
const MAX_KNOWN_TABLES = 50_000;

/** Verdicts on local cuts. Many differ only in their parts. */
export type KnownTables = Set<string>;

export function setsIn(cut: PackedCut): readonly Runs[] {
  switch (cut.kind) {
    case "subtour":
      return [cut.set];
    case "comb":
      return [cut.handle, ...cut.teeth];
    case "multi-handle":
      return [...cut.handles, ...cut.teeth];
    case "domino-parity":
      return [cut.handle, ...cut.dominoes.flat()];
    case "local":
      return cut.parts;
    default:
      throw new Rejection("its kind is unknown");
  }
}

function checkSubtour({ set }: SubtourCut, size: number): void {
  demand(set.length > 0 && countVertices([set]) < size, "its set is empty or holds every vertex");
}

/**
 * Let a tour run through a tooth in z + 1 paths. The splits that none of them crosses are unions of the z paths that lack the
 * tooth's first vertex, so by their independence they are at most z, and belong to at most βz handles. A handle with m such
 * splits is crossed at least t − m times, and an even number, so at least t + 1 − 2m. The teeth gain the 2βz that this loses.
 */
function checkHandles({ handles, teeth }: Omit<MultiHandleCut, "kind">, size: number, unsplit: string): void {
  demand(handles.length >= 1 && handles.length <= MAX_HANDLES, `it needs 1 to ${MAX_HANDLES} handles`);
  demand(arePieces(teeth), "its teeth overlap, or one is empty");
  const segments = new Segments([...handles, ...teeth], size);
  const handlesAt = segments.bits(handles);
  let splittingOddly = 0;
  for (const tooth of teeth) {
    const { splitting, independent } = splitsOf(tooth, segments, handlesAt);
    demand(splitting !== 0, unsplit);
    demand(countVertices([tooth]) < size, "a tooth holds every vertex");
    demand(independent, "the different splits of a tooth are not independent modulo 2");
    splittingOddly ^= splitting;
  }
  demand(splittingOddly === 2 ** handles.length - 1, "a handle splits an even number of teeth");
}

function checkComb({ handle, teeth }: CombCut, size: number): void {
  demand(teeth.length % 2 === 1, "it has an even number of teeth");
  checkHandles({ handles: [handle], teeth }, size, "a tooth lies wholly inside or outside the handle");
}

/**
 * A domino's term is half of x(δ(A)) + x(δ(B)) + x(δ(A ∪ B)), so at least 3. By the choice of F, the left side has the
 * parity of x(δ(H)) + Σ x(δ(A ∪ B)), which is even for a tour. As 3t is odd, the left side is at least 3t + 1.
 */
function checkDominoParity({ dominoes }: DominoParityCut, size: number): void {
  demand(dominoes.length % 2 === 1, "it has an even number of dominoes");
  demand(dominoes.length <= MAX_DOMINOES, `it has more than ${MAX_DOMINOES} dominoes`);
  for (const domino of dominoes) {
    demand(domino.length === 2 && arePieces(domino), "the halves of a domino overlap, or one is empty");
    demand(countVertices(domino) < size, "a domino holds every vertex");
  }
}

/** A tour visits every part, and by the triangle inequality it gains nothing from visiting one twice. */
function checkLocalTable({ coefficients, rhs }: LocalCut): void {
  demand(
    coefficients.every((row) => row.every((entry) => isIndex(entry, MAX_COEFFICIENT + 1))),
    `a coefficient is not an integer from 0 to ${MAX_COEFFICIENT}`,
  );
  for (let i = 0; i < coefficients.length; i++) {
    const row = coefficients[i];
    for (let j = 0; j <= i; j++) {
      const other = coefficients[j];
      demand(row[j] === other[i] && row[i] === 0, "its coefficients are not symmetric with a zero diagonal");
      for (let via = 0; via < row.length; via++) {
        demand(row[j] <= row[via] + other[via], "its coefficients break the triangle inequality");
      }
    }
  }
  demand(!hasTourBelow(coefficients, rhs), `some tour of its parts has a left side below ${rhs}`);
}

function checkLocal(cut: LocalCut, size: number, known: KnownTables): void {
  const { parts, coefficients, rhs } = cut;
  const order = parts.length + 1;
  demand(order >= 2 && order <= MAX_PARTS, `it needs 1 to ${MAX_PARTS - 1} parts`);
  demand(Number.isSafeInteger(rhs), "its right side is not an integer");
  const isSquare = coefficients.length === order && coefficients.every((row) => row.length === order);
  demand(isSquare, "its coefficients do not match its parts");
  demand(arePieces(parts) && countVertices(parts) < size, "its parts overlap, or one of them or the rest is empty");
  const key = `${rhs} ${coefficients}`;
  if (known.has(key)) return;
  checkLocalTable(cut);
  if (known.size >= MAX_KNOWN_TABLES) known.clear();
  known.add(key);
}

/** Throws a Rejection unless every tour of `size` vertices obeys the cut. */
export function checkCut(cut: PackedCut, size: number, known: KnownTables = new Set()): void {
  for (const set of setsIn(cut)) checkRuns(set, size);
  if (cut.kind === "subtour") checkSubtour(cut, size);
  else if (cut.kind === "comb") checkComb(cut, size);
  else if (cut.kind === "multi-handle") checkHandles(cut, size, "a tooth is split by no handle");
  else if (cut.kind === "domino-parity") checkDominoParity(cut, size);
  else checkLocal(cut, size, known);
}
