/** `createPool` under Node. */
import type { Port } from "../pool/calls.js";
import { createPoolOn, type Pool, type PoolOptions } from "../pool/pool.js";
import { solveTasks } from "../pool/solve-task.js";
import { serveTasks } from "../pool/tasks.js";
import type { Thread } from "../pool/threads.js";
import { startPoolThread } from "./pool-threads.js";
import { nodeRuntime } from "./runtime.js";
import { IN_A_BUNDLE, POOL_FILE, shippedFile } from "./shipped-files.js";

/** Stands in for a thread in a bundle, which has left the thread's file behind. */
function startOnCallingThread(): Thread {
  nodeRuntime.onUnheardWarning?.(`the pool solves on the calling thread: ${POOL_FILE} ${IN_A_BUNDLE}`);
  const channel = new MessageChannel();
  const [near, far] = [channel.port1, channel.port2] as (MessagePort & NodeJS.RefCounted)[];
  serveTasks(far, solveTasks(nodeRuntime));
  far.unref();
  return {
    port: near satisfies Port,
    setBusy: (busy): void => void (busy ? near.ref() : near.unref()),
    terminate: async (): Promise<void> => near.close(),
  };
}

export function createNodePool(options?: PoolOptions): Pool {
  return createPoolOn(shippedFile(POOL_FILE) ? startPoolThread : startOnCallingThread, nodeRuntime.cores, options);
}
