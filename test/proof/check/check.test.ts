import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { seededRandom } from "../../../src/common/random.js";
import { nodePlatform } from "../../../src/node/platform.js";
import { createCostOracle } from "../../../src/problem/cost-oracle.js";
import { checkCertificate } from "../../../src/proof/check/check.js";
import { Rejection } from "../../../src/proof/check/rejection.js";
import { search } from "../../../src/search/branch-and-cut.js";
import { matrixProblem, randomProblem } from "../../support/problems.js";
import { range } from "../support.js";

const step = (degree, rest = {}) => ({
  shift: 0,
  ray: false,
  degree: new Float64Array(degree),
  cuts: new Int32Array(0),
  cutDuals: new Float64Array(0),
  branchDuals: new Float64Array(0),
  ...rest,
});
const onEdge = (u, v, children) => ({ on: { kind: "edge", edge: [u, v] }, children });
const check = (problem, lowerBound, nodes, rest = {}) =>
  checkCertificate(createCostOracle(problem), { tour: null, lowerBound, along: null, cuts: [], nodes, ...rest });

/** Two triangles of free edges, with the edges between them at 10. The optimum is 20. */
const islandCost = (u, v) => (u < 3 === v < 3 ? 0 : 10);
const islands = matrixProblem(6, islandCost);
const zeros = [0, 0, 0, 0, 0, 0];
const bridge = { cuts: [{ kind: "subtour", set: [0, 3] }] };
const bridgeStep = (dual, rest = {}) =>
  step(zeros, { cuts: new Int32Array([0]), cutDuals: new Float64Array([dual]), ...rest });

describe("the rules", () => {
  test("a bound is rounded up, from the last bit", () => {
    const half = 19 * 2 ** 39;
    expect(check(islands, 20, [{ steps: [bridgeStep(half + 1, { shift: 40 })] }], bridge)).toBe(null);
    expect(() => check(islands, 20, [{ steps: [bridgeStep(half, { shift: 40 })] }], bridge)).toThrow(
      "node 0: the leaf is not closed: its steps prove a bound of 19, and the claim of 20 needs more than 19",
    );
  });

  test("every edge with a negative reduced cost counts", () => {
    expect(() => check(islands, 21, [{ steps: [bridgeStep(11)] }], bridge)).toThrow("a bound of 13,");
  });

  test("an edge is fixed only when L + |r| exceeds T − 1", () => {
    const ray = bridgeStep(1, { ray: true });
    const nodes = [{ steps: [step(zeros), ray] }];
    expect(check(islands, 10, nodes, bridge)).toBe(null);
    expect(() => check(islands, 11, nodes, bridge)).toThrow("not closed");
  });

  test("a ray needs a bound above 0, and only a ray proves infeasibility", () => {
    const apart = matrixProblem(6, (u, v) => (islandCost(u, v) ? Infinity : 1));
    expect(check(apart, Infinity, [{ steps: [bridgeStep(1, { ray: true })] }], bridge)).toBe(null);
    expect(() => check(apart, Infinity, [{ steps: [step(zeros, { ray: true })] }])).toThrow("no ray shows");
    expect(() => check(apart, Infinity, [{ steps: [bridgeStep(1e9)] }], bridge)).toThrow("no ray shows");
    expect(() => check(islands, Infinity, [{ steps: [bridgeStep(1, { ray: true })] }], bridge)).toThrow("no ray shows");
  });

  test("a fixed edge counts once, however often it is fixed", () => {
    const problem = matrixProblem(6, islandCost, [
      [0, 3],
      [3, 0],
    ]);
    const nodes = [{ steps: [], branch: onEdge(0, 3, [1, 2]) }, { steps: [] }, { steps: [step(zeros)] }];
    expect(check(problem, 10, nodes)).toBe(null);
    expect(() => check(problem, 11, nodes)).toThrow("node 2: the leaf is not closed");
  });

  test("what one child fixes does not reach the other", () => {
    const nodes = [{ steps: [], branch: onEdge(0, 3, [1, 2]) }, { steps: [step(zeros)] }, { steps: [step(zeros)] }];
    expect(() => check(islands, 10, nodes)).toThrow("node 1: the leaf is not closed");
  });

  test("a set branching gives x(δ(S)) ≤ 2 to child 0 and x(δ(S)) ≥ 4 to child 1", () => {
    const byBranching = step(zeros, { branchDuals: new Float64Array([10]) });
    const tree = (...leaves) => [
      { steps: [], branch: { on: { kind: "set", set: [0, 3] }, children: [1, 2] } },
      ...leaves.map((leaf) => ({ steps: [leaf] })),
    ];
    expect(check(islands, 20, tree(bridgeStep(10), byBranching), bridge)).toBe(null);
    expect(() => check(islands, 20, tree(byBranching, byBranching), bridge)).toThrow(
      "node 1: the leaf is not closed: its steps prove a bound of -20,",
    );
  });

  test("a tree may be deeper than the call stack", () => {
    const depth = 30_000;
    const nodes = range(depth).flatMap((level) => [
      { steps: [], branch: onEdge(0, 1, [2 * level + 2, 2 * level + 1]) },
      { steps: level === 0 ? [bridgeStep(10)] : [] },
    ]);
    expect(check(islands, 20, [...nodes, { steps: [bridgeStep(10)] }], bridge)).toBe(null);
    expect(() => check(islands, 20, [...nodes, { steps: [] }], bridge)).toThrow(`node ${2 * depth}: the leaf`);
  });

  test("a step that would leave too many edges to list fixes none, and the next still counts", () => {
    const size = 1100;
    const coordinates = Float64Array.from(range(size).flatMap((v) => [2 * v, 0]));
    const costs = { kind: "points", metric: "EUC_2D", dimensions: 2, coordinates, scale: 1 };
    const line = { size, costs, fixedEdges: [], forbiddenEdges: [] };
    const nodes = [{ steps: [0, 1].map((pi) => step(range(size).fill(pi))) }];
    expect(check(line, 2 * size, nodes)).toBe(null);
    expect(() => check(line, 2 * size + 1, nodes)).toThrow("not closed");
  });
});

describe("malformed certificates", () => {
  const good = { steps: [bridgeStep(10)] };
  const withStep = (change) => [{ steps: [bridgeStep(10, change)] }];
  const branching = (on, children = [1, 2]) => [{ steps: [], branch: { on, children } }, good, good];
  const edge = { kind: "edge", edge: [0, 1] };
  const firstPi = (value) => ({ degree: new Float64Array([value, 0, 0, 0, 0, 0]) });

  test.each([
    ["a negative dual", withStep({ cutDuals: new Float64Array([-10]) }), "node 0: step 0: a multiplier is negative"],
    ["a fractional dual", withStep({ cutDuals: new Float64Array([9.75]) }), "not an integer"],
    ["an infinite dual", withStep({ cutDuals: new Float64Array([Infinity]) }), "not an integer"],
    ["a dual too large to add exactly", withStep({ cutDuals: new Float64Array([2 ** 52]) }), "too large"],
    ["a missing dual", withStep({ cutDuals: new Float64Array(0) }), "one multiplier for each"],
    ["a π that is not a number", withStep(firstPi(Number.NaN)), "integer π"],
    ["a π too large to add exactly", withStep(firstPi(-(2 ** 52))), "too large"],
    ["too few π", withStep({ degree: new Float64Array(5) }), "integer π"],
    ["a cut past the end", withStep({ cuts: new Int32Array([1]) }), "does not exist"],
    ["a cut before the start", withStep({ cuts: new Int32Array([-1]) }), "does not exist"],
    ["a negative shift", withStep({ shift: -1 }), "shift"],
    ["a fractional shift", withStep({ shift: 0.5 }), "shift"],
    ["a huge shift", withStep({ shift: 1100 }), "shift"],
    ["a shift that makes costs inexact", withStep({ shift: 50 }), "shift is too large"],
    ["a dual for a branching that was not made", withStep({ branchDuals: new Float64Array([1]) }), "not above it"],
    ["no root", [], "no root"],
    ["a missing child", branching(edge).slice(0, 2), "children is missing"],
    ["a fractional child", branching(edge, [1, 1.5]), "children is missing"],
    ["one child", branching(edge, [1]), "two children"],
    ["a shared child", branching(edge, [1, 1]), "elsewhere in the tree"],
    ["a cycle", branching(edge, [0, 1]), "elsewhere in the tree"],
    ["an orphan", [good, good], "node 1: no earlier node"],
    ["a branching on a loop", branching({ kind: "edge", edge: [1, 1] }), "neither an edge nor a set"],
    ["a branching outside the graph", branching({ kind: "edge", edge: [0, 7] }), "neither an edge nor a set"],
    ["a branching on a set with a repeat", branching({ kind: "set", set: [0, 1, 0, 1] }), "the runs of a set"],
  ])("%s is rejected, though the claim is true", (_, nodes, reason) => {
    expect(() => check(islands, 20, nodes, bridge)).toThrow(reason);
  });

  test.each([Number.NaN, 19.5, 2 ** 53])("the claim %d is rejected", (claim) => {
    expect(() => check(islands, claim, [good], bridge)).toThrow("not an integer");
  });

  test.each([
    [islands, [0, 1, 2, 3, 4], "every vertex once"],
    [islands, [0, 1, 2, 3, 4, 4], "every vertex once"],
    [islands, [0, 1, 2, 3, 4, 6], "every vertex once"],
    [{ ...islands, forbiddenEdges: [[0, 5]] }, range(6), "the edge {5, 0} is forbidden"],
    [{ ...islands, fixedEdges: [[0, 3]] }, range(6), "leaves out the fixed edge {0, 3}"],
  ])("a wrong tour is rejected (%#)", (problem, tour, reason) => {
    expect(() => check(problem, 20, [good], { ...bridge, tour: new Int32Array(tour) })).toThrow(reason);
  });
});

test("no damage to a real proof makes it prove more than the optimum", async () => {
  const random = seededRandom(5);
  const below = (count) => Math.floor(random() * count);
  const pick = (items) => items[below(items.length)];
  const nudge = (values, unit) => {
    if (values.length > 0) values[below(values.length)] += (below(9) - 4) * Math.ceil(unit / 2);
  };
  const damages = [
    ({ steps }) => steps.map((each) => nudge(each.degree, 2 ** each.shift)),
    ({ steps }) => steps.map((each) => nudge(each.cutDuals, 2 ** each.shift)),
    ({ steps }) => steps.map((each) => nudge(each.branchDuals, 2 ** each.shift)),
    ({ steps }) => steps.map((each) => Object.assign(each, { shift: each.shift - 1 })),
    ({ steps }) => steps.map((each) => Object.assign(each, { ray: !each.ray })),
    ({ steps }, nodes) => steps.push(...pick(nodes).steps),
    ({ branch }) => branch?.children.reverse(),
  ];
  for (let seed = 0; seed < 4; seed++) {
    const problem = randomProblem("triangles", 18, seed, seed % 2);
    const graph = createCostOracle(problem);
    const settings = { keepProof: true, tourHeuristic: false, cuts: seed % 3 ? ["subtour"] : undefined };
    const { certificate, length } = await search(problem, nodePlatform, settings);
    for (let trial = 0; trial < 40; trial++) {
      const nodes = structuredClone([...certificate.nodes]);
      for (let count = below(4); count > 0; count--) pick(damages)(pick(nodes), nodes);
      expect(() => checkCertificate(graph, { ...certificate, nodes, tour: null, lowerBound: length + 1 })).toThrow(
        Rejection,
      );
    }
  }
});

test("the checker imports nothing but types from outside its folder", () => {
  const folder = new URL("../../../src/proof/check/", import.meta.url);
  const sources = readdirSync(folder).map((file) => readFileSync(new URL(file, folder), "utf8"));
  const imported = sources.flatMap((source) => [...source.matchAll(/^import (?!type )[^;]*from "(.*)";/gm)]);
  expect(imported.length).toBeGreaterThan(0);
  expect(imported.map(([, path]) => path).filter((path) => !path.startsWith("./"))).toEqual([]);
});
