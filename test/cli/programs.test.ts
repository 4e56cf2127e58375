/** What a program that runs the command gets from it. */
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { combcut, scratchFolder } from "../support/command.js";
import { bundledPath } from "../support/instances.js";

const COMB_GAP = bundledPath("comb-gap12.tsp");
const STOPS = "name,x,y\nmill,0,0\nfarm,4,0\nshop,4,3\ndock,0,3\nwell,2,0\n";

test("yesterday's route starts today's search, and every warning is in the JSON", async () => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, "old.txt"), "mill\nfarm\nbarn\nshop\ndock\n");
  const words = ["solve", "-", "--initial-tour", "old.txt", "--checkpoint", "new", "--resume", "--json"];
  const { code, stdout, stderr } = await combcut(words, { cwd, input: STOPS });
  const { warnings, legs, length } = JSON.parse(stdout);
  expect(warnings).toEqual(
    [/no checkpoint yet/, /dropped.*"barn"/, /inserted.*"well"/].map((each) => expect.stringMatching(each)),
  );
  expect(stderr).toBe(warnings.map((each) => `combcut: warning: ${each}\n`).join(""));
  expect([code, length, legs.toSorted()]).toEqual([0, 14, [2, 2, 3, 3, 4]]);
});

test("--tour-only ends with 0, and claims no bound", async () => {
  const { code, stdout } = await combcut(["solve", COMB_GAP, "--tour-only", "--threads", "1"]);
  expect([code, stdout]).toEqual([0, expect.stringMatching(/: heuristic search ended, tour of length 66, no bound\n/)]);
});

test.each([
  [["--tour-only", "--proof", "p"], "--tour-only computes no bound, so it cannot be used with --proof"],
  [["--tour-only", "--gap", "0"], "with --gap"],
  [["--tour-only", "--checkpoint", "c"], "with --checkpoint"],
  [["--flip-y"], "--flip-y needs --plot"],
])("%j is refused", async (flags, message) => {
  const refusal = { code: 2, stdout: "", stderr: expect.stringContaining(message) };
  expect(await combcut(["solve", COMB_GAP, ...flags], { cwd: scratchFolder() })).toEqual(refusal);
});

test("a bare plot is the closed line alone, and --flip-y puts y = 0 at the top", async () => {
  const cwd = scratchFolder();
  const drawn = async (...flags) => {
    await combcut(["solve", "-", "--plot", "a.svg", "--plot-style", "bare", ...flags], { cwd, input: STOPS });
    return readFileSync(join(cwd, "a.svg"), "utf8");
  };
  const upright = await drawn();
  expect(upright.match(/<\w+/g)).toEqual(["<svg", "<polyline"]);
  expect(upright).toContain('points="2,722 2,2 962,2 962,722 482,722 2,722"');
  expect(await drawn("--flip-y")).toContain('points="2,2 2,722 962,722 962,2 482,2 2,2"');
});
