/** The time by which a search should have done its best. Without one, nothing that it does depends on the clock. */
export class Deadline {
  constructor(
    /** On the clock `now`. It may be moved while the search runs. */
    public time: number = Infinity,
    private readonly now: () => number = () => performance.now(),
  ) {}

  /** Starts a timer, which tells what share has passed of the time from its start to the deadline. */
  timer(): () => number {
    const start = this.now();
    return () => (this.time > start ? (this.now() - start) / (this.time - start) : Infinity);
  }
}
