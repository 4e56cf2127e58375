import { expect, test } from "vitest";
import { narrate } from "../../src/narration/narration.js";
import { crossing } from "../../src/narration/point.js";
import { cutsBehind } from "../../src/web/model/attempt.js";
import { atLesson } from "../../src/web/model/bookmark.js";
import { isPastBlossoms, LESSONS, lessonText } from "../../src/web/model/lessons.js";
import { nextCut } from "../../src/web/textbook/next-cut.js";
import { exactBounds } from "../../src/web/worker/bounds.js";
import { practise } from "../../src/web/worker/practice.js";
import { optimumByDynamicProgram } from "../support/problems.js";
import { repliesOf, stepsAt } from "./jobs.js";
import { LESSON_FACTS } from "./lesson-facts.js";

test.each(LESSON_FACTS)(
  "lesson $lesson makes its point",
  async ({ lesson, first, bounds, optimum, shows, ends, moral }) => {
    const bookmark = atLesson(lesson);
    const { problem, words } = bookmark.exhibit;
    const steps = await stepsAt(bookmark);
    const said = steps.map((step) => narrate(step, words)).map(({ title, facts }) => `${title} ${facts}`);
    expect(optimumByDynamicProgram(problem) ?? Infinity).toBe(optimum);
    expect(said.join("\n")).toContain(`The first LP costs ${first} `);
    expect(said.join("\n")).toContain(shows);
    expect(said.at(-1)).toContain(ends);
    expect(lessonText(LESSONS[lesson - 1], steps, steps.at(-1), words)).toMatch(moral);
    const levels = await repliesOf(exactBounds, { problem });
    expect(levels.map(({ value }) => Number(words.cost(value)))).toEqual(bounds);
  },
);

test("lesson 4 reaches the point of Fig. 2, and says that no blossom cuts it off", async () => {
  const { exhibit } = atLesson(4);
  const step = (await stepsAt(atLesson(4))).find(isPastBlossoms);
  const { from, to, value } = step.solution.point;
  const thirds = (count) =>
    [...value.keys()]
      .filter((edge) => Math.abs(3 * value[edge] - count) < 1e-6)
      .map((edge) => exhibit.words.edge([from[edge], to[edge]]))
      .sort()
      .join(" ");
  expect([3, 2, 1].map(thirds)).toEqual(["1–4 2–7 8–9", "1–2 3–5 3–6 4–8 5–6 7–9", "1–3 2–3 4–5 5–8 6–7 6–9"]);
  expect(LESSONS[3].remark(step)).toContain("no blossom");
});

test.each([1, 2, 3, 4, 5])("lesson %i prices and fixes nothing, and proves the value of each LP", async (lesson) => {
  const steps = await stepsAt(atLesson(lesson));
  expect(steps.filter(({ type }) => type === "priced" || type === "edges-fixed")).toEqual([]);
  for (const { solution, ownBound } of steps.filter(({ type }) => type === "lp"))
    expect(ownBound).toBeCloseTo(solution.objective, 5);
  const { size } = atLesson(lesson).exhibit.problem;
  const borders = steps
    .filter(({ type, cut }) => type === "cut" && cut.kind === "subtour")
    .map(({ cut: { set } }) =>
      Array.from({ length: size }, (_, city) => set.includes(city) === set.includes(0)).join(),
    );
  expect(new Set(borders).size).toBe(borders.length);
});

test("lesson 1 has only whole edges, and the lessons define their words before they use them", async () => {
  const points = (await stepsAt(atLesson(1))).flatMap(({ solution }) => [...(solution?.point.value ?? [])]);
  expect(new Set(points)).toEqual(new Set([1]));
  const steps = (await Promise.all([1, 2, 3, 4].map((lesson) => stepsAt(atLesson(lesson))))).flat();
  const { words } = atLesson(1).exhibit;
  const firstWith = (word) => steps.find((step) => JSON.stringify(narrate(step, words)).includes(word));
  expect(["handle", "tooth", "simple"].map((word) => firstWith(word).type)).toEqual(["note", "note", "note"]);
});

test("lesson 5 draws x = 2/3, which no cut of the paper separates", async () => {
  const { point } = (await stepsAt(atLesson(5)))[1].solution;
  expect([...point.value]).toEqual(new Array(15).fill(2 / 3));
  expect(nextCut(point)).toBeUndefined();
});

test("lesson 6 claims no bound until its prices rule out every other edge", async () => {
  const { words } = atLesson(6).exhibit;
  const steps = await stepsAt(atLesson(6));
  expect(steps.map(({ type }) => type)).toEqual(["note", "lp", "note", "priced", "lp", "end"]);
  expect(steps[1].lowerBound).toBe(-Infinity);
  const { edges, prices } = steps[3];
  expect(edges.map(({ edge }) => words.edge(edge))).toEqual(["1–2"]);
  expect(edges[0].reducedCost).toBeCloseTo(406 - prices[0] - prices[1]);
});

/** By enumeration, with sets as bits. A tooth that is crossed 4 times is in no violated comb. */
function leastCombSlack(point) {
  const cities = [...new Array(point.size).keys()];
  const border = Array.from({ length: 2 ** point.size - 1 }, (_, set) =>
    crossing(
      point,
      cities.filter((city) => (set >> city) & 1),
    ),
  );
  const useful = [...border.keys()].filter((set) => border[set] < 3.999);
  const least = (teeth, slack, count) =>
    Math.min(
      count % 2 === 1 ? slack : Infinity,
      ...teeth.map((tooth, at) =>
        least(
          teeth.slice(at + 1).filter((other) => !(other & tooth)),
          slack + border[tooth] - 3,
          count + 1,
        ),
      ),
    );
  const splitBy = (handle) => useful.filter((tooth) => tooth & handle && tooth & ~handle);
  return Math.min(
    ...border.slice(0, 2 ** (point.size - 1)).map((crossed, handle) => least(splitBy(handle), crossed - 1, 0)),
  );
}

test("lesson 7 is short, skips no cut in silence, and needs one cut after combs of every kind have stopped", async () => {
  const { problem } = atLesson(7).exhibit;
  const steps = await stepsAt(atLesson(7));
  expect(steps.map(({ type }) => type).join(" ")).toBe("start lp cut lp note lp note cut lp end");
  expect(steps[4].title).toBe(`${cutsBehind(steps, 5).length - 1} more cuts`);
  for (const index of [3, 4, 5, 6, 8]) {
    const question = { problem, given: cutsBehind(steps, index), decisions: [], cuts: [], allSubtours: false };
    expect((await repliesOf(practise, question))[0].objective).toBeCloseTo(steps[index].solution.objective);
  }
  expect([5, 8].map((index) => steps[index].solution.objective.toFixed(4))).toEqual(["13.3333", "14.0000"]);
  const leastSlack = (index) => leastCombSlack(steps[index].solution.point);
  expect(leastSlack(1)).toBeCloseTo(-1);
  expect(leastSlack(5)).toBeCloseTo(0);
});
