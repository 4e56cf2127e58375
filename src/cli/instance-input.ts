/** Reads the instance that a command is about, under the flags that settle what a file leaves open. */
import { DECIMAL_MARKS, INSTANCE_FORMATS, type ParseOptions, TABLE_KINDS } from "../formats/options.js";
import { parseLazily } from "../formats/parse-lazily.js";
import type { Instance } from "../instance/instance.js";
import { fileLabel, readBytes } from "../node/read-file.js";
import { type FlagsOf, TEXT } from "./command.js";
import type { Reporter } from "./reporter.js";

const READING = { group: "Reading the file:" } as const;

export const INSTANCE_FILE = {
  type: "string",
  demandOption: true,
  describe: "TSPLIB, CSV, JSON, GPX, KML, .xlsx, .npy or graph6, perhaps gzipped; - is standard input",
} as const;

export const INSTANCE_FLAGS = {
  format: { ...READING, ...TEXT, choices: INSTANCE_FORMATS, describe: "By default, recognised by the content" },
  table: { ...READING, ...TEXT, choices: TABLE_KINDS, describe: "What a table holds" },
  columns: {
    ...READING,
    ...TEXT,
    describe: "The role of each column, as in name,skip,lat,lon; also x, y, z, from, to, cost and more",
  },
  header: { ...READING, type: "boolean", describe: "The first row names the columns (or --no-header)" },
  decimal: { ...READING, ...TEXT, choices: DECIMAL_MARKS, describe: "The decimal mark" },
  encoding: { ...READING, ...TEXT, describe: "As in windows-1250, for a file that is not Unicode" },
  directed: { ...READING, type: "boolean", describe: "Listed edges are one-way; half a matrix is not mirrored" },
  labels: { ...READING, type: "boolean", describe: "A matrix's first column names its rows (or --no-labels)" },
  totals: { ...READING, type: "boolean", describe: "The last row holds totals (or --no-totals)" },
  remarks: { ...READING, type: "boolean", describe: "Every row that starts with # is a remark (or --no-remarks)" },
  transpose: { ...READING, type: "boolean", describe: "Costs are from the column to the row, or from the second city" },
  missing: { ...READING, ...TEXT, describe: 'The cost that means "no edge", as in 0 or 999999; or none' },
  cost: { ...READING, ...TEXT, describe: "Which cost to take: duration, distance, or the name of a column or field" },
  sheet: { ...READING, ...TEXT, describe: "The sheet of a workbook, by its name or its place from 1" },
} as const;

export const ROUTE_FLAGS = {
  path: { group: "The route:", type: "boolean", describe: "An open path in place of a round trip" },
  start: { group: "The route:", ...TEXT, describe: "The first city, by its id or name" },
  end: { group: "The route:", ...TEXT, describe: "The last city of a path; it implies --path" },
  revisit: { group: "The route:", type: "boolean", describe: "The route may pass through a city again, as on roads" },
} as const;

export function parseOptionsOf(file: string, flags: FlagsOf<typeof INSTANCE_FLAGS>): ParseOptions {
  return {
    file: fileLabel(file),
    ...Object.fromEntries(Object.keys(INSTANCE_FLAGS).map((name) => [name, flags[name]])),
  };
}

/** The instance's warnings go to the reporter. */
export async function readInstance(
  file: string,
  flags: FlagsOf<typeof INSTANCE_FLAGS>,
  reporter: Pick<Reporter, "warn">,
): Promise<Instance> {
  const instance = await parseLazily(await readBytes(file), parseOptionsOf(file, flags));
  for (const warning of instance.warnings) reporter.warn(`${fileLabel(file)}: ${warning}`);
  return instance;
}
