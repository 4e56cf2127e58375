/** `npm run bench`: runs whole processes in turn, records each run as it ends, and writes the report. */
import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import yargs from "yargs";
import { interruptibly } from "../../src/cli/interrupt.js";
import { messageOf } from "../../src/common/errors.js";
import { ROOT, TSPLIB_DIR } from "../paths.js";
import { benchBounds } from "./bounds.js";
import { figure } from "./markdown.js";
import type { Benchmark } from "./reference.js";
import { writeReport } from "./report.js";
import { currentCommit, type Observation, type RunKey, RunLog } from "./runs.js";
import { type BenchmarkSet, SETS, START_UP, select } from "./sets.js";
import { VARIANTS } from "./variants.js";

interface Job {
  readonly key: RunKey;
  readonly instance: Benchmark;
  readonly timeLimit: number;
}

/** A run of a tenth of a second is noisy, so start-up is measured this often for each seed, and the median is kept. */
const START_UP_REPEATS = 9;

/** These belong to one set each, and cannot be chosen. */
const CHOICES = Object.keys(VARIANTS).filter((name) => name !== "node" && name !== "library");

function isAvailable(variant: string): boolean {
  const { needs } = VARIANTS[variant];
  return !needs || Boolean(process.env[needs]);
}

function parseSeeds(list: string): number[] {
  if (!/^\d+(,\d+)*$/.test(list)) throw new Error("--seeds takes whole numbers, as in 1,2,3");
  return list.split(",").map(Number);
}

function parseVariants(list: string): string[] {
  const names = list === "all" ? CHOICES.filter(isAvailable) : list.split(",");
  for (const name of names) {
    if (!CHOICES.includes(name)) throw new Error(`"${name}" is no variant: use ${CHOICES.join(", ")} or all`);
    if (!isAvailable(name)) throw new Error(`the variant ${name} needs ${VARIANTS[name].needs} to name its program`);
  }
  return names;
}

const flags = yargs(process.argv.slice(2))
  .usage(
    `npm run bench -- [SET or INSTANCE ...]\nnpm run bench -- bounds [INSTANCE or separation ...]\n\nSets: ${SETS.map(({ name }) => name).join(", ")}`,
  )
  .options({
    seeds: { type: "string", default: "1", coerce: parseSeeds, describe: "As in 1,2,3" },
    variants: {
      type: "string",
      defaultDescription: "default; with CONCORDE set, also one-thread and concorde on small, medium and large",
      coerce: parseVariants,
      describe: `Any of ${CHOICES.join(", ")}; or all. RELEASE and CONCORDE name the programs of those two`,
    },
    "time-limit": { type: "number", describe: "Seconds for each run, instead of the set's own limit" },
    out: { type: "string", default: join(ROOT, "results"), describe: "The folder for the results" },
    missing: { type: "boolean", describe: "Skip the runs that are already recorded" },
    "report-only": { type: "boolean", describe: "Run nothing, and write the report again" },
  })
  .check(({ "time-limit": limit }) => limit === undefined || limit > 0 || "--time-limit takes a positive number")
  .strictOptions()
  .version(false)
  .parseSync();

function variantsOf(set: BenchmarkSet): readonly string[] {
  const unasked = set.againstConcorde && isAvailable("concorde") ? ["default", "one-thread", "concorde"] : ["default"];
  return set.variants ?? flags.variants ?? unasked;
}

/** Variants alternate on each instance and seed, so that a change in the machine's load hits them alike. */
function jobsOf(set: BenchmarkSet): Job[] {
  const pathOf = ({ file }: Benchmark): string => resolve(TSPLIB_DIR, file);
  const absent = set.instances.filter((instance) => !instance.content && !existsSync(pathOf(instance)));
  if (absent.length > 0) console.error(`Skipped, as not found: ${absent.map(pathOf).join(", ")}`);
  const variants = variantsOf(set);
  const timeLimit = flags.timeLimit ?? set.timeLimit;
  return set.instances
    .filter((instance) => !absent.includes(instance))
    .flatMap((instance) =>
      flags.seeds.flatMap((seed) =>
        variants
          .filter((variant) => VARIANTS[variant].accepts?.(instance) ?? true)
          .map((variant) => ({ key: { set: set.name, instance: instance.name, variant, seed }, instance, timeLimit })),
      ),
    );
}

async function observe({ key, instance, timeLimit }: Job, signal: AbortSignal): Promise<Observation> {
  const observations: Observation[] = [];
  while (observations.length < (key.set === START_UP ? START_UP_REPEATS : 1)) {
    const folder = mkdtempSync(join(tmpdir(), "combcut-bench-"));
    try {
      const file = resolve(instance.content ? folder : TSPLIB_DIR, instance.file);
      if (instance.content) writeFileSync(file, instance.content);
      observations.push(await VARIANTS[key.variant].run({ instance, file, seed: key.seed, timeLimit, folder, signal }));
    } finally {
      rmSync(folder, { recursive: true, force: true });
    }
  }
  observations.sort((a, b) => a.seconds - b.seconds);
  return observations.find(({ problem }) => problem) ?? observations[observations.length >> 1];
}

/** The results themselves change during a run, so only the source counts as modified. */
async function runAll(log: RunLog, signal: AbortSignal): Promise<void> {
  const planned = select(flags._.map(String)).flatMap(jobsOf);
  if (planned.length === 0)
    throw new Error(
      "nothing to run: set TSPLIB_DIR, ROADS_DIR or AWKWARD_DIR, or fetch the instances with `npm run tsplib`",
    );
  const previous = log.moveToThisMachine();
  if (previous) console.error(`The recorded runs were from another machine, and are now in ${previous}.`);
  const jobs = planned.filter(({ key }) => !(flags.missing && log.has(key)));
  const commit = currentCommit();
  for (const [index, job] of jobs.entries()) {
    const seen = await observe(job, signal);
    log.record({ ...job.key, ...seen, timeLimit: job.timeLimit, commit });
    writeReport(log);
    const { instance, variant, seed } = job.key;
    const label = `${index + 1}/${jobs.length}`.padEnd(10) + instance.padEnd(21) + variant.padEnd(16);
    console.log(
      `${label}seed ${seed}  ${figure(seen.seconds).padStart(6)} s  ${seen.status} ${seen.problem ?? ""}`.trimEnd(),
    );
    if (seen.status === "wrong" || seen.status === "failed") process.exitCode = 1;
  }
}

try {
  const [first, ...rest] = flags._.map(String);
  if (first === "bounds") await interruptibly((signal) => benchBounds(rest, flags.out, signal));
  else {
    const log = new RunLog(flags.out);
    if (!flags.reportOnly) await interruptibly((signal) => runAll(log, signal));
    console.log(`The report is ${writeReport(log)}`);
  }
} catch (error) {
  console.error(messageOf(error));
  process.exitCode = 1;
}
