/** `batch --resume`: reads the output beside the input, and makes sure that each line answers its instance. */
import { createReadStream } from "node:fs";
import type { Form } from "../../batch/forms/form.js";
import { ByteStream } from "../../batch/input/byte-stream.js";
import { linesOf } from "../../batch/input/lines.js";
import type { BatchSettings, Outcome } from "../../batch/job.js";
import type { Arrival } from "../../batch/runner.js";
import { placeOf } from "../../batch/source.js";
import { InputError } from "../../common/errors.js";

export interface Resumed {
  /** The bytes of the output's whole lines. What follows them was cut short. */
  readonly kept: number;
  readonly rest: AsyncIterable<Arrival>;
}

async function* prepended(first: Arrival, rest: AsyncIterable<Arrival>): AsyncGenerator<Arrival> {
  yield first;
  yield* rest;
}

/** It changes nothing. `recall` hears of each instance that has its line. */
export async function resumeFrom(
  file: string,
  form: Form,
  arrivals: AsyncGenerator<Arrival>,
  settings: BatchSettings,
  recall: (outcome: Outcome, progress: number | undefined) => void,
): Promise<Resumed> {
  const stream = new ByteStream(createReadStream(file));
  let kept = 0;
  for await (const { number, bytes, isWhole } of linesOf(stream)) {
    const refusal = (cause: string): InputError =>
      new InputError(`cannot resume: ${cause}; choose another output, or overwrite this with --force`, {
        file,
        line: number,
      });
    const line = new TextDecoder().decode(bytes ?? undefined);
    if (number === 1 && form.header !== undefined) {
      if (isWhole ? line !== form.header : !form.header.startsWith(line)) throw refusal("this is not a batch's table");
    } else {
      const { done, value: arrival } = await arrivals.next();
      if (done) throw refusal("this output has more lines than the input has instances");
      const job = { source: arrival.source, settings };
      if (!isWhole && (await form.mayBegin(line, job))) return { kept, rest: prepended(arrival, arrivals) };
      const outcome = isWhole && (await form.recall(line, job));
      if (!outcome)
        throw refusal(
          `this does not answer ${placeOf(job.source)}, so it is the output of another input, form or route`,
        );
      recall(outcome, arrival.progress);
    }
    if (isWhole) kept = stream.passed;
  }
  return { kept, rest: arrivals };
}
