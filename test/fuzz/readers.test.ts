import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { startNode } from "../support/command.js";

const FUZZ = fileURLToPath(new URL("fuzz.js", import.meta.url));

test.each([
  ["tsplib", 1500],
  ["table", 800],
  ["sheet", 600],
  ["json", 500],
  ["xml", 600],
  ["npy", 400],
  ["archive", 400],
  ["proof", 2000],
  ["checkpoint", 600],
])("the %s reader reads or cleanly refuses %d damaged files, within 512 MB", async (reader, runs) => {
  const { code, stdout, stderr } = await startNode(["--max-old-space-size=256", FUZZ, reader, "1", String(runs)]).ended;
  expect({ code, stderr }).toEqual({ code: 0, stderr: "" });
  const { read, refused, megabytes } = JSON.parse(stdout);
  expect(Math.min(read, refused)).toBeGreaterThan(runs / 20);
  expect(megabytes).toBeLessThan(512);
});
