/** HiGHS reads the files of `bounds --write-lp` with its own reader, which shares nothing with ours. */
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import startHighs from "highs";
import { expect, test } from "vitest";
import { seededRandom } from "../../src/common/random.js";
import { combcut, scratchFolder } from "../support/command.js";
import { bundledPath } from "../support/instances.js";

const highs = await startHighs();
const random = seededRandom(5);
const points = Array.from({ length: 60 }, () => [random() * 3, random() * 3]);
const distances = points.slice(0, 30).map(([x, y], _, all) => all.map(([a, b]) => Math.hypot(x - a, y - b)));
const oneWay = distances.map((row) => row.map((cost) => Math.round(100 * cost + 20 * random()) / 100 - 0.5));
const COMB_GAP = readFileSync(bundledPath("comb-gap12.tsp"), "utf8");

async function written(input, flags, cwd = scratchFolder()) {
  const text = typeof input === "string" ? input : JSON.stringify(input);
  const { stdout, stderr } = await combcut(["bounds", "-", "--json", "--write-lp", "a.lp", ...flags], {
    cwd,
    input: text,
  });
  const lp = readFileSync(join(cwd, "a.lp"), "utf8");
  return { lp, stderr, bounds: JSON.parse(stdout)[0].bounds, solved: highs.solve(lp) };
}

test.each([
  ["integer costs", COMB_GAP, [], /x_1_\d+ .* (light_teeth|simple_comb)_\d+:/s],
  ["the strict bound", COMB_GAP, ["--strict"], /degree_12:/],
  ["a strict bound that is known early", { points }, ["--strict"], /subtour_\d+:/],
  ["real costs and a fixed edge", { points, fixedEdges: [[0, 1]] }, ["--up-to", "dominoParity"], /x_0_1 = 1/],
  ["a path", { points }, ["--start", "3", "--end", "7"], /x_3_ends = 1/],
  ["directed and negative costs", { matrix: oneWay }, [], /degree_out_29:/],
  ["a directed path", { matrix: oneWay }, ["--path", "--start", "2"], /x_ends_2 = 1/],
  ["a graph that has a tour", "IheA@GUAw", [], /x_0_1/],
])("with %s, HiGHS gets our bound", async (_, input, flags, names) => {
  const { lp, stderr, bounds, solved } = await written(input, flags);
  const { value } = Object.values(bounds).at(-1);
  expect([stderr, solved.Status]).toEqual(["", "Optimal"]);
  expect(Math.abs(solved.ObjectiveValue - value)).toBeLessThan(1e-6 * Math.abs(value));
  expect(lp).toMatch(names);
  expect(Math.max(...lp.split("\n").map((line) => line.length))).toBeLessThan(256);
});

test("an arc's variable has the cost of its own direction", async () => {
  const { lp } = await written({ matrix: oneWay }, ["--up-to", "degree"]);
  const terms = [...lp.split("Subject To")[0].matchAll(/(- )?([\d.]+) x_(\d+)_(\d+)/g)].filter(
    ([, , , u, v]) => u !== v,
  );
  expect(terms.length).toBeGreaterThan(30);
  for (const [, minus, cost, u, v] of terms) expect(minus ? -cost : +cost).toBeCloseTo(oneWay[u][v], 8);
});

test("a plugin's rows bear its name, made fit for the format", async () => {
  const cwd = scratchFolder();
  const source = `export default { name: "1st idea", separate({ size }) {
    const sets = Array.from({ length: size }, (_, last) => [...Array(last).keys()]).slice(2);
    return { cuts: sets.map((set) => ({ kind: "subtour", set })), search: "heuristic" };
  } };`;
  const triangles = [0, 9, 20].flatMap((x) => [
    [x, 0],
    [x, 1],
    [x + 1, 0],
  ]);
  writeFileSync(join(cwd, "idea.mjs"), source);
  const { lp, bounds, solved } = await written(
    { points: triangles },
    ["--up-to", "degree", "--plugin", "idea.mjs"],
    cwd,
  );
  expect(lp).toMatch(/^ plugin_1st_idea_\d+:/m);
  expect(solved.ObjectiveValue).toBeCloseTo(bounds["1st idea"].value, 5);
});

test("an LP without a solution has none for HiGHS either", async () => {
  const { bounds, solved } = await written("H?qacha", []);
  expect([bounds.simpleComb.value, solved.Status]).toEqual([null, "Infeasible"]);
});
