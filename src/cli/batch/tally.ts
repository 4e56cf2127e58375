/** Counts a batch's outcomes, and sums them up for people. */
import type { Outcome } from "../../batch/job.js";
import { plural } from "../../narration/wording.js";
import { EXIT, type ExitCode } from "../command.js";
import { formatPercent } from "../format.js";
import { formatDuration, formatRate } from "./progress.js";

const WORDS: Readonly<Record<string, string>> = {
  "time-limit": "stopped at the time limit",
  "gap-limit": "stopped at the gap",
  heuristic: "with no bound",
  kept: "kept and not proved again",
  unproved: "not proved",
  error: "with an error",
};

export class Tally {
  count = 0;
  /** Those that were in the output before this run. */
  earlier = 0;
  remote = 0;
  private readonly statuses = new Map<string, number>();
  private hasFailed = false;
  private readonly given = { count: 0, longer: 0, unknown: 0, excess: 0, worst: 0, worstName: "" };

  add({ name, status, internal, givenLength, givenExcess = null }: Outcome): void {
    const { given, statuses } = this;
    this.count++;
    statuses.set(status, (statuses.get(status) ?? 0) + 1);
    this.hasFailed ||= internal === true;
    if (givenLength === undefined) return;
    given.count++;
    if (givenExcess === null) given.unknown++;
    if (!givenExcess) return;
    given.longer++;
    given.excess += givenExcess;
    if (givenExcess > given.worst) [given.worst, given.worstName] = [givenExcess, name];
  }

  get exitCode(): ExitCode {
    if (this.hasFailed) return EXIT.failure;
    return this.statuses.has("error") ? EXIT.badInput : EXIT.ok;
  }

  /** Empty if the input had no tours. */
  givenLines(): string[] {
    const { count, longer, unknown, excess, worst, worstName } = this.given;
    if (count === 0) return [];
    const amount = `, by ${formatPercent(excess / longer)} on average and ${formatPercent(worst)} at most (${worstName})`;
    const finding = `${longer} of ${plural(count, "given tour")} ${longer === 1 ? "was" : "were"} not optimal`;
    return [finding + (longer > 0 ? amount : "") + (unknown > 0 ? `; for ${unknown} it is not known` : "")];
  }

  summary(seconds: number): string[] {
    const { count, earlier, remote } = this;
    const statuses = [...this.statuses]
      .sort((a, b) => b[1] - a[1])
      .map(([status, times]) => `${times} ${WORDS[status] ?? status}`);
    const pace = `${formatDuration(seconds)}, ${formatRate((count - earlier) / seconds)}`;
    return [
      `${plural(count, "instance")}${count > 0 ? ": " : ""}${statuses.join(", ")}${count > earlier ? ` (${pace})` : ""}`,
      ...(earlier > 0 ? [`${earlier} ${earlier === 1 ? "was" : "were"} in the output already`] : []),
      ...(remote > 0 ? [`${remote} solved by remote workers, and checked here`] : []),
      ...this.givenLines(),
    ];
  }
}
