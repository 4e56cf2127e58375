import { expect, test } from "vitest";
import { createBuiltinEngine } from "../../../src/lp/simplex/engine.js";
import { createCostOracle } from "../../../src/problem/cost-oracle.js";
import { Relaxation } from "../../../src/relaxation/relaxation.js";
import { StrongBranching } from "../../../src/search/branching/strong-branching.js";
import { edgeStatesOf } from "../../../src/search/tree/subproblem.js";
import { matrixProblem } from "../../support/problems.js";

/**
 * Pairs of triangles, joined by three free edges, far from the other pairs. Without cuts the LP puts 1/2 on the triangles,
 * and branching on one of their edges gains in both children, by an amount that grows with the pair's cost.
 */
async function rootOf(triangleCosts) {
  const cost = (u, v) => {
    const pair = Math.floor(u / 6);
    if (pair !== Math.floor(v / 6)) return 10_000;
    if (Math.floor(u / 3) === Math.floor(v / 3)) return triangleCosts[pair];
    return Math.abs(u - v) === 3 ? 0 : 5000;
  };
  const oracle = createCostOracle(matrixProblem(6 * triangleCosts.length, cost));
  const relaxation = new Relaxation(oracle, await createBuiltinEngine());
  await relaxation.prepare();
  await relaxation.start();
  await relaxation.run({ next: async () => [] });
  const start = { lp: relaxation.lp.snapshot(), edgeStates: edgeStatesOf(relaxation.table) };
  return { relaxation, start, round: relaxation.round };
}

const pairOf = ({ on }) => Math.floor((on.edge ?? on.set)[0] / 6);

test("it chooses where both children gain most, and estimates their values", async () => {
  const { relaxation, start, round } = await rootOf([10, 100, 30]);
  expect(round.objective).toBeCloseTo(3 * 140);
  const split = await new StrongBranching(relaxation, true).choose(round, start, []);
  expect(pairOf(split)).toBe(1);
  for (const estimate of split.estimates) expect(estimate).toBeCloseTo(round.objective + 100);
});

test("the trials leave the LP as it was", async () => {
  const { relaxation, start, round } = await rootOf([10, 100, 30]);
  const { lp, table } = relaxation;
  const before = { rows: lp.rowCount, states: [...table.state], pivots: lp.engine.iterations };
  await new StrongBranching(relaxation, true).choose(round, start, []);
  const pivots = lp.engine.iterations;
  expect(pivots).toBeGreaterThan(before.pivots);
  expect(relaxation.solve(100, Infinity)).toBe("optimal");
  expect(lp.objective()).toBeCloseTo(round.objective);
  expect([lp.rowCount, table.state, lp.engine.iterations]).toEqual([before.rows, before.states, pivots]);
});

test("without sets it branches on an edge", async () => {
  const { relaxation, start, round } = await rootOf([10, 100]);
  expect((await new StrongBranching(relaxation, false).choose(round, start, [])).on.kind).toBe("edge");
});

test("an idle worker gets the smaller part of the trials, and its findings count", async () => {
  const { relaxation, start, round } = await rootOf(Array(30).fill(10));
  const given = [];
  const submit = (_, { branchings }) => {
    given.push(branchings);
    return given.length === 1 ? { output: async () => branchings.map(() => [500, 500]) } : undefined;
  };
  const split = await new StrongBranching(relaxation, true).choose(round, start, [], { submit });
  expect(given[0]).toContainEqual(split.on);
});

test("a point with nothing to branch on is an error, never a closed subproblem", async () => {
  const { relaxation, start, round } = await rootOf([10]);
  relaxation.table.state.fill(2);
  await expect(new StrongBranching(relaxation, false).choose(round, start, [])).rejects.toThrow(/neither close nor/);
});
