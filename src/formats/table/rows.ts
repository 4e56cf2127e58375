/** The rows of a table, from its text or from cells that are already apart. Blank rows are dropped. */

import { InputError } from "../../common/errors.js";
import { MAX_CITIES } from "../../instance/limits.js";
import { separatorOf } from "./separator.js";
import { isBlank, MAX_LINE_LENGTH, split } from "./split.js";

const PACKED_WIDTH = 64;

export class Row {
  readonly width: number;
  /** Wide rows are kept as one string, as 25 million small ones would fill the heap. The text holds no \0. */
  private readonly stored: string[] | string;

  constructor(
    readonly line: number,
    cells: string[],
  ) {
    this.width = cells.length;
    this.stored = cells.length > PACKED_WIDTH ? cells.join("\0") : cells;
  }

  get cells(): string[] {
    return typeof this.stored === "string" ? this.stored.split("\0") : this.stored;
  }

  /** Empty beyond the row's end. */
  cell(column: number): string {
    return (typeof this.stored === "string" ? this.stored.split("\0", column + 1) : this.stored)[column] ?? "";
  }

  get first(): string {
    return this.cell(0);
  }

  /** The number of empty cells before the first filled one. */
  get margin(): number {
    return typeof this.stored === "string" ? this.stored.search(/[^\0]/) : this.stored.findIndex(Boolean);
  }
}

function checkLineLengths(text: string, file: string | undefined): void {
  for (let at = 0; text.length - at > MAX_LINE_LENGTH; ) {
    const newline = text.lastIndexOf("\n", at + MAX_LINE_LENGTH);
    if (newline < at)
      throw new InputError(`a line is longer than the limit of ${MAX_LINE_LENGTH} characters`, { file });
    at = newline + 1;
  }
}

export interface RowSource {
  /** Empty if the cells were never one text. */
  readonly separator: string;
  /** The id of the first city, where cities have no names. 1 by default. */
  readonly firstId?: number;
  /** The first row is known to hold the counts of cities and edges. */
  readonly counted?: boolean;
  /** A row has empty cells up to the width of the widest, though they are not given. */
  readonly padded?: boolean;
  /** What the rows are split from, if anything. */
  readonly text?: string;
  /** Visits the rows from the top, until `visit` returns false. */
  each(visit: (row: Row) => boolean): void;
}

export function widthOf(rows: readonly Row[]): number {
  return rows.reduce((most, row) => Math.max(most, row.width), 0);
}

/** Rows are filled up with empty cells, so a few far ones must not make a sheet larger than any matrix. */
export function checkSpan(cells: number): void {
  if (cells > 1.1 * MAX_CITIES.matrix ** 2)
    throw new InputError("the sheet spans more cells than the largest matrix has");
}

export function firstRows(source: RowSource, limit: number, check?: (row: Row) => void): Row[] {
  const rows: Row[] = [];
  source.each((row) => {
    check?.(row);
    return rows.push(row) < limit;
  });
  if (!source.padded) return rows;
  const width = widthOf(rows);
  checkSpan(width * rows.length);
  return rows.map((row) =>
    row.width < width ? new Row(row.line, row.cells.concat(Array(width - row.width).fill(""))) : row,
  );
}

function textOf(value: unknown): string {
  if (typeof value === "number") return `${value}`;
  return typeof value === "object" || value === undefined ? "" : String(value).replaceAll("\0", "").trim();
}

/** The rows of a data frame or an array. `data` is called for each pass over them, and need not hold them all. */
export function cellRows(data: () => Iterable<readonly unknown[]>, { firstLine = 1, firstId = 1 } = {}): RowSource {
  const each = (visit: (row: Row) => boolean): void => {
    let line = firstLine;
    for (const values of data()) {
      // A loop, since `Array.from` is most of the time on millions of short rows, and `map` skips holes.
      const cells = new Array<string>(values.length);
      for (let column = 0; column < cells.length; column++) cells[column] = textOf(values[column]);
      if (!isBlank(cells) && !visit(new Row(line, cells))) return;
      line++;
    }
  };
  return { separator: "", firstId, each };
}

export class RowReader implements RowSource {
  readonly separator: string;
  readonly text: string;

  constructor(
    text: string,
    private readonly file: string | undefined,
  ) {
    checkLineLengths(text, file);
    // Excel's way to name the separator.
    const declared = /^"?sep=([\t;|,:])"?[^\n]*/i.exec(text);
    this.text = declared ? text.slice(declared[0].length) : text;
    this.separator = declared?.[1] ?? separatorOf(text);
  }

  each(visit: (row: Row) => boolean): void {
    split(this.text, this.separator, (line, cells, malformed) => {
      if (malformed)
        throw new InputError("a cell opens a quotation mark and does not end with one", { file: this.file, line });
      return isBlank(cells) || visit(new Row(line, cells));
    });
  }
}
