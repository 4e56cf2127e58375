/**
 * A problem as the heuristics see it: a complete graph, in which a forbidden edge is merely very dear and a fixed edge
 * costs −Infinity. No exchange that removes a fixed edge can then show a gain, so no move has to test for one.
 */

import { type Distance, isRealValued, isWrittenOut } from "../geometry/metrics.js";
import type { CostOracle } from "../problem/problem.js";

const FIXED: number = -Infinity;

/** A hundred such penalties still add up exactly, so rounding cannot pass for a gain. */
const MAX_PENALTY = 2 ** 46;
const MAX_CACHE_BITS = 18;
const PLANE_CACHE_BITS = 10;
/** Potentials are multiples of this, or integers where costs are too large for that to be exact. */
const FINEST_POTENTIAL = 1 / 64;

export class PenalisedCosts {
  readonly size: number;
  /** The vertices fixed to v are `mates[2v]` and `mates[2v + 1]`; −1 stands for none. */
  readonly mates: Int32Array;
  private readonly penalty: number;
  private readonly trueCost: Distance;
  /** For each vertex: x and y, its potential, and 1 unless all its costs follow from x and y alone. */
  private readonly vertices: Float64Array;
  /** A plain cost is the distance times `scale`, rounded up or to the nearest. */
  private readonly scale: number = 1;
  private readonly roundsUp: boolean = false;
  /** Pairs of an edge's key and its cost, for all other edges. A miss overwrites the slot. */
  private readonly cache: Float64Array;
  private readonly shift: number;

  /** No vertex has more than two fixed edges. */
  constructor({ size, cost, costLimit, problem }: CostOracle) {
    const { costs, fixedEdges, forbiddenEdges } = problem;
    this.size = size;
    this.trueCost = cost;
    this.penalty = Math.min(MAX_PENALTY, 2 * size * Math.ceil(costLimit) + 1);
    const mates = new Int32Array(2 * size).fill(-1);
    for (const [u, v] of fixedEdges) {
      mates[mates[2 * u] < 0 ? 2 * u : 2 * u + 1] = v;
      mates[mates[2 * v] < 0 ? 2 * v : 2 * v + 1] = u;
    }
    this.mates = mates;
    const vertices = new Float64Array(4 * size);
    const plane = costs.kind === "points" && isWrittenOut(costs) ? costs : undefined;
    const points = plane ? plane.coordinates.length / 2 : 0;
    for (let v = 0; v < size; v++) {
      vertices[4 * v] = plane?.coordinates[2 * v] ?? 0;
      vertices[4 * v + 1] = plane?.coordinates[2 * v + 1] ?? 0;
      vertices[4 * v + 3] = v >= points || mates[2 * v] >= 0 ? 1 : 0;
    }
    for (const [u] of forbiddenEdges) vertices[4 * u + 3] = 1;
    this.vertices = vertices;
    if (plane && isRealValued(plane.metric)) this.scale = plane.scale;
    this.roundsUp = plane?.metric === "CEIL_2D";
    const bits = plane ? PLANE_CACHE_BITS : Math.min(MAX_CACHE_BITS, Math.ceil(Math.log2(size)) + 6);
    this.cache = new Float64Array(2 << bits).fill(-1);
    this.shift = 32 - bits;
  }

  /** With the potentials of both ends. The tour search spends much of its time here. */
  cost(u: number, v: number): number {
    const { vertices } = this;
    const potentials = vertices[4 * u + 2] + vertices[4 * v + 2];
    if (vertices[4 * u + 3] + vertices[4 * v + 3] > 0) return this.lookUp(u, v) + potentials;
    const dx = vertices[4 * u] - vertices[4 * v];
    const dy = vertices[4 * u + 1] - vertices[4 * v + 1];
    const distance = Math.sqrt(dx * dx + dy * dy);
    return (this.roundsUp ? Math.ceil(distance) : Math.floor(distance * this.scale + 0.5)) + potentials;
  }

  private lookUp(u: number, v: number): number {
    const { cache } = this;
    const key = u < v ? u * this.size + v : v * this.size + u;
    const slot = (Math.imul(key, 0x9e3779b1) >>> this.shift) << 1;
    if (cache[slot] !== key) {
      cache[slot] = key;
      cache[slot + 1] = this.isFixed(u, v) ? FIXED : Math.min(this.trueCost(u, v), this.penalty);
    }
    return cache[slot + 1];
  }

  /** Changes no tour's length, and no exchange's gain. Costs that were kept from before are out of date. */
  setPotentials(potentials: Float64Array): void {
    const grid = this.penalty < MAX_PENALTY * FINEST_POTENTIAL ? FINEST_POTENTIAL : 1;
    for (let v = 0; v < this.size; v++) this.vertices[4 * v + 2] = Math.round(potentials[v] / grid) * grid;
  }

  isFixed(u: number, v: number): boolean {
    return this.mates[2 * u] === v || this.mates[2 * u + 1] === v;
  }

  /** The cost of a tour's free edges, without potentials. */
  length(order: Int32Array): number {
    const { vertices } = this;
    let length = 0;
    for (let at = 0, last = order[this.size - 1]; at < this.size; last = order[at++]) {
      const cost = this.cost(last, order[at]);
      if (cost !== FIXED) length += cost - vertices[4 * last + 2] - vertices[4 * order[at] + 2];
    }
    return length;
  }
}

/** Whether the fixed edges close a cycle that leaves out a vertex. */
function hasShortCycle({ size, mates }: PenalisedCosts): boolean {
  const seen = new Uint8Array(size);
  for (let first = 0; first < size; first++) {
    let count = 0;
    let v = first;
    for (let previous = -1; v >= 0 && !seen[v]; count++) {
      seen[v] = 1;
      const next = mates[2 * v] === previous ? mates[2 * v + 1] : mates[2 * v];
      previous = v;
      v = next;
    }
    if (v === first && count > 0 && count < size) return true;
  }
  return false;
}

/** Null if the fixed edges alone rule out every tour. */
export function penalisedCostsOf(oracle: CostOracle): PenalisedCosts | null {
  const degree = new Int32Array(oracle.size);
  for (const [u, v] of oracle.problem.fixedEdges) if (++degree[u] > 2 || ++degree[v] > 2) return null;
  const penalised = new PenalisedCosts(oracle);
  return hasShortCycle(penalised) ? null : penalised;
}
