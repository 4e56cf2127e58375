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

/** Without a limit, the search ends when this many genetic runs have together gained less than this share of the length. */
const IDLE_RUNS = 2;
const LEAST_GAIN = 1e-4;
/** With one it goes on, unless this many runs, by which the population has grown to its largest, have gained nothing. */
const IDLE_RUNS_UNDER_LIMIT = 12;
/**
 * A thread has to compile the search anew, which slows the others too, so it pays only over this many seconds. It starts
 * at once on a large instance, and on others once the search has lasted a while.
 */
const THREAD_SECONDS = 2.5;
const THREAD_SIZE = 1000;
const THREAD_DELAY_MS = 1000;

/** `lengths` are those before the first genetic run and after each. They are Infinity while there is no tour. */
function hasStalled(lengths: readonly number[], hasLimit: boolean): boolean {
  const earlier = lengths.at(-1 - (hasLimit ? IDLE_RUNS_UNDER_LIMIT : IDLE_RUNS));
  const latest = lengths[lengths.length - 1];
  if (latest === Infinity) return lengths.length > IDLE_RUNS_UNDER_LIMIT / 2;
  return earlier !== undefined && earlier - latest <= (hasLimit ? 0 : LEAST_GAIN * Math.abs(latest));
}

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
  const control = new RunControl({ deadline, signal, onPause });
  const helpers = new TourThreads(incumbent, (message) => emit({ type: "warning", message }));
  const tours = new TourScheduler(oracle, seed, incumbent, control, stopwatch, {
    isAlone: true,
    migration: helpers.migration,
  });
  const startedAt = performance.now();
  let reportedAt = startedAt;
  let unstarted = threads - 1;
  try {
    if (initialTour) incumbent.offer(initialTour, "initial");
    if (problem.size >= THREAD_SIZE) startHelpers();
    await tours.findFirst();
    const lengths = [incumbent.length];
    const hasLimit = control.secondsLeft < Infinity;
    while (!control.shouldStop() && !hasStalled(lengths, hasLimit)) {
      await tours.run(Infinity);
      lengths.push(incumbent.length);
    }
    await tours.findAny();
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

  function startHelpers(): void {
    const left = 1000 * control.secondsLeft;
    if (left > 1000 * THREAD_SECONDS)
      helpers.start(platform, unstarted, { problem, seed, deadline: Date.now() + left });
    unstarted = 0;
  }

  function onPause(): void {
    if (unstarted > 0 && performance.now() - startedAt > THREAD_DELAY_MS) startHelpers();
    if (performance.now() - reportedAt < PROGRESS_MS) return;
    reportedAt = performance.now();
    const length = incumbent.tour?.length ?? null;
    emit({ type: "progress", lowerBound: -Infinity, length, subproblems: 0, openSubproblems: 0, cuts: 0 });
  }
}
