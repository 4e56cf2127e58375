import { expect, test } from "vitest";
import { startWorker } from "../../src/node/platform.js";
import { createCostOracle } from "../../src/problem/cost-oracle.js";
import { search } from "../../src/search/branch-and-cut.js";
import { measureTour } from "../../src/tour/measure.js";
import { matrixProblem, optimumByDynamicProgram, PROBLEM_KINDS, randomProblem } from "../support/problems.js";
import { pointProblem } from "../support/tours.js";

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

test("on one thread, a seed repeats the run", async () => {
  const run = async () => (await search(pointProblem(150, 2), withoutEngine, { tourOnly: true, seed: 4 })).tour;
  expect(await run()).toEqual(await run());
});

test("threads pass migrants round a ring, and one that dies is done without", async () => {
  const problem = pointProblem(1000, 3);
  const stop = new AbortController();
  const handles = [];
  const reached = new Set();
  const warnings = [];
  const platform = {
    ...withoutEngine,
    startWorker() {
      const handle = startWorker(new URL("../../dist/combcut-worker.cjs", import.meta.url));
      handles.push(handle);
      const send = (message) => {
        handle.send(message);
        if (message.type === "migrants" && reached.add(handle).size === 2) void handles[0].terminate();
      };
      return { ...handle, send };
    },
  };
  const onEvent = (event) => event.type === "warning" && warnings.push(event.message) && stop.abort();
  const settings = { tourOnly: true, threads: 3, deadline: performance.now() + 1e6, signal: stop.signal, onEvent };
  const outcome = await search(problem, platform, settings);
  expect(warnings).toEqual([expect.stringContaining("a worker thread died")]);
  expect(measureTour(createCostOracle(problem), outcome.tour)).toBe(outcome.length);
});
