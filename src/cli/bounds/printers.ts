/** The three forms of standard output. Words and JSON appear as they come, since a file may hold millions of graphs. */
import { type Comparison, keysUpTo, withPlugins } from "../../bounds/types.js";
import { InputError } from "../../common/errors.js";
import { quoted } from "../../instance/cities.js";
import type { BoundsOptions } from "../../library/bounds.js";
import { print, printPart } from "../terminal.js";
import type { BoundsFlags } from "./flags.js";
import { graphWords } from "./graph-words.js";
import { MeanShares } from "./mean-shares.js";
import { comparisonCsv, comparisonTable, footnotes, repeatedHeading } from "./tables.js";

export interface Printer {
  /** `alone` says that its file holds no other instance, and `integral` that its costs are integers. */
  add(comparison: Comparison, alone: boolean, integral: boolean): void;
  end(): void;
}

function jsonPrinter(): Printer {
  let started = false;
  return {
    add(comparison): void {
      printPart(`${started ? "," : "["}${JSON.stringify(comparison)}`);
      started = true;
    },
    end: () => print(started ? "]" : "[]"),
  };
}

function csvPrinter({ upTo, strict, separators }: BoundsOptions): Printer {
  const keys = withPlugins(keysUpTo(upTo, strict), separators);
  const repeated = repeatedHeading(keys);
  if (repeated)
    throw new InputError(`the name ${quoted(repeated)} is taken by another column; give the separator a new one`);
  const comparisons: Comparison[] = [];
  return {
    add: (comparison) => void comparisons.push(comparison),
    end: () => print(comparisonCsv(comparisons, keys)),
  };
}

/** A graph among many gets no table, whose values would only repeat its size. */
function wordsPrinter({ solve, quiet }: BoundsFlags): Printer {
  const notes = new Set<string>();
  const means = new MeanShares();
  return {
    add(comparison, alone, integral): void {
      const { graph } = comparison;
      if (alone || !graph) {
        print(`${comparisonTable(comparison, !solve, integral)}\n`);
        for (const note of footnotes(comparison)) notes.add(note);
        means.add(comparison);
      }
      if (graph) print(graphWords(comparison, graph, !quiet) + (alone || !quiet ? "\n" : ""));
    },
    end(): void {
      // Sorted, so that the note on the mark comes first.
      for (const note of [...notes].sort()) print(note);
      const table = means.table();
      if (table) print(notes.size > 0 ? `\n${table}` : table);
    },
  };
}

export function createPrinter(flags: BoundsFlags, options: BoundsOptions): Printer {
  return flags.json ? jsonPrinter() : flags.csv ? csvPrinter(options) : wordsPrinter(flags);
}
