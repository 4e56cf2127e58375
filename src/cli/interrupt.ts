/** Turns Ctrl-C and other requests to end into an abort signal, so that a command can still give its best answer. */
import { closeSync, statSync } from "node:fs";
import { EXIT } from "./command.js";
import type { InterruptGuard } from "./interrupt-guard.js";
import { wasHangUpIgnored } from "./nohup.js";

/** npm and npx pass on a Ctrl-C that the terminal has already delivered, so one key press can arrive twice. */
const ECHO_MS = 1000;
/** Most runs are over by then, and nobody presses Ctrl-C twice in less. */
const UNGUARDED_MS = 500;

/** A smaller file is read in a moment. */
const QUICK_FILE_BYTES = 200_000;

/** Whether reading these files, or running these plugins, could hold the event loop for long. */
export function couldBlock(files: readonly string[], plugins: readonly string[] = []): boolean {
  const isQuick = (file: string): boolean => {
    try {
      const found = statSync(file);
      return found.isFile() && found.size < QUICK_FILE_BYTES;
    } catch {
      return file !== "-";
    }
  };
  return plugins.length > 0 || !files.every(isQuick);
}

/** On exit Node restores the terminal's settings, and aborts if the terminal is gone but its descriptors are open. */
function leaveTerminal(): void {
  process.once("exit", () => {
    for (const descriptor of [0, 1, 2]) closeSync(descriptor);
  });
}

/**
 * A second interruption ends the process at once. To hold while it is busy, that takes a thread, which a short run is
 * spared: `mayBlock` says that the work may hold the event loop from its very start.
 */
export async function interruptibly<Result>(
  work: (signal: AbortSignal) => Promise<Result>,
  mayBlock = false,
): Promise<Result> {
  const controller = new AbortController();
  let first = Infinity;
  const interruptAt = (time: number): void => {
    if (time - first > ECHO_MS) process.exit(EXIT.interrupted);
    first = Math.min(first, time);
    controller.abort();
  };
  const interrupt = (): void => interruptAt(Date.now());
  // A closed terminal and a limit on CPU time repeat their signals by themselves, so a second one is not impatience.
  const notice = (): void => controller.abort();
  // Asked now, since the parent that could tell may be gone by the time of the signal.
  const hangUp = wasHangUpIgnored() ? (): void => {} : notice;
  const listeners = Object.entries({ SIGINT: interrupt, SIGTERM: interrupt, SIGHUP: hangUp, SIGXCPU: notice });
  for (const [name, listener] of listeners) process.on(name, listener);
  process.once("SIGHUP", leaveTerminal);

  let guard: Promise<InterruptGuard | undefined> | undefined;
  const startGuard = (): void => {
    guard = import("./interrupt-guard.js").then(
      ({ guardInterrupts }) => guardInterrupts(ECHO_MS, first, interruptAt),
      () => undefined,
    );
  };
  const timer = mayBlock ? undefined : setTimeout(startGuard, UNGUARDED_MS).unref();
  try {
    if (mayBlock) startGuard();
    await guard;
    return await work(controller.signal);
  } finally {
    clearTimeout(timer);
    await (await guard)?.stop();
    for (const [name, listener] of listeners) process.off(name, listener);
    process.off("SIGHUP", leaveTerminal);
  }
}
