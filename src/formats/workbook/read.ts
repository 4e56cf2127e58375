/** Reads one sheet of an .xlsx workbook as a table. Load this module only for such a file. */
import { InputError } from "../../common/errors.js";
import type { Content } from "../../instance/assemble.js";
import { folded, quoted } from "../../instance/cities.js";
import { type Answer, type Attempt, attempt, flagsOf, type ReadContext, refusal, taken } from "../doubts.js";
import { linesText } from "../left-out.js";
import { readTable } from "../table/read.js";
import { firstRows } from "../table/rows.js";
import type { Archive } from "../zip.js";
import { openWorkbook, type SheetEntry, type Workbook } from "./parts.js";
import { sheetRows } from "./sheet.js";

const QUESTION = "Which sheet holds the stops?";
const NAMED_SHEETS = 12;

function readSheet(book: Workbook, { name, path }: SheetEntry, context: ReadContext): Content {
  const { options, notes } = context;
  if (!path) throw new InputError(`the sheet ${quoted(name)} holds only a chart`, { file: options.file });
  const rows = sheetRows(book, path, options.file);
  const content = readTable(rows, context);
  const hidden = [...rows.hiddenLines];
  if (hidden.length > 0) {
    const [are, them] = hidden.length > 1 ? ["are", "them"] : ["is", "it"];
    notes.warn(
      `${linesText(hidden, "row")} of the sheet ${are} hidden, but stayed in; to leave ${them} out, delete ${them}`,
    );
  }
  return { ...content, detail: `${content.detail ?? ""}, in the sheet ${quoted(name)}` };
}

/** From the best to the worst. */
const RANK = { read: 0, flawed: 1, guessed: 2, unusable: 3 } as const;

/** A sheet whose columns are known is the one that was meant, even if a cell is wrong or a doubt must be settled. */
function rankOf({ result, notes }: Attempt<Content>): number {
  if (result) return result.ids.length < 3 ? RANK.unusable : notes.guessed ? RANK.guessed : RANK.read;
  return notes.table?.roles && notes.table.header && !notes.guessed ? RANK.flawed : RANK.unusable;
}

/** The first sheet of the best rank. A hidden one counts only if no visible one is of use. */
function bestSheet(
  book: Workbook,
  sheets: readonly SheetEntry[],
  { options }: ReadContext,
): [SheetEntry, Attempt<Content>] {
  let best: [SheetEntry, Attempt<Content>] | undefined;
  for (const sheet of sheets) {
    const rank = best ? rankOf(best[1]) : Infinity;
    if (rank === RANK.read || (sheet.hidden && !best?.[0].hidden && rank < RANK.unusable)) break;
    const tried = attempt(options, (own) => readSheet(book, sheet, own));
    if (rankOf(tried) < rank) best = [sheet, tried];
  }
  return best as [SheetEntry, Attempt<Content>];
}

function namedSheet({ sheets }: Workbook, { options: { sheet: wanted = "", file } }: ReadContext): SheetEntry {
  const found = sheets.find(({ name }) => folded(name) === folded(wanted)) ?? sheets[Number(wanted) - 1];
  if (found) return found;
  const names = sheets.slice(0, NAMED_SHEETS).map(({ name }) => quoted(name));
  throw new InputError(`--sheet: there is no sheet ${quoted(wanted)}; there are ${names.join(", ")}`, { file });
}

export function readWorkbook(archive: Archive, context: ReadContext): Content {
  const { options, notes } = context;
  const { file } = options;
  const book = openWorkbook(archive, file);
  if (options.sheet !== undefined) return readSheet(book, namedSheet(book, context), context);
  const filled = book.sheets
    .filter(({ path }) => path && firstRows(sheetRows(book, path, file), 1).length > 0)
    .sort((a, b) => Number(a.hidden) - Number(b.hidden));
  if (filled.length === 0) throw new InputError("the workbook is empty", { file });
  const [chosen, tried] = bestSheet(book, filled, context);
  const read = `the ${chosen.hidden ? "hidden " : ""}sheet ${quoted(chosen.name)} was read`;
  if (filled.length === 1) {
    if (chosen.hidden) notes.warn(read);
    return taken(tried, context);
  }
  const listed = [chosen, ...filled.filter((each) => each !== chosen)];
  const answers = listed.map(({ name, hidden }): Answer => [hidden ? `${name} (hidden)` : name, { sheet: name }]);
  const others = listed
    .slice(1, NAMED_SHEETS)
    .map(({ name, hidden }) => flagsOf({ sheet: name }) + (hidden ? " (hidden)" : ""));
  const more = listed.length > NAMED_SHEETS ? `, or one of ${listed.length - NAMED_SHEETS} more` : "";
  const message = `${read}; for another, pass ${others.join(" or ")}${more}`;
  notes.doubt(message, QUESTION, ...answers);
  const { error } = tried;
  if (!error || "doubt" in error) return taken(tried, context);
  notes.adopt(tried.notes);
  throw refusal(`${error.reason} (${message})`, QUESTION, answers, error);
}
