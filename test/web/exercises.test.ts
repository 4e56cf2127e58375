/** The answers that the exercises ask for, worked out again from the point on the screen. */
import { expect, test } from "vitest";
import { treeOf } from "../../src/drawing/tree-plot.js";
import { accountOf } from "../../src/narration/cut-account.js";
import { crossing, isTour, piecesOf } from "../../src/narration/point.js";
import { createCostOracle } from "../../src/problem/cost-oracle.js";
import { readNumber, verdictOn } from "../../src/web/model/answer.js";
import { atExercise } from "../../src/web/model/bookmark.js";
import { cutOf, defectOf, withToggled } from "../../src/web/model/draft.js";
import { EXERCISES } from "../../src/web/model/exercises.js";
import { drawn } from "../../src/web/model/part.js";
import { practise } from "../../src/web/worker/practice.js";
import { repliesOf, stepsAt } from "./jobs.js";

async function exercise(number) {
  const bookmark = atExercise(number);
  const { isAt, parts } = EXERCISES[number - 1];
  const step = (await stepsAt(bookmark)).find(isAt);
  return { ...bookmark.exhibit, bookmark, parts, step, point: step.solution.point };
}

function sumWhere({ from, to, value }, counts) {
  return value.reduce(
    (sum, x, edge) => sum + (counts(from[edge], to[edge]) || counts(to[edge], from[edge]) ? x : 0),
    0,
  );
}

test("exercise 2: inside and across", async () => {
  const { point, parts } = await exercise(2);
  const [set] = parts[0].draft.sets;
  expect(sumWhere(point, (u, v) => set.includes(u) && set.includes(v))).toBeCloseTo(parts[0].number);
  expect(crossing(point, set)).toBeCloseTo(parts[1].number);
});

test("exercise 4: the blossom is tight, and only city 6 in the last tooth makes it violated", async () => {
  const { point, parts, words } = await exercise(4);
  const { draft, number } = parts[0];
  expect(accountOf(cutOf(draft), point).evaluation).toBe(`3⅓ + 2 + 2 + 2⅔ = ${number} ≥ 10`);
  const grown = draft.sets.flatMap((_, set) => words.names.map((_, city) => withToggled(draft, set, city)));
  const met = grown.filter(
    (each) => !defectOf(each, words) && parts[1].isMet({ account: accountOf(cutOf(each), point) }),
  );
  expect(met.map(({ sets }) => words.set(sets[3]))).toEqual(["{3, 5, 6}"]);
});

test("exercise 5: slacks", async () => {
  const { point, parts } = await exercise(5);
  for (const { draft, number } of parts.slice(0, 3)) {
    const [body] = draft.sets;
    expect(sumWhere(point, (u, v) => body.includes(u) && !body.includes(v) && v !== 2) - 1).toBeCloseTo(number);
  }
});

test("exercise 6: every set of the Petersen graph", async () => {
  const { point, parts } = await exercise(6);
  const cities = [...new Array(10).keys()];
  const sets = Array.from({ length: 1022 }, (_, k) => cities.filter((city) => ((k + 1) >> city) & 1));
  expect(crossing(point, parts[0].draft.sets[0])).toBeCloseTo(parts[0].number);
  expect(Math.min(...sets.map((set) => crossing(point, set))) / (2 / 3)).toBeCloseTo(parts[1].number);
});

test("exercise 7: the tree without blossoms", async () => {
  const { parts } = await exercise(7);
  const steps = await stepsAt(atExercise(7, 2));
  expect(steps.filter(({ reason }) => reason === "bound")).toHaveLength(parts[1].number);
  expect(parts[1].worked).toContain(`${treeOf(steps).size} subproblems`);
});

test("exercise 8: the costs, and the one negative reduced cost", async () => {
  const { problem, step, parts } = await exercise(8);
  const { cost } = createCostOracle(problem);
  for (const [choice, reason] of parts[1].choices) {
    const [u, v, stated] = choice.match(/\d+/g).map(Number);
    expect(cost(u - 1, v - 1)).toBe(stated);
    const [a, b] = [u, v].map((city) => Math.round(step.prices[city - 1]));
    expect(stated < a + b).toBe(reason === undefined);
    expect(reason ?? parts[1].worked).toContain(`${stated} − ${a} − ${b} = ${stated - a - b}`.replace("-", "−"));
  }
});

test("exercise 9: the teeth overlap", async () => {
  const { dominoes } = (await exercise(9)).step.cut;
  const cities = dominoes.flat(2).map((city) => city + 1);
  expect(dominoes).toHaveLength(5);
  expect(new Set(cities.filter((city, at) => cities.indexOf(city) < at))).toEqual(new Set([1, 6, 8, 10]));
});

test("exercise 10: the six borders", async () => {
  const { step, point, parts } = await exercise(10);
  const { evaluation, violation } = accountOf(step.cut, point);
  expect(evaluation).toBe("3⅓ + 3⅓ + 3⅓ + 2⅔ + 2 + 2 = 16⅔ < 18");
  expect(18 - violation).toBeCloseTo(parts[0].number);
});

const PARTS = EXERCISES.flatMap(({ parts }, at) => parts.map((part, place) => [`${at + 1}.${place + 1}`, part]));
const PART = Object.fromEntries(PARTS);

test.each(PARTS.filter(([, part]) => !part.isMet))("%s gives each likely mistake its own reason", (_, part) => {
  const wrong = part.mistakes ?? part.choices.flatMap(([, reason], at) => (reason ? [[at + 1, reason]] : []));
  const right = part.number ?? part.choices.findIndex(([, reason]) => !reason) + 1;
  expect(wrong.length).toBeGreaterThan(1);
  if (part.choices) expect(wrong).toHaveLength(part.choices.length - 1);
  for (const [given, text] of wrong)
    expect(verdictOn(part, { given: given.toFixed(2) })).toEqual({ right: false, text });
  expect(verdictOn(part, { given: right.toFixed(2) })).toEqual({ right: true, text: part.worked });
});

test.each([
  ["5.1", "4/3", "Now subtract 1"],
  ["5.1", "1.3", "Now subtract 1"],
  ["5.1", "−1/3", "never negative"],
  ["5.1", "0.3", "Nearly"],
  ["5.1", "17", `too high. ${PART["5.1"].hint}`],
  ["4.1", "9", "3–5 has x = 2/3"],
  ["3.2", "7", "even number"],
  ["3.2", "1/0", "Give a number"],
])("%s answers %s with “%s”", (part, given, text) => expect(verdictOn(PART[part], { given }).text).toContain(text));

test.each([
  ["3.1", "3 6 7, 1 3, 6 9, 7 10", true],
  ["3.1", "3 6 7, 1 2 3 4, 6 9, 7 10", "a blossom's teeth have two cities each, and T₁ has 4"],
  ["3.1", "3 6 7, 1 3", "at least three"],
  ["3.1", "3 6 7", "single set"],
  ["3.1", "3 6 7, 2 3, 6 9, 7 10", "obeys that blossom"],
  ["4.2", "1 2 3, 3 5 6, 1 4, 2 7", true],
  ["4.2", "1 2 3, 1 4, 2 7, 3 5", undefined],
  ["4.2", "1 2 3, 1 4 8, 2 7, 3 5", "does not lower the sum"],
  ["4.2", "1 2 3, 1 4 8, 2 7, 3 5 6", "added 2 cities"],
  ["4.2", "4 5 8, 1 4, 5 6, 8 9", "Keep the handle"],
])("%s judges the cut %s", async (name, sets, expected) => {
  const { point, bookmark } = await exercise(Number(name[0]));
  const draft = drawn(...sets.split(", ").map((set) => set.split(" ")));
  const work = { ...bookmark, point, account: accountOf(cutOf(draft), point) };
  const said = PART[name].isMet(work) || PART[name].fault(work);
  expect(said).toEqual(typeof expected === "string" ? expect.stringContaining(expected) : expected);
});

test("exercise 1: two cuts leave a tour, and no single one does", async () => {
  const { problem, point } = await exercise(1);
  const leaveATour = async (...sets) => {
    const cuts = sets.map((set) => ({ kind: "subtour", set }));
    const [solution] = await repliesOf(practise, { problem, given: [], decisions: [], cuts, allSubtours: false });
    return isTour(solution.point);
  };
  // With three loops, every violated set is one of them, or all but one.
  expect(piecesOf(point)).toHaveLength(3);
  for (const loop of piecesOf(point)) expect(await leaveATour(loop)).toBe(false);
  expect(await leaveATour(...drawn([11, 12, 14], [1, 3, 5]).sets)).toBe(true);
});

test("an answer may be a decimal, a fraction or a mixed number", () => {
  for (const text of ["1.5", " 1,5 ", "3/2", "1 1/2", "1½", "1 ½"]) expect(readNumber(text)).toBe(1.5);
  for (const text of ["", "three", "1/"]) expect(readNumber(text)).toBeNaN();
});
