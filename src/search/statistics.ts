/** Where a search's time went. For reports only. */
import { Stopwatch } from "../common/stopwatch.js";
import type { Phase, SearchOutcome } from "./types.js";

export type Statistics = Pick<SearchOutcome, "separators" | "phases">;

export function phaseStopwatch(): Stopwatch<Phase> {
  return new Stopwatch<Phase>({ tour: 0, lp: 0, separation: 0, pricing: 0, branching: 0 });
}

/** Root bounds are those of `own`. */
export function sumStatistics(own: Statistics, workers: Iterable<Statistics>): Statistics {
  const separators = own.separators.map((statistics) => ({ ...statistics }));
  const phases = { ...own.phases };
  for (const worker of workers) {
    for (const phase of Object.keys(phases) as Phase[]) phases[phase] += worker.phases[phase];
    for (const { name, calls, cuts, refused, seconds } of worker.separators) {
      const total = separators.find((statistics) => statistics.name === name);
      if (!total) continue;
      total.calls += calls;
      total.cuts += cuts;
      total.refused += refused;
      total.seconds += seconds;
    }
  }
  return { separators, phases };
}

export function withTourTime(known: Statistics | undefined, tour: number): Statistics {
  return { separators: known?.separators ?? [], phases: { ...(known?.phases ?? phaseStopwatch().seconds), tour } };
}
