/** `combcut solve`: checks everything that can be checked, searches, and then gives the answer every way it was asked for. */
import { once } from "node:events";
import { InputError } from "../../common/errors.js";
import type { Instance } from "../../instance/instance.js";
import type { SolveOptions } from "../../library/options.js";
import { type SolveResult, withCities } from "../../library/result.js";
import { solveReduction } from "../../library/solve-reduction.js";
import { tuneCompilerForSize } from "../../node/compiler-flags.js";
import { fileLabel, readBytes } from "../../node/read-file.js";
import { nodeRuntime } from "../../node/runtime.js";
import { type Reduction, reduce } from "../../reduction/reduce.js";
import type { Separator } from "../../separators/separator.js";
import { type Command, EXIT, type ExitCode } from "../command.js";
import { readInstance } from "../instance-input.js";
import { interruptibly } from "../interrupt.js";
import { createReporter, type Reporter } from "../reporter.js";
import { type CheckpointFile, checkCheckpointFlags, openCheckpoint } from "../solve/checkpoint.js";
import { checkFiles, checkFormats, resultJson, writeFiles } from "../solve/files.js";
import { type DeclaredFlags, type SolveFlags, searchOptions, USAGE } from "../solve/flags.js";
import { reportEvents } from "../solve/progress.js";
import { headline, nounOf, summary } from "../solve/summary.js";
import { print, printError } from "../terminal.js";

/** `performance.now()` counts from the start of the process, and so does the time limit. */
const PROCESS_START = 0;

async function loadPlugins({ plugin: files = [] }: SolveFlags): Promise<Separator[]> {
  return files.length === 0 ? [] : (await import("../../node/plugins.js")).loadPlugins(files);
}

async function readInitialTour({ initialTour, file }: SolveFlags, reduction: Reduction): Promise<number[] | undefined> {
  if (initialTour === undefined) return undefined;
  if (initialTour === "-" && file === "-") throw new InputError("only one file can come from standard input");
  const { parseTour } = await import("../../formats/parse-tour.js");
  const location = { file: fileLabel(initialTour) };
  const order = await parseTour(await readBytes(initialTour), reduction.instance, location, reduction.route);
  // The search would refuse an inadmissible tour too, but could not name the file.
  if (reduction.problem) reduction.toTour(order, location);
  return order;
}

function reduceFile(instance: Instance, { file, path, start, end, revisit }: SolveFlags): Reduction {
  try {
    return reduce(instance, { path, start, end, revisit });
  } catch (error) {
    throw error instanceof InputError ? new InputError(error.reason, { file: fileLabel(file) }) : error;
  }
}

function resultText(flags: SolveFlags, result: SolveResult, { instance, route }: Reduction): string {
  if (flags.json) return resultJson(result, instance);
  if (flags.quiet) return headline(result, nounOf(route));
  return summary(
    withCities(result, (city) => instance.ids[city]),
    nounOf(route),
    flags.output !== undefined,
  );
}

function exitCodeOf({ status }: SolveResult): ExitCode {
  if (status === "infeasible") return EXIT.infeasible;
  return status === "interrupted" ? EXIT.interrupted : EXIT.ok;
}

interface Job {
  readonly reduction: Reduction;
  readonly options: SolveOptions;
  readonly checkpoint: CheckpointFile;
  readonly reporter: Reporter;
  /** All that the reporter has warned of so far, which is more than the library knows. */
  readonly warnings: string[];
}

async function prepare(flags: SolveFlags): Promise<Job> {
  const options = searchOptions(flags, await loadPlugins(flags));
  checkFiles(flags);
  checkCheckpointFlags(flags);
  const terminal = await createReporter(flags);
  const instance = await readInstance(flags.file, flags, terminal);
  const warnings = [...instance.warnings];
  const warn = (message: string): void => {
    warnings.push(message);
    terminal.warn(message);
  };
  const reporter = { ...terminal, warn };
  checkFormats(flags, instance);
  const reduction = reduceFile(instance, flags);
  const initialTour = await readInitialTour(flags, reduction);
  const checkpoint = await openCheckpoint(flags, reporter);
  return { reduction, options: { ...options, ...checkpoint.options, initialTour }, checkpoint, reporter, warnings };
}

async function solve(flags: SolveFlags, job: Job, signal: AbortSignal): Promise<ExitCode> {
  const { reduction, options, checkpoint, reporter, warnings } = job;
  const { instance } = reduction;
  reporter.log?.info({ name: instance.name, cities: instance.size }, "solving");
  tuneCompilerForSize(options.tourOnly ? Infinity : instance.size);
  const onEvent = reportEvents(reporter, instance.ids);
  const story = flags.explain ? (await import("../solve/explain.js")).explain(reduction, flags, reporter) : undefined;
  const onStep = story?.hear.bind(story);
  const onMeasurement = (measurement: object): void => reporter.log?.debug(measurement, "measured");
  const host = { ...nodeRuntime, startedAt: PROCESS_START, checkpointName: flags.checkpoint, onStep, onMeasurement };
  const solved = await solveReduction(reduction, { ...options, signal, onEvent }, host).finally(reporter.clearProgress);
  const result = { ...solved, warnings };
  const { status, length, lowerBound, subproblems, seconds } = result;
  story?.end(status);
  reporter.log?.info({ status, length, lowerBound, subproblems, seconds }, "finished");

  const failures = [...checkpoint.failures(), ...writeFiles(flags, result, reduction, reporter)];
  print(resultText(flags, result, reduction));
  for (const { message } of failures) printError(message);
  return failures.length > 0 ? EXIT.badInput : exitCodeOf(result);
}

/** An interruption while a file is being parsed still gets an answer; one while input is awaited cannot. */
function run(flags: SolveFlags): Promise<ExitCode> {
  return interruptibly(async (signal) => {
    const job = await Promise.race([prepare(flags), once(signal, "abort").then(() => null)]);
    return job ? solve(flags, job, signal) : EXIT.interrupted;
  });
}

export const command: Command<DeclaredFlags> = { ...USAGE, run };
