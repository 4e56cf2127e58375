/** Keeps a solve or a batch listed on the queue, under a new id whenever Redis has lost the last. */
import { InputError, messageOf } from "../../common/errors.js";
import { BEAT_MS, Board, type Identity, nounOf } from "../queue/board.js";
import type { Connection } from "../queue/connection.js";
import { Listing, type ListingListener } from "./listing.js";

export class Presence {
  listing: Listing;
  private beat: NodeJS.Timeout | undefined;
  private renewing = false;
  private troubled = false;

  constructor(
    private readonly connection: Connection,
    private readonly identity: Identity,
    private readonly listener: Omit<ListingListener, "trouble">,
  ) {
    this.listing = this.newListing();
  }

  /** Throws an InputError if Redis refuses. */
  async open(): Promise<void> {
    try {
      await Board.sweepAbandoned(this.connection);
      await this.listing.open();
    } catch (error) {
      throw new InputError(`cannot use the queue at ${this.connection.label}: ${messageOf(error)}`);
    }
    this.beat = setInterval(() => {
      this.listing.watch();
      this.renew().catch(this.trouble);
    }, BEAT_MS);
  }

  async close(): Promise<void> {
    clearInterval(this.beat);
    this.beat = undefined;
    await this.listing.close();
  }

  private newListing(): Listing {
    return new Listing(this.connection, this.identity, { ...this.listener, trouble: this.trouble });
  }

  private async renew(): Promise<void> {
    if (this.renewing) return;
    this.renewing = true;
    try {
      if ((await this.listing.renew()) || !this.beat) return;
      this.listener.warn(`the queue has lost this ${nounOf(this.identity)}, which takes back its work and joins anew`);
      void this.listing.close();
      this.listing = this.newListing();
      await this.listing.open();
    } finally {
      this.renewing = false;
    }
  }

  private readonly trouble = (error: unknown): void => {
    if (!this.troubled) this.listener.warn(`the queue refused a command, and the search goes on: ${messageOf(error)}`);
    this.troubled = true;
  };
}
