import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { EXERCISES } from "../../src/web/model/exercises.js";
import { card, cities, idle, panel, press, solved, typeCut, withBrowser } from "./browser.js";

const open = withBrowser();

/** The answers that the class guide prints, by exercise. */
const PRINTED = EXERCISES.map(() => []);
const guide = readFileSync(new URL("../../docs/teaching.md", import.meta.url), "utf8");
for (const [, number, answer] of guide.matchAll(/^\| (\d+)\.\d +\|[^|]+\| (.*?) +\|$/gm))
  PRINTED[number - 1].push(answer.replaceAll("\\", ""));

async function give(page, answer) {
  if (answer.startsWith("{")) {
    const [cuts, value] = answer.split(", at ");
    for (const cut of cuts.split("; ")) {
      await idle(page);
      await typeCut(page, cut.match(/\{.*?\}/g));
      await panel(page).toContain(value ? `= ${value}` : "violated by");
      await page.keyboard.press("Enter");
    }
  } else if (answer.startsWith("Untick ")) await page.getByLabel(answer.slice(7)).uncheck();
  else if (await page.locator(".answers").isVisible()) await press(page, answer);
  else {
    await page.getByLabel("Your answer").fill(answer);
    await page.keyboard.press("Enter");
  }
}

test.each(EXERCISES.map(({ parts }, index) => [index + 1, parts.length]))(
  "exercise %i takes the guide's printed answers",
  async (number, parts) => {
    const page = await open(`#exercise=${number}`);
    expect(PRINTED[number - 1]).toHaveLength(parts);
    for (const [index, answer] of PRINTED[number - 1].entries()) {
      await solved(page);
      await card(page).toContain(parts > 1 ? `part ${index + 1} of` : "Exercise");
      await card(page).not.toContain("Right.");
      await give(page, answer);
      await card(page).toContain("Right.");
      await press(page, index + 1 < parts ? "Next part" : "Back to the lesson");
    }
  },
);

test("a lesson's end offers its exercise, and wrong answers are not taken", async () => {
  const page = await open("#lesson=2&step=end");
  await press(page, "Exercise 2");
  await give(page, "3");
  await card(page).toContain("the number of edges inside S");
  await give(page, "some");
  await card(page).toContain("Give a number");
  await solved(page);
  await press(page, "Back (←)", "Show the step that this is about →");
  await panel(page).toContain("to 2786");
});

test("a cut is tried at the step on the screen", async () => {
  const page = await open("#lesson=4");
  await solved(page);
  while (!(await page.getByText("Letchford and Lodi use it").isVisible())) await press(page, "Forward (→)");
  await press(page, "Try a cut here", "A handle and teeth");
  await typeCut(page, ["1 2 3", "1 4", "2 7", "3 5"]);
  await panel(page).toContain("= 10 ≥ 10");
  await press(page, "City 6");
  await panel(page).toContain("= 9⅓ < 10");
});

test("an own cut: obeyed, invalid, violated, added and undone", async () => {
  const page = await open("#lesson=3&view=practice");
  const add = page.getByRole("button", { name: "Add the cut" });
  await panel(page).toContain("The LP costs 2771");
  await press(page, ...cities(1, 2));
  await panel(page).toContain("Valid: a subtour cut, but this solution obeys it");
  expect(await add.isDisabled()).toBe(true);
  await page.getByLabel("Leave subtour cuts").check();
  await panel(page).toContain("from 2771 to 2786");
  await press(
    page,
    "A handle and teeth",
    ...cities(3, 6, 7),
    "Tooth 1, T₁",
    ...cities(1, 3),
    "Tooth 2, T₂",
    ...cities(6, 9),
  );
  await panel(page).toContain("Not a valid cut: it has 2 teeth");
  expect(await add.isDisabled()).toBe(true);
  await press(page, "Tooth 3, T₃", "City 7");
  await page.getByRole("button", { name: "City 10" }).press("Enter");
  await panel(page).toMatch(/Valid: a blossom, violated by 1\..*3 \+ 2 \+ 2 \+ 2 = 9 < 10/s);
  await add.press("Enter");
  await panel(page).toContain("moves from 2786 to 2794");
  expect(await page.locator(":focus").innerText()).toBe("Add the cut");
  await press(page, "Undo a cut");
  await panel(page).toContain("moves from 2771 to 2786");
  await press(page, "Hint", "Another hint", "Show me");
  await panel(page).toContain("Valid: a blossom, violated by 1");
});

test("two cuts take a few keys, and survive a reload, a link and Back", async () => {
  const page = await open("#lesson=1&step=1&view=practice");
  const TWO_CUTS = /The LP moves from \S+ to 3098.*step 1, and have added 2 cuts/s;
  await panel(page).toContain("The LP costs 3000");
  await page.getByRole("button", { name: "Your turn" }).focus();
  let tabs = 0;
  for (; (await page.locator(".set-field :focus").count()) === 0; tabs++) await page.keyboard.press("Tab");
  expect(tabs).toBeLessThan(10);
  for (const set of ["9 10 13", "11 12 14"]) {
    await idle(page);
    await page.keyboard.type(`${set}\n`);
  }
  await panel(page).toMatch(TWO_CUTS);
  await page.reload();
  await panel(page).toMatch(TWO_CUTS);
  await panel(await open(page.url())).toMatch(TWO_CUTS);
  await press(page, "2 Fractions");
  await panel(page).toContain("13 cities");
  await page.goBack();
  await panel(page).toMatch(TWO_CUTS);
});

test("a stuck student gets a reason, a hint, the answer and a way on, in every part", async () => {
  const page = await open();
  for (const [index, { parts }] of EXERCISES.entries()) {
    await page.evaluate((number) => location.assign(`#exercise=${number}`), index + 1);
    for (const [place, { ask, mistakes, choices, hint, worked }] of parts.entries()) {
      await card(page).toContain(ask);
      const [wrong, reason] = mistakes?.[0] ?? choices?.find(([, each]) => each) ?? [];
      if (reason) await give(page, String(wrong));
      if (reason) await card(page).toContain(reason);
      await press(page, "Give me a hint");
      await card(page).toContain(hint);
      await card(page).not.toContain(worked);
      await press(page, "Show the answer");
      await card(page).toContain(`The answer. ${worked}`);
      if (place + 1 < parts.length) await press(page, "Next part");
    }
  }
});

test("a violated comb that is no blossom is told why it does not count", async () => {
  const page = await open("#exercise=3");
  await idle(page);
  await typeCut(page, ["3,6,7", "1,2,3,4", "6,9", "7,10"]);
  await card(page).toContain("a blossom's teeth have two cities");
  await typeCut(page, ["3,6,7", "1,3"]);
  await card(page).toContain("Right.");
});

test("exercise 1 counts only the student's own cuts, from the first LP", async () => {
  const page = await open("#exercise=1");
  await idle(page);
  await press(page, "Steps", "Run to the end (End)");
  await card(page).toContain("is done under Your turn");
  await press(page, "Your turn");
  await panel(page).toContain("The LP costs 3000");

  await page.getByLabel("Leave subtour cuts").check();
  await panel(page).toContain("Its solution is a tour");
  await card(page).toContain("That does not count");

  await press(page, "Steps");
  await page.getByLabel("Step", { exact: true }).fill("5");
  await press(page, "Try a cut here");
  await give(page, "{1, 3, 5}");
  await panel(page).toContain("Its solution is a tour");
  await card(page).toContain("Cuts that are added at step 5 do not count");
  await press(page, "Show the step that this is about →");
  await panel(page).toContain("The LP costs 3000");
  await card(page).not.toContain("Right.");
});

test("a part that is opened directly has its own switches, and says when they are changed", async () => {
  const page = await open("#exercise=7&part=2");
  const pruned = () => page.getByRole("button", { name: /bound too high/ }).count();
  await solved(page);
  expect(await pruned()).toBe(6);
  await page.getByLabel("blossom").check();
  await card(page).toContain("The switches are not those");
  await press(page, "Show the step that this is about →");
  await panel(page).toContain("13 subproblems");
  await press(page, "Part 1");
  await page.getByLabel("subtour").uncheck();
  await card(page).toContain("took the subtour cuts away too");
});
