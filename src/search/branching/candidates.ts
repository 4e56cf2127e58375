/** The branchings that are worth a trial at a point: edges near 1/2, and sets whose boundary is near 3. */
import type { Inequality } from "../../cuts/inequality.js";
import { handlesOf } from "../../cuts/shape.js";
import type { Support } from "../../cuts/support.js";
import { findEdge } from "../../graph/incidence.js";
import type { Branching } from "../../proof/certificate.js";
import { type EdgeTable, FREE } from "../../relaxation/edge-table.js";

export interface BranchCandidate {
  readonly on: Branching;
  /** Identifies it across subproblems. */
  readonly key: string;
  /** How far each child moves the point, from 0 to 1. */
  readonly distances: readonly [number, number];
  /** A guess at the cost of moving it, in the units of the costs, for want of a trial. */
  readonly weight: number;
}

const FRACTIONAL = 1e-4;
const MAX_SET_SIZE = 60;
/** A set's boundary must be within this of 3. */
const SET_RANGE = 0.4;
const HANDLE_RANGE = 0.5;

/** Free edges of the support. Those at 1 are candidates only when no other is. */
export function edgeCandidates({ point }: Support, table: EdgeTable): BranchCandidate[] {
  const { from, to, value } = point;
  const free: BranchCandidate[] = [];
  const fractional = value.some((x) => x > FRACTIONAL && x < 1 - FRACTIONAL);
  for (let k = 0; k < value.length; k++) {
    if (fractional && (value[k] <= FRACTIONAL || value[k] >= 1 - FRACTIONAL)) continue;
    const edge = findEdge(table.incidence, from[k], to[k]);
    if (table.state[edge] !== FREE) continue;
    free.push({
      on: { kind: "edge", edge: [from[k], to[k]] },
      key: `${from[k]}-${to[k]}`,
      distances: [value[k], 1 - value[k]],
      weight: table.cost[edge],
    });
  }
  return free;
}

/**
 * Grows a set from each end of a fractional edge, always by the vertex that is most attached to it, and takes the
 * sets on the way whose boundary is near 3 and cannot be lowered by one more vertex.
 */
export function setCandidates(support: Support, table: EdgeTable): BranchCandidate[] {
  const { start, neighbour, weight, point } = support;
  const attachment = new Float64Array(point.size);
  const inside = new Uint8Array(point.size);
  const found = new Map<string, BranchCandidate>();
  for (let seed = 0; seed < point.size; seed++) {
    if (start[seed + 1] - start[seed] <= 2) continue;
    const set: number[] = [];
    const frontier = [seed];
    let boundary = 0;
    while (frontier.length > 0 && set.length < Math.min(MAX_SET_SIZE, point.size / 2) && boundary < 5) {
      let best = 0;
      for (let k = 1; k < frontier.length; k++) if (attachment[frontier[k]] > attachment[frontier[best]]) best = k;
      const vertex = frontier[best];
      if (set.length > 2 && attachment[vertex] < 1 - FRACTIONAL && Math.abs(boundary - 3) < SET_RANGE) {
        const candidate = describeSet(set, boundary, inside, support, table);
        if (!found.has(candidate.key)) found.set(candidate.key, candidate);
      }
      frontier[best] = frontier[frontier.length - 1];
      frontier.pop();
      set.push(vertex);
      inside[vertex] = 1;
      boundary += 2 - 2 * attachment[vertex];
      for (let slot = start[vertex]; slot < start[vertex + 1]; slot++) {
        const next = neighbour[slot];
        if (!inside[next] && attachment[next] === 0) frontier.push(next);
        attachment[next] += weight[slot];
      }
    }
    for (const vertex of [...set, ...frontier]) attachment[vertex] = inside[vertex] = 0;
  }
  return [...found.values()];
}

/** The handles of the LP's cuts whose boundary is near 3. They can be whole clusters, too large to be grown. */
export function handleCandidates(support: Support, table: EdgeTable, cuts: readonly Inequality[]): BranchCandidate[] {
  const { start, neighbour, weight, point } = support;
  const inside = new Uint8Array(point.size);
  const found = new Map<string, BranchCandidate>();
  for (const { shape, members, atoms } of cuts) {
    const handle = handlesOf(shape.cut).at(-1);
    if (!handle) continue;
    const inHandle = new Uint8Array(shape.atomCount);
    for (const atom of handle) inHandle[atom] = 1;
    const set: number[] = [];
    for (let k = 0; k < members.length; k++) if (inHandle[atoms[k]] !== inHandle[0]) set.push(members[k]);
    for (const vertex of set) inside[vertex] = 1;
    let boundary = 0;
    for (const u of set) {
      for (let slot = start[u]; slot < start[u + 1]; slot++) if (!inside[neighbour[slot]]) boundary += weight[slot];
    }
    if (Math.abs(boundary - 3) < HANDLE_RANGE) {
      const candidate = describeSet(set, boundary, inside, support, table);
      found.set(candidate.key, candidate);
    }
    for (const vertex of set) inside[vertex] = 0;
  }
  return [...found.values()];
}

function describeSet(
  set: readonly number[],
  boundary: number,
  inside: Uint8Array,
  { start, neighbour, weight }: Support,
  table: EdgeTable,
): BranchCandidate {
  let crossingCost = 0;
  let sum = 0;
  let squares = 0;
  for (const u of set) {
    sum += u;
    squares += u * u;
    for (let slot = start[u]; slot < start[u + 1]; slot++) {
      if (!inside[neighbour[slot]]) crossingCost += weight[slot] * table.oracle.cost(u, neighbour[slot]);
    }
  }
  return {
    on: { kind: "set", set: [...set] },
    key: `${set.length}:${sum}:${squares}`,
    distances: [(boundary - 2) / 2, (4 - boundary) / 2],
    weight: crossingCost / boundary,
  };
}
