/** The narration as lines of text, for `combcut solve --explain`. */
import { contentsOf } from "./cut-account.js";
import { NOTATION, narrate } from "./narration.js";
import type { Step } from "./story.js";
import type { Wording } from "./wording.js";

/** Returns a function that gives the lines of each step in turn, with every idea and definition stated once. */
export function textNarrator(words: Wording): (step: Step) => string[] {
  const stated = new Set<string>();
  const once = (line: string | undefined): string[] => {
    if (line === undefined || stated.has(line)) return [];
    stated.add(line);
    return [line];
  };
  return (step) => {
    const { title, facts, source, formulas = [], idea, cut } = narrate(step, words);
    const details = [source ? `${source} ${facts}` : facts, ...formulas];
    if (cut) {
      details.push(
        ...once(cut.definition),
        cut.sets.map((set) => set.label + contentsOf(set, words)).join("  "),
        `${cut.inequality}, but here ${cut.evaluation}`,
        ...once(NOTATION),
      );
    }
    return [title, ...[...details, ...once(idea)].map((line) => `    ${line}`)];
  };
}
