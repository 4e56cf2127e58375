/** Files of kinds that people keep or that services send, each with its right result. */
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { formatTour } from "../../src/formats/write-tour.js";
import { InputError, parseInstanceAsync, solve } from "../../src/index.js";
import { fixturePath } from "../support/instances.js";

const cases = JSON.parse(readFileSync(fixturePath("sheets/cases.json"), "utf8"));

test.each(cases)("$file: $why", async ({ file, cities, length, says, exit, status, ambiguous, names, inOutput }) => {
  const instance = await parseInstanceAsync(readFileSync(fixturePath(`sheets/${file}`))).catch((error) => error);
  const isRefused = instance instanceof Error;
  if (isRefused) expect(instance).toBeInstanceOf(InputError);
  const said = (isRefused ? instance.message : instance.warnings.join()).toLowerCase();
  if (says) expect(said).toContain(says.toLowerCase());
  if (ambiguous && said.includes(ambiguous.toLowerCase())) return;
  expect(isRefused, said).toBe(exit === 2);
  if (isRefused) return;
  const result = await solve(instance, { threads: 1 });
  expect(result.status).toBe(status ?? "optimal");
  if (length) expect([instance.size, result.length / length]).toEqual([cities, expect.closeTo(1, 7)]);
  if (names) expect(instance.ids).toEqual(expect.arrayContaining(names));
  if (inOutput) expect(formatTour("csv", instance, { order: result.tour, path: false, length })).toContain(inOutput);
});
