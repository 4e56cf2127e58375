import { describe, expect, it } from "vitest";
import { seededRandom } from "../../../src/common/random.js";
import { createCostOracle } from "../../../src/problem/cost-oracle.js";
import { CandidateGraph } from "../../../src/tour/candidate-graph.js";
import { AlternatingCycles } from "../../../src/tour/genetic/alternating-cycles.js";
import { Crossover } from "../../../src/tour/genetic/crossover.js";
import { greedyTour } from "../../../src/tour/greedy.js";
import { LinkedTour } from "../../../src/tour/linked-tour.js";
import { kickRepeatedly } from "../../../src/tour/local-search/kicks.js";
import { LinKernighan } from "../../../src/tour/local-search/lin-kernighan.js";
import { penalisedCostsOf } from "../../../src/tour/penalised-costs.js";
import { finish } from "../../../src/tour/work.js";
import { PROBLEM_KINDS, randomProblem } from "../../support/problems.js";

function* cases(kind) {
  for (let size = 4; size < 60; size += size < 10 ? 1 : 8) {
    const problem = randomProblem(kind, size, size, size % 3);
    const oracle = createCostOracle(problem);
    const penalised = penalisedCostsOf(oracle);
    const graph = finish(CandidateGraph.create(oracle, penalised));
    // Every other case has potentials, which no gain may show.
    if (size % 4 < 2) graph.refine(finish(graph.findPotentials(() => 0)));
    const random = seededRandom(size);
    const expectTour = (order, length) => {
      expect(new Set(order).size).toBe(size);
      expect(penalised.length(order)).toBe(length);
      for (const [u, v] of problem.fixedEdges) {
        expect([1, size - 1]).toContain(Math.abs(order.indexOf(u) - order.indexOf(v)));
      }
    };
    yield {
      size,
      penalised,
      graph,
      random,
      expectTour,
      start: () => finish(greedyTour(graph, graph.ranking, 0.8, random)),
    };
  }
}

/** The longer of two tours as the parent of a crossover, and all the cycles in which they differ. */
function mate({ size, penalised, graph, random, start }) {
  const orders = [start(), start()].sort((a, b) => penalised.length(b) - penalised.length(a));
  const [parent, donor] = orders.map((order) => LinkedTour.from(penalised, order));
  const cycles = new AlternatingCycles(size);
  const crossover = new Crossover(graph, cycles);
  cycles.trace(parent.links, donor.links, random);
  crossover.setParent(parent);
  return { parent, length: penalised.length(orders[0]), cycles, crossover };
}

/** What the child of cycle k gains, or 0 if it was given up. */
function breed(crossover, k, helpers) {
  if (!crossover.begin(k)) return 0;
  crossover.takeHelpers(helpers);
  return crossover.mergeSubtours(0) ? crossover.gain : 0;
}

describe.each(PROBLEM_KINDS)("on %s costs", (kind) => {
  it("Lin-Kernighan and kicks gain what they claim, and keep fixed edges", () => {
    for (const { penalised, graph, random, expectTour, start } of cases(kind)) {
      const first = start();
      const search = new LinKernighan(graph, 10);
      finish(search.descend(first, random));
      const descended = search.gain;
      expectTour(search.tour.toOrder(), penalised.length(first) - descended);
      finish(kickRepeatedly(search, 10, random));
      expectTour(search.tour.toOrder(), penalised.length(first) - search.gain);
      expectTour(search.linked.toOrder(), penalised.length(first) - search.gain);
      expect(search.gain).toBeGreaterThanOrEqual(descended);
    }
  });

  it("children are tours, shorter than the parent by what the crossover claims", () => {
    let children = 0;
    for (const { expectTour, ...each } of cases(kind)) {
      const { length, cycles, crossover } = mate(each);
      for (let k = 0; k < 2 * cycles.count; k++) {
        const gain = breed(crossover, k >> 1, 3 * (k & 1));
        if (gain <= 0) continue;
        children++;
        expectTour(crossover.child.toOrder(), length - gain);
      }
    }
    expect(children).toBeGreaterThan(5);
  });

  it("a parent that adopts one child after another stays a tour, of the length claimed", () => {
    let later = 0;
    for (const { expectTour, ...each } of cases(kind)) {
      const { parent, length, cycles, crossover } = mate(each);
      let gained = 0;
      for (let k = 0; k < cycles.count; k++) {
        const gain = breed(crossover, k, 2 * (k & 1));
        if (gain <= 0) continue;
        crossover.adopt();
        later += Number(gained > 0);
        gained += gain;
        expectTour(parent.toOrder(), length - gained);
      }
    }
    expect(later).toBeGreaterThan(0);
  });
});
