import { expect, test } from "vitest";
import { cities, counter, eventually, panel, panelText, press, solved, withBrowser } from "./browser.js";
import { LESSON_FACTS } from "./lesson-facts.js";

const open = withBrowser();
const PHONE = { viewport: { width: 390, height: 700 }, hasTouch: true, isMobile: true };
const SWITCHES = ["subtour", "blossom", "simple-comb", "branching"];
const SHORTEST = [1, 2, 4, 6, 8, 11, 10, 13, 15, 14, 12, 9, 7, 5, 3];

test.each(LESSON_FACTS)(
  "lesson $lesson, by keyboard to its end",
  async ({ lesson, first, optimum, shows, ends, moral }) => {
    const page = await open(`#lesson=${lesson}`, { colorScheme: lesson % 2 ? "light" : "dark" });
    await solved(page);
    const last = Number((await counter(page)).split(" ").at(-1));
    const seen = [await panelText(page)];
    for (let step = 1; step <= last; step++) {
      await page.keyboard.press("ArrowRight");
      expect(await counter(page)).toBe(`Step ${step} of ${last}`);
      seen.push(await panelText(page));
      if (seen.at(-1).includes("Add a")) expect(await page.locator(".map .region").count()).toBeGreaterThan(0);
    }
    expect(seen.join()).toContain(`The first LP costs ${first}\n`);
    expect(seen.join()).toContain(shows);
    expect(seen.join()).not.toMatch(/2-matching|Fig\. 2/);
    expect(await page.locator(".switch").allInnerTexts()).toEqual(SWITCHES.slice(0, [0, 0, 2][lesson - 1]));
    expect(seen.at(-1)).toContain(ends);
    expect(seen.at(-1)).toMatch(moral);
    const reached = seen.findIndex((text) => text.includes(String(optimum)));
    if (reached >= 0) expect(seen[reached]).toMatch(new RegExp(`The LP (rises|falls) from \\S+ to ${optimum}`));
  },
);

test("the chart marks an exact bound once it is reached", async () => {
  const page = await open("#lesson=4&step=end");
  const marks = () => page.locator(".level").allTextContents();
  await eventually(marks).toEqual(["simple comb 76.5", "blossom 75", "subtour 75", "first bound 72"]);
  await page.keyboard.press("Home");
  for (const _ of [1, 2]) await page.keyboard.press("Shift+ArrowRight");
  await eventually(marks).toEqual(["subtour 75", "first bound 72"]);
});

test("the challenge: a tour is measured, and zones and moats add up to its proof", async () => {
  const page = await open();
  await solved(page);
  await press(page, ...cities(1, 2, 3));
  await panel(page).toContain("Length so far: 224, with 12 cities to go");
  expect(await page.locator("body").innerText()).not.toContain("2352");
  await press(page, "Undo", ...cities(...SHORTEST.slice(2), 1));
  await page.reload();
  await panel(page).toContain("Your tour has length 2352");
  await press(page, "Is it the shortest? →", "Show me a proof →");
  await panel(page).toContain("by more than 302");
  await press(page, "Close the gaps →");
  await panel(page).toMatch(/No tour is shorter than\s+2352.*proved shortest/s);
  const widths = (await page.locator(".widths .aside").allInnerTexts()).flatMap((sum) => sum.slice(5, -1).split(" + "));
  expect(widths.reduce((sum, width) => sum + 2 * width, 0)).toBe(2352);
  expect(await page.locator(".map svg :is(.zone, .moat)").count()).toBe(widths.length);
});

test("the LP is written out, and an edge tells its cost to the pointer and to the keyboard", async () => {
  const page = await open("#lesson=2&step=3");
  await page.getByText("The LP in full").click();
  await panel(page).toMatch(/minimise Σ c\(e\) x\(e\).*x\(δ\(\{1, 2, 3, 4\}\)\) ≥ 2/s);
  const tooltip = () => page.locator(".map .tooltip").innerText();
  const edge = page.getByRole("img", { name: "Edge 3–6 " });
  await edge.hover();
  expect(await tooltip()).toBe("Edge 3–6 costs 260, x = 1/2");
  await page.mouse.move(0, 0);
  await edge.focus();
  await page.keyboard.press("ArrowRight");
  expect(await tooltip()).toMatch(/^Edge (?!3–6)\S+ costs \d+, x = /);
  expect(await counter(page)).toMatch(/^Step 3 /);
});

test("on a phone, the map, the text and the controls are in view together", async () => {
  const page = await open("#lesson=3&step=5", PHONE);
  await panel(page).toContain("Add a blossom");
  for (const selector of [".map svg", ".narration h2", ".inequality", ".transport"]) {
    const { x, y, width, height } = await page.locator(selector).boundingBox();
    expect(Math.min(x, y, 390 - x - width, 700 - y - height), selector).toBeGreaterThan(-1);
  }
  expect((await page.locator(".map svg").boundingBox()).height).toBeGreaterThan(220);
  await page.getByLabel("Go to").selectOption("6 Pricing");
  await panel(page).toContain("Start with the short edges");
});
