/** JSON.parse builds everything at once, so a large text is first counted, and refused if a list in it is over a limit. */
import { InputError } from "../../common/errors.js";
import { checkEdgeCount, checkSize, MAX_CITIES, MAX_LISTED_EDGES } from "../../instance/limits.js";
import { exceeds } from "../decode.js";
import { headerRoles } from "../table/roles.js";

/** A smaller text parses in a moment, and its readers have the more exact words. */
const COUNTED_LENGTH = 2 ** 22;
/** No instance has its lists deeper. */
const DEPTH = 8;
const SAMPLE_LENGTH = 2000;
const [QUOTE, COMMA, BACKSLASH, OPEN_LIST, CLOSE_LIST, OPEN_RECORD, CLOSE_RECORD] = [...'",\\[]{}'].map((mark) =>
  mark.charCodeAt(0),
);

/** By its key, or else by its first entry. Lines, and the fields that combcut's own form does not know, are no cities. */
function holdsPoints(text: string, start: number): boolean {
  const key = /"([^"]*)"\s*:\s*$/.exec(text.slice(Math.max(0, start - 80), start))?.[1] ?? "";
  if (/^(points|nodes)$/i.test(key)) return true;
  if (/^(coordinates|edges|links|elements)$/i.test(key) || (key !== "" && /"(points|matrix|edges)"\s*:/.test(text)))
    return false;
  const sample = text.slice(start + 1, start + SAMPLE_LENGTH);
  if (key === "features") return !/"(LineString|Polygon)"/.test(sample) && sample.includes('"Point"');
  if (/^\s*\[\s*-?\d+\.\d*[1-9]/.test(sample)) return true;
  const record = /^\s*\{[^}]*/.exec(sample)?.[0] ?? "";
  const roles = headerRoles([...record.matchAll(/"([^"]*)"\s*:/g)].map(([, each]) => each));
  return roles !== undefined && !roles.includes("from") && !/from|source|origin|start/i.test(record);
}

function checkList(text: string, start: number, count: number, inList: boolean, file: string | undefined): void {
  if (
    count === MAX_CITIES.matrix + 1 &&
    inList &&
    /^\[\s*(0[.0]*|null)\s*,\s*[\dn]/.test(text.slice(start, start + 80))
  )
    checkSize("matrix", count, { file }, "a row has more costs");
  if (count === MAX_CITIES.points + 1 && holdsPoints(text, start))
    checkSize("points", count, { file }, "the list has more entries");
  // A bare list of rows may have a header.
  if (
    count >
    MAX_LISTED_EDGES +
      Number(/^\[\s*\[(\s*"[^"]*"\s*,?)+\]\s*,\s*\[[^\]]*\d\s*\]/.test(text.slice(start, start + SAMPLE_LENGTH)))
  ) {
    if (/^\[\s*[[{]/.test(text.slice(start, start + 80))) checkEdgeCount(count, { file });
  }
}

function countLists(text: string, file: string | undefined): void {
  /** For each open list, where it starts; −1 for a record. */
  const starts = new Int32Array(DEPTH);
  const counts = new Int32Array(DEPTH);
  for (let at = 0, depth = -1; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === COMMA) {
      if (depth < 0 || depth >= DEPTH || starts[depth] < 0) continue;
      const count = ++counts[depth];
      const isOver =
        count === MAX_CITIES.matrix + 1 ||
        count === MAX_CITIES.points + 1 ||
        (count > MAX_LISTED_EDGES && count < MAX_LISTED_EDGES + 3);
      // A last comma is no entry.
      if (isOver && !/^,\s*\]/.test(text.slice(at, at + 80)))
        checkList(text, starts[depth], count, starts[depth - 1] >= 0, file);
    } else if (code === QUOTE) {
      for (at++; at < text.length && text.charCodeAt(at) !== QUOTE; at++) if (text.charCodeAt(at) === BACKSLASH) at++;
    } else if (code === OPEN_LIST || code === OPEN_RECORD) {
      starts[++depth] = code === OPEN_LIST ? at : -1;
      counts[depth] = 1;
    } else if (code === CLOSE_LIST || code === CLOSE_RECORD) depth--;
  }
}

export function checkJsonSize(text: string, file: string | undefined): void {
  if (text.length < COUNTED_LENGTH) return;
  countLists(text, file);
  const containers = 2 * MAX_LISTED_EDGES;
  if (
    exceeds(text, "[", containers) ||
    exceeds(text, "{", containers) ||
    exceeds(text, ",", 1.1 * MAX_CITIES.matrix ** 2)
  ) {
    const limits = `${MAX_CITIES.points} points, a matrix of ${MAX_CITIES.matrix} cities, or ${MAX_LISTED_EDGES} edges`;
    throw new InputError(`the file holds more than the limit of ${limits}`, { file });
  }
}
