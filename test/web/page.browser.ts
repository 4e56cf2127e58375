import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { DIST } from "../../scripts/paths.js";
import { readFolder, serveFiles } from "../../src/node/static-server.js";
import { bundledPath } from "../support/instances.js";
import { startTeaching } from "../support/teach.js";
import { counter, drop, eventually, panel, press, solved, withBrowser } from "./browser.js";

const open = withBrowser();
const MARKUP = "<img src=x onerror=alert(1)>";
const RECTANGLE = `name,x,y\n${MARKUP},0,0\nMill,30,0\nFarm,30,40\nQuay,0,40\n`;

test("keys choose a lesson, play, and run to the end", async () => {
  const page = await open();
  await panel(page).toContain("Find the shortest round trip");
  await page.keyboard.press("3");
  await panel(page).toContain("13 cities");
  await page.keyboard.press("Space");
  await eventually(() => counter(page)).toMatch(/^Step [2-9]/);
  await page.keyboard.press("End");
  await panel(page).toContain("The shortest tour has length 2833");
  await page.keyboard.press("Home");
  expect(await counter(page)).toMatch(/^Step 0 /);
});

test("Space plays and Page Down goes forward, whatever was clicked last", async () => {
  const page = await open();
  const pageDown = async () => {
    const before = Number((await counter(page)).match(/\d+/));
    await page.keyboard.press("PageDown");
    await eventually(() => counter(page)).toMatch(new RegExp(`^Step ${before + 1} of 15`));
  };
  for (const name of ["3 Blossoms", "Steps", "To the start (Home)", "Switch to the dark theme"]) {
    await press(page, name);
    await solved(page);
    await page.keyboard.press("Space");
    await press(page, "Pause (Space)");
    expect(await counter(page), name).toMatch(/^Step [1-9]/);
  }
  await page.getByLabel("Step", { exact: true }).click();
  await pageDown();

  // The keyboard's own user still presses a button with Space.
  await page.getByRole("button", { name: "To the start (Home)" }).press("Space");
  await eventually(() => counter(page)).toMatch(/^Step 0 /);

  await page.setViewportSize({ width: 1024, height: 768 });
  await page.getByLabel("Go to").focus();
  await pageDown();
  await panel(page).toContain("Counting odd and even");
});

test("a tree too large for discs still has the signs of its legend", async () => {
  const page = await open("#instance=comb-gap12.tsp&cuts=subtour&textbook=on&heuristic=off&view=tree&step=end");
  await panel(page).toContain("41 subproblems");
  for (const [meaning, sign] of [
    ["bound too high", "≥"],
    ["a tour", "★"],
  ]) {
    const nodes = page.getByRole("button", { name: meaning });
    expect(await nodes.locator("text").allTextContents()).toEqual(new Array(await nodes.count()).fill(sign));
  }
});

test("inside the separator, at the paper's Fig. 2", async () => {
  const page = await open("#lesson=4&view=separator");
  await solved(page);
  await press(page, "Go to a step that has one →", "City 3");
  expect(await page.locator(".teeth .teeth button").allInnerTexts()).toHaveLength(2);
  await panel(page).toMatch(/body \{5, 6\}\s+slack\s+1\/3.*body \{1\}\s+slack\s+2\/3/s);
  await panel(page).toMatch(/tooth inequality.*2x\(E\(S\)\).*less than 1.*Lemma/s);
  await press(page, "2. Witness graph");
  expect(await page.locator(".witness rect").count()).toBe(21);
  await page.getByRole("button", { name: "Tooth with root 3, body {5, 6}" }).hover();
  await eventually(() => page.locator(".map .pointed").count()).toBe(2);
  await press(page, "3. Odd cut");
  await panel(page).toMatch(/is a violated comb.*Proposition 1.*crosses 3 odd edges and weighs 1\/3 < 1/s);
  await press(page, "4. Read off");
  await panel(page).toMatch(/This is a simple comb.*9⅓ < 10/s);
});

test("without blossoms a tree grows, and its nodes can be chosen", async () => {
  const page = await open("#lesson=3&view=tree");
  await solved(page);
  await panel(page).toContain("1 subproblem");
  await page.getByLabel("blossom").uncheck();
  await panel(page).toMatch(/length 2833.*All \d+ subproblems/s);
  await page
    .getByRole("button", { name: /^Subproblem \d+: (a tour|bound)/ })
    .first()
    .click();
  await panel(page).toMatch(/Subproblem \d+: with.*Prune subproblem/s);
  expect(await page.locator(".map line:is(.fixed, .forbidden)").count()).toBeGreaterThan(0);
});

test("a file dropped on Instance is stepped through, its names stay text, and a bad one leaves it in place", async () => {
  const page = await open("#view=instance");
  await solved(page);
  await drop(page, "rectangle.csv", RECTANGLE);
  await panel(page).toContain("4 cities");
  await page.keyboard.press("End");
  await panel(page).toContain("The shortest tour has length 140");
  expect(await page.locator(".city title").allTextContents()).toContain(MARKUP);
  expect(await page.locator("img").count()).toBe(0);

  await press(page, "Instance");
  await drop(
    page,
    "broken.tsp",
    "TYPE: TSP\nDIMENSION: 3\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 zero 1\n3 1 1\n",
  );
  expect(await page.getByRole("alert").innerText()).toContain("broken.tsp, line 6");
  await panel(page).toContain("Shortest tour 140");

  const [download] = await Promise.all([page.waitForEvent("download"), press(page, "Save the map as SVG")]);
  const names = await page.evaluate(
    (svg) =>
      Array.from(
        new DOMParser().parseFromString(svg, "image/svg+xml").querySelectorAll("svg .city title"),
        (title) => title.textContent,
      ),
    readFileSync(await download.path(), "utf8"),
  );
  expect(names).toEqual([MARKUP, "Mill", "Farm", "Quay"]);
});

test("a link restores a generated instance at its step", async () => {
  const page = await open("#view=instance");
  await page.getByLabel("Cities", { exact: true }).fill("45");
  await press(page, "Generate", "Step through it →");
  await solved(page);
  await press(page, "Forward (→)", "Forward (→)", "Forward (→)");
  await eventually(() => page.url()).toContain("step=3");
  const again = await open(page.url());
  await solved(again);
  // Which edge is the tab stop depends on the maps drawn before, and is no part of a link.
  const map = async (each) => (await each.locator(".map .canvas").innerHTML()).replaceAll(/ tabindex="-?\d"/g, "");
  const shown = (each) => Promise.all([counter(each), each.locator(".narration").innerText(), map(each)]);
  expect(await shown(again)).toEqual(await shown(page));
});

test("cities can be added, dragged and removed, and Back undoes it", async () => {
  const page = await open("#points=100.100_400.100_400.500&view=instance");
  const city = (name) => page.getByRole("button", { name: `City ${name}` });
  await panel(page).toContain("Shortest tour 1200");
  await page.mouse.click(700, 300);
  await panel(page).toContain("4 cities");
  await city(4).dblclick();
  await panel(page).toContain("3 cities. Shortest tour 1200");
  await city(3).hover();
  await page.mouse.down();
  await page.mouse.move(700, 200, { steps: 3 });
  await page.mouse.up();
  await panel(page).toMatch(/3 cities\. Shortest tour 1[5-9]\d\d/);
  await page.goBack();
  await panel(page).toContain("Shortest tour 1200");
});

test("an address that is due to be written does not overwrite the one that the reader has just gone to", async () => {
  const page = await open("#lesson=1");
  await solved(page);
  await page.evaluate(async () => {
    const due = [];
    const { setTimeout } = window;
    window.setTimeout = (call, delay) => {
      due.push(call);
      return setTimeout(call, delay);
    };
    document.querySelector("[aria-label='Forward (→)']").click();
    await new Promise((done) => requestAnimationFrame(() => setTimeout(done, 50)));
    window.setTimeout = setTimeout;
    // The page hears of a new address only in a later task, and its timers may run first.
    location.hash = "#points=100.100_400.100_400.500&view=instance";
    for (const call of due) call();
  });
  await panel(page).toContain("Shortest tour 1200");
});

test("a 200-city run can be stepped through while it goes on, and stopped", async () => {
  // Without cuts, this search is far from its end when it is stopped.
  const page = await open("#generate=clustered&cities=200&cuts=");
  await eventually(() => counter(page)).toMatch(/of \d\d+…/);
  await page.keyboard.press("Shift+ArrowRight");
  await panel(page).toContain("The first LP costs");
  await press(page, "Stop", "Run to the end (End)");
  await panel(page).toMatch(/Stopped before a proof.*No tour is shorter than \d+/s);
});

test("a setting that will not finish waits for a second yes", async () => {
  const page = await open("#generate=uniform&cities=60");
  await solved(page);
  const before = await counter(page);
  await page.getByLabel("subtour", { exact: true }).uncheck();
  expect(await page.getByRole("alert").innerText()).toContain(
    "Without cuts, a run on this many cities will probably not",
  );
  expect(await counter(page)).toBe(before);
  await press(page, "Keep the last setting");
  expect(await page.getByLabel("blossom").isChecked()).toBe(true);
  await page.getByLabel("subtour", { exact: true }).uncheck();
  await press(page, "Run it anyway");
  await eventually(() => page.url()).toContain("cuts=");
});

test("names on the map neither overlap nor leave it", async () => {
  const page = await open("#view=instance");
  await solved(page);
  const rows = Array.from({ length: 45 }, (_, k) => `Village number ${k},${(k * 37) % 100},${(k * k * 13) % 71}`);
  await drop(page, "villages.csv", `name,x,y\n${rows.join("\n")}\n`);
  await panel(page).toContain("45 cities");
  const map = await page.locator(".map svg").boundingBox();
  const boxes = await page
    .locator(".names text")
    .evaluateAll((all) =>
      all.map((each) => each.getBBox()).map(({ x, y, width, height }) => ({ x, y, width, height })),
    );
  expect(boxes.length).toBeGreaterThan(38);
  for (const [index, { x, y, width, height }] of boxes.entries()) {
    expect(Math.min(x, map.width - x - width)).toBeGreaterThan(0);
    const hit = (other) => other.x < x + width && x < other.x + other.width && Math.abs(other.y - y) < 0.8 * height;
    expect(boxes.slice(0, index).filter(hit)).toEqual([]);
  }
});

test("opened from a disk, the page says what to do", async () => {
  const page = await open();
  const onDisk = await page.context().browser().newPage();
  onTestFinished(() => onDisk.close());
  await onDisk.goto(pathToFileURL(join(DIST, "web/index.html")).href);
  expect(await onDisk.locator("body").innerText()).toMatch(/opened it as a file.*combcut teach/s);
  await panel(page).toContain("round trip");
  expect(await page.locator("body").innerText()).not.toContain("opened it as a file");
});

test("combcut teach FILE opens the file", async () => {
  const { address, stop } = await startTeaching([bundledPath("comb-gap12.tsp")]);
  onTestFinished(stop);
  const page = await open(address);
  await panel(page).toContain("12 cities");
  await page.keyboard.press("End");
  await panel(page).toContain("The shortest tour has length 66");
});

test("the built folder works from a path of any host, and fits a tablet", async () => {
  const host = await serveFiles(new Map(readFolder(join(DIST, "web"), "course/tsp/")), 0);
  onTestFinished(host.close);
  const page = await open(`${host.address}course/tsp/index.html#step=end`, {
    viewport: { width: 768, height: 1024 },
    hasTouch: true,
  });
  await panel(page).toContain("The shortest tour has length 3103");
  expect(
    await page.evaluate(() => [document.documentElement.scrollWidth, document.documentElement.scrollHeight]),
  ).toEqual([768, 1024]);
});
