import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { distance } from "../../src/drawing/region.js";
import { describeCut } from "../../src/narration/cut-account.js";
import { narrate } from "../../src/narration/narration.js";
import { instanceCost } from "../../src/reduction/orders.js";
import { atChallenge, atExercise, atLesson, atSource, EXERCISE_STEP } from "../../src/web/model/bookmark.js";
import { BUNDLED } from "../../src/web/model/bundled.js";
import { sourceOf } from "../../src/web/model/dropped-file.js";
import { EXERCISES } from "../../src/web/model/exercises.js";
import { fromFragment, readAddress, toFragment } from "../../src/web/model/link.js";
import { digestOf } from "./digest.js";
import { stepsAt } from "./jobs.js";

const CSV = "name,x,y\nÅre,0,0\n<b>&,3,0\nC,3,4\nD,0,4\n";

test("a link restores the instance, the settings, the view and the step", async () => {
  const starts = [
    atLesson(3),
    atSource({ kind: "bundled", file: "petersen.hcp" }),
    atSource({ kind: "generated", generator: "grid", cities: 20, seed: 7 }),
    atSource({
      kind: "points",
      points: [
        [0, 0],
        [1000, 640],
        [5, 70],
      ],
    }),
    atSource(await sourceOf(new File([CSV], "my stops&more.csv"))),
  ];
  for (const [index, start] of starts.entries()) {
    const bookmark = {
      ...start,
      settings: { cuts: [], heuristic: index % 2 === 0, textbook: index === 1, branching: false },
      view: "tree",
      step: index === 0 ? Infinity : index,
    };
    const restored = await fromFragment(toFragment(bookmark));
    expect({ ...restored, exhibit: restored.exhibit.instance }).toEqual({
      ...bookmark,
      exhibit: bookmark.exhibit.instance,
    });
  }
});

test.each([
  ["#lesson=9", "numbered 1 to 7"],
  ["#exercise=99", "numbered 1 to 10"],
  ["#lesson=3&own=1.2-3.4-5.6", "cuts in it is damaged"],
  ["#lesson=3&own=1.99", "cuts in it is damaged"],
  ["#instance=missing.tsp", "no instance called missing.tsp"],
  ["#generate=uniform&cities=90000", "at most 500"],
  ["#generate=spiral&cities=9", "must be one of"],
  ["#points=1.2_3", "damaged"],
  ["#points=1.2_3.4", "fewer than 3"],
  ["#data=%25&options=%7B", "damaged"],
])("%s opens the first lesson, with the reason", async (fragment, reason) => {
  const { bookmark, failure } = await readAddress(fragment);
  expect(bookmark.lesson).toBe(1);
  expect(failure).toContain(reason);
});

test("every bundled instance opens, with a place of its own for each vertex", () => {
  expect(BUNDLED.size).toBeGreaterThan(2);
  for (const file of BUNDLED.keys()) {
    const { places, problem } = atSource({ kind: "bundled", file }).exhibit;
    expect(places).toHaveLength(problem.size);
    expect(places.every((place, u) => places.slice(0, u).every((other) => distance(place, other) > 5))).toBe(true);
  }
});

test("a link keeps all of a student's work", async () => {
  const cuts = [
    { kind: "subtour", set: [0, 1, 2, 3] },
    {
      kind: "comb",
      handle: [2, 5, 6],
      teeth: [
        [0, 2],
        [5, 8],
        [6, 9],
      ],
    },
  ];
  for (const bookmark of [
    { ...atLesson(3), view: "practice", attempt: { from: 3, cuts, allSubtours: true } },
    { ...atLesson(3), draft: { kind: "comb", sets: [[6, 2], [], [0, 2], []] }, activeSet: 2, hints: 1 },
    { ...atLesson(4), separator: { stage: 3, rank: 1, root: 0, tooth: 0 }, opened: ["zoom", "lp"] },
    { ...atChallenge(), step: 2, clicks: [4, 0, 14, 0, -1, 3] },
    { ...atExercise(3), draft: { kind: "subtour", sets: [[]] } },
    { ...atExercise(5, 2), answers: { 1: { given: "1 & 1/3", help: "hint" }, 3: { given: "", help: "worked" } } },
    atExercise(4, 2),
    { ...atExercise(9), step: 0 },
  ]) {
    const restored = await fromFragment(toFragment(bookmark));
    expect({ ...restored, exhibit: restored.exhibit.source }).toEqual({
      ...bookmark,
      exhibit: bookmark.exhibit.source,
    });
  }
  expect((await fromFragment("")).view).toBe("challenge");
});

// Version 0.1.0 wrote these links, and what each one opened there.
const RELEASED = JSON.parse(readFileSync(new URL("../fixtures/released-links.json", import.meta.url), "utf8"));

test.each(RELEASED)("the released link $link opens as it did", async ({ link, settings: was, ...expected }) => {
  const { bookmark, failure } = await readAddress(link);
  const { lesson = null, view, step, settings, exhibit } = bookmark;
  const { instance } = exhibit;
  const digest = digestOf(instance, instanceCost(instance));
  expect(failure).toBeUndefined();
  expect({ lesson, view, step: String(step), name: instance.name, digest }).toEqual(expected);
  // A lesson may change its own switches, but not those that the link sets.
  const kept = Object.entries(was).filter(([name]) => lesson === null || link.includes(`${name}=`));
  expect(settings).toMatchObject(Object.fromEntries(kept));
});

// The page of commit a00d7b4 gave these with "Copy link", and each has what was then on its screen.
const SCREENS = JSON.parse(readFileSync(new URL("../fixtures/released-screens.json", import.meta.url), "utf8"));
const TAB_NAMES = { steps: "Steps", tree: "Tree", separator: "Separator", practice: "Your turn", instance: "Instance" };

test.each(SCREENS)(
  "the released link $link shows the same step",
  async ({ link, place, exercise, tab, on, ...was }) => {
    const bookmark = await fromFragment(link);
    const { lesson, view, step, settings, exhibit } = bookmark;
    expect(toFragment(bookmark)).toBe(link.replace("part=2&cuts=subtour", "part=2"));
    expect([lesson, TAB_NAMES[view]]).toEqual([Number.parseInt(place, 10) || undefined, tab]);
    const [number, part = 1] = exercise?.match(/\d+/g).map(Number) ?? [];
    expect(bookmark.exercise).toEqual(number && { number, part });
    const others = [settings.branching && "branching", settings.heuristic && "tour heuristic"].filter(Boolean);
    if (on) expect([...settings.cuts, ...others]).toEqual(on.filter((name) => name !== "textbook method"));
    if (!was.counter?.startsWith("Step")) return;

    const steps = await stepsAt(bookmark);
    const last = steps.length - 1;
    const index = step === EXERCISE_STEP ? steps.findIndex(EXERCISES[number - 1].isAt) : Math.min(step, last);
    const { type, cut } = steps[index];
    const sets = type === "cut" ? describeCut(cut).sets : [];
    expect({
      counter: `Step ${index} of ${last}`,
      title: narrate(steps[index], exhibit.words).title,
      sets: sets.map(({ label, vertices }) => `${label} = ${exhibit.words.set(vertices)}`).join(" "),
    }).toMatchObject(was);
  },
);
