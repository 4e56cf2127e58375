/** Runs the search on a reduced instance, on any platform. The library's `solve` and the command both come through here. */

import { pointOfCycle } from "../bounds/cycle-point.js";
import type { FractionalPoint } from "../cuts/point.js";
import { presolvedSearch } from "../presolve/presolved-search.js";
import type { Certificate } from "../proof/certificate.js";
import type { ProblemReduction, Reduction } from "../reduction/reduce.js";
import type { SearchEvent } from "../search/events.js";
import type { Platform, SearchOutcome, SearchSettings } from "../search/types.js";
import { CUT_FAMILIES } from "../separators/families.js";
import type { RemoteSeparator } from "../separators/plugin.js";
import { preparingControl, translateEvents } from "./events.js";
import { startingTour, type TourOrigin } from "./initial-tour.js";
import type { SolveOptions } from "./options.js";
import { withRemarks } from "./remarks.js";
import { directResult, relativeGap, roundSeconds, type SolveResult, searchResult } from "./result.js";

export const CHECKPOINT_SECONDS: number = 60;

export interface Runtime {
  readonly platform: Platform;
  /** The default number of threads. */
  readonly cores: number;
  /** Hears the warnings of a call that has no `onEvent`. */
  readonly onUnheardWarning?: (message: string) => void;
}

/** What a front end adds to the user's options. */
export interface Host extends Runtime {
  /** The time limit and the reported seconds count from here, on the clock of `performance.now()`. */
  readonly startedAt: number;
  /** Hears every step of the search, in the problem's own vertices and costs. The search then has one thread. */
  readonly onStep?: (event: SearchEvent) => void;
  readonly onMeasurement?: SearchSettings["onMeasurement"];
  /** What messages call the source of `resume`. */
  readonly checkpointName?: string;
  readonly tourOrigin?: TourOrigin;
  /** The absolute paths of the files that gave `separators`. */
  readonly pluginFiles?: readonly string[];
  /** Gets the root's last point, in the problem's own vertices, if there is one when the search ends. */
  readonly onRootPoint?: (point: FractionalPoint) => void;
  /** In place of the option `separators`, where the caller is on another thread. */
  readonly remoteSeparators?: readonly RemoteSeparator[];
}

type Warn = (message: string) => void;

function gapTest(reduction: ProblemReduction, gap: number): SearchSettings["closeEnough"] {
  // Rounding may have shortened the tour by as much as it may have raised the bound.
  return (length, bound) => relativeGap(-reduction.toBound(-length), reduction.toBound(bound)) <= gap;
}

function separationSettings(
  { cuts = CUT_FAMILIES, separators = [] }: SolveOptions,
  { remoteSeparators, pluginFiles }: Host,
): Pick<SearchSettings, "cuts" | "plugins" | "pluginFiles"> {
  const plugins = remoteSeparators ?? separators;
  const inEveryThread = separators.length > 0 && separators.every(({ parallel }) => parallel === true);
  return {
    cuts: cuts.filter((family) => !plugins.some(({ name }) => name === family)),
    plugins,
    pluginFiles: inEveryThread ? pluginFiles : undefined,
  };
}

async function checkpointSettings(
  reduction: ProblemReduction,
  options: SolveOptions,
  host: Host,
): Promise<Pick<SearchSettings, "checkpoints" | "resume">> {
  const { checkpoint, resume } = options;
  if (!checkpoint && !resume) return {};
  const { decodeCheckpoint, encodeCheckpoint } = await import("../proof/checkpoint-file.js");
  const location = { file: host.checkpointName ?? "the checkpoint" };
  return {
    resume: resume && (await decodeCheckpoint(resume, reduction, location, preparingControl(options, host.startedAt))),
    checkpoints: checkpoint && {
      everySeconds: checkpoint.everySeconds ?? CHECKPOINT_SECONDS,
      save: async (state) => checkpoint.save(await encodeCheckpoint(reduction, state)),
    },
  };
}

/**
 * Some events come from a worker's message, where an error would be uncaught and end the host. So a listener's error
 * is kept until the next progress event, which the search itself sends, and from there it rejects the solve.
 */
function guarded(listener: (event: SearchEvent) => void): { hear(event: SearchEvent): void; rethrow(): void } {
  const errors: unknown[] = [];
  const rethrow = (): void => {
    if (errors.length > 0) throw errors[0];
  };
  const hear = (event: SearchEvent): void => {
    try {
      if (errors.length === 0) listener(event);
    } catch (error) {
      errors.push(error);
    }
    if (event.type === "progress") rethrow();
  };
  return { hear, rethrow };
}

async function runSearch(
  reduction: ProblemReduction,
  options: SolveOptions,
  host: Host,
  clock: () => number,
  warnings: Set<string>,
  initialTour: Int32Array | undefined,
): Promise<SearchOutcome> {
  const { timeLimit = Infinity, gap, onEvent } = options;
  const report = onEvent && translateEvents(reduction, clock, onEvent);
  const listener = guarded((event) => {
    if (event.type === "warning") {
      // What stops one thread stops them all.
      if (warnings.has(event.message)) return;
      warnings.add(event.message);
      if (!report) host.onUnheardWarning?.(event.message);
    }
    report?.(event);
    host.onStep?.(event);
  });
  const outcome = await presolvedSearch(reduction.problem, host.platform, {
    seed: options.seed,
    deadline: host.startedAt + 1000 * timeLimit,
    signal: options.signal,
    closeEnough: gap ? gapTest(reduction, gap) : undefined,
    tourOnly: options.tourOnly,
    threads: options.threads ?? host.cores,
    queue: options.queue,
    engine: options.lp,
    ...separationSettings(options, host),
    rootOnly: options.rootOnly,
    keepRootPoint: host.onRootPoint !== undefined,
    initialTour,
    onEvent: listener.hear,
    onMeasurement: host.onMeasurement,
    trace: host.onStep !== undefined,
    keepProof: options.proof,
    ...(await checkpointSettings(reduction, options, host)),
  });
  listener.rethrow();
  // A root can be closed before its LP has been solved to the end, and then the tour stands for its solution.
  const { rootPoint, status, subproblems, tour } = outcome;
  const closedAtRoot = status === "optimal" && subproblems <= 1 && !options.resume;
  const point = rootPoint ?? (closedAtRoot && tour ? pointOfCycle(tour) : undefined);
  if (point) host.onRootPoint?.(point);
  return outcome;
}

/** A partial closure leaves only tours to look for. Nothing that is saved or resumed would be about its problem. */
function withoutClosure(
  reduction: ProblemReduction,
  options: SolveOptions,
  warn: Warn,
): [ProblemReduction, SolveOptions] {
  const { proof, checkpoint, resume, ...others } = options;
  const lost = `${proof ? "; there is no proof" : ""}${checkpoint || resume ? "; no checkpoint was read or saved" : ""}`;
  warn(
    `there was no time to find all the shortest ways, so the walk is from some of them, and any bound is weak${lost}`,
  );
  // The weak bound would be below one that the checkpoint's run has already reported.
  const partial = options.tourOnly || resume ? { ...reduction.partial, lowerBound: -Infinity } : reduction.partial;
  return [
    { ...reduction, partial },
    { ...others, tourOnly: true },
  ];
}

/** The options have been checked, and those about the route have gone into the reduction. */
export async function solveReduction(whole: Reduction, given: SolveOptions, host: Host): Promise<SolveResult> {
  const clock = (): number => roundSeconds((performance.now() - host.startedAt) / 1000);
  const warnings = new Set(whole.instance.warnings);
  const warn: Warn = (message) => {
    warnings.add(message);
    given.onEvent?.({ type: "warning", message });
  };
  const [reduction, options] = whole.problem && whole.partial ? withoutClosure(whole, given, warn) : [whole, given];
  // Before the search: an upgrade during a long one takes this module's file away.
  const proofs = options.proof ? await import("../proof/proof-file.js") : undefined;
  const finished = (result: SolveResult, certificate?: Certificate): SolveResult => ({
    ...withRemarks(reduction, { ...result, warnings: [...warnings] }, warn),
    ...(proofs && { proof: proofs.encodeProof(reduction, certificate) }),
  });
  const control = preparingControl(options, host.startedAt);
  const tour = await startingTour(reduction, options.initialTour, host.tourOrigin ?? {}, control, warn);
  if (!reduction.problem) return finished(directResult(reduction, clock(), options.tourOnly));
  const outcome = await runSearch(reduction, options, host, clock, warnings, tour);
  // Only a limit leaves a closure partial.
  const status = reduction.partial ? (control.stopReason ?? "time-limit") : outcome.status;
  return finished(searchResult(reduction, { ...outcome, status }, clock()), outcome.certificate);
}
