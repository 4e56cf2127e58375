/** The events that users see: the search's own, in the user's cities and units. */
import { RunControl } from "../common/run-control.js";
import type { ProblemReduction } from "../reduction/reduce.js";
import type { SearchEvent, TourEvent, WarningEvent } from "../search/events.js";
import { PROGRESS_MS } from "../search/monitor.js";
import { lengthAndBound, roundSeconds } from "./result.js";

export type SolveEvent<City = number> =
  /** About ten times a second. The first three numbers are as in the result. */
  | {
      readonly type: "progress";
      readonly length: number | null;
      readonly lowerBound: number | null;
      readonly gap: number | null;
      readonly subproblems: number;
      readonly openSubproblems: number;
      readonly cuts: number;
      /** With a queue: the threads that its workers are lending. */
      readonly remoteWorkers?: number;
      /** Only before the search, with `revisit`: the share of the shortest ways that have been found. */
      readonly waysFound?: number;
      readonly seconds: number;
    }
  /** A tour shorter than any before it. */
  | {
      readonly type: "tour";
      readonly tour: City[];
      readonly length: number;
      readonly source: TourEvent["source"];
      readonly seconds: number;
    }
  | WarningEvent;

/** The options of a solve that hold from its very start. */
export interface Limits {
  readonly timeLimit?: number;
  readonly signal?: AbortSignal;
  readonly onEvent?: (event: SolveEvent) => void;
}

/** For a long step before the search: it keeps the solve's limits, and reports progress at its pauses. */
export function preparingControl(
  { timeLimit = Infinity, signal, onEvent }: Limits,
  startedAt: number,
  details: () => { readonly waysFound?: number } = () => ({}),
): RunControl {
  let reportedAt = performance.now();
  const onPause = (): void => {
    if (performance.now() - reportedAt < PROGRESS_MS) return;
    reportedAt = performance.now();
    const nothingYet = { length: null, lowerBound: null, gap: null, subproblems: 0, openSubproblems: 0, cuts: 0 };
    onEvent?.({
      type: "progress",
      ...nothingYet,
      ...details(),
      seconds: roundSeconds((reportedAt - startedAt) / 1000),
    });
  };
  return new RunControl({ deadline: startedAt + 1000 * timeLimit, signal, onPause });
}

export function translateEvents(
  reduction: ProblemReduction,
  clock: () => number,
  listener: (event: SolveEvent) => void,
): (event: SearchEvent) => void {
  let trueLength: number | null = null;
  return (event) => {
    if (event.type === "tour") {
      const tour = reduction.toOrder(event.tour);
      trueLength = reduction.lengthOf(tour);
      listener({ type: "tour", tour, length: trueLength, source: event.source, seconds: clock() });
    } else if (event.type === "progress") {
      const { type, subproblems, openSubproblems, cuts, remoteWorkers } = event;
      const length = event.length === null ? null : (trueLength ?? event.length / reduction.scale);
      listener({
        type,
        ...lengthAndBound(reduction, event.lowerBound, length),
        subproblems,
        openSubproblems,
        cuts,
        ...(remoteWorkers !== undefined && { remoteWorkers }),
        seconds: clock(),
      });
    } else if (event.type === "warning") listener(event);
  };
}
