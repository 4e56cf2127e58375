import { expect, test } from "vitest";
import { hilbertOrder } from "../../src/geometry/hilbert-curve.js";
import { createCostOracle } from "../../src/problem/cost-oracle.js";
import { measureTour } from "../../src/tour/measure.js";
import { createTourSearch } from "../../src/tour/tour-search.js";
import { pointProblem } from "../support/tours.js";

test("the curve goes through a grid by steps of one", () => {
  const coordinates = Float64Array.from({ length: 2 * 256 }, (_, at) => (at & 1 ? at >> 5 : (at >> 1) & 15));
  const order = hilbertOrder({ metric: "EUC_2D", dimensions: 2, coordinates });
  const steps = order.slice(1).map((v, at) => Math.abs(v - order[at]));
  expect(new Set(order).size).toBe(256);
  expect(new Set(steps)).toEqual(new Set([1, 16]));
});

test("a renumbered search takes and gives tours in the problem's own numbers", () => {
  const fixedEdges = [
    [3, 6000],
    [10, 20],
  ];
  const oracle = createCostOracle({ ...pointProblem(6000, 1, { hubs: 1, side: 1e5 }), fixedEdges });
  const first = createTourSearch(oracle, 1);
  first.improvise();
  const improvised = first.best.length;
  while (!first.hasDescended) first.step();
  expect(measureTour(oracle, first.best.order)).toBe(first.best.length);
  expect(improvised / first.best.length).toBeLessThan(1.5);

  for (let step = 0; step < 150; step++) first.step();
  const second = createTourSearch(oracle, 2);
  second.offer(first.best.order);
  for (let step = 0; step < 150; step++) second.step();
  expect(second.best.length).toBeLessThan(first.best.length);
});
