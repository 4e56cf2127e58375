import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { answerDefect } from "../../scripts/bench/check.js";
import { measure } from "../../scripts/bench/process.js";
import { writeReport } from "../../scripts/bench/report.js";
import { RunLog } from "../../scripts/bench/runs.js";
import { select } from "../../scripts/bench/sets.js";
import { VARIANTS } from "../../scripts/bench/variants.js";
import { scratchFolder } from "../support/command.js";
import { bundledPath, fixturePath } from "../support/instances.js";

const { signal } = new AbortController();
const run = (set, instance, variant, seconds, more = {}) => ({
  set,
  instance,
  variant,
  seed: 1,
  status: "optimal",
  seconds,
  peakMegabytes: 50,
  timeLimit: 600,
  commit: "c",
  ...more,
});

function reportOf(runs) {
  const folder = scratchFolder();
  const log = new RunLog(folder);
  for (const each of runs) log.record(each);
  return readFileSync(writeReport(new RunLog(folder)), "utf8");
}

test("the sets have their stated sizes", () => {
  const sizes = select(["small", "medium", "hard", "atsp", "large", "gaps", "roads", "pr76"]).map(
    ({ name, instances }) => [name, instances.length],
  );
  expect(sizes).toEqual([
    ["small", 49],
    ["medium", 33],
    ["hard", 11],
    ["atsp", 10],
    ["large", 11],
    ["gaps", 4],
    ["roads", 6],
    ["small", 1],
  ]);
  expect(() => select(["pr77"])).toThrow(/neither/);
});

test("the headline compares with Concorde, marks a limit and a partial set, and takes the later of two runs", () => {
  const names = select(["medium"])[0].instances.map(({ name }) => name);
  const times = { default: 2, "one-thread": 4, concorde: 8 };
  const runs = names.flatMap((name) => Object.entries(times).map((timed) => run("medium", name, ...timed)));
  expect(reportOf(runs)).toContain("| 201 to 1,200 cities | 0.500 | 0.250 | 33 of 33 |");
  expect(reportOf(runs.slice(3))).toContain("| 201 to 1,200 cities (32 of the 33) |");
  expect(reportOf([...runs, run("medium", names[0], "default", 2, { status: "time-limit" })])).toContain(
    "| 0.500 | > 0.250 | 32 of 33 |",
  );
});

test("ratios use the seeds that both sides ran, and without Concorde there is no plot", () => {
  const seeds = [run("small", "pr76", "default", 1), run("small", "pr76", "default", 4, { seed: 2 })];
  expect(reportOf([...seeds, run("small", "pr76", "concorde", 2)])).toContain("| pr76 | 76 | 2.00 | 2.00 | 0.500 |");
  expect(reportOf(seeds)).toContain("| pr76 | 76 | 2.00 | 50 |");
  expect(reportOf(seeds)).not.toContain("benchmark.svg");
});

test("each set names its commit, and a run without a proof its gap", () => {
  const open = { status: "time-limit", length: 565530, lowerBound: 565000, commit: "abc" };
  const report = reportOf([run("gaps", "rl5915", "default", 600, open), run("small", "pr76", "default", 1)]);
  expect(report).toMatch(/`small`\)\s+Commit: c\..*`gaps`\)\s+Commit: abc\./s);
  expect(report).toContain("| rl5915 | 5915 | > 600 | 0.094 | 0.000 |");
});

test("runs from another machine are set aside", () => {
  const folder = scratchFolder();
  writeFileSync(
    join(folder, "benchmark.json"),
    JSON.stringify({ machine: { cores: 0 }, runs: [run("small", "pr76", "default", 1)] }),
  );
  const log = new RunLog(folder);
  expect(JSON.parse(readFileSync(log.moveToThisMachine(), "utf8")).runs).toHaveLength(1);
  expect(log.runs).toEqual([]);
});

test.each([
  [{}, null],
  [{ tour: [1, 2, 2] }, expect.stringContaining("each city once")],
  [{ length: 1815 }, expect.stringContaining("has the length 1816")],
  [{ status: "time-limit", lowerBound: 1817 }, expect.stringContaining("exceeds the optimum")],
  [{ status: "infeasible", tour: null }, expect.stringContaining("has a tour")],
])("the check of an answer changed by %j", (change, defect) => {
  const answer = { status: "optimal", length: 1816, lowerBound: 1816, tour: [1, 2, 3], ...change };
  expect(answerDefect(answer, fixturePath("inputs/n3.tsp"), 1816)).toEqual(defect);
});

test.each(["proof", "ip-glpk", "ip-highs"])("the variant %s reaches the optimum", async (variant) => {
  const trial = { instance: { optimum: 66 }, file: bundledPath("comb-gap12.tsp"), seed: 1, timeLimit: 120, signal };
  expect(await VARIANTS[variant].run({ ...trial, folder: scratchFolder() })).toMatchObject({
    status: "optimal",
    length: 66,
  });
});

test("a process that overruns is killed", async () => {
  const sandbox = { folder: scratchFolder(), killAfterSeconds: 0.05, signal };
  expect(await measure([process.execPath, "-e", "setTimeout(() => {}, 100_000)"], sandbox)).toMatchObject({
    killed: true,
  });
});
