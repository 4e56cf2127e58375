/** What a single cell looks like. */
import { anglePair, evidentAngle } from "../angles.js";
import { durationSeconds, looksNumeric, meansForbidden } from "../numbers.js";

const WKT_POINT =
  /^(?:SRID=(\d+);)?(?:MULTI)?POINT ?Z?M? ?\({1,2} *([^\s(),]+) +([^\s(),]+)(?: +([^\s(),]+))?(?: +[^\s(),]+)? *\){1,2}$/i;
/** Without brackets, only decimal points tell "47.3, 8.5" from one number with a comma. */
const PAIR = /^[([] *([-+\d.e]+) *[, ] *([-+\d.e]+) *[)\]]$|^(-?\d+\.\d+) *, *(-?\d+\.\d+)$/;

export function isDuration(cell: string): boolean {
  return cell.includes(":") && durationSeconds(cell) >= 0;
}

export function isValue(cell: string): boolean {
  return looksNumeric(cell) || meansForbidden(cell) || isDuration(cell);
}

/** What the rows of a table are there for: a number, an angle, or both coordinates. */
export function isDatum(cell: string): boolean {
  return isValue(cell) || evidentAngle(cell) !== undefined || coordinatesIn(cell) !== undefined;
}

/** A cost that is not there. */
export function isAbsent(cell: string): boolean {
  return cell === "" || meansForbidden(cell) || /^([-–—]+|[x×*.]|#?n\/?a|<na>|nan|null|none)$/i.test(cell);
}

/** Both mean "no cost", in different words. */
export function areAbsentUnalike(a: string, b: string): boolean {
  return a !== b && isAbsent(a) && isAbsent(b);
}

export function isCost(cell: string): boolean {
  return looksNumeric(cell) || isAbsent(cell) || isDuration(cell);
}

export function isZero(cell: string): boolean {
  return /^-?(0+[.,]?0*|[.,]0+)(e[-+]?\d+)?$/i.test(cell) || (isDuration(cell) && !/[1-9]/.test(cell));
}

/** Also as NumPy writes one: 3.0 or 3.000e+00. */
export function isWhole(cell: string): boolean {
  return /^\d+(\.0{1,2})?$/.test(cell) || (/^\d\.\d+e\+\d+$/.test(cell) && Number.isInteger(Number(cell)));
}

export function isUnit(cell: string): boolean {
  return /^[([]?(-|°|[$€£]|[mck]?m|ft|mi|px|deg|degrees|s|min|h)[)\]]?$/i.test(cell);
}

/** Text that was pasted may have other blanks than spaces. */
function wktParts(cell: string): RegExpExecArray | null {
  return cell.endsWith(")") ? WKT_POINT.exec(cell.replace(/\s/g, " ")) : null;
}

export function isWkt(cell: string): boolean {
  return wktParts(cell) !== null;
}

/** A line or an area in well-known text. */
export function isShape(cell: string): boolean {
  return /^(SRID=\d+;)?(MULTI)?(LINESTRING|POLYGON)\b/i.test(cell);
}

/** What well-known text says beside x and y. In POINT M, the third number is no height. */
export function wktExtras(cell: string): { system?: string; height?: number } {
  const [, system, , , third] = wktParts(cell) ?? [];
  return { system: system === "0" ? undefined : system, height: /POINT ?M/i.test(cell) ? undefined : Number(third) };
}

/** The two coordinates in a cell such as "POINT (8.5 47.3)", "(3, 4)", "47.3, 8.5" or "47°22'N 8°32'E". */
export function coordinatesIn(cell: string): string[] | undefined {
  return wktParts(cell)?.slice(2, 4) ?? PAIR.exec(cell)?.slice(1).filter(Boolean) ?? anglePair(cell);
}

/** Labels that a program made up, such as 0, 1, 2 or V1, V2, V3. */
export function isCounting(labels: readonly string[]): boolean {
  const numbers = labels.map((label) => Number(isWhole(label) ? label : /^\D{0,8}(\d+)\W?$/.exec(label)?.[1]));
  return numbers[0] <= 1 && numbers.every((number, index) => number === numbers[0] + index);
}

export function isRising(labels: readonly string[]): boolean {
  return labels.every((label, at) => at === 0 || Number(label) > Number(labels[at - 1]));
}

/** Costs are seldom in such an order by chance. */
export function isOrderedLikeIds(labels: readonly string[]): boolean {
  return isCounting(labels) || (labels.length > 4 && isRising(labels));
}

/** pandas numbers the columns that have no names: ",0,1" with its index column, and "0,1" without. */
export function isNumbering(cells: readonly string[]): boolean {
  return cells.length > 1 && cells.every((cell, column) => cell === String(column));
}
