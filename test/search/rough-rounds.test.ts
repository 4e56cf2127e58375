import { expect, test, vi } from "vitest";
import { seededRandom } from "../../src/common/random.js";
import { instanceFrom } from "../../src/instance/from-data.js";
import { generateInstance } from "../../src/instance/generate.js";
import { nodePlatform } from "../../src/node/platform.js";
import { createCostOracle } from "../../src/problem/cost-oracle.js";
import { checkCertificate } from "../../src/proof/check/check.js";
import { reduce } from "../../src/reduction/reduce.js";
import { search } from "../../src/search/branch-and-cut.js";
import { optimumByDynamicProgram, PROBLEM_KINDS, randomProblem } from "../support/problems.js";
import { roughEngine } from "../support/rough-engine.js";

// A small root is proved before its last stage, which alone may be rough.
vi.mock("../../src/search/separation/stages.js", async (importOriginal) => {
  const stages = await importOriginal();
  return {
    ...stages,
    rootStage: (...given) => ({ ifRough: stages.rootStage(...given), ...stages.rootStage(...given) }),
  };
});

const generated = (kind, cities) => reduce(instanceFrom(generateInstance(kind, cities))).problem;

async function searchRoughly(problem, engineOptions, settings = {}) {
  const engine = await roughEngine(engineOptions);
  const outcome = await search(problem, { createEngine: async () => engine }, { keepProof: true, ...settings });
  if (outcome.certificate) checkCertificate(createCostOracle(problem), outcome.certificate);
  return { ...outcome, roughSolves: engine.roughSolves };
}

test.each([
  ["branched as it is", Infinity],
  ["solved exactly in the end", 0],
])("a rough root that is %s gives the optimum and a proof", async (_, nonzeros) => {
  for (const problem of [generated("uniform", 200), generated("three-paths", 30)]) {
    const { length } = await search(problem, nodePlatform);
    const outcome = await searchRoughly(problem, { nonzeros });
    expect(outcome).toMatchObject({ status: "optimal", length, lowerBound: length });
    expect(outcome.roughSolves).toBeGreaterThan(5);
  }
});

test.each([0, 0.3])("rough rounds agree with dynamic programming when %d of the duals are wrong", async (rate) => {
  const random = seededRandom(1);
  const spoil = (duals) => duals.map((dual) => (random() < rate ? dual * 3 * (random() - 0.3) : dual));
  let rough = 0;
  for (let seed = 0; seed < 60; seed++) {
    const problem = randomProblem(seed % 2 ? "triangles" : PROBLEM_KINDS[(seed / 2) % PROBLEM_KINDS.length], 14, seed);
    const outcome = await searchRoughly(problem, { spoil });
    expect(outcome.length ?? Infinity).toBe(optimumByDynamicProgram(problem));
    rough += outcome.roughSolves > 0;
  }
  expect(rough).toBeGreaterThan(5);
});

test("whoever sees the points, or chooses the families, gets exact rounds", async () => {
  const plugins = [{ name: "idle", separate: () => ({ cuts: [], search: "heuristic" }) }];
  const problem = generated("uniform", 60);
  expect((await searchRoughly(problem)).roughSolves).toBeGreaterThan(0);
  for (const settings of [{ trace: true, onEvent() {} }, { keepRootPoint: true }, { plugins }, { cuts: ["tighten"] }]) {
    const outcome = await searchRoughly(problem, {}, settings);
    expect(outcome).toMatchObject({ status: "optimal", roughSolves: 0 });
  }
});
