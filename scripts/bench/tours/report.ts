/** Writes results/tours.md. */
import { NOTHING, table } from "../markdown.js";
import { currentCommit, thisMachine } from "../runs.js";
import type { Result } from "./runners.js";
import { BEST_KNOWN, type Case } from "./sets.js";

export interface Row {
  readonly run: Case;
  /** For each runner, the result of each seed. */
  readonly results: readonly (readonly Result[])[];
}

export type Rows = Readonly<Record<"short" | "roads" | "large", readonly Row[]>>;

const mean = (values: readonly number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;
const meanExcess = (results: readonly Result[]): number => mean(results.map(({ excess }) => excess));
const longest = (results: readonly Result[]): number => Math.max(...results.map(({ seconds }) => seconds));

function shortSection(rows: readonly Row[]): string[] {
  const columns = [0, 1, 2];
  const cell = (among: readonly Row[], column: number): string =>
    among[0].results[column] ? mean(among.map(({ results }) => meanExcess(results[column]))).toFixed(3) : NOTHING;
  const lines = rows.map((row) => [
    row.run.name,
    `${row.run.limit}`,
    `${row.run.seeds.length}`,
    ...columns.map((column) => cell([row], column)),
    longest(row.results.slice(0, 2).flat()).toFixed(2),
  ]);
  const average = ["mean", "", "", ...columns.map((column) => cell(rows, column)), ""];
  return [
    "## Short limits, one thread",
    "The mean over the seeds. combcut is the library in one warm process, with `threads: 1` and `timeLimit`; by default it " +
      "also proves a bound in that time. linkern is Concorde's chained Lin-Kernighan, run in turn with it as " +
      "`linkern -s SEED -t LIMIT -R 1000000000 FILE`. The last column is the longest that a call of combcut took.",
    table(
      ["instance", "limit, s", "seeds", "combcut", "with `tourOnly`", "linkern", "longest, s"],
      [...lines, average],
    ),
  ];
}

function commandSection(title: string, rows: readonly Row[], ...notes: string[]): string[] {
  const { limit, seeds } = rows[0].run;
  const lines = rows.map(({ run, results: [results] }) => [
    run.name,
    ...results.map(({ excess }) => excess.toFixed(3)),
    longest(results).toFixed(2),
  ]);
  return [
    `## ${title}`,
    `Whole processes on all cores: \`combcut solve FILE --tour-only --time-limit ${limit} --seed SEED\`.`,
    ...notes,
    table(["instance", ...seeds.map((seed) => `seed ${seed}`), "longest, s"], lines),
  ];
}

export function reportOf({ short, roads, large }: Rows): string {
  const { processor, cores, system, node } = thisMachine();
  const bestKnown = Object.entries(BEST_KNOWN).map(
    ([name, length]) =>
      `The optimum of ${name} is not proved, so it is measured against the best known tour, of ${length}.`,
  );
  const sections = [
    "# Tours at a time limit",
    `Percent above the optimum. Made by \`npm run bench:tours\` at commit ${currentCommit()}, on ${processor} with ` +
      `${cores} cores (${system}, Node ${node}). [Finding tours](../docs/tours.md) describes the search.`,
    ...(short.length > 0 ? shortSection(short) : []),
    ...(roads.length > 0 ? commandSection("Real road matrices", roads, ...bestKnown) : []),
    ...(large.length > 0 ? commandSection("Large instances", large) : []),
  ];
  return `${sections.join("\n\n")}\n`;
}
