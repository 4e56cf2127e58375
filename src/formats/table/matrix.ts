/** Reads a table as a matrix of costs, once its layout is known. */
import { asymmetricPair, type Content, numberedFrom } from "../../instance/assemble.js";
import { quoted } from "../../instance/cities.js";
import type { CityId } from "../../instance/instance.js";
import { checkSize } from "../../instance/limits.js";
import { unitOfHeading } from "../costs.js";
import { distinctIds } from "../ids.js";
import { mirrorTriangle } from "../triangle.js";
import { decimalMarkOf, notANumber } from "./cells.js";
import { CostReader } from "./durations.js";
import { type Layout, labelKey, sameLabels } from "./matrix-layout.js";
import { type Table, tableError } from "./table.js";
import { isAbsent, isCounting } from "./words.js";

/** One for each city. */
export interface Labels {
  readonly rows?: readonly string[];
  readonly columns?: readonly string[];
}

/** The city of each column. Columns may come in another order than the rows. */
function citiesOfColumns(table: Table, size: number, labels: Labels): number[] {
  const inOrder = Array.from({ length: size }, (_, city) => city);
  if (!labels.rows || !labels.columns) return inOrder;
  const [rows, columns] = [labels.rows, labels.columns].map((each) => each.map(labelKey));
  // R puts an X before a heading that starts with a digit.
  const differs = (label: string, city: number): boolean => label !== columns[city] && `x${label}` !== columns[city];
  const city = rows.findIndex(differs);
  if (city < 0) return inOrder;
  const cityOf = new Map(rows.map((label, index) => [label, index]));
  if (cityOf.size === size && sameLabels(rows, columns)) return columns.map((label) => cityOf.get(label) ?? 0);
  if (isCounting(rows) || isCounting(columns)) return inOrder;
  const found = `this row is ${quoted(labels.rows[city])}, but column ${city + 1} is ${quoted(labels.columns[city])}`;
  throw tableError(table, `a matrix needs the same labels on rows and columns: ${found}`, table.body[city]);
}

function idsOf({ notes, firstId }: Table, size: number, { rows, columns }: Labels): CityId[] {
  const preferColumns = rows && columns && isCounting(rows) && !isCounting(columns) && !sameLabels(rows, columns);
  const labels = preferColumns ? columns : (rows ?? columns);
  return labels ? distinctIds(labels, notes) : numberedFrom(firstId, size);
}

function readValues(table: Table, layout: Layout, labels: Labels): { values: Float64Array; unit?: string } {
  const { body } = table;
  const { size, ragged } = layout;
  const skipped = Number(layout.labelled);
  const cityOf = citiesOfColumns(table, size, labels);
  const mark = decimalMarkOf(table, (row) => row.cells.slice(skipped));
  const costs = new CostReader(table, mark);
  const values = new Float64Array(size * size).fill(Infinity);
  for (const [place, row] of body.entries()) {
    const { cells } = row;
    const [u, first, count] = [place + layout.firstCity, layout.firstColumn(place), cells.length - skipped];
    // The last row may end before an empty diagonal cell.
    const short = count < size && !ragged && !(u === size - 1 && count === u && isAbsent(body[0].cells[skipped]));
    const step = place > 0 ? Math.abs(row.width - body[place - 1].width) : 0;
    if (short || step > 1 || cells.findLastIndex(Boolean) - skipped + first >= size) {
      throw tableError(table, `this row has ${count} costs, but the matrix has ${size} rows`, row);
    }
    for (let column = 0; column < count; column++) {
      const cell = cells[skipped + column];
      if (cell === "" || cityOf[first + column] === u) continue;
      const value = costs.read(cell, row);
      if (Number.isFinite(value)) values[u * size + cityOf[first + column]] = value;
      else if (!isAbsent(cell)) throw notANumber(table, row, cell, `cost ${column + 1}`, mark);
    }
  }
  for (let city = 0; city < size; city++) values[city * size + city] = 0;
  return { values, unit: costs.finish() };
}

export function readMatrix(table: Table, layout: Layout, labels: Labels): Content {
  const { size, diagonal } = layout;
  checkSize("matrix", size, { file: table.options.file });
  const { values, unit } = readValues(table, layout, labels);
  if (mirrorTriangle(values, size, table) && diagonal === "costs") {
    throw tableError(
      table,
      "half of the matrix is empty, but not its diagonal; a triangle needs its diagonal of zeros",
    );
  }
  const corner = layout.labelled && table.header?.width === size + 1 ? table.header.first : undefined;
  return {
    ids: idsOf(table, size, labels),
    directed: asymmetricPair(values, size) !== undefined,
    costs: { kind: "matrix", values },
    unit: unit ?? unitOfHeading(corner),
  };
}
