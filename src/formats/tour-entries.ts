/** Finds what a tour file lists, in its order: ids, names or positions. */
import Papa from "papaparse";
import { InputError } from "../common/errors.js";
import { cityFinder, quoted } from "../instance/cities.js";
import { isRecord } from "../instance/fields.js";
import type { CityId, Instance } from "../instance/instance.js";
import { MAX_CITIES } from "../instance/limits.js";
import { decodeText } from "./decode.js";
import { contextOf } from "./doubts.js";
import { distinctIds } from "./ids.js";
import { parseJson } from "./json/syntax.js";
import type { ParseOptions } from "./options.js";
import { formatOf } from "./recognise.js";
import { firstRows, type Row, RowReader } from "./table/rows.js";
import { readDocument } from "./tsplib/document.js";
import { FORMULA_START, writtenId } from "./write-tour.js";

export interface Stop {
  readonly id: CityId;
  readonly line?: number;
}

export interface TourEntries {
  /** With "positions", they are known to count the cities from 0. */
  readonly form: "tsplib" | "json" | "map" | "positions" | "list";
  readonly stops: readonly Stop[];
  /** The number of cities that a TSPLIB file states. */
  readonly dimension?: Stop;
}

/** Room for titles and remarks, beyond a row for each city. */
const SPARE_ROWS = 200;
/** A walk passes a city several times. */
const MAX_PASSES = 10;

function tsplibEntries(text: string, file: string | undefined): TourEntries {
  const { tour, entries } = readDocument(text, file);
  if (!tour) throw new InputError("this is not a tour: it has no TOUR_SECTION", { file });
  const stated = entries.get("DIMENSION");
  return { form: "tsplib", stops: tour, dimension: stated && { id: stated.value, line: stated.line } };
}

function jsonStops(text: string, file: string | undefined): Stop[] {
  const json = parseJson(text, file);
  const features = isRecord(json) && Array.isArray(json.features) ? json.features : undefined;
  const points = features?.filter((feature) => feature?.geometry?.type === "Point");
  const ids = points?.map((feature) => feature.properties?.name ?? null) ?? (isRecord(json) ? json.tour : json);
  if (!Array.isArray(ids)) throw new InputError('there is no "tour" array in this JSON', { file });
  return ids.map((id: unknown) => {
    if (typeof id === "string" || typeof id === "number") return { id };
    throw new InputError(`the tour holds ${quoted(id)}, which is not a city's id`, { file });
  });
}

const isNumber = (id: CityId): boolean => /^\d+$/.test(String(id));

type Finder = (id: CityId) => number | undefined;

/** It also knows a city by its name with control characters escaped. */
function finderOf(ids: readonly CityId[]): Finder {
  const [plain, escaped] = [cityFinder(ids), cityFinder(ids.map(writtenId))];
  return (id) => plain(id) ?? escaped(id);
}

/** A file lists one kind of id throughout: of the two that an instance may have, the one that most entries are. */
export function stopFinder({ ids, otherIds }: Instance, stops: readonly Stop[]): Finder {
  const own = finderOf(ids);
  if (!otherIds) return own;
  const other = finderOf(otherIds);
  const found = (find: Finder): number => stops.filter(({ id }) => find(id) !== undefined).length;
  return found(other) > found(own) ? other : own;
}

/** Names are tidied as in an instance, unless the instance tells cities apart by their blanks. */
async function mapStops(text: string, { ids }: Instance, options: ParseOptions): Promise<Stop[]> {
  const context = contextOf(options);
  const names = (await import("./xml/read.js")).mapPlaces(text, context).places.map(({ name }) => name);
  const exact = new Set(ids.map((id) => String(writtenId(id))));
  const tidied = names.map((name) => (exact.has(name) ? name : name.trim().replace(/\s+/g, " ")));
  // A map's repeated names are numbered, as they were when it was read as the instance.
  const distinct = distinctIds(tidied);
  const known = (id: CityId): boolean => exact.has(String(id));
  return tidied.map((name, at) => ({ id: known(name) && !known(distinct[at]) ? name : distinct[at] }));
}

/** linkern writes the counts of cities and edges, and then each edge as two positions from 0 and its length. */
function linkernOrder(text: string, file: string | undefined): number[] | undefined {
  const size = Number(/^\s*(\d+)[^\S\n]+\1[^\S\n]*\n/.exec(text)?.[1]);
  if (!(size > 0 && size <= MAX_CITIES.points)) return undefined;
  const [, ...edges] = text
    .trim()
    .split("\n", size + 2)
    .map((line) => line.trim().split(/\s+/).map(Number));
  if (edges.length !== size || edges.some((edge) => edge.length !== 3)) return undefined;
  const neighbours = new Map<number, number[]>();
  for (const [u, v] of edges)
    neighbours.set(u, [v, ...(neighbours.get(u) ?? [])]).set(v, [...(neighbours.get(v) ?? []), u]);
  const order = edges[0].slice(0, 2);
  while (order.length < size) {
    const next = neighbours.get(order[order.length - 1])?.find((city) => city !== order[order.length - 2]);
    if (next === undefined || next === order[0]) throw new InputError("these edges do not form one tour", { file });
    order.push(next);
  }
  return order;
}

/** Under any other heading: the column that lists the cities, unless it only counts the rows and another does too. */
function columnOfCities(
  rows: readonly Row[],
  { size }: Instance,
  isCity: (cell: string) => boolean,
  whole: boolean,
): Stop[] | undefined {
  const columns = Array.from({ length: rows.at(-1)?.width ?? 0 }, (_, column) => {
    const stops = rows.map(({ cells, line }) => ({ id: cells[column] ?? "", line }));
    const first = stops.findIndex(({ id }) => isCity(id) || isNumber(id));
    // pandas heads a column without a name with 0.
    const numbered = first === 0 && stops[0].id === "0" && stops.length > size && stops.at(-1)?.id !== "0";
    return stops.slice(numbered ? 1 : Math.max(0, first));
  });
  const known = columns.map((stops) => new Set(stops.map(({ id }) => id).filter(isCity)).size);
  const complete = columns.filter((stops, column) => {
    if (!whole) return 2 * known[column] > Math.max(...known);
    const distinct = [...new Set(stops.map(({ id }) => id))].map((id) => ({ id }));
    if (distinct.length !== size) return false;
    return distinct.every(({ id }) => isCity(id)) || asPositions(distinct, 0, size) || asPositions(distinct, 1, size);
  });
  const counts = (stops: Stop[]): boolean => stops.every(({ id }, row) => Number(id) === Number(stops[0].id) + row);
  const hasNames = columns.some(
    (stops, column) => !counts(stops) && 2 * known[column] > size && !isNumber(stops[0].id),
  );
  return (
    complete.find((stops) => !counts(stops)) ??
    (hasNames ? undefined : complete[0]) ??
    (columns.length === 1 ? columns[0] : undefined)
  );
}

function unescaped(cell: string, isCity: (cell: string) => boolean): string {
  return cell.startsWith("'") && FORMULA_START.test(cell.slice(1)) && !isCity(cell) ? cell.slice(1) : cell;
}

/** The names in combcut's own CSV, with their blanks. Undefined if another program has changed its form. */
function writtenStops(text: string, limit: number, isCity: (cell: string) => boolean): Stop[] | undefined {
  if (!text.startsWith("order,name,")) return undefined;
  const { data, errors } = Papa.parse<string[]>(text.trimEnd(), { delimiter: ",", newline: "\n", preview: limit });
  const rows = data.slice(1);
  if (errors.length > 0 || !rows.every(([order, name]) => /^\d+$/.test(order) && name !== undefined)) return undefined;
  return rows.map(([, name], row) => ({ id: unescaped(name, isCity), line: row + 2 }));
}

function tableStops(text: string, file: string | undefined, instance: Instance, whole: boolean): Stop[] {
  const { ids, otherIds = [], size } = instance;
  const finders = [ids, otherIds].map(finderOf);
  const isCity = (cell: string): boolean => finders.some((find) => find(cell) !== undefined);
  const limit = (whole ? MAX_PASSES * size : Math.max(MAX_PASSES * size, MAX_CITIES.points)) + SPARE_ROWS;
  const written = writtenStops(text, limit, isCity);
  if (written) return written;
  const lines = text.split("\n", limit).map((id, index) => ({ id: id.trim(), line: index + 1 }));
  const listed = lines.filter(({ id }) => id !== "" && (isCity(id) || !id.startsWith("#")));
  if (listed.every(({ id }) => isCity(id))) return listed;
  if (listed.every(({ id }) => /^[-\d\s,;]+$/.test(id))) {
    const stops = listed.flatMap(({ id, line }) => (id.match(/-?\d+/g) ?? []).map((word) => ({ id: word, line })));
    return stops.at(-1)?.id === "-1" && !isCity("-1") ? stops.slice(0, -1) : stops;
  }
  // Names may hold blanks and commas, so a line that is a city's name makes each line one entry.
  const isPlain = !whole && listed.some(({ id }) => isCity(id) && !isNumber(id));
  const isHeading = (cell: string): boolean => /^(name|id|city|tour)$/i.test(cell) && !isCity(cell);
  if (isPlain) return listed.filter(({ id }, at) => at > 0 || !isHeading(String(id)));

  const rows = firstRows(new RowReader(text, file), limit);
  const top = rows.findIndex((row) => row.cells.some(isHeading));
  if (top < 0) {
    return rows.length === 1
      ? rows[0].cells.map((id) => ({ id, line: rows[0].line }))
      : (columnOfCities(rows, instance, isCity, whole) ?? listed);
  }
  const column = rows[top].cells.findIndex(isHeading);
  return rows
    .slice(top + 1)
    .filter((row) => !row.first.startsWith("# "))
    .map(({ cells, line }) => ({ id: unescaped(cells[column] ?? "", isCity), line }));
}

/** The order, if the numbers are exactly first … first + size − 1. */
export function asPositions(stops: readonly Stop[], first: number, size: number): number[] | undefined {
  const order = stops.map(({ id }) => (isNumber(id) ? Number(id) - first : -1));
  const complete = order.length === size && new Set(order).size === size;
  return complete && order.every((city) => city >= 0 && city < size) ? order : undefined;
}

/** `whole` says that the file should list every city, which helps to find the column that does. */
export async function tourEntries(
  content: string | Uint8Array,
  instance: Instance,
  options: Pick<ParseOptions, "file" | "encoding">,
  whole: boolean,
): Promise<TourEntries> {
  const { file } = options;
  const { text } = decodeText(content, options);
  const format = text.startsWith("order,name,") ? "csv" : formatOf(text);
  if (format === "tsplib") return tsplibEntries(text, file);
  if (format === "json") return { form: "json", stops: jsonStops(text, file) };
  if (format === "xml") return { form: "map", stops: await mapStops(text, instance, options) };
  const chained = linkernOrder(text, file);
  if (chained) return { form: "positions", stops: chained.map((id) => ({ id })) };
  return { form: "list", stops: tableStops(text, file, instance, whole) };
}
