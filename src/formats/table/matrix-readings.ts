/** The evidence for a table as a matrix, with labels on its rows, its columns, both or neither. */
import { judgeSquare } from "./guesses.js";
import { type Labels, readMatrix } from "./matrix.js";
import { type Layout, labelKey, labelledPart, layoutOf, sameLabels, withLabelsFirst } from "./matrix-layout.js";
import { type Reading, WEIGHT } from "./reading.js";
import { type Table, tableError } from "./table.js";
import { areAbsentUnalike, isAbsent, isCounting, isOrderedLikeIds, isRising, isValue, isWhole } from "./words.js";

function isText(cells: readonly string[]): boolean {
  return cells.some((cell) => !isValue(cell) && !isAbsent(cell)) && cells.filter(isValue).length < cells.length / 2;
}

/** What it costs to take these cells for labels. Numbers may as well be costs, the more so if they do not count up. */
function doubtAbout(labels: readonly string[]): number {
  if (isText(labels)) return 0;
  if (isCounting(labels)) return 1;
  if (!labels.every(isWhole) || new Set(labels).size < labels.length) return Infinity;
  return isRising(labels) ? 2.5 : 3.5;
}

/** A triangle without its diagonal has no row for its first city or its last, whose name only the header has. */
function labelsOfTriangle({ header }: Table, { size, firstCity }: Layout, rows?: string[]): Labels | undefined {
  const headings = header?.cells.filter(Boolean) ?? [];
  if (!rows) return !header || headings.length === size ? { columns: header && headings } : undefined;
  const [keys, rowKeys] = [headings, rows].map((labels) => labels.map(labelKey));
  const place = keys.indexOf(rowKeys[firstCity === 1 ? 0 : rows.length - 1]);
  const aligned = rowKeys.every((key, row) =>
    firstCity === 1
      ? row === rows.length - 1 || key === keys[place + row]
      : row === 0 || key === keys[place - rows.length + 1 + row],
  );
  const other = header ? headings[firstCity === 1 ? place - 1 : place + 1] : "";
  if (header && (place < 0 || !aligned || other === undefined)) return undefined;
  const names = firstCity === 1 ? [other, ...rows] : [...rows, other];
  return { rows: names, columns: header && names };
}

function labelsOf(table: Table, layout: Layout): Labels | undefined {
  const { header, body } = table;
  const rows = layout.labelled ? body.map((row) => row.first) : undefined;
  if (layout.size > body.length) return labelsOfTriangle(table, layout, rows);
  if (header && (header.width < layout.size || header.width > layout.size + Number(layout.labelled))) return undefined;
  return { rows, columns: header?.cells.slice(-layout.size) };
}

function isSymmetricAtTop({ body }: Table): boolean {
  const top = body.slice(0, 20).map(({ cells }) => cells.slice(1));
  return top.every((cells, u) => top.every((others, v) => cells[v] === others[u]));
}

/**
 * Numbers on both sides, and a corner like the diagonal: the table is as well a matrix with one more city, which
 * weighs `patterned`. A first row that repeats the first column proves nothing then, unless the rest is asymmetric.
 */
function weightOfNumberedFrame(table: Table, labels: readonly string[], corner: string): number {
  const telling = isOrderedLikeIds(labels) || !isSymmetricAtTop(table);
  if (telling) return WEIGHT.patterned + (isAbsent(corner) ? 1 : -1);
  return corner === "" ? WEIGHT.patterned - 2 : 0;
}

function weightOf(table: Table, layout: Layout, { rows, columns }: Labels): number {
  const { header, options, headerIsAssumed } = table;
  const patterned = layout.diagonal !== "costs";
  const shape = patterned ? WEIGHT.patterned - (table.body.length < 4 ? 2 : 0) : WEIGHT.fitting - 1;
  const rowDoubt = rows && !options.labels ? doubtAbout(rows.filter(Boolean)) : 0;
  if (rows && columns && sameLabels(rows, columns)) {
    if (isText(rows)) return WEIGHT.named + 3;
    if (!headerIsAssumed) return patterned ? WEIGHT.named + 3 : shape;
    const corner = header && header.width > layout.size ? header.first : undefined;
    const [, diagonal = ""] = table.body[0].cells;
    // A corner that stands out speaks for labels, even for decimal ones.
    const framed = corner !== undefined && areAbsentUnalike(corner, diagonal) && new Set(rows).size === rows.length;
    if (framed && rows.every(isValue)) return WEIGHT.patterned + 1;
    if (table.body.length < 3 || rowDoubt === Infinity) return 0;
    if (corner === diagonal) return weightOfNumberedFrame(table, rows, corner);
    return patterned ? WEIGHT.patterned + 1 : shape - 1;
  }
  if (layout.size < 2 && rows && !columns) return WEIGHT.possible;
  const hasCorner = header?.first === "" && !headerIsAssumed;
  if (rows && rowDoubt > 0 && !patterned && !hasCorner) return 0;
  if (headerIsAssumed && columns) {
    // Costs hardly count up along a whole row. Up to four columns are rather points, though.
    if (!patterned && layout.size > 3 && isCounting(columns) && rowDoubt === 0)
      return WEIGHT.fitting + (layout.size > 4 ? 0.5 : -1);
    if (!patterned || layout.size < 3 || (rows && rowDoubt > 0)) return 0;
    return shape - doubtAbout(columns);
  }
  // A triangle whose edge counts up is rather a smaller one with labels.
  const edge = layout.firstCity === 1 ? table.body.map((row) => row.first) : table.body[0].cells;
  if (layout.diagonal === "omitted" && !rows && !columns && isCounting(edge)) return shape - 1.5;
  // Cities may be called X and Y.
  const wide = patterned && table.width > 3 && columns && !rows;
  return (wide ? WEIGHT.named + 1 : shape) - (hasCorner ? 0 : rowDoubt);
}

function isGuess({ options, headerIsAssumed }: Table, { diagonal, size }: Layout, { rows, columns }: Labels): boolean {
  const settled = options.table === "matrix" && !headerIsAssumed;
  return diagonal === "costs" && size > 1 && !settled && !(rows && columns && sameLabels(rows, columns));
}

function describe({ rows, columns }: Labels): string {
  if (rows && columns) return "with labels";
  return rows ? "with labelled rows" : columns ? "with labelled columns" : "without labels";
}

function readingsOf(table: Table): Reading[] {
  const firsts = table.body.map((row) => row.first);
  const { labels: stated } = table.options;
  const repeated = table.header && sameLabels(firsts, table.header.cells.slice(-firsts.length));
  return (stated === undefined ? (isText(firsts) ? [true] : [false, true]) : [stated]).flatMap((labelled) => {
    const layout = layoutOf(table, labelled, !(labelled && repeated && table.width > firsts.length));
    const labels = layout && labelsOf(table, layout);
    if (!layout || !labels) return [];
    const weight = weightOf(table, layout, labels);
    const detail = ` ${describe(labels)}`;
    // With its labels stated, a matrix needs no more evidence than its shape.
    const asked = table.options.table === "matrix" && !table.headerIsAssumed && (stated !== undefined || !labelled);
    return {
      label: `a ${layout.size} × ${layout.size} matrix${detail}`,
      weight: Math.max(weight, asked ? 1 : 0),
      cities: layout.size,
      ...(isGuess(table, layout, labels) && judgeSquare(table, layout.size)),
      options: { table: "matrix", labels: labelled },
      table,
      read: (each) => ({ ...readMatrix(each, layout, labels), detail }),
    };
  });
}

export function matrixReadings(table: Table): Reading[] {
  const { header, body, width } = table;
  if (body.length > Math.max(width, header?.width ?? 0) + 1) return [];
  const whole = readingsOf(table).filter(({ weight }) => weight > 0);
  if (whole.length > 0 || !header || table.headerIsAssumed) return whole;
  const part = labelledPart(table) ?? withLabelsFirst(table);
  // Beside coordinates, a matrix is not all that the table could be about.
  if (part) return readingsOf(part).map((reading) => ({ ...reading, weight: WEIGHT.named - 1 }));
  const { first } = body[0];
  if (isValue(first) || first === "" || !header.cells.includes(first, 1)) return [];
  const reason = `a matrix must be square, but this one has ${header.width - 1} labelled columns and ${body.length} rows`;
  const read = (): never => {
    throw tableError(table, reason, header);
  };
  return [{ label: "a matrix", weight: WEIGHT.fitting + 1, options: { table: "matrix" }, table, read }];
}
