import { expect, test } from "vitest";
import { seededRandom } from "../../src/common/random.js";
import { createCostOracle } from "../../src/problem/cost-oracle.js";
import { CandidateGraph } from "../../src/tour/candidate-graph.js";
import { Breeder, memberOf } from "../../src/tour/genetic/breeder.js";
import { Champion } from "../../src/tour/genetic/champion.js";
import { EdgeFrequencies } from "../../src/tour/genetic/edge-frequencies.js";
import { Migration } from "../../src/tour/genetic/migration.js";
import { greedyTour } from "../../src/tour/greedy.js";
import { measureTour } from "../../src/tour/measure.js";
import { penalisedCostsOf } from "../../src/tour/penalised-costs.js";
import { finish } from "../../src/tour/work.js";
import { pointProblem } from "../support/tours.js";

const oracle = createCostOracle(pointProblem(200, 1));
const penalised = penalisedCostsOf(oracle);
const graph = finish(CandidateGraph.create(oracle, penalised));
const greedy = (seed) => finish(greedyTour(graph, graph.ranking, 0.5, seededRandom(seed)));

test("the champion ends shorter than either of two tours, and leaves the other as it was", () => {
  for (const [first, second] of [
    [greedy(1), greedy(2)],
    [greedy(2), greedy(1)],
  ]) {
    const champion = new Champion(graph, first, seededRandom(1), () => {});
    const other = memberOf(penalised, second);
    champion.merge(other);
    expect(measureTour(oracle, champion.order)).toBe(champion.length);
    expect(champion.length).toBeLessThan(Math.min(penalised.length(first), other.length));
    expect(other).toEqual(memberOf(penalised, second));
  }
});

test("a tour that first takes the champion's parts gives the champion more", () => {
  const totalAfter = (meet) => {
    let total = 0;
    for (let seed = 1; seed <= 20; seed++) {
      const champion = new Champion(graph, greedy(seed), seededRandom(1), () => {});
      champion[meet](greedy(100 + seed));
      expect(measureTour(oracle, champion.order)).toBe(champion.length);
      total += champion.length;
    }
    return total;
  };
  expect(totalAfter("mergeBothWays")).toBeLessThan(totalAfter("mergeOrder"));
});

test("the entropy that is kept up through crossings is that of the tours counted afresh", () => {
  const members = [1, 2, 3, 4, 5].map((seed) => memberOf(penalised, greedy(seed)));
  const counted = () => {
    const frequencies = new EdgeFrequencies(oracle.size, members.length);
    for (const { tour } of members) frequencies.countTour(tour.links);
    return frequencies;
  };
  const frequencies = counted();
  const first = frequencies.entropy;
  const breeder = new Breeder(graph, seededRandom(1));
  for (let at = 0; at < 10; at++) {
    breeder.cross(members[at % 5], members[(at + 1) % 5].tour.links, { helpers: true, frequencies, temperature: 1 });
  }
  expect(frequencies.entropy).toBeLessThan(0.9 * first);
  expect(frequencies.entropy).toBeCloseTo(counted().entropy, 6);
});

test("migrants are donors only at about the temperature that they come from", () => {
  const migration = new Migration(() => {});
  migration.receive({ temperature: 0.1, tours: [Int32Array.of(1)] });
  expect([1, 0.2, 0.05, 0.01].map((temperature) => migration.donorsFor(temperature).length)).toEqual([0, 1, 1, 0]);
});
