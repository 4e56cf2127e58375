/** When the subtour constraints of a least spanning tree join the LP: all at the start, or as they are violated. */
import type { SubtourCut } from "../../cuts/cut.js";
import { type Inequality, toInequality } from "../../cuts/inequality.js";
import type { FractionalPoint } from "../../cuts/point.js";
import type { Support } from "../../cuts/support.js";
import { DisjointSets } from "../../graph/disjoint-sets.js";
import type { CostOracle } from "../../problem/problem.js";
import { asConstraint } from "../../relaxation/duals.js";
import type { Relaxation } from "../../relaxation/relaxation.js";
import { SpanningTreeCuts } from "../../separators/subtour/spanning-tree.js";

type Find = (support: Support) => Promise<readonly Inequality[]>;

/** Scattered cities are connected within fewer rounds. */
const PATIENCE = 12;
/** The tree, and its cuts on a line, take time and memory quadratic in the size. */
const MAX_SIZE = 5000;
const VIOLATED = 1.99;
/** A cut is central if this share of the cities lies on each side. */
const SIDE_SHARE = 0.1;
/** Cities lie along lines if there are this many central cuts a city: of those tight for a tour, or else of all. */
const LINE_SHARE = { tight: 0.3, all: 0.6 } as const;
/** Fewer cities are quick whatever their shape. */
const MIN_LINE = 60;
/** With edges to this many cities ahead, the LP of a line has one dual solution, which suits the longer edges too. */
const BAND = 3;

const trees = new WeakMap<CostOracle, SpanningTreeCuts>();

function treeOf(oracle: CostOracle): SpanningTreeCuts {
  const tree = trees.get(oracle) ?? new SpanningTreeCuts(oracle);
  trees.set(oracle, tree);
  return tree;
}

function isConnected({ size, from, to }: FractionalPoint): boolean {
  const components = new DisjointSets(size);
  let count = size;
  for (let edge = 0; edge < from.length; edge++) if (components.union(from[edge], to[edge])) count--;
  return count === 1;
}

/** Adds the tree's violated cuts to the subtour separator's, once the root's point has proved slow to connect. */
export function withSpanningTreeCuts(findSubtours: Find, { oracle, nodeBound }: Relaxation): Find {
  let disconnected = 0;
  return async (support) => {
    const found = await findSubtours(support);
    if (found.length === 0 || oracle.size > MAX_SIZE) return found;
    if (nodeBound.atRoot && !isConnected(support.point)) disconnected++;
    if (disconnected <= PATIENCE) return found;
    const cuts = treeOf(oracle).lighterThan(VIOLATED, support.point);
    return [...found, ...cuts.map((cut) => toInequality(cut, oracle.size))];
  };
}

function pointOf(size: number, tour: Int32Array = new Int32Array(0)): FractionalPoint {
  const to = tour.map((_, at) => tour[(at + 1) % size]);
  return { size, from: tour, to, value: new Float64Array(tour.length).fill(1) };
}

/** On one line, the farthest city from any is about half the first bound away, or more. */
function isElongated({ oracle, nodeBound }: Relaxation): boolean {
  for (let v = 1; v < oracle.size; v++) {
    if (oracle.cost(0, v) < Infinity && 3 * oracle.cost(0, v) >= nodeBound.value) return true;
  }
  return false;
}

/** The tree's cuts that the tour crosses just twice, if the cities lie along lines. */
function cutsAlongLines(relaxation: Relaxation, tour: Int32Array | undefined): SubtourCut[] | undefined {
  const { size } = relaxation.oracle;
  if (size < MIN_LINE || size > MAX_SIZE || !(tour || isElongated(relaxation))) return undefined;
  const tight = treeOf(relaxation.oracle).lighterThan(3, pointOf(size, tour));
  const withSides = (least: number): SubtourCut[] =>
    tight.filter(({ set }) => Math.min(set.length, size - set.length) >= least);
  return withSides(SIDE_SHARE * size).length >= LINE_SHARE[tour ? "tight" : "all"] * size ? withSides(3) : undefined;
}

/**
 * If the cities lie along lines, builds the first LP with the tree's cuts, and returns true. The tour's own edges stay
 * out: one long edge would leave the duals free along all that it spans.
 */
export async function startAlongLines(relaxation: Relaxation, tour: Int32Array | undefined): Promise<boolean> {
  const { oracle, table, lp } = relaxation;
  const constraints = cutsAlongLines(relaxation, tour)?.map((cut) => asConstraint(toInequality(cut, oracle.size)));
  if (!constraints) return false;
  const tree = treeOf(oracle);
  const start = relaxation.coldStart(undefined, constraints);
  const from = Array.from(start.from);
  const to = Array.from(start.to);
  const width = oracle.problem.costs.kind === "arcs" ? 2 * BAND + 1 : BAND;
  for (const [at, u] of tree.preorder.entries()) {
    for (const v of tree.preorder.slice(at + 1, at + 1 + width)) {
      if (oracle.cost(u, v) === Infinity) continue;
      from.push(u);
      to.push(v);
    }
  }
  const edges = new Set(table.include(from, to));
  const ends = (end: number[]): Int32Array => Int32Array.from(edges, (edge) => end[edge]);
  table.prefersShortEdges = true;
  await lp.load({ ...start, from: ends(table.from), to: ends(table.to) });
  return true;
}
