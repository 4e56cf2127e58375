/** A thread's side of a `solve` whose caller is on another thread. Functions and signals stay with the caller. */
import type { FractionalPoint } from "../cuts/point.js";
import type { CityId, Instance } from "../instance/instance.js";
import type { SolveEvent } from "../library/events.js";
import type { SolveOptions } from "../library/options.js";
import type { SolveResult } from "../library/result.js";
import { solveInstance } from "../library/solve.js";
import type { Runtime } from "../library/solve-reduction.js";
import type { EngineName } from "../lp/engine.js";
import type { PluginAnswer, RemoteSeparator } from "../separators/plugin.js";
import type { SeparationContext } from "../separators/separator.js";
import type { Remote } from "./calls.js";
import type { TaskContext } from "./tasks.js";

/** The default of a thread that stays warm. GLPK, which `solve` takes for small instances, is quicker only at first. */
export const WARM_ENGINE: EngineName = "builtin";

export interface SolveJob {
  readonly instance: Instance;
  readonly options: Omit<SolveOptions<CityId>, "signal" | "onEvent" | "checkpoint" | "separators">;
  /** Whether cities are a graph's node keys. */
  readonly keyed: boolean;
  /** By `Date.now()`: each thread has a `performance.now()` of its own. */
  readonly calledAt: number;
  /** Whether the caller has an `onEvent`. */
  readonly listens: boolean;
  readonly checkpoint?: { readonly everySeconds?: number };
  readonly separators: readonly Omit<RemoteSeparator, "ask">[];
}

/** The user's own functions. */
export interface SolveCallbacks {
  onEvent(event: SolveEvent<CityId>): void;
  save(checkpoint: Uint8Array): void | Promise<void>;
  /** `index` is the separator's place in the option. Its cuts have not been checked. */
  separate(
    index: number,
    point: FractionalPoint,
    context: Pick<SeparationContext, "minViolation" | "maxCuts"> & { readonly seed: number },
  ): Promise<{ readonly found: PluginAnswer } | { readonly failure: string }>;
}

export type SolveTasks = {
  readonly solve: (job: SolveJob, context: TaskContext<SolveCallbacks>) => Promise<SolveResult<CityId>>;
};

type SeparatingCaller = Remote<Pick<SolveCallbacks, "separate">>;

function askingCaller(caller: SeparatingCaller, index: number): RemoteSeparator["ask"] {
  return async (point, { minViolation, maxCuts, random }) => {
    const answer = await caller.separate(index, point, { minViolation, maxCuts, seed: Math.floor(random() * 2 ** 32) });
    if ("failure" in answer) throw new Error(answer.failure);
    return answer.found;
  };
}

export function separatorsOfCaller(described: SolveJob["separators"], caller: SeparatingCaller): RemoteSeparator[] {
  return described.map((each, index) => ({ ...each, ask: askingCaller(caller, index) }));
}

export function solveTasks(runtime: Runtime): SolveTasks {
  return {
    solve({ instance, keyed, options, listens, checkpoint, separators, calledAt }, { signal, caller }) {
      const startedAt = performance.now() - Math.max(0, Date.now() - calledAt);
      const remoteSeparators = separatorsOfCaller(separators, caller);
      return solveInstance({ ...runtime, startedAt, remoteSeparators }, instance, keyed, {
        ...options,
        signal,
        onEvent: listens ? caller.onEvent : undefined,
        checkpoint: checkpoint && { ...checkpoint, save: caller.save },
      });
    },
  };
}
