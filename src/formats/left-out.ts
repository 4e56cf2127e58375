/** Whatever a reader leaves out is named in a warning, since the answer would look right without it. */
import { quoted } from "../instance/cities.js";
import type { ReadContext } from "./doubts.js";

type Listener = Pick<ReadContext, "notes">;

const NAMED_LINES = 5;

/** As in "line 4" or "lines 4, 7 to 9 and 2 more". `lines` rise. */
export function linesText(lines: readonly number[], noun = "line"): string {
  const runs: [first: number, last: number][] = [];
  for (const line of lines) {
    const run = runs.at(-1);
    if (run?.[1] === line - 1) run[1] = line;
    else runs.push([line, line]);
  }
  const named = runs.slice(0, NAMED_LINES).map(([first, last]) => (last > first ? `${first} to ${last}` : first));
  const more = runs.slice(NAMED_LINES).reduce((sum, [first, last]) => sum + last - first + 1, 0);
  return `${noun}${lines.length > 1 ? "s" : ""} ${named.join(", ")}${more > 0 ? ` and ${more} more` : ""}`;
}

/** `what` is what they were taken for, as in "a remark". */
export function warnOfRows(
  rows: readonly { line: number; cells: string[] }[],
  what: string,
  { notes }: Listener,
): void {
  if (rows.length === 0) return;
  const first = quoted(rows[0].cells.find(Boolean));
  const subject = rows.length > 1 ? `the rows from ${first} on were` : `the row ${first} was`;
  notes.warn(`${linesText(rows.map(({ line }) => line))}: ${subject} taken for ${what} and ignored`);
}

/** Lines and areas are not stops, but the user may think that they are. */
export function warnOfShapes(count: number, { notes }: Listener): void {
  if (count > 0) notes.warn(`only points are cities: ${count} other ${count > 1 ? "items were" : "item was"} ignored`);
}

/** Equal heights, such as the zeros that map programs write, change no distance. `where` is as in ` in "Altitude"`. */
export function warnOfHeights(heights: readonly unknown[], { notes }: Listener, where = ""): void {
  const given = heights.filter((height) => height !== undefined && height !== "" && !Number.isNaN(height));
  if (given.some((height) => height !== given[0]))
    notes.warn(`the heights${where} were left out: distances are measured as on a map`);
}
