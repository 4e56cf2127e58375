/** The form of data sets for machine learning: one instance a line, as "x y x y …", perhaps with "output" and a tour. */
import { InputError, type InputLocation } from "../common/errors.js";
import { type Content, numberedFrom } from "../instance/assemble.js";
import { quoted } from "../instance/cities.js";
import { checkSize, coordinateLimit, MAX_CITIES } from "../instance/limits.js";
import { contextOf, type ReadContext } from "./doubts.js";
import { finished, type ParsedInstance } from "./finish.js";
import { plainNumber } from "./numbers.js";
import type { ParseOptions } from "./options.js";

export interface OneLine {
  /** Its cities are numbered from 1, as in the line's tour, and its distances are not rounded. */
  readonly instance: ParsedInstance;
  /** The text before "output", trimmed. */
  readonly points: string;
  /** Each city's index from 0, once. Absent if the line has no tour; or if what it has is none, which draws a warning. */
  readonly tour?: number[];
}

const GAP = /[\s,;]+/;

function halvesOf(line: string): [points: string, tour: string] {
  const at = line.search(/\boutput\b/i);
  return at < 0 ? [line.trim(), ""] : [line.slice(0, at).trim(), line.slice(at + "output".length).trim()];
}

function wordsIn(text: string, most: number): string[] {
  return text.split(GAP, most + 2).filter(Boolean);
}

function contentOf(points: string, location: InputLocation): Content {
  const words = wordsIn(points, 2 * MAX_CITIES.points + 1);
  const size = Math.ceil(words.length / 2);
  checkSize("points", size, location, size > MAX_CITIES.points ? "the line has more points" : undefined);
  const coordinates = new Float64Array(words.length);
  for (let at = 0; at < words.length; at++) {
    coordinates[at] = plainNumber(words[at]);
    if (Math.abs(coordinates[at]) <= coordinateLimit("euclidean")) continue;
    throw new InputError(`word ${at + 1} of the line, ${quoted(words[at])}, is not a coordinate`, location);
  }
  if (words.length % 2 === 1)
    throw new InputError(`the line has ${words.length} coordinates, but each point needs an x and a y`, location);
  return { ids: numberedFrom(1, size), costs: { kind: "points", metric: "euclidean", dimensions: 2, coordinates } };
}

/** Most data sets count from 1 and repeat the first city, but not all. */
function tourOf(text: string, size: number): number[] | undefined {
  const numbers = wordsIn(text, size + 1).map(Number);
  if (numbers.length === size + 1 && numbers[0] === numbers[size]) numbers.pop();
  const first = numbers.includes(0) ? 0 : 1;
  const tour = numbers.map((number) => number - first);
  const isCity = (city: number): boolean => Number.isInteger(city) && city >= 0 && city < size;
  return tour.length === size && new Set(tour).size === size && tour.every(isCity) ? tour : undefined;
}

/** `line` is its number in the file, for messages. */
export function parseOneLine(text: string, options: ParseOptions = {}, line?: number): OneLine {
  const context = contextOf(options);
  const [points, listed] = halvesOf(text);
  const content = contentOf(points, { file: options.file, line });
  const tour = tourOf(listed, content.ids.length);
  if (listed !== "" && !tour) context.notes.warn('what follows "output" is not a tour of all cities, and was ignored');
  return { instance: finished(content, context), points, tour };
}

/** A whole file, which must have just one such line. */
export function readOneLine(text: string, { options: { file }, notes }: ReadContext): Content {
  const [line, second] = text.trim().split("\n", 2);
  if (second !== undefined)
    throw new InputError("each line is an instance; combcut batch solves them all, and solve takes one", { file });
  const [points] = halvesOf(line);
  const content = contentOf(points, { file });
  if (points === line) notes.warn("the one line of numbers was read as points: x y x y …");
  return { ...content, detail: ", from one line" };
}
