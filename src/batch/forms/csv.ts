/** A table for spreadsheets and data frames. No cell holds a line end, so a row is a line. */
import Papa from "papaparse";
import { escapeControls } from "../../common/escapes.js";
import { FORMULA_START } from "../../formats/write-tour.js";
import type { CityId } from "../../instance/instance.js";
import { digestOf, type Outcome } from "../job.js";
import type { Form } from "./form.js";

const COLUMNS = [
  "name",
  "cities",
  "status",
  "length",
  "lowerBound",
  "gap",
  "subproblems",
  "seconds",
  "givenLength",
  "givenExcess",
  "error",
  "tour",
  "file",
  "digest",
] as const;

/** Names may hold blanks, so they make a JSON array. */
function tourCell(tour: readonly CityId[]): string {
  return tour.every((city) => typeof city === "number") ? tour.join(" ") : JSON.stringify(tour);
}

export const csv: Form = {
  header: COLUMNS.join(),

  line(job, outcome, solved): string {
    const tour = solved?.result.tour && tourCell(solved.result.tour.map((city) => solved.instance.ids[city]));
    const fields = { ...outcome, tour, file: job.source.file, digest: digestOf(job) };
    const cells = COLUMNS.map((column) => fields[column] ?? "").map((cell) =>
      typeof cell === "string" ? escapeControls(cell).replaceAll("\n", "\\u000a") : cell,
    );
    const quotes = (cell: unknown): boolean => typeof cell === "string" && /[;\t]/.test(cell);
    return Papa.unparse([cells], { escapeFormulae: FORMULA_START, quotes });
  },

  async recall(line, job): Promise<Outcome | undefined> {
    const [cells = []] = Papa.parse<string[]>(line, { delimiter: "," }).data;
    const { name, status, error, givenLength, givenExcess, digest } = Object.fromEntries(
      COLUMNS.map((column, place) => [column, cells[place]]),
    );
    if (digest !== digestOf(job)) return undefined;
    const given = givenLength && { givenLength: +givenLength, givenExcess: givenExcess ? +givenExcess : null };
    return { name, status: status as Outcome["status"], error: error || undefined, ...given };
  },

  // The header has shown whose file it is.
  mayBegin: async () => true,
};
