/** Tells by its first lines whether a text has an instance on each line, or is one instance. */
import { parseJson } from "../../formats/json/syntax.js";
import type { ParseOptions } from "../../formats/options.js";
import { oneLineLikeness } from "../../formats/recognise.js";
import type { LineKind } from "../source.js";

/** Enough that a few bad lines do not hide the form of the others. */
export const LINES_TO_RECOGNISE = 20;
const MIN_ROWS_OF_A_PATTERN = 4;

const OWN_FIELD = /"(points|matrix|edges)"\s*:/i;
const LIST_OF_LISTS = /\[\s*[[{]/;

/** An empty line, a remark, or the fence of text that was copied from Markdown. */
export function holdsNoInstance(line: string): boolean {
  return /^\s*(#|\/\/|```|$)/.test(line);
}

/** JSON lines may also be one instance, with a record or a GeoJSON feature for each city. */
function isJsonInstance(line: string): boolean {
  if (!line.startsWith("{") || !line.endsWith("}")) return false;
  return OWN_FIELD.test(line) || (LIST_OF_LISTS.test(line) && !/"type"\s*:\s*"Feature"/.test(line));
}

/** Whether rows of numbers show the marks of one instance: a matrix, half a matrix, or a table with ids. */
function isTable(lines: readonly string[], isAll: boolean): boolean {
  const rows = lines.map((line) => (line.match(/[^\s,;]+/g) ?? []).map(Number));
  const [first] = rows;
  const last = rows[rows.length - 1];
  const mayBeSquare = rows.length > 1 && (isAll ? rows.length === last.length : rows.length <= last.length);
  const hasDiagonal = rows.every((row, k) => row[k] === first[0]);
  const isSymmetric = rows.every((row, k) => row[0] === first[k]);
  if (mayBeSquare && (hasDiagonal || isSymmetric)) return true;
  if (rows.length < MIN_ROWS_OF_A_PATTERN) return false;
  const isTriangle = [1, -1].some((step) => rows.every((row, k) => row.length === first.length + step * k));
  const isNumbered = [0, 1].some((id) => rows.every((row, k) => row[0] === id + k));
  // As below a matrix's size, or below the labels of its columns.
  const isHeaded = rows.slice(1).every((row) => row.length === last.length) && first.length !== last.length;
  return isTriangle || isNumbered || (isHeaded && isTable(lines.slice(1), isAll));
}

/**
 * `lines` are the first that hold something, trimmed, and `isAll` says that the text has no others. Undefined means that
 * so far they look like one instance.
 */
export function lineKindOf(lines: readonly string[], isAll: boolean, options: ParseOptions): LineKind | undefined {
  const { format, table, columns } = options;
  const opensOneValue = /^(\[|\{$)/.test(lines[0] ?? "");
  if ((format ?? "json") === "json" && !opensOneValue && lines.some(isJsonInstance)) return "json-line";
  if ((format ?? table ?? columns) !== undefined) return undefined;
  const likenesses = lines.map(oneLineLikeness);
  if (likenesses.includes("certain")) return "points-line";
  // Words above rows of numbers are the heading of a table.
  if (!/^[-+.\d]/.test(lines[0] ?? "") || 2 * likenesses.filter(Boolean).length < lines.length) return undefined;
  return isTable(lines, isAll) ? undefined : "points-line";
}

/** The instances of a JSON array of them, each as a line; undefined for any other text. It cannot be streamed. */
export function listedInstances(bytes: Uint8Array): string[] | undefined {
  const decoder = new TextDecoder();
  const head = decoder.decode(bytes.subarray(0, 1000));
  if (!/^\s*\[\s*\{/.test(head) || !OWN_FIELD.test(head)) return undefined;
  try {
    const list = parseJson(decoder.decode(bytes), undefined) as Record<string, unknown>[];
    const isInstance = ({ points, matrix, edges }: Record<string, unknown>): boolean =>
      Array.isArray(points ?? matrix ?? edges);
    return isInstance(list[0]) ? list.map((each) => JSON.stringify(each)) : undefined;
  } catch {
    // The reader of one instance will say what is wrong.
    return undefined;
  }
}
