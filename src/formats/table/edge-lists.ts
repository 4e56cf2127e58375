/** Lists of edges that are not quite tables, networkx's and DIMACS, as rows under a header. */
import { InputError, type InputLocation } from "../../common/errors.js";
import { checkEdgeCount, checkSize, MAX_CITIES } from "../../instance/limits.js";
import { lineAt } from "../decode.js";
import { cellRows, type RowSource } from "./rows.js";

const EDGE = /^([^{}]+?)[\s,;]+"?\{(.*)\}"?\s*$/;
/** NumPy 2 writes a number as np.float64(521.0). */
const ENTRY = /'([^']+)': *(?:np\.\w+\()?('[^']*'|\[[^\]]*\]|[^,)]+)/g;

/** Each is a column of every row. */
const MAX_ATTRIBUTES = 48;

function* linesOf(text: string): Generator<string> {
  for (let at = 0; at < text.length; ) {
    const newline = text.indexOf("\n", at);
    const end = newline < 0 ? text.length : newline;
    yield text.slice(at, end);
    at = end + 1;
  }
}

/** Each edge is one line that matches, with its ends if they are plain, so that both can be counted without a table. */
function checkCounts(text: string, edge: RegExp, file: string | undefined): void {
  const cities = new Set<string>();
  let count = 0;
  for (let found = edge.exec(text); found; found = edge.exec(text)) {
    checkEdgeCount(++count, { file });
    if (found[1] !== undefined && cities.add(found[1]).add(found[2]).size > MAX_CITIES.edges)
      checkSize("edges", cities.size, { file }, "there are more cities");
  }
}

/** Each line ends with a Python dict, as in 0 1 {'weight': 521}. */
function networkxRows(text: string, file: string | undefined): RowSource | undefined {
  const first = /^[^#\n]*\S[^\n]*/m.exec(text.slice(0, 65_536).replace(/^#.*/gm, ""))?.[0] ?? "";
  if (first.length > 4096 || !/\{('.*)?\}"?\s*$/.test(first) || !EDGE.test(first)) return undefined;
  checkCounts(text, /^(\w+)[ ,](\w+)[ ,]\{|^[^#{\n]+\{/gm, file);
  const keys = new Set<string>();
  for (const [, key] of text.matchAll(/^[^\S\n]*#.*|[{,] ?'([^'\n]{1,4096})':/gm)) {
    if (key !== undefined && keys.size < MAX_ATTRIBUTES) keys.add(key);
  }
  const header = ["from", "to", ...keys];
  function* rows(): Generator<string[]> {
    yield header;
    let number = 0;
    for (const line of linesOf(text)) {
      number++;
      yield /^\s*(#|$)/.test(line) ? [] : networkxRow(line, header, { file, line: number });
    }
  }
  return cellRows(rows, { firstLine: 0 });
}

function networkxRow(line: string, header: readonly string[], location: InputLocation): string[] {
  const [, pair = "", attributes = ""] = (line.length <= 4096 && EDGE.exec(line)) || [];
  // The nodes of a grid are tuples.
  const cells = pair.match(/[,;\t]/.test(pair.replace(/\(.*?\)/g, "")) ? /\(.*?\)|[^,;\t]+/g : /\(.*?\)|\S+/g) ?? [];
  if (cells.length !== 2) {
    const reason = "this is not two cities and their attributes; for names with blanks, write with delimiter=','";
    throw new InputError(reason, location);
  }
  const row = header.map((_, column) => cells[column] ?? "");
  for (const [, key, value] of attributes.matchAll(ENTRY)) {
    const column = header.indexOf(key, 2);
    if (column > 0) row[column] = value.replace(/^'|'$/g, "");
  }
  return row;
}

/** "p sp 3 6" gives the counts, "a 1 2 5" an arc, "e 1 2" an edge, and "c" starts a remark. */
function dimacsRows(text: string, file: string | undefined): RowSource | undefined {
  const top = /^\s*(?:c\b.*\n\s*)*p +[a-z]+ +(\d+) +(\d+)(?=\s*\n)/.exec(text.slice(0, 65_536));
  if (!top) return undefined;
  const line = lineAt(text, top[0].length);
  checkSize("edges", Number(top[1]), { file, line });
  checkCounts(text, /^ *[ae]\s/gm, file);
  const hasCosts = /^[^\S\n]*[ae]([^\S\n]+\S+){3}/m.test(text);
  const [counts, edges] = [top.slice(1), text.slice(text.indexOf("\n", top[0].length) + 1)];
  function* rows(): Generator<string[]> {
    yield counts;
    yield ["oneway", "from", "to", ...(hasCosts ? ["cost"] : [])];
    for (const each of linesOf(edges)) {
      const [kind, ...cells] = each.trim().split(/\s+/);
      yield kind === "c" || kind === "" ? [] : [kind === "a" ? "yes" : kind === "e" ? "no" : kind, ...cells];
    }
  }
  return { ...cellRows(rows, { firstLine: line - 1 }), counted: true };
}

/** Undefined if the text is no such list. */
export function edgeListRows(text: string, file: string | undefined): RowSource | undefined {
  return networkxRows(text, file) ?? dimacsRows(text, file);
}
