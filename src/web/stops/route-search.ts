/** The library's `solve` on the stops. It can be stopped and go on, and never falls back to a worse route or bound. */
import { solve } from "../../browser/index.js";
import { messageOf } from "../../common/errors.js";
import type { Instance } from "../../instance/instance.js";
import type { SolveEvent } from "../../library/events.js";
import type { CheckpointOptions } from "../../library/options.js";
import type { SolveResult } from "../../library/result.js";
import { paced } from "../hooks/paced.js";
import { forDrivers } from "./messages.js";
import type { Wishes } from "./wishes.js";

/** The map of a large route is slow to draw, and the solver needs the processor. */
const REDRAW_MS = 500;
/** Only the checkpoint that is saved at a stop is wanted. */
const A_DAY_IN_SECONDS = 86_400;

export class RouteSearch {
  /** The best so far, over all its runs. */
  order: readonly number[] | null = null;
  length: number | null = null;
  lowerBound: number | null = null;
  seconds = 0;
  /** Of the last run that has ended. */
  result: SolveResult | undefined;
  failure: string | undefined;
  readonly remarks = new Set<string>();
  onChange = (): void => {};
  private aborter: AbortController | undefined;
  private lastRun: Promise<void> = Promise.resolve();
  private checkpoint: Uint8Array | undefined;
  private readonly showProgress = paced(() => this.onChange(), REDRAW_MS);

  /** `firstOrder` is a route to start from. */
  constructor(
    readonly instance: Instance,
    private readonly question: Wishes,
    private readonly firstOrder: readonly number[] | undefined,
  ) {}

  get running(): boolean {
    return this.aborter !== undefined || (!this.result && !this.failure);
  }

  get stopping(): boolean {
    return this.aborter?.signal.aborted === true;
  }

  /** It waits for a run that is still stopping. */
  run(): void {
    const aborter = new AbortController();
    this.aborter = aborter;
    this.lastRun = this.lastRun.then(async () => {
      await this.search(aborter.signal).catch((error) => {
        this.failure = forDrivers(messageOf(error));
      });
      if (this.aborter === aborter) this.aborter = undefined;
      this.onChange();
    });
    this.onChange();
  }

  stop(): void {
    this.aborter?.abort();
    this.onChange();
  }

  private async search(signal: AbortSignal): Promise<void> {
    const { seconds } = this;
    const save = (bytes: Uint8Array): void => {
      this.checkpoint = bytes;
    };
    // A checkpoint keeps the cuts and the tree. Its checksum needs a page from HTTPS or from this machine.
    const checkpoint: CheckpointOptions | undefined = crypto.subtle && { save, everySeconds: A_DAY_IN_SECONDS };
    const result = await solve(this.instance, {
      ...this.question,
      initialTour: this.order ?? this.firstOrder,
      checkpoint,
      resume: this.checkpoint,
      signal,
      onEvent: (event: SolveEvent) => this.hear(event, seconds),
    });
    // A run that is stopped at once may not have got as far as the route that it was given.
    if (result.tour || !this.result?.tour) this.result = result;
    this.keep(result);
  }

  private keep({ tour, length, lowerBound }: Partial<Pick<SolveResult, "tour" | "length" | "lowerBound">>): void {
    if (tour && length != null) [this.order, this.length] = [tour, length];
    if (lowerBound != null) this.lowerBound = Math.max(this.lowerBound ?? -Infinity, lowerBound);
  }

  private hear(event: SolveEvent, secondsBefore: number): void {
    if (event.type === "progress") this.seconds = secondsBefore + event.seconds;
    if (event.type !== "warning") this.keep(event);
    else if (!this.instance.warnings.includes(event.message)) this.remarks.add(forDrivers(event.message));
    this.showProgress();
  }
}
