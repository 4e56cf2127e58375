/** The flags of `combcut batch`, and the settings that they stand for. */
import type { InferredOptionTypes } from "yargs";
import type { BatchSettings, FormName } from "../../batch/job.js";
import { InputError } from "../../common/errors.js";
import { checkParseOptions } from "../../formats/options.js";
import { checkOptions } from "../../library/options.js";
import { type Command, type FlagsOf, flagName, TEXT } from "../command.js";
import { INSTANCE_FLAGS, parseOptionsOf, ROUTE_FLAGS } from "../instance-input.js";
import { isKept, sizeOf } from "../line-output.js";
import { checkOutputs } from "../outputs.js";
import { REPORT_FLAGS } from "../reporter.js";
import { familiesOf, SEARCH_FLAGS } from "../solve/flags.js";

const SOLVING_FLAGS = {
  "time-limit": { ...SEARCH_FLAGS["time-limit"], describe: "Seconds for each instance, from when a thread takes it" },
  gap: SEARCH_FLAGS.gap,
  "tour-only": SEARCH_FLAGS["tour-only"],
  seed: { ...SEARCH_FLAGS.seed, describe: "Without a time limit, a seed repeats every solve exactly" },
  threads: { ...SEARCH_FLAGS.threads, describe: "How many instances are solved at once" },
  queue: SEARCH_FLAGS.queue,
  lp: SEARCH_FLAGS.lp,
  cuts: SEARCH_FLAGS.cuts,
} as const;

const RESULT_FLAGS = {
  json: { type: "boolean", describe: "A line of JSON for each instance, with the fields of solve" },
  csv: { type: "boolean", describe: "A row for each instance" },
  lines: { type: "boolean", describe: 'The one-line form: the points, "output" and the proved tour' },
  output: {
    ...TEXT,
    alias: "o",
    describe: "A file for the results: .jsonl or .json, .csv, or else the one-line form",
  },
  resume: { type: "boolean", describe: "Go on after the results that the output has, if it exists" },
  force: { type: "boolean", describe: "Start afresh, and overwrite the output" },
  ...REPORT_FLAGS,
  quiet: { ...REPORT_FLAGS.quiet, describe: "No progress bar; of the table, only the summary" },
} as const;

const FLAGS = { ...SOLVING_FLAGS, ...ROUTE_FLAGS, ...RESULT_FLAGS, ...INSTANCE_FLAGS } as const;

export type DeclaredFlags = InferredOptionTypes<typeof FLAGS> & { readonly files: string[] };
export type BatchFlags = FlagsOf<typeof FLAGS> & { readonly files: string[] };

export const USAGE: Omit<Command, "run"> = {
  positionals: {
    files: {
      type: "string",
      array: true,
      demandOption: true,
      describe: 'What solve reads; or many in a file: JSON lines, lines of "x y x y …", .npy; - is standard input',
    },
  },
  flags: FLAGS,
  groups: { "Each search:": SOLVING_FLAGS, "The results:": RESULT_FLAGS },
  examples: [
    ["$0 tsp100.txt -o labels.txt --resume", "Label a data set; it survives a kill"],
    ["$0 boards/*.tsp --time-limit 60 --csv", "A row for each file"],
    ["$0 - --json", "Answer each line as it comes"],
  ],
  epilogue: "Exit codes: 0 all answered, 1 internal failure, 2 a bad instance or flag, 130 interrupted.",
};

function formOf(flags: BatchFlags): FormName {
  const [form, second] = (["json", "csv", "lines"] as const).filter((name) => flags[name]);
  if (second) throw new InputError(`--${form} and --${second} are two forms of output: give only one`);
  const { output } = flags;
  if (form || output === undefined) return form ?? "table";
  if (/\.(npy|npz|gz|xlsx|tour|sol|gpx|geojson)$/i.test(output)) {
    const reason = "a batch does not write this format; name the file .jsonl, .csv or, for the one-line form, .txt";
    throw new InputError(reason, { file: output });
  }
  return /\.(jsonl?|ndjson)$/i.test(output) ? "json" : /\.csv$/i.test(output) ? "csv" : "lines";
}

/** Throws an InputError that names the flag. */
export function settingsOf(flags: BatchFlags): BatchSettings {
  const { files, timeLimit, gap, tourOnly, seed, threads, lp, cuts, path, start, end, revisit } = flags;
  const search = { timeLimit, gap, tourOnly, seed, lp, cuts: cuts === undefined ? undefined : familiesOf(cuts) };
  checkOptions({ ...search, threads }, flagName);
  const { file: _, ...reading } = parseOptionsOf("-", flags);
  checkParseOptions(reading);
  if (files.indexOf("-") !== files.lastIndexOf("-")) throw new InputError("only one file can come from standard input");
  const form = formOf(flags);
  if (form === "lines" && tourOnly)
    throw new InputError(
      "the one-line form holds only proved tours, and --tour-only proves none; pass --json or --csv",
    );
  if (form === "lines" && flags.resume && (path || end !== undefined))
    throw new InputError("the one-line form does not say which path was asked for; to resume, pass --json or --csv");
  return { reading, route: { path, start, end, revisit }, search, form };
}

export function checkOutput({ files, output, resume, force }: BatchFlags): void {
  checkOutputs({ "--output": output }, files);
  if (resume && force) throw new InputError("--resume goes on with the output and --force discards it: give only one");
  if (resume && !isKept(output)) throw new InputError("--resume needs --output FILE, and a plain file there");
  if (!resume && !force && isKept(output) && sizeOf(output) > 0) {
    const reason = "this output already exists; add --resume to go on with it, or --force to overwrite it";
    throw new InputError(reason, { file: output });
  }
}
