/** Finds the separator of a table: the one under which its rows look most like data. */
import { anglePair, evidentAngle } from "../angles.js";
import { headerRoles } from "./roles.js";
import { isBlank, MAX_LINE_LENGTH, split } from "./split.js";
import { isAbsent, isValue, isWkt } from "./words.js";

/** In order of preference. */
const SEPARATORS = ["\t", ";", "|", ",", " "];
const SAMPLE_ROWS = 40;
const SAMPLE_CELLS = 12;

function sampleOf(text: string, separator: string): string[][] {
  const rows: string[][] = [];
  split(text.slice(0, 2 * MAX_LINE_LENGTH), separator, (_, cells) => {
    if (!isBlank(cells) && !/^#(\s|#|$)/.test(cells[0])) rows.push(cells.filter(Boolean).slice(0, SAMPLE_CELLS));
    return rows.length < SAMPLE_ROWS;
  });
  return rows;
}

/** How much a row looks like data: 0 if it does not split, else 1, and 1 more for each of two numbers. */
function scoreOf(cells: string[]): number {
  if (cells.some(isWkt)) return cells.some((cell) => /SRID=\d+$/i.test(cell)) ? 0 : 3;
  if (cells.length > 1 && cells.some(anglePair)) return 3;
  const isNumber = (cell: string): boolean => isValue(cell) || evidentAngle(cell) !== undefined;
  const [numbers, absent] = [isNumber, isAbsent].map((holds) => cells.filter(holds).length);
  return cells.length < 2 ? 0 : 1 + Math.min(2, numbers + (numbers > 0 || absent > 2 ? absent : 0));
}

/** The score of a typical row. */
function evidence(rows: string[][]): number {
  const scores = rows.map(scoreOf);
  // Titles and headers come first and would outvote a table of one or two cities.
  const lower = scores.slice(Math.floor(scores.length / 2)).sort();
  return lower[Math.floor(lower.length / 2)] ?? 0;
}

function isSeveralNumbers(cell: string): boolean {
  return !isValue(cell) && cell.split(/\s+/).filter(isValue).length > 1 && isValue(cell.split(/\s+/).at(-1) ?? "");
}

/** Below any titles, the rows split, and every comma is in a number. */
function hasDecimalCommas(rows: string[][]): boolean {
  const data = rows.slice(
    Math.max(
      0,
      rows.findIndex((cells) => cells.some(isValue)),
    ),
  );
  const isDecimal = (cell: string): boolean => /^[-−]?(\d+|\d{1,3}(\.\d{3})+),\d+(e[-+]?\d+)?$/i.test(cell);
  const split = data.filter((cells) => cells.length > 1).length;
  return split > 0 && 3 * split >= data.length && data.flat().every((cell) => !cell.includes(",") || isDecimal(cell));
}

export function separatorOf(text: string): string {
  const samples = SEPARATORS.map((separator) => sampleOf(text, separator));
  const typical = samples.map(evidence);
  // The last rows of an upper triangle hardly split.
  const scores = typical.some((score) => score > 1)
    ? typical
    : samples.map((rows) => Math.max(0, ...rows.slice(-4).map(scoreOf)));
  const headed = SEPARATORS.find(
    (each, index) => each !== " " && scores[index] > 0 && samples[index].some(headerRoles),
  );
  if (headed) return headed;
  const [commas, blanks] = [",", " "].map((separator) => SEPARATORS.indexOf(separator));
  // "1,5 2,5" has two numbers either way.
  const header = samples[commas].some((cells) => cells.length > 1 && !/\d/.test(cells.join("")));
  const decimal = samples.findIndex(
    (rows, index) => index !== commas && (index !== blanks || scores[index] > 0) && hasDecimalCommas(rows),
  );
  if (decimal >= 0 && !header) [scores[commas], scores[decimal]] = [0, scores[decimal] || 1];
  // Any text splits at blanks, so they count only where they set numbers apart that nothing else does.
  const suffices = (score: number, index: number): boolean =>
    index !== blanks && (scores[blanks] < 3 ? score > 0 : score > 1 && !samples[index].flat().some(isSeveralNumbers));
  if (scores.some(suffices)) scores[blanks] = 0;
  return SEPARATORS[scores.indexOf(Math.max(...scores))];
}
