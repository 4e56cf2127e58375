/** Which of the table's edges are columns of the LP. */
import type { CoreLp } from "./core-lp.js";
import { type EdgeTable, FIXED, FORBIDDEN, FREE } from "./edge-table.js";
import { cheapestEdges } from "./first-core.js";

const NEGATIVE = -1e-7;
/** Once the core has the first many edges per vertex, it is cut back to the second. */
const CROWDED_CORE = 2.3;
const TRIMMED_CORE = 2.0;
/** Rough duals drift wherever no column holds them, so such an LP keeps this many times more. */
const ROUGH_CORE_FACTOR = 1.5;
/** For the same reason, each round gives it at least this many more for each vertex, be they negative or not. */
const ROUGH_NEW_COLUMNS = 0.03;
/** A small LP is quick whatever its core, and pricing edges back in would only cost rounds. */
const SPARE_COLUMNS = 60;
/** Once an incomplete table has the first many edges per vertex, each vertex keeps the second many of its own. */
const CROWDED_TABLE = 12;
const EDGES_KEPT_AT_VERTEX = 10;
const SPARE_EDGES = 2000;

function inCore(lp: CoreLp, table: EdgeTable): Uint8Array {
  const marks = new Uint8Array(table.count);
  for (const edge of lp.columns) marks[edge] = 1;
  return marks;
}

/** The reduced cost below which a free edge is admitted. */
function admissionLimit(lp: CoreLp, table: EdgeTable, reducedCosts: Float64Array, held: Uint8Array): number {
  if (!lp.isRough) return NEGATIVE;
  const outside = reducedCosts.filter((_, edge) => !held[edge] && table.state[edge] === FREE).sort();
  return Math.max(NEGATIVE, outside[Math.floor(ROUGH_NEW_COLUMNS * table.oracle.size)] ?? Infinity);
}

/** Adds the fixed edges that the LP lacks, and the most negative free ones. Returns them. */
export function admitColumns(lp: CoreLp, table: EdgeTable, reducedCosts: Float64Array): number[] {
  const held = inCore(lp, table);
  const { state } = table;
  const limit = admissionLimit(lp, table, reducedCosts, held);
  const fixed: number[] = [];
  const negative: number[] = [];
  for (let edge = 0; edge < reducedCosts.length; edge++) {
    if (held[edge]) continue;
    if (state[edge] === FIXED) fixed.push(edge);
    else if (state[edge] === FREE && reducedCosts[edge] < limit) negative.push(edge);
  }
  const rank = (edge: number): number => table.rank(reducedCosts[edge], table.cost[edge]);
  negative.sort((a, b) => rank(a) - rank(b));
  // Many edges at one vertex usually have one cause, which a few of them remove.
  const added = new Uint8Array(table.oracle.size);
  const spread = negative.filter((edge) => {
    if (added[table.from[edge]] >= 3 || added[table.to[edge]] >= 3) return false;
    added[table.from[edge]]++;
    added[table.to[edge]]++;
    return true;
  });
  const edges = [...fixed, ...spread];
  lp.updateBounds();
  if (edges.length > 0) lp.addColumns(edges);
  return edges;
}

/** Removes forbidden columns, and the dearest ones of a crowded core. Those of reduced cost 0 stay, or they would cycle. */
export function trimColumns(lp: CoreLp, table: EdgeTable, reducedCosts: Float64Array): void {
  const size = table.oracle.size * (lp.isRough ? ROUGH_CORE_FACTOR : 1);
  let limit = Infinity;
  if (lp.columns.length > CROWDED_CORE * size + SPARE_COLUMNS) {
    const sorted = Float64Array.from(lp.columns, (edge) => reducedCosts[edge]).sort();
    limit = Math.max(-NEGATIVE, sorted[Math.floor(TRIMMED_CORE * size) + SPARE_COLUMNS]);
  }
  lp.dropColumns((edge) => reducedCosts[edge] > limit);
}

function keepEdges(lp: CoreLp, table: EdgeTable, wanted: (edge: number) => boolean): boolean {
  const held = inCore(lp, table);
  const kept: number[] = [];
  const renumbered = new Int32Array(table.count);
  for (let edge = 0; edge < table.count; edge++) if (held[edge] || wanted(edge)) renumbered[edge] = kept.push(edge) - 1;
  if (kept.length === table.count) return false;
  table.keepOnly(kept);
  lp.columns = lp.columns.map((edge) => renumbered[edge]);
  return true;
}

/** Takes the forbidden edges out of the table once they are a good share of it. Only for the root. True if it did. */
export function removeForbiddenEdges(lp: CoreLp, table: EdgeTable, minShare: number): boolean {
  if (!table.complete) return false;
  const { state, count } = table;
  const held = inCore(lp, table);
  let removable = 0;
  for (let edge = 0; edge < count; edge++) if (state[edge] === FORBIDDEN && !held[edge]) removable++;
  return removable > minShare * count && keepEdges(lp, table, (edge) => state[edge] !== FORBIDDEN);
}

/**
 * Poor duals fill an incomplete table with long edges, which would be priced in every round for ever after. Any free
 * edge may go, since a bound scans for those outside. True if some did.
 */
export function removeDearEdges(lp: CoreLp, table: EdgeTable, reducedCosts: Float64Array): boolean {
  if (table.complete || table.count <= CROWDED_TABLE * table.oracle.size + SPARE_EDGES) return false;
  const cheap = new Set(cheapestEdges(table, reducedCosts, EDGES_KEPT_AT_VERTEX));
  return keepEdges(lp, table, (edge) => table.state[edge] !== FREE || cheap.has(edge));
}
