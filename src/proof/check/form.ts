/** What must hold of a certificate before any bound is computed. No number or index in it is taken on trust. */
import type { Branching, Certificate, DualStep, PackedCut, ProofNode, Sequence } from "../certificate.js";
import type { Graph } from "./cases.js";
import { checkCut, type KnownTables } from "./cuts.js";
import type { Order } from "./prices.js";
import { demand, isIndex, Rejection, within } from "./rejection.js";
import { checkRepeats, type WholeGraph } from "./repeats.js";
import { checkRuns } from "./runs.js";

const MAX_SHIFT = 50;

function areDistinctVertices(list: ArrayLike<number>, size: number): boolean {
  const vertices = Array.from(list);
  return vertices.every((vertex) => isIndex(vertex, size)) && new Set(vertices).size === vertices.length;
}

/** Throws a Rejection unless it is a tour of the problem. */
export function tourLength({ problem, size, cost }: Graph, tour: Int32Array): number {
  demand(tour.length === size && areDistinctVertices(tour, size), "it does not visit every vertex once");
  const next = new Int32Array(size);
  let length = 0;
  for (const [place, u] of tour.entries()) {
    next[u] = tour[(place + 1) % size];
    length += cost(u, next[u]);
    if (!Number.isSafeInteger(length)) throw new Rejection(`the edge {${u}, ${next[u]}} is forbidden`);
  }
  for (const [u, v] of problem.fixedEdges) {
    if (next[u] !== v && next[v] !== u) throw new Rejection(`it leaves out the fixed edge {${u}, ${v}}`);
  }
  return length;
}

function checkStep(step: DualStep, size: number, cutCount: number, setsAbove: number): void {
  const { shift, degree, cuts, cutDuals, branchDuals } = step;
  const isDual = (value: number): boolean => Number.isSafeInteger(value) && value >= 0;
  demand(isIndex(shift, MAX_SHIFT + 1), `its shift is not an integer from 0 to ${MAX_SHIFT}`);
  demand(degree.length === size && degree.every(Number.isSafeInteger), "it needs one integer π for each vertex");
  demand(cuts.length === cutDuals.length, "it needs one multiplier for each of its cuts");
  demand(
    cuts.every((cut) => isIndex(cut, cutCount)),
    "it uses a cut that does not exist",
  );
  demand(branchDuals.length <= setsAbove, "it uses a set branching that is not above it");
  demand(cutDuals.every(isDual) && branchDuals.every(isDual), "a multiplier is negative or not an integer");
}

function checkBranching(on: Branching, size: number): void {
  const isEdge = on.kind === "edge" && on.edge.length === 2 && areDistinctVertices(on.edge, size);
  if (on.kind === "set") checkRuns(on.set, size);
  else demand(isEdge, "it branches on neither an edge nor a set of vertices");
}

/** Every node but the root has exactly one parent, which comes before it. So the nodes form a tree. Returns the parents. */
function* checkTree(nodes: Sequence<ProofNode>, size: number, cutCount: number): Generator<void, Int32Array> {
  demand(nodes.length > 0, "the tree has no root");
  const parents = new Int32Array(nodes.length);
  const setsAbove = new Int32Array(nodes.length).fill(-1, 1);
  for (let id = 0; id < nodes.length; id++) {
    const { steps, branch } = nodes.at(id) as ProofNode;
    within(`node ${id}`, () => {
      demand(setsAbove[id] >= 0, "no earlier node branches to it");
      for (const [k, step] of steps.entries())
        within(`step ${k}`, () => checkStep(step, size, cutCount, setsAbove[id]));
      if (!branch) return;
      checkBranching(branch.on, size);
      demand(branch.children.length === 2, "it needs two children");
      for (const child of branch.children) {
        demand(isIndex(child, nodes.length), "one of its children is missing");
        demand(setsAbove[child] < 0, "one of its children is elsewhere in the tree too");
        setsAbove[child] = setsAbove[id] + Number(branch.on.kind === "set");
        parents[child] = id;
      }
    });
    yield;
  }
  return parents;
}

function checkedOrder(along: Int32Array | null, size: number): Order {
  const vertexAt = along ?? new Int32Array(size).map((_, place) => place);
  const isOrder = vertexAt.length === size && areDistinctVertices(vertexAt, size);
  demand(isOrder, "the tour along which its sets run does not visit every vertex once");
  const placeOf = new Int32Array(size);
  for (let place = 0; place < size; place++) placeOf[vertexAt[place]] = place;
  return { vertexAt, placeOf };
}

/**
 * Checks the tour, every cut and the shape of the tree. It yields after each cut and node, where a caller may pause, and returns
 * the tour's length and what it found on the way.
 */
export function* checkForm(
  graph: WholeGraph,
  certificate: Certificate,
): Generator<void, { length: number | null; order: Order; parents: Int32Array }> {
  const { tour, lowerBound, merged, along, cuts, nodes } = certificate;
  const length = tour && within("the tour", () => tourLength(graph, tour));
  demand(Number.isSafeInteger(lowerBound) || Math.abs(lowerBound) === Infinity, "the claimed bound is not an integer");
  demand(lowerBound <= (length ?? Infinity), `the claimed bound, ${lowerBound}, exceeds the tour's length, ${length}`);
  const size = merged ? within("the repeated places", () => checkRepeats(graph, merged.repeats)) : graph.size;
  if (merged) demand(merged.vertices === size, `merging leaves ${size} vertices, not ${merged.vertices}`);
  const order = checkedOrder(along, size);
  const known: KnownTables = new Set();
  for (let index = 0; index < cuts.length; index++) {
    const cut = cuts.at(index) as PackedCut;
    within(`cut ${index} (${cut.kind})`, () => checkCut(cut, size, known));
    yield;
  }
  return { length, order, parents: yield* checkTree(nodes, size, cuts.length) };
}
