/** How many tours of a population hold each edge, and the entropy of those shares. */

import type { Exchange } from "./subtours.js";

/** An edge is kept at its lower end. One that finds no room there counts as rare, which only blurs the choice of children. */
const SLOTS = 16;
/** A slot holds the higher end above this many bits, and the number of holders in them. */
const HOLDER_BITS = 10;
const HOLDERS: number = (1 << HOLDER_BITS) - 1;

export class EdgeFrequencies {
  /** Σ −h log(h / tours) over the edges, where h tours hold the edge. It is 0 when all tours are the same. */
  entropy: number = 0;
  private readonly slots: Int32Array;
  /** What one more holder adds to the entropy of an edge that has so many. */
  private readonly increase: Float64Array;

  constructor(size: number, tours: number) {
    const entropy = (holders: number): number => (holders === 0 ? 0 : -holders * Math.log(holders / tours));
    this.slots = new Int32Array(SLOTS * size);
    this.increase = new Float64Array(HOLDERS + 1).map((_, holders) => entropy(holders + 1) - entropy(holders));
  }

  countTour(links: Int32Array): void {
    for (let at = 0; at < links.length; at++) if (links[at] > at >> 1) this.count(at >> 1, links[at], 1);
  }

  /** An edge may come and go within one exchange, so arrivals are first. */
  countExchange({ vertices, end }: Exchange): void {
    for (let at = 2; at < end; at += 4) this.count(vertices[at], vertices[at + 1], 1);
    for (let at = 0; at < end; at += 4) this.count(vertices[at], vertices[at + 1], -1);
  }

  /** The entropy that the exchange would cost. */
  loss({ vertices, end }: Exchange): number {
    const { increase } = this;
    let loss = 0;
    for (let at = 0; at < end; at += 4) {
      loss += increase[Math.max(0, this.holders(vertices[at], vertices[at + 1]) - 1)];
      loss -= increase[this.holders(vertices[at + 2], vertices[at + 3])];
    }
    return loss;
  }

  private holders(u: number, v: number): number {
    const { slots } = this;
    const high = Math.max(u, v);
    for (let at = SLOTS * (u ^ v ^ high), end = at + SLOTS; at < end && slots[at] !== 0; at++) {
      if (slots[at] >> HOLDER_BITS === high) return slots[at] & HOLDERS;
    }
    return 0;
  }

  /** Counts an edge in (1) or out (−1). */
  private count(u: number, v: number, sign: number): void {
    const { slots } = this;
    const high = Math.max(u, v);
    let found = -1;
    for (let at = SLOTS * (u ^ v ^ high), end = at + SLOTS; at < end; at++) {
      const isOwn = slots[at] >> HOLDER_BITS === high;
      if (isOwn || (found < 0 && (slots[at] & HOLDERS) === 0)) found = at;
      if (isOwn || slots[at] === 0) break;
    }
    if (found < 0) return;
    const holders = slots[found] & HOLDERS;
    if (holders + sign < 0) return;
    slots[found] = (high << HOLDER_BITS) | (holders + sign);
    this.entropy += sign * this.increase[holders + (sign >> 1)];
  }
}
