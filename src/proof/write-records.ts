/** Writes a certificate as the lines described in records.ts. */

import { escapeControls } from "../common/escapes.js";
import type { Cut, VertexSet } from "../cuts/cut.js";
import type { Reduction } from "../reduction/reduce.js";
import type { Certificate, DualStep, ProofNode } from "./certificate.js";
import { costOfPaths, lengthNeeded } from "./expansion.js";
import { type FileKind, NO_TOUR, type Subject, VERSIONS } from "./records.js";

/** Lines are turned into bytes in batches, because a whole file may be longer than a string can be. */
const BATCH_LENGTH = 1 << 20;

type SetWriter = (set: VertexSet) => number[];

export function subjectOf(reduction: Reduction): Subject {
  const { instance, route, problem } = reduction;
  return {
    name: instance.name,
    cities: instance.size,
    route: { ...route, start: route.start ?? null, end: route.end ?? null },
    vertices: problem?.size ?? 0,
    scale: problem ? reduction.scale : 1,
  };
}

/** Each run is its first place and its length. */
function setWriter(tour: Int32Array | null, size: number): SetWriter {
  const placeOf = new Int32Array(size);
  for (let place = 0; place < size; place++) placeOf[tour ? tour[place] : place] = place;
  const buffer = new Int32Array(size);
  return (set) => {
    for (let k = 0; k < set.length; k++) buffer[k] = placeOf[set[k]];
    const places = buffer.subarray(0, set.length).sort();
    const runs: number[] = [];
    for (let k = 0; k < places.length; k++) {
      if (k > 0 && places[k] === places[k - 1] + 1) runs[runs.length - 1]++;
      else runs.push(places[k], 1);
    }
    return runs;
  };
}

function cutRecord(cut: Cut, runsOf: SetWriter): object {
  const { kind } = cut;
  switch (kind) {
    case "subtour":
      return { kind, set: runsOf(cut.set) };
    case "comb":
      return { kind, handle: runsOf(cut.handle), teeth: cut.teeth.map(runsOf) };
    case "domino-parity":
      return { kind, handle: runsOf(cut.handle), dominoes: cut.dominoes.map((domino) => domino.map(runsOf)) };
    case "multi-handle":
      return { kind, handles: cut.handles.map(runsOf), teeth: cut.teeth.map(runsOf) };
    case "local": {
      const coefficients = cut.coefficients.slice(1).map((row, index) => row.slice(0, index + 1));
      return { kind, parts: cut.parts.map(runsOf), coefficients, rhs: cut.rhs };
    }
  }
}

function plain(values: ArrayLike<number>): number[] {
  const list: number[] = [];
  for (let k = 0; k < values.length; k++) list.push(values[k]);
  return list;
}

function stepRecord({ shift, ray, degree, cuts, cutDuals, branchDuals }: DualStep): object {
  return {
    shift,
    ray: ray || undefined,
    degree: plain(degree),
    cuts: plain(cuts),
    cutDuals: plain(cutDuals),
    branchDuals: branchDuals.some((dual) => dual !== 0) ? plain(branchDuals) : undefined,
  };
}

function nodeRecord({ steps, branch }: ProofNode, runsOf: SetWriter): object {
  const on = branch && (branch.on.kind === "edge" ? { edge: branch.on.edge } : { set: runsOf(branch.on.set) });
  return { steps: steps.map(stepRecord), branch: branch && { ...on, children: branch.children } };
}

export function joinBytes(pieces: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(pieces.reduce((sum, piece) => sum + piece.length, 0));
  let filled = 0;
  for (const piece of pieces) {
    bytes.set(piece, filled);
    filled += piece.length;
  }
  return bytes;
}

/** `extra` holds the header's fields that belong to this kind of file alone. */
export function writeRecords(
  kind: FileKind,
  subject: Subject,
  extra: object,
  certificate: Certificate,
): Uint8Array<ArrayBuffer> {
  const { tour, lowerBound, merged, cuts, nodes } = certificate;
  const encoder = new TextEncoder();
  const pieces: Uint8Array[] = [];
  let batch = "";
  const write = (record: object): void => {
    batch += `${escapeControls(JSON.stringify(record))}\n`;
    if (batch.length < BATCH_LENGTH) return;
    pieces.push(encoder.encode(batch));
    batch = "";
  };
  const claim = Number.isFinite(lowerBound) ? lowerBound : lowerBound > 0 ? NO_TOUR : null;
  const counts = { cuts: cuts.length, nodes: nodes.length };
  const version = merged ? VERSIONS.merged : VERSIONS.plain;
  write({ format: `combcut-${kind}`, version, ...subject, ...extra, lowerBound: claim, ...counts });
  write({ tour: tour && plain(tour) });
  if (merged) write({ repeats: merged.repeats, vertices: merged.vertices, tour: merged.tour && plain(merged.tour) });
  const writeSet = merged ? setWriter(merged.tour, merged.vertices) : setWriter(tour, subject.vertices);
  let vertices = 0;
  const runsOf: SetWriter = (set) => {
    vertices += set.length;
    return writeSet(set);
  };
  for (const cut of cuts) write(cutRecord(cut, runsOf));
  for (const node of nodes) write(nodeRecord(node, runsOf));
  pieces.push(encoder.encode(batch));
  // A reader limits what a file expands to by its length, so a rare dense one ends with a line of blanks.
  const needed = lengthNeeded(vertices, kind === "checkpoint" ? costOfPaths(certificate) : 0);
  const missing = pieces.reduce((rest, piece) => rest - piece.length, needed);
  return joinBytes(missing > 0 ? [...pieces, encoder.encode(`${" ".repeat(missing)}\n`)] : pieces);
}
