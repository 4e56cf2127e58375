/** `combcut batch` and `generate --count`, as a user runs them. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync, statSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import Papa from "papaparse";
import { expect, onTestFinished, test } from "vitest";
import { CLI } from "../../scripts/paths.js";
import { progressLine } from "../../src/cli/batch/progress.js";
import { generateInstance } from "../../src/instance/generate.js";
import { distanceIn, linesIn, optimumFor, pointsLine, randomPoints, tourLength } from "../support/batch.js";
import { combcut, ENVIRONMENT, scratchFolder, startCombcut, startNode } from "../support/command.js";
import { heldKarp } from "../support/held-karp.js";
import { bundledPath } from "../support/instances.js";

const GAP12 = bundledPath("comb-gap12.tsp");
const SETS = Array.from({ length: 6 }, (_, seed) => randomPoints(9, seed));
const textOf = (lines) => `${lines.join("\n")}\n`;
const resultsIn = (text) => linesIn(text).map((line) => JSON.parse(line));

function folderWith(files) {
  const cwd = scratchFolder();
  for (const [name, content] of Object.entries(files)) writeFileSync(join(cwd, name), content);
  const read = (name) => readFileSync(join(cwd, name), "utf8");
  return { cwd, read, batch: (words) => combcut(["batch", ...words.split(" ")], { cwd }) };
}

test("results come in the order of the input, with the fields of solve, and a bad instance costs no other", async () => {
  const slow = JSON.stringify({ name: "slow", points: randomPoints(3000, 1) });
  const input = textOf([slow, '{"points": [[0, 0], [1]]}', ...SETS.map((points) => JSON.stringify({ points }))]);
  const words = ["batch", "-", "absent.tsp", GAP12, "--json", "--threads", "2", "--time-limit", "2"];
  const { code, stdout, stderr } = await combcut(words, { input });
  const [first, bad, ...rest] = resultsIn(stdout);
  const [absent, file] = rest.splice(-2);
  expect([first.name, first.status, new Set(first.tour).size]).toEqual(["slow", "time-limit", 3000]);
  expect(bad).toMatchObject({ status: "error", error: expect.stringMatching(/^standard input, line 2: points\[1\]/) });
  expect(absent.error).toBe("absent.tsp: cannot be read: there is no such file");
  expect(rest.map(({ name, status }) => [name, status])).toEqual(
    SETS.map((_, k) => [`standard input, line ${k + 3}`, "optimal"]),
  );
  for (const [k, points] of SETS.entries()) expect(tourLength(points, rest[k].tour)).toBeCloseTo(optimumFor(points), 7);
  const solved = JSON.parse((await combcut(["solve", GAP12, "--json"])).stdout);
  expect(Object.keys(file)).toEqual([...Object.keys(solved), "file", "digest"]);
  expect([file.length, code, linesIn(stderr).length]).toEqual([66, 2, 2]);
});

test("the flags for reading and routes hold for each file, in a table of either kind", async () => {
  const { batch } = folderWith({ "a.csv": "=x,0,0\nB c,3,4\nD,3,0\n", "b.csv": "D,0,0\n=x,0,1\nB c,0,9\n" });
  const flags = "a.csv b.csv --columns name,x,y --path --start D";
  const { data } = Papa.parse((await batch(`${flags} --csv`)).stdout.trim(), { header: true });
  expect(data).toMatchObject([
    { name: "a", status: "optimal", length: "8", tour: '["D","=x","B c"]', file: "a.csv" },
    { name: "b", status: "optimal", length: "9", error: "" },
  ]);
  const { code, stdout } = await batch(flags);
  expect(stdout).toMatch(/^status .* name\noptimal +3 +8 +8 +0 .* a\noptimal +3 +9 .* b\n\n2 instances: 2 optimal/);
  expect(code).toBe(0);
});

test("the one-line form keeps the digits, labels only what is proved, and judges the given tours", async () => {
  const [best, worse] = SETS.map((points) => heldKarp(9, distanceIn(points)).tour);
  [worse[1], worse[5]] = [worse[5], worse[1]];
  const labelled = (points, tour) =>
    `${pointsLine(points)} output ${[...tour, tour[0]].map((city) => city + 1).join(" ")}`;
  const [padded, large] = ["0.00 0.0 3.0 4e0 3 0 0 4", pointsLine(randomPoints(3000, 1))];
  const input = [labelled(SETS[0], best), labelled(SETS[1], worse), padded, large, "1 2 3 output 1 2 1"];
  const { batch, read } = folderWith({ "in.txt": textOf(input) });
  const { code, stdout, stderr } = await batch(`in.txt ${GAP12} -o labels.txt --time-limit 2`);
  const lines = linesIn(read("labels.txt"));
  expect(lines.slice(2)).toEqual([`${padded} output 1 3 2 4 1`, large, "1 2 3", expect.stringMatching(/^#/)]);
  const relabelled = lines[1].split(" output ")[1].split(" ");
  expect(
    tourLength(
      SETS[1],
      relabelled.slice(1).map((city) => city - 1),
    ),
  ).toBeCloseTo(optimumFor(SETS[1]), 7);
  const excess = (100 * (tourLength(SETS[1], worse) / optimumFor(SETS[1]) - 1)).toFixed(2);
  const finding = `1 of 2 given tours was not optimal, by ${excess}% on average and ${excess}% at most (in, line 2)`;
  expect(stdout).toContain(finding);
  expect(stderr).toMatch(
    /line 4: no proved tour.*\n.*line 5: the line has 3 coordinates.*\n.*only points in the plane/,
  );
  expect(code).toBe(2);

  const again = await batch(`in.txt ${GAP12} -o labels.txt --resume`);
  expect([again.code, again.stdout, linesIn(read("labels.txt"))]).toEqual([
    2,
    expect.stringMatching(
      /: 3 kept and not proved again, 2 with an error, 1 not proved\n6 were in the output already\n$/,
    ),
    lines,
  ]);
});

test.each([
  ["JSON", (points) => JSON.stringify({ points })],
  ["the one-line form", pointsLine],
])("a program can keep one process open, and send it %s", async (_, lineOf) => {
  const child = spawn(process.execPath, [CLI, "batch", "-", "--json"], { env: ENVIRONMENT });
  onTestFinished(() => void child.kill("SIGKILL"));
  const answers = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  for (const points of [[[0, 0], ...SETS[0]], SETS[1], SETS[2]]) {
    child.stdin.write(`${lineOf(points)}\n`);
    expect(JSON.parse((await answers.next()).value).length).toBeCloseTo(optimumFor(points), 7);
  }
  child.stdin.end();
  expect(await once(child, "close")).toEqual([0, null]);
});

test.each([
  ["labels.txt", "SIGKILL", (text) => linesIn(text).map((line) => line.split(" output ")[0]), pointsLine],
  ["out.jsonl", "SIGKILL", (text) => resultsIn(text).map(({ name }) => name), (_, k) => `in, line ${k + 1}`],
  [
    "out.csv",
    "SIGINT",
    (text) => Papa.parse(text.trim(), { header: true }).data.map(({ name }) => name),
    (_, k) => `in, line ${k + 1}`,
  ],
])("%s goes on after %s, and loses and repeats nothing", async (output, signal, keysIn, keyOf) => {
  const sets = Array.from({ length: 150 }, (_, seed) => randomPoints(8, seed));
  const lines = sets.map(pointsLine);
  const { cwd, batch, read } = folderWith({ "in.txt": textOf(lines), "other.txt": textOf(lines.with(2, lines[0])) });
  const path = join(cwd, output);
  // The input never ends, so the signal finds the batch at work.
  const child = spawn(process.execPath, [CLI, "batch", "-", "-o", output, "--resume"], { cwd, env: ENVIRONMENT });
  child.stdin.on("error", () => {}).write(textOf(lines.slice(0, 140)));
  await expect.poll(() => existsSync(path) && linesIn(read(output)).length > 10, { timeout: 120_000 }).toBe(true);
  child.kill(signal);
  expect(await once(child, "close")).toEqual(signal === "SIGINT" ? [130, null] : [null, signal]);
  truncateSync(path, statSync(path).size - 9);
  const before = read(output);

  for (const [words, reason] of [
    ["other.txt --resume", /does not answer other.txt, line 3/],
    ["in.txt --resume --path", output === "labels.txt" ? /which path/ : /does not answer in.txt, line 1/],
    ["in.txt", /already exists; add --resume/],
  ]) {
    const { code, stderr } = await batch(`${words} -o ${output}`);
    expect([code, stderr, read(output)]).toEqual([2, expect.stringMatching(reason), before]);
  }

  const { code, stdout } = await batch(`in.txt -o ${output} --resume`);
  expect([code, stdout]).toEqual([
    0,
    expect.stringMatching(/^150 instances: (150 optimal|\d+ \D+, \d+ \D+) \(.*\n\d+ were in the output/),
  ]);
  expect(read(output).startsWith(before.slice(0, before.lastIndexOf("\n")))).toBe(true);
  expect(keysIn(read(output).replaceAll("standard input, ", "in, "))).toEqual(sets.map(keyOf));
});

test("memory stays flat at ten times the instances", async () => {
  // Each line is long and quick to solve, so that keeping the input, or the output, would show.
  const line = `0.5${" ".repeat(50_000)}0 3 4 3 0 0 4 output\n`;
  const watch = `let most = 0;
    const look = () => { gc(); const { heapUsed, arrayBuffers } = process.memoryUsage(); most = Math.max(most, heapUsed + arrayBuffers); };
    setInterval(look, 150).unref();
    process.on("exit", () => { look(); console.error(most / 2 ** 20, process.resourceUsage().maxRSS / 2 ** 10); });`;
  const { cwd } = folderWith({ "watch.cjs": watch, 100: line.repeat(100), 1000: line.repeat(1000) });
  const megabytes = async (count) => {
    const words = ["--expose-gc", "-r", "./watch.cjs", CLI, "batch", count, "--threads", "2", "-o", `${count}.txt`];
    const { stdout, stderr } = await startNode(words, { cwd, env: { FORCE_COLOR: "0" } }).ended;
    expect(stdout).toContain(`${count} optimal`);
    return stderr.split(" ").map(Number);
  };
  const [[held, resident], [heldAtTen, residentAtTen]] = [await megabytes("100"), await megabytes("1000")];
  // The larger input has 45 MB more.
  expect(heldAtTen - held).toBeLessThan(15);
  expect(residentAtTen - resident).toBeLessThan(85);
});

test("both commands end when their reader has seen enough", async () => {
  const source = spawn(process.execPath, [CLI, "generate", "uniform", "8", "--count", "1e9"], { env: ENVIRONMENT });
  const batch = spawn(process.execPath, [CLI, "batch", "-", "--json"], { env: ENVIRONMENT });
  const ends = Promise.all([once(source, "close"), once(batch, "close")]);
  source.stdout.pipe(batch.stdin).on("error", () => source.stdout.destroy());
  batch.on("exit", () => source.stdout.destroy());
  await once(batch.stdout, "data");
  batch.stdout.destroy();
  expect((await ends).map(([code]) => code)).toEqual([0, 0]);
});

test.each([
  ["batch a.txt --json --csv", /only one/],
  ["batch a.txt --resume", /needs --output/],
  ["batch a.txt -o a.txt --force", /which is an input/],
  ["batch a.txt -o tours.npy", /does not write this format/],
  ["batch a.txt --tour-only -o b.txt", /only proved tours/],
  ["batch a.txt --time-limit -1", /--time-limit must be/],
  ["generate three-paths 9 --count 2", /needs a kind that has a seed/],
  ["generate grid 9 --count 0", /--count must be/],
])("%s is refused", async (words, reason) => {
  const { code, stdout, stderr } = await startCombcut(words.split(" "), { cwd: folderWith({ "a.txt": "x" }).cwd })
    .ended;
  expect([code, stdout, stderr]).toEqual([2, "", expect.stringMatching(reason)]);
});

test("generate --count writes the points of successive seeds", async () => {
  const { stdout } = await combcut("generate clustered 7 --count 3 --seed 5".split(" "));
  const expected = [5, 6, 7].map((seed) => generateInstance("clustered", 7, seed));
  expect(resultsIn(stdout).map(({ name, points }) => [name, points.flat()])).toEqual(
    expected.map(({ name, costs }) => [name, [...costs.coordinates]]),
  );
});

test("the progress bar has the rate and the time left, from where this run began", () => {
  const start = { count: 1000, progress: 0.1, seconds: 5 };
  expect(progressLine({ count: 2500, progress: 0.25, seconds: 35 }, start)).toBe(
    "[#####---------------] 25%  2500 done  50 a second  2 min 30 s left",
  );
  expect(progressLine({ count: 3, seconds: 30 }, { count: 0, seconds: 0 })).toBe("3 done  6.0 a minute  30 s");
});
