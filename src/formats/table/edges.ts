/** Reads a table that has one edge in each row. */

import { type Content, numberedFrom } from "../../instance/assemble.js";
import { quoted } from "../../instance/cities.js";
import { EdgeCollector } from "../../instance/edge-collector.js";
import { checkEdgeCount, checkSize } from "../../instance/limits.js";
import { UNIT_COSTS } from "../../instance/reading.js";
import { finishEdges, unitOfHeading } from "../costs.js";
import { idsOfLabels } from "../ids.js";
import { meansForbidden } from "../numbers.js";
import { missingCost } from "../options.js";
import { checkWidths, decimalMarkOf, notANumber, withoutUnits } from "./cells.js";
import { CostReader } from "./durations.js";
import type { Role } from "./roles.js";
import type { Row } from "./rows.js";
import { noteSample } from "./sample.js";
import { type Table, tableError } from "./table.js";
import { isAbsent } from "./words.js";

/** After a line with the counts of cities and edges, the cities are 0 … n − 1 or 1 … n, even those without an edge. */
function countedCities(table: Table, ends: readonly number[]): string[] {
  const { counts, body } = table;
  if (!counts || counts.cells.length < 2) return [];
  const [size, edges] = [counts.first, counts.cells.at(-1)].map(Number);
  const place = { file: table.options.file, line: counts.line };
  checkSize("edges", size, place);
  if (edges !== body.length && edges !== size) {
    throw tableError(table, `this line announces ${edges} edges, but ${body.length} follow`, counts);
  }
  const used = new Set(body.flatMap((row) => ends.map((column) => row.cell(column))));
  const labels = numberedFrom(used.has("0") ? 0 : 1, size).map(String);
  for (const label of labels) used.delete(label);
  return used.size === 0 ? labels : [];
}

/** 1 for along the row's direction only, −1 for against it only, and 0 for both, in the words of OpenStreetMap, Esri and Gephi. */
function directionOf(table: Table, row: Row, cell: string): number {
  if (/^(yes|y|true|t|1|ft|directed)$/i.test(cell)) return 1;
  if (/^(-1|reverse|tf)$/i.test(cell)) return -1;
  if (/^(no|n|false|0|b|both|undirected|)$/i.test(cell)) return 0;
  throw tableError(table, `${quoted(cell)} does not say whether the edge is one-way; write yes, no or -1`, row);
}

export function readEdges(whole: Table, roles: readonly Role[]): Content {
  noteSample(whole, roles);
  const [from, to, cost, reverse, oneway] = (["from", "to", "cost", "reverse", "oneway"] as const).map((role) =>
    roles.indexOf(role),
  );
  const table = cost < 0 ? whole : withoutUnits(whole, [cost]);
  const { header, body, options, notes } = table;
  checkEdgeCount(body.length, { file: options.file });
  checkWidths(table);
  const mark = decimalMarkOf(table, (row) => [row.cell(cost), row.cell(reverse)]);
  const labels = countedCities(table, [from, to]);
  const cities = new Map(labels.map((label, city) => [label, city]));
  const cityIn = (row: Row, column: number): number => {
    const label = row.cell(column);
    if (label === "") throw tableError(table, `the ${roles[column]} city is missing`, row);
    // An accent may be one character with its letter in one row, and two in another.
    const key = cities.has(label) ? label : label.normalize("NFC");
    if (!cities.has(key)) cities.set(key, labels.push(label) - 1);
    return cities.get(key) as number;
  };
  const absent: Row[] = [];
  const costs = new CostReader(table, mark);
  const costIn = (row: Row, column: number): number => {
    if (column < 0) return 1;
    const cell = row.cell(column);
    const value = costs.read(cell, row);
    // pgRouting closes a direction with a negative cost.
    if (Number.isFinite(value)) return value < 0 && reverse >= 0 ? Infinity : value;
    if (!isAbsent(cell) || column >= row.width) throw notANumber(table, row, cell, "the cost", mark);
    if (!meansForbidden(cell) && row.cell(from) !== row.cell(to)) absent.push(row);
    return Infinity;
  };
  const listed = new Set(oneway < 0 ? [] : body.map((row) => `${row.cell(from)}\0${row.cell(to)}`));
  const edges = new EdgeCollector(missingCost(options));
  let differs = false;
  for (const row of body) {
    const [u, v, along] = [cityIn(row, from), cityIn(row, to), costIn(row, cost)];
    const direction = oneway < 0 ? 0 : directionOf(table, row, row.cell(oneway));
    const back = reverse < 0 ? along : costIn(row, reverse);
    const unlisted = oneway >= 0 && (direction < 0 || !listed.has(`${row.cell(to)}\0${row.cell(from)}`));
    if (direction >= 0) edges.add(u, v, along);
    if (reverse >= 0 || (direction <= 0 && unlisted)) edges.add(v, u, back);
    differs ||= direction !== 0 || back !== along;
  }
  if (absent.length > 0) {
    notes.warn(`line ${absent[0].line}: a pair without a cost was taken to have no edge (${absent.length} in all)`);
  }
  checkSize("edges", cities.size, { file: options.file });
  const ids = idsOfLabels(labels);
  const heading = header?.width === table.width && !table.headerIsAssumed ? header.cells[cost] : undefined;
  return {
    ids,
    ...finishEdges(edges, ids, options.directed ?? (differs || undefined), table),
    detail: cost < 0 ? UNIT_COSTS : heading ? `, by ${quoted(heading)}` : "",
    unit: costs.finish() ?? unitOfHeading(heading),
  };
}
