/** `combcut solve`: checks everything that can be checked, searches, and then gives the answer every way it was asked for. */
import { once } from "node:events";
import { resolve } from "node:path";
import { InputError } from "../../common/errors.js";
import type { FractionalPoint } from "../../cuts/point.js";
import type { Instance } from "../../instance/instance.js";
import type { TourOrigin } from "../../library/initial-tour.js";
import type { SolveOptions } from "../../library/options.js";
import { reduceInTime } from "../../library/reduce-in-time.js";
import { type SolveResult, withCities } from "../../library/result.js";
import { solveReduction } from "../../library/solve-reduction.js";
import { tuneCompilerForSize } from "../../node/compiler-flags.js";
import { fileLabel, readBytes } from "../../node/read-file.js";
import { nodeRuntime } from "../../node/runtime.js";
import { type Reduction, routeOf } from "../../reduction/reduce.js";
import { type Command, EXIT, type ExitCode } from "../command.js";
import { readInstance } from "../instance-input.js";
import { couldBlock, interruptibly } from "../interrupt.js";
import { separatorsOf } from "../plugin-flag.js";
import { createReporter, type Reporter } from "../reporter.js";
import { type CheckpointFile, checkCheckpointFlags, openCheckpoint } from "../solve/checkpoint.js";
import { checkFiles, checkFormats, resultJson, writeFiles } from "../solve/files.js";
import { type DeclaredFlags, type SolveFlags, searchOptions, USAGE } from "../solve/flags.js";
import { reportEvents } from "../solve/progress.js";
import { headline, nounOf, summary } from "../solve/summary.js";
import { print, printError } from "../terminal.js";

/** `performance.now()` counts from the start of the process, and so does the time limit. */
const PROCESS_START = 0;

/** An InputError about the instance as a whole gets the name of its file. */
async function aboutFile<Result>(file: string, work: () => Result | Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    throw error instanceof InputError ? new InputError(error.reason, { file: fileLabel(file) }) : error;
  }
}

async function readInitialTour(
  flags: SolveFlags,
  instance: Instance,
): Promise<{ order?: number[]; origin?: TourOrigin }> {
  const { initialTour, file } = flags;
  if (initialTour === undefined) return {};
  if (initialTour === "-" && file === "-") throw new InputError("only one file can come from standard input");
  const { parsePartialTour } = await import("../../formats/parse-tour.js");
  const location = { file: fileLabel(initialTour) };
  const route = await aboutFile(file, () => routeOf(instance, flags));
  const { order, gone } = await parsePartialTour(await readBytes(initialTour), instance, location, route);
  return { order, origin: { ...location, gone } };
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
  readonly instance: Instance;
  readonly options: SolveOptions;
  readonly tourOrigin: TourOrigin | undefined;
  readonly checkpoint: CheckpointFile;
  readonly reporter: Reporter;
  /** All that the reporter has warned of so far, which is more than the library knows. */
  readonly warnings: string[];
}

async function prepare(flags: SolveFlags): Promise<Job> {
  const options = searchOptions(flags, await separatorsOf(flags));
  checkFiles(flags);
  checkCheckpointFlags(flags);
  const terminal = await createReporter(flags);
  // Standard input may be the terminal itself.
  if (flags.file !== "-") terminal.progress(`reading ${fileLabel(flags.file)}`);
  const instance = await readInstance(flags.file, flags, terminal).finally(terminal.clearProgress);
  const warnings = [...instance.warnings];
  const warn = (message: string): void => {
    warnings.push(message);
    terminal.warn(message);
  };
  const reporter = { ...terminal, warn };
  checkFormats(flags, instance);
  const { order: initialTour, origin: tourOrigin } = await readInitialTour(flags, instance);
  const checkpoint = await openCheckpoint(flags, reporter);
  return {
    instance,
    options: { ...options, ...checkpoint.options, initialTour },
    tourOrigin,
    checkpoint,
    reporter,
    warnings,
  };
}

async function solve(flags: SolveFlags, job: Job, signal: AbortSignal): Promise<ExitCode> {
  const { instance, tourOrigin, checkpoint, reporter, warnings } = job;
  const options = { ...job.options, signal, onEvent: reportEvents(reporter, instance.ids) };
  reporter.log?.info({ name: instance.name, cities: instance.size }, "solving");
  tuneCompilerForSize(options.tourOnly ? Infinity : instance.size);
  const reduction = await aboutFile(flags.file, () => reduceInTime(instance, flags, options, PROCESS_START)).finally(
    reporter.clearProgress,
  );
  const story = flags.explain ? (await import("../solve/explain.js")).explain(reduction, flags, reporter) : undefined;
  const onStep = story?.hear.bind(story);
  const onMeasurement = (measurement: object): void => reporter.log?.debug(measurement, "measured");
  let rootPoint: FractionalPoint | undefined;
  const keepPoint = (point: FractionalPoint): void => {
    rootPoint = point;
  };
  const host = {
    ...nodeRuntime,
    startedAt: PROCESS_START,
    checkpointName: flags.checkpoint,
    tourOrigin,
    pluginFiles: flags.plugin?.map((file) => resolve(file)),
    onRootPoint: flags.writePoint === undefined ? undefined : keepPoint,
    onStep,
    onMeasurement,
  };
  const solved = await solveReduction(reduction, options, host).finally(reporter.clearProgress);
  const result = { ...solved, warnings };
  const { status, length, lowerBound, subproblems, seconds } = result;
  story?.end(status);
  reporter.log?.info({ status, length, lowerBound, subproblems, seconds }, "finished");

  const failures = [...checkpoint.failures(), ...writeFiles(flags, result, reduction, rootPoint, reporter)];
  print(resultText(flags, result, reduction));
  for (const { message } of failures) printError(message);
  return failures.length > 0 ? EXIT.badInput : exitCodeOf(result);
}

/** An interruption while a file is being parsed still gets an answer; one while input is awaited cannot. */
function run(flags: SolveFlags): Promise<ExitCode> {
  return interruptibly(
    async (signal) => {
      const job = await Promise.race([prepare(flags), once(signal, "abort").then(() => null)]);
      return job ? solve(flags, job, signal) : EXIT.interrupted;
    },
    couldBlock([flags.file], flags.plugin),
  );
}

export const command: Command<DeclaredFlags> = { ...USAGE, run };
