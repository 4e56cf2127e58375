/**
 * Sets stay as the runs that a file has, `[first, length, first, length, …]`, since a few bytes can name thousands of
 * vertices. A vertex is known here by its place in the order along which the runs go.
 */
import type { Runs } from "../certificate.js";
import { demand, isIndex } from "./rejection.js";

/** All else in this file takes sets that have passed this. */
export function checkRuns(set: Runs, size: number): void {
  for (let k = 0, end = 0; k < set.length; k += 2) {
    const isRun = isIndex(set[k], size) && isIndex(set[k + 1] - 1, size - set[k]) && set[k] >= end;
    demand(isRun, "the runs of a set are out of order or out of range");
    end = set[k] + set[k + 1];
  }
}

export function countVertices(sets: readonly Runs[]): number {
  let count = 0;
  for (const set of sets) for (let k = 1; k < set.length; k += 2) count += set[k];
  return count;
}

/** Where the runs begin and end, in ascending order, with repeats. */
function sortedEnds(sets: readonly Runs[], which: "first" | "past"): Int32Array {
  const ends: number[] = [];
  for (const set of sets) {
    for (let k = 0; k < set.length; k += 2) ends.push(which === "first" ? set[k] : set[k] + set[k + 1]);
  }
  return new Int32Array(ends).sort();
}

/** Whether the sets are disjoint and none is empty. */
export function arePieces(sets: readonly Runs[]): boolean {
  const past = sortedEnds(sets, "past");
  const areApart = sortedEnds(sets, "first").every((first, k) => k === 0 || past[k - 1] <= first);
  return areApart && sets.every((set) => set.length > 0);
}

export interface Regions {
  readonly count: number;
  /** The size of the largest, and one of its segments. */
  readonly largest: number;
  readonly inLargest: number;
}

/** The places, divided wherever a run of some set begins or ends. A segment lies wholly inside or outside each set. */
export class Segments {
  readonly count: number;
  /** Segment i has the places from `starts[i]` to just before `starts[i + 1]`. */
  readonly starts: Int32Array;

  constructor(
    private readonly sets: readonly Runs[],
    size: number,
  ) {
    const ends = new Set([0, size]);
    for (const set of sets) for (let k = 0; k < set.length; k += 2) ends.add(set[k]).add(set[k] + set[k + 1]);
    this.starts = new Int32Array(ends).sort();
    this.count = this.starts.length - 1;
  }

  /** Calls `visit` for each run of one of the sets, with its first segment and the one past its last. */
  eachRun(set: Runs, visit: (first: number, past: number) => void): void {
    for (let k = 0; k < set.length; k += 2) visit(this.startingAt(set[k]), this.startingAt(set[k] + set[k + 1]));
  }

  /** For each segment, the number from 1 of the set that holds it, or 0. The sets must be disjoint. */
  labels(sets: readonly Runs[]): Int32Array {
    const labels = new Int32Array(this.count);
    for (const [index, set] of sets.entries()) this.eachRun(set, (first, past) => labels.fill(index + 1, first, past));
    return labels;
  }

  /** For each segment in turn, ⌈sets / 32⌉ words, with a bit for each set that holds it. */
  bits(sets: readonly Runs[]): Int32Array {
    return this.marks(sets, Math.ceil(sets.length / 32), (index) => 1 << (index % 32));
  }

  /**
   * A region is all the segments that lie in the same sets, as in a Venn diagram. They are told apart by a random hash, so
   * the answer may guide speed and memory, but no proof.
   */
  regions(): Regions {
    const { starts, count } = this;
    const hashes = this.marks(this.sets, 1, () => (Math.random() * 2 ** 32) | 0);
    const sizes = new Map<number, number>();
    let [largest, inLargest] = [0, 0];
    for (let segment = 0; segment < count; segment++) {
      const size = (sizes.get(hashes[segment]) ?? 0) + starts[segment + 1] - starts[segment];
      sizes.set(hashes[segment], size);
      if (size > largest) [largest, inLargest] = [size, segment];
    }
    return { count: sizes.size, largest, inLargest };
  }

  /** The exclusive or of the marks of the sets that hold each segment. Every 32 sets go on to the next of its words. */
  private marks(sets: readonly Runs[], words: number, markOf: (index: number) => number): Int32Array {
    const marks = new Int32Array((this.count + 1) * words);
    for (const [index, set] of sets.entries()) {
      const [word, mark] = [(index >> 5) % words, markOf(index)];
      this.eachRun(set, (first, past) => {
        marks[first * words + word] ^= mark;
        marks[past * words + word] ^= mark;
      });
    }
    for (let at = words; at < marks.length; at++) marks[at] ^= marks[at - words];
    return marks;
  }

  private startingAt(place: number): number {
    let [low, high] = [0, this.count];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.starts[middle] < place) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

export function countBits(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const fours = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((fours + (fours >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}
