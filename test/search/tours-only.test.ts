import { expect, test } from "vitest";
import { createCostOracle } from "../../src/problem/cost-oracle.js";
import { search } from "../../src/search/branch-and-cut.js";
import { measureTour } from "../../src/tour/measure.js";
import { matrixProblem, optimumByDynamicProgram, PROBLEM_KINDS, randomProblem } from "../support/problems.js";

const withoutEngine = {
  createEngine: () => {
    throw new Error("an LP engine was loaded");
  },
};

test.each(PROBLEM_KINDS)("on %s costs it finds the optimum without an engine, and claims no bound", async (kind) => {
  const problem = randomProblem(kind, 12, 5, 1);
  const outcome = await search(problem, withoutEngine, { tourOnly: true });
  expect(outcome).toMatchObject({ status: "heuristic", lowerBound: -Infinity, engine: null, subproblems: 0 });
  expect(outcome.length ?? Infinity).toBe(optimumByDynamicProgram(problem));
});

test("fixed edges that admit no tour end it with no tour, and no claim that there is none", async () => {
  const fixed = [1, 2, 3].map((v) => [0, v]);
  const problem = matrixProblem(6, (u, v) => u + v, fixed);
  expect(await search(problem, withoutEngine, { tourOnly: true })).toMatchObject({ status: "heuristic", tour: null });
});

test.each([
  ["time-limit", { deadline: 0 }],
  ["interrupted", { signal: AbortSignal.abort() }],
])("stopped at once, it says %s and still has a tour", async (status, settings) => {
  const problem = matrixProblem(400, (u, v) => (u * v) % 97);
  const outcome = await search(problem, withoutEngine, { tourOnly: true, ...settings });
  expect(outcome.status).toBe(status);
  expect(measureTour(createCostOracle(problem), outcome.tour)).toBe(outcome.length);
});
