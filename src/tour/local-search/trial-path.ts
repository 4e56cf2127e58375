/**
 * The path that a Lin-Kernighan chain has made of a tour so far. Most chains fail, so the tour itself is left alone, and
 * the path is kept as a few pieces of it. Places count from the path's free end; its last vertex never moves.
 */

import type { TwoLevelTour } from "./two-level-tour.js";

export class TrialPath {
  /** Piece k runs from the place `first[k]` of the path as it was opened to its place `last[k]`, up or down. */
  private readonly first: Int32Array;
  private readonly last: Int32Array;
  private pieces: number = 0;
  private origin: number = 0;
  private direction: number = 1;

  constructor(
    private readonly tour: TwoLevelTour,
    maxReversals: number,
  ) {
    this.first = new Int32Array(2 * maxReversals + 1);
    this.last = new Int32Array(2 * maxReversals + 1);
  }

  /** Takes the tour without its edge {anchor, freeEnd}. */
  open(anchor: number, freeEnd: number): void {
    const { tour } = this;
    this.origin = tour.position(freeEnd);
    const step = this.origin - tour.position(anchor);
    this.direction = step === 1 || step < -1 ? 1 : -1;
    this.first[0] = 0;
    this.last[0] = tour.size - 1;
    this.pieces = 1;
  }

  place(v: number): number {
    const { first, last, tour } = this;
    const steps = Math.imul(tour.position(v) - this.origin, this.direction);
    const original = steps + ((steps >> 31) & tour.size);
    for (let k = 0, passed = 0; ; k++) {
      const length = Math.abs(last[k] - first[k]);
      const within = Math.abs(original - first[k]);
      if (within + Math.abs(original - last[k]) === length) return passed + within;
      passed += length + 1;
    }
  }

  /** Reverses the places from `from` up to `to`. */
  reverse(from: number, to: number): void {
    const { first, last } = this;
    for (let low = this.splitBefore(from), high = this.splitBefore(to + 1) - 1; low <= high; low++, high--) {
      const lowFirst = first[low];
      const lowLast = last[low];
      first[low] = last[high];
      last[low] = low === high ? lowFirst : first[high];
      first[high] = lowLast;
      last[high] = lowFirst;
    }
  }

  /** Returns the piece that now begins at the place. */
  private splitBefore(place: number): number {
    const { first, last } = this;
    let k = 0;
    let within = place;
    for (; within > Math.abs(last[k] - first[k]); k++) within -= Math.abs(last[k] - first[k]) + 1;
    if (within === 0) return k;
    for (let at = this.pieces++; at > k; at--) {
      first[at] = first[at - 1];
      last[at] = last[at - 1];
    }
    const sign = last[k] > first[k] ? 1 : -1;
    first[k + 1] = first[k] + sign * within;
    last[k] = first[k + 1] - sign;
    return k + 1;
  }
}
