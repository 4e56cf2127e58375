/** The page loses no work: not to a reload, to Back, to a link, or to a slip of the hand. */
import { expect, test } from "vitest";
import { seededRandom } from "../../src/common/random.js";
import { card, cities, counter, eventually, idle, panel, press, solved, typeCut, withBrowser } from "./browser.js";

const open = withBrowser();
const fields = (page) => page.locator(".set-field input").evaluateAll((all) => all.map(({ value }) => value));
const address = (page) => page.evaluate(() => location.hash);

/** All that can be seen, but for the chart, whose marks come when they come. */
async function screenOf(page) {
  await page.mouse.move(0, 0);
  await solved(page);
  await page.getByText("Solving the LP").or(page.locator("[aria-busy=true]")).first().waitFor({ state: "detached" });
  return page.evaluate(() => {
    const all = (selector, read) => Array.from(document.querySelectorAll(selector), read);
    return {
      theme: document.documentElement.style.colorScheme,
      words: all(".exercise, .panel > :not(.chart), .transport", (each) => each.textContent),
      values: all("input, select", (each) => (each.type === "checkbox" ? each.checked : each.value)),
      chosen: all("[aria-pressed=true], [aria-current=true]", (each) => each.textContent),
      drawn: all("figure:not(.chart) svg :is(text, .region, .edge)", (each) => each.textContent || each.ariaLabel),
    };
  });
}

const anyOf = (items, random) => items[Math.floor(random() * items.length)];

function clicking(selector) {
  return async (page, random) => {
    const targets = await page.locator(selector).filter({ visible: true }).all();
    // Shapes on a map overlap, and a real click might land on another.
    await anyOf(targets, random)?.dispatchEvent("click");
  };
}

const ACTIONS = [
  clicking("header nav button:has(b), header > button:last-child"),
  clicking(".tabs button"),
  clicking(".exercise button:not([type=submit])"),
  ...new Array(3).fill(
    clicking(".panel :is(button, summary):not(.save, .choices *), [data-view=challenge] button.primary"),
  ),
  ...new Array(2).fill(clicking(":is(.map, .tree) svg [role=button]")),
  clicking(".switch:not(:has-text('textbook')) input"),
  async (page, random) => {
    await page.evaluate(() => document.activeElement.blur());
    for (let presses = 0; presses < 3; presses++)
      await page.keyboard.press(anyOf(["PageDown", "PageDown", "PageUp", "Shift+ArrowRight"], random));
  },
  async (page, random) => {
    const field = anyOf(await page.locator(".set-field input, .exercise input").all(), random);
    await field?.fill(anyOf(["3", "1, 4", "3, 6, 7", "6"], random));
    await field?.press("Enter");
  },
];

test.each(
  [
    "#view=challenge",
    "#exercise=3",
    "#exercise=5",
    "#lesson=4&view=separator&step=7",
    "#generate=uniform&cities=12&seed=4&view=practice",
  ].map((start, seed) => [start, seed + Number(process.env.SEED ?? 1)]),
)("after random actions from %s, a reload shows the same screen", async (start, seed) => {
  const random = seededRandom(seed);
  const page = await open(start);
  const seen = new Set();
  for (let round = 0; round < 4; round++) {
    // The first rounds stay at the place, and the later ones may leave it.
    const actions = round < 2 ? ACTIONS.slice(2) : ACTIONS;
    for (let count = 0; count < 7; count++) {
      await screenOf(page);
      await anyOf(actions, random)(page, random);
    }
    const before = await screenOf(page);
    const link = await address(page);
    seen.add(link);
    await page.reload();
    expect(await screenOf(page), link).toEqual(before);
  }
  expect(seen.size).toBeGreaterThan(2);
});

test("a link from the Separator has its stage, root and tooth", async () => {
  const page = await open("#lesson=4&view=separator&step=7");
  await press(page, "City 5");
  await page.locator(".teeth button").last().click();
  for (const stage of ["1. Teeth", "4. Read off"]) {
    await press(page, stage);
    expect(await screenOf(await open(await address(page)))).toEqual(await screenOf(page));
  }
  await panel(page).toContain("This is a simple comb");
});

test("a handle, teeth and solved parts outlast a reload, Back and a later visit", async () => {
  const page = await open("#exercise=3");
  await idle(page);
  await typeCut(page, ["3, 6, 7", "1, 3"]);
  await page.reload();
  await eventually(() => fields(page)).toEqual(["3, 6, 7", "1, 3", "", ""]);
  for (const away of ["Clear", "A set", "2 Fractions"]) {
    await press(page, away);
    await eventually(() => fields(page)).not.toContain("3, 6, 7");
    await page.goBack();
    await eventually(() => fields(page)).toEqual(["3, 6, 7", "1, 3", "", ""]);
  }
  await typeCut(page, ["3, 6, 7", "1, 3", "6, 9", "7, 10"]);
  await press(page, "Next part", "Switch to the dark theme");
  await card(page).toContain("part 2 of 2");

  const home = page.url().split("#")[0];
  await page.goto("about:blank");
  await page.goto(home);
  await card(page).toMatch(/part 2 of 2\s*✓/);
  await press(page, "Switch to the light theme");
  await page.goto(`${home}#lesson=3&step=end`);
  await press(page, "Exercise 3", "Part 1, solved");
  await card(page).toContain("Right.");
  await press(page, "Start over");
  await page.reload();
  await card(page).toContain("Give me a hint");
});

test("the address keeps up with Play, and a reload with stepping that is quicker than it may be written", async () => {
  const page = await open("#lesson=5");
  await solved(page);
  await page.keyboard.press("Space");
  await eventually(() => counter(page)).toMatch(/^Step [2-9]/);
  const [shown, written] = await page.evaluate(() => [document.querySelector(".counter").textContent, location.hash]);
  expect(written).toBe(`#lesson=5&step=${shown.match(/\d+/)}`);

  await page.keyboard.press("Home");
  const race = (keys) =>
    page.evaluate(async (keys) => {
      for (const key of keys) {
        dispatchEvent(new KeyboardEvent("keydown", { key }));
        await new Promise((done) => setTimeout(done));
      }
    }, keys);
  const toAndFro = new Array(40).fill(["ArrowRight", "ArrowLeft"]).flat();
  await race([...toAndFro, ...new Array(17).fill("ArrowRight")]);
  await eventually(() => address(page)).toBe("#lesson=5&step=17");
  await race([...toAndFro.slice(-20), ...new Array(5).fill("ArrowRight")]);
  await page.reload();
  await eventually(() => counter(page)).toBe("Step 22 of 40");
});

test("a lecturer's switches outlast a new or an edited instance, and Back brings back the seed", async () => {
  const page = await open("#generate=uniform&cities=12&seed=1&cuts=subtour&heuristic=off&view=instance");
  const seed = page.getByLabel("Seed");
  await seed.fill("7");
  await press(page, "Generate");
  await panel(page).toContain("uniform12-7");
  await page.goBack();
  await panel(page).toContain("uniform12-1");
  expect(await seed.inputValue()).toBe("1");
  await press(page, "Edit a copy", "Add a city", "2 Fractions", "Explore");
  await panel(page).toContain("13 cities");
  await page.getByLabel("Bundled instance").selectOption("figure2.tsp");
  await eventually(() => address(page)).toBe("#instance=figure2.tsp&heuristic=off&view=instance&cuts=subtour");
});

test("in the challenge, going home too soon loses nothing, and Undo takes back any click", async () => {
  const page = await open();
  const ONE_TO_GO = "with 1 city to go";
  await press(page, ...cities(1, 2, 4, 6, 8, 11, 10, 13, 15, 14, 12, 9, 7, 5, 1));
  await panel(page).toMatch(/1 city to go.*Still to visit: 3\./s);
  for (const slip of ["City 2", "Start again"]) {
    await press(page, slip);
    await panel(page).not.toContain(ONE_TO_GO);
    await page.reload();
    await press(page, "Undo");
    await panel(page).toContain(ONE_TO_GO);
  }
  await press(page, "1 Subtours", "Challenge");
  await panel(page).toContain(ONE_TO_GO);
});
