/** Lends a batch's instances to remote threads, in chunks, and hands their claims to the batch to be checked. */
import type { Backlog, Loan } from "../../batch/remote.js";
import { messageOf } from "../../common/errors.js";
import { demand } from "../../proof/check/rejection.js";
import { checkJsonSize } from "../../proof/json-size.js";
import { type Claims, MAX_CLAIMS_LENGTH } from "../messages.js";
import type { Identity } from "../queue/board.js";
import type { Connection } from "../queue/connection.js";
import { Presence } from "./presence.js";

/** A thread holds work for about this long, so that it never waits for the network and little is lost with it. */
const HELD_MS = 1500;
/** Even of the quickest instances. */
const MAX_HELD = 200;
/** The weight of the latest report in the running mean of the time for an instance. */
const NEWS_WEIGHT = 0.3;
/** A claim has a few fields for each family of cuts. Its proof is one string. */
const REPORT_LIMITS = { containers: 100_000, values: MAX_CLAIMS_LENGTH / 10 } as const;

class Borrower {
  /** The instances that it has not answered. */
  readonly held = new Set<number>();
  unchecked = 0;
  isWaiting = false;
  private instanceMs: number | undefined;
  private busySince = 0;

  /** How many more to give it now. It gets none while the batch is behind with checking its claims. */
  get wanted(): number {
    const share = Math.max(1, Math.min(MAX_HELD, Math.floor(HELD_MS / (this.instanceMs ?? HELD_MS))));
    return 2 * this.held.size > share || this.unchecked > share ? 0 : share - this.held.size;
  }

  take(loans: readonly Loan[]): void {
    if (this.held.size === 0) this.busySince = performance.now();
    for (const { id } of loans) this.held.add(id);
  }

  answered(count: number): void {
    const latest = (performance.now() - this.busySince) / count;
    this.instanceMs = NEWS_WEIGHT * latest + (1 - NEWS_WEIGHT) * (this.instanceMs ?? latest);
    this.busySince = performance.now();
  }
}

function parseClaims(body: string): Claims {
  demand(typeof body === "string", "it is no text");
  checkJsonSize(Buffer.from(body), REPORT_LIMITS);
  const claims = JSON.parse(body);
  const isClaim = (each: unknown): boolean => Array.isArray(each) && (each[1] === null || typeof each[1] === "string");
  demand(Array.isArray(claims) && claims.every(isClaim), "it is no list of claims");
  return claims;
}

export class BatchLender {
  private readonly borrowers = new Map<string, Borrower>();
  private readonly presence: Presence;

  constructor(
    connection: Connection,
    identity: Identity,
    private readonly backlog: Backlog,
    warn: (message: string) => void,
  ) {
    this.presence = new Presence(
      connection,
      { ...identity, isBatch: true },
      {
        joined: (thread): void => {
          this.borrowers.set(thread, new Borrower());
          void this.supply(thread);
        },
        left: (thread): void => {
          for (const id of this.borrowers.get(thread)?.held ?? []) backlog.giveBack(id);
          this.borrowers.delete(thread);
        },
        report: (thread, body) => this.receive(thread, body).catch((error) => this.refuse(thread, messageOf(error))),
        warn,
      },
    );
  }

  open(): Promise<void> {
    return this.presence.open();
  }

  close(): Promise<void> {
    return this.presence.close();
  }

  private async supply(thread: string): Promise<void> {
    const borrower = this.borrowers.get(thread);
    while (borrower && !borrower.isWaiting && borrower.wanted > 0) {
      borrower.isWaiting = true;
      const loans = await this.backlog.borrow(borrower.wanted);
      borrower.isWaiting = false;
      if (loans.length === 0 || !this.borrowers.has(thread)) {
        for (const { id } of loans) this.backlog.giveBack(id);
        return;
      }
      borrower.take(loans);
      this.presence.listing.send(thread, JSON.stringify(loans));
    }
  }

  private async receive(thread: string, body: string): Promise<void> {
    const borrower = this.borrowers.get(thread);
    if (!borrower) return;
    const claims = parseClaims(body).filter(([id]) => borrower.held.delete(id));
    if (claims.length === 0) return;
    borrower.answered(claims.length);
    borrower.unchecked += claims.length;
    const checks = claims.map(async ([id, claim]) => {
      const refusal = await this.backlog.submit(id, claim);
      borrower.unchecked--;
      if (refusal !== undefined) this.refuse(thread, refusal);
      else void this.supply(thread);
    });
    void this.supply(thread);
    await Promise.all(checks);
  }

  private refuse(thread: string, fault: string): void {
    this.presence.listing.roll.refuseReport(thread, fault);
  }
}
