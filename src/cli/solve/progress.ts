/** Shows a solve's events on the live line and in the log. */
import type { CityId } from "../../instance/instance.js";
import type { SolveEvent } from "../../library/events.js";
import { formatBound, formatCost, formatPercent } from "../format.js";
import type { Reporter } from "../reporter.js";

type Progress = Extract<SolveEvent, { type: "progress" }>;

const LOG_EVERY_SECONDS = 1;
const DIGITS = 7;

export function progressLine({
  seconds,
  lowerBound,
  length,
  gap,
  subproblems,
  openSubproblems,
  cuts,
  remoteWorkers,
  waysFound,
}: Progress): string {
  if (waysFound !== undefined)
    return `${seconds.toFixed(1)} s  finding the shortest ways: ${Math.floor(100 * waysFound)}%`;
  return [
    `${seconds.toFixed(1)} s`,
    `bound ${lowerBound === null ? "-" : formatBound(lowerBound, lowerBound, DIGITS)}`,
    `best ${length === null ? "-" : formatCost(length, DIGITS)}`,
    `gap ${gap === null ? "-" : formatPercent(gap)}`,
    ...(remoteWorkers === undefined ? [] : [`workers ${remoteWorkers}`]),
    `subproblems ${subproblems} solved, ${openSubproblems} open`,
    `cuts ${cuts}`,
  ].join("  ");
}

/** "info" logs progress once a second, "debug" all of it, and "trace" also the cities of each better tour. */
export function reportEvents(reporter: Reporter, ids: readonly CityId[]): (event: SolveEvent) => void {
  const { log } = reporter;
  let loggedAt = -Infinity;
  return (event) => {
    if (event.type === "warning") reporter.warn(event.message);
    else if (event.type === "tour") {
      const { tour, ...facts } = event;
      log?.info(log.isLevelEnabled("trace") ? { ...facts, tour: tour.map((city) => ids[city]) } : facts, "better tour");
    } else {
      const due = event.seconds - loggedAt >= LOG_EVERY_SECONDS;
      if (due) loggedAt = event.seconds;
      log?.[due ? "info" : "debug"](event, "progress");
      reporter.progress(progressLine(event));
    }
  };
}
