/** Finds the alternating cycles that run both inside and outside a subtour, and so may reconnect it with the rest. */

import type { AlternatingCycles } from "./alternating-cycles.js";

export class HelperCycles {
  /** The cycles through v are at 2v and 2v + 1; −1 stands for none. */
  private readonly through: Int32Array;
  private isIndexed: boolean = false;
  /** For each cycle, how many of its vertices are in the subtour. */
  private readonly inside: Int32Array;
  private readonly met: Int32Array;

  constructor(
    size: number,
    private readonly cycles: AlternatingCycles,
    private readonly gains: Float64Array,
  ) {
    this.through = new Int32Array(2 * size);
    this.inside = new Int32Array(size);
    this.met = new Int32Array(size);
  }

  /** For when other cycles have been traced. */
  forget(): void {
    this.isIndexed = false;
  }

  /** The free cycle of most gain that crosses the subtour of the first `count` vertices given, or −1. */
  choose(subtour: Int32Array, count: number, isFree: (k: number) => boolean): number {
    if (!this.isIndexed) this.index();
    const { through, inside, met, gains } = this;
    const { start } = this.cycles;
    let metCount = 0;
    for (let at = 0; at < count; at++) {
      const v = subtour[at];
      for (let slot = 2 * v; slot < 2 * v + 2 && through[slot] >= 0; slot++) {
        if (inside[through[slot]]++ === 0) met[metCount++] = through[slot];
      }
    }
    let best = -1;
    for (let at = 0; at < metCount; at++) {
      const k = met[at];
      if (inside[k] < start[k + 1] - start[k] && (best < 0 || gains[k] > gains[best]) && isFree(k)) best = k;
      inside[k] = 0;
    }
    return best;
  }

  private index(): void {
    const { through } = this;
    const { vertex, start, count } = this.cycles;
    through.fill(-1);
    for (let k = 0; k < count; k++) {
      for (let at = start[k]; at < start[k + 1]; at++)
        through[2 * vertex[at] + (through[2 * vertex[at]] < 0 ? 0 : 1)] = k;
    }
    this.isIndexed = true;
  }
}
