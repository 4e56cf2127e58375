/** Reads a table's rows, but no more than the limits allow: a long one is counted before any of it is kept. */
import { InputError } from "../../common/errors.js";
import { checkEdgeCount, checkSize, MAX_CITIES } from "../../instance/limits.js";
import { Notes } from "../doubts.js";
import type { ParseOptions } from "../options.js";
import { edgeReadings } from "./edge-readings.js";
import { filled, HEAD_ROWS } from "./framing.js";
import { isRemark, withoutRemarks } from "./remarks.js";
import { headerRoles, listedRoles } from "./roles.js";
import { firstRows, type Row, type RowSource, widthOf } from "./rows.js";
import { findTable, type Table } from "./table.js";
import { isTotal } from "./totals.js";
import { isAbsent, isValue, isZero } from "./words.js";

/** Room for titles, remarks and totals. */
const SPARE_ROWS = 2 * HEAD_ROWS;
/** A row with this many numbers is neither a point nor an edge, unless its headings say so. */
const MATRIX_ROW = 200;
/** Names and numbers may both label a matrix. */
const LABEL_COLUMNS = 2;

function checkWidth(row: Row, file: string | undefined): void {
  // One label may be a number.
  const most = MAX_CITIES.matrix + 1;
  if (row.width > most && (filled(row).length > most + 1 || row.cells.filter(isValue).length > most))
    checkSize("matrix", row.width, { file, line: row.line }, `this row has ${row.width} cells`);
}

/** The diagonal shows where the costs of a row begin, and so how many there are. */
function checkMatrixSize(head: readonly Row[], { file, labels }: ParseOptions): void {
  const rows = head.slice(0, 10).filter((row) => row.width > MAX_CITIES.matrix);
  if (labels || rows.length < 5 || rows.some((row) => isTotal(row.cell(row.width - 1)))) return;
  const last = rows[rows.length - 1];
  for (let left = 0; left < LABEL_COLUMNS; left++) {
    for (const top of [0, 1]) {
      const diagonal = [0, 1, 2].map((step) => rows[top + step].cell(left + step));
      const marked = diagonal.every(
        (cell) => cell === diagonal[0] && cell !== "" && (isZero(cell) || isAbsent(cell) || /^9{3,}$/.test(cell)),
      );
      if (!marked) continue;
      checkSize("matrix", last.cells.findLastIndex(Boolean) + 1 - left, { file, line: last.line });
      return;
    }
  }
}

/** A triangle has a row for each city, each one cell longer or shorter than the last, and ends in its diagonal. */
function checkTriangleSize(rows: readonly Row[], file: string | undefined): void {
  for (const step of rows.length > MAX_CITIES.matrix ? [1, -1] : []) {
    const run = rows.filter(
      ({ width }, at) => rows[at + 1]?.width === width + step || rows[at - 1]?.width === width - step,
    );
    const tip = run.at(step > 0 ? 0 : -1);
    if (tip && isZero(tip.cell(tip.width - 1)) && widthOf(run) >= run.length) checkSize("matrix", run.length, { file });
  }
}

/** No more than the edges from the line `first` on, and found without splitting any: those that end in a digit. */
function linesWithCosts(text: string, first: number, heading: string | undefined): number {
  let count = 0;
  let last = "";
  for (let at = 0, line = 1; at < text.length; line++) {
    const newline = text.indexOf("\n", at);
    const end = newline < 0 ? text.length : newline;
    const [start, digit] = [text[at], text[end - (text[end - 1] === '"' ? 2 : 1)]];
    if (
      line >= first &&
      digit >= "0" &&
      digit <= "9" &&
      !"#%/,;|\t\n".includes(start) &&
      !(heading && text.startsWith(heading, at))
    )
      count++;
    if (end > at && end > text.length - 3) last = text.slice(at, end);
    at = end + 1;
  }
  return count - Number(isTotal(/[\p{L} ]*/u.exec(last.replaceAll('"', ""))?.[0].trim() ?? ""));
}

/** The two columns of cities, if the rows begin a list of edges. */
function endsOf(table: Table): number[] | undefined {
  const { columns, table: kind } = table.options;
  if (kind !== undefined && kind !== "edges") return undefined;
  const named = columns ? listedRoles(columns) : headerRoles(table.header?.cells ?? []);
  const [reading] = columns || (named && !named.includes("from") && !kind) ? [] : edgeReadings(table);
  const roles: readonly string[] = reading ? (reading.options.columns ?? "from,to").split(",") : (named ?? []);
  const ends = ["from", "to"].map((role) => roles.indexOf(role));
  if (!ends.includes(-1)) return ends;
  return !named && table.counts?.width === 2 && table.width === 3 ? [0, 1] : undefined;
}

function checkEdgeList(source: RowSource, first: readonly Row[], options: ParseOptions): void {
  const { file } = options;
  const context = { options: { ...options, totals: false }, notes: new Notes() };
  const table = findTable(withoutRemarks(first, source.separator, context), source, context);
  const ends = endsOf(table);
  if (!ends) throw new InputError(`there are more rows than the limit of ${MAX_CITIES.points} cities`, { file });
  const [top] = table.body;
  const hasLongCells = first.some(({ cells }) => cells.some((cell) => cell.includes("\n")));
  if (source.text && !hasLongCells)
    checkEdgeCount(linesWithCosts(source.text, top.line, table.header?.first), { file });
  const margin = (first.find(({ line }) => line === top.line)?.margin ?? 0) - top.margin;
  const heading = table.header?.cell(ends[0]);
  const cities = new Set<string>();
  let count = 0;
  source.each((row) => {
    const [u, v] = [row.cell(margin + ends[0]), row.cell(margin + ends[1])];
    if (row.line < top.line || u === "" || v === "" || u === heading || isRemark(row)) return true;
    checkEdgeCount(++count, { file });
    if (cities.add(u).add(v).size > MAX_CITIES.edges)
      checkSize("edges", cities.size, { file, line: row.line }, "there are more cities from here on");
    return true;
  });
}

export function limitedRows(source: RowSource, options: ParseOptions): Row[] {
  const { file, columns } = options;
  const read = (limit: number): Row[] => firstRows(source, limit, (row) => checkWidth(row, file));
  const head = read(HEAD_ROWS);
  checkMatrixSize(head, options);
  if (head.length < HEAD_ROWS) return head;
  const isMatrix =
    !columns &&
    head[HEAD_ROWS - 1].cells.filter(isValue).length > MATRIX_ROW &&
    !head.some((row) => !isValue(row.cell(row.width - 1)) && headerRoles(row.cells));
  const limit = MAX_CITIES[isMatrix ? "matrix" : "points"] + SPARE_ROWS;
  const rows = read(limit);
  checkTriangleSize(rows, file);
  if (rows.length < limit) return rows;
  if (isMatrix) checkSize("matrix", limit, { file }, "there are more rows");
  checkEdgeList(source, rows, options);
  return read(Infinity);
}
