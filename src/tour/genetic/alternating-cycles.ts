/** Splits the edges on which two tours A and B differ into cycles that take an edge of A and one of B in turn. */

import type { Random } from "../../common/random.js";

export class AlternatingCycles {
  /** Cycle k is `vertex[start[k] … start[k + 1] − 1]`. Its first edge is of A. */
  readonly vertex: Int32Array;
  readonly start: Int32Array;
  count: number = 0;
  /** The edges not yet walked: of A at 4v and 4v + 1, of B at 4v + 2 and 4v + 3. Gaps are −1 and come last. */
  private readonly unused: Int32Array;
  private readonly origins: Int32Array;
  private readonly walk: Int32Array;
  /** Where v stands in the walk, at 2v for an even place and 2v + 1 for an odd one, or −1. */
  private readonly place: Int32Array;

  constructor(private readonly size: number) {
    this.vertex = new Int32Array(2 * size);
    this.start = new Int32Array(size + 1);
    this.unused = new Int32Array(4 * size);
    this.origins = new Int32Array(size);
    this.walk = new Int32Array(2 * size + 1);
    this.place = new Int32Array(2 * size).fill(-1);
  }

  /** Where there is a choice, it is made at random. The tours are given by their links. */
  trace(a: Int32Array, b: Int32Array, random: Random): void {
    const { origins, unused } = this;
    this.count = 0;
    for (let left = this.findDifferences(a, b); left > 0; ) {
      const pick = Math.floor(random() * left);
      if (unused[4 * origins[pick]] >= 0) this.walkFrom(origins[pick], random);
      else origins[pick] = origins[--left];
    }
  }

  private findDifferences(a: Int32Array, b: Int32Array): number {
    const { origins, unused, size } = this;
    let count = 0;
    for (let v = 0; v < size; v++) {
      const a0 = a[2 * v];
      const a1 = a[2 * v + 1];
      const b0 = b[2 * v];
      const b1 = b[2 * v + 1];
      const sharesA0 = a0 === b0 || a0 === b1;
      const sharesA1 = a1 === b0 || a1 === b1;
      if (sharesA0 && sharesA1) continue;
      origins[count++] = v;
      unused[4 * v] = sharesA0 ? a1 : a0;
      unused[4 * v + 1] = sharesA0 || sharesA1 ? -1 : a1;
      unused[4 * v + 2] = b0 === a0 || b0 === a1 ? b1 : b0;
      unused[4 * v + 3] = sharesA0 || sharesA1 ? -1 : b1;
    }
    return count;
  }

  /** Walks until it is back at the origin with nothing left over, cutting off each cycle as it closes. */
  private walkFrom(origin: number, random: Random): void {
    const { walk, place, unused } = this;
    let last = 0;
    walk[0] = origin;
    place[2 * origin] = 0;
    do {
      const u = walk[last];
      const side = 2 * (last & 1);
      const v = unused[4 * u + side + (unused[4 * u + side + 1] >= 0 && random() < 0.5 ? 1 : 0)];
      this.use(4 * u + side, v);
      this.use(4 * v + side, u);
      walk[++last] = v;
      const earlier = place[2 * v + (last & 1)];
      if (earlier < 0) place[2 * v + (last & 1)] = last;
      else {
        this.cutOff(earlier, last);
        last = earlier;
      }
    } while (last > 0);
    place[2 * origin] = -1;
  }

  private use(slot: number, v: number): void {
    if (this.unused[slot] === v) this.unused[slot] = this.unused[slot + 1];
    this.unused[slot + 1] = -1;
  }

  private cutOff(first: number, last: number): void {
    const { walk, place, vertex, start } = this;
    let end = start[this.count];
    for (let at = first + 1; at < last; at++) place[2 * walk[at] + (at & 1)] = -1;
    for (let at = first; at < last; at++) vertex[end++] = walk[at + (first & 1)];
    start[++this.count] = end;
  }
}
