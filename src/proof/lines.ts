/**
 * The lines of a file, which stay bytes until one is wanted. Parsed, a file would take ten times its size or more, so only
 * one line is parsed at a time, and a line's size is limited.
 */
import type { Sequence } from "./certificate.js";
import { demand, Rejection } from "./check/rejection.js";
import { checkJsonSize } from "./json-size.js";
import { madeOnDemand } from "./sequence.js";

export type Fields = Readonly<Record<string, unknown>>;

const [TAB, LINE_FEED, RETURN, BLANK] = [0x09, 0x0a, 0x0d, 0x20];
/** The longest real line is the root's: a few steps, each with a number for every vertex and two for every cut. */
const MAX_VALUES = { base: 4_000_000, perVertex: 300 } as const;
/** A real line has a few lists and objects for each step, tooth or repeated place. */
const MAX_CONTAINERS = 1_000_000;
/** Of any cut or node: `{"steps":[]}`. */
const SHORTEST_LINE = 12;

export function fields(value: unknown, what: string): Fields {
  if (typeof value === "object" && value !== null && !Array.isArray(value)) return value as Fields;
  throw new Rejection(`${what} is not an object`);
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw new Rejection("it is not JSON, so the file is damaged or cut short");
  }
}

export class Lines {
  private readonly decoder = new TextDecoder();
  private maxValues: number = MAX_VALUES.base;
  private offset = 0;

  constructor(private readonly bytes: Uint8Array) {}

  /** Lines may be longer for a larger problem. */
  allowFor(vertices: number): void {
    this.maxValues = MAX_VALUES.base + MAX_VALUES.perVertex * vertices;
  }

  /** The next line. */
  read<Item>(what: string, interpret: (record: Fields) => Item): Item {
    return this.parse(this.take(what), what, interpret);
  }

  /** The next `count` lines. Each is parsed anew whenever it is asked for, and a fault in it is found only then. */
  readLater<Item>(count: number, what: string, interpret: (record: Fields) => Item): Sequence<Item> {
    const starts = new Float64Array(Math.max(0, Math.min(count, Math.floor(this.bytes.length / SHORTEST_LINE))));
    for (let index = 0; index < count; index++) starts[index] = this.take(`${what} ${index}`);
    demand(count <= starts.length, `the lines of its ${what}s are too short`);
    return madeOnDemand(starts.length, (index) => this.parse(starts[index], `${what} ${index}`, interpret));
  }

  checkEnd(): void {
    if (!this.skipBlanks()) return;
    throw new Rejection(`line ${this.numberOf(this.offset)}: the file goes on after its last node`);
  }

  /** False at the end of the file. */
  private skipBlanks(): boolean {
    const { bytes } = this;
    let { offset } = this;
    while (offset < bytes.length && (bytes[offset] === BLANK || (bytes[offset] >= TAB && bytes[offset] <= RETURN)))
      offset++;
    this.offset = offset;
    return offset < bytes.length;
  }

  /** Passes over a line, and returns where it starts. */
  private take(what: string): number {
    if (!this.skipBlanks()) throw new Rejection(`the file ends where ${what} should be`);
    const start = this.offset;
    this.offset = this.endOf(start);
    return start;
  }

  private endOf(start: number): number {
    const found = this.bytes.indexOf(LINE_FEED, start);
    return found < 0 ? this.bytes.length : found;
  }

  private numberOf(start: number): number {
    let line = 1;
    for (let at = 0; at < start; at++) if (this.bytes[at] === LINE_FEED) line++;
    return line;
  }

  private parse<Item>(start: number, what: string, interpret: (record: Fields) => Item): Item {
    try {
      const line = this.bytes.subarray(start, this.endOf(start));
      checkJsonSize(line, { containers: MAX_CONTAINERS, values: this.maxValues });
      return interpret(fields(parseJson(this.decoder.decode(line).trim()), "it"));
    } catch (error) {
      if (!(error instanceof Rejection)) throw error;
      throw new Rejection(`line ${this.numberOf(start)} (${what}): ${error.message}`);
    }
  }
}
