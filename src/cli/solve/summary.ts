/** The result of a solve, for people. */

import type { CityId } from "../../instance/instance.js";
import type { SolveResult } from "../../library/result.js";
import { plural } from "../../narration/wording.js";
import type { Route } from "../../reduction/build-problem.js";
import { columns, formatBound, formatCost, formatPercent } from "../format.js";
import { oneLine } from "../terminal.js";

const STOPS = {
  heuristic: "heuristic search ended",
  "time-limit": "time limit reached",
  "gap-limit": "gap limit reached",
  "root-limit": "stopped after the root",
  interrupted: "interrupted",
} as const;
const MAX_LISTED_CITIES = 100;
const LINE_WIDTH = 80;

export function nounOf({ path, revisit }: Route): string {
  if (revisit) return "walk";
  return path ? "path" : "tour";
}

/** What was found and what was proved, in one line. */
export function verdict({ status, length, lowerBound, gap, unit, engine }: SolveResult<unknown>, noun: string): string {
  if (status === "infeasible") return `infeasible, no ${noun} exists`;
  const inUnit = unit ? ` ${unit}` : "";
  const found = length === null ? `no ${noun} found` : `${noun} of length ${formatCost(length)}${inUnit}`;
  if (status === "optimal") return `optimal ${found}`;
  const unbounded = engine === null ? "no bound" : "no bound yet";
  const bound = lowerBound === null ? unbounded : `lower bound ${formatBound(lowerBound)}${inUnit}`;
  return `${STOPS[status]}, ${found}, ${bound}${gap === null ? "" : `, gap ${formatPercent(gap)}`}`;
}

function familyTable({ separators, status, lowerBound, tolerance }: SolveResult<unknown>): string[] {
  const used = separators.filter(({ calls, rootBound }) => calls > 0 || rootBound !== null);
  if (used.length === 0) return [];
  const proved = (lowerBound ?? -Infinity) - (status === "optimal" ? tolerance : 0);
  const anyRefused = used.some(({ refused }) => refused > 0);
  const rows = used.map(({ name, rootBound, cuts, seconds, refused }) => [
    oneLine(name),
    rootBound === null ? "-" : formatBound(rootBound, Math.max(rootBound, proved)),
    String(cuts),
    seconds.toFixed(2),
    ...(anyRefused ? [String(refused)] : []),
  ]);
  return [
    "",
    ...columns([["cut family", "root bound", "cuts", "seconds", ...(anyRefused ? ["refused"] : [])], ...rows]),
  ];
}

function queueLines({ remoteWorkers, remoteSubproblems }: SolveResult<unknown>): string[] {
  if (remoteWorkers === undefined) return [];
  if (remoteWorkers === 0) return ["no remote worker joined"];
  return [`${plural(remoteWorkers, "remote worker")} solved ${plural(remoteSubproblems, "subproblem")}`];
}

function tourLines(tour: readonly CityId[], noun: string): string[] {
  if (tour.length > MAX_LISTED_CITIES) return [`--output FILE saves the ${noun}, and --json prints it.`];
  const separator = tour.some((city) => typeof city === "string") ? " →" : "";
  const lines = [`${noun}:`];
  for (const [place, city] of tour.entries()) {
    const word = ` ${oneLine(String(city))}${place < tour.length - 1 ? separator : ""}`;
    if (place > 0 && lines[lines.length - 1].length + word.length >= LINE_WIDTH)
      lines.push(" ".repeat(noun.length + 1));
    lines[lines.length - 1] += word;
  }
  return lines;
}

export function headline(result: SolveResult<unknown>, noun: string): string {
  return oneLine(`${result.name}: ${verdict(result, noun)}${result.reason ? `: ${result.reason}` : ""}`);
}

/** `saved` says that the tour went to a file, and so need not be shown. */
export function summary(result: SolveResult<CityId>, noun: string, saved: boolean): string {
  const { reading, subproblems, seconds } = result;
  const tour = result.walk ?? result.tour;
  return [
    headline(result, noun),
    `${oneLine(reading)} (${plural(subproblems, "subproblem")}, ${seconds.toFixed(2)} s)`,
    ...queueLines(result),
    ...familyTable(result),
    ...(tour && !saved ? ["", ...tourLines(tour, noun)] : []),
  ].join("\n");
}
