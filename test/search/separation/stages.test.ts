import { expect, test, vi } from "vitest";
import { solve, verify } from "../../../src/index.js";
import { generateInstance } from "../../../src/instance/generate.js";
import { patientStage, rootStage } from "../../../src/search/separation/stages.js";
import { CUT_FAMILIES } from "../../../src/separators/families.js";

vi.mock("../../../src/search/separation/stages.js", { spy: true });

test("a root cuts no further if it is small, or its branching closes much of the gap", () => {
  expect(patientStage(7, 50, [1, 1], 100)).toBeUndefined();
  expect(patientStage(7, 500, [30, 40], 100)).toBeUndefined();
});

test("the weaker the branching, the more patient the root, but never without end", () => {
  const perRound = ({ minProgress, window }) => minProgress / window;
  const [fair, weak, useless] = [10, 2, 0].map((gain) => perRound(patientStage(7, 500, [gain, gain], 100)));
  expect(fair).toBeLessThan(perRound(rootStage(7, 7, 5000)));
  expect(weak).toBeLessThan(fair);
  expect(useless).toBeLessThan(weak);
  expect(useless).toBeGreaterThan(0);
});

test("without a tour there is no gap to judge a branching by", () => {
  expect(patientStage(7, 500, [1, 1], Infinity)).toBeUndefined();
});

test("a root that cuts on after its branching trials still ends with a proof", async () => {
  const instance = generateInstance("three-paths", 45);
  const stage = patientStage(7, 500, [5, 5], 100);
  patientStage.mockClear().mockReturnValueOnce(stage);
  const cuts = CUT_FAMILIES.filter((family) => family !== "multi-handle");
  const { length, proof } = await solve(instance, { threads: 1, proof: true, cuts });
  expect(patientStage).toHaveReturnedWith(stage);
  expect(verify(instance, proof)).toMatchObject({ valid: true, status: "optimal", length });
});
