import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import Graph from "graphology";
import { describe, expect, test } from "vitest";
import { InputError, solve, verify } from "../../src/index.js";
import { fixturePath, loadInstance } from "../support/instances.js";
import { closeProof, openProof } from "./support.js";

const fixture = (name) => readFileSync(fixturePath(`proofs/${name}`));
const instance = loadInstance(fixturePath("proofs/triangles.tsp"));
const proof = fixture("triangles.proof");
const OPTIMUM = 267;

describe("files of version 1, which every release must read", () => {
  test.each([
    ["proofs/triangles.tsp", "triangles.proof", { status: "optimal", length: OPTIMUM }],
    ["proofs/triangles.tsp", "triangles-stopped.proof", { status: "bounded" }],
    ["inputs/asymmetric.atsp", "asymmetric-path.proof", { status: "optimal", route: { path: true, start: 1, end: 4 } }],
    ["inputs/places.csv", "places.proof", { status: "optimal" }],
    ["inputs/petersen.hcp", "petersen.proof", { status: "infeasible" }],
    ["inputs/n2.tsp", "two-cities.proof", { status: "optimal" }],
  ])("%s with %s", (file, name, verdict) => {
    expect(verify(loadInstance(fixturePath(file)), fixture(name))).toMatchObject({ valid: true, ...verdict });
  });

  test("between them they hold every kind of cut and of branching", () => {
    const { cuts, nodes } = openProof(proof);
    expect(new Set(cuts.map(({ kind }) => kind))).toEqual(new Set(["subtour", "comb", "domino-parity", "local"]));
    for (const kind of ["edge", "set"]) expect(nodes.some(({ branch }) => branch?.[kind])).toBe(true);
  });
});

describe.each([
  ["paths", false],
  ["twins", true],
])("%s, of version 3, which every release must read", (name, merged) => {
  const data = loadInstance(fixturePath(`proofs/${name}.tsp`));
  const text = String(fixture(`${name}.proof`));
  const optimal = { valid: true, status: "optimal", length: 1823 };

  test("verifies, and its checkpoint ends in a proof of version 3 too", async () => {
    expect(verify(data, text)).toMatchObject(optimal);
    const { proof } = await solve(data, { resume: fixture(`${name}.checkpoint`), proof: true, threads: 1 });
    expect(verify(data, proof)).toMatchObject(optimal);
    expect(openProof(proof).header).toMatchObject({ version: 3, merged });
  });

  test.each([
    [`"version":3,"merged":${merged}`, `"version":${merged ? 2 : 1}`, /version \d has no multi-handle cuts/],
    [`"merged":${merged},`, "", /"merged" is neither true nor false/],
    [`"merged":${merged}`, `"merged":${!merged}`, /^line \d+/],
    ['"handles":[', '"handles":[[],', /^cut \d+ \(multi-handle\): a handle splits an even number/],
  ])("is rejected with %s changed to %s", (from, to, reason) => {
    expect(verify(data, text.replace(from, to)).reason).toMatch(reason);
  });
});

describe("an altered proof is rejected", () => {
  const ofKind = (cuts, kind) => cuts.find((cut) => cut.kind === kind);
  const lastStep = (nodes) => nodes.findLast(({ steps }) => steps.length > 0).steps.at(-1);

  test.each([
    ["a degree dual", ({ nodes }) => (lastStep(nodes).degree[0] += 2 ** 40), /^node \d+: the leaf is not closed/],
    ["a cut's dual", ({ nodes }) => (lastStep(nodes).cutDuals[0] += 2 ** 40), /^node \d+: the leaf is not closed/],
    [
      "a negative dual",
      ({ nodes }) => (lastStep(nodes).cutDuals[0] *= -1),
      /^node \d+: step \d+: a multiplier is negative/,
    ],
    ["a shift", ({ nodes }) => lastStep(nodes).shift++, /not closed/],
    [
      "a leaf without its steps",
      ({ nodes }) => nodes.findLast(({ steps }) => steps[0]).steps.splice(0),
      /no step bounds it/,
    ],
    ["a missing leaf", ({ nodes }) => nodes.pop(), /one of its children is missing/],
    [
      "a missing subtree",
      ({ nodes }) => nodes.splice(0, Infinity, { steps: nodes[0].steps }),
      /^node 0: the leaf is not closed/,
    ],
    ["children that change places", ({ nodes }) => nodes[0].branch.children.reverse(), /not closed/],
    [
      "an even number of teeth",
      ({ cuts }) => ofKind(cuts, "comb").teeth.pop(),
      /^cut \d+ \(comb\): it has an even number/,
    ],
    [
      "an even number of dominoes",
      ({ cuts }) => ofKind(cuts, "domino-parity").dominoes.pop(),
      /even number of dominoes/,
    ],
    ["an empty subtour set", ({ cuts }) => ofKind(cuts, "subtour").set.splice(0), /its set is empty/],
    ["a local cut's right side", ({ cuts }) => (ofKind(cuts, "local").rhs += 2), /some tour of its parts/],
    ["a bound above the tour", ({ header }) => header.lowerBound++, /exceeds the tour's length/],
    ["a claim of infeasibility", ({ header }) => (header.lowerBound = "infeasible"), /exceeds the tour's length/],
    ["the tour's length", ({ header }) => header.length--, /^the tour: its length is/],
    ["a city visited twice", ({ tour }) => (tour[0] = tour[1]), /^the tour: it does not visit/],
    ["another route", ({ header }) => (header.route.path = true), /vertices/],
    ["another scale", ({ header }) => (header.scale = 2), /scaled by 2/],
    ["a start that is no city", ({ header }) => (header.route.start = 99), /"route" is malformed/],
    ["a fractional bound", ({ header }) => (header.lowerBound -= 0.5), /"lowerBound" is not an integer/],
    ["a dual as text", ({ nodes }) => (lastStep(nodes).degree[0] = "1"), /^line \d+ \(node \d+\): "degree" holds/],
    ["a dual that a double would round", ({ nodes }) => (lastStep(nodes).degree[0] = 2 ** 53), /"degree" holds/],
    ["an index that 32 bits would wrap", ({ nodes }) => (lastStep(nodes).cuts[0] += 2 ** 32), /out of range/],
    ["a run past the end", ({ cuts }) => (ofKind(cuts, "subtour").set = [0, 2 ** 40]), /runs of a set/],
    ["overlapping runs", ({ cuts }) => (ofKind(cuts, "subtour").set = [0, 2, 1, 2]), /runs of a set/],
    ["half a run", ({ cuts }) => (ofKind(cuts, "subtour").set = [1]), /runs of a set/],
    ["a ragged table", ({ cuts }) => ofKind(cuts, "local").coefficients[1].pop(), /not a triangle/],
    ["an unknown cut", ({ cuts }) => (cuts[0].kind = "clique"), /"kind" is "clique"/],
  ])("%s", (_, alter, reason) => {
    const opened = openProof(proof);
    alter(opened);
    expect(verify(instance, closeProof(opened))).toEqual({ valid: false, reason: expect.stringMatching(reason) });
  });

  test("a stopped search's bound, raised by one", () => {
    const opened = openProof(fixture("triangles-stopped.proof"));
    opened.header.lowerBound++;
    expect(verify(instance, closeProof(opened)).reason).toMatch(/the leaf is not closed/);
  });

  test("a file cut short anywhere, or that goes on", () => {
    for (let end = proof.indexOf("\n"); end < proof.length - 1; end += 997) {
      expect(verify(instance, proof.subarray(0, end)).reason).toMatch(/file ends where|cut short/);
    }
    expect(verify(instance, `${proof}{}\n`).reason).toMatch(/goes on after its last node/);
  });
});

describe("an altered instance is rejected", () => {
  const { size } = instance;
  const { tour } = verify(instance, proof);
  const withCost = (u, v, cost) => {
    const values = instance.costs.values.slice();
    values[u * size + v] = values[v * size + u] = cost;
    return { ...instance, costs: { ...instance.costs, values } };
  };

  test("any one edge, made cheap enough to give a shorter tour", () => {
    for (let u = 0; u < size; u++)
      for (let v = 0; v < u; v++) expect(verify(withCost(u, v, -1000), proof).valid).toBe(false);
  });

  test("an edge of the tour that costs more", () => {
    expect(verify(withCost(tour[0], tour[1], 1000), proof).reason).toMatch(/^the tour: its length is/);
  });

  test("an edge that makes an infeasible instance feasible", () => {
    const petersen = loadInstance(fixturePath("inputs/petersen.hcp"));
    const { from, to } = petersen.costs;
    const edges = [...from].map((u, k) => [u, to[k], 1]);
    const missing = [...from, ...to].find((v) => v > 0 && !edges.some(([a, b]) => a + b === v && a * b === 0));
    expect(verify({ edges }, fixture("petersen.proof")).valid).toBe(true);
    expect(verify({ edges: [...edges, [0, missing, 1]] }, fixture("petersen.proof")).reason).toMatch(/no ray/);
  });

  test("another size", () => {
    expect(verify(instance, fixture("petersen.proof")).reason).toMatch(/with 10 cities and not/);
  });
});

test.each([
  ["a string", String(proof)],
  ["gzip", gzipSync(proof)],
  ["Windows line ends and a byte-order mark", Buffer.from(`\ufeff${String(proof).replaceAll("\n", "\r\n")}`)],
  ["UTF-16", Buffer.from(`\ufeff${proof}`, "utf16le")],
])("a proof is read as %s", (_, content) => {
  expect(verify(instance, content)).toEqual(verify(instance, proof));
});

test.each([
  [fixture("triangles.tsp"), "this is not a combcut proof"],
  [fixture("triangles.checkpoint"), "this is a checkpoint, not a proof"],
  [
    String(proof).replace('"version":1', '"version":4'),
    "the proof is of version 4; this combcut reads versions 1 to 3",
  ],
  ["", "the file is empty"],
  [undefined, "the proof must be the content of a proof file"],
])("what is no proof is bad input (%#)", (content, message) => {
  expect(() => verify(instance, content)).toThrow(InputError);
  expect(() => verify(instance, content)).toThrow(message);
});

test("the verdict on a graph names its nodes", async () => {
  const graph = new Graph({ type: "undirected" });
  for (const [u, v] of ["ab", "bc", "cd", "ac"]) graph.mergeEdge(u, v, { weight: 2 });
  const result = await solve(graph, { start: "b", end: "d", proof: true });
  const route = { path: true, start: "b", end: "d" };
  expect(verify(graph, result.proof)).toMatchObject({ route, tour: ["b", "a", "c", "d"], length: 6 });
});
