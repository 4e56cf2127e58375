/** Chooses the edges that the table and the LP start with, by cheap estimates of the degree duals. */
import type { CostTransform } from "./core-lp.js";
import { type EdgeTable, FIXED, FORBIDDEN } from "./edge-table.js";

const NEAREST = 8;
const NEAREST_PER_QUADRANT = 1;
const CORE_EDGES_PER_VERTEX = 3;
/** At these sizes one more for each vertex pays, by sparing a round of pricing. At 100 it no longer does. */
const WIDE_CORE = { least: 30, most: 80 } as const;
/** Edge visits granted to the estimate of the duals; it gains little after a few dozen sweeps. */
const ASCENT_WORK = 4e6;
const MAX_SWEEPS = 30;
/** The engines' tolerances are absolute, and suit costs of about this size. */
const TYPICAL_COST = 64;
/** Beyond this, the dual tolerance would add up to a whole unit of cost, and no bound would close a subproblem. */
const MAX_UNIT: number = 2 ** 20;

/** Every fixed edge must be allowed. */
export function fillTable(table: EdgeTable): void {
  const { oracle } = table;
  const { fixedEdges } = oracle.problem;
  const { start, vertex } = oracle.nearest(NEAREST, NEAREST_PER_QUADRANT);
  const lists = (u: number, v: number): boolean => {
    for (let slot = start[u]; slot < start[u + 1]; slot++) if (vertex[slot] === v) return true;
    return false;
  };
  for (let u = 0; u < oracle.size; u++) {
    for (let slot = start[u]; slot < start[u + 1]; slot++) {
      const v = vertex[slot];
      if (u < v || !lists(v, u)) table.append(u, v, oracle.cost(u, v));
    }
  }
  const fixed = table.include(
    fixedEdges.map(([u]) => u),
    fixedEdges.map(([, v]) => v),
  );
  for (const edge of fixed) table.state[edge] = FIXED;
}

/** Coordinate ascent on the bound: each π(v) in turn goes where v has as many negative edges as it needs. */
export function estimateDegreeDuals(table: EdgeTable): Float64Array {
  const { start, neighbour, edge } = table.incidence;
  const { cost, state } = table;
  const duals = new Float64Array(table.oracle.size);
  const sweeps = Math.max(2, Math.min(MAX_SWEEPS, ASCENT_WORK / edge.length));
  for (let sweep = 0; sweep < sweeps; sweep++) {
    for (let v = 0; v < duals.length; v++) {
      let needed = 2;
      let first = Infinity;
      let second = Infinity;
      let third = Infinity;
      for (let slot = start[v]; slot < start[v + 1]; slot++) {
        const rest = cost[edge[slot]] - duals[neighbour[slot]];
        if (state[edge[slot]] === FIXED) needed--;
        else if (rest < third) {
          third = Math.max(rest, second);
          second = Math.max(first, Math.min(rest, second));
          first = Math.min(rest, first);
        }
      }
      const low = needed === 2 ? second : first;
      const high = needed === 2 ? third : needed === 1 ? second : first;
      const ideal = high < Infinity ? (low + high) / 2 : low < Infinity ? low : 0;
      // In the first sweep the other end of each edge has yet to take its half.
      duals[v] = Math.round((sweep === 0 ? ideal / 2 : ideal) * 16) / 16;
    }
  }
  return duals;
}

function coreEdgesPerVertex(size: number): number {
  return CORE_EDGES_PER_VERTEX + Number(size >= WIDE_CORE.least && size <= WIDE_CORE.most);
}

/** The fixed edges, and each vertex's few of least reduced cost. */
export function cheapestEdges(
  table: EdgeTable,
  reducedCosts: Float64Array,
  perVertex = coreEdgesPerVertex(table.oracle.size),
): number[] {
  const { start, edge } = table.incidence;
  const { state } = table;
  const chosen = new Uint8Array(table.count);
  const pickedBy = new Int32Array(table.count).fill(-1);
  for (let v = 0; v < table.oracle.size; v++) {
    for (let pick = 0; pick < perVertex; pick++) {
      let best = -1;
      for (let slot = start[v]; slot < start[v + 1]; slot++) {
        const e = edge[slot];
        if (pickedBy[e] !== v && state[e] !== FORBIDDEN && (best < 0 || reducedCosts[e] < reducedCosts[best])) best = e;
      }
      if (best < 0) break;
      pickedBy[best] = v;
      chosen[best] = 1;
    }
  }
  const edges: number[] = [];
  for (let e = 0; e < table.count; e++) if (chosen[e] || state[e] === FIXED) edges.push(e);
  return edges;
}

export function costTransform(table: EdgeTable, offsets: Float64Array): CostTransform {
  const { from, to, cost } = table;
  const stride = Math.ceil(table.count / 500);
  const sample: number[] = [];
  for (let e = 0; e < table.count; e += stride) sample.push(Math.abs(cost[e] - offsets[from[e]] - offsets[to[e]]));
  const median = sample.sort((a, b) => a - b)[sample.length >> 1] ?? 0;
  return { offsets, unit: Math.min(MAX_UNIT, 2 ** Math.max(0, Math.round(Math.log2(median / TYPICAL_COST)))) };
}

/** Multipliers that show that some vertex has too few edges, or too many fixed ones. Null if none has. */
export function degreeRay(table: EdgeTable): Float64Array | null {
  const { start, edge } = table.incidence;
  const { size } = table.oracle;
  for (let v = 0; v < size; v++) {
    let fixed = 0;
    for (let slot = start[v]; slot < start[v + 1]; slot++) if (table.state[edge[slot]] === FIXED) fixed++;
    if (fixed <= 2 && start[v + 1] - start[v] >= 2) continue;
    const ray = new Float64Array(size);
    ray[v] = fixed > 2 ? -1 : 1;
    return ray;
  }
  return null;
}
