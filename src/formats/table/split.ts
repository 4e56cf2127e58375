/** Splits the text of a table into trimmed cells at a given separator. A blank stands for any run of white space. */
import Papa from "papaparse";
import { withAnglesJoined } from "../angles.js";

/** Far more than a row of the largest matrix needs. */
export const MAX_LINE_LENGTH: number = 2 ** 20;

/** Returns false to stop. */
type Visit = (line: number, cells: string[], malformed: boolean) => boolean;

function splitLines(text: string, cellsOf: (line: string) => string[], visit: Visit): void {
  for (let at = 0, line = 1; at < text.length; line++) {
    const newline = text.indexOf("\n", at);
    const end = newline < 0 ? text.length : newline;
    if (!visit(line, cellsOf(text.slice(at, end)), false)) return;
    at = end + 1;
  }
}

function wordsOf(line: string): string[] {
  const words = line.match(/"[^"]*"(?!\S)|\S+/g) ?? [];
  return withAnglesJoined(words.map((word) => (word.length > 1 && /^".*"$/.test(word) ? word.slice(1, -1) : word)));
}

/** Most long files have no quotation marks, and are split several times faster for it. */
function plainSplitter(text: string, separator: string): ((line: string) => string[]) | undefined {
  if (text.includes('"')) return separator === " " ? wordsOf : undefined;
  if (separator !== " ") return (line) => line.split(separator).map((cell) => cell.trim());
  if (/[°º˚NS]/.test(text)) return wordsOf;
  return (line) => (/^\s|\s\s|[^\S ]|\s$/.test(line) ? line.trim().split(/\s+/) : line.split(" "));
}

/** A quoted cell after ", " is not CSV, but people type it. Excel writes ="007" to keep text as text. */
function tidied(cell: string): string {
  const text = cell.trim();
  return text.endsWith('"') ? text.replace(/^=?"([^"]*)"$/, "$1").trim() : text;
}

export function split(text: string, separator: string, visit: Visit): void {
  const cellsOf = plainSplitter(text, separator);
  if (cellsOf) {
    splitLines(text, cellsOf, visit);
    return;
  }
  let line = 1;
  let at = 0;
  const source = text.includes(' "')
    ? text.replace(new RegExp(`(^|[${separator}]) +(?="[^"\\n]+")`, "gm"), "$1")
    : text;
  Papa.parse<string[]>(source, {
    delimiter: separator,
    newline: "\n",
    fastMode: false,
    step: ({ data, errors, meta }, parser) => {
      if (!visit(line, data.map(tidied), errors.length > 0)) parser.abort();
      for (
        let next = source.indexOf("\n", at);
        next >= 0 && next < meta.cursor;
        next = source.indexOf("\n", next + 1)
      ) {
        line++;
      }
      at = meta.cursor;
    },
  });
}

export function isBlank(cells: string[]): boolean {
  return cells.every((cell) => cell === "");
}
