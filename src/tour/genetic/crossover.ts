/**
 * Edge-assembly crossover (Nagata and Kobayashi, 2013). A child is its parent with the edges of an alternating cycle
 * exchanged; the subtours that this leaves are merged by the cheapest 2-exchanges, the smallest subtour first.
 */

import type { CandidateGraph } from "../candidate-graph.js";
import { followLinks, LinkedTour } from "../linked-tour.js";
import type { AlternatingCycles } from "./alternating-cycles.js";
import { HelperCycles } from "./helper-cycles.js";
import { Exchange, Subtours } from "./subtours.js";
import { TourPositions } from "./tour-positions.js";

/** Of a larger subtour, only this many vertices are tried for a merge. */
const MAX_MERGE_SCAN = 1000;

export class Crossover {
  /** The latest child, what made it from the parent, and by how much it is shorter. */
  readonly child: LinkedTour;
  readonly exchange: Exchange;
  gain: number = 0;
  /** What each cycle gains before its subtours are merged. */
  readonly cycleGains: Float64Array;
  /** Operations done for this parent, roughly. */
  work: number = 0;
  private parent: LinkedTour;
  private readonly positions: TourPositions;
  private readonly subtours: Subtours;
  private readonly helpers: HelperCycles;
  /** Whether the parent has adopted a child since its cycles were traced. */
  private hasChanged = false;
  /** How much of the exchange has been carried out on `child`. */
  private applied: number = 0;
  private firstCycle: number = 0;
  /** The vertices of the subtour that is being merged, as a list and as marks. */
  private readonly members: Int32Array;
  private readonly inside: Uint8Array;

  constructor(
    private readonly graph: CandidateGraph,
    private readonly cycles: AlternatingCycles,
  ) {
    const { size } = graph.penalised;
    this.child = this.parent = new LinkedTour(graph.penalised);
    this.exchange = new Exchange(size);
    this.cycleGains = new Float64Array(size);
    this.positions = new TourPositions(size);
    this.subtours = new Subtours(size, this.positions);
    this.helpers = new HelperCycles(size, cycles, this.cycleGains);
    this.members = new Int32Array(size);
    this.inside = new Uint8Array(size);
  }

  /** The cycles must have been traced for this parent. */
  setParent(parent: LinkedTour): void {
    this.parent = parent;
    this.child.copy(parent);
    this.exchange.end = this.applied = this.work = 0;
    this.positions.setTour(parent.links);
    this.hasChanged = false;
    this.helpers.forget();
    this.weighCycles();
  }

  /** Begins a child with cycle k. False if that gains nothing, since merging subtours rarely does. */
  begin(k: number): boolean {
    if (this.cycleGains[k] <= 0 || !this.fits(k)) return false;
    const { child, parent, exchange } = this;
    for (let at = 0; at < this.applied; at += 4) {
      child.copyAt(parent, exchange.vertices[at]);
      child.copyAt(parent, exchange.vertices[at + 1]);
    }
    exchange.end = this.applied = this.gain = 0;
    this.firstCycle = k;
    this.take(k);
    return true;
  }

  /** Adds up to so many cycles that may reconnect the child's subtours. False if it finds none. */
  takeHelpers(most: number): boolean {
    const { subtours, helpers } = this;
    const taken = [this.firstCycle];
    const isFree = (k: number): boolean => !taken.includes(k) && this.fits(k);
    while (taken.length <= most) {
      this.split();
      if (subtours.count === 1) break;
      const smallest = subtours.smallest();
      const count = subtours.weight[smallest];
      followLinks(this.child.links, subtours.someVertex(smallest), this.members, count);
      this.work += 2 * count;
      const helper = helpers.choose(this.members, count, isFree);
      if (helper < 0) break;
      taken.push(helper);
      this.take(helper);
    }
    return taken.length > 1;
  }

  /** Makes the child a tour. False, and the child left unfinished, as soon as it gains no more than `least`. */
  mergeSubtours(least: number): boolean {
    if (this.gain <= least) return false;
    this.split();
    while (this.subtours.count > 1) if (!this.mergeSmallest(least)) return false;
    return true;
  }

  /** Makes the latest child, which must be a tour, the parent. */
  adopt(): void {
    const { child, parent, exchange, positions } = this;
    for (let at = 0; at < exchange.end; at += 4) {
      parent.copyAt(child, exchange.vertices[at]);
      parent.copyAt(child, exchange.vertices[at + 1]);
      positions.cut(exchange.vertices[at], exchange.vertices[at + 1]);
    }
    positions.rejoin(parent.links);
    exchange.end = this.applied = 0;
    this.hasChanged = true;
  }

  private weighCycles(): void {
    const { vertex, start, count } = this.cycles;
    const { penalised } = this.graph;
    const { links, costs } = this.parent;
    for (let k = 0; k < count; k++) {
      let gain = 0;
      for (let at = start[k], last = vertex[start[k + 1] - 1]; at < start[k + 1]; at += 2) {
        const u = vertex[at];
        gain -= penalised.cost(last, u);
        last = vertex[at + 1];
        gain += costs[links[2 * u] === last ? 2 * u : 2 * u + 1];
      }
      this.cycleGains[k] = gain;
    }
    this.work += 8 * start[count];
  }

  /** Whether the parent still has the edges that cycle k removes, and still lacks those that it adds. */
  private fits(k: number): boolean {
    if (!this.hasChanged) return true;
    const { vertex, start } = this.cycles;
    const { links } = this.parent;
    const end = start[k + 1];
    for (let at = start[k]; at < end; at += 2) {
      const v = vertex[at + 1];
      const next = vertex[at + 2 === end ? start[k] : at + 2];
      if (links[2 * v] !== vertex[at] && links[2 * v + 1] !== vertex[at]) return false;
      if (links[2 * v] === next || links[2 * v + 1] === next) return false;
    }
    return true;
  }

  private take(k: number): void {
    const { vertex, start } = this.cycles;
    const end = start[k + 1];
    for (let at = start[k]; at < end; at += 2) {
      this.exchange.push(vertex[at], vertex[at + 1], vertex[at + 1], vertex[at + 2 === end ? start[k] : at + 2]);
    }
    this.gain += this.cycleGains[k];
    this.work += 4 * (end - start[k]);
  }

  private split(): void {
    if (this.applied === this.exchange.end) return;
    this.apply();
    this.subtours.split(this.exchange);
    this.work += 10 * this.exchange.end;
  }

  private apply(): void {
    const { vertices, end } = this.exchange;
    for (let at = this.applied; at < end; at += 4) this.child.unlink(vertices[at], vertices[at + 1]);
    for (let at = this.applied; at < end; at += 4) this.child.link(vertices[at + 2], vertices[at + 3]);
    this.applied = end;
  }

  /** False if no merge leaves a gain of more than `least`. */
  private mergeSmallest(least: number): boolean {
    const { subtours, inside, exchange } = this;
    const smallest = subtours.smallest();
    const count = Math.min(subtours.weight[smallest], MAX_MERGE_SCAN);
    const members = followLinks(this.child.links, subtours.someVertex(smallest), this.members, count);
    for (let at = 0; at < count; at++) inside[members[at]] = 1;
    const from = exchange.end;
    this.gain += this.chooseMerge(smallest, count, least - this.gain);
    for (let at = 0; at < count; at++) inside[members[at]] = 0;
    this.work += 8 * count;
    if (exchange.end === from) return false;
    this.apply();
    subtours.unite(exchange.vertices[from + 2], exchange.vertices[from + 3]);
    return true;
  }

  /** Pushes the best 2-exchange between the marked part of a subtour and another, if it gains more than `floor`. */
  private chooseMerge(subtour: number, count: number, floor: number): number {
    const { members, inside, exchange, subtours } = this;
    const isAllMarked = count === subtours.weight[subtour];
    const { links, costs } = this.child;
    const { penalised, candidates } = this.graph;
    const { start, vertex, cost } = candidates;
    const from = exchange.end;
    let best = floor;
    for (let at = 0; at < count; at++) {
      const u = members[at];
      const dearest = Math.max(costs[2 * u], costs[2 * u + 1]);
      for (let i = start[u], end = start[u + 1]; i < end; i++) {
        const w = vertex[i];
        // If the second new edge is cheaper than {u, w}, the same exchange is met again from its end.
        if (inside[w] || dearest + Math.max(costs[2 * w], costs[2 * w + 1]) - 2 * cost[i] <= best) continue;
        for (let pair = 0; pair < 4; pair++) {
          const near = 2 * u + (pair & 1);
          const far = 2 * w + (pair >> 1);
          const opened = costs[near] + costs[far] - cost[i];
          if (opened - cost[i] <= best) continue;
          const gain = opened - penalised.cost(links[near], links[far]);
          if (gain <= best) continue;
          if (!isAllMarked && subtours.of(w) === subtour) break;
          best = gain;
          exchange.end = from;
          exchange.push(u, links[near], u, w);
          exchange.push(w, links[far], links[near], links[far]);
        }
      }
    }
    return best;
  }
}
