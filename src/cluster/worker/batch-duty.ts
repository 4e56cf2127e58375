/** Solves the instances that a batch lends, one after another, and reports claims with their proofs. */
import type { Loan } from "../../batch/remote.js";
import { type BatchThreads, claimOn } from "../../batch/threads.js";
import { type Claims, MAX_CLAIMS_LENGTH } from "../messages.js";
import type { Duty, Line } from "./duty.js";

/** A claim waits this long for others to share its job, unless the thread has run out of work. */
const GATHER_MS = 400;
/** Of a report that is sent without waiting for more. */
const FULL_LENGTH = 2 ** 20;

export class BatchDuty implements Duty {
  private claims: Claims = [];
  private length = 0;
  private unsolved = 0;
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly threads: BatchThreads,
    private readonly line: Line,
  ) {}

  async receive(body: string): Promise<void> {
    for (const { id, task } of JSON.parse(body) as Loan[]) {
      this.unsolved++;
      void claimOn(this.threads, task).then((claim) => this.add(id, claim));
    }
  }

  async close(): Promise<void> {
    await this.threads.terminate();
    clearTimeout(this.timer);
  }

  /** The batch solves for itself an instance whose proof is too long to send. */
  private add(id: number, claim: string | null): void {
    const sendable = claim !== null && claim.length <= MAX_CLAIMS_LENGTH - FULL_LENGTH ? claim : null;
    this.claims.push([id, sendable]);
    this.length += sendable?.length ?? 0;
    if (--this.unsolved === 0 || this.length >= FULL_LENGTH) this.report();
    else this.timer ??= setTimeout(() => this.report(), GATHER_MS);
  }

  private report(): void {
    clearTimeout(this.timer);
    this.line.send(JSON.stringify(this.claims));
    [this.claims, this.length, this.timer] = [[], 0, undefined];
  }
}
