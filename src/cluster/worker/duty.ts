/** What a lent thread does with the messages that it is sent. */

/** Its way back. */
export interface Line {
  send(body: string): void;
  /** The thread is of no more use. */
  fail(cause: unknown): void;
}

export interface Duty {
  /** One message at a time, in order. */
  receive(body: string): Promise<void>;
  close(): Promise<void>;
}
