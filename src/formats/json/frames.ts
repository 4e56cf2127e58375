/** Turns arrays of records, bare arrays of rows and pandas' orientations into tables, which are then weighed like any other. */

import type { Content } from "../../instance/assemble.js";
import { type Fields, isRecord } from "../../instance/fields.js";
import { doubtKeys } from "../costs.js";
import type { ReadContext } from "../doubts.js";
import { readTable } from "../table/read.js";
import { headerRoles } from "../table/roles.js";
import { cellRows } from "../table/rows.js";
import { isNumbering } from "../table/words.js";

interface Frame {
  readonly header?: readonly unknown[];
  /** The names of the rows. */
  readonly index?: readonly unknown[];
  /** Made when they are asked for, so that a list over the limit is not first copied. */
  rows(): Iterable<readonly unknown[]>;
  /** Each row was an array under a key, and may as well be a column. */
  readonly keyed?: boolean;
}

/** Records that share no keys would make a table as wide as it is long. */
const KEYED_RECORDS = 20;

/** { location: { lat } } gives the heading "location lat", and a pair of numbers one cell. */
function flattened(record: Fields): Fields {
  if (Object.values(record).every((value) => typeof value !== "object")) return record;
  const entries = Object.entries(record).flatMap(([key, value]) => {
    if (!isRecord(value)) return [[key, value] as const];
    if (value.type !== "Point" || !Array.isArray(value.coordinates)) {
      return Object.entries(value).map(([inner, each]) => [`${key} ${inner}`, each] as const);
    }
    return [[key, `POINT (${value.coordinates.join(" ")})`] as const];
  });
  const isPair = (value: unknown): value is number[] =>
    Array.isArray(value) && value.length === 2 && value.every(Number.isFinite);
  return Object.fromEntries(entries.map(([key, value]) => [key, isPair(value) ? `[${value.join(", ")}]` : value]));
}

function keysOf(records: readonly Fields[]): string[] {
  return [...new Set(records.slice(0, KEYED_RECORDS).flatMap((record) => Object.keys(flattened(record))))];
}

function ofRecords(records: readonly Fields[], header: readonly string[] = keysOf(records)): Frame {
  function* rows(): Generator<unknown[]> {
    for (const record of records) {
      const fields = flattened(record);
      yield header.map((key) => fields[key]);
    }
  }
  return { header, rows };
}

function ofColumns(header: readonly string[], columns: readonly Fields[]): Frame {
  const index = Object.keys(columns[0]);
  return { header, index, rows: () => index.map((key) => columns.map((column) => column[key])) };
}

/** Either the keys head the columns, or they name the rows. Failing headings, a table is longer than it is wide. */
function ofDictionary(json: Fields): Frame | undefined {
  const [keys, values] = [Object.keys(json), Object.values(json)];
  if (keys.length < 2 || !(values.every(isRecord) || values.every(Array.isArray))) return undefined;
  const inner = Object.keys(values[0]);
  const isFlat = (value: object): boolean => Object.values(value).some((each) => typeof each !== "object");
  if (!values.every((value) => isFlat(value) || Array.isArray(Object.values(value)[0])) || !values.some(isFlat))
    return undefined;
  if (Array.isArray(values[0]) && values.some((value) => value.length !== inner.length) && !headerRoles(keys))
    return undefined;
  // A column of the cities' names, as reset_index() adds, says that the others are columns too.
  const isLabels = (value: object): boolean =>
    Array.isArray(value) &&
    value.length === keys.length - 1 &&
    value.every((name) => typeof name === "string" && Object.hasOwn(json, name));
  const labels = values.findIndex(isLabels);
  if (labels >= 0 && !headerRoles(keys)) {
    const others = keys.filter((_, at) => at !== labels);
    const index = values[labels] as unknown[];
    return {
      header: others,
      index,
      rows: () => index.map((_, row) => others.map((key) => (json[key] as unknown[])[row])),
    };
  }
  const square = keys.length === inner.length && isRecord(values[0]) && isNumbering(inner);
  if (!headerRoles(inner) && (headerRoles(keys) || keys.length < inner.length || square)) {
    const uneven = values.some((value) => Object.keys(value).length !== inner.length);
    return uneven
      ? undefined
      : ofColumns(
          keys,
          values.map((value) => flattened({ ...value })),
        );
  }
  return {
    ...(values.every(isRecord) ? ofRecords(values) : { rows: () => values as unknown[][], keyed: true }),
    index: keys,
  };
}

/** pandas' orient="table". Its index is a field of each record, and its schema has the order of the columns. */
function ofSchema({ fields, primaryKey }: Fields, data: readonly Fields[]): Frame {
  const order: unknown[] = Array.isArray(fields)
    ? fields.map((field) => (typeof field?.name === "number" ? String(field.name) : field?.name))
    : [];
  const counts = [primaryKey].flat()[0] === "index" && data.every(({ index }, row) => index === row);
  const keys = keysOf(data).filter((key) => !(counts && key === "index"));
  if (keys.every((key) => order.includes(key))) keys.sort((a, b) => order.indexOf(a) - order.indexOf(b));
  return ofRecords(data, keys);
}

function frameOf(json: unknown): Frame | undefined {
  if (Array.isArray(json)) {
    if (json.length > 0 && json.every(isRecord)) return ofRecords(json);
    // Two pairs could as well be a matrix.
    const unclear = json.length === 0 || (json.length === 2 && json[0]?.length === 2);
    return !unclear && json.every(Array.isArray) ? { rows: () => json } : undefined;
  }
  if (!isRecord(json)) return undefined;
  const { columns, index, data, schema } = json;
  if (isRecord(schema) && Array.isArray(data) && data.length > 0 && data.every(isRecord)) return ofSchema(schema, data);
  if (isRecord(schema)) return frameOf(Array.isArray(data) ? data : undefined);
  if (!Array.isArray(columns) || !Array.isArray(data) || !data.every(Array.isArray)) return ofDictionary(json);
  return { header: columns, index: Array.isArray(index) ? index : undefined, rows: () => data };
}

export function readFrame(json: unknown, context: ReadContext): Content | undefined {
  const frame = frameOf(json);
  if (!frame) return undefined;
  const { header, index, rows } = frame;
  const names = index && !isNumbering(index.map(String)) ? index : undefined;
  const top = header && [...(names ? [""] : []), ...header];
  function* lines(): Generator<readonly unknown[]> {
    if (top) yield top;
    let place = 0;
    for (const row of rows()) yield names ? [names[place++], ...row] : row;
  }
  const [first] = lines();
  // JSON has no titles or totals, and only a bare list can have a header among its rows.
  const bare = !header && !index && first.every((cell) => typeof cell === "string");
  const options = {
    ...context.options,
    totals: context.options.totals ?? false,
    header: context.options.header ?? (bare ? undefined : top !== undefined),
  };
  const source = cellRows(lines, { firstLine: top ? 0 : 1, firstId: 0 });
  const content = readTable(source, { ...context, options });
  if (frame.keyed && content.costs.kind === "matrix" && content.directed) doubtKeys("array's key", context);
  return content;
}
