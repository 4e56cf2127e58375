import { expect, test } from "vitest";
import { solve } from "../../src/index.js";
import { instanceFrom } from "../../src/instance/from-data.js";
import { instanceCost, stepsOf } from "../../src/reduction/orders.js";
import {
  asWished,
  bentTo,
  byIndex,
  byName,
  questionOf,
  ROUND_TRIP,
  withFinish,
  withStart,
} from "../../src/web/stops/wishes.js";

const STOPS = [undefined, 0, 1, 2, 3];
const ALL = [
  ...STOPS.map((start) => ({ path: false, start })),
  ...STOPS.flatMap((start) =>
    STOPS.filter((end) => end === undefined || end !== start).map((end) => ({ path: true, start, end })),
  ),
];

test.each([
  [
    "two-way",
    [
      [0, 1, 9, 8],
      [1, 0, 2, 3],
      [9, 2, 0, 7],
      [8, 3, 7, 0],
    ],
  ],
  [
    "one-way",
    [
      [0, 1, 9, 8],
      [4, 0, 2, 3],
      [9, 1, 0, 7],
      [2, 6, 7, 0],
    ],
  ],
])("with %s costs, a shared search gives what a search for those very ends does", async (_, matrix) => {
  const instance = instanceFrom({ matrix });
  const cost = instanceCost(instance);
  for (const wishes of ALL.flatMap((ends) => [ends, { ...ends, revisit: true }])) {
    const question = questionOf(wishes, instance);
    const found = await solve(instance, { ...question, initialTour: bentTo([2, 0, 3, 1], question, instance) });
    const { order, walk } = asWished({ order: found.tour, walk: found.walk }, wishes);
    const passed = walk ?? (wishes.path ? order : [...order, order[0]]);
    const length = stepsOf(passed, true).reduce((sum, [u, v]) => sum + cost(u, v), 0);
    expect(length).toBe((await solve(instance, wishes)).length);
    expect([order[0], passed[0]]).toEqual(new Array(2).fill(wishes.start ?? (wishes.path ? order[0] : 0)));
    expect(passed.at(-1)).toBe(wishes.path ? (wishes.end ?? order.at(-1)) : order[0]);
    expect(passed.reduce((met, stop) => met + Number(stop === order[met]), 0)).toBe(4);
  }
});

test("a route that cannot be bent to other ends is not offered", () => {
  const instance = instanceFrom({
    edges: [
      [0, 1, 1],
      [1, 2, 1],
      [2, 3, 1],
      [3, 0, 1],
    ],
  });
  expect(bentTo([0, 1, 2, 3], { path: true, start: 2, end: 1 }, instance)).toEqual([2, 3, 0, 1]);
  expect(bentTo([0, 1, 2, 3], { path: true, start: 0, end: 2 }, instance)).toBeUndefined();
});

test("the ends can be swapped from either list", () => {
  const [there, back] = [
    [1, 2],
    [2, 1],
  ].map(([start, end]) => ({ path: true, start, end }));
  expect(withStart(withFinish(there, 1), 2)).toEqual(back);
  expect(withFinish(withStart(there, 2), 1)).toEqual(back);
  expect(withFinish(ROUND_TRIP, 0).path).toBe(false);
  expect(withFinish(ROUND_TRIP, 2)).toEqual({ path: true, start: 0, end: 2 });
});

test("an end follows its stop when a correction moves or renames it", () => {
  const stops = (...ids) => ({ ids, size: ids.length });
  const named = byName({ path: true, start: 2, end: 0 }, stops("a", "b", "c"), "Monday");
  expect(byIndex(named, stops("z", "a", "b", "c"), "Monday")).toMatchObject({ start: 3, end: 1 });
  expect(byIndex(named, stops(1, 2, 3), "Monday")).toMatchObject({ start: 2, end: 0 });
  expect(byIndex(named, stops("x", "y", "z"), "Tuesday")).toEqual({ path: true });
});
