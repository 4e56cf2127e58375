/** Writes and reads a checkpoint file, as described in docs/checkpoints.md: a proof's lines, and then their checksum. */
import { InputError, type InputLocation } from "../common/errors.js";
import { RunControl } from "../common/run-control.js";
import { quoted } from "../instance/cities.js";
import { createCostOracle } from "../problem/cost-oracle.js";
import type { CostOracle, Problem } from "../problem/problem.js";
import type { ProblemReduction } from "../reduction/reduce.js";
import type { Checkpoint } from "./certificate.js";
import { checkForm } from "./check/form.js";
import { demand, Rejection } from "./check/rejection.js";
import { fileBytes } from "./file-bytes.js";
import { Lines } from "./lines.js";
import { integer, RecordReader } from "./read-records.js";
import { describeRoute, VERSIONS } from "./records.js";
import { checkResumable } from "./resume-limits.js";
import { joinBytes, subjectOf, writeRecords } from "./write-records.js";

const CHECKSUM_LINE = /\n\{"sha256":"([0-9a-f]{64})"\}$/;
/** Room for the last line. */
const TAIL_BYTES = 256;
const BLANK = 0x20;
const CHECKS_PER_PAUSE = 16;
/** So many cuts and nodes take a fraction of a second, and a short file is judged alike under any time limit. */
const ALWAYS_CHECKED = 1000;
const NO_SEARCH = { lowerBound: -Infinity, along: null, cuts: [], nodes: [{ steps: [] }], subproblems: 0 } as const;

async function sha256(data: ArrayBufferView): Promise<string> {
  const digest = await crypto.subtle.digest("SHA-256", data as ArrayBufferView<ArrayBuffer>);
  return Array.from(new Uint8Array(digest), (byte) => byte.toString(16).padStart(2, "0")).join("");
}

/** The fields are spelt out, so that a change in how a problem is held does not orphan old checkpoints unnoticed. */
async function fingerprint({ size, costs, fixedEdges, forbiddenEdges }: Problem): Promise<string> {
  const arrays =
    costs.kind === "points"
      ? [costs.coordinates]
      : costs.kind === "edges"
        ? [costs.from, costs.to, costs.cost]
        : [costs.values];
  const kind = costs.kind === "points" ? costs.metric : costs.kind;
  const summary = [size, kind, await Promise.all(arrays.map(sha256)), fixedEdges, forbiddenEdges];
  return sha256(new TextEncoder().encode(JSON.stringify(summary)));
}

const fingerprints = new WeakMap<Problem, Promise<string>>();

function fingerprintOnce(problem: Problem): Promise<string> {
  const known = fingerprints.get(problem) ?? fingerprint(problem);
  fingerprints.set(problem, known);
  return known;
}

/** The state must not change until the promise settles. */
export async function encodeCheckpoint(reduction: ProblemReduction, state: Checkpoint): Promise<Uint8Array> {
  const digest = await fingerprintOnce(reduction.problem);
  const write = (search: Checkpoint, isContinued: boolean): Uint8Array<ArrayBuffer> => {
    const extra = { fingerprint: digest, subproblems: search.subproblems, ...(isContinued && { continued: true }) };
    return writeRecords(
      "checkpoint",
      subjectOf(reduction),
      extra,
      search,
      isContinued ? VERSIONS.third : VERSIONS.plain,
    );
  };
  const body = state.next ? joinBytes([write(state, true), write(state.next, false)]) : write(state, false);
  return joinBytes([body, new TextEncoder().encode(`${JSON.stringify({ sha256: await sha256(body) })}\n`)]);
}

/** All that comes before the checksum, if that is right. */
async function intactBody(file: Uint8Array): Promise<Uint8Array> {
  const bytes = file.subarray(0, file.findLastIndex((byte) => byte > BLANK) + 1);
  const tail = String.fromCharCode(...bytes.subarray(-TAIL_BYTES));
  const found = CHECKSUM_LINE.exec(tail);
  demand(found !== null, "it does not end with its checksum, so it may have been cut short");
  const body = bytes.subarray(0, bytes.length - found[0].length + 1);
  demand((await sha256(body)) === found[1], "its checksum is wrong");
  return body;
}

/** Why the checkpoint belongs to another search, or null if it belongs to this one. */
async function mismatch(reader: RecordReader, reduction: ProblemReduction): Promise<string | null> {
  const theirs = reader.subject();
  const ours = subjectOf(reduction);
  const another = `of another instance, ${quoted(theirs.name)}`;
  if (theirs.cities !== ours.cities) return `${another}, with ${theirs.cities} cities and not ${ours.cities}`;
  const [was, is] = [theirs, ours].map(({ route }) => describeRoute(route, reduction.instance.ids));
  if (was !== is) return `for a ${was}, and not a ${is}`;
  if (theirs.scale === ours.scale && reader.header.fingerprint === (await fingerprintOnce(reduction.problem)))
    return null;
  return theirs.name === ours.name ? `of an instance of this name with other costs or edges` : another;
}

async function readSearch(
  reader: RecordReader,
  reduction: ProblemReduction,
  location: InputLocation,
): Promise<Checkpoint> {
  const reason = await mismatch(reader, reduction);
  if (reason) throw new InputError(`the checkpoint is ${reason}`, location);
  const certificate = reader.certificate(reduction.problem.size);
  return { ...certificate, subproblems: Math.max(0, integer(reader.header.subproblems, "subproblems")) };
}

async function readSearches(
  reader: RecordReader,
  reduction: ProblemReduction,
  location: InputLocation,
): Promise<Checkpoint> {
  const first = await readSearch(reader, reduction, location);
  const isContinued = reader.header.continued === true && reader.header.version === VERSIONS.third;
  demand(!isContinued || first.merged !== undefined, "only a search of merged places is followed by another");
  const last = isContinued ? reader.following() : reader;
  const next = isContinued ? await readSearch(last, reduction, location) : undefined;
  last.checkEnd();
  return { ...first, next };
}

function* checksOf(state: Checkpoint | undefined, oracle: CostOracle): Generator<void, void> {
  if (!state) return;
  const { order } = yield* checkForm(oracle, state);
  yield* checkResumable(state, order.vertexAt.length);
  yield* checksOf(state.next, oracle);
}

/**
 * Throws an InputError unless the checkpoint is whole, is of this instance and route, and holds only valid cuts. If the run is
 * stopped while a long one is being checked, only its tour is given.
 */
export async function decodeCheckpoint(
  content: string | Uint8Array,
  reduction: ProblemReduction,
  location: InputLocation = {},
  control: RunControl = new RunControl(),
): Promise<Checkpoint> {
  const bytes = fileBytes(content, location);
  // The header comes first, so that a file of another kind or version is not called damaged.
  new RecordReader(new Lines(bytes), "checkpoint", location);
  try {
    const reader = new RecordReader(new Lines(await intactBody(bytes)), "checkpoint", location);
    const state = await readSearches(reader, reduction, location);
    let checked = 0;
    for (const _ of checksOf(state, createCostOracle(reduction.problem))) {
      if (++checked % CHECKS_PER_PAUSE !== 0) continue;
      await control.yieldIfDue();
      if (checked >= ALWAYS_CHECKED && control.shouldStop()) return { ...NO_SEARCH, tour: state.tour, isPartial: true };
    }
    return state;
  } catch (error) {
    throw error instanceof Rejection ? new InputError(`the checkpoint is damaged: ${error.message}`, location) : error;
  }
}
