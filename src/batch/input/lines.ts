/** Splits a stream into lines, each given as soon as it is whole. */
import { MAX_INPUT_BYTES } from "../../instance/limits.js";
import type { ByteStream } from "./byte-stream.js";

export const LINE_FEED = 10;
export const CARRIAGE_RETURN = 13;

export interface Line {
  /** From 1. */
  readonly number: number;
  /** Without the line's end. Null if there were more than an instance may have. */
  readonly bytes: Uint8Array | null;
  /** False for a last line that has no end. */
  readonly isWhole: boolean;
}

export async function* linesOf(stream: ByteStream, end: number = LINE_FEED): AsyncGenerator<Line> {
  for (let number = 1; await stream.fill(1); number++) {
    let isTooLong = false;
    let at = stream.indexOf(end, 0);
    while (at < 0 && !stream.ended) {
      isTooLong ||= stream.length > MAX_INPUT_BYTES;
      if (isTooLong) stream.drop(stream.length);
      const searched = stream.length;
      await stream.pull();
      at = stream.indexOf(end, searched);
    }
    const bytes = stream.take(at < 0 ? stream.length : at);
    stream.drop(1);
    const text = bytes.at(-1) === CARRIAGE_RETURN ? bytes.subarray(0, -1) : bytes;
    yield { number, bytes: isTooLong ? null : text, isWhole: at >= 0 };
  }
}
