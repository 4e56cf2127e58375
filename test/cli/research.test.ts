/** The flags by which a new family of cuts is studied. The manual's own walk through them is run with its other examples. */
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { COLOURS } from "../../src/drawing/svg.js";
import { parsePoint } from "../../src/formats/point.js";
import { formatTsplib } from "../../src/formats/tsplib/write.js";
import { generateInstance } from "../../src/instance/generate.js";
import { instanceCost } from "../../src/reduction/orders.js";
import { combcut, scratchFolder } from "../support/command.js";
import { bundledPath, loadInstance } from "../support/instances.js";

const COMB_GAP = bundledPath("comb-gap12.tsp");

function withPlugin(fields, body = "") {
  const cwd = scratchFolder();
  const source = `import { isMainThread } from "node:worker_threads"; ${body}
    export default { ${fields}, separate: () => ({ cuts: [], search: "exact" }) };`;
  writeFileSync(join(cwd, "mine.mjs"), source);
  return { cwd };
}

test("--root-only stops at a point whose cost is the bound, and a proof at the root is still one", async () => {
  const cwd = scratchFolder();
  const words = ["solve", COMB_GAP, "--root-only", "--json", "--write-point", "root.x"];
  const { code, stdout } = await combcut([...words, "--cuts", "subtour"], { cwd });
  expect([code, JSON.parse(stdout)]).toMatchObject([0, { status: "root-limit", lowerBound: 63, subproblems: 1 }]);
  const { from, to, value } = parsePoint(readFileSync(join(cwd, "root.x")));
  const cost = instanceCost(loadInstance(COMB_GAP));
  expect(value.reduce((sum, x, edge) => sum + x * cost(from[edge], to[edge]), 0)).toBeCloseTo(63, 5);
  expect(JSON.parse((await combcut(words, { cwd })).stdout).status).toBe("optimal");
});

test.each([true, false])("a plugin with parallel: %s is loaded in the other threads, or not", async (parallel) => {
  const place = withPlugin(`name: "mine", parallel: ${parallel}`, 'if (!isMainThread) console.log("in a thread");');
  const input = formatTsplib(generateInstance("uniform", 400, 1));
  const words = [
    "solve",
    "-",
    "--plugin",
    "mine.mjs",
    "--threads",
    "2",
    "--cuts",
    "subtour",
    "--time-limit",
    "3",
    "--json",
  ];
  const { stdout, stderr } = await combcut(words, { ...place, input });
  expect(JSON.parse(stdout).warnings).toEqual([]);
  expect(stderr).toBe(parallel ? "in a thread\n" : "");
});

test("a plugin's bound is in the CSV and the plot, where the paper's algorithm is one layer", async () => {
  const place = withPlugin('name: "mine"');
  const { stdout } = await combcut(["bounds", COMB_GAP, "--plugin", "mine.mjs", "--csv", "--plot", "a.svg"], place);
  const [row] = Papa.parse(stdout.trim(), { header: true }).data;
  expect(row).toMatchObject({ mine: "66", mineComplete: "true", mineGapClosed: "1.000000" });
  const plot = readFileSync(join(place.cwd, "a.svg"), "utf8");
  const layers = [...plot.matchAll(/fill="(#\w+)"><title>comb-gap12, ([^:]+)/g)].map(([, fill, name]) => [name, fill]);
  expect(layers).toEqual([
    ["mine", COLOURS.purple],
    ["simple comb", COLOURS.orange],
    ["2-matching", COLOURS.sky],
  ]);
});

test("a plugin cannot take the name of a CSV's column", async () => {
  const { code, stderr } = await combcut(
    ["bounds", COMB_GAP, "--plugin", "mine.mjs", "--csv"],
    withPlugin('name: "cities"'),
  );
  expect([code, stderr]).toEqual([2, expect.stringContaining("taken by another column")]);
});

test("a table of several files ends with the mean shares, over those that have a gap", async () => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, "doubled.tsp"), formatTsplib(generateInstance("doubled-paths", 18)));
  writeFileSync(join(cwd, "none.tsp"), formatTsplib(generateInstance("doubled-paths", 12)));
  const { stdout } = await combcut(["bounds", COMB_GAP, "doubled.tsp", "none.tsp", "--strict", "--solve"], { cwd });
  expect(stdout).toMatch(
    /over 2 of 3 instances with a gap\ntwoMatching +0\.0%\n.*\nsimpleComb +50\.0%\nstrictSimpleComb +16\.7%\n$/,
  );
  expect((await combcut(["bounds", COMB_GAP])).stdout).not.toContain("mean");
});

test("a root's point has every city, also where repeated places would be merged", async () => {
  const cwd = scratchFolder();
  const input = JSON.stringify({ points: Array.from({ length: 90 }, (_, k) => [k % 30, (k % 30) ** 3 % 31]) });
  await combcut(["solve", "-", "--root-only", "--write-point", "root.x"], { cwd, input });
  expect(parsePoint(readFileSync(join(cwd, "root.x"))).size).toBe(90);
});
