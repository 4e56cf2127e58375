/** Tells the rows around a table from its data: titles, the header and footnotes. */

import { InputError } from "../../common/errors.js";
import { quoted } from "../../instance/cities.js";
import { anglePair, evidentAngle } from "../angles.js";
import type { ReadContext } from "../doubts.js";
import { warnOfRows } from "../left-out.js";
import { looksNumeric } from "../numbers.js";
import type { ParseOptions } from "../options.js";
import { headerRoles } from "./roles.js";
import { Row } from "./rows.js";
import {
  areAbsentUnalike,
  coordinatesIn,
  isAbsent,
  isCost,
  isNumbering,
  isOrderedLikeIds,
  isUnit,
  isValue,
  isWkt,
  isZero,
} from "./words.js";

/** Titles, remarks and the header are looked for in this many rows. */
export const HEAD_ROWS = 100;

export function filled(row: Row): string[] {
  return row.cells.filter(Boolean);
}

/** A row of words only. One that starts a cell with a digit, or holds nothing but "NaN" and the like, is data. */
export function isWordy(row: Row): boolean {
  const [, ...costs] = filled(row);
  if (costs.length > 0 && costs.every(isAbsent)) return false;
  if (costs.length > 1 && costs[0] === row.first && isAbsent(costs[1])) return false;
  return row.cells.every(
    (cell) => !/^[-+.]?\d|^(#?n\/a|nan|null|inf)$/i.test(cell) && !coordinatesIn(cell) && !evidentAngle(cell),
  );
}

/**
 * The top row of a matrix whose labels may be numbers: it repeats the first column, after a corner that is no number.
 * So does any symmetric matrix with inf or nothing on its diagonal, but there the corner is like the diagonal.
 * A corner that only spells "no cost" otherwise is left for the readings to weigh, unless the labels look like ids.
 */
function repeatsFirstColumn(row: Row, below: readonly Row[]): boolean {
  const labels = filled(row).slice(-below.length);
  if (labels.length !== below.length || below.length < 2) return false;
  if (filled(row).length > labels.length ? looksNumeric(filled(row)[0]) : filled(below[0]).length <= 1) return false;
  const known = new Set(labels);
  if (known.size < labels.length || !below.every((each) => known.delete(each.first || filled(each)[0]))) return false;
  const margin = below[0].cells.findIndex(Boolean);
  if (row.width < below[0].width || !labels.every(isCost)) return true;
  const [corner, diagonal] = [row.cells[margin], below[0].cells[margin + 1] ?? ""];
  return areAbsentUnalike(corner, diagonal) ? isOrderedLikeIds(labels) : corner !== diagonal;
}

/** Whether each of these rows has one cell more than the last, as at the top of a lower triangle. */
function opensTriangle(rows: readonly Row[]): boolean {
  const [first, ...next] = rows.slice(0, 4).map(filled);
  if (next.length === 0 || next.some((cells, step) => cells.length !== first.length + step + 1)) return false;
  if (next.length === 1 && (first.join() === "1" || !isCost(first[first.length - 1]))) return false;
  // Rows that all end in their diagonal do not continue one that ends otherwise.
  const [own, ...ends] = [first, ...next].map((cells) => cells[cells.length - 1]);
  const diagonal =
    ends.length > 1 &&
    ends.every((end) => end === ends[0]) &&
    (ends.length > 2 || isZero(ends[0]) || isAbsent(ends[0]));
  return ends.every(isCost) && (!diagonal || own === ends[0]);
}

export function isTitle(rows: readonly Row[], place: number, separator: string): boolean {
  const row = rows[place];
  const cells = filled(row);
  if (
    cells.some(isWkt) ||
    cells.some(anglePair) ||
    cells.filter(evidentAngle).length > 1 ||
    opensTriangle(rows.slice(place, place + 4))
  )
    return false;
  // A sparse matrix may have one cost in its first row.
  if (cells.length === 1) return !(row.first === "" && isValue(cells[0]) && rows[place + 1]?.first);
  if (separator !== " " || cells.filter(isCost).length > 1 || isValue(cells[0])) return false;
  const pattern = (each: Row): string => each.cells.map(isCost).join();
  return !rows.slice(Math.max(place + 1, rows.length - 2)).some((last) => pattern(last) === pattern(row));
}

function firstUntitled(rows: readonly Row[], separator: string): number {
  return rows.findIndex((_, place) => !isTitle(rows, place, separator));
}

/** The place of a line such as "7 21" above rows of another length, or −1. */
export function findCounts(rows: readonly Row[], separator: string): number {
  const top = firstUntitled(rows.slice(0, HEAD_ROWS), separator);
  if (top < 0 || top > rows.length - 3) return -1;
  const [counts, next] = [rows[top], rows[top + 1]].map(filled);
  const plain = counts.length === 2 && rows[top].cells[1] === counts[1] && counts.every((cell) => /^\d+$/.test(cell));
  if (!plain || Number(counts[0]) < 3 || opensTriangle(rows.slice(top, top + 4))) return -1;
  // A triangle's first row may be as short, but it goes on otherwise than points do.
  const uneven = counts[0] === counts[1] && filled(rows[top + 2]).length !== next.length;
  return next.length > 2 || (rows[top].width === 2 && rows[top + 1].width > 2) || uneven ? top : -1;
}

/** The header's place among rows without remarks, or −1. A header of numbers is mostly left for the readings to weigh. */
export function findHeader(rows: readonly Row[], separator: string, options: ParseOptions): number {
  if (options.header === false) return -1;
  const head = rows.slice(0, HEAD_ROWS);
  const named = head.findIndex((row) => !row.cells.some(isValue) && row.width < 1000 && headerRoles(row.cells));
  const data = head.findIndex((row, place) => !isTitle(rows, place, separator) && !isWordy(row));
  if (named >= 0 && (data < 0 || named < data + 3)) return named;
  const top = firstUntitled(rows, separator);
  const isUnits = (row: Row): boolean => row !== rows[top] && filled(row).every(isUnit);
  const wordy = head.findLastIndex(
    (row, place) => place < data && isWordy(row) && filled(row).length > 1 && !isUnits(row),
  );
  if (wordy >= 0) {
    // A title may split like a header, but seldom into as many cells as there are columns.
    const triangle = opensTriangle(rows.slice(data, data + 4)) || rows[data + 1]?.width === rows[data].width - 1;
    const missing = Math.max(head[data].width, triangle ? rows[rows.length - 1].width : 0) - head[wordy].width;
    if (missing === 0 || missing === 1 || (triangle && missing === -1)) return wordy;
    if (separator !== " " && (wordy === data - 1 || triangle)) return wordy;
  }
  if (top < 0 || options.header) return top;
  const { cells } = rows[top];
  const indexed = cells[0] === "" && isNumbering(cells.slice(1)) && rows[top + 1]?.first === "0";
  return indexed || repeatsFirstColumn(rows[top], rows.slice(top + 1)) ? top : -1;
}

/** Passes over titles. A lone number among them is a count, and a lone cell of numbers is a broken row. */
export function withoutTitles(rows: Row[], separator: string, { options, notes }: ReadContext): [Row[], counts?: Row] {
  const top = firstUntitled(rows, separator);
  if (top < 0) return [[]];
  let counts: Row | undefined;
  for (const row of rows.slice(0, top)) {
    const text = filled(row).join(" ");
    if (text === "0") return [rows.slice(rows.indexOf(row)), counts];
    if (/\p{L}|^[^\d]*$|^\d+([-/.])\d+\1\d+\b/u.test(text)) continue;
    if (counts || !/^\d+$/.test(text)) {
      throw new InputError(`${quoted(text)} is neither a full row nor a count`, { file: options.file, line: row.line });
    }
    counts = new Row(row.line, [text]);
  }
  const [title, next] = [rows[top - 1], rows[top]];
  // With one of its two coordinates lost, a first row looks like a title.
  const hasDecimals = separator === " " && title?.cells.some((cell) => looksNumeric(cell) && /\d[.,]\d/.test(cell));
  if (hasDecimals) warnOfRows([title], "a title", { notes });
  else if (
    title?.line === next.line - 1 &&
    title.width === next.width &&
    !isValue(next.first) &&
    !isValue(title.first)
  ) {
    notes.warn(`line ${title.line}: ${quoted(title.first)} has no numbers and was taken for a title`);
  }
  return [rows.slice(top), counts];
}

/** Where rows are padded to one width, only a blank row tells a note from a city without its numbers. */
export function withoutFootnotes(rows: Row[], warnings: string[]): Row[] {
  const lastFull = rows.findLastIndex((row) => filled(row).length > 1);
  const isApart = (row: Row): boolean =>
    row.line > rows[lastFull]?.line && rows[lastFull + 1].line > rows[lastFull].line + 1;
  const isNote = (row: Row): boolean =>
    filled(row).length === 1 &&
    /\p{L}{2}/u.test(filled(row)[0]) &&
    (row.width === 1 || isApart(row)) &&
    !isWkt(row.first);
  const last = rows.findLastIndex((row) => !isNote(row));
  // An upper triangle ends in a lone label, or a lone "inf".
  const narrowing =
    rows[last]?.width === 2 && rows[last - 1]?.width === 3 && !/^(EOF|END)$/i.test(rows[last + 1]?.first);
  const end = Math.min(rows.length, last + (narrowing ? 2 : 1));
  if (end === 0 || end < rows.length - 3) return rows;
  for (const { line, first } of rows.slice(end)) {
    if (!/^(EOF|END)$/i.test(first)) warnings.push(`line ${line}: ${quoted(first)} has no numbers and was ignored`);
  }
  return rows.slice(0, end);
}
