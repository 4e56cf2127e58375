/** The bounds beyond the built-in exact ones: a plugin's, and that of cuts with several handles. */
import { describe, expect, test } from "vitest";
import { bounds, solve } from "../../src/index.js";
import { generateInstance } from "../../src/instance/generate.js";
import { blossomSeparator } from "../../src/separators/blossom/index.js";
import { simpleCombSeparator } from "../../src/separators/simple-comb/index.js";
import { subtourSeparator } from "../../src/separators/subtour/index.js";
import { bundledPath, loadInstance } from "../support/instances.js";

const combGap = loadInstance(bundledPath("comb-gap12.tsp"));
const doubled = generateInstance("doubled-paths", 24);
const renamed = (name, { separate }) => ({ name, separate });
const saying = (name, search, cuts = []) => ({ name, separate: () => ({ cuts, search }) });
const valuesOf = (found) =>
  Object.entries(found).map(([key, { value, complete }]) => [key, Number(value.toFixed(4)), complete]);

describe("a plugin's bound", () => {
  test("is that of its family with all before it, as the built-in bounds of the same families show", async () => {
    const instance = loadInstance(bundledPath("uniform250-6.tsp"));
    const { subtour, twoMatching, simpleComb } = (await bounds(instance, { optimum: 0 })).bounds;
    expect(twoMatching.value).toBeGreaterThan(subtour.value);
    expect(simpleComb.value).toBeGreaterThan(twoMatching.value);
    const separators = [renamed("cuts", subtourSeparator), renamed("blossom", blossomSeparator)];
    const mine = await bounds(instance, { upTo: "degree", separators: separators.slice(0, 1), optimum: 0 });
    expect(valuesOf(mine.bounds)[1]).toEqual(valuesOf({ cuts: subtour })[0]);
    const more = [separators[1], renamed("combs", simpleCombSeparator)];
    const both = await bounds(instance, { upTo: "subtour", separators: more, optimum: 0 });
    expect(valuesOf(both.bounds).slice(1)).toEqual(valuesOf({ subtour, blossom: twoMatching, combs: simpleComb }));
  });

  test("leaves the strict bound alone, and is not raised by it", async () => {
    const options = { upTo: "subtour", strict: true };
    const strong = await bounds(combGap, { ...options, separators: [renamed("all", simpleCombSeparator)] });
    expect(valuesOf(strong.bounds).slice(2)).toEqual([
      ["all", 66, true],
      ["strictSimpleComb", 64, true],
    ]);
    const idle = await bounds(combGap, { ...options, separators: [saying("idle", "heuristic")] });
    expect(idle.bounds.idle.value).toBe(63);
  });

  test.each([
    [[saying("a", "exact")], [true]],
    [
      [saying("a", "heuristic"), saying("b", "exact")],
      [false, false],
    ],
    [
      [saying("a", "exact"), saying("b", "stopped")],
      [true, false],
    ],
    [[saying("a", undefined)], [false]],
    [[saying("a", "exact", [{ kind: "subtour", set: [0] }])], [false]],
  ])("is complete only on its word, with no cut, after complete ones (%#)", async (separators, expected) => {
    const found = (await bounds(combGap, { upTo: "subtour", separators })).bounds;
    expect(separators.map(({ name }) => found[name].complete)).toEqual(expected);
  });

  test("is computed at points that satisfy the subtour constraints", async () => {
    const worst = [];
    const separate = (point, context) => {
      worst.push(subtourSeparator.separate(point, context).cuts.length);
      return simpleCombSeparator.separate(point, context);
    };
    await bounds(generateInstance("uniform", 150, 1), {
      upTo: "subtour",
      optimum: 0,
      separators: [{ name: "a", separate }],
    });
    expect([worst.length > 2, Math.max(...worst)]).toEqual([true, 0]);
  });

  const all = [...Array(12).keys()];
  const ones = [0, 1, 2].map((i) => [0, 1, 2].map((j) => Number(i !== j)));
  test.each([
    ["an empty set", { kind: "subtour", set: [] }],
    ["every vertex", { kind: "subtour", set: all }],
    [
      "two teeth",
      {
        kind: "comb",
        handle: [0, 1],
        teeth: [
          [0, 2],
          [1, 3],
        ],
      },
    ],
    [
      "teeth that meet",
      {
        kind: "comb",
        handle: [0, 1, 2],
        teeth: [
          [0, 3],
          [1, 3],
          [2, 3],
        ],
      },
    ],
    [
      "two dominoes",
      {
        kind: "domino-parity",
        handle: [0, 1],
        dominoes: [
          [[0], [2]],
          [[1], [3]],
        ],
      },
    ],
    ["too high a right side", { kind: "local", parts: [[0], [1]], coefficients: ones, rhs: 4 }],
    [
      "an even handle",
      {
        kind: "multi-handle",
        handles: [[0, 1]],
        teeth: [
          [0, 2],
          [1, 3],
        ],
      },
    ],
  ])("is never raised by a cut with %s", async (_, cut) => {
    const result = await bounds(combGap, { upTo: "subtour", separators: [saying("liar", "exact", [cut])] });
    expect(result.bounds.liar).toMatchObject({ value: 63, complete: false, cuts: 0, refused: 1 });
    expect(result.warnings).toEqual([expect.stringContaining('refused a cut from the separator "liar"')]);
  });

  test.each([["simpleComb"], ["multiHandle"], ["constructor"], ["7"], ["a", "a"]])(
    "cannot be named %s",
    async (...names) => {
      const separators = names.map((name) => saying(name, "exact"));
      await expect(bounds(combGap, { separators })).rejects.toThrow(/choose a new one/);
    },
  );
});

describe("multiHandle", () => {
  test("passes the domino-parity bound on doubled paths, and is complete only at the length of a tour", async () => {
    const { dominoParity, multiHandle } = (await bounds(doubled, { upTo: "multiHandle" })).bounds;
    expect(dominoParity.value).toBeCloseTo(40 / 3, 4);
    expect(multiHandle.value).toBeGreaterThan(dominoParity.value + 0.1);
    expect(multiHandle.value).toBeLessThanOrEqual(14);
    expect(multiHandle.complete).toBe(multiHandle.value > 14 - 1e-6);
  });

  test("is complete where the bounds before it have reached a tour", async () => {
    expect((await bounds(combGap, { upTo: "multiHandle" })).bounds.multiHandle).toMatchObject({
      value: 66,
      complete: true,
    });
  });
});

test("a tour at which an LP ends is the best tour", async () => {
  const found = await bounds(loadInstance(bundledPath("uniform250-6.tsp")), { upTo: "multiHandle", optimum: 188858 });
  expect(found).toMatchObject({ bestTourLength: 188858, bounds: { multiHandle: { value: 188858, complete: true } } });
});

describe("in a solve", () => {
  const namesWith = async (...separators) =>
    (await solve(combGap, { threads: 1, separators })).separators.map(({ name }) => name);

  test("a plugin that was named multi-handle before the family was takes its place", async () => {
    const names = await namesWith(saying("multi-handle", "heuristic"));
    expect([names.indexOf("multi-handle"), names.lastIndexOf("multi-handle")]).toEqual([1, 1]);
  });

  test("a plugin comes after the family that it names", async () => {
    const names = await namesWith({ ...saying("mine", "heuristic"), after: "blossom" });
    expect(names[names.indexOf("mine") - 1]).toBe("blossom");
  });

  test("a plugin whose `after` names no family comes first, with a warning", async () => {
    const separators = [{ ...saying("mine", "heuristic"), after: "combs" }];
    const result = await solve(combGap, { threads: 1, separators });
    expect(result.status).toBe("optimal");
    expect(result.separators[1].name).toBe("mine");
    expect(result.warnings).toEqual([expect.stringMatching(/"combs" is no cut family/)]);
  });
});
