/**
 * Exact separation of the subtour constraints x(δ(S)) ≥ 2. It shrinks the support graph, then takes its components and
 * every light edge of their cut trees. The first cut returned is a most violated one.
 */
import type { SubtourCut } from "../../cuts/cut.js";
import type { FractionalPoint } from "../../cuts/point.js";
import { cutForest, ranked, type Side, type Span, sideOf } from "../../graph/flow/cut-tree.js";
import { FlowNetwork } from "../../graph/flow/flow-network.js";
import { setKey } from "../../graph/set-key.js";
import type { ShrunkGraph } from "../../graph/shrunk-graph.js";
import { smallerSide } from "../../graph/weighted-graph.js";
import type { Separation, SeparationContext, Separator } from "../separator.js";
import { shrinkSafely } from "./shrinking.js";

const MIN_ROUGH_VIOLATION = 0.05;
const ROUGH_DEGREE_ERROR = 0.01;

/** The light cuts of a shrunk graph with several nodes on each side, as sets of original vertices. */
function treeSides(shrunk: ShrunkGraph, limit: number, shouldStop: () => boolean): Side[] {
  const { order, components, cuts } = cutForest(new FlowNetwork(shrunk.adjacency), () => true, limit, shouldStop);
  const verticesBefore = new Int32Array(order.length + 1);
  for (let k = 0; k < order.length; k++) verticesBefore[k + 1] = verticesBefore[k] + shrunk.population(order[k]);
  const population = ({ start, end }: Span): number => verticesBefore[end] - verticesBefore[start];

  const sides: Side[] = [];
  const add = ({ weight, size, nodes }: Side, vertices: number): void => {
    if (size > 1 && size < order.length) sides.push({ weight, size: vertices, nodes: () => shrunk.expand(nodes()) });
  };
  for (const component of components) add(sideOf(order, 0, component), population(component));
  for (const { weight, side, component } of cuts) {
    const rest = population(component) - population(side);
    if (population(side) <= rest) add(sideOf(order, weight, side), population(side));
    else add(sideOf(order, weight, component, side), rest);
  }
  return sides;
}

/** `degreeError` is by how much the point may miss the degree equations. */
function separate(point: FractionalPoint, context: SeparationContext, degreeError?: number): Separation {
  const limit = 2 - context.minViolation;
  const shouldStop = (): boolean => context.shouldStop();
  const { shrunk, met } = shrinkSafely(point, limit, degreeError);
  const cuts = new Map<number, SubtourCut>();
  for (const side of ranked([...met, ...treeSides(shrunk, limit, shouldStop)], 2)) {
    const set = smallerSide(side.nodes(), point.size);
    cuts.set(setKey(set), { kind: "subtour", set });
    if (cuts.size >= context.maxCuts || shouldStop()) break;
  }
  return { cuts: [...cuts.values()], search: shouldStop() ? "stopped" : degreeError ? "heuristic" : "exact" };
}

export const subtourSeparator: Separator<SeparationContext> = {
  name: "subtour",
  separate: (point: FractionalPoint, context: SeparationContext): Separation => separate(point, context),
};

/** For a rough point, whose own errors would stop the shrinking, and pass for violations. */
export const roughSubtourSeparator: Separator<SeparationContext> = {
  name: "subtour",
  separate: (point: FractionalPoint, context: SeparationContext): Separation =>
    separate(point, { ...context, minViolation: MIN_ROUGH_VIOLATION }, ROUGH_DEGREE_ERROR),
};
