import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { CLI, DIST, ROOT } from "../../scripts/paths.js";
import { COMMANDS } from "../../src/cli/commands.js";
import { createReporter } from "../../src/cli/reporter.js";
import { reportEvents } from "../../src/cli/solve/progress.js";
import { combcut, startNode } from "../support/command.js";
import { bundledPath } from "../support/instances.js";

const manifest = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));

test("--version is the package's, and --help lists every command", async () => {
  expect((await combcut(["--version"])).stdout).toBe(`${manifest.version}\n`);
  const { stdout } = await combcut(["--help"]);
  for (const { name } of COMMANDS) expect(stdout).toContain(`combcut ${name}`);
  expect(await combcut(["solve", "--help"])).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/--time-limit.*Examples:/s),
  });
});

test("the instance of npm start is what its comment says that generate writes", async () => {
  const bundled = readFileSync(join(ROOT, manifest.scripts.start.split(" ").at(-1)), "utf8");
  const words = bundled.match(/combcut (generate .*)/)[1].split(" ");
  expect((await combcut(words)).stdout).toBe(bundled);
});

test("an ordinary solve loads no package, and neither the help, HiGHS nor the embedded GLPK", async () => {
  const watch = 'process.on("exit", () => console.error(Object.keys(require.cache).join("\\n")));';
  const run = `process.argv = ["node", "combcut", "solve", ${JSON.stringify(bundledPath("comb-gap12.tsp"))}]; import(${JSON.stringify(CLI)});`;
  const { stderr } = await startNode(["-e", watch + run]).ended;
  expect(stderr).toMatch(/dist\/solve-/);
  expect(stderr).not.toMatch(/node_modules|dist\/(help|highs|glpk-binary)-/);
});

test("bundled packages keep their licences", () => {
  expect(readFileSync(join(DIST, "THIRD-PARTY-LICENSES.txt"), "utf8")).toMatch(
    /==== yargs ====\s+Version [\d.]+\s+MIT License/,
  );
});

test("the live line fits the terminal, and makes way for a warning", async () => {
  const screen = [];
  const terminal = { isTTY: true, columns: 73, write: (text) => screen.push(text) };
  vi.stubEnv("TERM", "xterm");
  vi.spyOn(process, "stderr", "get").mockReturnValueOnce(terminal);
  const onEvent = reportEvents(await createReporter({}), []);
  vi.restoreAllMocks();
  onEvent({
    type: "progress",
    seconds: 1.26,
    lowerBound: 99,
    length: 100,
    gap: 0.01,
    subproblems: 7,
    openSubproblems: 3,
    cuts: 12345,
  });
  onEvent({ type: "warning", message: "two\nlines" });
  expect(screen.join("")).toBe(
    "\r\x1b[K1.3 s  bound 99  best 100  gap 1.00%  subproblems 7 solved, 3 open  cuts\r\x1b[Kcombcut: warning: two lines\n",
  );
});
