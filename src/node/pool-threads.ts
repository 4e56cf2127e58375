/** The threads of a pool or of a batch, under Node. */
import { Worker } from "node:worker_threads";
import type { BatchThreads } from "../batch/threads.js";
import { messageOf } from "../common/errors.js";
import type { Port } from "../pool/calls.js";
import { type Thread, Threads } from "../pool/threads.js";
import { IN_A_BUNDLE, POOL_FILE, shippedFile } from "./shipped-files.js";

export function startPoolThread(onDeath: (cause: string) => void): Thread {
  const entry = shippedFile(POOL_FILE);
  if (!entry) throw new Error(`${POOL_FILE} ${IN_A_BUNDLE}`);
  // The host's flags, such as --input-type or a loader, are not meant for this file.
  const worker = new Worker(entry, { execArgv: [] });
  worker.on("error", (error) => onDeath(messageOf(error)));
  worker.on("exit", (code) => onDeath(`exit code ${code}`));
  const port: Port = {
    postMessage: (message): void => worker.postMessage(message),
    addEventListener: (type, listener): void => void worker.on(type, (data) => listener({ data })),
  };
  return {
    port,
    setBusy: (busy): void => (busy ? worker.ref() : worker.unref()),
    terminate: async (): Promise<void> => void (await worker.terminate()),
  };
}

export function nodeThreads(count: number): BatchThreads {
  return new Threads(startPoolThread, count);
}
