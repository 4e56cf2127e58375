/**
 * A tour as a ring of segments of an array, each with a direction of its own. A long path is reversed by turning whole
 * segments, in time about √n. That splits two of them, so the array is laid out anew when they have grown too many.
 */

/** The first length of a segment, and the number of splits between two layouts, each over √n. */
const LENGTH = 1.5;
const SPLITS = 4;

export class TwoLevelTour {
  /** Grows with the vertices moved, as a measure of time spent. */
  moved: number = 0;
  private readonly vertexAt: Int32Array;
  private readonly slotOf: Int32Array;
  private readonly segmentOf: Int32Array;
  private readonly order: Int32Array;
  private segments: number = 0;
  /** A segment holds the slots from `low` to `high`. Slot s is at the position `offset + sign * s` of the tour. */
  private readonly low: Int32Array;
  private readonly high: Int32Array;
  private readonly sign: Int32Array;
  private readonly offset: Int32Array;
  private readonly next: Int32Array;
  private readonly previous: Int32Array;

  constructor(readonly size: number) {
    const capacity = Math.ceil((1 / LENGTH + SPLITS) * Math.sqrt(size)) + 3;
    this.vertexAt = new Int32Array(size);
    this.slotOf = new Int32Array(size);
    this.segmentOf = new Int32Array(size);
    this.order = new Int32Array(size);
    this.low = new Int32Array(capacity);
    this.high = new Int32Array(capacity);
    this.sign = new Int32Array(capacity);
    this.offset = new Int32Array(capacity);
    this.next = new Int32Array(capacity);
    this.previous = new Int32Array(capacity);
  }

  /** The result is good only until the next change. */
  toOrder(): Int32Array {
    const { order, vertexAt, low, high } = this;
    for (let segment = 0; segment < this.segments; segment++) {
      const sign = this.sign[segment];
      const offset = this.offset[segment];
      for (let slot = low[segment], last = high[segment]; slot <= last; slot++)
        order[offset + sign * slot] = vertexAt[slot];
    }
    return order;
  }

  /** The neighbour of v in a direction, which is 1 or −1. A reversal may swap the two directions. */
  beside(v: number, direction: number): number {
    const segment = this.segmentOf[v];
    const slot = this.slotOf[v] + Math.imul(direction, this.sign[segment]);
    return slot >= this.low[segment] && slot <= this.high[segment]
      ? this.vertexAt[slot]
      : this.beyond(segment, direction);
  }

  position(v: number): number {
    const segment = this.segmentOf[v];
    return this.offset[segment] + Math.imul(this.sign[segment], this.slotOf[v]);
  }

  /** The first vertex past the segment. */
  private beyond(segment: number, direction: number): number {
    const other = direction > 0 ? this.next[segment] : this.previous[segment];
    return this.vertexAt[this.sign[other] === direction ? this.low[other] : this.high[other]];
  }

  load(order: Int32Array): void {
    const { size, vertexAt, slotOf, segmentOf } = this;
    const length = Math.ceil(LENGTH * Math.sqrt(size));
    const segments = Math.ceil(size / length);
    this.segments = segments;
    vertexAt.set(order);
    for (let segment = 0; segment < segments; segment++) {
      const end = Math.min(size, (segment + 1) * length);
      this.low[segment] = segment * length;
      this.high[segment] = end - 1;
      this.sign[segment] = 1;
      this.offset[segment] = 0;
      this.link(segment, (segment + 1) % segments);
      for (let slot = segment * length; slot < end; slot++) {
        slotOf[vertexAt[slot]] = slot;
        segmentOf[vertexAt[slot]] = segment;
      }
    }
    this.moved += size;
  }

  private link(segment: number, following: number): void {
    this.next[segment] = following;
    this.previous[following] = segment;
  }

  /** Reverses the path from `first` to `last` that leads away from `outside`, a neighbour of `first`. */
  reverse(outside: number, first: number, last: number): void {
    if (this.segments + 2 > this.low.length) this.load(this.toOrder());
    const forward = this.beside(outside, 1) === first;
    const from = forward ? first : last;
    const to = forward ? last : first;
    // Where the path runs through position 0, reversing all the rest gives the same cycle.
    if (this.position(from) <= this.position(to)) this.turn(from, to);
    else this.turn(this.beside(to, 1), this.beside(from, -1));
  }

  /** Reverses the positions from that of one vertex up to that of another. */
  private turn(from: number, to: number): void {
    const { segmentOf, sign, offset, next, previous } = this;
    if (segmentOf[from] === segmentOf[to]) {
      this.swapSlots(this.slotOf[from], this.slotOf[to]);
      return;
    }
    this.splitBefore(from);
    this.splitBefore(this.beside(to, 1));
    const mirror = this.position(from) + this.position(to);
    const before = previous[segmentOf[from]];
    const after = next[segmentOf[to]];
    for (let segment = segmentOf[from]; segment !== after; segment = previous[segment]) {
      const following = next[segment];
      next[segment] = previous[segment];
      previous[segment] = following;
      sign[segment] = -sign[segment];
      offset[segment] = mirror - offset[segment];
      this.moved += 2;
    }
    this.link(before, segmentOf[to]);
    this.link(segmentOf[from], after);
  }

  private swapSlots(one: number, other: number): void {
    const { vertexAt, slotOf } = this;
    for (let low = Math.min(one, other), high = Math.max(one, other); low < high; low++, high--) {
      const u = vertexAt[low];
      const v = vertexAt[high];
      vertexAt[low] = v;
      slotOf[v] = low;
      vertexAt[high] = u;
      slotOf[u] = high;
    }
    this.moved += Math.abs(one - other);
  }

  /** Makes v the first of its segment. The shorter side becomes the new segment. */
  private splitBefore(v: number): void {
    const { low, high, sign, segmentOf, vertexAt } = this;
    const old = segmentOf[v];
    const upper = sign[old] > 0 ? this.slotOf[v] : this.slotOf[v] + 1;
    if (upper === low[old] || upper > high[old]) return;
    const fresh = this.segments++;
    const takesUpper = high[old] - upper < upper - low[old];
    low[fresh] = takesUpper ? upper : low[old];
    high[fresh] = takesUpper ? high[old] : upper - 1;
    if (takesUpper) high[old] = upper - 1;
    else low[old] = upper;
    sign[fresh] = sign[old];
    this.offset[fresh] = this.offset[old];
    for (let slot = low[fresh], last = high[fresh]; slot <= last; slot++) segmentOf[vertexAt[slot]] = fresh;
    const before = takesUpper === sign[old] > 0 ? old : this.previous[old];
    this.link(fresh, this.next[before]);
    this.link(before, fresh);
    this.moved += high[fresh] - low[fresh];
  }
}
