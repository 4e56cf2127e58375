import { describe, expect, test } from "vitest";
import { objectionsTo, REFERENCE_BOUNDS } from "../../scripts/bench/bound-check.js";
import { ClosureCutter } from "../../src/bounds/closure-cutter.js";
import { computeBounds } from "../../src/bounds/compute.js";
import { separatePoint } from "../../src/bounds/separate-point.js";
import { bounds, InputError } from "../../src/index.js";
import { createEngine } from "../../src/node/engines.js";
import { createCostOracle } from "../../src/problem/cost-oracle.js";
import { Relaxation } from "../../src/relaxation/relaxation.js";
import { bestOfAll } from "../separators/simple-comb/enumeration.js";
import { bundledPath, describeWithTsplib, loadInstance, loadProblem, tsplibPath } from "../support/instances.js";
import { minimumCut } from "../support/points.js";
import { optimumByDynamicProgram, randomProblem } from "../support/problems.js";

const GAP12 = bundledPath("comb-gap12.tsp");
const field = ({ bounds: all }, name) => Object.values(all).map((bound) => bound[name]);

test.each(["glpk", "highs"] as const)("comb-gap12 tells simple combs from the paper's algorithm, on %s", async (lp) => {
  const result = await bounds(loadInstance(GAP12), { strict: true, lp });
  expect(field(result, "value")).toEqual([60, 63, 63, 66, 66, 64]);
  expect(field(result, "complete")).not.toContain(false);
  expect(result).toMatchObject({ name: "comb-gap12", cities: 12, optimum: null, bestTourLength: 66 });
});

test("the strict bound needs none of the other comb bounds", async () => {
  const result = await bounds(loadInstance(GAP12), { strict: true, upTo: "degree", solve: true });
  expect(result.bounds).toMatchObject({ degree: { value: 60 }, strictSimpleComb: { value: 64, complete: true } });
  expect([Object.keys(result.bounds).length, result.optimum]).toEqual([2, 66]);
});

test("enumeration finds the last point inside the closure, and the bound is its cost", async () => {
  const engine = await createEngine("glpk");
  let raised = 0;
  for (let seed = 0; seed < 12; seed++) {
    const problem = randomProblem("triangles", 9, seed);
    const oracle = createCostOracle(problem);
    const { bounds: found, point } = await computeBounds(oracle, engine);
    const cost = point.value.reduce((sum, x, edge) => sum + x * oracle.cost(point.from[edge], point.to[edge]), 0);
    expect(found.simpleComb.value).toBeCloseTo(cost, 4);
    expect(found.simpleComb.value).toBeLessThanOrEqual(optimumByDynamicProgram(problem));
    expect(minimumCut(point)).toBeGreaterThan(2 - 1e-6);
    expect(bestOfAll(point)).toBeLessThan(1e-5);
    expect(separatePoint(point, false)).toEqual([]);
    if (found.simpleComb.value > found.subtour.value + 0.01) raised++;
  }
  engine.dispose();
  expect(raised).toBeGreaterThan(0);
});

describe("an unfinished bound", () => {
  test("is valid and marked, even with no time at all", async () => {
    const result = await bounds(loadInstance(GAP12), { strict: true, timeLimit: 0, solve: true });
    expect(field(result, "complete")).toEqual(new Array(6).fill(false));
    for (const value of field(result, "value")) expect(value).toBeLessThanOrEqual(60);
    expect(result.optimum).toBeNull();
  });

  test("keeps what the bounds before it proved", async () => {
    const controller = new AbortController();
    const onProgress = (key, { complete }) => key === "subtour" && complete && controller.abort();
    const result = await bounds(loadInstance(GAP12), { strict: true, signal: controller.signal, onProgress });
    expect(field(result, "value")).toEqual([60, 63, 63, 63, 63, 63]);
    expect(field(result, "complete")).toEqual([true, true, false, false, false, false]);
  });

  test.each([
    ["a heuristic search", { cuts: [], search: "heuristic" }],
    ["a malformed cut", { cuts: [{ kind: "comb", handle: [0], teeth: [] }], search: "exact" }],
  ])("is all that %s can give", async (_, separation) => {
    const engine = await createEngine("glpk");
    const relaxation = new Relaxation(createCostOracle(loadProblem(GAP12)), engine);
    await relaxation.prepare();
    await relaxation.start();
    const separators = [{ name: "faulty", separate: () => separation }];
    const cutter = new ClosureCutter(relaxation, { separators, anywhere: [] }, new WeakMap());
    expect([await relaxation.run(cutter), cutter.satisfied]).toEqual(["converged", false]);
    engine.dispose();
  });
});

test("an LP with no solution has no value", async () => {
  const triangle = (first) => [0, 1, 2].map((k) => [first + k, first + ((k + 1) % 3), 1]);
  const result = await bounds({ edges: [...triangle(0), ...triangle(3), [0, 3, 1]] }, { strict: true });
  expect(field(result, "value")).toEqual([6, null, null, null, null, null]);
  expect(result.bestTourLength).toBeNull();
});

test("values are in the user's units, for any number of cities", async () => {
  const square = await bounds({ points: [0, 1, 2, 3].map((k) => [(k & 1) / 10, (k >> 1) / 10]) });
  for (const value of field(square, "value")) expect(value).toBeCloseTo(0.4, 8);
  const pair = await bounds({ points: [0, 3].map((x) => [x, 0]) }, { upTo: "subtour" });
  expect(field(pair, "value")).toEqual([6, 6]);
});

test.each([{ upTo: "comb" }, { timeLimit: -1 }, { optimum: Number.NaN }, { stict: true }])("refuses %o", (options) =>
  expect(bounds(loadInstance(GAP12), options)).rejects.toThrow(InputError),
);

test("the benchmark's check objects to a wrong or an unfinished figure", () => {
  const reference = { name: "x", cities: 9, subtour: 10 };
  const check = (value, complete) => objectionsTo({ bounds: { subtour: { value, complete } } }, reference);
  expect([check(10, true), check(10.001, true), check(10, false)].map((found) => found[0]?.wrong)).toEqual([
    undefined,
    true,
    true,
  ]);
});

describeWithTsplib("the reference bounds", () => {
  test.each(["att48", "st70", "kroA100", "ch150"])("%s", async (name) => {
    const reference = REFERENCE_BOUNDS.find((each) => each.name === name);
    const result = await bounds(loadInstance(tsplibPath(name)), { strict: true });
    expect(objectionsTo(result, reference).filter(({ wrong }) => wrong)).toEqual([]);
  });
});
