/** What a batch tells people beside its results: progress, warnings, errors and the summary. */
import type { FormName, Outcome } from "../../batch/job.js";
import type { Delivery } from "../../batch/runner.js";
import { isKept } from "../line-output.js";
import type { Reporter } from "../reporter.js";
import { oneLine, print, printError } from "../terminal.js";
import type { BatchFlags } from "./flags.js";
import { type Position, progressLine } from "./progress.js";
import { Tally } from "./tally.js";

const REDRAW_MS = 200;
/** What one instance of a data set draws, thousands are likely to. */
const MAX_WARNINGS = 20;

const clock = (): number => performance.now() / 1000;

export class Report {
  readonly tally: Tally = new Tally();
  private start: Position = { count: 0, seconds: clock() };
  private progress: number | undefined;
  private warnings = 0;
  private readonly timer = setInterval(() => this.draw(), REDRAW_MS);

  constructor(
    private readonly flags: BatchFlags,
    private readonly form: FormName,
    private readonly reporter: Reporter,
  ) {}

  /** An instance that the output has from an earlier run. */
  recall(outcome: Outcome, progress: number | undefined): void {
    this.tally.add(outcome);
    this.tally.earlier++;
    this.progress = progress;
    this.start = { count: this.tally.count, progress, seconds: clock() };
  }

  add({ answer: { outcome, place, warnings }, progress, isRemote }: Delivery): void {
    const { tally, reporter, form } = this;
    const { error, status } = outcome;
    tally.add(outcome);
    if (isRemote) tally.remote++;
    this.progress = progress;
    reporter.log?.debug(outcome, "answered");
    for (const warning of warnings) this.warn(`${place}: ${warning}`);
    if (error === undefined) {
      if (form === "lines" && status !== "optimal") reporter.warn(`${place}: no proved tour was written (${status})`);
    } else if (reporter.log) reporter.log.error(error);
    else if (form !== "table" || this.flags.quiet) {
      reporter.clearProgress();
      printError(error);
    }
  }

  stop(): void {
    clearInterval(this.timer);
    this.reporter.clearProgress();
  }

  /** Standard output is kept clean for a program that reads the results there. */
  summarise(isInterrupted: boolean): void {
    const { tally, flags, form, reporter } = this;
    const next = isKept(flags.output) ? "interrupted; --resume goes on from here" : "interrupted";
    const lines = [...tally.summary(clock() - this.start.seconds), ...(isInterrupted ? [next] : [])].map(oneLine);
    if (form === "table") print((flags.quiet || tally.count === 0 ? "" : "\n") + lines.join("\n"));
    else if (isKept(flags.output)) print(lines.join("\n"));
    else if (reporter.log) reporter.log.info(lines.join("; "));
    else for (const line of process.stderr.isTTY && !flags.quiet ? lines : tally.givenLines()) printError(line);
  }

  private warn(message: string): void {
    if (++this.warnings <= MAX_WARNINGS) this.reporter.warn(message);
    else if (this.warnings === MAX_WARNINGS + 1)
      this.reporter.warn("further warnings are not shown; with --json, each result has its own");
  }

  private draw(): void {
    const now = { count: this.tally.count, progress: this.progress, seconds: clock() };
    this.reporter.progress(progressLine(now, this.start));
  }
}
