/** Reads the costs of a table, which are all numbers or all durations such as 1:05 or 0:36:41, counted in seconds. */
import { quoted } from "../../instance/cities.js";
import { durationSeconds, localNumber } from "../numbers.js";
import { type DecimalMark, missingCost } from "../options.js";
import type { Row } from "./rows.js";
import { type Table, tableError } from "./table.js";

interface Example {
  readonly cell: string;
  readonly row: Row;
}

const HOUR = 3600;

export class CostReader {
  /** The first cost in each notation. A zero is the same in all. */
  private plain: Example | undefined;
  private twoParts: Example | undefined;
  private threeParts: Example | undefined;
  /** Some write 36:41 below an hour and 1:02:55 above, and so never 0:36:41 or 75:00. */
  private mayDropHours = true;
  private readonly missing: unknown;

  constructor(
    private readonly table: Table,
    private readonly mark: DecimalMark,
  ) {
    this.missing = missingCost(table.options);
  }

  /** NaN if the cell is neither. */
  read(cell: string, row: Row): number {
    const number = localNumber(cell, this.mark);
    if (Number.isFinite(number)) {
      if (!this.plain && number !== 0 && number !== this.missing) this.plain = { cell, row };
      return number;
    }
    const seconds = durationSeconds(cell);
    if (!(seconds > 0)) return seconds;
    const hasSeconds = /:.*:/.test(cell);
    if (hasSeconds) this.threeParts ??= { cell, row };
    else this.twoParts ??= { cell, row };
    if (hasSeconds ? seconds < HOUR : seconds >= 60 * HOUR) this.mayDropHours = false;
    return seconds;
  }

  /** To be called after the last cost: "s" if they were durations. It refuses costs that may be in different units. */
  finish(): string | undefined {
    const { table, plain, twoParts, threeParts } = this;
    const duration = threeParts ?? twoParts;
    if (!duration) return undefined;
    const beside = `beside durations such as ${quoted(duration.cell)}`;
    if (plain) {
      const advice = 'write it as h:mm:ss, or if it means "no edge", pass --missing with it';
      throw tableError(table, `the cost ${quoted(plain.cell)} has no unit ${beside}; ${advice}`, plain.row);
    }
    if (twoParts && threeParts && this.mayDropHours) {
      const reason = `${beside}, ${quoted(twoParts.cell)} could be hours and minutes or minutes and seconds`;
      throw tableError(table, `${reason}; write all as h:mm:ss`, twoParts.row);
    }
    if (twoParts) table.notes.warn(`durations such as ${quoted(twoParts.cell)} were read as hours and minutes`);
    return "s";
  }
}
