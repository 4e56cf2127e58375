/**
 * Held and Karp's ascent on a sparse graph, and Helsgaun's α-nearness. A potential π(v) is added to every edge at v, which
 * changes all tours alike, and is moved until a minimum spanning tree looks much like a tour. The α of an edge is by how
 * much that tree must lengthen to hold it. The graph is not complete, so nothing here is a bound.
 */

import type { Work } from "./work.js";

/** So many steps take about as long as two descents by Lin-Kernighan. More would bring the tree only a little nearer. */
const STEPS = 40;
/** The steps shrink geometrically from the first to the last. */
const FIRST_STEP = 0.4;
const LAST_STEP = 0.01;
/** The share of the last direction in the next one, which damps zigzags. */
const MOMENTUM = 0.6;
const EDGES_PER_PAUSE = 50_000;

/** Edge e joins `from[e]` and `to[e]`. A cost of −Infinity puts it in every tree. */
export interface Edges {
  readonly from: Int32Array;
  readonly to: Int32Array;
  readonly cost: Float64Array;
}

/** Borůvka's algorithm, which needs no sorting: in each round every component takes its cheapest edge. */
class SpanningForest {
  readonly edges: Int32Array;
  count: number = 0;
  /** The edges that still join two components, with those components and the cost with potentials. */
  private readonly open: Int32Array;
  private readonly weight: Float64Array;
  private readonly cheapest: Int32Array;
  private readonly least: Float64Array;
  private readonly leader: Int32Array;
  private readonly label: Int32Array;
  private readonly degree: Int32Array;

  constructor(
    private readonly size: number,
    private readonly graph: Edges,
  ) {
    this.edges = new Int32Array(size);
    this.open = new Int32Array(3 * graph.cost.length);
    this.weight = new Float64Array(graph.cost.length);
    this.cheapest = new Int32Array(size);
    this.least = new Float64Array(size);
    this.leader = new Int32Array(size);
    this.label = new Int32Array(size);
    this.degree = new Int32Array(size);
  }

  span(potential: Float64Array): void {
    this.count = 0;
    for (let left = this.openAll(potential), components = this.size; left > 0; left = this.dropInner(left)) {
      this.findCheapest(left, components);
      components = this.contract(components);
    }
  }

  private openAll(potential: Float64Array): number {
    const { open, weight } = this;
    const { from, to, cost } = this.graph;
    for (let e = 0; e < cost.length; e++) {
      open[3 * e] = from[e];
      open[3 * e + 1] = to[e];
      open[3 * e + 2] = e;
      weight[e] = cost[e] + potential[from[e]] + potential[to[e]];
    }
    return cost.length;
  }

  degrees(): Int32Array {
    const { edges, degree } = this;
    const { from, to } = this.graph;
    degree.fill(0);
    for (let at = 0; at < this.count; at++) {
      degree[from[edges[at]]]++;
      degree[to[edges[at]]]++;
    }
    return degree;
  }

  private findCheapest(left: number, components: number): void {
    const { open, weight, cheapest, least } = this;
    least.fill(Infinity, 0, components);
    for (let at = 0; at < left; at++) {
      const u = open[3 * at];
      const v = open[3 * at + 1];
      if (weight[at] < least[u]) {
        least[u] = weight[at];
        cheapest[u] = at;
      }
      if (weight[at] < least[v]) {
        least[v] = weight[at];
        cheapest[v] = at;
      }
    }
  }

  /** Ties go to the earlier edge, so the only cycle of choices is two components that chose the same edge. */
  private contract(components: number): number {
    const { open, cheapest, least, leader, label } = this;
    let merged = 0;
    for (let u = 0; u < components; u++) {
      const at = cheapest[u];
      const v = least[u] === Infinity ? u : open[3 * at] ^ open[3 * at + 1] ^ u;
      const leads = u <= v && cheapest[v] === at;
      leader[u] = leads ? u : v;
      if (leads) label[u] = merged++;
      else this.edges[this.count++] = open[3 * at + 2];
    }
    for (let u = 0; u < components; u++) {
      let root = leader[u];
      while (leader[root] !== root) root = leader[root] = leader[leader[root]];
      leader[u] = root;
      label[u] = label[root];
    }
    return merged;
  }

  private dropInner(left: number): number {
    const { open, weight, label } = this;
    let kept = 0;
    for (let at = 0; at < left; at++) {
      const u = label[open[3 * at]];
      const v = label[open[3 * at + 1]];
      open[3 * kept] = u;
      open[3 * kept + 1] = v;
      open[3 * kept + 2] = open[3 * at + 2];
      weight[kept] = weight[at];
      kept += +(u !== v);
    }
    return kept;
  }
}

/** The subgradient method. `scale` is the unit of each vertex's steps, which shrink at least as fast as `hurry` grows to 1. */
export function* ascend(graph: Edges, scale: Float64Array, hurry: () => number): Work<Float64Array> {
  const size = scale.length;
  const forest = new SpanningForest(size, graph);
  const potential = new Float64Array(size);
  const direction = new Float64Array(size);
  for (let progress = 0, work = 0; progress < 1; progress = Math.max(progress + 1 / STEPS, hurry())) {
    forest.span(potential);
    const length = FIRST_STEP * (LAST_STEP / FIRST_STEP) ** progress;
    move(potential, direction, forest.degrees(), scale, length);
    work += graph.cost.length;
    if (work < EDGES_PER_PAUSE) continue;
    work = 0;
    yield;
  }
  return potential;
}

function move(
  potential: Float64Array,
  direction: Float64Array,
  degree: Int32Array,
  scale: Float64Array,
  length: number,
): void {
  for (let v = 0; v < potential.length; v++) {
    direction[v] = MOMENTUM * direction[v] + (1 - MOMENTUM) * Math.min(degree[v] - 2, 2);
    potential[v] += length * scale[v] * direction[v];
  }
}

/** The α of each edge: its cost less that of the dearest edge on the tree's path between its ends. */
export function nearness(size: number, graph: Edges): Float64Array {
  const { from, to, cost } = graph;
  const forest = new SpanningForest(size, graph);
  forest.span(new Float64Array(size));
  // Kruskal's unions, without compression, keep the cost at which any two vertices were joined.
  const parent = new Int32Array(size).fill(-1);
  const joinedAt = new Float64Array(size).fill(Infinity);
  const weight = new Int32Array(size).fill(1);
  const rootOf = (v: number): number => (parent[v] < 0 ? v : rootOf(parent[v]));
  for (const e of forest.edges.subarray(0, forest.count).sort((e, f) => cost[e] - cost[f] || e - f)) {
    const u = rootOf(from[e]);
    const v = rootOf(to[e]);
    const light = weight[u] < weight[v] ? u : v;
    parent[light] = u ^ v ^ light;
    weight[parent[light]] += weight[light];
    joinedAt[light] = cost[e];
  }
  return cost.map((own, e) => {
    let dearest = -Infinity;
    for (let u = from[e], v = to[e]; u !== v; ) {
      const climbsU = joinedAt[u] < joinedAt[v] || (joinedAt[u] === joinedAt[v] && weight[u] < weight[v]);
      dearest = joinedAt[climbsU ? u : v];
      if (climbsU) u = parent[u];
      else v = parent[v];
    }
    return dearest === -Infinity ? 0 : own - dearest;
  });
}
