/** Branch and cut: the root's cutting, then best-first search, with the tour search and the workers beside them. */
import type { FractionalPoint } from "../cuts/point.js";
import { engineForSolving } from "../lp/engine.js";
import { createCostOracle } from "../problem/cost-oracle.js";
import type { Problem } from "../problem/problem.js";
import { assembleSearch, type SearchParts } from "./assemble.js";
import type { QueueCosts } from "./remote-workers.js";
import { searchToursOnly } from "./tours-only.js";
import { certificateOf } from "./tree/certificate.js";
import { CheckpointReplay } from "./tree/resume.js";
import { timed } from "./tree/subproblem.js";
import { ROOT } from "./tree/tree.js";
import type { Platform, SearchOutcome, SearchSettings, SearchStatus } from "./types.js";

/** With less time than this, a thread that has to start and to compile the tour search cannot be relied on for it. */
const TOUR_THREAD_SECONDS = 1;

/** Whether the tour may have most of a tight time limit. Not if the caller waits for a bound, or watches the LP. */
function toursGoFirst({ workers, control, trace }: SearchParts, settings: SearchSettings): boolean {
  if (trace || settings.closeEnough || settings.rootOnly || settings.resume) return false;
  return !workers.searchesTours || control.secondsLeft < TOUR_THREAD_SECONDS;
}

/** Returns the last point of the root, if an LP was solved there. */
async function branchAndCut(parts: SearchParts, settings: SearchSettings): Promise<FractionalPoint | undefined> {
  const { resume, initialTour, rootOnly } = settings;
  const { incumbent, tours, relaxation, solver, tree, workers, checkpoints, control, trace } = parts;

  // A locally optimal tour gives the first upper bound.
  for (const order of [resume?.tour, initialTour]) if (order) incumbent.offer(order, "initial");
  await tours?.findFirst();

  // The root gives the first lower bound, unless a checkpoint has got further.
  trace?.({ type: "subproblem", ...ROOT });
  await relaxation.prepare();
  const replay = resume && new CheckpointReplay(resume, relaxation);
  await replay?.restore(tree);
  if (!control.shouldStop()) checkpoints.caughtUp();
  if (toursGoFirst(parts, settings)) await tours?.takeHeadStart();
  if (!replay?.branched) tree.record(ROOT, await timed(() => solver.solveRoot(replay?.rootCuts)));
  const rootPoint = relaxation.round?.support.point;

  // Each open subproblem is cut, and then pruned or split in two.
  while (!rootOnly && tree.openCount > 0 && !control.shouldStop()) {
    const subproblem = tree.take();
    workers.dispatch();
    if (subproblem) {
      trace?.({ type: "subproblem", id: subproblem.id, decisions: subproblem.decisions });
      tree.record(subproblem, await timed(() => solver.solve(subproblem)));
    } else if (tree.openCount > 0) await workers.waitForNews();
    await control.yieldIfDue();
  }

  // A run that was stopped early still returns a tour.
  if (!incumbent.tour && tree.openCount > 0) await tours?.findAny();
  return rootPoint;
}

/** The only place where a search says "optimal". */
function statusOf({ tree, incumbent, monitor, control }: SearchParts, { rootOnly }: SearchSettings): SearchStatus {
  if (tree.lowerBound >= incumbent.length) return incumbent.tour ? "optimal" : "infeasible";
  return monitor.gapLimitReached ? "gap-limit" : (control.stopReason ?? (rootOnly ? "root-limit" : "interrupted"));
}

export async function search(
  problem: Problem,
  platform: Platform,
  settings: SearchSettings = {},
): Promise<SearchOutcome> {
  if (settings.tourOnly) return searchToursOnly(problem, platform, settings);
  const warn = (message: string): void => settings.onEvent?.({ type: "warning", message });
  const engine = await platform.createEngine(settings.engine ?? engineForSolving(problem.size), warn);
  let parts: SearchParts | undefined;
  let shutDown: Promise<QueueCosts | undefined> | undefined;
  try {
    parts = await assembleSearch(createCostOracle(problem), engine, engine.name, platform, settings);
    const { relaxation, incumbent, tree, workers, checkpoints } = parts;
    const rootPoint = relaxation.refuteFixedEdges() ? undefined : await branchAndCut(parts, settings);
    shutDown = workers.shutDown();
    await checkpoints.save();
    return {
      status: statusOf(parts, settings),
      tour: incumbent.tour?.order ?? null,
      length: incumbent.tour?.length ?? null,
      lowerBound: tree.lowerBound,
      subproblems: tree.solved,
      remoteSubproblems: workers.remote.subproblems,
      remoteWorkers: workers.remote.mostThreads,
      engine: engine.name,
      ...parts.statistics(),
      ...(settings.keepRootPoint && { rootPoint }),
      ...(settings.keepProof && { certificate: certificateOf(tree, incumbent, problem.size) }),
    };
  } finally {
    const costs = await (shutDown ?? parts?.workers.shutDown());
    engine.dispose();
    if (costs) settings.onMeasurement?.({ type: "queue", ...costs });
  }
}
