/**
 * Finds a matrix that is only part of a sheet: under two rows or columns of labels, or with workings below or beside it.
 * What lies next to it must not be able to be one more city, since a matrix with a row missing is refused and not cut.
 */
import { folded } from "../../instance/cities.js";
import { wordsOf } from "../../instance/heading-words.js";
import type { OtherColumn } from "../../instance/instance.js";
import type { ReadContext } from "../doubts.js";
import { linesText, warnOfRows } from "../left-out.js";
import { HEAD_ROWS } from "./framing.js";
import { labelKey } from "./matrix-layout.js";
import { Row } from "./rows.js";
import { isAbsent, isCost, isCounting, isOrderedLikeIds, isUnit, isValue, isZero } from "./words.js";

/** The square of costs, by the places of its first row and column. */
interface Square {
  readonly top: number;
  readonly left: number;
  readonly size: number;
}

/** A row or a column of labels. */
interface Labels {
  readonly place: number;
  readonly cells: readonly string[];
}

export interface MatrixBlock extends Square {
  readonly labelColumns: readonly Labels[];
  readonly labelRows: readonly Labels[];
}

/** Labels lie within this many rows above the costs, or columns before them. */
const REACH = 3;
const MIN_SIZE = 3;
/** Without labels, a shorter diagonal of zeros could be chance. */
const MIN_UNLABELLED_SIZE = 4;
const SAMPLED_ROWS = 20;
const WORKINGS =
  /^(row |column |col |grand )?(totals?|sum|min|minimum|max|maximum|average|avg|mean|median|count|check|rank|nearest|closest|farthest|demand|supply|order|sequence|route|tour)\b/;

function runLength(holds: (step: number) => boolean): number {
  let length = 0;
  while (holds(length)) length++;
  return length;
}

/** The labels of the rows from `top` on stand, in the same order, in a row above. */
function labelledSquare(rows: readonly Row[], top: number): Square | undefined {
  const margin = rows[top].margin;
  for (let column = margin; column < margin + REACH; column++) {
    const label = rows[top].cell(column);
    for (const above of isAbsent(label) ? [] : rows.slice(Math.max(0, top - REACH), top)) {
      const left = [1, 2, 3].map((step) => column + step).find((at) => labelKey(above.cell(at)) === labelKey(label));
      if (left === undefined) continue;
      // A symmetric matrix repeats its first row in its first column too, after a corner like its diagonal.
      const corner = above.cell(column);
      const standsOut = corner !== rows[top].cell(left) || (column > margin && above.margin > column);
      if (isValue(label) && ((corner !== "" && isCost(corner)) || !standsOut)) continue;
      const headings = above.cells.slice(left).map(labelKey);
      const size = runLength(
        (step) => !!headings[step] && headings[step] === labelKey(rows[top + step]?.cell(column) ?? ""),
      );
      if (size >= MIN_SIZE && 2 * new Set(headings.slice(0, size)).size > size + 1) return { top, left, size };
    }
  }
  return undefined;
}

function diagonalSquare(rows: readonly Row[], top: number): Square | undefined {
  const margin = rows[top].margin;
  for (let left = margin; left <= margin + REACH; left++) {
    const marker = rows[top].cell(left);
    if (marker === "" || !(isZero(marker) || isAbsent(marker))) continue;
    const size = runLength((step) => rows[top + step]?.cell(left + step) === marker);
    if (size >= MIN_UNLABELLED_SIZE) return { top, left, size };
  }
  return undefined;
}

function holdsNumbers(cells: readonly string[]): boolean {
  return 2 * cells.filter(isCost).length > cells.length && cells.some(isValue);
}

function isFull(cells: readonly string[], size: number): boolean {
  return 2 * cells.filter(Boolean).length > size;
}

/** Whether the row below or the column beside could belong to a city. */
function goesOn(rows: readonly Row[], { top, left, size, labelColumns, labelRows }: MatrixBlock): boolean {
  const [beforeLast, last, next] = rows.slice(top + size - 2, top + size + 1) as [Row, Row, Row?];
  const isWorkings = (labels: readonly string[]): boolean => labels.some((label) => WORKINGS.test(wordsOf(label)));
  const beside = rows.slice(top, top + Math.min(size, SAMPLED_ROWS)).map((row) => row.cell(left + size));
  const headings = labelRows.map(({ place }) => rows[place].cell(left + size));
  if (isFull(beside, beside.length) && holdsNumbers(beside) && !isWorkings(headings)) return true;
  if (!next) return false;
  const labels = labelColumns.map(({ place }) => next.cell(place)).filter(Boolean);
  if (isWorkings(labels)) return false;
  // Blank rows and columns may part the matrix itself into groups.
  const further = labelRows.flatMap(({ place }) => rows[place].cells.slice(left + size).map(folded));
  const own = new Set(labelColumns.flatMap(({ cells }) => cells.map(folded)));
  if (labels.some((label) => further.includes(folded(label)) && !own.has(folded(label)) && !isValue(label)))
    return true;
  const below = next.cells.slice(left, left + size);
  if (!isFull(below, size) || !holdsNumbers(below)) return false;
  const isApart = next.line - last.line > last.line - beforeLast.line;
  // Without labels, only the diagonal would show that the matrix goes on after a blank row and column.
  return !isApart || (labels.length === 0 && isZero(next.cell(left + size + 1)));
}

/** Undefined if numbers that are no labels lie above or before the square. */
function withLabels(rows: readonly Row[], square: Square, separator: string): MatrixBlock | undefined {
  const { top, left, size } = square;
  const body = rows.slice(top, top + size);
  const columns = Array.from({ length: left }, (_, place) => ({ place, cells: body.map((row) => row.cell(place)) }));
  const above = rows.slice(Math.max(0, top - REACH), top).map((row, at, all) => ({
    place: top - all.length + at,
    cells: separator === " " ? row.cells.slice(-size) : row.cells.slice(left, left + size),
  }));
  const [labelColumns, labelRows] = [columns, above].map((lines) =>
    lines.filter(({ cells }) => cells.length === size && isFull(cells, size) && !cells.every(isUnit)),
  );
  const [numberColumn, numberRow] = [labelColumns, labelRows].map((side) =>
    side.findLast(({ cells }) => holdsNumbers(cells)),
  );
  // Numbers on both sides that cross in a cell like the diagonal are rather a city whose name is blank or mistyped.
  const crossing = numberRow && numberColumn && rows[numberRow.place].cell(numberColumn.place);
  const diagonal = rows[top].cell(left);
  const mayBeCity = crossing !== undefined && (crossing === diagonal || (isZero(crossing) && isZero(diagonal)));
  const areLabels = (labels: Labels): boolean => {
    if (!holdsNumbers(labels.cells) || isCounting(labels.cells)) return true;
    if (mayBeCity) return false;
    const isFrame = crossing !== undefined && !isValue(crossing) && (labels === numberRow || labels === numberColumn);
    return isOrderedLikeIds(labels.cells) || (isFrame && hasWords(labelColumns, labelRows));
  };
  const sampled = body.slice(0, SAMPLED_ROWS).flatMap((row) => row.cells.slice(left, left + size));
  return [...labelColumns, ...labelRows].every(areLabels) && holdsNumbers(sampled)
    ? { ...square, labelColumns, labelRows }
    : undefined;
}

function hasWords(...sides: (readonly Labels[])[]): boolean {
  return sides.flat().some(({ cells }) => !holdsNumbers(cells));
}

/** The first such matrix. With `labelled`, only one whose rows and columns have the same labels. */
export function findMatrixBlock(rows: readonly Row[], separator: string, labelled: boolean): MatrixBlock | undefined {
  for (const find of labelled ? [labelledSquare] : [labelledSquare, diagonalSquare]) {
    for (let top = 0; top < Math.min(rows.length, HEAD_ROWS); top++) {
      const square = find(rows, top);
      if (!square) continue;
      const block = withLabels(rows, square, separator);
      return block && !goesOn(rows, block) ? block : undefined;
    }
  }
  return undefined;
}

/** Whether numbers label both sides, beside names. Read as costs, they would make one more city. */
export function hasNumberedFrame({ labelColumns, labelRows }: MatrixBlock): boolean {
  const numbered = [labelColumns, labelRows].every((side) => side.some(({ cells }) => holdsNumbers(cells)));
  return numbered && hasWords(labelColumns, labelRows);
}

function warnOfRest(rows: readonly Row[], block: MatrixBlock, context: ReadContext): void {
  const { top, left, size, labelColumns, labelRows } = block;
  const body = rows.slice(top, top + size);
  const matrix = `the ${size} × ${size} matrix in ${linesText(body.map(({ line }) => line))}`;
  const isLabelRow = (place: number): boolean => labelRows.some((labels) => labels.place === place);
  const above = rows.slice(0, top).filter((row, place) => !isLabelRow(place) && row.cells.some(isValue));
  warnOfRows([...above, ...rows.slice(top + size)], `workings beside ${matrix},`, context);
  if (body.some(({ cells, width }) => width > left + size && cells.slice(left + size).some(Boolean)))
    context.notes.warn(`the cells after column ${left + size} were taken for workings beside ${matrix}, and ignored`);
  const numbers = [
    ...labelRows.filter(({ cells }) => holdsNumbers(cells)).map(({ place }) => `line ${rows[place].line}`),
    ...labelColumns.filter(({ cells }) => holdsNumbers(cells)).map(({ place }) => `column ${place + 1}`),
  ];
  if (numbers.length > 0)
    context.notes.warn(`the numbers in ${numbers.join(" and ")} were taken for labels, not costs`);
}

export interface CutMatrix {
  /** With a header and a column of labels, or with neither. */
  readonly rows: Row[];
  readonly labelled: boolean;
  readonly otherColumns: readonly OtherColumn[];
}

export function cutMatrix(rows: readonly Row[], block: MatrixBlock, context: ReadContext): CutMatrix {
  const { top, left, size, labelColumns, labelRows } = block;
  warnOfRest(rows, block, context);
  const merit = ({ cells }: Labels): number => (holdsNumbers(cells) ? size - 0.5 : 2 * new Set(cells).size);
  const best = (side: readonly Labels[]): Labels | undefined => side.toSorted((a, b) => merit(b) - merit(a))[0];
  const names = best([...labelColumns, ...labelRows]);
  const body = rows.slice(top, top + size).map((row, city) => {
    const costs = row.cells.slice(left, left + size);
    return new Row(row.line, names ? [names.cells[city], ...costs] : costs);
  });
  if (!names) return { rows: body, labelled: false, otherColumns: [] };
  const header = best(labelRows);
  // Where nothing says that the columns are in the order of the rows, their own words are checked as in any matrix.
  const agree = labelColumns.some((column) =>
    labelRows.some((row) => `${row.cells.map(labelKey)}` === `${column.cells.map(labelKey)}`),
  );
  const headings = header && !agree && !holdsNumbers(header.cells) ? header.cells : names.cells;
  const corner = (place: number): string => labelRows.map((row) => rows[row.place].cell(place)).find(Boolean) ?? "";
  const otherColumns = labelColumns
    .filter((column) => column !== names)
    .map(({ place, cells }) => ({ heading: corner(place) || `column_${place + 1}`, cells }));
  const heads = new Row(rows[header?.place ?? top].line, [corner(labelColumns[0]?.place ?? -1), ...headings]);
  return { rows: [heads, ...body], labelled: true, otherColumns };
}
