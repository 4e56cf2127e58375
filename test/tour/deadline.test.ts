/** The search under a deadline, on a clock that counts its steps. */
import { expect, onTestFinished, test, vi } from "vitest";
import { createCostOracle } from "../../src/problem/cost-oracle.js";
import { Deadline } from "../../src/tour/deadline.js";
import { Population } from "../../src/tour/genetic/population.js";
import { createTourSearch } from "../../src/tour/tour-search.js";
import { pointProblem } from "../support/tours.js";

const oracle = createCostOracle(pointProblem(1200, 1, { side: 1e5 }));

/** Up to the end of the first genetic run. `lengths` has the best tour's after each step. */
function firstRun(limit, { fillsTime = false, clock = (steps) => steps } = {}) {
  onTestFinished(() => vi.restoreAllMocks());
  const founded = vi.spyOn(Population.prototype, "countEdges").mock.contexts;
  const lengths = [];
  const search = createTourSearch(oracle, 1, { deadline: new Deadline(limit, () => clock(lengths.length)), fillsTime });
  let foundedAt = 0;
  for (const before = founded.length; search.geneticRuns === 0; lengths.push(search.best?.length)) {
    search.step();
    if (founded.length === before) foundedAt++;
  }
  return { lengths, foundedAt, members: founded.at(-1).members.length };
}

test("the population is as large as can finish by the deadline", () => {
  const free = firstRun(Infinity);
  const steps = free.lengths.length;
  for (const [share, fillsTime] of [
    [0.3, false],
    [0.6, false],
    [2, true],
  ]) {
    const { lengths, members } = firstRun(share * steps, { fillsTime });
    expect(lengths.length / (share * steps)).toBeGreaterThan(0.7);
    expect(lengths.length / (share * steps)).toBeLessThan(1.05);
    expect(members / free.members / share).toBeGreaterThan(0.6);
    expect(lengths.at(-1)).toBeLessThan(1.003 * free.lengths.at(-1));
  }
});

test("the best tour improves while the population is founded", () => {
  const { lengths, foundedAt } = firstRun(Infinity);
  expect(new Set(lengths.slice(foundedAt / 5, foundedAt)).size).toBeGreaterThan(2);
});

test("without a deadline, the clock makes no difference", () => {
  expect(firstRun(Infinity, { fillsTime: true, clock: (steps) => steps ** 3 })).toEqual(firstRun(Infinity));
});
