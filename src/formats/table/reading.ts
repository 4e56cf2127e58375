/** One way to read a table, and how much speaks for it. */

import type { Content } from "../../instance/assemble.js";
import type { ParseOptions } from "../options.js";
import type { Verdict } from "./guesses.js";
import type { Table } from "./table.js";

/** The scale of weights. A reading that is less than `MARGIN` behind the best stays plausible. */
export const WEIGHT = {
  /** Nothing rules it out. */
  possible: 2,
  /** The table has its shape. */
  fitting: 4,
  /** The cells have a pattern that another reading would give only by chance. */
  patterned: 8,
  /** The headings say so. */
  named: 10,
} as const;
export const MARGIN = 3;

export interface Reading extends Verdict {
  /** In plain words, as in "a matrix without labels". */
  readonly label: string;
  readonly weight: number;
  /** Unless only reading it would tell. */
  readonly cities?: number;
  /** Those that ask for this reading. */
  readonly options: ParseOptions;
  /** The table with the header that this reading assumes. */
  readonly table: Table;
  read(table: Table): Content;
}
