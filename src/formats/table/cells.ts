/** Reads a table's cells: in rows of one width, and as numbers with one decimal mark. */

import { quoted } from "../../instance/cities.js";
import { evidentAngle } from "../angles.js";
import { type Answer, refusal } from "../doubts.js";
import { localNumber } from "../numbers.js";
import type { DecimalMark } from "../options.js";
import type { Row } from "./rows.js";
import { type Table, tableError } from "./table.js";
import { isDuration, isUnit, isWhole } from "./words.js";

/**
 * The first cell that is a number with only one of the marks decides. If all are like "1,234", a semicolon between
 * cells speaks for the comma; without one the user must say.
 */
export function decimalMarkOf(table: Table, numbersOf: (row: Row) => readonly string[]): DecimalMark {
  if (table.options.decimal) return table.options.decimal;
  let doubtful: { cell: string; row: Row } | undefined;
  for (const row of table.body) {
    for (const cell of numbersOf(row)) {
      if ((!cell.includes(".") && !cell.includes(",")) || isDuration(cell) || evidentAngle(cell)) continue;
      const digits = /[\d.,]*[.,][\d.,]*/.exec(cell.slice(0, 80))?.[0] ?? "";
      const [point, comma] = [localNumber(digits, "point"), localNumber(digits, "comma")];
      if (Number.isNaN(point) !== Number.isNaN(comma)) return Number.isNaN(comma) ? "point" : "comma";
      if (!Number.isNaN(point) && !doubtful?.cell.includes(",")) doubtful = { cell, row };
    }
  }
  if (!doubtful) return "point";
  const { cell, row } = doubtful;
  const mark = cell.includes(",") ? "comma" : "point";
  const other = mark === "comma" ? "point" : "comma";
  const question = `Which number is ${quoted(cell)}?`;
  const answers = ([mark, other] as const).map((decimal): Answer => [String(localNumber(cell, decimal)), { decimal }]);
  if (table.separator === ";") {
    const message = `line ${row.line}: ${quoted(cell)} was read with a decimal ${mark}; if that separates thousands, pass --decimal ${other}`;
    table.notes.doubt(message, question, ...answers);
  } else if (mark === "comma") {
    const reason = `the comma in ${quoted(cell)} could mark decimals or thousands; pass --decimal comma or --decimal point`;
    throw refusal(reason, question, answers, { file: table.options.file, line: row.line });
  }
  return mark;
}

/** The error for a cell that did not give a finite number. */
export function notANumber(table: Table, row: Row, cell: string, what: string, mark: DecimalMark): Error {
  if (cell === "") return tableError(table, `${what} is missing`, row);
  const otherMark = Number.isFinite(localNumber(cell, mark === "point" ? "comma" : "point"));
  const hint = otherMark ? ` with a decimal ${mark}, which this table uses (see --decimal)` : "";
  return tableError(table, `${what}, ${quoted(cell)}, is not a number${hint}`, row);
}

/** A row with more cells than the others has been split in the wrong place, so its columns cannot be trusted. */
export function checkWidths(table: Table): void {
  const { header, body, separator } = table;
  const titled = header && separator !== " " && !header.cells.every(isWhole);
  const expected = titled ? header.width : body[0].width;
  const odd = body.find(
    (row) => row.cells.findLastIndex(Boolean) >= expected || (separator === " " && row.width < expected),
  );
  if (!odd) return;
  const advice = separator === "," ? "; a name or a number with a comma in it needs quotation marks" : "";
  const model = titled ? "the header" : `line ${body[0].line}`;
  throw tableError(table, `this row has ${odd.width} cells, but ${model} has ${expected}${advice}`, odd);
}

/** Spreadsheets may have a row of units under the header. */
export function withoutUnits(table: Table, columns: readonly number[]): Table {
  const { header, body, notes } = table;
  const cells = columns.map((column) => body[0].cell(column));
  if (!header || body.length < 2 || !cells.every(isUnit) || cells.join() === "-") return table;
  notes.warn(`line ${body[0].line}: this row was taken for units and ignored`);
  return { ...table, body: body.slice(1) };
}
