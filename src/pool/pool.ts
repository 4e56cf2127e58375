/** The library's `createPool`, on any platform. */
import type { AbstractGraph } from "graphology-types";
import { InputError } from "../common/errors.js";
import type { InstanceData } from "../instance/data.js";
import type { CityId } from "../instance/instance.js";
import { checkAgainst, checkOptions, RULES, type SolveOptions } from "../library/options.js";
import type { CallOptions, EarlyEndOptions, SolveResult, SolveStatus } from "../library/signatures.js";
import { solveOnThreads } from "./solve-call.js";
import { type SolveTasks, WARM_ENGINE } from "./solve-task.js";
import { type StartThread, Threads } from "./threads.js";

type Indexed = Exclude<InstanceData, AbstractGraph>;

export interface PoolOptions {
  /** How many instances are solved at once. By default, the cores available. */
  readonly threads?: number;
}

export interface Pool {
  /** As `solve`, on the next free thread. The time limit counts from this call, and `threads` is 1 by default. */
  solve(graph: AbstractGraph, options: EarlyEndOptions<string>): Promise<SolveResult<string, SolveStatus>>;
  solve(instance: Indexed, options: EarlyEndOptions): Promise<SolveResult<number, SolveStatus>>;
  solve(graph: AbstractGraph, options?: SolveOptions<string>): Promise<SolveResult<string>>;
  solve(instance: Indexed, options?: CallOptions): Promise<SolveResult>;
  /** Takes no more solves, waits for those that it has, and ends the threads. */
  close(): Promise<void>;
}

export function createPoolOn(startThread: StartThread, cores: number, options: PoolOptions = {}): Pool {
  checkAgainst({ threads: RULES.threads }, options);
  const threads = new Threads<SolveTasks>(startThread, (options as PoolOptions).threads ?? cores);
  const pending = new Set<Promise<unknown>>();
  let closing: Promise<void> | undefined;

  const solve = async (data: InstanceData, given: SolveOptions<CityId> = {}): Promise<unknown> => {
    if (closing) throw new InputError("the pool is closed");
    checkOptions(given);
    const result = solveOnThreads(threads, data, {
      ...given,
      threads: given.threads ?? 1,
      lp: given.lp ?? WARM_ENGINE,
    });
    pending.add(result);
    return result.finally(() => pending.delete(result));
  };
  const close = (): Promise<void> => {
    closing ??= Promise.allSettled(pending).then(() => threads.terminate());
    return closing;
  };
  return { solve: solve as Pool["solve"], close };
}
