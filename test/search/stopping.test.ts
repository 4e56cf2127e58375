/** How much work follows a stop. It is counted, not timed. */
import { expect, onTestFinished, test, vi } from "vitest";
import { RunControl } from "../../src/common/run-control.js";
import { solve } from "../../src/index.js";
import { instanceFrom } from "../../src/instance/from-data.js";
import { generateInstance } from "../../src/instance/generate.js";
import { createCostOracle } from "../../src/problem/cost-oracle.js";
import { reduce } from "../../src/reduction/reduce.js";
import { RoundCuts } from "../../src/search/separation/round-cuts.js";
import { phaseStopwatch } from "../../src/search/statistics.js";
import { TourScheduler } from "../../src/search/tour-scheduler.js";
import { Incumbent } from "../../src/search/tree/incumbent.js";
import { bundledPath, loadInstance } from "../support/instances.js";

/** Looks for a first tour, as a search does at its start and its end, after the deadline and on a machine where a step takes 0.1 s. */
async function overtime(instance) {
  onTestFinished(() => vi.restoreAllMocks());
  const oracle = createCostOracle(reduce(instance).problem);
  const incumbent = new Incumbent(oracle);
  const tours = new TourScheduler(oracle, 0, incumbent, new RunControl({ deadline: 0 }), phaseStopwatch());
  const { calls } = vi.spyOn(tours, "step").mock;
  vi.spyOn(performance, "now").mockImplementation(() => 100 * calls.length);
  await tours.findFirst();
  await tours.findAny();
  return { seconds: calls.length / 10, found: incumbent.tour !== null };
}

test("on a sparse graph without a tour, the search for one ends within a second of the limit", async () => {
  // The generalised Petersen graph G(n, 2) has no tour when n is 5 modulo 6.
  const n = 701;
  const spoke = (_, i) => [
    [i, (i + 1) % n, 1],
    [i, n + i, 1],
    [n + i, n + ((i + 2) % n), 1],
  ];
  const { seconds, found } = await overtime(instanceFrom({ edges: Array.from({ length: n }, spoke).flat() }));
  expect(found).toBe(false);
  expect(seconds).toBeLessThan(1);
});

test("a complete graph gets its first tour however late it is", async () => {
  expect((await overtime(generateInstance("uniform", 20_000, 1))).found).toBe(true);
});

test("the search for the neighbours of many points is cut short, and a tour is still returned", async () => {
  const { seconds, found } = await overtime(generateInstance("uniform", 60_000, 1));
  expect(found).toBe(true);
  expect(seconds).toBeLessThan(0.5);
});

test("cuts that are found after a stop are neither weighed nor chosen", async () => {
  onTestFinished(() => vi.restoreAllMocks());
  const spies = ["add", "choose"].map((method) => vi.spyOn(RoundCuts.prototype, method));
  const stop = new AbortController();
  const separate = () => {
    stop.abort();
    vi.clearAllMocks();
    return { cuts: [{ kind: "subtour", set: [0, 1, 2] }] };
  };
  const options = { signal: stop.signal, threads: 1, separators: [{ name: "late", separate }] };
  expect((await solve(loadInstance(bundledPath("comb-gap12.tsp")), options)).status).toBe("interrupted");
  for (const spy of spies) expect(spy).not.toHaveBeenCalled();
});
