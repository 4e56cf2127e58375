/**
 * A case is a set of tours: those below the target that use the fixed edges, otherwise only free ones, and obey the set
 * branchings. A step or a branching leads from one case to a narrower one, or to null if no tour can be left in it.
 */
import type { CostOracle, Edge, EdgeCosts } from "../../problem/problem.js";
import type { Branching, DualStep } from "../certificate.js";
import { MAX_MAGNITUDE, type Order, Prices } from "./prices.js";
import { demand } from "./rejection.js";
import type { SetBranching, StepRows } from "./step-rows.js";

/** All that the checker knows of a problem. It does not use an oracle's search structures. */
export interface Graph extends Pick<CostOracle, "size" | "cost"> {
  readonly problem: {
    readonly fixedEdges: readonly Edge[];
    readonly costs: EdgeCosts | { readonly kind: "points" | "matrix" | "arcs" };
  };
}

/** What all steps have in common. They are to show that no tour of the graph is shorter than `target`. */
export interface Claim {
  readonly graph: Graph;
  readonly order: Order;
  readonly rows: StepRows;
  readonly target: number;
}

/** An edge {u, v} with u < v is the number `u * size + v`. */
export interface Case {
  readonly fixed: readonly number[];
  /** Null for every edge of the graph that is not `decided`: there may be too many to list. */
  readonly free: readonly number[] | null;
  /** Fixed or forbidden from the start or by a branching. */
  readonly decided: readonly number[];
  /** The latest. */
  readonly branchings: SetBranching | null;
}

/** To keep memory linear, a step that would leave more unlisted edges than this for each vertex fixes nothing. */
const MAX_FREE_PER_VERTEX = 500;

function edgeNumber({ size }: Graph, u: number, v: number): number {
  return Math.min(u, v) * size + Math.max(u, v);
}

export function rootCase(graph: Graph): Case | null {
  const { costs, fixedEdges } = graph.problem;
  if (fixedEdges.some(([u, v]) => graph.cost(u, v) === Infinity)) return null;
  const fixed = new Set(fixedEdges.map(([u, v]) => edgeNumber(graph, u, v)));
  let free: number[] | null = null;
  if (costs.kind === "edges") {
    const listed = Array.from(costs.from, (u, k) => [u, costs.to[k]]).filter(([u, v]) => graph.cost(u, v) < Infinity);
    free = [...new Set(listed.map(([u, v]) => edgeNumber(graph, u, v)))].filter((edge) => !fixed.has(edge));
  }
  return { fixed: [...fixed], free, decided: [...fixed], branchings: null };
}

/** Every tour of a case lies in one of its two children. For a set, that is because x(δ(S)) is even. */
export function childCase(graph: Graph, parent: Case, on: Branching, child: 0 | 1): Case | null {
  if (on.kind === "set") {
    const above = parent.branchings;
    const side = child ? ({ sign: 1, rhs: 4 } as const) : ({ sign: -1, rhs: -2 } as const);
    return { ...parent, branchings: { set: on.set, ...side, depth: above ? above.depth + 1 : 0, above } };
  }
  const [u, v] = on.edge;
  const edge = edgeNumber(graph, u, v);
  if (parent.fixed.includes(edge)) return child ? parent : null;
  const isFree = parent.free?.includes(edge) ?? (graph.cost(u, v) < Infinity && !parent.decided.includes(edge));
  if (!isFree) return child ? null : parent;
  return {
    ...parent,
    fixed: child ? [...parent.fixed, edge] : parent.fixed,
    free: parent.free?.filter((other) => other !== edge) ?? null,
    decided: [...parent.decided, edge],
  };
}

/** A step's reduced costs in a case. A cost counts `unit` times, which for a ray is 0. */
class Pricing {
  /** Of the case's fixed edges, and then of its free ones if they are listed. */
  private readonly listed: Float64Array;

  constructor(
    private readonly graph: Graph,
    private readonly order: Order,
    private readonly current: Case,
    private readonly prices: Prices,
    private readonly unit: number,
  ) {
    const edges = current.fixed.concat(current.free ?? []);
    const [from, to] = [new Int32Array(edges.length), new Int32Array(edges.length)];
    for (let k = 0; k < edges.length; k++) {
      from[k] = Math.floor(edges[k] / graph.size);
      to[k] = edges[k] - from[k] * graph.size;
    }
    this.listed = prices.ofListed(from, to);
    for (let k = 0; k < edges.length; k++) this.listed[k] = this.inUnits(graph.cost(from[k], to[k])) - this.listed[k];
  }

  get ofFixed(): Float64Array {
    return this.listed.subarray(0, this.current.fixed.length);
  }

  /** Visits each free edge that may have r ≤ `limit`, until `visit` returns false. The rest surely have r > `limit`. */
  scan(limit: number, visit: (edge: number, reducedCost: number) => boolean): boolean {
    const { graph, listed, unit } = this;
    const { fixed, free, decided } = this.current;
    if (free) return free.every((edge, k) => visit(edge, listed[fixed.length + k]));
    const { size, cost } = graph;
    const { vertexAt } = this.order;
    const skipped = new Set(decided);
    return this.prices.sweep((p, prices) => {
      const u = vertexAt[p];
      for (let q = p + 1; q < size; q++) {
        const v = vertexAt[q];
        const c = cost(u, v);
        // Only the subtraction can round, and rounding never carries a number past `limit`.
        if (c === Infinity || c * unit - prices[q] > limit) continue;
        const edge = edgeNumber(graph, u, v);
        if (!skipped.has(edge) && !visit(edge, this.inUnits(c) - prices[q])) return false;
      }
      return true;
    });
  }

  private inUnits(cost: number): number {
    demand(Math.abs(cost * this.unit) <= MAX_MAGNITUDE, "its shift is too large for exact arithmetic");
    return cost * this.unit;
  }
}

/** A tour that goes against the sign of a free edge's r costs at least L + |r|. `room` is T − 1 − L. */
function fixByReducedCost(current: Case, pricing: Pricing, room: number, size: number): Case {
  const fixed = [...current.fixed];
  const free: number[] = [];
  const isListed = pricing.scan(room, (edge, reducedCost) => {
    if (reducedCost < -room) fixed.push(edge);
    else if (reducedCost <= room) free.push(edge);
    return current.free !== null || free.length + fixed.length <= MAX_FREE_PER_VERTEX * size;
  });
  return isListed ? { ...current, fixed, free } : current;
}

/**
 * A tour x of the case costs 2 Σ π + Σ y (a · x) + r · x, and so at least L. Returns what is left of the case, and L in
 * units of cost, for messages only. The step must be well formed.
 */
export function takeStep(
  { graph, order, rows, target }: Claim,
  current: Case,
  step: DualStep,
): { readonly left: Case | null; readonly bound: number } {
  const sum = rows.combine(step, current.branchings);
  let bound = sum.rhs;
  for (const pi of step.degree) bound += 2n * BigInt(pi);

  const unit = 1n << BigInt(step.shift);
  const prices = new Prices(order, step.degree, sum);
  const pricing = new Pricing(graph, order, current, prices, step.ray ? 0 : Number(unit));
  for (const reducedCost of pricing.ofFixed) bound += BigInt(reducedCost);
  pricing.scan(0, (_, reducedCost) => {
    if (reducedCost < 0) bound += BigInt(reducedCost);
    return true;
  });

  if (step.ray) return { left: bound > 0n ? null : current, bound: -Infinity };
  const shown = Number(bound) / Number(unit);
  if (target === Infinity) return { left: current, bound: shown };
  const room = (BigInt(target) - 1n) * unit - bound;
  if (room < 0n) return { left: null, bound: shown };
  return {
    left: fixByReducedCost(current, pricing, room < 2n ** 53n ? Number(room) : Infinity, graph.size),
    bound: shown,
  };
}
