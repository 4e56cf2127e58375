/** r(uv) = c(uv) − π(u) − π(v) − Σ y a(uv), computed exactly: for the table's edges at once, and for the others by a scan. */
import type { RunControl } from "../common/run-control.js";
import { markAtoms, unmarkAtoms } from "../cuts/inequality.js";
import type { Duals } from "./duals.js";
import type { EdgeTable } from "./edge-table.js";
import { type NestedCuts, nestedFamilies } from "./nested-cuts.js";

export function tableReducedCosts(table: EdgeTable, duals: Duals): Float64Array {
  const { from, to, cost, count } = table;
  const { start, neighbour, edge } = table.incidence;
  const { degree, ray, constraints, multipliers } = duals;
  const reduced = new Float64Array(count);
  for (let e = 0; e < count; e++) reduced[e] = (ray ? 0 : cost[e]) - degree[from[e]] - degree[to[e]];
  const families = nestedFamilies(duals);
  for (const family of families) family.charge(table.incidence, reduced);
  const nested = new Set(families.flatMap(({ rows }) => rows));
  const atomOf = new Uint16Array(degree.length);
  for (let row = 0; row < constraints.length; row++) {
    if (nested.has(row)) continue;
    const { inequality } = constraints[row];
    const { members, atoms } = inequality;
    const { matrix, atomCount } = inequality.shape;
    const multiplier = multipliers[row];
    markAtoms(inequality, atomOf);
    for (let k = 0; k < members.length; k++) {
      const atom = atoms[k];
      const end = start[members[k] + 1];
      for (let slot = start[members[k]]; slot < end; slot++) {
        const other = atomOf[neighbour[slot]];
        if (other < atom) reduced[edge[slot]] -= multiplier * matrix[atom * atomCount + other];
      }
    }
    unmarkAtoms(inequality, atomOf);
  }
  return reduced;
}

/** For each vertex, the constraints that it is a member of and its atom in each. */
class Memberships {
  private readonly start: Int32Array;
  private readonly row: Int32Array;
  private readonly atom: Uint16Array;
  /** π(v) + Σ y a(v, atom 0): all that the duals take from an edge whose ends share no constraint. */
  private readonly potential: Float64Array;
  /** The same without the negative y. By the triangle inequality, no edge loses more than the sum at its ends. */
  readonly ceiling: Float64Array;
  /** Row by row, the atom of the vertex being scanned. */
  private readonly ownAtom: Uint16Array;
  private readonly matrices: Uint16Array[];
  private readonly atomCounts: Int32Array;
  /** The constraints of these families are not among the memberships. */
  private readonly families: NestedCuts[];
  private own = 0;

  constructor(private readonly duals: Duals) {
    const { degree, constraints, multipliers } = duals;
    const start = new Int32Array(degree.length + 1);
    this.families = nestedFamilies(duals);
    const nested = new Set(this.families.flatMap(({ rows }) => rows));
    const listed = [...constraints.entries()].filter(([row]) => !nested.has(row));
    // A vertex's list is filled from its end, and `reducedCost` stops sooner if the heavy rows come first.
    listed.sort(([one], [other]) => multipliers[one] - multipliers[other]);
    for (const [, { inequality }] of listed) for (const vertex of inequality.members) start[vertex]++;
    for (let v = 0; v < degree.length; v++) start[v + 1] += start[v];
    this.start = start;
    this.row = new Int32Array(start[degree.length]);
    this.atom = new Uint16Array(this.row.length);
    this.potential = degree.map((pi, v) => this.families.reduce((sum, family) => sum + family.around(v), pi));
    this.ceiling = this.potential.slice();
    this.ownAtom = new Uint16Array(constraints.length);
    this.matrices = constraints.map(({ inequality }) => inequality.shape.matrix);
    this.atomCounts = Int32Array.from(constraints, ({ inequality }) => inequality.shape.atomCount);
    for (const [row, { inequality }] of listed) {
      const { members, atoms, shape } = inequality;
      for (let k = 0; k < members.length; k++) {
        const slot = --start[members[k]];
        this.row[slot] = row;
        this.atom[slot] = atoms[k];
        const share = multipliers[row] * shape.matrix[atoms[k]];
        this.potential[members[k]] += share;
        this.ceiling[members[k]] += Math.max(0, share);
      }
    }
  }

  focus(vertex: number): void {
    const { start, row, atom, ownAtom } = this;
    for (let slot = start[this.own]; slot < start[this.own + 1]; slot++) ownAtom[row[slot]] = 0;
    for (let slot = start[vertex]; slot < start[vertex + 1]; slot++) ownAtom[row[slot]] = atom[slot];
    for (const family of this.families) family.focus(vertex);
    this.own = vertex;
  }

  /** The reduced cost of the edge from the vertex in focus to v, or Infinity as soon as it is sure to exceed `threshold`. */
  reducedCost(v: number, cost: number, threshold: number): number {
    const { start, row, atom, ownAtom, matrices, atomCounts, families, potential, ceiling, own: u } = this;
    const { multipliers, ray } = this.duals;
    let reduced = (ray ? 0 : cost) - potential[u] - potential[v];
    // By the triangle inequality a shared row only gives back, unless its y is negative. Those take at most this.
    const mostTaken = ceiling[u] - potential[u] + (ceiling[v] - potential[v]);
    for (let k = 0; k < families.length; k++) reduced += 2 * families[k].sharedWith(v);
    for (let slot = start[v]; slot < start[v + 1]; slot++) {
      const shared = row[slot];
      const own = ownAtom[shared];
      if (own === 0) continue;
      const matrix = matrices[shared];
      reduced +=
        multipliers[shared] * (matrix[own] + matrix[atom[slot]] - matrix[own * atomCounts[shared] + atom[slot]]);
      if (reduced - mostTaken > threshold) return Infinity;
    }
    return reduced;
  }
}

export interface OutsideScan {
  /** Only edges with a reduced cost up to this, a multiple of 2^−shift, are wanted. */
  readonly threshold: number;
  /** The edges of one u come together. */
  visit(u: number, v: number, cost: number, reducedCost: number): void;
  /** Asked after each vertex. True abandons the scan. */
  enough(): boolean;
}

/** Visits the allowed edges that are not in the table. True if it reached the end. */
export async function scanOutside(
  table: EdgeTable,
  duals: Duals,
  scan: OutsideScan,
  control: RunControl,
): Promise<boolean> {
  const { oracle } = table;
  const { start, neighbour } = table.incidence;
  const memberships = new Memberships(duals);
  // A ray ignores costs, so an end with a positive ceiling must reach every vertex.
  const far = 2 * oracle.costLimit + 1;
  const reach = memberships.ceiling.map((ceiling) => {
    if (duals.ray) return ceiling > 0 ? 2 * far : -far;
    return ceiling + scan.threshold / 2;
  });
  const edgesOf = oracle.edgesWithin(reach);
  const knownTo = new Int32Array(oracle.size).fill(-1);
  let u = 0;
  const consider = (v: number, cost: number): void => {
    if (knownTo[v] === u) return;
    const reduced = memberships.reducedCost(v, cost, scan.threshold);
    if (reduced <= scan.threshold) scan.visit(u, v, cost, reduced);
  };
  for (; u < oracle.size; u++) {
    for (let slot = start[u]; slot < start[u + 1]; slot++) knownTo[neighbour[slot]] = u;
    memberships.focus(u);
    edgesOf(u, consider);
    if (scan.enough()) return false;
    if (u % 16 !== 15) continue;
    await control.yieldIfDue();
    if (control.shouldStop()) return false;
  }
  return true;
}
