/** `combcut-concorde`: a solve behind Concorde's command line. Only a proof writes a tour, and exits with 0. */
import { once } from "node:events";
import { parseLazily } from "../../formats/parse-lazily.js";
import type { Instance } from "../../instance/instance.js";
import type { SolveEvent } from "../../library/events.js";
import { solveReduction } from "../../library/solve-reduction.js";
import { tuneCompiler, tuneCompilerForSize } from "../../node/compiler-flags.js";
import { version } from "../../node/identity.js";
import { fileLabel, readBytes } from "../../node/read-file.js";
import { nodeRuntime } from "../../node/runtime.js";
import { writeAtomically } from "../../node/write-file.js";
import { type Reduction, reduce } from "../../reduction/reduce.js";
import { EXIT, type ExitCode } from "../command.js";
import { couldBlock, interruptibly } from "../interrupt.js";
import { checkOutputs } from "../outputs.js";
import { runProgram } from "../program.js";
import { verdict } from "../solve/summary.js";
import { print, printError } from "../terminal.js";
import { type ConcordeArguments, parseConcordeArguments, USAGE } from "./arguments.js";
import { defaultTourFile, parsePlainPoints, tourFileText } from "./files.js";

async function readProblem({ file, metric }: ConcordeArguments): Promise<Instance> {
  const [bytes, label] = [await readBytes(file), fileLabel(file)];
  return metric ? parsePlainPoints(bytes, metric, label) : parseLazily(bytes, { file: label, format: "tsplib" });
}

async function readTour(file: string, reduction: Reduction): Promise<number[]> {
  const { parseTour } = await import("../../formats/parse-tour.js");
  const location = { file: fileLabel(file) };
  const order = await parseTour(await readBytes(file), reduction.instance, location);
  if (reduction.problem) reduction.toTour(order, location);
  return order;
}

async function prepare(given: ConcordeArguments): Promise<{ reduction: Reduction; initialTour?: number[] }> {
  const instance = await readProblem(given);
  for (const warning of instance.warnings) printError(`warning: ${fileLabel(given.file)}: ${warning}`);
  const reduction = reduce(instance);
  return { reduction, initialTour: given.tour === undefined ? undefined : await readTour(given.tour, reduction) };
}

async function solve(given: ConcordeArguments, output: string, signal: AbortSignal): Promise<ExitCode> {
  const prepared = await Promise.race([prepare(given), once(signal, "abort").then(() => null)]);
  if (!prepared) return EXIT.interrupted;
  const { reduction, initialTour } = prepared;
  const { instance } = reduction;
  tuneCompilerForSize(instance.size);
  // A name is not printed: it could hold the very words that a client looks for.
  print(`combcut ${version()}, with Concorde's command line\nNumber of Nodes: ${instance.size}`);
  const onEvent = (event: SolveEvent): void => {
    if (event.type === "warning") printError(`warning: ${event.message}`);
  };
  const options = { seed: given.seed, initialTour, signal, onEvent };
  const result = await solveReduction(reduction, options, { ...nodeRuntime, startedAt: 0 });
  const { status, tour, length, subproblems, seconds, reason } = result;
  const isProved = status === "optimal" && tour !== null && length !== null;
  if (isProved) {
    writeAtomically(output, tourFileText(instance, tour));
    print(`Optimal Solution: ${length.toFixed(2)}`);
  } else printError(`${verdict(result, "tour")}${reason ? `: ${reason}` : ""}; ${output} was not written`);
  print(`Number of bbnodes: ${Math.max(1, subproblems)}\nTotal Running Time: ${seconds.toFixed(2)} (seconds)`);
  if (isProved) return EXIT.ok;
  return status === "infeasible" ? EXIT.infeasible : EXIT.interrupted;
}

async function run(words: readonly string[]): Promise<ExitCode> {
  if (words.includes("--help") || words.includes("--version")) {
    print(words.includes("--help") ? USAGE : version());
    return EXIT.ok;
  }
  // R's concorde_help() counts on this.
  if (words.length === 0) process.stderr.write(`${USAGE}\n`);
  const given = parseConcordeArguments(words);
  const output = given.output ?? defaultTourFile(given.file);
  // The tour of -t may be improved in place, as when it is an earlier run's.
  checkOutputs({ [given.output === undefined ? "the tour" : "-o"]: output }, [given.file]);
  tuneCompiler();
  return interruptibly((signal) => solve(given, output, signal), couldBlock([given.file]));
}

export function main(words: readonly string[]): Promise<ExitCode> {
  return runProgram(() => run(words));
}
