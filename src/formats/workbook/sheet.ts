/** The rows of one sheet, with each cell as the text that a CSV file would hold. They are read anew on each pass. */
import { checkSpan, Row, type RowSource } from "../table/rows.js";
import { damaged, unescaped, type Workbook } from "./parts.js";

/** Excel's own limit. */
const MAX_COLUMNS = 16_384;
const DAY_MS = 86_400_000;

export interface SheetRows extends RowSource {
  /** The filled rows that a filter or the owner hid, of those read so far. */
  readonly hiddenLines: ReadonlySet<number>;
}

interface Cell {
  readonly type: string;
  readonly style: number;
  value: string;
  hasFormula: boolean;
}

function columnOf(reference: string): number {
  let column = 0;
  for (let at = 0; reference.charCodeAt(at) > 64; at++) column = 26 * column + (reference.charCodeAt(at) & 31);
  return column - 1;
}

function durationText(days: number): string {
  const milliseconds = Math.round(Math.abs(days) * DAY_MS);
  const hours = Math.floor(milliseconds / 3_600_000);
  const rest = new Date(milliseconds % 3_600_000).toISOString().slice(13, 23);
  return `${days < 0 ? "-" : ""}${hours}${rest.replace(/\.000$/, "")}`;
}

function dateText(milliseconds: number): string {
  const date = new Date(milliseconds);
  return Number.isNaN(date.getTime()) ? "(a date)" : date.toISOString().slice(0, 16);
}

/** An error, or a formula without its result, stays as text. As an empty cell, it would forbid a step of a matrix. */
function textOf({ type, style, value, hasFormula }: Cell, book: Workbook, file: string | undefined): string {
  if (value === "") return hasFormula && type !== "str" ? "(a formula saved without its result)" : "";
  if (type === "s") {
    const text = book.strings[Number(value)];
    if (text === undefined) throw damaged("a cell's text is missing", file);
    return text;
  }
  if (type === "b") return String(value === "1");
  if (type === "d") return /^\d\d:/.test(value) ? value : dateText(Date.parse(value));
  const number = Number(value);
  if (type !== "n" || !Number.isFinite(number)) return unescaped(value);
  const shown = book.shown[style] ?? "number";
  if (shown === "number" || Math.abs(number) > 1e8) return String(number);
  return shown === "time" ? durationText(number) : dateText(book.epoch + Math.round(number * DAY_MS));
}

export function sheetRows(book: Workbook, path: string, file: string | undefined): SheetRows {
  const hiddenLines = new Set<number>();
  const each = (visit: (row: Row) => boolean): void => {
    let [line, column, hidden, spanned] = [0, -1, false, 0];
    let cells: string[] = [];
    let cell: Cell | undefined;
    book.walk(path, {
      keepsText: ["v", "t"],
      open(name, tag): void {
        if (name === "c") {
          const reference = tag.attribute("r");
          column = reference ? columnOf(reference) : column + 1;
          cell = {
            type: tag.attribute("t") ?? "n",
            style: Number(tag.attribute("s") ?? 0),
            value: "",
            hasFormula: false,
          };
        } else if (name === "row") {
          line = Number(tag.attribute("r")) || line + 1;
          [column, cells, hidden] = [-1, [], /^(1|true)$/.test(tag.attribute("hidden") ?? "")];
        } else if (name === "f" && cell) cell.hasFormula = true;
      },
      close(name, text, parents): boolean {
        if (cell && (name === "v" || (name === "t" && parents.at(-1) !== "rPh"))) cell.value += text;
        if (cell && name === "c") {
          const content = textOf(cell, book, file).replaceAll("\0", "").trim();
          if (content && !(column >= 0 && column < MAX_COLUMNS)) throw damaged("a cell lies outside the sheet", file);
          while (content && cells.length < column) cells.push("");
          if (content) cells[column] = content;
          cell = undefined;
        }
        if (name !== "row" || cells.length === 0) return true;
        spanned += cells.length;
        checkSpan(spanned);
        if (hidden) hiddenLines.add(line);
        return visit(new Row(line, cells));
      },
    });
  };
  return { separator: "", padded: true, each, hiddenLines };
}
