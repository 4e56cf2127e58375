/** The flags of `combcut solve`, and the library's options that they stand for. */
import type { InferredOptionTypes } from "yargs";
import { InputError } from "../../common/errors.js";
import { PLOT_STYLES } from "../../drawing/tour-plot.js";
import { checkOptions, checkTourOnly, ENGINES, type SolveOptions } from "../../library/options.js";
import { CUT_FAMILIES } from "../../separators/families.js";
import type { Separator } from "../../separators/separator.js";
import { type Command, type FlagsOf, flagName, NUMBER, TEXT } from "../command.js";
import { INSTANCE_FILE, INSTANCE_FLAGS, ROUTE_FLAGS } from "../instance-input.js";
import { PLUGIN_FLAG } from "../plugin-flag.js";
import { QUEUE_FLAG, queueAddress } from "../queue-flag.js";
import { REPORT_FLAGS } from "../reporter.js";
import { CHECKPOINT_FLAGS } from "./checkpoint.js";

export const SEARCH_FLAGS = {
  "time-limit": { ...NUMBER, describe: "Seconds until it stops, with the best tour and a proved bound" },
  gap: { ...NUMBER, describe: "Stop at this proved gap, a fraction: 0.01 is 1%" },
  "tour-only": { type: "boolean", describe: "Look for a short tour, and spend nothing on a bound" },
  "root-only": { type: "boolean", describe: "Stop after the root, without branching" },
  seed: { ...NUMBER, describe: "With --threads 1, a seed repeats a run exactly" },
  threads: { ...NUMBER, defaultDescription: "the cores available", describe: "At most this many threads" },
  queue: QUEUE_FLAG,
  "initial-tour": { ...TEXT, describe: "A file with a tour to start from; cities may have come and gone" },
  lp: { ...TEXT, choices: ENGINES, describe: "The LP engine" },
  cuts: {
    ...TEXT,
    defaultDescription: "all",
    describe: `Cut families, with commas between, or none: ${CUT_FAMILIES.join(", ")}`,
  },
  plugin: PLUGIN_FLAG,
} as const;

const RESULT_FLAGS = {
  json: { type: "boolean", describe: "Print the result as one JSON object" },
  output: {
    ...TEXT,
    array: true,
    alias: "o",
    describe: "Save as .tour, .sol, .csv, .geojson, .gpx or .json; may be repeated",
  },
  plot: { ...TEXT, describe: "Draw the tour in an .svg file" },
  "plot-style": {
    ...TEXT,
    choices: PLOT_STYLES,
    defaultDescription: "full",
    describe: "bare draws the line alone, for line art and plotters",
  },
  "flip-y": { type: "boolean", describe: "Draw y downwards, as in an image" },
  proof: { ...TEXT, describe: "Write a certificate for combcut verify" },
  "write-point": { ...TEXT, describe: "Save the root's last point, for combcut separate or a plugin" },
  explain: { type: "boolean", describe: "Narrate every LP, cut and branching, on one thread" },
  ...REPORT_FLAGS,
} as const;

const FLAGS = { ...SEARCH_FLAGS, ...ROUTE_FLAGS, ...RESULT_FLAGS, ...CHECKPOINT_FLAGS, ...INSTANCE_FLAGS } as const;

export type DeclaredFlags = InferredOptionTypes<typeof FLAGS> & { readonly file: string };
export type SolveFlags = FlagsOf<typeof FLAGS> & { readonly file: string };

export const USAGE: Omit<Command, "run"> = {
  positionals: { file: INSTANCE_FILE },
  flags: FLAGS,
  groups: { "The search:": SEARCH_FLAGS, "The result:": RESULT_FLAGS, "Checkpoints:": CHECKPOINT_FLAGS },
  examples: [
    ["$0 cities.tsp -o best.tour", "Prove an optimal tour, and save it"],
    ["$0 big.tsp --time-limit 60 --json", "The best tour and bound in a minute"],
    ["$0 big.tsp --tour-only --time-limit 1", "The best tour in a second, with no bound"],
    ["$0 stops.csv --path --start Depot", "The shortest open path from a city"],
    ["$0 big.tsp --checkpoint run --resume", "A run that survives being killed"],
  ],
  epilogue: "Exit codes: 0 an answer, 1 internal failure, 2 bad input, 3 infeasible, 130 interrupted.",
};

export function familiesOf(list: string): string[] {
  return list === "none" ? [] : list.split(",").map((name) => name.trim());
}

/** Throws an InputError that names the flag. */
export function searchOptions(flags: SolveFlags, separators: readonly Separator[]): SolveOptions {
  const { timeLimit, gap, tourOnly, rootOnly, seed, threads, queue, explain, lp, cuts, proof } = flags;
  checkTourOnly(flags, flagName, ["explain", "writePoint"]);
  if (explain && queue !== undefined) throw new InputError("--explain follows one thread, and cannot use --queue");
  const options = {
    timeLimit,
    gap,
    tourOnly,
    rootOnly,
    seed,
    threads,
    queue: queueAddress(queue),
    lp,
    separators,
    cuts: cuts === undefined ? undefined : familiesOf(cuts),
    proof: proof !== undefined,
  };
  checkOptions(options, flagName);
  return options;
}
