import { expect, test } from "vitest";
import { RunControl } from "../../../src/common/run-control.js";
import { toInequality } from "../../../src/cuts/inequality.js";
import { CutPool } from "../../../src/cuts/pool.js";
import { Support } from "../../../src/cuts/support.js";
import { Schedule } from "../../../src/search/separation/schedule.js";
import { cycle, pointOf, range } from "../../support/points.js";

/** Separate copies of two triangles, each with a violated blossom. */
function triangles(copies) {
  const edges = range(copies).flatMap((copy) => {
    const [a, b] = [0, 3].map((first) => range(3).map((k) => 6 * copy + first + k));
    return [...cycle(a, 0.5), ...cycle(b, 0.5), ...a.map((v) => [v, v + 3, 1])];
  });
  const size = 6 * copies;
  const blossoms = range(copies).map((copy) => {
    const handle = range(3).map((k) => 6 * copy + k);
    return toInequality({ kind: "comb", handle, teeth: handle.map((v) => [v, v + 3]) }, size);
  });
  return { support: new Support(pointOf(size, edges)), blossoms };
}

const { support, blossoms } = triangles(8);
const STAGE = { minProgress: 0.1, urgentProgress: 0, window: 2, plateau: 5 };

function source(name, cuts, traits = {}) {
  const statistics = { name, calls: 0, cuts: 0 };
  const find = async () => {
    statistics.calls++;
    return cuts;
  };
  return { rest: 0, tolerant: true, statistics, find, ...traits };
}

function scheduleOf(sources, { lazy = false, workers, stage = { ...STAGE, sources: sources.length } } = {}) {
  const relaxation = { control: new RunControl(), lp: { holds: () => false }, nodeBound: { upperBound: 101 } };
  const schedule = new Schedule(relaxation, sources, lazy, workers);
  schedule.begin(stage);
  /** Each round has an empty pool, so that every cut comes from its source. */
  const round = (objective, at = support, pivots = 1000) => {
    relaxation.pool = new CutPool();
    return schedule.next({ support: at, objective, pivots });
  };
  return { schedule, round };
}

const noSubtours = () => source("subtour", []);

test("cutting ends when a window of rounds closes too little of the gap", async () => {
  const { schedule, round } = scheduleOf([noSubtours(), source("blossom", blossoms)]);
  for (const objective of [0, 20, 40, 42]) expect(await round(objective)).toHaveLength(1);
  expect(await round(44)).toEqual([]);
  expect(schedule.tailedOff).toBe(true);
});

test("on a plateau it waits for the longer window", async () => {
  const { round } = scheduleOf([noSubtours(), source("blossom", blossoms)]);
  for (const _ of range(STAGE.plateau)) expect(await round(50)).toHaveLength(1);
  expect(await round(50)).toEqual([]);
});

test("a family that finds nothing is seldom asked while others find plenty, but is not forgotten", async () => {
  const [useful, useless] = [source("useful", blossoms, { rest: 0.5 }), source("useless", [], { rest: 0.5 })];
  const { round } = scheduleOf([noSubtours(), useful, useless], { stage: { ...STAGE, sources: 3, minProgress: 0 } });
  for (const objective of range(40)) await round(objective);
  expect(useful.statistics).toMatchObject({ calls: 40, cuts: 320 });
  expect(useless.statistics.calls).toBeGreaterThan(1);
  expect(useless.statistics.calls).toBeLessThan(6);
});

test("a resting family is asked at once when the others run dry", async () => {
  const found = [...blossoms];
  const resting = source("resting", [], { rest: 8 });
  const { round } = scheduleOf([noSubtours(), source("blossom", found), resting]);
  await round(0);
  await round(20);
  expect(resting.statistics.calls).toBe(1);
  found.length = 0;
  expect(await round(40)).toEqual([]);
  expect(resting.statistics.calls).toBe(2);
});

test("only the stage's sources run", async () => {
  const later = source("later", blossoms);
  const { round } = scheduleOf([noSubtours(), source("first", []), later], { stage: { ...STAGE, sources: 2 } });
  expect(await round(0)).toEqual([]);
  expect(later.statistics.calls).toBe(0);
});

test("subtours are cut off however slow the progress, and a gross one holds the other families back", async () => {
  const other = source("blossom", blossoms);
  const { round } = scheduleOf([source("subtour", [toInequality({ kind: "subtour", set: range(6) }, 48)]), other]);
  for (const _ of range(10)) expect(await round(0)).toMatchObject([{ source: "subtour" }]);
  expect(other.statistics.calls).toBe(0);
});

test("a family stands down once the one that supersedes it takes part", async () => {
  for (const [sources, calls] of [
    [2, 1],
    [3, 0],
  ]) {
    const early = source("blossom", blossoms, { supersededBy: "simple-comb" });
    const { round } = scheduleOf([noSubtours(), early, source("simple-comb", [])], { stage: { ...STAGE, sources } });
    await round(0);
    expect(early.statistics.calls).toBe(calls);
  }
});

test("a rough point goes to tolerant families alone, and has a patience of its own", async () => {
  const strict = source("simple-comb", blossoms, { tolerant: false });
  const stage = { ...STAGE, sources: 3, ifRough: { ...STAGE, window: 1, plateau: 1 } };
  const { round } = scheduleOf([noSubtours(), strict, source("tighten", blossoms)], { stage });
  const rough = new Support(support.point, true);
  expect(await round(50, rough)).toMatchObject([{ source: "tighten" }]);
  expect(await round(51, rough)).toEqual([]);
  expect(strict.statistics.calls).toBe(0);
});

test("lazy subtours look at integer points only", async () => {
  const subtours = noSubtours();
  const { round } = scheduleOf([subtours], { lazy: true });
  await round(0);
  expect(subtours.statistics.calls).toBe(0);
  await round(0, new Support(pointOf(6, cycle(range(6)))));
  expect(subtours.statistics.calls).toBe(1);
});

test("a worker's cuts join the same round or the next, as their family asks, and it has one task at a time", async () => {
  const large = triangles(150);
  const answers = { now: large.blossoms.slice(0, 5), later: large.blossoms.slice(5, 12) };
  let task = null;
  const submit = (_, input) => {
    if (task && !task.done) return undefined;
    const output = async () => {
      own.done = true;
      return answers[input.source];
    };
    const own = { done: false, output };
    task = own;
    return own;
  };
  const sources = [
    noSubtours(),
    source("now", [], { delegated: "beside-separation" }),
    source("later", [], { delegated: "beside-lp" }),
  ];
  const { round } = scheduleOf(sources, { workers: { submit } });
  const sizes = async (objective) => (await round(objective, large.support)).map((batch) => batch.inequalities.length);
  expect(await sizes(0)).toEqual([5]);
  task.done = true;
  expect(await sizes(20)).toEqual([5, 7]);
  expect(sources.map(({ statistics }) => statistics.calls)).toEqual([2, 0, 0]);
});
