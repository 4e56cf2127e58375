/** The search, with repeated places merged where that pays. Callers see only the whole problem's tours and bounds. */
import { InputError } from "../common/errors.js";
import { RunControl } from "../common/run-control.js";
import { createCostOracle } from "../problem/cost-oracle.js";
import type { Problem } from "../problem/problem.js";
import type { Certificate, Checkpoint, Repeats } from "../proof/certificate.js";
import { search } from "../search/branch-and-cut.js";
import type { SearchEvent } from "../search/events.js";
import { PROGRESS_MS } from "../search/monitor.js";
import { Incumbent } from "../search/tree/incumbent.js";
import type { Platform, SearchOutcome, SearchSettings } from "../search/types.js";
import { findRepeats } from "./find-repeats.js";
import { MergedProblem } from "./merged-problem.js";
import { Stages } from "./stages.js";

/** One search of a merged problem, in the terms of the whole. `best` gets every tour, expanded and measured anew. */
async function searchMerged(
  merged: MergedProblem,
  best: Incumbent,
  platform: Platform,
  settings: SearchSettings,
): Promise<{ outcome: SearchOutcome; exhausted: ReadonlySet<number> | undefined }> {
  const { offset, repeats } = merged;
  const { onEvent, closeEnough, checkpoints, resume } = settings;
  const problem = merged.toProblem();
  const wholeBound = (bound: number): number => Math.min(bound + offset, best.length);
  const lift = <Proof extends Certificate>(proof: Proof): Proof => ({
    ...proof,
    tour: best.tour?.order ?? null,
    lowerBound: wholeBound(proof.lowerBound),
    merged: { repeats, vertices: problem.size, tour: proof.tour },
  });
  const lower = ({ merged: saved, ...state }: Checkpoint): Checkpoint => ({
    ...state,
    tour: saved?.tour ?? null,
    lowerBound: state.lowerBound - offset,
  });
  const hear = (event: SearchEvent): void => {
    if (event.type === "tour") best.offer(merged.expand(event.tour).tour, event.source);
    else if (event.type !== "progress") onEvent?.(event);
    else onEvent?.({ ...event, length: best.tour?.length ?? null, lowerBound: wholeBound(event.lowerBound) });
  };
  const { rootPoint: _, ...inner } = await search(problem, platform, {
    ...settings,
    initialTour: best.tour ? merged.contract(best.tour.order) : undefined,
    onEvent: hear,
    closeEnough: closeEnough && ((_, bound) => closeEnough(best.length, wholeBound(bound))),
    checkpoints: checkpoints && { ...checkpoints, save: (state) => checkpoints.save(lift(state)) },
    resume: resume && lower(resume),
  });
  const outcome = {
    ...inner,
    lowerBound: wholeBound(inner.lowerBound),
    separators: inner.separators.map((each) => ({
      ...each,
      rootBound: each.rootBound === null ? null : wholeBound(each.rootBound),
    })),
    ...(inner.certificate && { certificate: lift(inner.certificate) }),
  };
  return { outcome, exhausted: inner.tour ? merged.expand(inner.tour).exhausted : undefined };
}

/** `best` gets every tour. */
function searchWhole(
  problem: Problem,
  best: Incumbent,
  platform: Platform,
  settings: SearchSettings,
): Promise<SearchOutcome> {
  const onEvent = (event: SearchEvent): void =>
    event.type === "tour" ? void best.offer(event.tour, event.source) : settings.onEvent?.(event);
  return search(problem, platform, { ...settings, initialTour: best.tour?.order, onEvent });
}

/** For the steps before a search, which has its own. */
function controlOfPresolve({ deadline, signal }: SearchSettings, stages: Stages, best: Incumbent): RunControl {
  let reportedAt = performance.now();
  const onPause = (): void => {
    if (performance.now() - reportedAt < PROGRESS_MS) return;
    reportedAt = performance.now();
    const counts = { subproblems: 0, openSubproblems: 0, cuts: 0 };
    stages.report({ type: "progress", lowerBound: -Infinity, length: best.tour?.length ?? null, ...counts });
  };
  return new RunControl({ deadline, signal, onPause });
}

/** As when a run was stopped before its search began: it holds a tour at most. */
function isBlank({ merged, cuts, nodes }: Checkpoint): boolean {
  return !merged && cuts.length === 0 && nodes.length === 1 && nodes.at(0)?.steps.length === 0;
}

export async function presolvedSearch(
  problem: Problem,
  platform: Platform,
  settings: SearchSettings = {},
): Promise<SearchOutcome> {
  if (settings.resume?.isPartial) return search(problem, platform, { ...settings, checkpoints: undefined });
  // Plugins, traces and points speak of the user's own cities, and a checkpoint goes on as it began.
  if (settings.trace || settings.plugins?.length) {
    if (!settings.resume?.merged) return search(problem, platform, settings);
    throw new InputError(
      "the checkpoint has its repeated places merged, so it cannot go on with a plugin or explanation",
    );
  }
  let saved = settings.resume && !isBlank(settings.resume) ? settings.resume : undefined;
  if (saved ? !saved.merged : settings.keepRootPoint) return search(problem, platform, settings);

  const oracle = createCostOracle(problem);
  const best = new Incumbent(oracle);
  const stages = new Stages(settings, best);
  const control = controlOfPresolve(settings, stages, best);
  let repeats: Repeats = saved?.merged?.repeats ?? (await findRepeats(oracle, control));
  if (repeats.length === 0) return search(problem, platform, settings);

  best.onImprovement(({ order, length }, source) => settings.onEvent?.({ type: "tour", tour: order, length, source }));
  for (const tour of [settings.resume?.tour, settings.initialTour]) if (tour) best.offer(tour, "initial");
  for (let isFresh = !saved; ; isFresh = false) {
    const current = stages.settingsFor(saved);
    const merged = repeats.length > 0 ? await MergedProblem.create(oracle, repeats, control) : null;
    if (!merged) {
      // A search that is stopped at once still gives a tour. It must not save over a tree.
      const wasStopped = repeats.length > 0 && control.shouldStop();
      const unsaved = wasStopped && !isFresh && { resume: undefined, checkpoints: undefined };
      return stages.end(await searchWhole(problem, best, platform, { ...current, ...unsaved }));
    }
    const { outcome, exhausted } = await searchMerged(merged, best, platform, current);
    const soFar = stages.end(outcome);
    if (outcome.status !== "optimal" || soFar.lowerBound >= best.length) return soFar;
    if (stages.isCloseEnough()) return { ...soFar, status: "gap-limit" };
    // No tour of the whole is as short. The places that are passed too often get their copies back; after a discount, all.
    repeats = exhausted?.size ? repeats.filter(([first]) => !exhausted.has(first)) : [];
    saved = saved?.next;
    if (saved) repeats = saved.merged?.repeats ?? [];
  }
}
