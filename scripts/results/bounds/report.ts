/** Turns the recorded comparisons into a page, a CSV file and two plots. */
import { join } from "node:path";
import { gapClosed } from "../../../src/bounds/gap.js";
import { BOUND_KEYS, BOUND_NAMES, type Bound, type BoundKey, type Comparison } from "../../../src/bounds/types.js";
import { comparisonCsv, shareCell, valueCell } from "../../../src/cli/bounds/tables.js";
import { plotComparisons } from "../../../src/drawing/comparison-plot.js";
import { writeAtomically } from "../../../src/node/write-file.js";
import { figure, NOTHING, table } from "../../bench/markdown.js";
import { plotFamily } from "./family-plot.js";
import { dominoParityFindings, multiHandleFindings, shareBetween, simpleCombFindings } from "./findings.js";

export interface Results {
  /** Seconds for each instance. */
  readonly timeLimit: number;
  readonly machine: string;
  /** The highest load average that was seen after an instance. */
  load: number;
  readonly tsplib: Comparison[];
  readonly family: Comparison[];
}

const HEADINGS = BOUND_KEYS.map((key) => BOUND_NAMES[key]);
/** The run itself, and what Node does beside it. */
const OWN_LOAD = 2;

function cells({ bounds }: Comparison, cellOf: (bound: Bound<number | null>) => string): string[] {
  return BOUND_KEYS.map((key) => (bounds[key] ? cellOf(bounds[key]) : NOTHING));
}

const markOf = ({ complete }: Bound<number | null>): string => (complete ? "" : "*");

function furtherShareCell(comparison: Comparison, weaker: BoundKey, stronger: BoundKey): string {
  const bound = comparison.bounds[stronger];
  if (!bound) return NOTHING;
  if (gapClosed(comparison, stronger) === null) return "-";
  return `${(100 * shareBetween(comparison, weaker, stronger)).toFixed(1)}%${markOf(bound)}`;
}

function valueTable(comparisons: readonly Comparison[]): string {
  const rows = comparisons.map((each) => [
    each.name,
    String(each.optimum),
    ...cells(each, (bound) => valueCell(bound, true)),
    shareCell(each, "simpleComb"),
    furtherShareCell(each, "simpleComb", "dominoParity"),
    furtherShareCell(each, "dominoParity", "multiHandle"),
  ]);
  const headings = [
    "instance",
    "optimum",
    ...HEADINGS,
    "gap closed by simple combs",
    "only by non-simple cuts",
    "only with several handles",
  ];
  return table(headings, rows).replaceAll("*", "\\*");
}

function timeTable(comparisons: readonly Comparison[]): string {
  const rows = comparisons.map((each) => [each.name, ...cells(each, (bound) => figure(bound.seconds) + markOf(bound))]);
  return table(["instance", ...HEADINGS], rows).replaceAll("*", "\\*");
}

function page({ timeLimit, machine, load, tsplib, family }: Results): string {
  const busy = load > OWN_LOAD ? " Other programs were running, so the times are too long, and no benchmark." : "";
  return `# The bounds, from subtours to cuts with several handles

Written by \`npm run results\`, with a limit of ${timeLimit} s for all the bounds of an instance. A bound marked \\* is unfinished: it is
valid, but the LP's optimum may be higher. "Simple comb" is the simple domino-parity closure; see [the manual](../docs/bounds.md).

## Doubled paths

The instances are \`combcut generate doubled-paths CITIES\`, and the manual proves their optimum. The plot leaves out the
multi-handle bound, since on the larger ones that shows only how far it got within the limit.

![The ratio of each bound to the optimum](doubled-paths.svg)

${valueTable(family)}

## TSPLIB

The instances are from G. Reinelt's TSPLIB (ORSA Journal on Computing 3(4), 1991). The table is also in [bounds.csv](bounds.csv).

### Simple combs

${simpleCombFindings(tsplib)}

### Beyond simple combs

${dominoParityFindings(tsplib)}

### Several handles

${multiHandleFindings(tsplib)}

### Every instance

![The share of the subtour gap that each bound closes](bounds.svg)

${valueTable(tsplib)}

## Times

The seconds that each bound took beyond those before it, on ${machine}. The load average reached ${load}.${busy}

${timeTable([...family, ...tsplib])}
`;
}

/** Returns the page's path. */
export function writeReport(results: Results, folder: string): string {
  const { tsplib, family } = results;
  writeAtomically(join(folder, "bounds.csv"), `${comparisonCsv(tsplib, BOUND_KEYS)}\n`);
  writeAtomically(join(folder, "bounds.svg"), plotComparisons(tsplib));
  if (family.length > 0) writeAtomically(join(folder, "doubled-paths.svg"), plotFamily(family));
  writeAtomically(join(folder, "bounds.md"), page(results));
  return join(folder, "bounds.md");
}
