/**
 * The subtours into which an exchange of edges breaks a tour. They are found from the segments between the removed
 * edges, in time that depends on the size of the exchange and not on that of the tour.
 */

import type { TourPositions } from "./tour-positions.js";

/** Up to this many are sorted by insertion. */
const FEW_SEGMENTS = 48;

/** Quadruples u, v, w, x, each of which says: remove {u, v} and add {w, x}. */
export class Exchange {
  readonly vertices: Int32Array;
  end: number = 0;

  constructor(size: number) {
    this.vertices = new Int32Array(8 * size);
  }

  push(u: number, v: number, w: number, x: number): void {
    const { vertices, end } = this;
    vertices[end] = u;
    vertices[end + 1] = v;
    vertices[end + 2] = w;
    vertices[end + 3] = x;
    this.end += 4;
  }
}

/** A subtour is named by one of its segments. */
export class Subtours {
  count: number = 0;
  /** The number of vertices in each subtour. */
  readonly weight: Int32Array;
  /** Segment k ends at position `cuts[k]`. Segment 0 wraps round. */
  private readonly cuts: Int32Array;
  private segments: number = 0;
  /** A union-find forest over the segments. */
  private readonly leader: Int32Array;
  /** The first `listed` entries include every root of that forest. */
  private readonly roots: Int32Array;
  private listed: number = 0;
  /** By the position of a cut: the vertices before and after it. */
  private readonly ends: Int32Array;
  /** By vertex, but only for the ends of segments. */
  private readonly segmentOf: Int32Array;

  constructor(
    private readonly size: number,
    private readonly positions: TourPositions,
  ) {
    this.weight = new Int32Array(size);
    this.cuts = new Int32Array(size);
    this.leader = new Int32Array(size);
    this.roots = new Int32Array(size);
    this.ends = new Int32Array(2 * size);
    this.segmentOf = new Int32Array(size);
  }

  split({ vertices, end }: Exchange): void {
    const { cuts, ends, segmentOf, positions, leader, roots, weight, size } = this;
    const segments = end >> 2;
    this.count = this.segments = this.listed = segments;
    for (let k = 0; k < segments; k++) {
      const p = positions.of(vertices[4 * k]);
      const q = positions.of(vertices[4 * k + 1]);
      const before = q - p === 1 || p - q > 1 ? 0 : 1;
      const cut = before === 0 ? p : q;
      ends[2 * cut] = vertices[4 * k + before];
      ends[2 * cut + 1] = vertices[4 * k + 1 - before];
      let at = k;
      if (segments <= FEW_SEGMENTS) for (; at > 0 && cuts[at - 1] > cut; at--) cuts[at] = cuts[at - 1];
      cuts[at] = cut;
    }
    if (segments > FEW_SEGMENTS) cuts.subarray(0, segments).sort();
    for (let k = 0, previous = cuts[segments - 1]; k < segments; previous = cuts[k++]) {
      leader[k] = roots[k] = segmentOf[ends[2 * cuts[k]]] = segmentOf[ends[2 * previous + 1]] = k;
      weight[k] = cuts[k] - previous + (k === 0 ? size : 0);
    }
    for (let at = 0; at < end; at += 4) {
      this.join(this.rootOf(segmentOf[vertices[at + 2]]), this.rootOf(segmentOf[vertices[at + 3]]));
    }
  }

  of(v: number): number {
    const { cuts, segments } = this;
    const at = this.positions.of(v);
    let low = 0;
    for (let high = segments; low < high; ) {
      const middle = (low + high) >> 1;
      if (cuts[middle] < at) low = middle + 1;
      else high = middle;
    }
    return this.rootOf(low === segments ? 0 : low);
  }

  private rootOf(segment: number): number {
    const { leader } = this;
    let root = segment;
    while (leader[root] !== root) root = leader[root];
    return root;
  }

  unite(u: number, v: number): void {
    this.join(this.of(u), this.of(v));
  }

  private join(one: number, other: number): void {
    const { leader, weight } = this;
    if (one === other) return;
    const heavy = weight[one] > weight[other] ? one : other;
    weight[heavy] = weight[one] + weight[other];
    leader[one] = leader[other] = heavy;
    this.count--;
  }

  smallest(): number {
    const { leader, weight, roots, listed } = this;
    let smallest = -1;
    this.listed = 0;
    for (let at = 0; at < listed; at++) {
      const k = roots[at];
      if (leader[k] !== k) continue;
      roots[this.listed++] = k;
      if (smallest < 0 || weight[k] < weight[smallest]) smallest = k;
    }
    return smallest;
  }

  someVertex(subtour: number): number {
    return this.ends[2 * this.cuts[subtour]];
  }
}
