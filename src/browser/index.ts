/** The public API in a browser. The page checks what it is given, and a Web Worker does the work. */

import type { Comparison } from "../bounds/types.js";
import type * as api from "../index.js";
import type { InstanceData } from "../instance/data.js";
import { instanceFrom } from "../instance/from-data.js";
import { isGraph } from "../instance/from-graph.js";
import type { CityId } from "../instance/instance.js";
import { type BoundsOptions, checkBoundsOptions } from "../library/bounds.js";
import type { SolveOptions } from "../library/options.js";
import { createPoolOn } from "../pool/pool.js";
import { plainCopy, separating, solveOnThreads } from "../pool/solve-call.js";
import { Threads } from "../pool/threads.js";
import { defaultThreads } from "./cores.js";
import type { BoundsCallbacks, WorkerTasks } from "./protocol.js";
import { startWebWorker } from "./web-workers.js";

export * from "../library/exports.js";

/** The worker lasts for one call. */
function inOwnWorker<Result>(call: (threads: Threads<WorkerTasks>) => Promise<Result>): Promise<Result> {
  const threads = new Threads<WorkerTasks>(startWebWorker, 1);
  return call(threads).finally(() => threads.terminate());
}

export const solve = ((data: InstanceData, options?: SolveOptions<CityId>) =>
  inOwnWorker((threads) => solveOnThreads(threads, data, options))) as typeof api.solve;

async function boundsInWorker(data: InstanceData, options: BoundsOptions = {}): Promise<Comparison> {
  checkBoundsOptions(options);
  const { signal, onProgress, separators = [], ...rest } = options;
  const names = separators.map(({ name }) => ({ name }));
  const job = plainCopy({ instance: instanceFrom(data), keyed: isGraph(data), options: rest, separators: names });
  const deadline = Date.now() + 1000 * (rest.timeLimit ?? Infinity);
  const callbacks: BoundsCallbacks = {
    onProgress: (...given) => void onProgress?.(...given),
    separate: separating(separators, () => signal?.aborted || Date.now() >= deadline),
  };
  return inOwnWorker((threads) => threads.run("bounds", job, { signal, callbacks }));
}

export const bounds = boundsInWorker as typeof api.bounds;

export const createPool: typeof api.createPool = (options) => createPoolOn(startWebWorker, defaultThreads(), options);
