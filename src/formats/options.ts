/** The options that settle what a file leaves open. Each is also a flag of the command, by the same name. */
import { InputError } from "../common/errors.js";
import { quoted } from "../instance/cities.js";
import type { Instance } from "../instance/instance.js";

export const INSTANCE_FORMATS = ["tsplib", "csv", "json", "graph6"] as const;
export const TABLE_KINDS = ["points", "matrix", "edges"] as const;
export const DECIMAL_MARKS = ["point", "comma"] as const;

export type DecimalMark = (typeof DECIMAL_MARKS)[number];

export interface ParseOptions {
  /** For messages, and as the name of an instance that has none. Nothing is opened. */
  readonly file?: string;
  /** By default, recognised by the content. "csv" stands for every kind of table. */
  readonly format?: (typeof INSTANCE_FORMATS)[number];
  /** A label such as "windows-1250", for bytes without a byte-order mark. */
  readonly encoding?: string;
  /** What a table holds. */
  readonly table?: (typeof TABLE_KINDS)[number];
  /** The role of each column of a table, in order, as in "name,skip,lat,lon". */
  readonly columns?: string;
  /** Whether a table's first row holds the names of its columns. */
  readonly header?: boolean;
  readonly decimal?: DecimalMark;
  /** A table's or a JSON file's edges are one-way, and an empty half of a matrix is forbidden, not mirrored. */
  readonly directed?: boolean;
  /** Whether the first column of a matrix names its rows. */
  readonly labels?: boolean;
  /** Whether a table's last row holds totals. */
  readonly totals?: boolean;
  /** Whether a row that starts with #, % or // is a remark even if it is as complete as the others. */
  readonly remarks?: boolean;
  /** Each cost is for the opposite direction: from the column to the row, or from the second city to the first. */
  readonly transpose?: boolean;
  /** The cost that means "no edge", as a number or its text; or "none". */
  readonly missing?: number | string;
  /** Which of several costs to take: "duration", "distance", or the name of a column or a field. */
  readonly cost?: string;
  /** The sheet of a workbook: its name, or its place from 1. */
  readonly sheet?: string;
}

export function missingCost({ missing }: ParseOptions): Instance["missing"] {
  if (missing === undefined || missing === "none") return missing;
  const value = typeof missing === "string" && missing.trim() !== "" ? Number(missing) : missing;
  if (typeof value === "number" && Number.isFinite(value)) return value;
  throw new InputError(`--missing must be a number or none, not ${quoted(missing)}; inf, NA and - need no flag`);
}

export function checkParseOptions(options: ParseOptions): void {
  missingCost(options);
  const choices = { format: INSTANCE_FORMATS, table: TABLE_KINDS, decimal: DECIMAL_MARKS };
  for (const [name, allowed] of Object.entries<readonly unknown[]>(choices)) {
    const value = options[name as keyof ParseOptions];
    if (value === undefined || allowed.includes(value)) continue;
    throw new InputError(`--${name} must be one of ${allowed.join(", ")}, not ${quoted(value)}`);
  }
  const types = {
    file: "string",
    encoding: "string",
    columns: "string",
    header: "boolean",
    directed: "boolean",
    labels: "boolean",
    totals: "boolean",
    remarks: "boolean",
    transpose: "boolean",
    cost: "string",
    sheet: "string",
  };
  for (const [name, type] of Object.entries(types)) {
    const value = options[name as keyof ParseOptions];
    if (value === undefined || typeof value === type) continue;
    throw new InputError(`the option ${name} must be a ${type}, not ${quoted(value)}`);
  }
}
