/** The subcommands, in the order of `combcut --help`. */
import type { CommandEntry } from "./command.js";

export const COMMANDS: readonly CommandEntry[] = [
  {
    name: "solve",
    positionals: "<file>",
    summary: "Find a shortest tour, and prove it",
    load: () => import("./commands/solve.js"),
  },
  {
    name: "batch",
    positionals: "<files..>",
    summary: "Solve many instances, one on each core",
    load: () => import("./commands/batch.js"),
  },
  {
    name: "verify",
    positionals: "<file> <proof>",
    summary: "Check a proof in exact arithmetic",
    load: () => import("./commands/verify.js"),
  },
  {
    name: "bounds",
    positionals: "<files..>",
    summary: "Compare the subtour and simple-comb bounds",
    load: () => import("./commands/bounds.js"),
  },
  {
    name: "separate",
    positionals: "<file>",
    summary: "Find the simple combs that a point violates",
    load: () => import("./commands/separate.js"),
  },
  {
    name: "teach",
    positionals: "[file]",
    summary: "Step through the solver in a browser",
    load: () => import("./commands/teach.js"),
  },
  {
    name: "generate",
    positionals: "<kind> <cities>",
    summary: "Write seeded instances",
    load: () => import("./commands/generate.js"),
  },
  {
    name: "worker",
    positionals: "",
    summary: "Lend this machine to the solves on a queue",
    load: () => import("./commands/worker.js"),
  },
];
