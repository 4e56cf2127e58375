/**
 * The price π(u) + π(v) + Σ y a(uv) of an edge, in a step's integer units. Prices are doubles, and exact: by the triangle
 * inequality a(uv) is at most the sum of its ends' outward coefficients, and each end's share is held to 2⁵¹.
 */
import { demand } from "./rejection.js";
import type { Row } from "./rows.js";
import type { Combination } from "./step-rows.js";

export const MAX_MAGNITUDE: number = 2 ** 51;
const NONE = -1;

/** The order along which runs go: the vertex at each place, and the reverse. */
export interface Order {
  readonly vertexAt: Int32Array;
  readonly placeOf: Int32Array;
}

/** From `start[p]` to just before `start[p + 1]`: the edges at place p, and the place of each one's other end. */
interface Incidence {
  readonly start: Int32Array;
  readonly edge: Int32Array;
  readonly other: Int32Array;
}

function incidenceOf(from: Int32Array, to: Int32Array, { placeOf }: Order): Incidence {
  const start = new Int32Array(placeOf.length + 1);
  for (const ends of [from, to]) for (let k = 0; k < ends.length; k++) start[placeOf[ends[k]] + 1]++;
  for (let place = 0; place < placeOf.length; place++) start[place + 1] += start[place];
  const [edge, other] = [new Int32Array(2 * from.length), new Int32Array(2 * from.length)];
  const free = start.slice();
  for (let k = 0; k < from.length; k++) {
    const p = placeOf[from[k]];
    const q = placeOf[to[k]];
    edge[free[p]] = edge[free[q]] = k;
    other[free[p]++] = q;
    other[free[q]++] = p;
  }
  return { start, edge, other };
}

/** Adds y a(uv) to the price of each edge. `segmentAt` is NONE at every place, before and after. */
function addRow(
  row: Row,
  y: number,
  { start, edge, other }: Incidence,
  segmentAt: Int32Array,
  prices: Float64Array,
): void {
  const { starts, outward, between } = row;
  for (let i = 0; i < outward.length; i++) {
    if (outward[i] > 0) for (let place = starts[i]; place < starts[i + 1]; place++) segmentAt[place] = i;
  }
  for (let i = 0; i < outward.length; i++) {
    if (outward[i] === 0) continue;
    for (let k = start[starts[i]], end = start[starts[i + 1]]; k < end; k++) {
      // An edge with both ends in such segments is met twice, and counts at the later one.
      const j = segmentAt[other[k]];
      if (j < i) prices[edge[k]] += y * (j === NONE ? outward[i] : between(i, j));
    }
  }
  for (let i = 0; i < outward.length; i++) if (outward[i] > 0) segmentAt.fill(NONE, starts[i], starts[i + 1]);
}

/** The sweep has come to segment i of a row. Brings the row's share of the jumps further on up to date. */
function enterSegment({ starts, between }: Row, y: number, i: number, jump: Float64Array): void {
  for (let j = i + 1, before = i > 0 ? -between(i - 1, i) : 0; j < starts.length - 1; j++) {
    const change = between(i, j) - (i > 0 ? between(i - 1, j) : 0);
    jump[starts[j]] += y * (change - before);
    before = change;
  }
}

export class Prices {
  constructor(
    private readonly order: Order,
    private readonly pi: Float64Array,
    private readonly sum: Combination,
  ) {
    const { rows, y } = sum;
    const share = new Float64Array(pi.length);
    for (let place = 0; place < pi.length; place++) share[place] = Math.abs(pi[order.vertexAt[place]]);
    for (const [k, { starts, outward }] of rows.entries()) {
      for (let i = 0; i < outward.length; i++) {
        const load = Math.abs(y[k]) * outward[i];
        if (load > 0) for (let place = starts[i]; place < starts[i + 1]; place++) share[place] += load;
      }
    }
    demand(
      share.every((each) => each <= MAX_MAGNITUDE),
      "its multipliers are too large for exact arithmetic",
    );
  }

  /** Of the edges {from[k], to[k]}, one row at a time. */
  ofListed(from: Int32Array, to: Int32Array): Float64Array {
    const { pi, order, sum } = this;
    const prices = new Float64Array(from.length);
    for (let k = 0; k < from.length; k++) prices[k] = pi[from[k]] + pi[to[k]];
    const incidence = incidenceOf(from, to, order);
    const segmentAt = new Int32Array(pi.length).fill(NONE);
    for (const [k, row] of sum.rows.entries()) addRow(row, sum.y[k], incidence, segmentAt, prices);
    return prices;
  }

  /**
   * Of all pairs, too many to list. For each place p in turn, `visit` gets the prices from there to the later places, until
   * it returns false. Σ y a(pq) changes with q only where a segment starts, and these jumps change with p only there too.
   */
  sweep(visit: (p: number, prices: Float64Array) => boolean): boolean {
    const { vertexAt } = this.order;
    const { rows, y } = this.sum;
    const size = vertexAt.length;
    const pi = Float64Array.from(vertexAt, (vertex) => this.pi[vertex]);
    const [jump, prices] = [new Float64Array(size), new Float64Array(size)];
    const nextSegment = new Int32Array(rows.length);
    const dueAt: number[][] = Array.from({ length: size + 1 }, (_, place) => (place === 0 ? [...rows.keys()] : []));
    for (let p = 0; p < size; p++) {
      for (const k of dueAt[p].splice(0)) {
        enterSegment(rows[k], y[k], nextSegment[k]++, jump);
        dueAt[rows[k].starts[nextSegment[k]]].push(k);
      }
      for (let q = p + 1, ofRows = 0; q < size; q++) {
        ofRows += jump[q];
        prices[q] = pi[p] + pi[q] + ofRows;
      }
      if (!visit(p, prices)) return false;
    }
    return true;
  }
}
