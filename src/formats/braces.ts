/** A table as source code holds it: {{0, 5}, {5, 0}} in PostgreSQL, C, Java or Mathematica, perhaps with its declaration. */
import { InputError } from "../common/errors.js";
import { quoted } from "../instance/cities.js";
import { lineAt } from "./decode.js";
import { Row, type RowSource } from "./table/rows.js";
import { MAX_LINE_LENGTH } from "./table/split.js";

const COMMENT = /\/\/[^\n]*|\/\*[\s\S]{0,10000}?\*\/|^[^\S\n]*#[^\n]*/gm;
/** What may stand before the first row: a declaration, PostgreSQL's bounds, or a quotation mark. */
const OPENING =
  /^(?:[^{}"]{0,500}=[\w\s[\]<>.:(]{0,80}|\s*)["']?\s*\{\s*(\{\s*)?(?:[-+.]?\d|"\d|null\b|inf|[A-Z][\w.]*\s*,)/i;
const CLOSING = /^[\s;,)"']*(::[\w ]+(\[\])+)?[\s;]*$/;
const INFINITE = /^(inf(inity)?|(\w+[._])?(MAX_VALUE|MAX|MaxValue|POSITIVE_INFINITY))$/i;

function withoutComments(text: string): string {
  return text.replace(COMMENT, (comment) => comment.replace(/[^\n]+/g, " "));
}

export function isInBraces(text: string): boolean {
  const head = text.slice(0, 8192);
  const opening = head.includes("{") && OPENING.exec(withoutComments(head));
  // With one brace, it could be an object of JSON.
  return !!opening && (opening[1] !== undefined || /^\s*\{[^{}:]*\},?\s*\{/.test(text.slice(0, MAX_LINE_LENGTH)));
}

/** Without the suffix that gives a number's type, as in 1.5f. */
function cellOf(word: string): string {
  const bare = word.trim().replace(/^"(.*)"$|^([-+]?[\d.]+(?:e[-+]?\d+)?)(?:[fdm]|u?l{0,2})$/i, "$1$2");
  return INFINITE.test(bare) ? "inf" : bare;
}

export function bracedRows(whole: string, file: string | undefined): RowSource {
  const text = withoutComments(whole);
  const opening = /\{\s*(?=\{)|(?=\{)/.exec(text) as RegExpExecArray;
  const refuse = (at: number, reason: string): never => {
    throw new InputError(reason, { file, line: lineAt(text, at) });
  };
  const each = (visit: (row: Row) => boolean): void => {
    const row = /[\s,]*\{([^{}]*)\}/y;
    let at = opening.index + opening[0].length;
    for (let line = lineAt(text, at); ; at = row.lastIndex) {
      row.lastIndex = at;
      const found = row.exec(text);
      if (!found) break;
      if (found[0].length > MAX_LINE_LENGTH)
        refuse(at, `a row is longer than the limit of ${MAX_LINE_LENGTH} characters`);
      const cells = found[1].trimEnd().replace(/,$/, "").split(",").map(cellOf);
      const start = line + lineAt(found[0], found[0].indexOf("{")) - 1;
      if (!cells.some(Boolean)) refuse(at, "a pair of braces is empty");
      if (!visit(new Row(start, cells))) return;
      line += lineAt(found[0], found[0].length) - 1;
    }
    const rest = text.slice(at).replace(opening[0] ? /^[\s,]*\}|^/ : /^/, "");
    if (opening[0] && rest.length === text.length - at) refuse(at, "the braces are not those of one list of rows");
    if (!CLOSING.test(rest))
      refuse(
        text.length - rest.trimStart().length,
        `${quoted(rest.trim())} follows the rows in braces; give one table alone`,
      );
  };
  return { separator: "", firstId: 0, each };
}
