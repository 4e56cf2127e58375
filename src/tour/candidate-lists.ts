/** The few edges at each vertex that the heuristics consider. */

import type { NeighbourLists } from "../geometry/shortlist.js";
import type { PenalisedCosts } from "./penalised-costs.js";

/** Edges that a move may add, cheapest first at each vertex. None is fixed: every tour has those already. */
export interface Candidates extends NeighbourLists {
  readonly cost: Float64Array;
}

/** Lists of at most `limit` edges a vertex, filled in the order of the offers. */
export class CandidateLists {
  private readonly vertex: Int32Array;
  private readonly count: Int32Array;

  constructor(
    private readonly penalised: PenalisedCosts,
    private readonly limit: number,
  ) {
    this.vertex = new Int32Array(penalised.size * limit);
    this.count = new Int32Array(penalised.size);
  }

  offer(u: number, v: number): void {
    const { vertex, count, limit } = this;
    if (count[u] === limit) return;
    for (let at = u * limit; at < u * limit + count[u]; at++) if (vertex[at] === v) return;
    if (!this.penalised.isFixed(u, v)) vertex[u * limit + count[u]++] = v;
  }

  /** Fills no list beyond `most`. */
  offerEdges(pairs: Int32Array, most: number): this {
    for (let at = 0; at < pairs.length; at++) if (this.count[pairs[at]] < most) this.offer(pairs[at], pairs[at ^ 1]);
    return this;
  }

  /** The first of the lists given is that of the vertex `first`. */
  offerLists({ start, vertex }: NeighbourLists, first: number = 0): this {
    for (let k = 0; k + 1 < start.length; k++) {
      for (let at = start[k]; at < start[k + 1]; at++) this.offer(first + k, vertex[at]);
    }
    return this;
  }

  sorted(): Candidates {
    const { penalised, count, limit } = this;
    const start = new Int32Array(penalised.size + 1);
    const vertex = new Int32Array(this.vertex.length);
    const cost = new Float64Array(this.vertex.length);
    for (let u = 0; u < penalised.size; u++) {
      start[u + 1] = start[u] + count[u];
      for (let k = 0; k < count[u]; k++) {
        const v = this.vertex[u * limit + k];
        const price = penalised.cost(u, v);
        let at = start[u] + k;
        for (; at > start[u] && cost[at - 1] > price; at--) {
          vertex[at] = vertex[at - 1];
          cost[at] = cost[at - 1];
        }
        vertex[at] = v;
        cost[at] = price;
      }
    }
    return { start, vertex, cost };
  }
}
