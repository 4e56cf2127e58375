/** What tour a caller has before an LP is solved. Work is counted, not timed. */
import { expect, onTestFinished, test, vi } from "vitest";
import { nodePlatform } from "../../src/node/platform.js";
import { createCostOracle } from "../../src/problem/cost-oracle.js";
import { Relaxation } from "../../src/relaxation/relaxation.js";
import { search } from "../../src/search/branch-and-cut.js";
import { TourScheduler } from "../../src/search/tour-scheduler.js";
import { pointProblem } from "../support/tours.js";

/** The caller's tour when the first LP is solved, where the search is stopped. With a limit, a step of the tour search takes 1 ms. */
async function beforeFirstLp(problem, limitMs = Infinity, settings = {}) {
  onTestFinished(() => vi.restoreAllMocks());
  const steps = vi.spyOn(TourScheduler.prototype, "step").mock.calls;
  vi.spyOn(performance, "now").mockImplementation(() => steps.length);
  const stop = new AbortController();
  let latest = {};
  let seen = null;
  vi.spyOn(Relaxation.prototype, "solve").mockImplementation(() => {
    seen ??= { ...latest, steps: steps.length };
    stop.abort();
    return "limit";
  });
  const onEvent = (event) => {
    if (event.type === "tour") latest = event;
  };
  const outcome = await search(problem, nodePlatform, { deadline: limitMs, signal: stop.signal, onEvent, ...settings });
  vi.restoreAllMocks();
  return { ...seen, lowerBound: outcome.lowerBound };
}

/** The 2-exchanges that shorten the tour by joining a vertex to one of its five nearest. */
function improvingExchanges(oracle, tour) {
  const { size, cost } = oracle;
  const { start, vertex } = oracle.nearest(5);
  const position = new Map(Array.from(tour, (v, at) => [v, at]));
  const beside = (v, step) => tour[(position.get(v) + step + size) % size];
  return [...tour].flatMap((u) =>
    [...vertex.subarray(start[u], start[u + 1])].filter((v) =>
      [1, -1].some((step) => {
        const [p, q] = [beside(u, step), beside(v, step)];
        return cost(u, v) < cost(u, p) && cost(u, v) + cost(p, q) < cost(u, p) + cost(v, q);
      }),
    ),
  );
}

test.each([30, 60, 299, 1500])("%i cities have a locally optimal tour before an LP is solved", async (size) => {
  const problem = pointProblem(size, 1, { side: 1e5 });
  const { tour, steps } = await beforeFirstLp(problem);
  expect(improvingExchanges(createCostOracle(problem), tour)).toEqual([]);
  expect(steps).toBeLessThanOrEqual(3 + size / 100);
});

test("a tight limit goes mostly to the tour, and leaves a bound", async () => {
  const problem = pointProblem(1000, 2, { side: 1e5 });
  const usual = await beforeFirstLp(problem);
  const tight = await beforeFirstLp(problem, 300);
  expect(tight.steps).toBeGreaterThan(0.5 * 300);
  expect(tight.steps).toBeLessThan(0.8 * 300);
  expect(tight.length).toBeLessThan(0.995 * usual.length);
  expect(tight.lowerBound).toBeGreaterThan(0.8 * tight.length);
});

test("a limit far too short for a genetic run goes wholly to the tour, and leaves a bound", async () => {
  const { steps, lowerBound } = await beforeFirstLp(pointProblem(1000, 2, { side: 1e5 }), 40);
  expect(steps).toBeUndefined();
  expect(lowerBound).toBeGreaterThan(2e6);
});

test("a generous limit changes nothing, nor does a tight one for a caller who waits for a gap", async () => {
  const problem = pointProblem(1000, 2, { side: 1e5 });
  const usual = await beforeFirstLp(problem);
  expect(await beforeFirstLp(problem, 60_000)).toEqual(usual);
  expect(await beforeFirstLp(problem, 150, { closeEnough: () => false })).toEqual(usual);
});

test("with no time at all there is still a tour and a bound", async () => {
  const { status, length, lowerBound } = await search(pointProblem(299, 1), nodePlatform, { deadline: 0 });
  expect(status).toBe("time-limit");
  expect(lowerBound).toBeGreaterThan(0.7 * length);
});
