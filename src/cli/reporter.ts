/** All that a command says on standard error while it works: a live line on a terminal, warnings, and pino's log. */
import type { Logger } from "pino";
import { escapeControls } from "../common/escapes.js";
import { type FlagsOf, TEXT } from "./command.js";
import { oneLine } from "./terminal.js";

export const REPORT_FLAGS = {
  quiet: { type: "boolean", alias: "q", describe: "No progress line, and only the result" },
  "log-level": {
    ...TEXT,
    choices: ["silent", "error", "warn", "info", "debug", "trace"],
    describe: "Log JSON lines to standard error",
  },
} as const;

export interface Reporter {
  /** Only with --log-level. */
  readonly log: Logger | undefined;
  /** Replaces the live line. In a pipe or a file, which would keep every line, one is written each minute. */
  progress(text: string): void;
  /** Call this before printing anything else. */
  clearProgress(): void;
  warn(message: string): void;
}

const ERASE_LINE = "\r\x1b[K";
const PLAIN_LINE_MS = 60_000;

async function createLog(level: string, write: (line: string) => void): Promise<Logger> {
  const { pino } = await import("pino");
  return pino({ level, base: null }, { write });
}

export async function createReporter(
  flags: FlagsOf<typeof REPORT_FLAGS> & { readonly json?: boolean },
): Promise<Reporter> {
  const { quiet, logLevel, json } = flags;
  const { stderr } = process;
  const live = !quiet && stderr.isTTY && process.env.TERM !== "dumb";
  let showing = false;
  let plainLineDue = live || quiet || json || logLevel ? Infinity : performance.now() + PLAIN_LINE_MS;

  const clearProgress = (): void => {
    if (showing) stderr.write(ERASE_LINE);
    showing = false;
  };
  const progress = (text: string): void => {
    if (performance.now() >= plainLineDue) {
      plainLineDue = performance.now() + PLAIN_LINE_MS;
      stderr.write(`${oneLine(text)}\n`);
    }
    if (!live) return;
    // A line that wraps could not be erased.
    stderr.write(ERASE_LINE + oneLine(text).slice(0, (stderr.columns || 80) - 1));
    showing = true;
  };
  const writeLog = (line: string): void => {
    clearProgress();
    stderr.write(escapeControls(line));
  };
  const log = logLevel ? await createLog(logLevel, writeLog) : undefined;
  const warn = (message: string): void => {
    clearProgress();
    if (log) log.warn(message);
    else stderr.write(`combcut: warning: ${oneLine(message)}\n`);
  };
  return { log, progress, clearProgress, warn };
}
