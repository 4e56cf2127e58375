/**
 * The checker never expands a set, but a resumed search must: it needs each cut's vertices and table. It expands only what
 * one node needs at a time, and a checkpoint is refused beforehand if that is too much. docs/checkpoints.md has the limits.
 */
import { setsOf } from "../cuts/shape.js";
import type { Certificate, PackedCut, ProofNode } from "./certificate.js";
import { demand, within } from "./check/rejection.js";
import { countVertices, Segments } from "./check/runs.js";

const MB = 2 ** 20;
/** The solver's largest cut has 1,001 dominoes and a handle. */
const MAX_SETS_PER_VERTEX = 1024;
/** A table of 128 MB. */
export const MAX_REGIONS: number = 8192;
/** Every subproblem lists the branchings above it. */
const MAX_DEPTH = 10_000;
const NODE_LIMIT = { bytes: 128 * MB, perVertex: 32 * 1024 } as const;
/** Of an inequality's objects, each vertex that it lists, each entry of its table, each atom in its sets, and each use. */
const BYTES = { fixed: 1024, member: 6, entry: 2, atom: 8, use: 128 } as const;

/** The most bytes that the cuts of one subproblem may expand to, in a checkpoint or in a worker's report. */
export function nodeLimit(size: number): number {
  return NODE_LIMIT.bytes + NODE_LIMIT.perVertex * size;
}

/** About how much memory the cut takes as an `Inequality`. */
export function expandedBytes(cut: PackedCut, size: number): number {
  const sets = setsOf(cut);
  const tooMany = `its sets hold each vertex more than ${MAX_SETS_PER_VERTEX} times, on average`;
  demand(countVertices(sets) <= MAX_SETS_PER_VERTEX * size, tooMany);
  const { count, largest } = new Segments(sets, size).regions();
  demand(count <= MAX_REGIONS, `its sets make more than ${MAX_REGIONS} regions`);
  const atoms = sets.reduce((sum, set) => sum + Math.min(count, countVertices([set])), 0);
  return BYTES.fixed + BYTES.member * (size - largest) + BYTES.entry * count ** 2 + BYTES.atom * atoms;
}

/** The certificate must have passed `checkForm`, and this yields like that. */
export function* checkResumable({ cuts, nodes }: Certificate, size: number): Generator<void, void> {
  const limit = nodeLimit(size);
  const ofCut = new Float64Array(cuts.length);
  for (let index = 0; index < cuts.length; index++) {
    ofCut[index] = within(`cut ${index}`, () => expandedBytes(cuts.at(index) as PackedCut, size));
    yield;
  }
  const depth = new Int32Array(nodes.length);
  const above = new Float64Array(nodes.length);
  const lastUsedBy = new Int32Array(cuts.length).fill(-1);
  for (let id = 0; id < nodes.length; id++) {
    const { steps, branch } = nodes.at(id) as ProofNode;
    let bytes = above[id];
    for (const step of steps) {
      bytes += BYTES.use * step.cuts.length;
      for (const cut of step.cuts) {
        if (lastUsedBy[cut] !== id) bytes += ofCut[cut];
        lastUsedBy[cut] = id;
      }
    }
    demand(depth[id] <= MAX_DEPTH, `node ${id}: it lies below more than ${MAX_DEPTH} branchings`);
    demand(
      bytes <= limit,
      `node ${id}: its cuts and branchings take more than the limit of ${Math.floor(limit / MB)} MB`,
    );
    yield;
    if (!branch) continue;
    const own = branch.on.kind === "set" ? expandedBytes({ kind: "subtour", set: branch.on.set }, size) : 0;
    for (const child of branch.children) [depth[child], above[child]] = [depth[id] + 1, above[id] + own];
  }
}
