/** Every bound, on TSPLIB and on the doubled paths. */
import { existsSync, readFileSync } from "node:fs";
import { cpus, loadavg } from "node:os";
import { join } from "node:path";
import { generateInstance } from "../../../src/instance/generate.js";
import type { Instance } from "../../../src/instance/instance.js";
import { BENCHMARKS } from "../../bench/reference.js";
import { loadLibrary } from "../../library.js";
import { TSPLIB_DIR } from "../../paths.js";
import { readRecord, writeRecord } from "../record.js";
import { type Results, writeReport } from "./report.js";

const MAX_CITIES = 1002;
/** The edges of a path. */
const FAMILY_LENGTHS = [1, 2, 3, 5, 7, 10, 15, 20, 30];

interface Request {
  readonly out: string;
  readonly missing: boolean;
  readonly timeLimit: number;
  readonly names: readonly string[];
}

interface Job {
  readonly table: "tsplib" | "family";
  readonly name: string;
  readonly optimum: number;
  instance(): Instance;
}

const { bounds, parseInstance } = await loadLibrary();

function tsplibJobs(): Job[] {
  const wanted = BENCHMARKS.filter(({ file, cities }) => file.startsWith("tsp/") && cities <= MAX_CITIES);
  const absent = wanted.filter(({ file }) => !existsSync(join(TSPLIB_DIR, file))).map(({ name }) => name);
  if (absent.length === wanted.length) throw new Error("set TSPLIB_DIR, or fetch the instances with `npm run tsplib`");
  if (absent.length > 0) console.error(`Skipped, as not in ${TSPLIB_DIR}: ${absent.join(", ")}`);
  return wanted
    .filter(({ name }) => !absent.includes(name))
    .sort((a, b) => a.cities - b.cities)
    .map(({ name, file, optimum }) => ({
      table: "tsplib",
      name,
      optimum,
      instance: () => parseInstance(readFileSync(join(TSPLIB_DIR, file))),
    }));
}

/** docs/bounds.md proves the optimum. */
function familyJobs(): Job[] {
  return FAMILY_LENGTHS.map((k) => {
    const instance = generateInstance("doubled-paths", 6 * (k + 1));
    return { table: "family", name: instance.name, optimum: 4 * k + 2, instance: () => instance };
  });
}

function chosenJobs(results: Results, names: readonly string[]): Job[] {
  const jobs = [...familyJobs(), ...tsplibJobs()];
  const unknown = names.find((name) => !jobs.some((job) => job.name === name));
  if (unknown) throw new Error(`"${unknown}" is not an instance of the table`);
  if (names.length > 0) return jobs.filter(({ name }) => names.includes(name));
  return jobs.filter(({ table, name }) => !results[table].some((row) => row.name === name && row.bounds.multiHandle));
}

/** Returns the page's path. Recorded results keep their own time limit, so that a table never mixes two. */
export async function tabulateBounds(
  { out, missing, timeLimit, names }: Request,
  signal: AbortSignal,
): Promise<string> {
  const record = join(out, "bounds.json");
  const machine = `${cpus()[0]?.model} with ${cpus().length} cores and Node ${process.version}`;
  const recorded = missing || names.length > 0 ? readRecord<Results>(record) : undefined;
  const results = recorded ?? { timeLimit, machine, load: 0, tsplib: [], family: [] };
  const jobs = chosenJobs(results, names);
  for (const [index, { table, name, optimum, instance }] of jobs.entries()) {
    const rows = results[table];
    const place = rows.findIndex((each) => each.name === name);
    // A row that only lacks a bound keeps those that it has, with their times.
    const kept = names.length === 0 ? rows[place]?.bounds : undefined;
    const strict = !kept?.strictSimpleComb;
    const found = await bounds(instance(), {
      upTo: "multiHandle",
      strict,
      optimum,
      timeLimit: results.timeLimit,
      signal,
    });
    const row = { ...found, name, bounds: { ...found.bounds, ...kept } };
    signal.throwIfAborted();
    rows[place < 0 ? rows.length : place] = row;
    rows.sort((a, b) => a.cities - b.cities);
    results.load = Math.max(results.load, Number(loadavg()[0].toFixed(1)));
    writeRecord(record, results, "name");
    writeReport(results, out);
    const unfinished = Object.entries(row.bounds).flatMap(([key, { complete }]) => (complete ? [] : [key]));
    console.log(`${index + 1}/${jobs.length} ${name}${unfinished.length > 0 ? `, unfinished: ${unfinished}` : ""}`);
  }
  return writeReport(results, out);
}
