import { expect, onTestFinished, test, vi } from "vitest";
import { instanceFrom } from "../../src/instance/from-data.js";
import { generateInstance } from "../../src/instance/generate.js";
import { nodePlatform } from "../../src/node/platform.js";
import { reduce } from "../../src/reduction/reduce.js";
import { search } from "../../src/search/branch-and-cut.js";
import { TourScheduler } from "../../src/search/tour-scheduler.js";

test("the points of subproblems are rounded to better tours", async () => {
  const { problem } = reduce(instanceFrom(generateInstance("uniform", 400)));
  onTestFinished(() => vi.restoreAllMocks());
  // Kicks and genetic runs would find the optimum before the root branches.
  vi.spyOn(TourScheduler.prototype, "run").mockResolvedValue();
  const rounded = vi.spyOn(TourScheduler.prototype, "round").mock.calls;
  const stop = new AbortController();
  const lengths = { before: Infinity, after: Infinity };
  const onEvent = ({ type, source, length }) => {
    if (type === "tour" && source === "heuristic") lengths[rounded.length > 0 ? "after" : "before"] = length;
    if (rounded.length >= 8) stop.abort();
  };
  const outcome = await search(problem, nodePlatform, { cuts: ["subtour", "blossom"], signal: stop.signal, onEvent });
  expect(lengths.after).toBeLessThan(lengths.before);
  expect(lengths.after).toBeLessThan(1.01 * outcome.lowerBound);
});
