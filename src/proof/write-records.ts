/** Writes a certificate as the lines described in records.ts. */

import { escapeControls } from "../common/escapes.js";
import { mapSets } from "../cuts/shape.js";
import type { Reduction } from "../reduction/reduce.js";
import type { Certificate, DualStep, PackedCut, ProofNode, Runs } from "./certificate.js";
import { FIRST_VERSION, type FileKind, NO_TOUR, type Subject, VERSIONS } from "./records.js";
import { repacker } from "./runs.js";

/** Lines are turned into bytes in batches, because a whole file may be longer than a string can be. */
const BATCH_LENGTH = 1 << 20;

type SetWriter = (set: Runs) => Runs;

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

/** A cut's line has the cut's own fields, but of a symmetric matrix only the entries below the diagonal. */
function cutRecord(packed: PackedCut, runsOf: SetWriter): object {
  const cut = mapSets(packed, runsOf);
  if (cut.kind !== "local") return cut;
  return { ...cut, coefficients: cut.coefficients.slice(1).map((row, index) => row.slice(0, index + 1)) };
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
  leastVersion: number = VERSIONS.plain,
): Uint8Array<ArrayBuffer> {
  const { tour, lowerBound, merged, along, cuts, nodes } = certificate;
  const encoder = new TextEncoder();
  const lineOf = (record: object): string => `${escapeControls(JSON.stringify(record))}\n`;
  const pieces: Uint8Array[] = [];
  let batch = "";
  const write = (record: object): void => {
    batch += lineOf(record);
    if (batch.length < BATCH_LENGTH) return;
    pieces.push(encoder.encode(batch));
    batch = "";
  };
  write({ tour: tour && plain(tour) });
  if (merged) write({ repeats: merged.repeats, vertices: merged.vertices, tour: merged.tour && plain(merged.tour) });
  const runsOf = merged ? repacker(along, merged.tour, merged.vertices) : repacker(along, tour, subject.vertices);
  let version = Math.max(leastVersion, merged ? VERSIONS.merged : VERSIONS.plain);
  for (const cut of cuts) {
    version = Math.max(version, FIRST_VERSION[cut.kind]);
    write(cutRecord(cut, runsOf));
  }
  for (const node of nodes) write(nodeRecord(node, runsOf));
  const header = {
    format: `combcut-${kind}`,
    version,
    ...(version > VERSIONS.merged && { merged: merged !== undefined }),
    ...subject,
    ...extra,
    lowerBound: Number.isFinite(lowerBound) ? lowerBound : lowerBound > 0 ? NO_TOUR : null,
    cuts: cuts.length,
    nodes: nodes.length,
  };
  return joinBytes([encoder.encode(lineOf(header)), ...pieces, encoder.encode(batch)]);
}
