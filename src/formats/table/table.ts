/** Finds the table in a file's rows: its header and its body, without titles, remarks and empty margins. */

import { InputError } from "../../common/errors.js";
import { quoted } from "../../instance/cities.js";
import type { Notes, ReadContext } from "../doubts.js";
import { warnOfRows } from "../left-out.js";
import type { ParseOptions } from "../options.js";
import { filled, findCounts, findHeader, isWordy, withoutFootnotes, withoutTitles } from "./framing.js";
import { headerRoles } from "./roles.js";
import { Row, type RowSource, widthOf } from "./rows.js";
import { withoutTotalsColumn, withoutTotalsRow } from "./totals.js";
import { isCost, isDatum, isUnit, isValue } from "./words.js";

export interface Table {
  readonly options: ParseOptions;
  readonly separator: string;
  readonly header: Row | undefined;
  /** The header looks like data, and only some readings take it for a header. */
  readonly headerIsAssumed?: boolean;
  /** A line above the table with the number of cities, and perhaps that of edges. */
  readonly counts: Row | undefined;
  readonly firstId: number;
  /** At least one row. */
  readonly body: readonly Row[];
  readonly width: number;
  readonly notes: Notes;
}

export function tableError({ options }: Pick<Table, "options">, reason: string, row?: Row): InputError {
  return new InputError(reason, { file: options.file, line: row?.line });
}

/** Columns aligned with blanks or tabs: a name may be several words, and a gap several tabs. */
function realigned(rows: Row[], separator: string): Row[] {
  const even = (each: readonly Row[]): boolean => each.every((row) => row.width === each[0].width);
  if ((separator !== " " && separator !== "\t") || even(rows)) return rows;
  const mended = rows.map((row) => {
    const cells = filled(row);
    const words = separator === " " ? cells.findIndex(isDatum) : 0;
    return new Row(row.line, words > 1 ? [cells.slice(0, words).join(" "), ...cells.slice(words)] : cells);
  });
  return even(mended) ? mended : rows;
}

/** Drops the columns at either side that are empty in every row. */
function withoutMargins(rows: Row[]): Row[] {
  const widest = widthOf(rows);
  let left = widest;
  let right = 0;
  for (const row of rows) {
    const { cells } = row;
    left = Math.min(left, cells.findIndex(Boolean));
    right = Math.max(right, cells.findLastIndex(Boolean) + 1);
    if (left === 0 && right === widest) return rows;
  }
  return rows.map((row) => new Row(row.line, row.cells.slice(left, right)));
}

/** Titles above the header are passed over, but not a row that has numbers wherever the rows below have. */
function warnOfDataAbove(above: readonly Row[], below: readonly Row[], context: ReadContext): void {
  const model = above.length > 0 ? (below[below.length >> 1]?.cells ?? []) : [];
  const columns = [...model.keys()].filter((column) => isDatum(model[column]));
  const isLike = (row: Row): boolean => model.every((cell, column) => (cell === "") === (row.cell(column) === ""));
  const hasNumbers = (row: Row): boolean => columns.length > 0 && columns.every((column) => isDatum(row.cell(column)));
  const rows = above.filter((row) => hasNumbers(row) && (isLike(row) || /\d[.,]\d/.test(row.cell(columns[0]))));
  warnOfRows(rows, "a title above the header", context);
}

/** `listed` are the rows of `source`, without remarks. */
export function findTable(listed: readonly Row[], source: RowSource, context: ReadContext): Table {
  const { options, notes } = context;
  const { separator, firstId = 1 } = source;
  const rows = withoutFootnotes([...listed], notes.warnings);
  const counted = findCounts(rows, separator);
  const countsRow = counted < 0 ? undefined : rows.splice(counted, 1)[0];
  const place = findHeader(rows, separator, options);
  const header = rows[place] as Row | undefined;
  const heading = header?.cells.join();
  // Files that were joined end to end repeat their header.
  const repeats = (row: Row): boolean =>
    row.first === header?.first && !isValue(row.first) && row.cells.join() === heading;
  const below = rows.slice(place + 1).filter((row) => !repeats(row));
  if (header) warnOfDataAbove(rows.slice(0, place), below, context);
  // The header of two rows of words may as well be the upper one, above a stop that lacks its numbers.
  const upper = header && separator !== " " && !headerRoles(header.cells) ? rows[place - 1] : undefined;
  if (header && upper?.line === header.line - 1 && filled(upper).length >= filled(header).length && isWordy(upper))
    notes.warn(
      `line ${header.line}: the row ${quoted(filled(header)[0])} was taken for the header, and the one above it for a title`,
    );
  // A second header, as in another language, names the same coordinates.
  if (
    header &&
    below.length > 1 &&
    !below[0].cells.some(isDatum) &&
    below[1].cells.some(isDatum) &&
    headerRoles(header.cells) &&
    headerRoles(below[0].cells)
  )
    warnOfRows(below.splice(0, 1), "a second header", context);
  // Above rows with names, one that has no name and only units is no data.
  if (header && below[0]?.first === "" && filled(below[0]).every(isUnit) && !isCost(below[1]?.first ?? "")) {
    notes.warn(`line ${below.shift()?.line}: this row was taken for units and ignored`);
  }
  // pandas gives the name of a matrix's index a row of its own.
  const isSpare = header && below.length === header.width && filled(below[0]).length === 1 && !isCost(below[0].first);
  if (isSpare && !header.cells.includes(below[0].first) && header.cells.includes(below[1]?.first)) below.shift();
  const [untitled, count] = header ? [below] : withoutTitles(below, separator, context);
  const data = realigned(withoutTotalsRow(untitled, header, separator, context), separator);
  if (data.length === 0) {
    const reason = header ? "the table is empty below its header" : "this is not TSPLIB, JSON or a table of numbers";
    throw tableError({ options }, reason, header ?? rows[0]);
  }
  const all = withoutTotalsColumn(withoutMargins(header ? [header, ...data] : data), context);
  const body = header ? all.slice(1) : all;
  // Above a header of words, numbers may be any kind of title.
  const titled = header !== undefined && !header.cells.some(isValue) && !source.counted;
  const counts = countsRow && !titled ? new Row(countsRow.line, filled(countsRow)) : count;
  return { options, notes, separator, firstId, counts, header: header && all[0], body, width: widthOf(body) };
}

/** The other way to frame a table in which no header was recognised. */
export function withFirstRowAsHeader(table: Table): Table | undefined {
  if (table.header || table.options.header === false || table.body.length < 2) return undefined;
  const body = table.body.slice(1);
  return { ...table, header: table.body[0], headerIsAssumed: true, body, width: widthOf(body) };
}
