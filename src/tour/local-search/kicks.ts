/** Chained Lin-Kernighan: disturb the tour by a local double bridge, repair it, and keep the result unless it is longer. */

import type { Random } from "../../common/random.js";
import type { Work } from "../work.js";
import type { LinKernighan } from "./lin-kernighan.js";

/** The four cuts of a kick are joined by random walks of this many candidate edges. */
const WALK_STEPS = 30;

/** A kick begins at the worst of up to 2 to this power random edges. */
const MAX_SAMPLE_BITS = 6;

/** A vertex whose edge to its successor is much longer than its ends' shortest. In a grid, few edges are worth a kick. */
function chooseStart({ tour, graph }: LinKernighan, random: Random): number {
  const { start, cost } = graph.candidates;
  let chosen = -1;
  let worst = -Infinity;
  for (let samples = 2 ** (MAX_SAMPLE_BITS * random()); samples >= 1; samples--) {
    const v = Math.floor(random() * tour.size);
    const next = tour.beside(v, 1);
    const excess = 2 * graph.penalised.cost(v, next) - cost[start[v]] - cost[start[next]];
    if (chosen >= 0 && !(excess > worst)) continue;
    chosen = v;
    worst = excess;
  }
  return chosen;
}

/** Up to four vertices near each other, in tour order, whose edges to their successors are free. */
function chooseCuts(search: LinKernighan, random: Random): number[] {
  const { tour, graph } = search;
  const { penalised } = graph;
  const { start, vertex } = graph.candidates;
  const cuts: number[] = [];
  let v = chooseStart(search, random);
  for (let tries = 0; tries < 12 && cuts.length < 4; tries++) {
    for (let step = 0; tries > 0 && step < WALK_STEPS; step++) {
      const choice = start[v] + Math.floor(random() * (start[v + 1] - start[v] + 1));
      v = choice < start[v + 1] ? vertex[choice] : tour.beside(v, 1);
    }
    const cut = penalised.isFixed(v, tour.beside(v, 1)) ? tour.beside(v, -1) : v;
    if (!penalised.isFixed(cut, tour.beside(cut, 1)) && !cuts.includes(cut)) cuts.push(cut);
  }
  return cuts.sort((u, w) => tour.position(u) - tour.position(w));
}

/** Turns the segments A B C D into A D C B, each in its old direction. */
function doubleBridge(search: LinKernighan, cuts: number[]): void {
  const { tour } = search;
  const { penalised } = search.graph;
  const after = cuts.map((v) => tour.beside(v, 1));
  for (let at = 0; at < 4; at++) {
    search.gain += penalised.cost(cuts[at], after[at]) - penalised.cost(cuts[at], after[(at + 2) % 4]);
    search.wake(cuts[at]);
    search.wake(after[at]);
  }
  search.flip(cuts[0], after[0], cuts[3], after[3]);
  search.flip(cuts[0], cuts[3], after[2], cuts[2]);
  search.flip(cuts[3], cuts[2], after[1], cuts[1]);
  search.flip(cuts[2], cuts[1], after[0], after[3]);
}

/** Kicks the tour that `search` holds, `count` times. At a pause that tour may be longer than it was. */
export function* kickRepeatedly(search: LinKernighan, count: number, random: Random): Work {
  for (let kick = 0; kick < count; kick++) {
    const cuts = chooseCuts(search, random);
    if (cuts.length < 4) continue;
    const before = search.gain;
    search.settle();
    doubleBridge(search, cuts);
    while (!search.optimise()) yield;
    if (search.gain < before) search.undo();
  }
}
