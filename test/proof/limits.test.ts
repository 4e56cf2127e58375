/** Files of a few megabytes that would expand to gigabytes. Each is checked or refused within 512 MB. */
import { createHash } from "node:crypto";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test, vi } from "vitest";
import { CLI } from "../../scripts/paths.js";
import { RunControl } from "../../src/common/run-control.js";
import { instanceFrom } from "../../src/instance/from-data.js";
import { nodePlatform } from "../../src/node/platform.js";
import { presolvedSearch } from "../../src/presolve/presolved-search.js";
import { decodeCheckpoint, encodeCheckpoint } from "../../src/proof/checkpoint-file.js";
import { encodeProof } from "../../src/proof/proof-file.js";
import { reduce } from "../../src/reduction/reduce.js";
import { SavedCuts } from "../../src/search/tree/saved-cuts.js";
import { scratchFolder, startNode } from "../support/command.js";
import { closeProof, openProof, range } from "./support.js";

const SIZE = 4000;
const data = { points: range(SIZE).map((city) => [city % 100, Math.floor(city / 100)]) };
const reduction = reduce(instanceFrom(data));
const plain = {
  tour: new Int32Array(range(SIZE)),
  lowerBound: -Infinity,
  along: null,
  cuts: [],
  nodes: [{ steps: [] }],
};
const PEAK = 'process.on("exit", () => require("node:fs").writeSync(1, String(process.resourceUsage().maxRSS / 1024)))';

const many = (count, item) => new Array(count).fill(item);
const HALF = { kind: "subtour", set: [0, SIZE / 2] };
const step = (cuts) => ({ shift: 0, degree: many(SIZE, 0), cuts, cutDuals: many(cuts.length, 1) });
/** A handle that splits each of `count` teeth of two vertices. */
const wideComb = (count) => ({
  kind: "comb",
  handle: range(count).flatMap((tooth) => [2 * tooth, 1]),
  teeth: range(count).map((tooth) => [2 * tooth, 2]),
});
/** Each inner node's first child is the next, and its second is a leaf. */
const chain = (depth, on) => [
  ...range(depth).map((id) => ({ steps: [], branch: { ...on(id), children: [id + 1, depth + 1 + id] } })),
  ...many(depth + 1, { steps: [] }),
];
const swollen = (count) => ({
  kind: "domino-parity",
  handle: [],
  dominoes: many(count, [
    [0, 2000],
    [2000, 1999],
  ]),
});
/** Dominoes that make a segment of every vertex. */
const scattered = {
  ...swollen(0),
  dominoes: range(9999).map((k) => [
    [k % (SIZE - 1), 1],
    [SIZE - 1, 1],
  ]),
};
const allUsed = (cuts) => ({ cuts, nodes: [{ steps: [step(range(cuts.length))] }] });

async function run(content, ...words) {
  const cwd = scratchFolder();
  const files = { "cities.json": JSON.stringify(data), file: content, "peak.cjs": PEAK };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
  const flags = ["--max-old-space-size=512", "--require", "./peak.cjs"];
  const { code, stdout, stderr } = await startNode([...flags, CLI, ...words], { cwd }).ended;
  expect(Number(stdout.split("\n").at(-1))).toBeLessThan(512);
  return { code, said: stdout + stderr };
}

/** It claims a bound, so that its steps are taken. */
function proofWith(parts) {
  const opened = openProof(encodeProof(reduction, plain));
  return closeProof({ ...opened, header: { ...opened.header, lowerBound: opened.header.length }, ...parts });
}
const check = (proof) => run(proof, "verify", "cities.json", "file");

const sealed = (body) => `${body}{"sha256":"${createHash("sha256").update(body).digest("hex")}"}\n`;
const checkpointBody = async (parts) =>
  closeProof({ ...openProof(await encodeCheckpoint(reduction, { ...plain, subproblems: 0 })), ...parts });

async function resume(parts) {
  const flags = ["--checkpoint", "file", "--resume", "--gap", "0.99", "--threads", "1"];
  return run(sealed(await checkpointBody(parts)), "solve", "cities.json", ...flags);
}

test.each([
  ["90,001 dominoes", () => ({ cuts: [swollen(90_001)] }), /more than 10000 dominoes/],
  ["900,001 dominoes", () => ({ cuts: [swollen(900_001)] }), /limit of 1000000 lists/],
  ["120,001 teeth", () => ({ cuts: [{ ...wideComb(1), teeth: many(120_001, [0, 3000]) }] }), /teeth overlap/],
  ["many cuts that just meet the limit on dominoes", () => allUsed(many(20, swollen(9999))), /not closed/],
  ["many such cuts, each with a large row", () => allUsed(many(25, scattered)), /rows take more than the limit/],
  ["many large sets", () => allUsed(many(60_000, HALF)), /not closed/],
  ["many wide combs", () => allUsed(many(20, wideComb(301))), /not closed/],
  ["one cut, used again and again", () => ({ cuts: [HALF], nodes: [{ steps: [step(many(250_000, 0))] }] }), /limit/],
  ["many branchings on large sets", () => ({ nodes: chain(14_000, () => ({ set: [0, 3000] })) }), /not closed/],
])("a proof with %s is rejected", async (_, parts, reason) => {
  expect(await check(proofWith(parts()))).toEqual({ code: 4, said: expect.stringMatching(reason) });
});

test.each([
  ["90,001 dominoes", () => ({ cuts: [swollen(90_001)] }), /more than 10000 dominoes/],
  ["9,999 large dominoes", () => ({ cuts: [swollen(9999)] }), /more than 1024 times/],
  ["a step with many large tables", () => allUsed(many(30, wideComb(1999))), /more than the limit/],
  ["a very deep tree", () => ({ nodes: chain(14_000, () => ({ edge: [0, 1] })) }), /more than 10000 branchings/],
])("a checkpoint with %s is refused", async (_, parts, reason) => {
  expect(await resume(parts())).toEqual({ code: 2, said: expect.stringMatching(reason) });
});

const halves = range(40_000).map((k) => ({ kind: "subtour", set: [k % 1500, 1500 + Math.floor(k / 1500)] }));

test.each([
  ["many large sets", () => ({ cuts: halves })],
  ["many cuts that just meet the limits", () => ({ cuts: many(18, swollen(1023)) })],
  ["many branchings on large sets", () => ({ nodes: chain(10_000, () => ({ set: [0, 3000] })) })],
])("a checkpoint with %s is resumed", async (_, parts) => {
  expect(await resume(parts())).toMatchObject({ said: expect.stringMatching(/^cities: .*tour of length/) });
});

test("only so many of a checkpoint's cuts are expanded for the pool", () => {
  const saved = new SavedCuts({ along: null, cuts: many(30, wideComb(1001)) }, SIZE);
  const tables = Array.from(saved.forPool(), ({ shape }) => shape.matrix.byteLength);
  expect(tables.length).toBeGreaterThan(5);
  expect(tables.reduce((sum, bytes) => sum + bytes)).toBeLessThan(128 * 2 ** 20);
});

test.each([
  ["{}", 9e6, 4, /limit of 1000000 lists/],
  ["0", 15e6, 4, /limit of 5200000 values/],
  ["0", 6e7, 2, /when unpacked/],
])("a gzipped proof with a list of %s, %d long, is refused", async (item, count, code, message) => {
  const proof = proofWith({ cuts: [{ kind: "subtour", set: "LIST" }] }).replace(
    '"LIST"',
    `[${`${item},`.repeat(count)}0]`,
  );
  expect(await check(gzipSync(proof, { level: 4 }))).toEqual({ code, said: expect.stringMatching(message) });
});

test("nothing pads a file, and one that was padded still opens", async () => {
  const cuts = many(7000, HALF);
  const written = await encodeCheckpoint(reduction, { ...plain, cuts, subproblems: 0 });
  expect(String(Buffer.from(written))).toBe(sealed(await checkpointBody({ cuts })));
  const padded = sealed(`${await checkpointBody({ cuts })}${" ".repeat(2e6)}\n`);
  expect([...(await decodeCheckpoint(padded, reduction)).cuts]).toEqual(cuts);
});

test("a run that is stopped while a long checkpoint is being checked keeps its tour, and saves nothing over it", async () => {
  const content = sealed(await checkpointBody({ cuts: many(7000, HALF) }));
  const signal = AbortSignal.abort();
  const resume = await decodeCheckpoint(content, reduction, {}, new RunControl({ signal }));
  expect(resume).toMatchObject({ isPartial: true, tour: plain.tour, cuts: [] });
  const checkpoints = { everySeconds: 0, save: vi.fn() };
  const outcome = await presolvedSearch(reduction.problem, nodePlatform, { resume, checkpoints, signal });
  expect(outcome.status).toBe("interrupted");
  expect(checkpoints.save).not.toHaveBeenCalled();
});
