import fc from "fast-check";
import { expect, test } from "vitest";
import { seededRandom, shuffle } from "../../src/common/random.js";
import { sidesAt, toCut, toInequality } from "../../src/cuts/inequality.js";
import { CutPool } from "../../src/cuts/pool.js";
import { selectCuts } from "../../src/cuts/select.js";
import { Support } from "../../src/cuts/support.js";
import { Tightener } from "../../src/cuts/tighten.js";
import { checkedInequality, cutDefect } from "../../src/cuts/validate.js";
import { coefficientByDefinition, mixtureOfTours, randomCut } from "../support/cuts.js";
import { heldKarp } from "../support/held-karp.js";

const SIZE = 10;
const forSeeds = (runs, check) =>
  fc.assert(
    fc.property(fc.nat(), (seed) => void check(seededRandom(seed))),
    { seed: 1, numRuns: runs },
  );
const leftByDefinition = (cut, { from, to, value }) =>
  value.reduce((sum, x, edge) => sum + x * coefficientByDefinition(cut, from[edge], to[edge]), 0);
const leastOverTours = (cut) => heldKarp(SIZE, (u, v) => coefficientByDefinition(cut, u, v)).length;

test("the table over atoms gives every edge the coefficient of the definition, also after a round trip", () => {
  forSeeds(300, (random) => {
    const cut = randomCut(SIZE, random);
    const point = mixtureOfTours(SIZE, 5, random);
    const inequality = toInequality(cut, SIZE);
    const { left, right } = sidesAt(cut, point);
    expect(left).toBeCloseTo(leftByDefinition(cut, point));
    expect(new Support(point).violation(inequality)).toBeCloseTo(right - left);
    expect(leftByDefinition(toCut(inequality, SIZE), point)).toBeCloseTo(left);
  });
});

test("no tour violates a cut that passes the check, nor what tightening makes of it", () => {
  let tightened = 0;
  forSeeds(150, (random) => {
    const cut = randomCut(SIZE, random);
    const support = new Support(mixtureOfTours(SIZE, 2, random));
    const before = toInequality(cut, SIZE);
    const after = new Tightener(support).tighten(before);
    if (after !== before) tightened++;
    expect(support.violation(after)).toBeGreaterThanOrEqual(support.violation(before));
    for (const candidate of [cut, toCut(after, SIZE)]) {
      expect(cutDefect(candidate, SIZE)).toBeNull();
      expect(leastOverTours(candidate)).toBeGreaterThanOrEqual(before.shape.rhs);
    }
  });
  expect(tightened).toBeGreaterThan(50);
});

test("a comb has one key, in whatever order and form it is written", () => {
  const dominoes = [0, 1, 2].map((k) => [[k], [k + 3]]);
  const key = (cut) => toInequality(cut, 20).key;
  const comb = { kind: "comb", handle: [0, 1, 2], teeth: dominoes.map((domino) => domino.flat()) };
  expect(key({ kind: "domino-parity", handle: [2, 0, 1], dominoes: shuffle(dominoes, seededRandom(1)) })).toBe(
    key(comb),
  );
  expect(key({ ...comb, handle: [0, 1, 2, 6] })).not.toBe(key(comb));
});

const TRIANGLE = [
  [0, 1, 1],
  [1, 0, 1],
  [1, 1, 0],
];

test.each([
  [null, /not an object/],
  [{ kind: "clique" }, /kind is clique/],
  [{ kind: "subtour", set: [] }, /empty/],
  [{ kind: "subtour", set: [0, 1, 2, 3, 4, 5] }, /every vertex/],
  [{ kind: "subtour", set: [0, 0] }, /twice/],
  [{ kind: "subtour", set: [0, 1.5] }, /not a vertex/],
  [{ kind: "subtour", set: [6] }, /not a vertex/],
  [
    {
      kind: "comb",
      handle: [0, 1],
      teeth: [
        [0, 2],
        [1, 3],
      ],
    },
    /odd number/,
  ],
  [
    {
      kind: "comb",
      handle: [0, 1, 2],
      teeth: [
        [0, 3],
        [1, 3],
        [2, 4],
      ],
    },
    /more than one tooth/,
  ],
  [{ kind: "comb", handle: [0, 1, 2], teeth: [[0, 3], [1, 4], [2]] }, /wholly inside/],
  [
    {
      kind: "comb",
      handle: [0, 1],
      teeth: [
        [0, 3],
        [1, 4],
        [2, 5],
      ],
    },
    /does not meet/,
  ],
  [{ kind: "domino-parity", handle: [], dominoes: [[[0], [1, 2, 3, 4, 5]]] }, /every vertex/],
  [{ kind: "domino-parity", handle: [], dominoes: [[[0], []]] }, /empty/],
  [{ kind: "local", parts: [[0], [1]], coefficients: TRIANGLE, rhs: 4 }, /left side 3, less than 4/],
  [
    {
      kind: "local",
      parts: [[0], [1]],
      coefficients: [
        [0, 1, 1],
        [1, 0, 5],
        [1, 5, 0],
      ],
      rhs: 7,
    },
    /triangle/,
  ],
])("%j is refused", (cut, defect) => {
  expect(cutDefect(cut, 6)).toMatch(defect);
});

test("a built-in separator's cut is dropped if its structure is wrong", () => {
  expect(checkedInequality({ kind: "domino-parity", handle: [], dominoes: [[[0], [1, 2, 3]]] }, 4)).toBeNull();
  expect(checkedInequality({ kind: "domino-parity", handle: [], dominoes: [[[0], [1, 2]]] }, 4)).not.toBeNull();
});

const TWO_TRIANGLES = new Support({
  size: 6,
  from: Int32Array.of(0, 1, 2, 3, 4, 5),
  to: Int32Array.of(1, 2, 0, 4, 5, 3),
  value: new Float64Array(6).fill(1),
});
const subtour = (...set) => toInequality({ kind: "subtour", set }, 6);

test("the pool returns violated cuts, and forgets idle ones, those never used first", () => {
  const pool = new CutPool();
  const [violated, found, used] = [subtour(0, 1, 2), subtour(0, 1), subtour(3, 4)];
  pool.addFound(violated);
  pool.addFound(found);
  pool.addUsed(used);
  const scan = (times) => Array.from({ length: times }, () => pool.scan(TWO_TRIANGLES, 0.01)).at(-1);
  expect(scan(20)).toEqual([{ inequality: violated, violation: 2 }]);
  expect(pool.all()).toEqual([violated, used]);
  scan(1000);
  expect(pool.all()).toEqual([violated]);
});

test("a pool of huge cuts forgets them sooner, the violated ones too", () => {
  const pool = new CutPool();
  const members = new Int32Array(10_000);
  for (let key = 0; key < 3000; key++) pool.addUsed({ ...subtour(0, 1), members, key });
  for (let scan = 0; scan < 20; scan++) pool.scan({ violation: ({ key }) => key % 2 }, 0.01);
  expect(pool.all()).toEqual([]);
});

test("selection takes the deepest cuts, and one of two that are parallel", () => {
  const candidates = [
    { inequality: subtour(0, 1), violation: 0.1 },
    { inequality: subtour(2), violation: 0.3 },
    { inequality: subtour(3, 4), violation: 0.2 },
  ];
  expect(selectCuts(candidates, TWO_TRIANGLES, 5)).toEqual([candidates[1], candidates[2]]);
  expect(selectCuts(candidates, TWO_TRIANGLES, 1)).toEqual([candidates[1]]);
});
