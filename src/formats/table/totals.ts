/** Leaves out a last row or column of totals. In any language, they are known by adding up. */
import type { ReadContext } from "../doubts.js";
import { durationSeconds, localNumber, looksNumeric } from "../numbers.js";
import { DECIMAL_MARKS, type DecimalMark } from "../options.js";
import { roleOfHeading } from "./roles.js";
import { Row } from "./rows.js";
import { isCost, isDuration, isValue } from "./words.js";

const TOTAL =
  /^((grand|row|column|sub)[ _-]?)?(totals?|summe|sum|average|gesamt(summe|ergebnis)?|итого|合計|合计|总计):?$/i;
/** Among this many numbers, a sum is no accident. */
const CONVINCING_TERMS = 5;
const MANY = 64;

export function isTotal(label: string): boolean {
  return TOTAL.test(label);
}

function numberOf(cell: string, mark: DecimalMark): number {
  return isDuration(cell) ? durationSeconds(cell) : localNumber(cell, mark);
}

/** Each term may have been rounded to as many decimals as the total has. */
function addsUp(terms: readonly string[], total: string, mark: DecimalMark): boolean {
  const numbers = terms.filter((term) => looksNumeric(term) || isDuration(term)).map((term) => numberOf(term, mark));
  const decimals = (mark === "point" ? /\.(\d+)$/ : /,(\d+)$/).exec(total)?.[1].length;
  const sum = numbers.reduce((all, number) => all + number, 0);
  const slack = 1e-12 * Math.abs(sum) + (decimals && decimals > 1 ? Math.sqrt(numbers.length) * 10 ** -decimals : 0);
  return Math.abs(sum - numberOf(total, mark)) <= slack;
}

function isTerm(cell: string): boolean {
  return /[1-9]/.test(cell) && isValue(cell);
}

/** Whether the last three rows end as those of a matrix do, before `inset` more columns. */
function endsInDiagonal(rows: readonly Row[], inset: number): boolean {
  const diagonal = rows.slice(-3).map(({ cells, width }, at) => cells[width - inset - 3 + at]);
  return (
    diagonal.length === 3 &&
    diagonal.every((cell) => cell === diagonal[0]) &&
    (!isTerm(diagonal[0] ?? "1") || Number(diagonal[0]) > 998)
  );
}

/** If each number of the last row is the sum of its column, the most terms that any has; otherwise 0. */
function termsOfLastRow(rows: readonly Row[], separator: string): number {
  const [previous, last] = rows.slice(-2).map(({ cells }) => cells);
  const shift = separator === " " ? Math.max(0, previous.length - last.length) : 0;
  const totals = [...last.entries()].filter(([, cell]) => /\d/.test(cell) && isValue(cell));
  const size = (cell = ""): number => Math.abs(numberOf(cell, "point") || numberOf(cell, "comma") || 0);
  // A long table is not added up for a row that is plainly like the one above it.
  const larger = ([column, cell]: [number, string]): boolean => size(cell) >= size(previous[column + shift]);
  if (
    !totals.some(([column, cell]) => isTerm(cell) && column + shift > 0) ||
    (rows.length > MANY && !totals.every(larger))
  )
    return 0;
  const above = rows.slice(0, -1).map(({ cells }) => cells);
  const termsOf = (column: number, first: number): string[] =>
    above.slice(first).map((cells) => cells[column + shift] ?? "");
  // The first row may turn out to be a header of numbers.
  for (const first of [0, 1]) {
    for (const mark of DECIMAL_MARKS) {
      if (!totals.every(([column, cell]) => addsUp(termsOf(column, first), cell, mark))) continue;
      return Math.max(...totals.map(([column]) => termsOf(column, first).filter(isTerm).length));
    }
  }
  return 0;
}

/** `rows` are those of the data, and `header` may stand above them. */
export function withoutTotalsRow(rows: Row[], header: Row | undefined, separator: string, context: ReadContext): Row[] {
  const { options, notes } = context;
  if (options.totals !== undefined || rows.length < 2) return options.totals ? rows.slice(0, -1) : rows;
  const [previous, last] = rows.slice(-2);
  const label = last.cells.find(Boolean) ?? "";
  // A city may be called Total. Then it is among the others, or heads a column that ends in no cost.
  const isCity = (): boolean =>
    header?.cells.includes(label) && rows.length <= header.width
      ? !isTerm(last.cells[header.cells.indexOf(label) + last.width - header.width] ?? "")
      : rows.slice(0, -1).some((row) => row.width < MANY && row.cells.slice(0, -1).includes(label));
  const named = TOTAL.test(label) && !isCity();
  // An edge between two named cities is no row of totals, whatever it costs.
  const words = last.cells.filter((cell) => !isCost(cell)).length;
  const terms = named ? Infinity : words > 1 && separator !== " " ? 0 : termsOfLastRow(rows, separator);
  const numbers = (row: Row): number => row.cells.filter(isValue).length;
  const unlike = numbers(last) < numbers(previous) || (last.first === "" && previous.first !== "");
  const narrows = !named && rows.slice(-3).map(numbers).join() === "3,2,1" && rows.length < last.width + 2;
  if (terms < 2 || narrows || (terms < 3 && numbers(last) < 3 && !unlike && isValue(label) && rows.length > 4))
    return rows;
  const question = `What is the last row, in line ${last.line}?`;
  const [totals, data] = [["Totals", { totals: true }] as const, ["Data like the others", { totals: false }] as const];
  if (
    terms >= CONVINCING_TERMS ||
    unlike ||
    (numbers(last) > 2 && [0, 1].some((inset) => endsInDiagonal(rows.slice(0, -1), inset)))
  ) {
    const message = `line ${last.line}: this row was taken for totals and ignored; if it is data, pass --no-totals`;
    notes.doubt(message, question, totals, data);
    return rows.slice(0, -1);
  }
  const message = `line ${last.line}: this row is the sum of those above; if it holds totals, pass --totals`;
  notes.doubt(message, question, data, totals);
  return rows;
}

/** Only a matrix has one, so only a table that is wider than it is long. `rows` begin with the header, if any. */
export function withoutTotalsColumn(rows: Row[], { options, notes }: ReadContext): Row[] {
  const width = rows[rows.length - 1].width;
  if (options.totals === false || options.columns || rows.length < 3 || width < Math.max(4, rows.length)) return rows;
  const heading = rows[0].cells.at(-1) ?? "";
  const sums = (first: number, mark: DecimalMark): boolean =>
    rows
      .slice(1)
      .every(({ cells }) => cells.length === width && addsUp(cells.slice(first, -1), cells[width - 1], mark));
  const named =
    TOTAL.test(heading) && rows[rows.length - 1].first !== heading && isTerm(rows[1].cells[width - 1] ?? "");
  const summed = (): boolean =>
    endsInDiagonal(rows, 1) &&
    roleOfHeading(heading) === "skip" &&
    [0, 1].some((first) => DECIMAL_MARKS.some((mark) => sums(first, mark)));
  if (!(named && width > rows.length - Number(rows[0].width < width)) && !summed()) return rows;
  notes.doubt(
    "the last column was taken for totals and ignored; if it is data, pass --no-totals",
    "What is the last column?",
    ["Totals", {}],
    ["Data like the others", { totals: false }],
  );
  return rows.map(({ line, cells }) => new Row(line, cells.slice(0, -1)));
}
