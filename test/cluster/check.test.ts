/** The check of a worker's reports, with no server: a search whose every subproblem crosses the wire. */
import { expect, test } from "vitest";
import { Checker } from "../../src/cluster/check/checker.js";
import { ValidCuts } from "../../src/cluster/check/cuts.js";
import { RemoteThread } from "../../src/cluster/solve/remote-thread.js";
import { Decoder, Encoder } from "../../src/cluster/wire.js";
import { seededRandom } from "../../src/common/random.js";
import { toInequality } from "../../src/cuts/inequality.js";
import { createEngine } from "../../src/node/engines.js";
import { createCostOracle } from "../../src/problem/cost-oracle.js";
import { checkCertificate } from "../../src/proof/check/check.js";
import { Relaxation } from "../../src/relaxation/relaxation.js";
import { rootDataOf } from "../../src/relaxation/root-data.js";
import { NodeSolver } from "../../src/search/node-solver.js";
import { solveSubtree } from "../../src/search/parallel/subtree.js";
import { phaseStopwatch } from "../../src/search/statistics.js";
import { certificateOf } from "../../src/search/tree/certificate.js";
import { Incumbent } from "../../src/search/tree/incumbent.js";
import { ROOT, Tree } from "../../src/search/tree/tree.js";
import { BREACHES, VALID } from "../proof/handles.js";
import { range } from "../proof/support.js";
import { matrixProblem, optimumByDynamicProgram, PROBLEM_KINDS, randomProblem } from "../support/problems.js";
import { roughEngine } from "../support/rough-engine.js";
import { LIES } from "./lies.js";

async function solverFor(oracle, cuts, name) {
  const roughRounds = name === "rough";
  const engine = await (roughRounds ? roughEngine() : createEngine(name));
  const incumbent = new Incumbent(oracle);
  const relaxation = new Relaxation(oracle, engine, { upperBound: () => incumbent.length });
  const solver = await NodeSolver.create(relaxation, {
    incumbent,
    stopwatch: phaseStopwatch(),
    seed: 0,
    cuts,
    roughRounds,
  });
  return { incumbent, relaxation, solver };
}

/** `tamper` may change a result, or with `corrupt` its text. What the check refuses is solved at home. */
async function searchRemotely(
  problem,
  { engine = "builtin", cuts = [], milliseconds = 0, tamper = (r) => r, corrupt = (text) => text },
) {
  const oracle = createCostOracle(problem);
  const [home, away] = [await solverFor(oracle, cuts, engine), await solverFor(oracle, cuts, engine)];
  const checker = new Checker(oracle, await createEngine("glpk"), { keepSteps: true, onUsefulCut() {} });
  const sides = [home, away, checker];
  for (const { incumbent } of sides) {
    incumbent.onImprovement(({ order }) => sides.map((side) => side.incumbent.offer(order, "lp")));
  }
  const tree = new Tree(home.incumbent, true, undefined);
  await home.relaxation.prepare();
  tree.record(ROOT, await home.solver.solveRoot());
  checker.adoptRoot(rootDataOf(home.relaxation));
  away.solver.adoptRoot(new Decoder().decode(new Encoder().encode(rootDataOf(home.relaxation))));

  const newLine = () => ({ thread: new RemoteThread(checker), decoder: new Decoder(), encoder: new Encoder() });
  let line = newLine();
  const faults = [];
  const outputs = [];
  for (let next = tree.take(); next; next = tree.take()) {
    const order = { type: "task", id: 1, task: { kind: "subproblem", input: { ...next, milliseconds } } };
    const { task } = line.decoder.decode(line.thread.encode(order));
    const output = tamper(await solveSubtree(away.solver, task.input, true));
    const text = corrupt(line.encoder.encode({ type: "result", id: 1, output, statistics: away.solver.statistics }));
    const { message } = await line.thread.check(text).catch((error) => ({ fault: faults.push(error.message) }));
    if (message) outputs.push(message.output);
    else line = newLine();
    tree.record(next, message?.output ?? (await home.solver.solve(next)));
  }
  const certificate = certificateOf(tree, home.incumbent, problem.size);
  checkCertificate(oracle, certificate);
  expect(certificate.lowerBound).toBe(home.incumbent.length);
  return { length: home.incumbent.length, faults, outputs, accepted: outputs.length, solved: tree.solved };
}

const small = (kind, seed) => randomProblem(kind, 14, seed, seed % 2);
/** Without its dear edges, so that many subproblems hold no tour at all. */
const thinned = ({ size, costs }) =>
  matrixProblem(size, (u, v) => (costs.values[u * size + v] < 46 ? costs.values[u * size + v] : Infinity));

test.each(PROBLEM_KINDS)("honest subproblems and subtrees are accepted: %s", async (kind) => {
  let accepted = 0;
  for (let seed = 1; seed <= 12; seed++) {
    const problem = kind === "sparse" ? thinned(small("triangles", seed)) : small(kind, seed);
    if (problem.fixedEdges.some(([u, v]) => createCostOracle(problem).cost(u, v) === Infinity)) continue;
    const result = await searchRemotely(problem, { milliseconds: seed % 3 ? 0 : Infinity });
    expect(result.faults).toEqual([]);
    expect(result.length).toBe(optimumByDynamicProgram(problem));
    accepted += result.accepted;
  }
  expect(accepted).toBeGreaterThan(0);
});

test("a subtree is one report", async () => {
  const result = await searchRemotely(randomProblem("triangles", 24, 4), { milliseconds: Infinity });
  expect(result.faults).toEqual([]);
  expect(result.solved).toBeGreaterThan(2 * result.accepted);
});

test.each(Object.keys(LIES))("%s is refused", async (name) => {
  const [lie, fault] = LIES[name];
  const problem = randomProblem("triangles", 24, 4);
  const tamper = (result) => (result.conclusion.end === "branched" ? lie({ ...result, size: problem.size }) : result);
  const { faults } = await searchRemotely(problem, { cuts: ["subtour"], tamper });
  expect(faults.length).toBeGreaterThan(0);
  for (const each of faults) expect(each).toMatch(fault);
});

test("a bound or an edge fixing that is merely claimed is not read", async () => {
  const tamper = (result) => {
    result.conclusion.start?.edgeStates?.fill(1);
    return { ...result, lowerBound: Infinity, value: Infinity };
  };
  for (let seed = 1; seed <= 6; seed++) {
    const problem = small("triangles", seed);
    expect(await searchRemotely(problem, { tamper })).toMatchObject({ length: optimumByDynamicProgram(problem) });
  }
});

test.each(["builtin", "glpk", "highs"])("a well-formed but senseless warm start costs %s only time", async (engine) => {
  const random = seededRandom(2);
  const scramble = (values, most) => values?.set(values.map(() => Math.floor(random() * most)));
  const tamper = (result) => {
    const { basis, multiples = [] } = result.conclusion.start?.lp.warmStart ?? {};
    for (const statuses of [basis?.rows, basis?.columns]) scramble(statuses, 3);
    scramble(basis?.weights, 1e30);
    for (const [row, { vertices }] of multiples.entries()) {
      multiples[row] = { vertices, factors: vertices.map(() => Math.floor(random() * 60_000)) };
    }
    return result;
  };
  const { faults, accepted } = await searchRemotely(randomProblem("triangles", 24, 4), { engine, tamper });
  expect(faults).toEqual([]);
  expect(accepted).toBeGreaterThan(3);
});

test("a warm start arrives whole", async () => {
  const sent = [];
  const { outputs } = await searchRemotely(randomProblem("triangles", 24, 4), { tamper: (r) => sent.push(r) && r });
  const startsOf = (results) => results.flatMap(({ conclusion }) => conclusion.start?.lp.warmStart ?? []);
  expect(startsOf(outputs).length).toBeGreaterThan(0);
  for (const start of startsOf(outputs)) expect(startsOf(sent)).toContainEqual(start);
});

test("a rough warm start arrives whole, unless one of its numbers is impossible", async () => {
  const settings = { engine: "rough", cuts: ["subtour"] };
  const problem = randomProblem("triangles", 24, 4);
  const { faults, outputs } = await searchRemotely(problem, settings);
  expect(faults).toEqual([]);
  const rough = outputs.map(({ conclusion }) => conclusion.start?.lp).filter((lp) => lp?.balance > 0);
  expect(rough[0].warmStart.basis.estimates).toBeInstanceOf(Float32Array);

  for (const spoil of [(lp) => lp.warmStart.basis.estimates.fill(NaN), (lp) => Object.assign(lp, { balance: -1 })]) {
    const tamper = (result) => {
      if (result.conclusion.start?.lp.balance) spoil(result.conclusion.start.lp);
      return result;
    };
    const { faults } = await searchRemotely(problem, { ...settings, tamper });
    expect(faults[0]).toMatch(/its rough solution has/);
  }
});

test("reports with a random character changed never cost the optimum or its proof", async () => {
  const random = seededRandom(1);
  const pick = (length) => Math.floor(random() * length);
  const corrupt = (text) => {
    const places = [...text.slice(0, text.indexOf('"statistics"')).matchAll(/[0-9A-Z]/g)];
    const { index } = places[pick(places.length)];
    return text.slice(0, index) + pick(10) + text.slice(index + 1);
  };
  const counts = { accepted: 0, refused: 0 };
  for (let seed = 1; seed <= 30; seed++) {
    const problem = small(seed % 3 ? "triangles" : "huge", seed);
    const { length, accepted, faults } = await searchRemotely(problem, {
      corrupt,
      milliseconds: seed % 4 ? 0 : Infinity,
    });
    expect(length).toBe(optimumByDynamicProgram(problem));
    counts.accepted += accepted;
    counts.refused += faults.length;
  }
  expect(Math.min(counts.accepted, counts.refused)).toBeGreaterThan(10);
});

test("a worker's cut is kept only in a form that can be written to a proof, and sent on", () => {
  const definition = { key: 1, atomCount: 2, members: Int32Array.of(1, 2), atoms: Uint16Array.of(1, 1) };
  const build = (cut) => new ValidCuts(6).build({ ...definition, cut });
  const coefficients = [
    [0, 1],
    [1, 0],
  ];
  expect(build({ kind: "local", parts: [[1]], coefficients, rhs: 2 }).shape.rhs).toBe(2);
  expect(() => build({ kind: "local", parts: [Int32Array.of(1)], coefficients, rhs: 2 })).toThrow(/not lists/);
  expect(build({ kind: "subtour", set: [1], constructor: null }).shape.cut).toEqual({ kind: "subtour", set: [1] });
});

const fromWorker = (cut, size) =>
  new Decoder(new ValidCuts(size)).decode(new Encoder().encode(toInequality(cut, size)));

test.each(VALID)("%s crosses the wire", (_, size, cut, rhs) => {
  expect(fromWorker(cut, size)).toEqual(toInequality(cut, size));
  expect(fromWorker(cut, size).shape.rhs).toBe(rhs);
});

test.each(BREACHES)("a worker's cut with %s is refused", (_, size, cut, reason) => {
  expect(() => fromWorker(cut, size)).toThrow(reason);
});

test("a report that would take far more memory than its length is refused before that is taken", async () => {
  const size = 4000;
  const thread = new RemoteThread({ oracle: { size }, cuts: new ValidCuts(size) });
  await expect(thread.check(`[${"{},".repeat(2e6)}0]`)).rejects.toThrow(/limit of \d+ lists and objects/);
  await expect(thread.check(`[${"0,".repeat(9e6)}0]`)).rejects.toThrow(/limit of \d+ values/);

  // Each is valid and has a table of 8 MB, from 40 kB of text.
  const teeth = range(1001).map((tooth) => [2 * tooth + 1, 2 * tooth + 2]);
  const cut = { kind: "comb", handle: teeth.map(([inner]) => inner), teeth };
  const atoms = Uint16Array.from(teeth.flat());
  const wide = (key) => ({
    key,
    shape: { cut, atomCount: 2003 },
    atoms,
    members: Int32Array.from(atoms, (v) => v + key),
  });
  await expect(thread.check(new Encoder().encode(range(1000).map(wide)))).rejects.toThrow("its cuts are too large");
});
