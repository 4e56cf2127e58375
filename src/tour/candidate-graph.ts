/**
 * Where the heuristics look for edges: among near neighbours at first, then among those nearest to a minimum spanning
 * tree, and also among those that the LP favours. A running search reads the lists afresh at every use.
 */

import { createCostOracle } from "../problem/cost-oracle.js";
import type { CostOracle } from "../problem/problem.js";
import { CandidateLists, type Candidates } from "./candidate-lists.js";
import { ascend, type Edges, nearness } from "./one-tree.js";
import type { PenalisedCosts } from "./penalised-costs.js";
import { edgesOf, rank, rankByCost } from "./ranking.js";
import type { Work } from "./work.js";

/** Breadth is the number of neighbours in each quadrant; the other lists grow with it. */
const FIRST_BREADTH = 2;
const MAX_BREADTH = 4;
const NEAREST_AMONG = 4;
/** In the ranking, an edge's α counts this many times its cost. */
const ALPHA_WEIGHT = 3;
/** A potential moves in steps like the difference in cost between a vertex's nearest neighbour and this one. */
const SCALE_NEIGHBOUR = 6;
/** A neighbour in a quadrant that is this much farther than the nearest ones leads to another cluster. */
const JUMP = 1.5;
/** Finding so many vertices' neighbours takes about 20 ms. In a matrix it is so many entries. */
const POINTS_PER_PAUSE = 4000;
const ENTRIES_PER_PAUSE = 1_000_000;

/** Quadrants join clusters. Without coordinates there are none, and more neighbours must do. */
function nearestCount({ problem }: CostOracle, breadth: number): number {
  const { kind } = problem.costs;
  return kind === "points" ? 1 + 2 * breadth : (kind === "arcs" ? 12 : 6) * breadth;
}

/** Of those, so many are kept. With two fewer the search is faster, but a population ends further from the optimum. */
function candidateCount({ problem }: CostOracle, breadth: number): number {
  return 3 + (problem.costs.kind === "points" ? 2 : 3) * breadth;
}

function* findNeighbours(oracle: CostOracle, penalised: PenalisedCosts, breadth: number): Work<Candidates> {
  const count = nearestCount(oracle, breadth);
  const lists = new CandidateLists(penalised, count + 4 * breadth);
  const { size, costs } = oracle.problem;
  const isMatrix = costs.kind === "matrix" || costs.kind === "arcs";
  const batch = isMatrix ? Math.ceil(ENTRIES_PER_PAUSE / size) : POINTS_PER_PAUSE;
  for (let first = 0; first < size; first += batch) {
    lists.offerLists(oracle.nearest(count, breadth, [first, Math.min(size, first + batch)]), first);
    if (size > batch) yield;
  }
  return lists.sorted();
}

export class CandidateGraph {
  candidates: Candidates;
  /** For starting tours. */
  ranking: Int32Array;
  /** The same two as they would be without the LP. */
  private unguided: Candidates;
  unguidedRanking: Int32Array;
  private breadth: number = FIRST_BREADTH;

  private constructor(
    private readonly oracle: CostOracle,
    readonly penalised: PenalisedCosts,
    private neighbours: Candidates,
  ) {
    this.candidates = this.unguided = neighbours;
    this.ranking = this.unguidedRanking = rankByCost(neighbours);
  }

  static *create(oracle: CostOracle, penalised: PenalisedCosts): Work<CandidateGraph> {
    return new CandidateGraph(oracle, penalised, yield* findNeighbours(oracle, penalised, FIRST_BREADTH));
  }

  /** A ranking of short edges among some of the vertices. It is empty unless they are points. */
  rankAmong(vertices: readonly number[]): Int32Array {
    const { costs } = this.oracle.problem;
    if (costs.kind !== "points") return new Int32Array(0);
    const { dimensions, coordinates: all } = costs;
    const points = vertices.filter((v) => v * dimensions < all.length);
    const coordinates = new Float64Array(points.length * dimensions);
    for (let at = 0; at < coordinates.length; at++) {
      coordinates[at] = all[points[Math.floor(at / dimensions)] * dimensions + (at % dimensions)];
    }
    const subset = { size: points.length, costs: { ...costs, coordinates }, fixedEdges: [], forbiddenEdges: [] };
    const { start, vertex } = createCostOracle(subset).nearest(NEAREST_AMONG);
    const cost = new Float64Array(vertex.length);
    for (let u = 0; u < points.length; u++) {
      for (let at = start[u]; at < start[u + 1]; at++) cost[at] = this.penalised.cost(points[u], points[vertex[at]]);
    }
    return rankByCost({ start, vertex, cost }).map((u) => points[u]);
  }

  /** The potentials of an ascent that ends when `hurry` reaches 1, if not before. */
  *findPotentials(hurry: () => number): Work<Float64Array> {
    const { start, cost } = this.neighbours;
    const scale = new Float64Array(this.penalised.size);
    for (let v = 0; v < scale.length; v++) {
      const last = Math.min(start[v] + SCALE_NEIGHBOUR, start[v + 1] - 1);
      if (last > start[v]) scale[v] = cost[last] - cost[start[v]];
    }
    return yield* ascend(this.withFixedEdges(edgesOf(this.neighbours)), scale, hurry);
  }

  /** Changes the costs, so no local search may be under way. */
  refine(potentials: Float64Array): void {
    this.penalised.setPotentials(potentials);
    this.chooseByNearness();
  }

  /** Takes the ranking of an LP's solution. */
  steer(ranking: Int32Array): void {
    this.ranking = ranking;
    this.addFavourites();
  }

  /** Lengthens the lists, in case the optimum needs an edge that they lack. */
  *widen(): Work {
    if (this.breadth === MAX_BREADTH) return;
    this.neighbours = yield* findNeighbours(this.oracle, this.penalised, this.breadth + 1);
    this.breadth++;
    this.chooseByNearness();
  }

  /** At the present costs. */
  private withFixedEdges(free: Edges): Edges {
    const { fixedEdges } = this.oracle.problem;
    const cost = new Float64Array(free.cost.length + fixedEdges.length);
    const [from, to] = [new Int32Array(cost.length), new Int32Array(cost.length)];
    from.set(free.from);
    to.set(free.to);
    for (let e = free.cost.length; e < cost.length; e++) [from[e], to[e]] = fixedEdges[e - free.cost.length];
    for (let e = 0; e < cost.length; e++) cost[e] = this.penalised.cost(from[e], to[e]);
    return { from, to, cost };
  }

  private chooseByNearness(): void {
    const { penalised, oracle, breadth } = this;
    const free = edgesOf(this.neighbours);
    const edges = this.withFixedEdges(free);
    const key = nearness(penalised.size, edges).subarray(0, free.cost.length);
    for (let e = 0; e < key.length; e++) key[e] = ALPHA_WEIGHT * key[e] + edges.cost[e];
    const isGuided = this.ranking !== this.unguidedRanking;
    this.unguidedRanking = rank(edges.from, edges.to, key);
    const count = candidateCount(oracle, breadth);
    const lists = new CandidateLists(penalised, count + 4 * breadth).offerEdges(this.unguidedRanking, count);
    if (oracle.problem.costs.kind === "points") this.offerJumps(lists);
    this.candidates = this.unguided = lists.sorted();
    if (isGuided) this.addFavourites();
    else this.ranking = this.unguidedRanking;
  }

  /** A tree enters a cluster once and a tour at least twice, so α overlooks the second way in. */
  private offerJumps(lists: CandidateLists): void {
    const { penalised, oracle } = this;
    const { start, vertex } = this.neighbours;
    const nearest = nearestCount(oracle, FIRST_BREADTH);
    for (let u = 0; u < penalised.size; u++) {
      const first = start[u] + nearest;
      const near = first < start[u + 1] ? oracle.cost(u, vertex[first - 1]) : 0;
      for (let at = first; at < start[u + 1]; at++)
        if (oracle.cost(u, vertex[at]) > JUMP * near) lists.offer(u, vertex[at]);
    }
  }

  /** The LP's favourites alone would be quicker to search, but leave a population too little variety. */
  private addFavourites(): void {
    const { penalised, breadth } = this;
    const lists = new CandidateLists(penalised, 7 * breadth).offerEdges(this.ranking, 3 + breadth);
    this.candidates = lists.offerLists(this.unguided).sorted();
  }
}
