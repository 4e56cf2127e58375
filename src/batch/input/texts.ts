/** The instances of a text: one on each line, or else the whole. */
import { setTimeout as sleep } from "node:timers/promises";
import { InputError } from "../../common/errors.js";
import type { ParseOptions } from "../../formats/options.js";
import { MAX_INPUT_BYTES } from "../../instance/limits.js";
import { type LineKind, type Source, unreadable } from "../source.js";
import type { ByteStream } from "./byte-stream.js";
import { holdsNoInstance, LINES_TO_RECOGNISE, lineKindOf, listedInstances } from "./layout.js";
import { CARRIAGE_RETURN, LINE_FEED, linesOf } from "./lines.js";

const HEAD_BYTES = 2 ** 20;
/** A writer that is silent for so long is taken to be waiting for an answer. */
const SILENCE_MS = 200;
const TOO_LARGE = `it is larger than the limit of ${MAX_INPUT_BYTES >> 20} MB for one instance`;
const decoder = new TextDecoder();

export interface TextInput {
  readonly file: string;
  readonly reading: ParseOptions;
  /** A pipe or a terminal, whose writer may wait for an answer before it writes more. */
  readonly isLive: boolean;
  readonly warn: (message: string) => void;
}

function headLines(stream: ByteStream): { lines: string[]; isAll: boolean } {
  const isCut = stream.length > HEAD_BYTES;
  const all = decoder.decode(stream.peek(HEAD_BYTES)).split(/[\r\n]/);
  const unfinished = stream.ended && !isCut ? "" : (all.pop() ?? "");
  const lines = all.filter((line) => !holdsNoInstance(line)).map((line) => line.trim());
  // Of a very long first line, the start must do.
  if (isCut && lines.length === 0) lines.push(unfinished.startsWith("{") ? `${unfinished}}` : unfinished.trim());
  const isAll = stream.ended && !isCut && lines.length <= LINES_TO_RECOGNISE;
  return { lines: lines.slice(0, LINES_TO_RECOGNISE), isAll };
}

async function recognise(stream: ByteStream, input: TextInput): Promise<{ kind?: LineKind; isOneLine: boolean }> {
  // A stream that fails, as gzip does when it is cut short, fails again once its good lines have been taken.
  let isBroken = false;
  const noteFailure = (): void => {
    isBroken = true;
  };
  if (!input.isLive) await stream.fill(HEAD_BYTES + 1).catch(noteFailure);
  for (;;) {
    const { lines, isAll } = headLines(stream);
    const kind = lineKindOf(lines, isAll, input.reading);
    const hasEnough = isBroken || stream.ended || stream.length > HEAD_BYTES || lines.length === LINES_TO_RECOGNISE;
    if (hasEnough || kind === "json-line") return { kind, isOneLine: isAll && lines.length === 1 && !input.isLive };
    const more = stream.pull().catch(noteFailure);
    if ((await (kind ? Promise.race([more, sleep(SILENCE_MS, "silence")]) : more)) !== "silence") continue;
    if (lines.length === 1 && Number.parseFloat(lines[0]) === 0 && !/output/i.test(lines[0]))
      input.warn(`${input.file}: each line is read as points; if they are the rows of a matrix, pass --table matrix`);
    return { kind, isOneLine: false };
  }
}

/** Only its start is decoded, since most lines are long. */
function isSkipped(bytes: Uint8Array): boolean {
  return holdsNoInstance(decoder.decode(bytes.subarray(0, 8))) && holdsNoInstance(decoder.decode(bytes));
}

export async function* sourcesOfText(stream: ByteStream, input: TextInput): AsyncGenerator<Source> {
  const { file } = input;
  const { kind, isOneLine } = await recognise(stream, input);
  if (!kind) {
    if (await stream.fill(MAX_INPUT_BYTES + 1)) throw new InputError(`cannot be read: ${TOO_LARGE}`);
    const bytes = stream.take(stream.length);
    const listed = listedInstances(bytes);
    if (!listed) yield { kind: "file", file, bytes };
    for (const [index, line] of listed?.entries() ?? [])
      yield { kind: "json-line", file, index, bytes: new TextEncoder().encode(line) };
    return;
  }
  const endsByReturn = stream.indexOf(LINE_FEED, 0) < 0 && stream.indexOf(CARRIAGE_RETURN, 0) >= 0;
  for await (const { number, bytes } of linesOf(stream, endsByReturn ? CARRIAGE_RETURN : LINE_FEED)) {
    if (!bytes) yield unreadable(TOO_LARGE, file, number);
    else if (!isSkipped(bytes)) yield { kind, file, line: isOneLine ? undefined : number, bytes };
  }
}
