/** `combcut-concorde`, called and read as Concorde's clients do. R's is run itself, by the packaging tests. */
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { CONCORDE_CLI } from "../../scripts/paths.js";
import { parseConcordeArguments } from "../../src/cli/concorde/arguments.js";
import { parsePlainPoints } from "../../src/cli/concorde/files.js";
import { distanceIn, randomPoints } from "../support/batch.js";
import { scratchFolder, startNode } from "../support/command.js";
import { heldKarp } from "../support/held-karp.js";
import { bundledPath } from "../support/instances.js";

const POINTS = randomPoints(12, 4).map((point) => point.map((each) => 1000 * each));
const rounded = (u, v) => Math.round(distanceIn(POINTS)(u, v));
const lengthOf = (tour, cost) => tour.reduce((sum, city, k) => sum + cost(city, tour[(k + 1) % tour.length]), 0);

function start(words, files = {}) {
  const cwd = scratchFolder();
  for (const [name, content] of Object.entries(files)) writeFileSync(join(cwd, name), content);
  const made = () => readdirSync(cwd).filter((name) => !(name in files));
  const read = (name) => readFileSync(join(cwd, name), "utf8");
  return { ...startNode([CONCORDE_CLI, ...words], { cwd }), made, read };
}

test("as pyconcorde calls it: ids from 0, no name or type, and the tour beside the caller", async () => {
  const cities = POINTS.map((point, city) => `${city} ${point.join(" ")}\n`).join("");
  const problem = `DIMENSION: 12\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION:\n${cities}EOF`;
  const { ended, made, read } = start(["problem.tsp"], { "problem.tsp": problem });
  const { code, stdout, stderr } = await ended;
  const { length } = heldKarp(12, rounded);
  expect(stdout).toMatch(
    /\nOptimal Solution: \d+\.00\nNumber of bbnodes: \d+\nTotal Running Time: [\d.]+ \(seconds\)\n$/,
  );
  expect([code, stderr, made(), stdout]).toEqual([0, "", ["problem.sol"], expect.stringContaining(`: ${length}.00`)]);
  const [count, ...tour] = read("problem.sol").trim().split(/\s+/).map(Number);
  expect([count, new Set(tour).size, lengthOf(tour, rounded)]).toEqual([12, 12, length]);
});

test.each([1, 2, 3])("as Concorde.jl calls it for a directed matrix, with seed %i", async (seed) => {
  const size = 7;
  const numbers = randomPoints(size * size, seed).map(([x]) => Math.ceil(100 * x));
  const cost = (u, v) => numbers[u * size + v];
  const big = 10_000;
  const twinned = (row, column) => {
    if (row < size || column >= size) return big;
    return row - size === column ? -big : cost(row - size, column);
  };
  const rows = Array.from({ length: 2 * size }, (_, u) =>
    Array.from({ length: u + 1 }, (_, v) => twinned(u, v)).join(" "),
  );
  const head = "TYPE: TSP\nDIMENSION: 14\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: LOWER_DIAG_ROW \n";
  const { ended, read } = start(["Ab3.tsp"], { "Ab3.tsp": `${head}EDGE_WEIGHT_SECTION\n${rows.join("\n")}\nEOF\n` });
  expect((await ended).code).toBe(0);
  const cities = read("Ab3.sol").split("\n").slice(1).join("").trim().split(" ").map(Number);
  const tour = cities.filter((_, place) => place % 2 === 0);
  expect(lengthOf(tour, cost)).toBe(heldKarp(size, cost).length);
});

test("it takes a plain file of points, a first tour and a name for the result", async () => {
  const files = {
    points: `12\n${POINTS.map((point) => point.join(" ")).join("\n")}`,
    first: "12\n0 1 2 3 4 5 6 7 8 9\n10 11",
  };
  const { ended, made } = start("-xN 1 -t first -s7 -C 0 -V -u 1 -o best points".split(" "), files);
  const manhattan = (u, v) => Math.round(Math.abs(POINTS[u][0] - POINTS[v][0]) + Math.abs(POINTS[u][1] - POINTS[v][1]));
  expect((await ended).stdout).toContain(`Optimal Solution: ${heldKarp(12, manhattan).length}.00`);
  expect(made()).toEqual(["best"]);
  const refused = await start(["-t", "first", bundledPath("uniform250-6.tsp")], files).ended;
  expect([refused.code, refused.stderr]).toEqual([2, expect.stringContaining("first")]);
});

test("the default name ends at the first dot, as Concorde's does, and never replaces the input", async () => {
  const text = readFileSync(bundledPath("comb-gap12.tsp"));
  const { ended, made } = start(["a.b.dat"], { "a.b.dat": text });
  expect([(await ended).code, made()]).toEqual([0, ["a.sol"]]);
  expect((await start(["a.sol"], { "a.sol": text }).ended).stderr).toMatch(/would overwrite/);
});

test("without a proof there is no optimum, no tour and no exit code 0", async () => {
  const cities = randomPoints(3000, 1).map(([x, y], city) => `${city + 1} ${1e6 * x} ${1e6 * y}\n`);
  const large = start(["a"], {
    a: `DIMENSION: 3000\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n${cities.join("")}`,
  });
  large.child.stdout.once("data", () => large.child.kill("SIGINT"));
  const path = "TYPE: HCP\nDIMENSION: 4\nEDGE_DATA_FORMAT: EDGE_LIST\nEDGE_DATA_SECTION\n1 2\n2 3\n3 4\n-1\n";
  for (const [run, exit] of [
    [large, 130],
    [start(["a"], { a: path }), 3],
  ]) {
    const { code, stdout } = await run.ended;
    expect([code, run.made(), stdout]).toEqual([exit, [], expect.not.stringContaining("Optimal")]);
  }
});

test.each([
  ["-I a", /Concorde's -I .* use combcut bounds/],
  ["-xB a", /-B .* use combcut solve --root-only/],
  ["-k 100", /-k .* use combcut generate/],
  ["-Z a", /-Z is not a flag/],
  ["--x a", /--x is not a flag/],
  ["-N 7 a", /-N 7 is not supported/],
  ["-s x a", /-s needs a whole number/],
  ["-C a", /-C needs a number/],
  ["a -o", /-o needs a value/],
  ["a b", /second file/],
])("%s is refused by name", (words, reason) => expect(() => parseConcordeArguments(words.split(" "))).toThrow(reason));

test.each([
  ["3\n0 0\n1 1\n", /3 cities need 6 coordinates, but there are 4/],
  ["2\n1 0 0\n2 1 1\n", /2 cities need 4 coordinates, but there are 6/],
  ["0.5 0\n1 1\n", /must start with the number of cities/],
  ["1\n0 x\n", /"x" is not a coordinate/],
  ["DIMENSION: 3\n", /leave out -N/],
])("the plain file %j is refused", (text, reason) => {
  expect(() => parsePlainPoints(Buffer.from(text), "EUC_2D", "a")).toThrow(reason);
});
