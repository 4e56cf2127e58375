/** Section 6 of the paper asks which graphs are SC-Hamiltonian. An LP over a graph's edges says so by being feasible. */
import type { FractionalPoint } from "../../cuts/point.js";
import type { Instance } from "../../instance/instance.js";
import type { CostOracle } from "../../problem/problem.js";
import type { Duals } from "../../relaxation/duals.js";
import type { BoundSettings, BoundsOutcome } from "../compute.js";
import { isStrict } from "../cut-classes.js";
import { pointOfCycle } from "../cycle-point.js";
import type { AnyTerm, Graph, GraphAnswer, GraphAnswers } from "../graph-types.js";
import { type BoundKey, keysUpTo, withPlugins } from "../types.js";
import { findHamiltonianCycle, MAX_MASK_VERTICES } from "./backtracking.js";
import { refutationOf } from "./refutation.js";

/** About a millisecond. */
const BACKTRACKING_STEPS = 50_000;
/** Digits past these are the LP's rounding error. */
const DECIMALS = 9;

/** Undefined unless the instance is a graph and no more: undirected, with unit costs, and with no edge fixed. */
export function graphOf({ ids, costs, directed, fixedEdges }: Instance, oracle: CostOracle): Graph | undefined {
  if (costs.kind !== "edges" || directed || fixedEdges.length > 0 || costs.cost.some((cost) => cost !== 1)) return;
  const allowed = (_: number, edge: number): boolean => oracle.cost(costs.from[edge], costs.to[edge]) < Infinity;
  return { ids, from: costs.from.filter(allowed), to: costs.to.filter(allowed) };
}

/** Null if there is no Hamiltonian cycle, and undefined if a short search cannot tell. */
export function quickCycle({ ids, from, to }: Graph): Int32Array | null | undefined {
  if (ids.length > MAX_MASK_VERTICES) return undefined;
  const neighbours = new Int32Array(ids.length);
  for (const [edge, u] of from.entries()) {
    neighbours[u] |= 1 << to[edge];
    neighbours[to[edge]] |= 1 << u;
  }
  const cycle = findHamiltonianCycle(neighbours, BACKTRACKING_STEPS);
  return cycle && Int32Array.from(cycle);
}

/** With unit costs, every point of every LP costs the same, so a Hamiltonian cycle is optimal in all of them. */
export function boundsAtCycle(cycle: Int32Array, settings: BoundSettings): BoundsOutcome {
  const keys = withPlugins(settings.keys ?? keysUpTo(), settings.plugins);
  const bound = { value: cycle.length, complete: true, rounds: 0, cuts: 0, seconds: 0 };
  for (const key of keys) settings.onProgress?.(key, bound);
  return { bounds: Object.fromEntries(keys.map((key) => [key, bound])), endings: {}, point: pointOfCycle(cycle) };
}

function yes({ from, to, value }: FractionalPoint, { ids }: Graph): GraphAnswer {
  const point = Array.from(value, (x, e) => [ids[from[e]], ids[to[e]], Number(x.toFixed(DECIMALS))] as const);
  return { answer: true, point };
}

/** `cycle` is a Hamiltonian cycle, or null if a search has proved that there is none. */
export function answersOf(
  graph: Graph,
  { bounds, endings }: BoundsOutcome,
  cycle: Int32Array | null | undefined,
): GraphAnswers<AnyTerm> {
  if (cycle) {
    const answer = yes(pointOfCycle(cycle), graph);
    return { subtourFeasible: answer, scHamiltonian: answer, hamiltonian: answer };
  }
  const feasible = (key: BoundKey): GraphAnswer | undefined => {
    const point = bounds[key]?.complete && bounds[key].value < Infinity ? endings[key]?.point : undefined;
    return point && yes(point, graph);
  };
  const refuted = (keys: readonly string[], fits = (_: Duals): boolean => true): GraphAnswer<AnyTerm> | undefined => {
    const ray = keys.map((key) => endings[key]?.ray).find((each) => each && fits(each));
    return ray && { answer: false, inequalities: refutationOf(ray, graph) };
  };
  const onlySimpleCombs = ({ constraints }: Duals): boolean => constraints.every((row) => isStrict(row.inequality));
  const noSubtourPoint = refuted(["degree", "subtour"]);
  const noCombPoint =
    noSubtourPoint ??
    refuted(["twoMatching", "lightTeeth", "simpleComb"], onlySimpleCombs) ??
    // Every 2-matching inequality is a simple comb, or follows from those and the subtour constraints.
    refuted(["twoMatching", "strictSimpleComb"]);
  const combPoint = feasible("simpleComb") ?? feasible("strictSimpleComb");
  const undecided = { answer: null };
  return {
    subtourFeasible: noSubtourPoint ?? feasible("subtour") ?? combPoint ?? undecided,
    scHamiltonian: noCombPoint ?? combPoint ?? undecided,
    hamiltonian: noCombPoint ?? refuted(Object.keys(endings)) ?? (cycle === null ? { answer: false } : undecided),
  };
}
