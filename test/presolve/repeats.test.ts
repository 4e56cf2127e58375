import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, onTestFinished, test, vi } from "vitest";
import { seededRandom } from "../../src/common/random.js";
import { RunControl } from "../../src/common/run-control.js";
import { solve, verify } from "../../src/index.js";
import { instanceFrom } from "../../src/instance/from-data.js";
import { nodePlatform } from "../../src/node/platform.js";
import { MergedProblem } from "../../src/presolve/merged-problem.js";
import { presolvedSearch } from "../../src/presolve/presolved-search.js";
import { createCostOracle } from "../../src/problem/cost-oracle.js";
import { decodeCheckpoint, encodeCheckpoint } from "../../src/proof/checkpoint-file.js";
import { encodeProof } from "../../src/proof/proof-file.js";
import { reduce } from "../../src/reduction/reduce.js";
import { range } from "../proof/support.js";
import { heldKarp } from "../support/held-karp.js";
import { fixturePath, loadInstance } from "../support/instances.js";
import { repeatedPlaces, tsplibPoints } from "./instances.js";

const linesOf = (bytes) =>
  new TextDecoder()
    .decode(bytes)
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
const textOf = (lines) => lines.map((line) => `${JSON.stringify(line)}\n`).join("");
const repeated = (items, times) => items.flatMap((item) => range(times).map(() => item));

function crowd(places, times) {
  const random = seededRandom(places);
  const points = range(places).map(() => [Math.floor(300 * random()), Math.floor(300 * random())]);
  return tsplibPoints(repeated(points, times), "EUC_2D");
}

test("with repeated places the optimum is that of dynamic programming, and the proof verifies", async () => {
  const merged = {};
  const property = fc.asyncProperty(repeatedPlaces, async ({ kind, data, matrix, route, rules }) => {
    const optimum = heldKarp(matrix.length, (u, v) => matrix[u][v], rules).length;
    const lengths = [];
    const onEvent = (event) => event.type === "tour" && lengths.push(event.length);
    const result = await solve(data, { ...route, threads: 1, proof: true, onEvent });
    const status = optimum === Infinity ? "infeasible" : "optimal";
    expect(result.status).toBe(status);
    expect(verify(data, result.proof)).toMatchObject({ valid: true, status, length: result.length });
    if (optimum < Infinity) {
      expect(Math.abs(result.length - optimum)).toBeLessThanOrEqual(result.tolerance + 1e-9);
      expect(lengths.at(-1)).toBe(result.length);
    }
    if (linesOf(result.proof)[0].version === 2) merged[kind] = (merged[kind] ?? 0) + 1;
  });
  await fc.assert(property, { seed: 1, numRuns: 400 });
  expect(Object.values(merged).filter((count) => count > 20)).toHaveLength(6);
});

test("a copy serves as a stepping stone where rounding makes that shorter", async () => {
  const data = tsplibPoints([[0, 0], ...repeated([[1, 1]], 5), [2, 2]], "EUC_2D");
  const { length, proof } = await solve(data, { proof: true });
  expect(length).toBe(4);
  expect(linesOf(proof)[2].vertices).toBe(3);
  expect(verify(data, proof)).toMatchObject({ valid: true, status: "optimal" });
});

test("a place that is passed more often than it has copies is not merged", async () => {
  // A star: the centre is listed twice, and each of four leaves three times.
  const placeOf = [0, 0, ...repeated([1, 2, 3, 4], 3)];
  const matrix = placeOf.map((a) => placeOf.map((b) => (a === b ? 0 : a * b === 0 ? 1 : 10)));
  const { status, length, proof } = await solve({ matrix }, { proof: true });
  expect({ status, length }).toEqual({ status: "optimal", length: 24 });
  expect(linesOf(proof)[2].repeats.flat()).not.toContain(0);
  expect(verify({ matrix }, proof)).toMatchObject({ valid: true, status: "optimal" });
});

test("a few repeats leave the proof at version 1", async () => {
  const { proof } = await solve(crowd(3, 2), { proof: true });
  expect(linesOf(proof)[0].version).toBe(1);
});

test.each([
  ["merges two places", (repeats) => [repeats[0].concat(repeats[1]), ...repeats.slice(2)], "differs from a copy"],
  ["lists a city twice", (repeats) => [...repeats, repeats[0]], "listed twice"],
  ["lists a city that does not exist", (repeats) => [[0, 99], ...repeats.slice(1)], "does not exist"],
  ["leaves a place out", (repeats) => repeats.slice(1), "merging leaves 10 vertices, not 8"],
])("a proof that %s is rejected", async (_, change, reason) => {
  const data = crowd(8, 3);
  const lines = linesOf((await solve(data, { proof: true })).proof);
  lines[2].repeats = change(lines[2].repeats);
  expect(verify(data, textOf(lines)).reason).toContain(reason);
});

test("a proof that overlooks a stepping stone, a fixed edge or a difference in a matrix is rejected", async () => {
  const placeOf = [0, ...repeated([1], 5), 2];
  const matrixWith = (far) => placeOf.map((a) => placeOf.map((b) => [0, 1, far][Math.abs(a - b)]));
  const header = { format: "combcut-proof", version: 2, name: "", cities: 7, vertices: 7, scale: 1, cuts: 0, nodes: 1 };
  const claim = (length) =>
    textOf([
      { ...header, route: { path: false, start: null, end: null }, length, lowerBound: length },
      { tour: range(7) },
      { repeats: [[1, 2, 3, 4, 5]], vertices: 3, tour: null },
      { steps: [{ shift: 0, degree: [9, 9, 9], cuts: [], cutDuals: [] }] },
    ]);
  expect(verify({ matrix: matrixWith(2) }, claim(4)).status).toBe("optimal");
  expect(verify({ matrix: matrixWith(3) }, claim(5)).reason).toContain("prove a bound of 4");
  expect(verify({ matrix: matrixWith(2), fixedEdges: [[1, 2]] }, claim(4)).reason).toContain("fixed or forbidden");
  const matrix = matrixWith(2);
  matrix[3][6] = matrix[6][3] = 0;
  expect(verify({ matrix }, claim(4)).reason).toContain("differs from a copy");
});

test("a merged search can be stopped, proves its bound, and goes on from its checkpoint", async () => {
  const data = crowd(60, 4);
  const saves = [];
  const checkpoint = { save: (bytes) => void saves.push(bytes) };
  const stopped = await solve(data, { gap: 0.95, initialTour: range(240), checkpoint, proof: true, threads: 1 });
  expect(stopped.status).toBe("gap-limit");
  expect(stopped.gap).toBeLessThanOrEqual(0.95);
  expect(verify(data, stopped.proof)).toMatchObject({ status: "bounded", lowerBound: stopped.lowerBound });
  expect(linesOf(saves[0])[0].version).toBe(2);

  await solve(data, { resume: saves.at(-1), checkpoint, timeLimit: 0 });
  const resumed = await solve(data, { resume: saves.at(-1), proof: true, threads: 1 });
  expect(verify(data, resumed.proof)).toMatchObject({ status: "optimal", length: (await solve(data)).length });
  const separators = [{ name: "none", separate: () => ({ cuts: [] }) }];
  await expect(solve(data, { resume: saves.at(-1), separators })).rejects.toThrow("repeated places merged");
});

test("between rounded points, taking the copies out of the best tour adds at most 1 for each", () => {
  let gains = 0;
  const ofPoints = repeatedPlaces.filter(({ kind }) => kind === "rounded" || kind === "geographic");
  const property = fc.property(ofPoints, ({ matrix }) => {
    const places = range(matrix.length).filter(
      (city) => matrix.findIndex((row) => String(row) === String(matrix[city])) === city,
    );
    fc.pre(places.length >= 3);
    const gain =
      heldKarp(places.length, (u, v) => matrix[places[u]][places[v]]).length -
      heldKarp(matrix.length, (u, v) => matrix[u][v]).length;
    expect(gain).toBeLessThanOrEqual(matrix.length - places.length);
    gains += Number(gain > 0);
  });
  fc.assert(property, { seed: 2, numRuns: 80 });
  expect(gains).toBeGreaterThan(0);
});

test("places too many for a closure are merged at a discount, which the checker demands too", async () => {
  const grid = range(1600).map((place) => [100 * (place % 40), 100 * Math.floor(place / 40)]);
  const data = tsplibPoints(repeated(grid, 2), "EUC_2D");
  const result = await solve(data, { gap: 0.010001, proof: true, threads: 1 });
  expect(result).toMatchObject({ status: "gap-limit", length: 160_000, lowerBound: 160_000 - 1600 });
  expect(verify(data, result.proof)).toMatchObject({ status: "bounded", lowerBound: result.lowerBound });
  const lines = linesOf(result.proof);
  lines[0].lowerBound++;
  expect(verify(data, textOf(lines)).valid).toBe(false);
});

test("with no time at all there is still a tour of every city", async () => {
  const { status, tour } = await solve(crowd(60, 4), { timeLimit: 0 });
  expect(status).toBe("time-limit");
  expect(new Set(tour).size).toBe(240);
});

test.each([
  [1, "repeats"],
  [2, "repeats-merged"],
])("a stored proof and checkpoint of version %i still open", async (version, name) => {
  const data = loadInstance(fixturePath("proofs/repeats.tsp"));
  const [proof, resume] = ["proof", "checkpoint"].map((kind) => readFileSync(fixturePath(`proofs/${name}.${kind}`)));
  const { status, length } = verify(data, proof);
  expect(status).toBe("optimal");
  const resumed = await solve(data, { resume, proof: true, threads: 1 });
  expect(verify(data, resumed.proof)).toMatchObject({ status, length });
  expect([proof, resume, resumed.proof].map((file) => linesOf(file)[0].version)).toEqual([version, version, version]);
});

test("places that have become too many for detours to be allowed for are not merged", async () => {
  const points = [[0, 0], ...range(3001).map((x) => [x, 0])];
  const { problem } = reduce(instanceFrom({ points, forbiddenEdges: [[5, 6]] }));
  expect(await MergedProblem.create(createCostOracle(problem), [[0, 1]], new RunControl({}))).toBeNull();
});

/** Four clusters of four places, and a hub that shortens the way between any two clusters, but is listed only twice. */
function hubs() {
  const placeOf = [-1, -1, ...repeated(range(16), 2)];
  const between = (a, b) => (a < 0 || b < 0 ? 48 : a >> 2 === b >> 2 ? 1 : 100);
  return { matrix: placeOf.map((a) => placeOf.map((b) => (a === b ? 0 : between(a, b)))) };
}

/** Is interrupted as its `count`th search begins. */
async function stoppedAtSearch(data, count, resume = undefined) {
  const reduction = reduce(instanceFrom(data));
  const stop = new AbortController();
  let [begun, saved] = [0, resume];
  const createEngine = (...given) => {
    if (++begun === count) stop.abort();
    return nodePlatform.createEngine(...given);
  };
  const save = async (state) => {
    saved = await encodeCheckpoint(reduction, state);
  };
  const { lowerBound, certificate } = await presolvedSearch(
    reduction.problem,
    { createEngine },
    {
      signal: stop.signal,
      keepProof: true,
      checkpoints: { everySeconds: Infinity, save },
      resume: resume && (await decodeCheckpoint(resume, reduction)),
    },
  );
  expect(verify(data, encodeProof(reduction, certificate))).toMatchObject({ valid: true });
  return { lowerBound, saved };
}

test("a bound that was reported before places got their copies back is reported again after resuming", async () => {
  const data = hubs();
  const first = await stoppedAtSearch(data, 2);
  const headers = linesOf(first.saved).filter((line) => line.format);
  expect(headers[0]).toMatchObject({ version: 3, merged: true, continued: true, lowerBound: first.lowerBound });
  expect(headers[1].lowerBound ?? -Infinity).toBeLessThan(first.lowerBound);

  const atOnce = await stoppedAtSearch(data, 1, first.saved);
  expect(linesOf(atOnce.saved).filter((line) => line.format)).toEqual(headers);
  const second = await stoppedAtSearch(data, 2, atOnce.saved);
  expect(second.lowerBound).toBe(first.lowerBound);
  const { proof } = await solve(data, { resume: second.saved, proof: true, threads: 1 });
  expect(verify(data, proof)).toMatchObject({ status: "optimal", length: (await solve(data)).length });
});

test("a stored checkpoint of two searches still opens", async () => {
  const resume = readFileSync(fixturePath("proofs/hubs.checkpoint"));
  expect(linesOf(resume)[0]).toMatchObject({ version: 3, continued: true });
  expect((await stoppedAtSearch(hubs(), 2, resume)).lowerBound).toBe(linesOf(resume)[0].lowerBound);
});

test("the steps before a merged search report progress and can be interrupted, and a checkpoint then stays as it is", async () => {
  const data = crowd(700, 2);
  const saves = [];
  const checkpoint = { save: (bytes) => void saves.push(bytes) };
  await solve(data, { gap: 0.99, checkpoint, threads: 1 });
  const resume = saves.splice(0).at(-1);
  expect(linesOf(resume)[0].version).toBe(2);

  // Every look at the clock finds that a pause and a report are due.
  let now = performance.now();
  const clock = vi.spyOn(performance, "now").mockImplementation(() => (now += 200));
  onTestFinished(() => clock.mockRestore());
  const stop = new AbortController();
  const onEvent = (event) => event.type === "progress" && stop.abort();
  const result = await solve(data, { resume, checkpoint, onEvent, signal: stop.signal, threads: 1 });
  expect(result).toMatchObject({ status: "interrupted", tour: expect.any(Array) });
  expect(saves).toEqual([]);
});
