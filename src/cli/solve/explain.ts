/** `solve --explain`: the steps of the teaching page, as text. */

import { Storyteller } from "../../narration/story.js";
import { textNarrator } from "../../narration/text.js";
import { Wording } from "../../narration/wording.js";
import type { Reduction } from "../../reduction/reduce.js";
import type { Reporter } from "../reporter.js";
import { oneLine } from "../terminal.js";
import type { SolveFlags } from "./flags.js";

/** One or two cities need no LP, and a partial closure gets none, so they have no story. With --json, standard output is for the result alone. */
export function explain(reduction: Reduction, { json }: SolveFlags, reporter: Reporter): Storyteller | undefined {
  if (!reduction.problem || reduction.partial) return undefined;
  const linesOf = textNarrator(new Wording(reduction));
  const stream = json ? process.stderr : process.stdout;
  return new Storyteller((step) => {
    reporter.clearProgress();
    stream.write(`${linesOf(step).map(oneLine).join("\n")}\n${step.type === "end" ? "\n" : ""}`);
  });
}
