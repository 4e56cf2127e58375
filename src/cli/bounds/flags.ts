/** The flags of `combcut bounds`, and the library's options that they stand for. */
import type { InferredOptionTypes } from "yargs";
import { BOUND_KEYS } from "../../bounds/types.js";
import { InputError } from "../../common/errors.js";
import { type BoundsOptions, checkBoundsOptions } from "../../library/bounds.js";
import { ENGINES } from "../../library/options.js";
import type { Separator } from "../../separators/separator.js";
import { type Command, type FlagsOf, flagName, NUMBER, TEXT } from "../command.js";
import { INSTANCE_FILE, INSTANCE_FLAGS, ROUTE_FLAGS } from "../instance-input.js";
import { checkExtension, checkOutputs } from "../outputs.js";
import { PLUGIN_FLAG } from "../plugin-flag.js";
import { REPORT_FLAGS } from "../reporter.js";

const FLAGS = {
  "up-to": { ...TEXT, choices: BOUND_KEYS, defaultDescription: "simpleComb", describe: "Stop at this bound" },
  strict: { type: "boolean", describe: "Add strictSimpleComb" },
  plugin: { ...PLUGIN_FLAG, describe: "A module with a separator of your own, which adds a bound; may be repeated" },
  "time-limit": { ...NUMBER, describe: "Seconds for each instance; an unfinished bound is valid, and marked" },
  optimum: { ...NUMBER, describe: "Measure the gap against this length, not the best tour found" },
  solve: { type: "boolean", describe: "Prove the optimum, and measure the gap against it" },
  lp: { ...TEXT, choices: ENGINES, describe: "The LP engine" },
  json: { type: "boolean", describe: "Print a JSON array, with one object for each instance" },
  csv: { type: "boolean", describe: "Print CSV, with one row for each instance" },
  plot: { ...TEXT, describe: "Draw the comparison in an .svg file" },
  "write-point": { ...TEXT, describe: "Save the last LP's point, for combcut separate" },
  "write-lp": { ...TEXT, describe: "Save the last LP, in the CPLEX LP format" },
  ...REPORT_FLAGS,
  path: ROUTE_FLAGS.path,
  start: ROUTE_FLAGS.start,
  end: ROUTE_FLAGS.end,
  ...INSTANCE_FLAGS,
} as const;

export type DeclaredFlags = InferredOptionTypes<typeof FLAGS> & { readonly files: string[] };
export type BoundsFlags = FlagsOf<typeof FLAGS> & { readonly files: string[] };

const LEGEND = `Each bound is the optimum of an LP over the complete graph:
degree: the degree equations, and 0 ≤ x ≤ 1
subtour: and every subtour constraint
twoMatching: and every 2-matching inequality
lightTeeth: and all that stage 1 of Letchford and Lodi's algorithm finds on the way
simpleComb: and all that both stages find. This is the simple domino-parity closure, which can be stronger than simple combs alone
dominoParity: and every domino-parity inequality, so every comb. Complete only at a planar point; without --time-limit, it ends within a minute
multiHandle: and the cuts with several handles that a heuristic finds. Complete only where it reaches a tour; it too ends within a minute
strictSimpleComb: subtour constraints and the simple combs of Definition 1 alone

For a graph without costs, it also says whether it is subtour-feasible, SC-Hamiltonian and Hamiltonian, and why. A graph6 file may hold many, as from nauty's geng.`;

export const USAGE: Omit<Command, "run"> = {
  positionals: { files: { ...INSTANCE_FILE, array: true } },
  flags: FLAGS,
  examples: [
    ["$0 cities.tsp --solve --strict", "Every bound, against the proved optimum"],
    ["$0 *.tsp --time-limit 60 --csv", "A table of many instances"],
    ["$0 *.tsp --plugin mine.js --plot a.svg", "What your own family of cuts adds"],
  ],
  epilogue: LEGEND,
};

function conflictIn({ files, json, csv, optimum, solve, writePoint, writeLp }: BoundsFlags): string | null {
  if (json && csv) return "choose one of --json and --csv";
  if (optimum !== undefined && solve) return "choose one of --optimum and --solve";
  if (files.length > 1 && optimum !== undefined) return "--optimum is for one file; for several, use --solve";
  if (files.length > 1 && writePoint !== undefined) return "--write-point is for one file";
  if (files.length > 1 && writeLp !== undefined) return "--write-lp is for one file";
  return files.filter((file) => file === "-").length > 1 ? "only one file can come from standard input" : null;
}

/** Checks all the flags, the files to be written among them. Throws an InputError that names the flag. */
export function boundsOptions(flags: BoundsFlags, separators: readonly Separator[]): BoundsOptions {
  const { upTo, strict, timeLimit, optimum, solve, lp, plot, writePoint, writeLp, plugin = [] } = flags;
  const options = { upTo, strict, separators, timeLimit, optimum, solve, lp };
  checkBoundsOptions(options, flagName);
  const conflict = conflictIn(flags);
  if (conflict) throw new InputError(conflict);
  checkOutputs({ "--plot": plot, "--write-point": writePoint, "--write-lp": writeLp }, [...flags.files, ...plugin]);
  if (plot !== undefined) checkExtension("--plot", plot, ["svg"]);
  if (writeLp !== undefined) checkExtension("--write-lp", writeLp, ["lp"]);
  return options;
}
