/** A computation that pauses after every millisecond or so of work, counted in operations and not by a clock. */
export type Work<Result = void> = Generator<void, Result, void>;

/** Runs it to its end without a pause. */
export function finish<Result>(work: Work<Result>): Result {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}
