import { afterEach, expect, test, vi } from "vitest";
import { createReporter } from "../../src/cli/reporter.js";

afterEach(() => vi.restoreAllMocks());

/** What a pipe gets from a run that reports every second for 150 s. */
async function written(flags) {
  const lines = [];
  let seconds = 0;
  vi.spyOn(performance, "now").mockImplementation(() => 1000 * seconds);
  vi.spyOn(process, "stderr", "get").mockReturnValueOnce({ isTTY: false, write: (text) => lines.push(text) });
  const reporter = await createReporter(flags);
  for (; seconds < 150; seconds++) reporter.progress(`at ${seconds} s`);
  reporter.clearProgress();
  return lines;
}

test("a pipe gets a plain line of progress each minute", async () => {
  expect(await written({})).toEqual(["at 60 s\n", "at 120 s\n"]);
});

test.each([{ quiet: true }, { json: true }, { logLevel: "warn" }])("but none with %o", async (flags) => {
  expect(await written(flags)).toEqual([]);
});
