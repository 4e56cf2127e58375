/** The quick way to a good tour: Lin-Kernighan, then kicks. */

import type { Random } from "../common/random.js";
import type { CandidateGraph } from "./candidate-graph.js";
import type { Champion } from "./genetic/champion.js";
import { kickRepeatedly } from "./local-search/kicks.js";
import { LinKernighan } from "./local-search/lin-kernighan.js";
import type { Work } from "./work.js";

const DEPTH = 20;
/** Offering a tour takes time linear in the size, so offers are spaced out: by one pause or kick for so many vertices. */
const VERTICES_PER_PAUSE = 1000;
const VERTICES_PER_KICK = 200;
const LEAST_KICKS = 10;

export class ChainedLinKernighan {
  private readonly search: LinKernighan;

  constructor(
    graph: CandidateGraph,
    private readonly champion: Champion,
    private readonly random: Random,
    depth: number = DEPTH,
  ) {
    this.search = new LinKernighan(graph, depth);
  }

  get order(): Int32Array {
    return this.search.tour.toOrder();
  }

  /** Improves a tour to a local optimum. The champion gets what there is along the way. */
  *descend(start: Int32Array): Work {
    const { search, champion } = this;
    const interval = Math.ceil(start.length / VERTICES_PER_PAUSE);
    let pauses = 0;
    for (const _ of search.descend(start, this.random)) {
      if (++pauses % interval === 0) champion.offer(this.order);
      yield;
    }
    champion.offer(this.order);
  }

  /** Kicks the champion so many times, or until `isOver`. */
  *kick(kicks: number, isOver: () => boolean): Work {
    const { search, champion } = this;
    const batch = Math.max(LEAST_KICKS, Math.ceil(search.tour.size / VERTICES_PER_KICK));
    let length = Infinity;
    for (let left = kicks; left > 0 && !isOver(); left -= batch) {
      if (champion.length < length) {
        search.load(champion.order);
        length = champion.length;
      }
      const before = search.gain;
      yield* kickRepeatedly(search, Math.min(left, batch), this.random);
      if (search.gain === before) continue;
      // Another thread or the LP may have changed the champion meanwhile.
      if (champion.length === length) champion.offer(this.order);
      else champion.mergeOrder(this.order);
      length -= search.gain - before;
    }
  }
}
