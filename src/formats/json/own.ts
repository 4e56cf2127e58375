/** Reads JSON that has the fields which the library takes. */
import type { Content } from "../../instance/assemble.js";
import { type Fields, isRecord } from "../../instance/fields.js";
import { contentOfFields, DATA_FIELDS } from "../../instance/from-data.js";
import { doubtDirection } from "../costs.js";
import type { ReadContext } from "../doubts.js";
import { missingCost } from "../options.js";
import { mirrorTriangle } from "../triangle.js";
import { numberOf } from "./syntax.js";

function withKeys(fields: Fields, keyOf: (key: string) => string): Record<string, unknown> {
  return Object.fromEntries(Object.entries(fields).map(([key, value]) => [keyOf(key), value]));
}

/** Exports often quote their numbers and capitalise their keys. Entries before `first` are not numbers. */
function withNumbers(row: unknown, first: number): unknown {
  if (Array.isArray(row)) {
    const quotes = row.some((entry) => typeof entry === "string");
    return quotes ? row.map((entry, index) => (index < first ? entry : numberOf(entry))) : row;
  }
  if (!isRecord(row)) return row;
  const point = withKeys(row, (key) => key.trim().toLowerCase());
  for (const key of Object.keys(point)) if (/^([xyz]$|lat|lo?ng?)/.test(key)) point[key] = numberOf(point[key]);
  return point;
}

/** The user's options go before the file's own fields. */
export function readFields(fields: Fields, context: ReadContext, mayBeHalf = true): Content {
  const { options, notes } = context;
  const given = Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== null));
  for (const [field, first] of Object.entries({ points: 0, matrix: 0, edges: 2 })) {
    const rows = given[field];
    if (Array.isArray(rows)) given[field] = rows.map((row) => withNumbers(row, first));
  }
  if (options.directed || (options.directed === false && given.edges)) given.directed = options.directed;
  if (options.missing !== undefined) given.missing = missingCost(options);
  const warnings: string[] = [];
  const content = contentOfFields(given, warnings);
  for (const warning of warnings) {
    if (warning.includes("--directed")) doubtDirection(warning, content.directed === true, context);
    else notes.warn(warning);
  }
  const { costs, ids } = content;
  const mirrored =
    mayBeHalf &&
    costs.kind === "matrix" &&
    given.directed === undefined &&
    mirrorTriangle(costs.values, ids.length, context);
  return mirrored ? { ...content, directed: false } : content;
}

function isOwnPoint(point: unknown): boolean {
  return isRecord(point) && Object.keys(point).some((key) => /^(x|lat|latitude)$/i.test(key.trim()));
}

function isTriangle(rows: readonly unknown[]): boolean {
  const lengths = rows.map((row) => (Array.isArray(row) ? row.length : NaN));
  return rows.length > 2 && [1, -1].some((step) => lengths.every((length, row) => length === lengths[0] + step * row));
}

/** Undefined if the JSON is of another shape, as are records with other keys under the same fields. */
export function readOwnFields(json: unknown, context: ReadContext): Content | undefined {
  // Options about columns are for tables, which a list of records also makes.
  const { columns, table, cost } = context.options;
  const asTable = (columns ?? table ?? cost) !== undefined;
  if (Array.isArray(json)) return isOwnPoint(json[0]) && !asTable ? readFields({ points: json }, context) : undefined;
  if (!isRecord(json)) return undefined;
  const bare = (key: string): string => key.toLowerCase().replace(/[\s_-]/g, "");
  const fields = withKeys(json, (key) => DATA_FIELDS.find((field) => bare(field) === bare(key)) ?? key);
  const given = [fields.points, fields.matrix, fields.edges].filter((value) => value !== undefined && value !== null);
  const isForeign = (value: unknown): boolean =>
    isRecord(value) ||
    (Array.isArray(value) &&
      (isRecord(value[0]) ? !isOwnPoint(value[0]) : value === fields.matrix && isTriangle(value)));
  // Without its other fields, the instance would be another one.
  const plain = [fields.names, fields.fixedEdges, fields.forbiddenEdges].every((value) => value === undefined);
  return given.length === 0 || (given.length === 1 && isForeign(given[0]) && plain)
    ? undefined
    : readFields(fields, context);
}
