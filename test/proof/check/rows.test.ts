import { expect, test } from "vitest";
import { seededRandom, shuffle } from "../../../src/common/random.js";
import { mapSets } from "../../../src/cuts/shape.js";
import { cutDefect } from "../../../src/cuts/validate.js";
import { checkCut } from "../../../src/proof/check/cuts.js";
import { Prices } from "../../../src/proof/check/prices.js";
import { Rejection } from "../../../src/proof/check/rejection.js";
import { rowOf } from "../../../src/proof/check/rows.js";
import { packer } from "../../../src/proof/runs.js";
import { BREACHES, randomHandles, ruleOf, VALID } from "../handles.js";
import { optimumOfMatrix, range } from "../support.js";

const SIZE = 8;
const KINDS = ["subtour", "comb", "multi-handle", "domino-parity", "local"];

function checkedRow(cut, size = SIZE, known = undefined, along = null) {
  const packed = mapSets(cut, packer(along, size));
  checkCut(packed, size, known);
  return rowOf(packed, size);
}

function matrixOf({ starts, between }, size) {
  const segments = range(size).map((v) => starts.findLastIndex((start) => start <= v));
  return segments.map((i) => segments.map((j) => between(i, j)));
}

/** The coefficient of an edge, word for word from the definitions. */
function coefficient(cut, u, v) {
  const leaves = (set) => Number(set.includes(u) !== set.includes(v));
  const joins = ([a, b]) => Number((a.includes(u) && b.includes(v)) || (a.includes(v) && b.includes(u)));
  const sum = (items, term) => items.reduce((total, item) => total + term(item), 0);
  if (cut.kind === "subtour") return leaves(cut.set);
  if (cut.kind === "comb") return leaves(cut.handle) + sum(cut.teeth, leaves);
  if (cut.kind === "multi-handle") {
    const { weights } = ruleOf(cut);
    return sum(cut.handles, leaves) + sum([...weights.keys()], (j) => weights[j] * leaves(cut.teeth[j]));
  }
  const partOf = (vertex) => cut.parts.findIndex((part) => part.includes(vertex)) + 1;
  if (cut.kind === "local") return cut.coefficients[partOf(u)][partOf(v)];
  const inF = (leaves(cut.handle) + sum(cut.dominoes, joins)) % 2;
  return sum(cut.dominoes, (domino) => leaves(domino.flat()) + joins(domino)) + inF;
}

/** Often valid, and often not. */
function randomCut(kind, random) {
  const below = (count) => Math.floor(random() * count);
  const anySet = () => range(SIZE).filter(() => random() < 0.5);
  const pieces = (count) => {
    const pieceOf = range(SIZE).map(() => below(count + 1));
    return range(count).map((piece) => range(SIZE).filter((v) => pieceOf[v] === piece || random() < 0.01));
  };
  if (kind === "subtour") return { kind, set: anySet() };
  if (kind === "comb") return { kind, handle: anySet(), teeth: pieces(1 + below(3)) };
  if (kind === "multi-handle") return randomHandles(SIZE, random);
  if (kind === "domino-parity") return { kind, handle: anySet(), dominoes: range(1 + below(5)).map(() => pieces(2)) };
  const order = 2 + below(4);
  const lower = range(order).map((i) => range(i).map(() => 1 + below(3)));
  const coefficients = range(order).map((i) => range(order).map((j) => lower[i][j] ?? lower[j][i] ?? 0));
  return { kind, parts: pieces(order - 1), coefficients, rhs: order + below(order + 2) };
}

function rowOrNull(cut, size = SIZE, along = null) {
  try {
    return checkedRow(cut, size, undefined, along);
  } catch (error) {
    if (error instanceof Rejection) return null;
    throw error;
  }
}

test.each(KINDS)("an accepted %s cut is as defined, and no tour violates it", (kind) => {
  const random = seededRandom(3);
  for (let accepted = 0; accepted < 100; ) {
    const cut = randomCut(kind, random);
    const row = rowOrNull(cut);
    if (!row) continue;
    accepted++;
    const matrix = matrixOf(row, SIZE);
    expect(matrix).toEqual(range(SIZE).map((u) => range(SIZE).map((v) => coefficient(cut, u, v))));
    expect(optimumOfMatrix(matrix)).toBeGreaterThanOrEqual(row.rhs);
  }
});

const comb = (...teeth) => ({ kind: "comb", handle: [0, 1, 2], teeth });
const dominoes = (...list) => ({ kind: "domino-parity", handle: [0], dominoes: list });
const triangle = (a, b, c) => [
  [0, a, b],
  [a, 0, c],
  [b, c, 0],
];
const local = (change) => ({ kind: "local", parts: [[0], [1]], coefficients: triangle(1, 1, 1), rhs: 3, ...change });

test.each([
  [{ kind: "subtour", set: [] }, "empty or holds every vertex"],
  [{ kind: "subtour", set: range(SIZE) }, "empty or holds every vertex"],
  [comb([0, 3], [1, 4]), "even number of teeth"],
  [comb(), "even number of teeth"],
  [comb([0, 3], [1, 3], [2, 5]), "teeth overlap"],
  [comb([0, 3], [1, 4], []), "one is empty"],
  [comb([0, 3], [1, 4], [2]), "wholly inside or outside"],
  [comb([0, 3], [1, 4], [5, 6]), "wholly inside or outside"],
  [comb(range(SIZE)), "every vertex"],
  [dominoes([[0], [1]], [[2], [3]]), "even number of dominoes"],
  [dominoes([[0, 1], [1]]), "overlap"],
  [dominoes([[0], []]), "one is empty"],
  [dominoes([[0], range(SIZE).slice(1)]), "every vertex"],
  [local({ rhs: 4 }), "left side below 4"],
  [local({ rhs: 2.5 }), "right side"],
  [local({ rhs: Number.NaN }), "right side"],
  [local({ parts: [[0], [0, 1]] }), "parts overlap"],
  [local({ parts: [[0], []] }), "is empty"],
  [local({ parts: [[0], range(SIZE).slice(1)] }), "the rest is empty"],
  [local({ parts: [[0]] }), "do not match"],
  [local({ parts: [], coefficients: [[0]] }), "1 to 19 parts"],
  [local({ coefficients: triangle(1, 1, 3), rhs: 5 }), "triangle inequality"],
  [local({ coefficients: triangle(1, 1, -1) }), "not an integer from 0"],
  [local({ coefficients: triangle(1, 1, 1.5) }), "not an integer from 0"],
  [local({ coefficients: triangle(65536, 65536, 65536) }), "not an integer from 0"],
  [
    local({
      coefficients: [
        [0, 1, 1],
        [2, 0, 1],
        [1, 1, 0],
      ],
    }),
    "not symmetric",
  ],
  [
    local({
      coefficients: [
        [1, 1, 1],
        [1, 0, 1],
        [1, 1, 0],
      ],
    }),
    "zero diagonal",
  ],
])("%j is refused", (cut, reason) => {
  expect(() => checkedRow(cut)).toThrow(reason);
});

test("a remembered local cut does not vouch for a stronger one, nor for bad parts", () => {
  const known = new Set<string>();
  checkedRow(local({}), SIZE, known);
  expect(() => checkedRow(local({ rhs: 4 }), SIZE, known)).toThrow("left side below 4");
  expect(() => checkedRow(local({ parts: [[0], [0]] }), SIZE, known)).toThrow("parts overlap");
});

test.each([
  [[1, 2, 2, 1]],
  [[3, 1, 0, 1]],
  [[SIZE, 1]],
  [[1, SIZE]],
  [[-1, 2]],
  [[1, 0]],
  [[1]],
  [[0.5, 1]],
  [[0, Number.NaN]],
])("the runs %j are refused", (set) =>
  expect(() => checkCut({ kind: "subtour", set }, SIZE)).toThrow("the runs of a set"),
);

test("an unknown kind is refused", () => expect(() => checkCut({ kind: "clique" }, SIZE)).toThrow("unknown"));

test.each(VALID)("%s has the right side that its best tour reaches", (_, size, cut, rhs) => {
  const row = checkedRow(cut, size);
  expect([row.rhs, optimumOfMatrix(matrixOf(row, size))]).toEqual([rhs, rhs]);
});

test.each(BREACHES)("a cut with %s is refused", (_, size, cut, reason) => {
  expect(() => checkedRow(cut, size)).toThrow(reason);
});

test("checker, solver and the rule as it is written agree on cuts with several handles, and no tour violates one", () => {
  const random = seededRandom(11);
  const seen = { several: 0, weighted: 0, dependent: 0 };
  for (let trial = 0; trial < 6000; trial++) {
    const size = 4 + (trial % 7);
    const cut = randomHandles(size, random);
    const { valid, independent, weights, rhs } = ruleOf(cut, size);
    const row = rowOrNull(cut, size);
    expect([row !== null, cutDefect(cut, size) === null]).toEqual([valid, valid]);
    seen.dependent += Number(!independent);
    if (!row) continue;
    seen.several += Number(cut.handles.length > 1);
    seen.weighted += Number(weights.some((weight) => weight > 1));
    expect(row.rhs).toBe(rhs);
    expect(optimumOfMatrix(matrixOf(row, size))).toBeGreaterThanOrEqual(rhs);
  }
  for (const count of Object.values(seen)) expect(count).toBeGreaterThan(200);
});

test("both ways of pricing give each edge the sum of its coefficients, along any order", () => {
  const random = seededRandom(4);
  const below = (count) => Math.floor(random() * count);
  const manyDominoes = () =>
    range(71)
      .map(() => shuffle(range(SIZE), random))
      .map(([a, b, c]) => [[a, c], [b]]);
  for (let trial = 0; trial < 30; trial++) {
    const vertexAt = new Int32Array(shuffle(range(SIZE), random));
    const placeOf = vertexAt.map((_, vertex) => vertexAt.indexOf(vertex));
    const cuts = range(100)
      .map((k) => randomCut(KINDS[k % KINDS.length], random))
      .concat({ kind: "domino-parity", handle: [1, 2], dominoes: manyDominoes() })
      .filter((cut) => rowOrNull(cut));
    const y = cuts.map(() => below(2001) - 1000);
    const pi = Float64Array.from(range(SIZE), () => below(2001) - 1000);
    const rows = cuts.map((cut) => rowOrNull(cut, SIZE, vertexAt));
    const prices = new Prices({ vertexAt, placeOf }, pi, { rows, y });

    const [edges, swept] = [[], []];
    prices.sweep((p, toLater) => {
      for (let q = p + 1; q < SIZE; q++) swept[edges.push([vertexAt[p], vertexAt[q]]) - 1] = toLater[q];
      return true;
    });
    const byDefinition = ([u, v]) => cuts.reduce((sum, cut, k) => sum + y[k] * coefficient(cut, u, v), pi[u] + pi[v]);
    expect(edges.length).toBe((SIZE * (SIZE - 1)) / 2);
    expect(swept).toEqual(edges.map(byDefinition));
    expect([...prices.ofListed(...[0, 1].map((end) => Int32Array.from(edges, (edge) => edge[end])))]).toEqual(swept);
  }
});
