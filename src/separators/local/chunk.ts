/** Chunks: a few vertices of the shrunk point around a centre, with the edges among them. All others are "the rest". */
import { countBits } from "../../common/bits.js";
import type { Random } from "../../common/random.js";
import type { Adjacency } from "../../graph/weighted-graph.js";

export const MAX_CHUNK_EDGES: number = 72;
/** Values this close to 0 or 1 are taken to be exactly that. */
const TOLERANCE = 1e-5;

/** The share of its pull that a vertex passes along a fractional edge, blurred so that no two calls are alike. */
function pullAlong(value: number, random: Random): number {
  return (0.1 + 0.5 * value) / (1 + 0.5 * random());
}

export interface Chunk {
  /** Vertices of the shrunk point. The other fields name them by their places in this list of at most 30. */
  readonly vertices: readonly number[];
  /** The edges, in an order that sweeps across the chunk with a narrow frontier. */
  readonly from: readonly number[];
  readonly to: readonly number[];
  readonly value: readonly number[];
  /** The vertices without an edge to the rest, as bits. */
  readonly interior: number;
}

/** Starts at the last vertex, which is far from the centre, and always takes the one that widens the frontier least. */
function sweepOrder(neighbours: readonly number[]): number[] {
  const order: number[] = [];
  let waiting = (1 << neighbours.length) - 1;
  for (let next = neighbours.length - 1, touched = 0; next >= 0; ) {
    order.push(next);
    waiting &= ~(1 << next);
    touched |= neighbours[next];
    next = -1;
    let lowest = Infinity;
    for (let candidates = touched & waiting; candidates !== 0; candidates &= candidates - 1) {
      const v = 31 - Math.clz32(candidates & -candidates);
      let score = countBits(neighbours[v] & waiting);
      if (score > 0) score += 8;
      for (let placed = neighbours[v] & ~waiting; placed !== 0; placed &= placed - 1) {
        score -= (neighbours[31 - Math.clz32(placed & -placed)] & waiting) === 1 << v ? 10 : 2;
      }
      if (score < lowest) {
        lowest = score;
        next = v;
      }
    }
  }
  return order;
}

export class ChunkFinder {
  /** Scratch by vertex: −1 and 0 between calls. */
  private readonly placeOf: Int32Array;
  private readonly pull: Float64Array;

  constructor(private readonly point: Adjacency) {
    this.placeOf = new Int32Array(point.size).fill(-1);
    this.pull = new Float64Array(point.size);
  }

  /**
   * Up to `size` connected vertices, never all, in the order in which they join `centre`. Each vertex passes its pull
   * on to its neighbours, in full along a 1-edge, so the chunk is a ball that keeps teeth whole and fills its own
   * dents.
   */
  grow(centre: number, size: number, random: Random): number[] {
    const { start, neighbour, weight } = this.point;
    const { placeOf, pull } = this;
    const vertices: number[] = [];
    const border = [centre];
    pull[centre] = 1;
    while (vertices.length < Math.min(size, pull.length - 1) && border.length > 0) {
      let strongest = 0;
      for (let k = 1; k < border.length; k++) if (pull[border[k]] > pull[border[strongest]]) strongest = k;
      const u = border[strongest];
      border[strongest] = border[border.length - 1];
      border.pop();
      placeOf[u] = vertices.push(u) - 1;
      for (let k = start[u]; k < start[u + 1]; k++) {
        const v = neighbour[k];
        if (placeOf[v] >= 0 || weight[k] < TOLERANCE) continue;
        if (pull[v] === 0) border.push(v);
        pull[v] += pull[u] * (weight[k] > 1 - TOLERANCE ? 1 : pullAlong(weight[k], random));
      }
    }
    for (const v of vertices.concat(border)) pull[v] = 0;
    this.unmark(vertices);
    return vertices;
  }

  /** Null if the vertices, which must be connected, have too many edges among them. */
  chunkOn(vertices: readonly number[]): Chunk | null {
    const { start, neighbour, weight } = this.point;
    const { placeOf } = this;
    for (let place = 0; place < vertices.length; place++) placeOf[vertices[place]] = place;
    let interior = 0;
    const neighbours = vertices.map((u, place) => {
      let mask = 0;
      let toRest = 0;
      for (let k = start[u]; k < start[u + 1]; k++) {
        if (placeOf[neighbour[k]] >= 0) mask |= 1 << placeOf[neighbour[k]];
        else toRest += weight[k];
      }
      if (toRest < TOLERANCE) interior |= 1 << place;
      return mask;
    });
    const from: number[] = [];
    const to: number[] = [];
    const value: number[] = [];
    let placed = 0;
    for (const place of sweepOrder(neighbours)) {
      for (let k = start[vertices[place]]; k < start[vertices[place] + 1]; k++) {
        const other = placeOf[neighbour[k]];
        if (other < 0 || weight[k] < TOLERANCE || ((placed >> other) & 1) === 0) continue;
        from.push(other);
        to.push(place);
        value.push(weight[k] > 1 - TOLERANCE ? 1 : weight[k]);
      }
      placed |= 1 << place;
    }
    this.unmark(vertices);
    if (from.length > MAX_CHUNK_EDGES) return null;
    return { vertices, from, to, value, interior };
  }

  private unmark(vertices: readonly number[]): void {
    for (const v of vertices) this.placeOf[v] = -1;
  }
}
