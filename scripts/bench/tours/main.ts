/** `npm run bench:tours`: measures the tour at a time limit, beside linkern's, and writes the report after every row. */
import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import yargs from "yargs";
import { interruptibly } from "../../../src/cli/interrupt.js";
import { messageOf } from "../../../src/common/errors.js";
import { writeAtomically } from "../../../src/node/write-file.js";
import { ROOT } from "../../paths.js";
import type { Sandbox } from "../process.js";
import { type Row, reportOf } from "./report.js";
import { command, library, linkern, type Result, type Runner } from "./runners.js";
import { type Case, SETS } from "./sets.js";

const NAMES = ["short", "roads", "large"] as const;
const KILL_AFTER_SECONDS = 120;
/** The library is warm once it has run the cases up to this limit, with another seed. */
const WARM_UP_SECONDS = 0.3;

const flags = yargs(process.argv.slice(2))
  .usage("LINKERN=PATH npm run bench:tours")
  .options({
    sets: { type: "array", choices: NAMES, default: NAMES, describe: "The report holds only these" },
    out: { type: "string", default: join(ROOT, "results"), describe: "The folder for tours.md" },
  })
  .strict()
  .version(false)
  .parseSync();

/** The runners take turns, so that a change in the machine's speed falls on all alike. */
async function measureRow(run: Case, runners: readonly Runner[], sandbox: Sandbox): Promise<Row> {
  const results = runners.map((): Result[] => []);
  for (const seed of run.seeds) {
    for (const [at, runner] of runners.entries()) results[at].push(await runner(run, seed, sandbox));
  }
  return { run, results };
}

async function bench(sandbox: Sandbox): Promise<void> {
  const { LINKERN } = process.env;
  const ours = [library(false), library(true)];
  const peers = LINKERN ? [linkern(LINKERN.includes("/") ? resolve(LINKERN) : LINKERN)] : [];
  const rows = { short: [] as Row[], roads: [] as Row[], large: [] as Row[] };
  const names = NAMES.filter((name) => flags.sets.includes(name) && SETS[name].length > 0);
  if (names.length === 0) throw new Error("nothing to run: set TSPLIB_DIR or ROADS_DIR, or run `npm run tsplib`");
  mkdirSync(flags.out, { recursive: true });
  for (const run of names.includes("short") ? SETS.short : []) {
    if (run.limit <= WARM_UP_SECONDS) await measureRow({ ...run, seeds: [0] }, ours, sandbox);
  }
  for (const name of names) {
    for (const run of SETS[name]) {
      const row = await measureRow(run, name === "short" ? [...ours, ...peers] : [command], sandbox);
      rows[name].push(row);
      const figures = row.results.map((results) => results.map(({ excess }) => excess.toFixed(3)).join(" "));
      console.error(`${run.name}, ${run.limit} s: ${figures.join(" | ")}`);
      writeAtomically(join(flags.out, "tours.md"), reportOf(rows));
    }
  }
}

const folder = mkdtempSync(join(tmpdir(), "combcut-bench-"));
try {
  await interruptibly((signal) => bench({ folder, signal, killAfterSeconds: KILL_AFTER_SECONDS }));
} catch (error) {
  console.error(messageOf(error));
  process.exitCode = 1;
} finally {
  rmSync(folder, { recursive: true, force: true });
}
