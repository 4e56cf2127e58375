/** Edges kept at their ends, two at each vertex: the form in which tours are compared and crossed. */

import type { PenalisedCosts } from "./penalised-costs.js";

/** Writes `count` vertices of a path or cycle to `order`. The neighbours of v are `links[2v]` and `links[2v + 1]`. */
export function followLinks(links: Int32Array, first: number, order: Int32Array, count: number): Int32Array {
  for (let at = 0, previous = -1, v = first; at < count; at++) {
    order[at] = v;
    const next = links[2 * v] === previous ? links[2 * v + 1] : links[2 * v];
    previous = v;
    v = next;
  }
  return order;
}

export class LinkedTour {
  /** The neighbours of v are at 2v and 2v + 1. */
  readonly links: Int32Array;
  /** The cost of each link. */
  readonly costs: Float64Array;

  constructor(private readonly penalised: PenalisedCosts) {
    this.links = new Int32Array(2 * penalised.size).fill(-1);
    this.costs = new Float64Array(2 * penalised.size);
  }

  static from(penalised: PenalisedCosts, order: Int32Array): LinkedTour {
    const tour = new LinkedTour(penalised);
    tour.load(order);
    return tour;
  }

  load(order: Int32Array): void {
    const { links, costs, penalised } = this;
    for (let at = 0, last = order[order.length - 1]; at < order.length; last = order[at++]) {
      links[2 * last] = order[at];
      links[2 * order[at] + 1] = last;
      costs[2 * last] = costs[2 * order[at] + 1] = penalised.cost(last, order[at]);
    }
  }

  /** Replaces the edges {a, b} and {c, d} by {a, c} and {b, d}. */
  flip(a: number, b: number, c: number, d: number): void {
    this.unlink(a, b);
    this.unlink(c, d);
    this.link(a, c);
    this.link(b, d);
  }

  /** Both ends must have a link to spare. */
  link(u: number, v: number): void {
    const { links, costs } = this;
    const atU = links[2 * u] < 0 ? 2 * u : 2 * u + 1;
    const atV = links[2 * v] < 0 ? 2 * v : 2 * v + 1;
    links[atU] = v;
    links[atV] = u;
    costs[atU] = costs[atV] = this.penalised.cost(u, v);
  }

  unlink(u: number, v: number): void {
    const { links } = this;
    links[links[2 * u] === v ? 2 * u : 2 * u + 1] = -1;
    links[links[2 * v] === u ? 2 * v : 2 * v + 1] = -1;
  }

  copy(other: LinkedTour): void {
    this.links.set(other.links);
    this.costs.set(other.costs);
  }

  clone(): LinkedTour {
    const clone = new LinkedTour(this.penalised);
    clone.copy(this);
    return clone;
  }

  copyAt(other: LinkedTour, v: number): void {
    for (let slot = 2 * v; slot < 2 * v + 2; slot++) {
      this.links[slot] = other.links[slot];
      this.costs[slot] = other.costs[slot];
    }
  }

  toOrder(): Int32Array {
    return followLinks(this.links, 0, new Int32Array(this.penalised.size), this.penalised.size);
  }
}
