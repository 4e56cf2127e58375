/** Comparisons of bounds as text: tables for people, and CSV. */
import Papa from "papaparse";
import { gapClosed, isStronger, targetOf } from "../../bounds/gap.js";
import type { GraphAnswers } from "../../bounds/graph-types.js";
import { type Bound, type Comparison, isBuiltIn } from "../../bounds/types.js";
import { plural } from "../../narration/wording.js";
import { columns, formatBound, formatCost } from "../format.js";
import { oneLine } from "../terminal.js";
import { QUESTIONS } from "./graph-words.js";

const UNFINISHED = "*";

/** Four decimals, or more where a value is small. Where costs are `integral`, it proves the next integer too. */
export function valueCell({ value, complete }: Bound<number | null>, integral: boolean): string {
  if (value === null) return "infeasible";
  const digits = Math.abs(value) < 10 ? 6 : Math.min(15, Math.floor(Math.log10(Math.abs(value))) + 5);
  return `${formatBound(value, integral ? Math.ceil(value) : value, digits)}${complete ? "" : UNFINISHED}`;
}

export function formatShare(share: number, complete: boolean): string {
  const percent = share < 1 ? Math.min(99.9, 100 * share) : 100 * share;
  return `${percent.toFixed(1)}%${complete ? "" : UNFINISHED}`;
}

export function shareCell(comparison: Comparison, key: string): string {
  const share = gapClosed(comparison, key);
  return share === null ? "-" : formatShare(share, comparison.bounds[key].complete);
}

function targetWords(comparison: Comparison, given: boolean): string {
  const target = targetOf(comparison);
  if (target === null) return "no tour found";
  if (comparison.optimum === null) return `best tour found ${formatCost(target)} (not proved optimal)`;
  return `optimum ${formatCost(target)} (${given ? "as given" : "proved"})`;
}

/** `given` says that an optimum is the user's word. */
export function comparisonTable(comparison: Comparison, given: boolean, integral: boolean): string {
  const { name, cities, bounds } = comparison;
  const rows = Object.entries(bounds).map(([key, bound]) => [
    oneLine(key),
    valueCell(bound, integral),
    shareCell(comparison, key),
    String(bound.rounds),
    String(bound.cuts),
    bound.seconds.toFixed(2),
  ]);
  return [
    `${oneLine(name)}: ${plural(cities, "city", "cities")}, ${targetWords(comparison, given)}`,
    ...columns([["bound", "value", "subtour gap closed", "rounds", "cuts", "seconds"], ...rows]),
  ].join("\n");
}

/** What a reader of its table must know. */
export function footnotes({ bounds }: Comparison): string[] {
  const unfinished = Object.values(bounds).some(({ complete }) => !complete);
  const closure = "simpleComb is the simple domino-parity closure, at least the bound of simple combs alone (--strict)";
  const planar = "dominoParity is complete only if its last point is planar after shrinking";
  return [
    ...(unfinished ? [`${UNFINISHED} unfinished: a valid lower bound, but the LP's optimum may be higher`] : []),
    ...(bounds.dominoParity?.complete === false ? [planar] : []),
    ...(bounds.multiHandle?.complete === false
      ? ["multiHandle is found by a heuristic, and complete only at a tour"]
      : []),
    ...(Object.keys(bounds).every(isBuiltIn)
      ? []
      : ['a plugin\'s bound is complete only if those before it are, and on its own word: search "exact"']),
    ...(bounds.simpleComb ? [closure] : []),
  ];
}

function csvHeader(keys: readonly string[]): string[] {
  const fieldsOf = (key: string): string[] =>
    ["", "Complete", ...(isStronger(key) ? ["GapClosed"] : []), "Seconds"].map((suffix) => oneLine(key) + suffix);
  return ["name", "cities", "optimum", "bestTourLength", ...keys.flatMap(fieldsOf)];
}

/** A plugin's name could give the CSV a heading twice. */
export function repeatedHeading(keys: readonly string[]): string | undefined {
  return [...csvHeader(keys), ...Object.keys(QUESTIONS)].find((heading, place, all) => all.indexOf(heading) < place);
}

/** One row an instance. `keys` are the bounds that were asked for. */
export function comparisonCsv(comparisons: readonly Comparison[], keys: readonly string[]): string {
  const cellsOf = (comparison: Comparison, key: string): unknown[] => {
    const bound = comparison.bounds[key];
    const share = isStronger(key) ? [gapClosed(comparison, key)?.toFixed(6)] : [];
    return [bound?.value, bound?.complete, ...share, bound?.seconds];
  };
  const questions = comparisons.some(({ graph }) => graph) ? (Object.keys(QUESTIONS) as (keyof GraphAnswers)[]) : [];
  const rows = comparisons.map((each) => [
    oneLine(each.name),
    each.cities,
    each.optimum,
    each.bestTourLength,
    ...keys.flatMap((key) => cellsOf(each, key)),
    ...questions.map((question) => each.graph?.[question].answer),
  ]);
  const header = [...csvHeader(keys), ...questions];
  return Papa.unparse([header, ...rows], { newline: "\n", escapeFormulae: true });
}
