/** The search for a caller who wants no bound: every thread looks for tours, and no LP engine is loaded. */
import { RunControl } from "../common/run-control.js";
import { createCostOracle } from "../problem/cost-oracle.js";
import type { Problem } from "../problem/problem.js";
import type { SearchEvent } from "./events.js";
import { PROGRESS_MS } from "./monitor.js";
import { TourThreads } from "./parallel/tour-threads.js";
import { phaseStopwatch } from "./statistics.js";
import { TourScheduler } from "./tour-scheduler.js";
import { Incumbent } from "./tree/incumbent.js";
import type { Platform, SearchOutcome, SearchSettings } from "./types.js";

export async function searchToursOnly(
  problem: Problem,
  platform: Platform,
  settings: SearchSettings,
): Promise<SearchOutcome> {
  const { deadline, signal, seed = 0, threads = 1, initialTour } = settings;
  const emit = (event: SearchEvent): void => settings.onEvent?.(event);
  const oracle = createCostOracle(problem);
  const incumbent = new Incumbent(oracle);
  incumbent.onImprovement(({ order, length }, source) => emit({ type: "tour", tour: order, length, source }));
  const stopwatch = phaseStopwatch();
  const control = new RunControl({ deadline, signal, onPause: reportProgress });
  const tours = new TourScheduler(oracle, seed, incumbent, control, stopwatch);
  const helpers = new TourThreads(incumbent, (message) => emit({ type: "warning", message }));
  let reportedAt = performance.now();
  try {
    if (initialTour) incumbent.offer(initialTour, "initial");
    helpers.start(platform, threads - 1, problem, seed);
    await tours.findFirst();
    for (let idleRuns = 0; idleRuns < 2 && !control.shouldStop(); ) {
      const [runs, length] = [tours.geneticRuns, incumbent.length];
      while (tours.geneticRuns === runs && !control.shouldStop()) await tours.step();
      idleRuns = incumbent.length < length ? 0 : idleRuns + 1;
    }
    return {
      status: control.stopReason ?? "heuristic",
      tour: incumbent.tour?.order ?? null,
      length: incumbent.tour?.length ?? null,
      lowerBound: -Infinity,
      subproblems: 0,
      remoteSubproblems: 0,
      engine: null,
      separators: [],
      phases: { ...stopwatch.seconds, tour: stopwatch.seconds.tour + helpers.seconds },
    };
  } finally {
    await helpers.shutDown();
  }

  function reportProgress(): void {
    if (performance.now() - reportedAt < PROGRESS_MS) return;
    reportedAt = performance.now();
    const length = incumbent.tour?.length ?? null;
    emit({ type: "progress", lowerBound: -Infinity, length, subproblems: 0, openSubproblems: 0, cuts: 0 });
  }
}
