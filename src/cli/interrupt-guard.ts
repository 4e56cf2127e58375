/**
 * A signal's listener needs the event loop, so a process that is busy never hears Ctrl-C. This guard is a thread that
 * hears it in the listener's place, through `vm`'s `breakOnSigint`: the one way that Node offers to another thread.
 */
import { Worker } from "node:worker_threads";

/** The main thread gets this long to end the process by itself, with its exit code and the terminal restored. */
const PATIENCE_MS = 300;

/**
 * Each Ctrl-C ends the innermost script that is waiting, and with none waiting it would kill the process. So the waits
 * are nested: an outer one catches a second signal that comes while the inner one is being renewed.
 */
const SOURCE = `
const { parentPort, workerData: { echoMs, patienceMs, firstAt } } = require("node:worker_threads");
const { Script } = require("node:vm");
const sleep = (ms) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);
const scripts = ["sleep()", "watch(0)", "watch(1)"].map((source) => new Script(source));
let first = firstAt;
let impatient = false;
function watch(depth) {
  while (!impatient) {
    try {
      scripts[depth].runInThisContext({ breakOnSigint: true });
    } catch (error) {
      if (error.code !== "ERR_SCRIPT_EXECUTION_INTERRUPTED") throw error;
      first = Math.min(first, Date.now());
      impatient = Date.now() - first > echoMs;
      parentPort.postMessage(Date.now());
    }
  }
}
Object.assign(globalThis, { sleep, watch });
watch(2);
sleep(patienceMs);
process.kill(process.pid, "SIGINT");
`;

export interface InterruptGuard {
  stop(): Promise<unknown>;
}

/**
 * `onInterrupt` hears when each Ctrl-C came, by `Date.now()`, as soon as this thread is free. One that comes more than
 * `echoMs` after the first kills the process. A guard that cannot start leaves the listeners as they were.
 */
export function guardInterrupts(
  echoMs: number,
  firstAt: number,
  onInterrupt: (at: number) => void,
): InterruptGuard | undefined {
  try {
    const worker = new Worker(SOURCE, {
      eval: true,
      execArgv: [],
      env: {},
      workerData: { echoMs, patienceMs: PATIENCE_MS, firstAt },
      // The default reserves so much address space that it can be fatal under `ulimit -v`.
      resourceLimits: { codeRangeSizeMb: 8 },
    });
    worker
      .on("message", onInterrupt)
      .on("error", () => {})
      .unref();
    return { stop: () => worker.terminate() };
  } catch {
    return undefined;
  }
}
