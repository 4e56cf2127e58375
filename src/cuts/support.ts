import { adjacencyOf } from "../graph/weighted-graph.js";
import { type Inequality, markAtoms, unmarkAtoms } from "./inequality.js";
import type { FractionalPoint } from "./point.js";

/** A point arranged for evaluating many inequalities. */
export class Support {
  readonly start: Int32Array;
  readonly neighbour: Int32Array;
  readonly edge: Int32Array;
  /** The value of the edge in each slot. */
  readonly weight: Float64Array;
  /** Scratch space for `markAtoms`. */
  readonly atomOf: Uint16Array;

  /** A rough point misses the degree equations, and the rows of its LP, by a little. */
  constructor(
    readonly point: FractionalPoint,
    readonly isRough: boolean = false,
  ) {
    const { start, neighbour, edge, weight } = adjacencyOf(point);
    this.start = start;
    this.neighbour = neighbour;
    this.edge = edge;
    this.weight = weight;
    this.atomOf = new Uint16Array(point.size);
  }

  /** The right side less the left: positive if the point violates the inequality. */
  violation(inequality: Inequality): number {
    const { start, neighbour, weight, atomOf } = this;
    const { members, atoms } = inequality;
    const { matrix, atomCount, rhs } = inequality.shape;
    markAtoms(inequality, atomOf);
    let left = 0;
    for (let k = 0; k < members.length; k++) {
      const atom = atoms[k];
      const end = start[members[k] + 1];
      for (let slot = start[members[k]]; slot < end; slot++) {
        const other = atomOf[neighbour[slot]];
        if (other < atom) left += weight[slot] * matrix[atom * atomCount + other];
      }
    }
    unmarkAtoms(inequality, atomOf);
    return rhs - left;
  }
}
