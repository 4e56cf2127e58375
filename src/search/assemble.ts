/** Builds the parts of a search, each with the collaborators that it needs. */
import { InputError } from "../common/errors.js";
import { RunControl } from "../common/run-control.js";
import type { EngineName, LpEngine } from "../lp/engine.js";
import type { CostOracle } from "../problem/problem.js";
import { Relaxation } from "../relaxation/relaxation.js";
import { rootDataOf } from "../relaxation/root-data.js";
import { CUT_FAMILIES } from "../separators/families.js";
import type { TourGuide } from "../tour/types.js";
import type { SearchEvent } from "./events.js";
import { Monitor } from "./monitor.js";
import { NodeSolver } from "./node-solver.js";
import { ThreadStarter } from "./parallel/threads.js";
import { WorkerPool } from "./parallel/worker-pool.js";
import { phaseStopwatch, type Statistics, sumStatistics } from "./statistics.js";
import { TourScheduler } from "./tour-scheduler.js";
import { CheckpointSaver } from "./tree/checkpoints.js";
import { Incumbent } from "./tree/incumbent.js";
import { Tree } from "./tree/tree.js";
import type { Platform, SearchSettings } from "./types.js";

export interface SearchParts {
  readonly control: RunControl;
  readonly incumbent: Incumbent;
  readonly tree: Tree;
  readonly relaxation: Relaxation;
  readonly solver: NodeSolver;
  readonly tours: TourScheduler | undefined;
  readonly workers: WorkerPool;
  readonly monitor: Monitor;
  readonly checkpoints: CheckpointSaver;
  readonly trace: ((event: SearchEvent) => void) | undefined;
  /** The sum over all threads. */
  readonly statistics: () => Statistics;
}

export async function assembleSearch(
  oracle: CostOracle,
  engine: LpEngine,
  engineName: EngineName,
  platform: Platform,
  settings: SearchSettings,
): Promise<SearchParts> {
  const { deadline, signal, seed = 0, cuts = CUT_FAMILIES, plugins, tourHeuristic = true, threads = 1 } = settings;
  const emit = (event: SearchEvent): void => settings.onEvent?.(event);
  const warn = (message: string): void => emit({ type: "warning", message });
  const trace = settings.trace ? settings.onEvent : undefined;
  const keepSteps = Boolean(settings.keepProof || settings.checkpoints);
  const hasAllFamilies = cuts.length === CUT_FAMILIES.length;
  // Whoever sees the points, or compares the bounds of some families, is owed exact ones.
  const roughRounds = hasAllFamilies && !plugins?.length && !trace && !settings.keepRootPoint;

  const stopwatch = phaseStopwatch();
  const incumbent = new Incumbent(oracle);
  incumbent.onImprovement(({ order, length }, source) => emit({ type: "tour", tour: order, length, source }));
  const tree = new Tree(incumbent, keepSteps, trace, settings.onMeasurement);
  const monitor = new Monitor(tree, incumbent, settings.closeEnough, emit);
  const control = new RunControl({ deadline, signal, onPause, isDone: () => monitor.gapLimitReached });
  const tours = tourHeuristic ? new TourScheduler(oracle, seed, incumbent, control, stopwatch) : undefined;
  const relaxation = new Relaxation(oracle, engine, {
    control,
    trace,
    stopwatch,
    upperBound: () => incumbent.length,
    onRootBound: (proved) => tree.updateRoot(proved),
  });
  const checkpoints = new CheckpointSaver(settings.checkpoints, settings.resume, tree, incumbent, relaxation);
  const workers = new WorkerPool({
    setup: { problem: oracle.problem, seed, cuts, engine: engineName, keepSteps, roughRounds },
    tourHeuristic,
    tree,
    incumbent,
    control,
    rootData: () => rootDataOf(relaxation),
    hasPlugins: Boolean(plugins?.length),
    pluginFiles: settings.pluginFiles,
    rootOnly: settings.rootOnly,
    warn,
  });
  const solver = await NodeSolver.create(relaxation, {
    incumbent,
    stopwatch,
    seed,
    cuts,
    plugins,
    warn,
    idleWorkers: workers,
    edgesOnly: trace !== undefined,
    // Whoever chooses families, or studies the root, wants to see them all at work.
    sparing: hasAllFamilies && !trace && !settings.rootOnly && !settings.keepRootPoint,
    roughRounds,
    betweenRounds,
    guideTours: tours && guideTours,
    roundToTour: tours && ((guide) => tours.round(guide)),
  });
  if (settings.queue !== undefined && !settings.trace) {
    if (!platform.openQueue) throw new InputError("a queue can be used only under Node");
    await workers.join(platform.openQueue, settings.queue);
  }
  const startWorker = settings.trace ? undefined : platform.startWorker?.bind(platform);
  const threadStarter = startWorker && new ThreadStarter(startWorker, threads - 1, workers, warn);
  if (tourHeuristic) threadStarter?.startForTours(oracle.size);
  return { control, incumbent, tree, relaxation, solver, tours, workers, monitor, checkpoints, trace, statistics };

  function statistics(): Statistics {
    return sumStatistics(solver.statistics, workers.statistics);
  }

  async function onPause(): Promise<void> {
    monitor.atPause(statistics, workers.remote.threads);
    workers.takeBackOverdue();
    if (relaxation.work > 1) threadStarter?.startIfSlow(tree.waitingCount);
    await checkpoints.saveIfDue();
  }

  async function betweenRounds(): Promise<void> {
    if (workers.searchesTours) tours?.skip(relaxation.work);
    else await tours?.keepUp(relaxation.work);
    monitor.betweenRounds();
  }

  async function guideTours(makeGuide: () => TourGuide | undefined, isFinal: boolean): Promise<void> {
    const guide = tours?.wantsGuide(isFinal) && makeGuide();
    if (!guide) return;
    if (workers.searchesTours) workers.guideTours(guide);
    else await tours?.follow(guide);
  }
}
