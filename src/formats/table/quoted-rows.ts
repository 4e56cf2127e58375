/** A spreadsheet that has opened a CSV file as one column saves each whole row in quotation marks. */
import { isValue, isWkt } from "./words.js";

const SAMPLE_LINES = 40;
const QUOTED_LINE = /^"([^\n]{1,1048576})"[,;\t ]*$/gm;

/** The row within a line that is one quoted cell, and is several cells itself. */
function rowWithin(inner: string): string | undefined {
  if (inner.replaceAll('""', "").includes('"') || isWkt(inner)) return undefined;
  return /[,;\t|]/.test(inner) || inner.split(" ", 9).filter(isValue).length > 1 || /^\w+( \w+)+$/.test(inner)
    ? inner.replaceAll('""', '"')
    : undefined;
}

export function withoutRowQuotes(text: string): string {
  if (!/^"/m.test(text)) return text;
  const lines = text
    .slice(0, 2 ** 21)
    .split("\n", SAMPLE_LINES)
    .filter((line) => /[^\s,;]/.test(line));
  const isWrapped = (line: string): boolean =>
    [...line.matchAll(QUOTED_LINE)].some(([, inner]) => /\d/.test(inner) && rowWithin(inner) !== undefined);
  const wrapped = lines.filter(isWrapped).length;
  const isUsual = wrapped > 1 && 2 * wrapped >= lines.length;
  if (!isUsual && !text.includes('""')) return text;
  // Otherwise only the rows with quotation marks of their own were wrapped, and a quoted title stays one cell.
  const wasWrapped = (inner: string): boolean => isUsual || (inner.includes('""') && /[,;\t|] ?-?\d/.test(inner));
  return text.replace(QUOTED_LINE, (line, inner: string) => (wasWrapped(inner) && rowWithin(inner)) || line);
}
