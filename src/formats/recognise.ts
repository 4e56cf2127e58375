/** Tells the format of a text. */
import { isGraph6 } from "./graph6.js";
import type { ParseOptions } from "./options.js";

const TSPLIB_LINE =
  /^[^\S\n]*([A-Z_]{4,20}_SECTION\b|EDGE_WEIGHT_TYPE\b|DIMENSION[^\S\n]*[:= \t][^\S\n]*\d|TYPE[^\S\n]*:[^\S\n]*(A?TSP|HCP|TOUR)\b)/im;
const XML_START = /^<(\?xml|!--|!DOCTYPE|(\w+:)?(gpx|kml|osm|travellingSalesmanProblemInstance)\b|\w+[^<>\n]*xmlns)/i;

const NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;
/** Fewer numbers are rather one city with its id. */
const MIN_ONE_LINE_NUMBERS = 6;

/**
 * Whether a line has the form "x y x y … output tour". Without that word, it could also be a row of a matrix, and only
 * the number of lines can tell.
 */
export function oneLineLikeness(line: string): "certain" | "possible" | undefined {
  const [points, tour] = line.split(/\boutput\b/i, 2);
  const words = points
    .trim()
    .split(/[\s,;]+/, 1000)
    .filter(Boolean);
  if (words.length < 2 || !words.every((word) => NUMBER.test(word))) return undefined;
  if (tour !== undefined) return /\p{L}/u.test(tour) ? undefined : "certain";
  const side = Math.sqrt(words.length);
  const isFlatMatrix = Number.isInteger(side) && words.every((word, at) => at % (side + 1) > 0 || Number(word) === 0);
  const isSpaced = !/[,;]/.test(points) || points.includes(".");
  return words.length >= MIN_ONE_LINE_NUMBERS && words.length % 2 === 0 && isSpaced && !isFlatMatrix
    ? "possible"
    : undefined;
}

export function isOneLineFile(text: string): boolean {
  const [first, second] = text.trim().split("\n", 2);
  const likeness = oneLineLikeness(first);
  return likeness === "certain" || (likeness === "possible" && second === undefined);
}

/** By content, not by extension: standard input has none, and many a .tsp file is plain columns. */
export function formatOf(text: string, file?: string): NonNullable<ParseOptions["format"]> | "xml" {
  if (isGraph6(text, file)) return "graph6";
  const head = text.trimStart().slice(0, 65_536);
  if (/^(\/\/[^\n]*\n\s*)*(\{|\[\s*[[{\]"'\d-])/.test(head)) return "json";
  if (XML_START.test(head)) return "xml";
  return TSPLIB_LINE.test(head) ? "tsplib" : "csv";
}
