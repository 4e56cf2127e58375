/** What a batch offers to solvers on other machines. Tasks and claims are text, which those need only carry. */

export interface Loan {
  readonly id: number;
  /** One instance with the batch's flags, for `claimOn`. */
  readonly task: string;
}

/** The instances that no solver has yet. A thread with nothing else to do takes a lent one, and the first answer wins. */
export interface Backlog {
  /** The oldest, from one up to `most`. It waits for input, and gives none once the batch is over. */
  borrow(most: number): Promise<Loan[]>;
  /** The instance waits again, unless it has been answered. */
  giveBack(id: number): void;
  /**
   * Has the claim checked on the batch's own threads, and gives the reason if it is refused. The instance is then solved
   * there, as it is if the claim is null.
   */
  submit(id: number, claim: string | null): Promise<string | undefined>;
}

export type OpenRemote = (backlog: Backlog, warn: (message: string) => void) => Promise<{ close(): Promise<void> }>;
