/** The one cut that a lesson adds, or a hint points to. The choice is fixed here, whatever the solver's own schedule does. */
import type { Cut } from "../../cuts/cut.js";
import { sidesAt } from "../../cuts/inequality.js";
import type { FractionalPoint } from "../../cuts/point.js";
import { setsOf } from "../../cuts/shape.js";
import { piecesOf } from "../../narration/point.js";
import { blossomSeparator } from "../../separators/blossom/index.js";
import type { SeparationContext } from "../../separators/separator.js";
import { simpleCombSeparator } from "../../separators/simple-comb/index.js";
import { subtourSeparator } from "../../separators/subtour/index.js";

const SEPARATORS = [subtourSeparator, blossomSeparator, simpleCombSeparator] as const;

/** Subtours, and the two families that the paper compares. */
export const PAPER_FAMILIES: readonly string[] = SEPARATORS.map(({ name }) => name);

const EVERY_CUT: SeparationContext = {
  minViolation: 1e-4,
  maxCuts: Infinity,
  shouldStop: () => false,
  random: () => 0,
};

export function violatedSubtours(point: FractionalPoint): readonly Cut[] {
  return subtourSeparator.separate(point, EVERY_CUT).cuts;
}

const byFirstCity = (a: readonly number[], b: readonly number[]): number => a[0] - b[0];

/** The same cut, written in one way only. */
function inOrder(cut: Cut): Cut {
  const sorted = (set: readonly number[]): number[] => set.toSorted((u, v) => u - v);
  if (cut.kind === "subtour") return { ...cut, set: sorted(cut.set) };
  if (cut.kind !== "comb") return cut;
  return { ...cut, handle: sorted(cut.handle), teeth: cut.teeth.map(sorted).sort(byFirstCity) };
}

/** Combs before other cuts; then the most violated, the smallest, and the one with the lowest cities. */
function rankOf(cut: Cut, point: FractionalPoint): number[] {
  const { left, right } = sidesAt(cut, point);
  const cities = setsOf(cut).flat();
  return [Number(cut.kind === "domino-parity"), Math.round(1e4 * (left - right)), cities.length, ...cities];
}

function compareRanks(a: readonly number[], b: readonly number[]): number {
  const place = a.findIndex((value, index) => value !== b[index]);
  return place < 0 ? 0 : a[place] - b[place];
}

export interface Found {
  readonly family: string;
  readonly cuts: readonly Cut[];
}

/** A cut for each loop of a solution in whole numbers. Two loops are each other's complement, and give one cut. */
export function loopCuts(point: FractionalPoint): Found | undefined {
  const loops = piecesOf(point).sort((a, b) => a.length - b.length);
  if (loops.length === 1) return undefined;
  const sets = loops.length === 2 ? loops.slice(0, 1) : loops;
  return { family: subtourSeparator.name, cuts: sets.map((set) => ({ kind: "subtour", set })) };
}

/** A lesson's own cut, if it is violated. */
export function givenCut(point: FractionalPoint, cut: Cut | undefined): Found | undefined {
  if (!cut) return undefined;
  const { left, right } = sidesAt(cut, point);
  return right - left > EVERY_CUT.minViolation ? { family: "lesson", cuts: [cut] } : undefined;
}

/** The best cut of the first of the `families` that has a violated one. */
export function nextCut(point: FractionalPoint, families: readonly string[] = PAPER_FAMILIES): Found | undefined {
  for (const separator of SEPARATORS.filter(({ name }) => families.includes(name))) {
    const [best] = separator
      .separate(point, EVERY_CUT)
      .cuts.map(inOrder)
      .map((cut) => ({ cut, rank: rankOf(cut, point) }))
      .sort((a, b) => compareRanks(a.rank, b.rank));
    if (best) return { family: separator.name, cuts: [best.cut] };
  }
  return undefined;
}
