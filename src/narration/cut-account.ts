/** What to say about a cut: what it is, its sets, its inequality at a point, and why no tour violates it. */
import type { CombCut, Cut, DominoParityCut, LocalCut, MultiHandleCut, VertexSet } from "../cuts/cut.js";
import { sidesAt } from "../cuts/inequality.js";
import { toothWeights } from "../cuts/kinds/multi-handle.js";
import type { FractionalPoint } from "../cuts/point.js";
import { crossing } from "./point.js";
import { fraction, ROUNDING, subscript, sumOf, type Wording } from "./wording.js";

export interface NamedSet {
  readonly label: string;
  readonly role: "set" | "handle" | "tooth" | "body";
  readonly vertices: VertexSet;
  /** How many times its crossings count. By default, once. */
  readonly weight?: number;
}

interface Description {
  /** As in "a blossom". */
  readonly name: string;
  readonly sets: readonly NamedSet[];
  readonly leftSide: string;
  /** What the words for its sets mean. */
  readonly definition?: string;
  readonly why: string;
}

export interface CutAccount extends Omit<Description, "leftSide"> {
  readonly inequality: string;
  /** The two sides at the point, as in "3 + 2 + 2 + 2 = 9 < 10". */
  readonly evaluation: string;
  /** Positive if the point violates the cut. */
  readonly violation: number;
}

/** More handles or teeth than this are written as one sum. */
const MAX_WRITTEN_SETS = 3;

const COMB =
  "A comb is a set H of cities, its handle, with an odd number of teeth: disjoint sets that each lie partly inside H.";
const COMB_KINDS: Readonly<Record<string, string>> = {
  "a blossom": " In a blossom, each tooth is the two ends of one edge.",
  "a simple comb": " It is simple if each tooth has just one city inside the handle, or just one outside.",
};

const MULTI_HANDLE =
  "A comb may have several handles, which share its disjoint teeth. A handle splits a tooth that lies partly inside it, and each splits an odd number. A handle may have a weight α. A tooth's weight β is the most handles, by weight, that split it in the same way.";

/** As in "T₂ = {6, 7}", without the label. */
export function contentsOf({ vertices, weight = 1 }: NamedSet, words: Wording): string {
  return ` = ${words.set(vertices)}${weight > 1 ? ` with weight ${weight}` : ""}`;
}

function numbered(letter: string, role: NamedSet["role"], sets: readonly VertexSet[]): NamedSet[] {
  return sets.map((vertices, index) => ({ label: letter + subscript(index + 1), role, vertices }));
}

/** `any` and `anyWeight` stand for one of many sets and for its weight. */
function crossingsOf(sets: readonly NamedSet[], any: string, anyWeight: string = ""): string {
  if (sets.length <= MAX_WRITTEN_SETS)
    return sets.map(({ label, weight = 1 }) => `${weight > 1 ? weight : ""}x(δ(${label}))`).join(" + ");
  return `Σ ${sets.some(({ weight = 1 }) => weight > 1) ? `${anyWeight} ` : ""}x(δ(${any}))`;
}

function combName({ handle, teeth }: CombCut): string {
  if (teeth.length === 1) return "a comb with one tooth";
  if (teeth.every((tooth) => tooth.length === 2)) return "a blossom";
  const isSimple = (tooth: VertexSet): boolean =>
    [1, tooth.length - 1].includes(tooth.filter((vertex) => handle.includes(vertex)).length);
  return teeth.every(isSimple) ? "a simple comb" : "a comb";
}

function describeComb(cut: CombCut): Description {
  const teeth = numbered("T", "tooth", cut.teeth);
  const name = combName(cut);
  return {
    name,
    definition: COMB + (COMB_KINDS[name] ?? ""),
    sets: [{ label: "H", role: "handle", vertices: cut.handle }, ...teeth],
    leftSide: `x(δ(H)) + ${crossingsOf(teeth, "Tⱼ")}`,
    why: `If a tour visits a tooth in one go, it crosses that tooth's border twice, and the handle's border inside it: 3 crossings. If not, it crosses the tooth's border at least 4 times. So ${teeth.length} teeth take ${3 * teeth.length} crossings or more. But a round trip crosses every border an even number of times, which makes it ${3 * teeth.length + 1}.`,
  };
}

function describeMultiHandle(cut: MultiHandleCut): Description {
  // A handle that is listed several times is one set, with a weight.
  const keys = cut.handles.map((handle) => handle.toSorted((u, v) => u - v).join());
  const firsts = [...new Set(keys)].map((key) => keys.indexOf(key));
  const handles = numbered(
    "H",
    "handle",
    firsts.map((first) => cut.handles[first]),
  ).map((set, index) => ({
    ...set,
    weight: keys.filter((key) => key === keys[firsts[index]]).length,
  }));
  const weights = toothWeights(cut);
  const teeth = numbered("T", "tooth", cut.teeth).map((set, index) => ({ ...set, weight: weights[index] }));
  return {
    name: handles.length > 1 ? `a comb with ${handles.length} handles` : "a comb",
    definition: MULTI_HANDLE,
    sets: [...handles, ...teeth],
    leftSide: `${crossingsOf(handles, "Hᵢ", "αᵢ")} + ${crossingsOf(teeth, "Tⱼ", "βⱼ")}`,
    why: "A tour that visits each tooth in one go crosses its border twice. It crosses a handle's border inside every tooth that the handle splits, and once more to make that number even. Each further visit to a tooth costs 2 crossings of its border, and saves at most 2 on the handles of one of its splits.",
  };
}

function describeDominoes({ handle, dominoes }: DominoParityCut): Description {
  const halves = dominoes.flatMap(([a, b], index): NamedSet[] => [
    { label: `A${subscript(index + 1)}`, role: "tooth", vertices: a },
    { label: `B${subscript(index + 1)}`, role: "body", vertices: b },
  ]);
  return {
    name: "a domino-parity inequality",
    sets: [{ label: "H", role: "handle", vertices: handle }, ...halves],
    leftSide: "Σ (x(δ(Aⱼ ∪ Bⱼ)) + x(Aⱼ : Bⱼ)) + x(F)",
    why: `Unlike the teeth of a comb, dominoes (Aⱼ, Bⱼ) may overlap; a tour still pays at least 3 for each of the ${dominoes.length}, and its total is even once we add F, the edges in an odd number of the sets δ(H) and Aⱼ : Bⱼ.`,
  };
}

function describeLocal({ parts, rhs }: LocalCut): Description {
  return {
    name: "a local cut",
    sets: numbered("P", "set", parts),
    leftSide: "Σ aᵢⱼ x(Pᵢ : Pⱼ)",
    why: `With each part, and the rest of the map, shrunk to one city, an exact search finds no round trip that costs less than ${rhs} under the weights aᵢⱼ.`,
  };
}

export function describeCut(cut: Cut): Description {
  switch (cut.kind) {
    case "subtour":
      return {
        name: "a subtour cut",
        sets: [{ label: "S", role: "set", vertices: cut.set }],
        leftSide: "x(δ(S))",
        why: "A tour visits the cities inside S and those outside, so it crosses the border of S at least twice.",
      };
    case "comb":
      return describeComb(cut);
    case "domino-parity":
      return describeDominoes(cut);
    case "local":
      return describeLocal(cut);
    case "multi-handle":
      return describeMultiHandle(cut);
  }
}

/** `cut` must be valid. */
export function accountOf(cut: Cut, point: FractionalPoint): CutAccount {
  const { leftSide, ...description } = describeCut(cut);
  const { left, right } = sidesAt(cut, point);
  const violation = Math.abs(right - left) > ROUNDING ? right - left : 0;
  const summed = cut.kind === "comb" || cut.kind === "multi-handle" ? description.sets : [];
  const terms = summed.map(({ vertices, weight = 1 }) => weight * crossing(point, vertices));
  const sum = terms.length > 0 ? `${sumOf(terms)} = ` : "";
  const evaluation = `${sum}${fraction(left)} ${violation > 0 ? "<" : "≥"} ${right}`;
  return { ...description, inequality: `${leftSide} ≥ ${right}`, evaluation, violation };
}
