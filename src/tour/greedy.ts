/** Starting tours: take the fixed edges, then the most promising edges that fit, then join the paths that result. */

import type { Random } from "../common/random.js";
import type { CandidateGraph } from "./candidate-graph.js";
import { followLinks } from "./linked-tour.js";
import type { PenalisedCosts } from "./penalised-costs.js";
import { finish, type Work } from "./work.js";

/** Joining looks at no more path ends than this, so that it stays linear when there are very many. */
const MAX_ENDS_SCANNED = 4000;
/** With more ends than this, a k-d tree finds their partners sooner than scanning does. */
const MANY_ENDS = 1000;
const ENDS_PER_PAUSE = 100_000;

/** Disjoint paths that cover the vertices. */
class Paths {
  readonly links: Int32Array;
  /** Meaningful at the ends of a path only. */
  readonly otherEnd: Int32Array;

  constructor(readonly size: number) {
    this.links = new Int32Array(2 * size).fill(-1);
    this.otherEnd = new Int32Array(size);
    for (let v = 0; v < size; v++) this.otherEnd[v] = v;
  }

  isEnd(v: number): boolean {
    return this.links[2 * v + 1] < 0;
  }

  /** Does nothing unless u and v end different paths. */
  join(u: number, v: number): void {
    const { links, otherEnd } = this;
    if (!this.isEnd(u) || !this.isEnd(v) || otherEnd[u] === v) return;
    links[links[2 * u] < 0 ? 2 * u : 2 * u + 1] = v;
    links[links[2 * v] < 0 ? 2 * v : 2 * v + 1] = u;
    const farFromU = otherEnd[u];
    const farFromV = otherEnd[v];
    otherEnd[farFromU] = farFromV;
    otherEnd[farFromV] = farFromU;
  }

  joinAll(pairs: Int32Array): void {
    for (let at = 0; at < pairs.length; at += 2) this.join(pairs[at], pairs[at + 1]);
  }

  ends(): number[] {
    const ends: number[] = [];
    for (let v = 0; v < this.size; v++) if (this.isEnd(v)) ends.push(v);
    return ends;
  }
}

function takeEdges(penalised: PenalisedCosts, ranking: Int32Array, skip: number, random: Random): Paths {
  const { size, mates } = penalised;
  const paths = new Paths(size);
  for (let at = 0; at < 2 * size; at++) if (mates[at] > at >> 1) paths.join(at >> 1, mates[at]);
  if (skip > 0) {
    for (let at = 0; at < ranking.length; at += 2) if (random() >= skip) paths.join(ranking[at], ranking[at + 1]);
  }
  paths.joinAll(ranking);
  return paths;
}

/** The nearest end of another path, or −1. Drops from `ends` those that are ends no longer. */
function nearestEnd(penalised: PenalisedCosts, paths: Paths, ends: number[], tip: number): number {
  let nearest = -1;
  let least = Infinity;
  for (let at = ends.length - 1, scanned = 0; at >= 0 && scanned < MAX_ENDS_SCANNED; at--, scanned++) {
    const v = ends[at];
    if (!paths.isEnd(v)) {
      ends[at] = ends[ends.length - 1];
      ends.pop();
    } else if (v !== tip && v !== paths.otherEnd[tip]) {
      const cost = penalised.cost(tip, v);
      if (cost < least) {
        least = cost;
        nearest = v;
      }
    }
  }
  return nearest;
}

/** Each edge loses its turn with probability `skip`, which varies the tours. */
export function* greedyTour(
  graph: CandidateGraph,
  ranking: Int32Array,
  skip: number,
  random: Random,
): Work<Int32Array> {
  const { penalised } = graph;
  const paths = takeEdges(penalised, ranking, skip, random);
  let ends = paths.ends();
  for (let before = Infinity; ends.length > MANY_ENDS && ends.length < 0.8 * before; ends = paths.ends()) {
    before = ends.length;
    paths.joinAll(graph.rankAmong(ends));
    yield;
  }
  return yield* closePaths(penalised, paths, ends, random);
}

/** A tour that follows the vertices' numbers as far as the fixed edges allow. It needs no neighbours. */
export function tourInOrder(penalised: PenalisedCosts, random: Random): Int32Array {
  const successive = new Int32Array(2 * penalised.size - 2).map((_, at) => (at + 1) >> 1);
  const paths = takeEdges(penalised, successive, 0, random);
  return finish(closePaths(penalised, paths, paths.ends(), random));
}

/** Goes from the end of each path to the nearest end of another. */
function* closePaths(penalised: PenalisedCosts, paths: Paths, ends: number[], random: Random): Work<Int32Array> {
  let tip = ends[Math.floor(random() * ends.length)];
  for (let scanned = 0; ; scanned += Math.min(ends.length, MAX_ENDS_SCANNED)) {
    const next = nearestEnd(penalised, paths, ends, tip);
    if (next < 0) return followLinks(paths.links, tip, new Int32Array(penalised.size), penalised.size);
    const far = paths.otherEnd[next];
    paths.join(tip, next);
    tip = far;
    if (scanned > ENDS_PER_PAUSE) {
      scanned = 0;
      yield;
    }
  }
}
