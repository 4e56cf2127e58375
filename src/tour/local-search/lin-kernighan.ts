/**
 * Lin-Kernighan local search whose step is a sequential 3-exchange: remove {t1, t2}, add {t2, t3}, remove {t3, t4},
 * add {t4, t5}, remove {t5, t6}, and either close with {t6, t1} or go on from t6. Such steps include the swap of two
 * segments, the only move that the doubled graph of an asymmetric instance allows.
 */

import type { Random } from "../../common/random.js";
import type { CandidateGraph } from "../candidate-graph.js";
import { LinkedTour } from "../linked-tour.js";
import type { Work } from "../work.js";
import { TrialPath } from "./trial-path.js";
import { TwoLevelTour } from "./two-level-tour.js";

const WORK_PER_PAUSE = 20_000;
/** Moving a vertex in the array is about this much cheaper than weighing an exchange. */
const MOVES_PER_WORK = 16;

/** How a step leaves a chain. */
const NONE = 0;
const OPEN = 1;
const CLOSED = 2;

export class LinKernighan {
  /** One tour in two forms: for its order, and for the edges at a vertex with their costs. */
  readonly tour: TwoLevelTour;
  readonly linked: LinkedTour;
  /** By how much the tour has become shorter since it was loaded. */
  gain: number = 0;
  /** The links of a good tour. No chain begins by removing one of them, which shortens a descent. */
  trusted: Int32Array | null = null;
  private work: number = 0;
  private readonly path: TrialPath;
  /** The four vertices of each flip since `settle`, and the gain before them. */
  private readonly journal: number[] = [];
  private journalEnd: number = 0;
  private settledGain: number = 0;
  /** Vertices near which the tour has changed since they were last tried, first in, first out. */
  private readonly queue: Int32Array;
  private readonly queued: Uint8Array;
  private head: number = 0;
  private waiting: number = 0;
  /** t2 … t6 of each step in the present chain. */
  private readonly chain: Int32Array;
  /** The gain of the present chain without its closing edge, or with it once the chain is closed. */
  private chainGain: number = -Infinity;

  constructor(
    readonly graph: CandidateGraph,
    maxDepth: number,
  ) {
    const { size } = graph.penalised;
    this.tour = new TwoLevelTour(size);
    this.linked = new LinkedTour(graph.penalised);
    this.path = new TrialPath(this.tour, 3 * maxDepth);
    this.queue = new Int32Array(size);
    this.queued = new Uint8Array(size);
    this.chain = new Int32Array(5 * maxDepth);
  }

  load(order: Int32Array): void {
    this.tour.load(order);
    this.linked.load(order);
    this.gain = 0;
    this.settle();
  }

  /** Replaces the edges {a, b} and {c, d}, which point the same way round the tour, by {a, c} and {b, d}. */
  flip(a: number, b: number, c: number, d: number): void {
    if (b === c || a === d) return;
    const { journal } = this;
    journal[this.journalEnd++] = a;
    journal[this.journalEnd++] = b;
    journal[this.journalEnd++] = c;
    journal[this.journalEnd++] = d;
    this.tour.reverse(a, b, c);
    this.linked.flip(a, b, c, d);
  }

  /** Makes the changes so far final. */
  settle(): void {
    this.journalEnd = 0;
    this.settledGain = this.gain;
  }

  /** Takes back the changes since `settle`. */
  undo(): void {
    const { journal } = this;
    for (let at = this.journalEnd - 4; at >= 0; at -= 4) {
      this.tour.reverse(journal[at], journal[at + 2], journal[at + 1]);
      this.linked.flip(journal[at], journal[at + 2], journal[at + 1], journal[at + 3]);
    }
    this.journalEnd = 0;
    this.gain = this.settledGain;
  }

  /** Loads a tour and improves it until no vertex is left to try. */
  *descend(order: Int32Array, random: Random): Work {
    this.load(order);
    const { size } = this.tour;
    for (let at = 0, offset = Math.floor(random() * size); at < size; at++) this.wake(order[(at + offset) % size]);
    while (!this.optimise()) {
      this.settle();
      yield;
    }
  }

  wake(v: number): void {
    if (this.queued[v]) return;
    this.queued[v] = 1;
    this.queue[(this.head + this.waiting++) % this.queue.length] = v;
  }

  /** Tries the vertices that are awake. False means that it is time to pause, and to call again. */
  optimise(): boolean {
    const { tour } = this;
    while (this.waiting > 0) {
      if (this.work + tour.moved / MOVES_PER_WORK > WORK_PER_PAUSE) {
        this.work = tour.moved = 0;
        return false;
      }
      const t1 = this.queue[this.head];
      this.head = (this.head + 1) % this.queue.length;
      this.waiting--;
      this.work += 4;
      this.queued[t1] = 0;
      if (this.improve(t1, 2 * t1) || this.improve(t1, 2 * t1 + 1)) this.wake(t1);
    }
    return true;
  }

  /** Looks for a chain that begins by removing this link of t1, and applies it if it gains. */
  private improve(t1: number, link: number): boolean {
    const { chain, trusted, linked } = this;
    const t2 = linked.links[link];
    if (trusted !== null && (trusted[2 * t1] === t2 || trusted[2 * t1 + 1] === t2)) return false;
    this.chainGain = linked.costs[link];
    this.path.open(t1, t2);
    for (let slot = 0, end = t2; slot < chain.length; end = chain[slot + 4], slot += 5) {
      if (slot > 0) this.tryStep(slot - 5);
      const outcome = this.chooseStep(t1, end, slot);
      if (outcome === NONE) break;
      if (outcome === OPEN) continue;
      for (let at = 0; at <= slot; at += 5) this.applyStep(t1, at);
      for (let at = 0; at < slot + 5; at++) this.wake(chain[at]);
      this.gain += this.chainGain;
      return true;
    }
    return false;
  }

  /**
   * Writes to `chain[slot …]` the first step that closes with a gain, or else the one with the best open gain. Only
   * edges of the tour itself are removed, since a chain that removed its own would go round in circles.
   */
  private chooseStep(t1: number, t2: number, slot: number): number {
    const { path, chainGain } = this;
    const { links, costs } = this.linked;
    const { penalised, candidates } = this.graph;
    const { start, vertex, cost } = candidates;
    let bestGain = -Infinity;
    let work = 8;
    for (let i = start[t2]; i < start[t2 + 1] && cost[i] < chainGain; i++) {
      const t3 = vertex[i];
      const place3 = path.place(t3);
      if (t3 === t1 || place3 === 1) continue;
      for (let link = 2 * t3; link < 2 * t3 + 2; link++) {
        const t4 = links[link];
        const gain2 = chainGain - cost[i] + costs[link];
        const place4 = path.place(t4);
        if (gain2 === -Infinity || Math.abs(place3 - place4) !== 1) continue;
        // With t4 before t3 the exchange is a tour already. With t4 after it, t2 … t3 is a cycle that t5 must open.
        if (place4 < place3 && gain2 > penalised.cost(t4, t1)) {
          this.note(slot, t2, t3, t4, t4, t4, gain2 - penalised.cost(t4, t1));
          return CLOSED;
        }
        for (let j = start[t4], end = start[t4 + 1]; j < end && cost[j] < gain2; j++) {
          const t5 = vertex[j];
          work++;
          if (t5 === t3 || t5 === t1) continue;
          for (let last = 2 * t5; last < 2 * t5 + 2; last++) {
            const t6 = links[last];
            if (t6 === t4 || t6 === t1) continue;
            const gain3 = gain2 - cost[j] + costs[last];
            const closedGain = gain3 - penalised.cost(t6, t1);
            if (closedGain <= 0 && (gain3 <= bestGain || gain3 <= cost[start[t6]])) continue;
            if (!this.leavesPath(place3, place4, t5, t6)) continue;
            this.note(slot, t2, t3, t4, t5, t6, closedGain > 0 ? closedGain : gain3);
            if (closedGain > 0) return CLOSED;
            bestGain = gain3;
          }
        }
      }
    }
    this.work += work;
    return bestGain > -Infinity ? OPEN : NONE;
  }

  private leavesPath(place3: number, place4: number, t5: number, t6: number): boolean {
    const place5 = this.path.place(t5);
    if (place4 > place3) return place5 < place3 && Math.abs(this.path.place(t6) - place5) === 1;
    return this.path.place(t6) === (place5 < place3 ? place5 + 1 : place5 - 1) && place5 !== place4 - 1;
  }

  private note(slot: number, t2: number, t3: number, t4: number, t5: number, t6: number, gain: number): void {
    const { chain } = this;
    chain[slot] = t2;
    chain[slot + 1] = t3;
    chain[slot + 2] = t4;
    chain[slot + 3] = t5;
    chain[slot + 4] = t6;
    this.chainGain = gain;
  }

  /** Takes a step on the trial path. */
  private tryStep(slot: number): void {
    const { path, chain } = this;
    const place3 = path.place(chain[slot + 1]);
    const place5 = path.place(chain[slot + 3]);
    if (path.place(chain[slot + 2]) < place3) {
      path.reverse(0, place3 - 1);
      path.reverse(0, path.place(chain[slot + 4]));
    } else if (path.place(chain[slot + 4]) > place5) {
      path.reverse(0, place5);
      path.reverse(place5 + 1, place3);
      path.reverse(0, place3);
    } else {
      path.reverse(0, place5 - 1);
      path.reverse(place5, place3);
    }
  }

  /** Takes it on the tour. A 2-exchange is written as a step with t4 = t5 = t6. */
  private applyStep(t1: number, slot: number): void {
    const { tour, chain } = this;
    const t2 = chain[slot];
    const t3 = chain[slot + 1];
    const t4 = chain[slot + 2];
    const t5 = chain[slot + 3];
    const t6 = chain[slot + 4];
    const ahead = tour.beside(t1, 1) === t2 ? 1 : -1;
    if (tour.beside(t4, ahead) === t3) {
      this.flip(t1, t2, t4, t3);
      this.flip(t1, t4, t6, t5);
    } else if (tour.beside(t5, ahead) === t6) {
      this.flip(t1, t2, t3, t4);
      this.flip(t1, t3, t6, t5);
      this.flip(t3, t5, t2, t4);
    } else {
      this.flip(t1, t2, t6, t5);
      this.flip(t2, t5, t3, t4);
    }
  }
}
