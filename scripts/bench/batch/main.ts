/** `npm run bench:batch`: times many small instances against Concorde, and writes the report after every row. */
import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import yargs from "yargs";
import { interruptibly } from "../../../src/cli/interrupt.js";
import { messageOf } from "../../../src/common/errors.js";
import { writeAtomically } from "../../../src/node/write-file.js";
import { CONCORDE_CLI, ROOT } from "../../paths.js";
import { figure } from "../markdown.js";
import { type Row, reportOf } from "./report.js";
import { checkAgreement, randomInstances, runBatch, runProcesses } from "./sides.js";

const CASES = [
  { way: "batch", count: 3000, cities: 50 },
  { way: "batch", count: 1200, cities: 100 },
  { way: "processes", count: 50, cities: 50 },
  { way: "processes", count: 30, cities: 100 },
  { way: "processes", count: 20, cities: 200 },
] as const;
const KILL_AFTER_SECONDS = 3600;

const flags = yargs(process.argv.slice(2))
  .usage("CONCORDE=PATH npm run bench:batch")
  .options({
    cores: { type: "number", default: 2, describe: "For each side" },
    share: { type: "number", default: 1, describe: "The share of the instances to run, for a quick trial" },
    out: { type: "string", default: join(ROOT, "results"), describe: "The folder for batch.md" },
  })
  .check(({ cores }) => (Number.isInteger(cores) && cores > 0) || "--cores takes a whole number")
  .check(({ share }) => share > 0 || "--share takes a positive number")
  .strict()
  .version(false)
  .parseSync();

async function bench(signal: AbortSignal): Promise<void> {
  const { CONCORDE } = process.env;
  if (!CONCORDE) throw new Error("set CONCORDE to the path of Concorde's executable");
  const { cores, share, out } = flags;
  const command = `npm run bench:batch${cores === 2 && share === 1 ? "" : ` -- --cores ${cores} --share ${share}`}`;
  const rows: Row[] = [];
  mkdirSync(out, { recursive: true });
  for (const { way, count, cities } of CASES) {
    const instances = randomInstances(Math.ceil(share * count), cities);
    const sandbox = {
      folder: mkdtempSync(join(tmpdir(), "combcut-bench-")),
      signal,
      killAfterSeconds: KILL_AFTER_SECONDS,
    };
    const each = (...program: string[]) => runProcesses(program, instances, cores, sandbox);
    try {
      const ours = await (way === "batch" ? runBatch(instances, cores, sandbox) : each(process.execPath, CONCORDE_CLI));
      const concorde = await each(CONCORDE.includes("/") ? resolve(CONCORDE) : CONCORDE);
      checkAgreement(ours, concorde, cities);
      rows.push({ way, count: instances.length, cities, ours, concorde });
      console.error(`${way}, ${cities} cities: ${figure(ours.seconds)} s, Concorde ${figure(concorde.seconds)} s`);
      writeAtomically(join(out, "batch.md"), reportOf(rows, cores, command));
    } finally {
      rmSync(sandbox.folder, { recursive: true, force: true });
    }
  }
}

await interruptibly(bench).catch((error) => {
  console.error(messageOf(error));
  process.exitCode = 1;
});
