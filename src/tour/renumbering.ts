/**
 * Numbers the points of a large problem along a space-filling curve. The heuristics work on one neighbourhood at a
 * time, whose data then lie together in memory.
 */

import { hilbertOrder } from "../geometry/hilbert-curve.js";
import { createCostOracle } from "../problem/cost-oracle.js";
import type { CostOracle, Edge } from "../problem/problem.js";

/** A smaller problem fits in the processor's cache however it is numbered. */
const LEAST_SIZE = 5000;

function translate(vertices: Int32Array, table: Int32Array | undefined): Int32Array {
  if (!table) return vertices;
  const translated = new Int32Array(vertices.length);
  for (let at = 0; at < vertices.length; at++) translated[at] = table[vertices[at]];
  return translated;
}

export class Renumbering {
  /** The problem in the new numbers. */
  readonly oracle: CostOracle;
  private readonly newOf: Int32Array | undefined;
  private readonly oldOf: Int32Array | undefined;

  constructor(original: CostOracle) {
    const { size, costs, fixedEdges, forbiddenEdges } = original.problem;
    this.oracle = original;
    if (size < LEAST_SIZE || costs.kind !== "points") return;
    const { dimensions } = costs;
    // Hubs keep their numbers, after the points.
    const oldOf = new Int32Array(size).map((_, v) => v);
    oldOf.set(hilbertOrder(costs));
    const newOf = new Int32Array(size);
    for (let v = 0; v < size; v++) newOf[oldOf[v]] = v;
    const coordinates = new Float64Array(costs.coordinates.length);
    for (let at = 0; at < coordinates.length; at++) {
      coordinates[at] = costs.coordinates[dimensions * oldOf[Math.floor(at / dimensions)] + (at % dimensions)];
    }
    const renumber = ([u, v]: Edge): Edge => [newOf[u], newOf[v]];
    this.oracle = createCostOracle({
      size,
      costs: { ...costs, coordinates },
      fixedEdges: fixedEdges.map(renumber),
      forbiddenEdges: forbiddenEdges.map(renumber),
    });
    this.newOf = newOf;
    this.oldOf = oldOf;
  }

  get followsCurve(): boolean {
    return this.oldOf !== undefined;
  }

  /** Either may return the array that it was given. */
  toNew(vertices: Int32Array): Int32Array {
    return translate(vertices, this.newOf);
  }

  toOld(vertices: Int32Array): Int32Array {
    return translate(vertices, this.oldOf);
  }
}
