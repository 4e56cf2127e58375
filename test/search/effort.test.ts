/** A loss of speed shows here without a clock: one thread repeats a run, and each limit is about twice what it takes. */
import { expect, test } from "vitest";
import { instanceFrom } from "../../src/instance/from-data.js";
import { generateInstance } from "../../src/instance/generate.js";
import { nodePlatform } from "../../src/node/platform.js";
import { reduce } from "../../src/reduction/reduce.js";
import { search } from "../../src/search/branch-and-cut.js";

async function effort(instance) {
  let engine = null;
  const createEngine = async (name) => {
    engine = await nodePlatform.createEngine(name);
    return engine;
  };
  const outcome = await search(reduce(instanceFrom(instance)).problem, { createEngine }, { engine: "builtin" });
  expect(outcome.status).toBe("optimal");
  const calls = outcome.separators.reduce((sum, family) => sum + family.calls, 0);
  return { pivots: engine.iterations, subproblems: outcome.subproblems, calls };
}

test.each([
  ["uniform", 100, { pivots: 350, subproblems: 5, calls: 50 }],
  ["uniform", 400, { pivots: 4000, subproblems: 7, calls: 200 }],
  ["clustered", 300, { pivots: 2500, subproblems: 7, calls: 150 }],
  ["three-paths", 60, { pivots: 20_000, subproblems: 21, calls: 450 }],
])("%s with %i cities", async (kind, cities, limits) => {
  const taken = await effort(generateInstance(kind, cities));
  for (const [count, limit] of Object.entries(limits))
    expect(taken[count], JSON.stringify(taken)).toBeLessThanOrEqual(limit);
});
