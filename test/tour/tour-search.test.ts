import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { seededRandom, shuffle } from "../../src/common/random.js";
import { createCostOracle } from "../../src/problem/cost-oracle.js";
import { measureTour } from "../../src/tour/measure.js";
import { createTourSearch } from "../../src/tour/tour-search.js";
import { heldKarp } from "../support/held-karp.js";
import { describeWithTsplib, loadProblem, optimumOf, tsplibPath } from "../support/instances.js";
import { matrixProblem, optimumByDynamicProgram, PROBLEM_KINDS, randomProblem } from "../support/problems.js";
import { pointProblem } from "../support/tours.js";

/** Steps on until `geneticRuns` have run, checking each new best tour. Returns their lengths. */
function advance(oracle, search, geneticRuns = 1) {
  const lengths = [];
  for (let seen = null; search.geneticRuns < geneticRuns; ) {
    search.step();
    if (search.best === seen) continue;
    expect(search.best.length).toBeLessThan(seen?.length ?? Infinity);
    seen = search.best;
    expect(measureTour(oracle, seen.order)).toBe(seen.length);
    lengths.push(seen.length);
  }
  return lengths;
}

function shortest(problem, geneticRuns = 1, seed = 1) {
  const oracle = createCostOracle(problem);
  return advance(oracle, createTourSearch(oracle, seed), geneticRuns).at(-1) ?? Infinity;
}

/** The guide of an LP whose solution is this tour. */
function guideAlong(order) {
  const edges = { from: order, to: order.map((_, at) => order[(at + 1) % order.length]) };
  const point = { size: order.length, ...edges, value: new Float64Array(order.length).fill(1) };
  return { point, ...edges, reducedCost: new Float64Array(order.length) };
}

const sizes = fc.integer({ min: 3, max: 10 });
const forAll = (...parts) => fc.assert(fc.property(...parts), { seed: 1, numRuns: 40 });

describe("against dynamic programming", () => {
  it.each(PROBLEM_KINDS)("is optimal on %s costs with fixed edges, or finds nothing if there is no tour", (kind) => {
    forAll(sizes, fc.nat(), fc.nat(4), (size, seed, fixed) => {
      const problem = randomProblem(kind, size, seed, fixed);
      expect(shortest(problem, 2, seed)).toBe(optimumByDynamicProgram(problem));
    });
  });

  it("is optimal on asymmetric costs with missing arcs", () => {
    forAll(sizes, fc.nat(), (cities, seed) => {
      const random = seededRandom(seed);
      const values = new Float64Array(cities * cities).map(() =>
        random() < 0.2 ? Infinity : Math.floor(random() * 99),
      );
      const fixedEdges = Array.from({ length: cities }, (_, city) => [city, cities + city]);
      const problem = { size: 2 * cities, costs: { kind: "arcs", values }, fixedEdges, forbiddenEdges: [] };
      expect(shortest(problem, 2, seed)).toBe(heldKarp(cities, (u, v) => values[u * cities + v]).length);
    });
  });

  it("is optimal on points with a hub and a forbidden edge", () => {
    forAll(sizes, fc.nat(), (count, seed) => {
      const problem = { ...pointProblem(count, seed, { hubs: 1 }), forbiddenEdges: [[0, 1]] };
      expect(shortest(problem, 2, seed)).toBe(optimumByDynamicProgram(problem));
    });
  });
});

describe("fixed edges", () => {
  const fixing = (...edges) =>
    matrixProblem(
      5,
      (u, v) => u + v,
      edges.map((edge) => [...edge].map(Number)),
    );

  it("may be a whole tour", () => {
    expect(shortest(fixing("02", "24", "41", "13", "30"))).toBe(20);
  });

  it("may leave no tour, and the geneticRuns still advance", () => {
    expect(shortest(fixing("01", "02", "03"), 3)).toBe(Infinity);
    expect(shortest(fixing("12", "23", "31"), 3)).toBe(Infinity);
  });
});

describe("a search", () => {
  const oracle = createCostOracle(pointProblem(200, 5));
  const solved = () => {
    const search = createTourSearch(oracle, 7);
    return { lengths: advance(oracle, search), best: search.best };
  };

  it("repeats itself for a seed", () => {
    expect(solved()).toEqual(solved());
  });

  it("keeps a copy of an offered tour, and ignores what is no tour", () => {
    const { best } = solved();
    const search = createTourSearch(oracle, 1);
    search.offer(new Int32Array(200));
    expect(search.best).toBeNull();
    const offered = best.order.slice();
    search.offer(offered);
    offered.fill(0);
    expect(search.best).toEqual(best);
    expect(advance(oracle, search)[0]).toBe(best.length);
  });

  it("is not misled by a poor guide in the midst of a genetic run", () => {
    const search = createTourSearch(oracle, 2);
    for (let step = 0; step < 5; step++) search.step();
    search.guide(guideAlong(Int32Array.from({ length: 200 }, (_, v) => v)));
    expect(advance(oracle, search).at(-1)).toBeLessThan(1.005 * solved().best.length);
  });

  it("follows a guide to edges that are no near neighbours", () => {
    // Every edge at the first 15 vertices has a discount, which no tour can exploit but which fills all near lists.
    const ring = shuffle(
      Int32Array.from({ length: 90 }, (_, v) => v),
      seededRandom(3),
    );
    const onRing = (u, v) => [1, 89].includes(Math.abs(ring.indexOf(u) - ring.indexOf(v)));
    const hidden = createCostOracle(
      matrixProblem(90, (u, v) => (onRing(u, v) ? 100 : 101) - (u < 15 ? 50 : 0) - (v < 15 ? 50 : 0)),
    );
    const search = createTourSearch(hidden, 1);
    search.guide(guideAlong(ring));
    expect(advance(hidden, search).at(-1)).toBe(9000 - 1500);
  });

  it("copes with points that coincide", () => {
    expect(shortest(pointProblem(300, 1, { side: 2 }))).toBe(4);
  });
});

describeWithTsplib("TSPLIB", () => {
  it.each(["kroA100", "brg180", "ts225", "linhp318", "ftv170"])("%s is optimal within three geneticRuns", (name) => {
    const search = createTourSearch(createCostOracle(loadProblem(tsplibPath(name))), 1);
    while (search.best?.length !== optimumOf(name) && search.geneticRuns < 3) search.step();
    expect(search.best.length).toBe(optimumOf(name));
  });

  it("finds a Hamiltonian cycle in alb1000", () => {
    const search = createTourSearch(createCostOracle(loadProblem(tsplibPath("hcp/alb1000.hcp"))), 1);
    while (!search.best && search.geneticRuns === 0) search.step();
    expect(search.best?.order).toHaveLength(1000);
  });
});
