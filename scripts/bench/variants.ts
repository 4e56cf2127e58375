/** The programs that the benchmark times: combcut under various flags, and its peers. */
import { existsSync, statSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { buildSync } from "esbuild";
import { CUT_FAMILIES } from "../../src/separators/families.js";
import { CLI, DIST, ROOT } from "../paths.js";
import { type Answer, answerDefect, optimumDefect } from "./check.js";
import { type Measurement, measure } from "./process.js";
import type { Benchmark } from "./reference.js";
import type { Observation } from "./runs.js";
import { SMALL } from "./sets.js";

export interface Trial {
  readonly instance: Benchmark;
  readonly file: string;
  readonly seed: number;
  readonly timeLimit: number;
  readonly folder: string;
  readonly signal: AbortSignal;
}

export interface Variant {
  readonly title: string;
  /** The environment variable that names its program, without which it cannot run. */
  readonly needs?: string;
  accepts?(instance: Benchmark): boolean;
  run(trial: Trial): Promise<Observation>;
}

/** combcut keeps to its time limit by itself; the kill is for when it does not. */
const GRACE_SECONDS = 15;
/** A column for each pair of cities is hopeless well before this. */
const MAX_BASELINE_CITIES = 1200;
const { CONCORDE, RELEASE } = process.env;

function isPlainTsp({ file, name, path }: Benchmark): boolean {
  return file.endsWith(".tsp") && name !== "linhp318" && !path;
}

function unanswered({ killed, seconds, peakMegabytes, exitCode, stderr }: Measurement): Observation {
  if (killed) return { status: "killed", seconds, peakMegabytes };
  const lastWords = stderr.trim().split("\n").at(-1)?.slice(0, 200);
  return { status: "failed", problem: `exit code ${exitCode}: ${lastWords}`, seconds, peakMegabytes };
}

function judged(observation: Observation, defect: string | null): Observation {
  return defect ? { ...observation, status: "wrong", problem: defect } : observation;
}

/** Runs a program that prints an answer in the form of `combcut solve --json`. */
async function runSolver(words: readonly string[], trial: Trial, killAfterSeconds: number): Promise<Observation> {
  const measured = await measure([process.execPath, ...words], { ...trial, killAfterSeconds });
  if (measured.killed || !measured.stdout.startsWith("{")) return unanswered(measured);
  const answer = JSON.parse(measured.stdout);
  const { status, length, lowerBound, subproblems, engine, phases } = answer;
  const { seconds, peakMegabytes } = measured;
  const defect = answerDefect(answer, trial.file, trial.instance.optimum, trial.instance.path);
  return judged({ status, seconds, peakMegabytes, length, lowerBound, subproblems, engine, phases }, defect);
}

async function runCombcut(trial: Trial, flags: readonly string[], cli: string = CLI): Promise<Observation> {
  const { instance, file, seed, timeLimit } = trial;
  const words = [cli, "solve", file, "--json", "--seed", String(seed), "--time-limit", String(timeLimit), ...flags];
  if (instance.path) words.push("--path", "--start", "1");
  const seen = await runSolver(words, trial, timeLimit + GRACE_SECONDS);
  return seen.status === "killed" ? { ...seen, problem: "it overran its time limit" } : seen;
}

async function runWithProof(trial: Trial): Promise<Observation> {
  const proof = join(trial.folder, "run.proof");
  const seen = await runCombcut(trial, ["--proof", proof]);
  if (seen.problem) return seen;
  if (!existsSync(proof)) return { ...seen, status: "failed", problem: "no proof was written" };
  const killAfterSeconds = 2 * trial.timeLimit + GRACE_SECONDS;
  const check = await measure([process.execPath, CLI, "verify", trial.file, proof], { ...trial, killAfterSeconds });
  const sized = { ...seen, proofBytes: statSync(proof).size, verifySeconds: check.seconds };
  if (check.exitCode === 0) return sized;
  return { ...sized, status: "failed", problem: `verify: ${unanswered(check).problem ?? "no verdict in time"}` };
}

/** Concorde's exit code means nothing, so only its output counts. */
async function runConcorde(program: string, trial: Trial): Promise<Observation> {
  const words = [program.includes("/") ? resolve(program) : program, "-s", String(trial.seed), "-x", trial.file];
  const measured = await measure(words, { ...trial, killAfterSeconds: trial.timeLimit });
  const value = measured.stdout.match(/^Optimal Solution: (-?[\d.]+)/m)?.[1];
  if (value === undefined) return unanswered(measured);
  const answer = { status: "optimal", length: Number(value), lowerBound: Number(value) };
  const subproblems = Number(measured.stdout.match(/^Number of bbnodes: (\d+)/m)?.[1] ?? 1);
  const { seconds, peakMegabytes } = measured;
  return judged({ ...answer, seconds, peakMegabytes, subproblems }, optimumDefect(answer, trial.instance.optimum));
}

/** Bundles a script beforehand, so that it is not charged for compiling TypeScript. */
function bundled(script: string, name: string): string {
  const outfile = join(ROOT, "node_modules/.cache/combcut", name);
  const entryPoints = [join(ROOT, "scripts/bench", script)];
  buildSync({ entryPoints, outfile, bundle: true, platform: "node", format: "esm", packages: "external" });
  return outfile;
}

async function runLibrary(trial: Trial): Promise<Observation> {
  const files = SMALL.instances.map(({ file }) => join(trial.file, basename(file)));
  const words = [bundled("warm.ts", "warm.mjs"), join(DIST, "index.js"), String(trial.seed), ...files];
  const measured = await measure([process.execPath, ...words], { ...trial, killAfterSeconds: trial.timeLimit });
  if (measured.exitCode !== 0) return unanswered(measured);
  const { seconds, answers }: { seconds: number; answers: Answer[] } = JSON.parse(measured.stdout);
  const defects = SMALL.instances.flatMap(({ name, optimum }, index) => {
    const defect = answerDefect(answers[index], files[index], optimum);
    return defect ? [`${name}: ${defect}`] : [];
  });
  const status = answers.find((answer) => answer.status !== "optimal")?.status ?? "optimal";
  return judged({ status, seconds, peakMegabytes: measured.peakMegabytes }, defects[0] ?? null);
}

function combcut(title: string, ...flags: readonly string[]): Variant {
  return { title, run: (trial) => runCombcut(trial, flags) };
}

function baseline(title: string, solver: string): Variant {
  return {
    title,
    accepts: (instance) => isPlainTsp(instance) && instance.cities <= MAX_BASELINE_CITIES,
    run: (trial) =>
      runSolver([bundled("baseline/main.ts", "baseline.mjs"), solver, trial.file], trial, trial.timeLimit),
  };
}

const WITHOUT_SIMPLE_COMBS = CUT_FAMILIES.filter((name) => name !== "simple-comb" && name !== "shrunk-comb");

export const VARIANTS: Readonly<Record<string, Variant>> = {
  default: combcut("no flags"),
  release: {
    title: "an earlier build, with no flags",
    needs: "RELEASE",
    run: (trial) => runCombcut(trial, [], resolve(RELEASE as string)),
  },
  "one-thread": combcut("one thread", "--threads", "1"),
  "no-simple-comb": combcut(
    "without the paper's separator, plain or on shrunk graphs",
    "--cuts",
    WITHOUT_SIMPLE_COMBS.join(),
  ),
  glpk: combcut("GLPK as the LP engine", "--lp", "glpk"),
  builtin: combcut("the built-in simplex as the LP engine", "--lp", "builtin"),
  highs: combcut("HiGHS as the LP engine", "--lp", "highs"),
  proof: { title: "writing a proof, which is then verified", run: runWithProof },
  "ip-glpk": baseline("the integer program in glpk.js, with subtour constraints added until a tour comes out", "glpk"),
  "ip-highs": baseline("the integer program in highs, likewise", "highs"),
  concorde: {
    title: "Concorde",
    needs: "CONCORDE",
    accepts: isPlainTsp,
    run: (trial) => runConcorde(CONCORDE as string, trial),
  },
  library: { title: "the library, in one warm process", run: runLibrary },
  node: {
    title: "`node -e 0`",
    async run(trial: Trial): Promise<Observation> {
      const measured = await measure([process.execPath, "-e", "0"], { ...trial, killAfterSeconds: GRACE_SECONDS });
      return { status: "optimal", seconds: measured.seconds, peakMegabytes: measured.peakMegabytes };
    },
  },
};
