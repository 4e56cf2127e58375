/** Leaves out remarks. A row that only starts like one, as "# 5 Cedar" does, and is as complete as the others, stays. */
import { quoted } from "../../instance/cities.js";
import type { ReadContext } from "../doubts.js";
import { linesText, warnOfRows } from "../left-out.js";
import { filled, HEAD_ROWS, isTitle, isWordy } from "./framing.js";
import { headerRoles } from "./roles.js";
import { Row } from "./rows.js";
import { isDatum, isValue } from "./words.js";

const MARK = /^(#|%|\/\/)[#%\s]*/;

/** "#12" may well be a name, so a row with numbers is a remark only if its # stands alone. */
export function isRemark(row: Row): boolean {
  return /^(#|%|\/\/)(\s|#|%|$)/.test(row.first) || (row.first.startsWith("#") && !row.cells.some(isValue));
}

/** The line under the header of a table in Markdown, or from a database's console. */
function isRule(row: Row): boolean {
  return (
    /^[-:=+]*$/.test(row.first) && /^[-:=+]+$/.test(row.cells.join("")) && filled(row).every((cell) => cell.length > 2)
  );
}

/** NumPy writes its header as a remark, so a remark that is nothing but a header is one. */
function asHeader(rows: readonly Row[], place: number, separator: string): Row | undefined {
  const [first, ...others] = rows[place].cells;
  const bare = first.replace(/^#\s*/, "");
  const cells = bare === "" && separator === " " ? others : [bare, ...others];
  const next = rows[place + 1];
  const heads = next?.width === cells.length && (!isRemark(next) || next.cells.some(isValue)) && !isWordy(next);
  const named = heads && (headerRoles(cells) || (first === "#" && separator !== " " && !isRemark(next)));
  const isFirst = !rows.slice(0, place).some((above, at) => !isRemark(above) && !isTitle(rows, at, separator));
  return named && isFirst ? new Row(rows[place].line, cells) : undefined;
}

/** Tells of a remark whether it is a stop, data that was switched off or is incomplete, or just words. */
function remarkJudge(rows: readonly Row[], separator: string): (row: Row) => "stop" | "data" | "words" {
  const head = rows.slice(0, 2 * HEAD_ROWS).filter((row) => !isRemark(row));
  const data = head.filter((row) => row.cells.some(isDatum)).map(({ cells }) => cells);
  // The first row may be a title with a date, and the last one totals.
  const sample = data.length > 3 ? data.slice(1, -1) : data;
  const [model = []] = sample;
  const needed = [...model.keys()].filter((column) => sample.every((cells) => isDatum(cells[column] ?? "")));
  const header = head.map(({ cells }) => headerRoles(cells.slice(0, HEAD_ROWS))).find(Boolean);
  const startsWithName = !needed.includes(0) || header?.[0] === "name";
  // In pairs and matrices a city's name recurs, so a "# Mill" that does not is a Mill that was switched off.
  const later = new Set(head.flatMap(({ cells }) => cells.slice(1).filter((cell) => cell && !isDatum(cell))));
  const recurs =
    header?.includes("from") || (!header && 2 * sample.filter(([first]) => later.has(first)).length > sample.length);
  return ({ cells, first, line }) => {
    const count = cells.filter(isDatum).length;
    if (count === 0 || sample.length === 0) return "words";
    const isBelowTop = line > head[0].line;
    if (separator === " ") {
      const last = needed.filter((column) => column > 0);
      const ends =
        last.length > 0 && last.every((column) => isDatum(cells[cells.length - model.length + column] ?? ""));
      if (!ends || !isBelowTop) return "words";
      return needed.includes(0) || recurs || cells.length < model.length ? "data" : "stop";
    }
    const complete = needed.every((column) => column === 0 || isDatum(cells[column] ?? ""));
    if (complete && startsWithName && (!recurs || later.has(first))) return "stop";
    return isBelowTop || (complete && isDatum(first.replace(MARK, ""))) ? "data" : "words";
  };
}

export function withoutRemarks(rows: readonly Row[], separator: string, context: ReadContext): Row[] {
  const { options, notes } = context;
  const found: Record<string, Row[]> = { stop: [], data: [], words: [] };
  let judge: ReturnType<typeof remarkJudge> | undefined;
  const kept = rows.flatMap((row, place) => {
    if (place < HEAD_ROWS && isRule(row)) return [];
    if (!isRemark(row)) return [row];
    const header = place < HEAD_ROWS && asHeader(rows, place, separator);
    if (header || options.remarks) return header || [];
    if (options.remarks === false) return row.cells.some(isDatum) ? [row] : [];
    judge ??= remarkJudge(rows, separator);
    const kind = judge(row);
    found[kind].push(row);
    if (kind !== "stop") return [];
    // Blanks have split the name, perhaps at a number.
    const words =
      separator === " " ? row.width - (rows.findLast((each) => !isRemark(each))?.width ?? row.width) + 1 : 1;
    return words > 1 ? [new Row(row.line, [row.cells.slice(0, words).join(" "), ...row.cells.slice(words)])] : [row];
  });
  warnOfRows(found.data, "a remark", context);
  const [stop] = found.stop;
  if (stop) {
    const lines = linesText(found.stop.map(({ line }) => line));
    notes.doubt(
      `${lines}: ${quoted(separator === " " ? stop.cells.join(" ") : stop.first)} starts like a remark, but is as complete as the other rows and was kept; to leave such rows out, pass --remarks`,
      `What are rows such as line ${stop.line}, which start like a remark?`,
      ["Stops like the others", { remarks: false }],
      ["Remarks", { remarks: true }],
    );
  }
  return kept;
}
