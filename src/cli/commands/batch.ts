/** `combcut batch`: solves many instances, one on each core, and writes their results in the order of the input. */
import { once } from "node:events";
import { loadForm } from "../../batch/forms/load.js";
import type { BatchSettings } from "../../batch/job.js";
import type { OpenRemote } from "../../batch/remote.js";
import { type Delivery, runBatch } from "../../batch/runner.js";
import { arrivalsOf } from "../../node/batch-sources.js";
import { usableCores } from "../../node/cpu-quota.js";
import { nodeThreads } from "../../node/pool-threads.js";
import { type BatchFlags, checkOutput, type DeclaredFlags, settingsOf, USAGE } from "../batch/flags.js";
import { Report } from "../batch/report.js";
import { type Resumed, resumeFrom } from "../batch/resume.js";
import { TABLE_HEADER, tableRow } from "../batch/table.js";
import { type Command, EXIT, type ExitCode } from "../command.js";
import { interruptibly } from "../interrupt.js";
import { isKept, openOutput, sizeOf } from "../line-output.js";
import { queueAddress } from "../queue-flag.js";
import { createReporter, type Reporter } from "../reporter.js";

interface Session {
  readonly flags: BatchFlags;
  readonly settings: BatchSettings;
  readonly reporter: Reporter;
  readonly report: Report;
}

async function skipAnswered({ flags, settings, reporter, report }: Session): Promise<Resumed> {
  const { files, output, resume } = flags;
  const arrivals = arrivalsOf(files, { reading: settings.reading, warn: reporter.warn });
  const form = await loadForm(settings.form);
  if (!resume || !form || !isKept(output) || sizeOf(output) === 0) return { kept: 0, rest: arrivals };
  return resumeFrom(output, form, arrivals, settings, (outcome, progress) => report.recall(outcome, progress));
}

async function solveAll(session: Session, { kept, rest }: Resumed, interruption: AbortSignal): Promise<void> {
  const { flags, settings, reporter, report } = session;
  const stop = new AbortController();
  const { signal } = stop;
  interruption.addEventListener("abort", () => stop.abort());
  // As when `head` has seen enough.
  if (flags.output === undefined) process.stdout.once("error", () => stop.abort());

  const form = await loadForm(settings.form);
  const output = openOutput(flags.output, kept, signal);
  const sharesScreen = !isKept(flags.output);
  let header = kept > 0 ? undefined : form ? form.header : TABLE_HEADER;
  const deliver = (delivery: Delivery): void | Promise<void> => {
    report.add(delivery);
    if (!form && flags.quiet) return;
    if (process.stdout.isTTY && sharesScreen) reporter.clearProgress();
    const line = form ? delivery.answer.line : tableRow(delivery.answer.outcome);
    const text = header === undefined ? line : `${header}\n${line}`;
    header = undefined;
    return output.write(text);
  };

  const address = queueAddress(flags.queue);
  const openQueue: OpenRemote = async (backlog, warn) =>
    (await import("../../node/batch-queue.js")).openBatchQueue(address as string, backlog, warn);
  const openRemote = address === undefined ? undefined : openQueue;
  const threads = nodeThreads(flags.threads ?? usableCores());
  try {
    if (!interruption.aborted)
      await runBatch({ arrivals: rest, settings, threads, openRemote, signal, deliver, warn: reporter.warn });
  } finally {
    void threads.terminate();
    output.close();
  }
}

async function run(flags: BatchFlags): Promise<ExitCode> {
  const settings = settingsOf(flags);
  checkOutput(flags);
  const reporter = await createReporter(flags);
  const report = new Report(flags, settings.form, reporter);
  const session = { flags, settings, reporter, report };
  return interruptibly(async (signal) => {
    try {
      const resumed = await Promise.race([skipAnswered(session), once(signal, "abort").then(() => null)]);
      if (resumed) await solveAll(session, resumed, signal);
    } finally {
      report.stop();
    }
    report.summarise(signal.aborted);
    return signal.aborted ? EXIT.interrupted : report.tally.exitCode;
  });
}

export const command: Command<DeclaredFlags> = { ...USAGE, run };
