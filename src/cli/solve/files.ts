/** The files that a solve writes. All are checked before the search, and one that fails does not cost the others. */
import { InputError } from "../../common/errors.js";
import { escapeControls } from "../../common/escapes.js";
import type { FractionalPoint } from "../../cuts/point.js";
import { plotTour } from "../../drawing/tour-plot.js";
import { formatPoint } from "../../formats/point.js";
import { checkTourFormat, formatTour, TOUR_FORMATS } from "../../formats/write-tour.js";
import type { Instance } from "../../instance/instance.js";
import { type SolveResult, withCities } from "../../library/result.js";
import { type FileContent, writeAtomically } from "../../node/write-file.js";
import type { Reduction } from "../../reduction/reduce.js";
import { checkExtension, checkOutputs } from "../outputs.js";
import type { Reporter } from "../reporter.js";
import type { SolveFlags } from "./flags.js";
import { nounOf, verdict } from "./summary.js";

const OUTPUT_FORMATS = [...TOUR_FORMATS, "json"] as const;

export function checkFiles(flags: SolveFlags): void {
  const { file, initialTour, plugin = [], output = [], plot, plotStyle, flipY, proof, writePoint, checkpoint } = flags;
  if (plot === undefined && (plotStyle || flipY))
    throw new InputError(`${flipY ? "--flip-y" : "--plot-style"} needs --plot FILE.svg`);
  const outputs = {
    "--output": output,
    "--plot": plot,
    "--proof": proof,
    "--write-point": writePoint,
    "--checkpoint": checkpoint,
  };
  checkOutputs(outputs, [file, initialTour, ...plugin]);
  for (const each of output) checkExtension("--output", each, OUTPUT_FORMATS);
  if (plot !== undefined) checkExtension("--plot", plot, ["svg"]);
}

export function checkFormats({ output = [] }: SolveFlags, instance: Instance): void {
  for (const file of output) {
    const format = checkExtension("--output", file, OUTPUT_FORMATS);
    if (format !== "json") checkTourFormat(format, instance);
  }
}

/** The text of --json. */
export function resultJson(result: SolveResult, { ids }: Instance): string {
  return JSON.stringify({ ...withCities(result, (city) => ids[city]), proof: undefined });
}

function outputContent(file: string, result: SolveResult, { instance, route }: Reduction): string | undefined {
  const format = checkExtension("--output", file, OUTPUT_FORMATS);
  if (format === "json") return `${escapeControls(resultJson(result, instance))}\n`;
  const { tour: order, walk, length } = result;
  return order && length !== null ? formatTour(format, instance, { order, walk, path: route.path, length }) : undefined;
}

function plotContent(
  { plotStyle: style, flipY }: SolveFlags,
  result: SolveResult,
  { instance, route }: Reduction,
): string {
  const caption = verdict(result, nounOf(route)).replace(/^./, (letter) => letter.toUpperCase());
  return plotTour({ instance, order: result.tour, walk: result.walk, path: route.path, caption, style, flipY });
}

/** Returns the errors of the files that could not be written. */
export function writeFiles(
  flags: SolveFlags,
  result: SolveResult,
  reduction: Reduction,
  rootPoint: FractionalPoint | undefined,
  reporter: Reporter,
): InputError[] {
  const failures: InputError[] = [];
  const write = (file: string, content: FileContent | undefined, lacking = nounOf(reduction.route)): void => {
    try {
      if (content === undefined) reporter.warn(`${file} was not written, since there is no ${lacking}`);
      else writeAtomically(file, content);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      failures.push(error);
    }
  };
  for (const file of flags.output ?? []) write(file, outputContent(file, result, reduction));
  if (flags.plot !== undefined) write(flags.plot, plotContent(flags, result, reduction));
  if (flags.proof !== undefined) write(flags.proof, result.proof, "proof");
  if (flags.writePoint !== undefined) write(flags.writePoint, rootPoint && formatPoint(rootPoint), "point of the root");
  return failures;
}
