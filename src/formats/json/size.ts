/** JSON.parse builds everything at once, so a large text is first counted, and refused if a list in it is over a limit. */
import { InputError } from "../../common/errors.js";
import { checkEdgeCount, checkSize, MAX_CITIES, MAX_LISTED_EDGES } from "../../instance/limits.js";
import { exceeds } from "../decode.js";
import { headerRoles } from "../table/roles.js";

/** A smaller text parses in a moment, and its readers have the more exact words. */
const COUNTED_LENGTH = 2 ** 22;
/** No instance has its lists deeper. */
const DEPTH = 8;
/** Rows under a header need not all be cities, so they are refused here only when far too many. */
const HEADED_ROWS = 2 * MAX_CITIES.points;
const LIMITS = [MAX_CITIES.matrix, MAX_CITIES.points, HEADED_ROWS, MAX_LISTED_EDGES, MAX_LISTED_EDGES + 1];
const SAMPLE_LENGTH = 2000;
const [QUOTE, COMMA, BACKSLASH, OPEN_LIST, CLOSE_LIST, OPEN_RECORD, CLOSE_RECORD] = [...'",\\[]{}'].map((mark) =>
  mark.charCodeAt(0),
);

/** An open list or record of the text. */
interface Container {
  start: number;
  count: number;
}

function startsWith(text: string, { start }: Container, pattern: RegExp): boolean {
  return pattern.test(text.slice(start, start + SAMPLE_LENGTH));
}

/** By its key, or else by its first entry. Lines, and the fields that combcut's own form does not know, are no cities. */
function holdsCities(text: string, start: number): boolean {
  const key = /"([^"]*)"\s*:\s*$/.exec(text.slice(Math.max(0, start - 80), start))?.[1] ?? "";
  const sample = text.slice(start + 1, start + SAMPLE_LENGTH);
  if (/^(points|nodes|x|y|lat|lon|lng|latitude|longitude)$/i.test(key))
    return !/"(from|source)"/i.test(text) || key === "nodes";
  if (/^(coordinates|edges|links)$/i.test(key) || (key !== "" && /"(points|matrix|edges)"\s*:/.test(text)))
    return false;
  if (key === "features") return !/"(LineString|Polygon)"/.test(sample) && sample.includes('"Point"');
  const entry = sample.replace(text[start] === "{" ? /^\s*"[^"]*"\s*:/ : /^/, "");
  if (/^\s*\[\s*((-?\d+|"[^"]*")\s*,\s*)?-?\d+\.\d*[1-9]/.test(entry)) return true;
  const record = /^\s*\{[^}]*/.exec(entry)?.[0] ?? "";
  const roles = headerRoles([...record.matchAll(/"([^"]*)"\s*:/g)].map(([, each]) => each));
  return (
    roles !== undefined &&
    !roles.includes("from") &&
    !/"(from|source|origin|start)[^"]*"\s*:/i.test(record.replace(/"tags".*/s, ""))
  );
}

function hasHeaderOfPoints(text: string, start: number): boolean {
  const header = /^\[\s*\[(\s*"[^"]*"\s*,)+\s*"[^"]*"\s*\]/.exec(text.slice(start, start + SAMPLE_LENGTH))?.[0] ?? "";
  const roles = headerRoles([...header.matchAll(/"([^"]*)"/g)].map(([, each]) => each));
  return roles !== undefined && !roles.includes("from") && !/"(from|source|origin|start)/i.test(header);
}

function beyondEveryLimit(file: string | undefined): InputError {
  const limits = `${MAX_CITIES.points} points, a matrix of ${MAX_CITIES.matrix} cities, or ${MAX_LISTED_EDGES} edges`;
  return new InputError(`the file holds more than the limit of ${limits}`, { file });
}

/** Called when a container has one entry more than one of the `LIMITS`. */
function checkEntries(
  text: string,
  open: readonly Container[],
  depth: number,
  file: string | undefined,
  isEdgeList: boolean,
): void {
  const container = open[depth];
  const { start, count } = container;
  if (count === MAX_CITIES.matrix + 1) {
    const isRow = depth > 0 && text[open[depth - 1].start] === "[" && open[depth - 1].count === 1;
    if (isRow && startsWith(text, container, /^\[\s*(0[.0]*|null|9{3,})\s*,\s*[\dn]/))
      checkSize("matrix", count, { file }, "a row has more costs");
  } else if (count === MAX_CITIES.points + 1) {
    if (!isEdgeList && holdsCities(text, start)) checkSize("points", count, { file }, "the list has more entries");
  } else if (count === HEADED_ROWS + 1) {
    if (!isEdgeList && depth === 0 && hasHeaderOfPoints(text, start))
      checkSize("points", count, { file }, "the list has more entries");
  } else {
    // Bare pairs of whole numbers may be points or edges.
    if (depth === 0 && startsWith(text, container, /^\[\s*\[\s*-?\d+\s*,\s*-?\d+\s*\]/)) throw beyondEveryLimit(file);
    // A bare list of rows may have a header.
    const isHeaded = count === MAX_LISTED_EDGES + 1 && startsWith(text, container, /^\[\s*\[[^\]\d]*\]/);
    if (!isHeaded && startsWith(text, container, /^\[\s*[[{]|^\{/)) checkEdgeCount(count, { file });
  }
}

function countEntries(text: string, file: string | undefined, isEdgeList: boolean): void {
  const open = Array.from({ length: DEPTH }, (): Container => ({ start: 0, count: 0 }));
  for (let at = 0, depth = -1; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === QUOTE) {
      for (at++; at < text.length && text.charCodeAt(at) !== QUOTE; at++) if (text.charCodeAt(at) === BACKSLASH) at++;
    } else if (code === CLOSE_LIST || code === CLOSE_RECORD) depth--;
    else if (code === OPEN_LIST || code === OPEN_RECORD) {
      if (++depth < 0 || depth >= DEPTH) continue;
      open[depth].start = at;
      open[depth].count = 1;
    } else if (code === COMMA && depth >= 0 && depth < DEPTH && ++open[depth].count > MAX_CITIES.matrix) {
      // A last comma is no entry.
      const isAtLimit = LIMITS.includes(open[depth].count - 1) && !/^,\s*[\]}]/.test(text.slice(at, at + 80));
      if (isAtLimit) checkEntries(text, open, depth, file, isEdgeList);
    }
  }
}

/** `isEdgeList` is what the user says. Rows cannot tell: an edge whose cost comes early looks like a point. */
export function checkJsonSize(text: string, file: string | undefined, isEdgeList: boolean): void {
  if (text.length < COUNTED_LENGTH) return;
  countEntries(text, file, isEdgeList);
  const containers = 2 * MAX_LISTED_EDGES;
  if (
    exceeds(text, "[", containers) ||
    exceeds(text, "{", containers) ||
    exceeds(text, ",", 1.1 * MAX_CITIES.matrix ** 2)
  ) {
    throw beyondEveryLimit(file);
  }
}
