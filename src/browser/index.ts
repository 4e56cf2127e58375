/** The public API in a browser. The page checks what it is given, and a Web Worker does the work. */
import type * as api from "../index.js";
import type { InstanceData } from "../instance/data.js";
import { instanceFrom } from "../instance/from-data.js";
import type { CityId } from "../instance/instance.js";
import { checkBoundsOptions } from "../library/bounds.js";
import type { SolveOptions } from "../library/options.js";
import { createPoolOn } from "../pool/pool.js";
import { plainCopy, solveOnThreads } from "../pool/solve-call.js";
import { Threads } from "../pool/threads.js";
import { defaultThreads } from "./cores.js";
import type { WorkerTasks } from "./protocol.js";
import { startWebWorker } from "./web-workers.js";

export * from "../library/exports.js";

/** The worker lasts for one call. */
function inOwnWorker<Result>(call: (threads: Threads<WorkerTasks>) => Promise<Result>): Promise<Result> {
  const threads = new Threads<WorkerTasks>(startWebWorker, 1);
  return call(threads).finally(() => threads.terminate());
}

export const solve = ((data: InstanceData, options?: SolveOptions<CityId>) =>
  inOwnWorker((threads) => solveOnThreads(threads, data, options))) as typeof api.solve;

export const bounds: typeof api.bounds = async (data, options = {}) => {
  checkBoundsOptions(options);
  const { signal, onProgress, ...rest } = options;
  const job = plainCopy({ instance: instanceFrom(data), options: rest });
  const callbacks: Pick<typeof options, "onProgress"> = { onProgress: (...given) => void onProgress?.(...given) };
  return inOwnWorker((threads) => threads.run("bounds", job, { signal, callbacks }));
};

export const createPool: typeof api.createPool = (options) => createPoolOn(startWebWorker, defaultThreads(), options);
