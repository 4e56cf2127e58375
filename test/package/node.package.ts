/** The installed tarball under every supported Node. The npm package `node` ships them. */
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, inject, test } from "vitest";
import { ROOT } from "../../scripts/paths.js";
import { scratchFolder } from "../support/command.js";
import { installInto, run, writeFiles } from "./project.js";

const INSTALL_TIMEOUT_MS = 600_000;
const SMALL = "node_modules/combcut/instances/comb-gap12.tsp";
const COMMAND = "node_modules/.bin/combcut";

const FILES = {
  // Interrupts the run once a worker has answered, which shows that it found its code.
  "watch.cjs": `process.once("worker", (worker) => worker.once("message", () => process.kill(process.pid, "SIGINT")));`,
  "use.cjs": `
    const { parseInstance, solve, verify } = require("combcut");
    const instance = parseInstance(require("node:fs").readFileSync("${SMALL}"));
    import("combcut").then(async (imported) => {
      const [first, highs] = [await solve(instance, { proof: true }), await imported.solve(instance, { lp: "highs" })];
      const { name } = require("combcut/package.json");
      console.log(name, first.length, highs.length, highs.engine, verify(instance, first.proof).status, solve === imported.solve);
    });`,
};

test.each(["20.19.0", "20.19.6", "22", "24"])(
  "under Node %s, the command, its threads and the library work",
  { timeout: INSTALL_TIMEOUT_MS },
  async (version) => {
    const project = writeFiles(inject("project"), FILES);
    const find = [
      "exec",
      "--yes",
      "--prefer-offline",
      `--package=node@${version}`,
      "--",
      "node",
      "-p",
      "process.execPath",
    ];
    const node = (await run(scratchFolder(), "npm", ...find)).stdout.trim();
    const printed = async (...words) => {
      const { stdout, stderr } = await run(project, node, ...words);
      expect(stderr).toBe("");
      return stdout;
    };
    expect(await printed("--version")).toContain(`v${version}`);
    expect(await printed(COMMAND, "--version")).toMatch(/^\d+\.\d+\.\d+/);
    expect(await printed(COMMAND, "solve", "--help")).toContain("--time-limit");
    // The second run finds what the first has left in Node's compile cache.
    for (const lp of ["glpk", "glpk", "highs"]) {
      expect(await printed(COMMAND, "solve", SMALL, "--lp", lp)).toContain("optimal tour of length 66");
    }

    expect(await printed(COMMAND, "batch", SMALL, SMALL)).toContain("2 instances: 2 optimal");
    expect(await printed(`${COMMAND}-concorde`, "-xo", "small.sol", SMALL)).toContain("Optimal Solution: 66.00");

    await printed(COMMAND, "generate", "uniform", "3000", "-o", "cities.tsp");
    const solve = [COMMAND, "solve", "cities.tsp", "--json", "--threads", "2", "--time-limit", "120"];
    const { stdout, stderr } = spawnSync(node, ["--require", "./watch.cjs", ...solve], { cwd: project });
    const { status, tour } = JSON.parse(String(stdout));
    expect([String(stderr), status, new Set(tour).size]).toEqual(["", "interrupted", 3000]);

    expect(await printed("use.cjs")).toBe("combcut 66 66 highs optimal true\n");
    // As in Node 22.0 to 22.11, and in Jest.
    expect(await printed("--no-experimental-require-module", "use.cjs")).toBe("combcut 66 66 highs optimal false\n");
  },
);

test("the latest commit installs by its git URL", { timeout: INSTALL_TIMEOUT_MS }, async () => {
  // From version 12, npm refuses git URLs unless told otherwise.
  const folder = writeFiles(scratchFolder(), { ".npmrc": "allow-git=all\n" });
  await installInto(folder, `git+${pathToFileURL(ROOT).href.replace(/\/$/, "")}`);
  expect((await run(folder, join(folder, COMMAND), "solve", SMALL)).stdout).toContain("optimal tour of length 66");
});
