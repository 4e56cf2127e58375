/** Makes an instance of CSV, TSV, plain columns or a sheet: of all its rows, or else of a matrix among them. */
import { InputError } from "../../common/errors.js";
import type { Content } from "../../instance/assemble.js";
import { quoted } from "../../instance/cities.js";
import { ignoredWarning, sideConstraintWarnings } from "../../instance/heading-words.js";
import {
  AmbiguousInputError,
  type Answer,
  type Attempt,
  attempt,
  type ReadContext,
  refusal,
  taken,
} from "../doubts.js";
import type { ParseOptions } from "../options.js";
import { chosenReading, QUESTION } from "./choose.js";
import { lackOfCoordinates } from "./guesses.js";
import { cutMatrix, findMatrixBlock, hasNumberedFrame, type MatrixBlock } from "./matrix-block.js";
import { withoutRemarks } from "./remarks.js";
import { limitedRows } from "./row-limits.js";
import type { Row, RowSource } from "./rows.js";
import { noteSample } from "./sample.js";
import { findTable, type Table, tableError } from "./table.js";

function checkCount(table: Table, { ids, costs }: Content): void {
  const { counts, body } = table;
  if (!counts || [ids.length, costs.kind === "edges" && body.length].includes(Number(counts.first))) return;
  const reason = `${quoted(counts.cells.join(" "))} is neither a full row nor the number of cities, which is ${ids.length}`;
  throw tableError(table, reason, counts);
}

/** Under any heading, a span of clock times, or two columns of them, is a time window. */
function warnOfSideConstraints(table: Table, { unit }: Content): void {
  const warnings = sideConstraintWarnings(table.header?.cells ?? []);
  const clocks = table.body[0].cells.join(" ").match(/\b\d\d?:\d\d(:\d\d)?\b/g) ?? [];
  if (warnings.length === 0 && clocks.length > (unit === "s" ? 2 : 1))
    warnings.push(ignoredWarning("the clock times were"));
  table.notes.warnings.push(...warnings);
}

function readFound(found: Table): Content {
  noteSample(found);
  const { table, read } = chosenReading(found);
  const content = read(table);
  checkCount(table, content);
  if (content.costs.kind !== "matrix") warnOfSideConstraints(table, content);
  return content;
}

function readWhole(rows: readonly Row[], source: RowSource, context: ReadContext): Content {
  const { doubts: made } = context.notes;
  try {
    return readFound(findTable(rows, source, context));
  } catch (error) {
    // A choice that was made on the way may be the cause.
    if (made.length === 0 || !(error instanceof InputError) || "doubt" in error) throw error;
    const others = made
      .flatMap(({ choices }) => choices.slice(1))
      .map(({ label, options }): Answer => [label, options]);
    const message = `${error.reason} (${made.map((doubt) => doubt.message).join("; ")})`;
    throw refusal(message, made.length > 1 ? QUESTION : made[0].question, others, error);
  }
}

/** A matrix within the sheet is looked for only if the whole has no reading, or one that such a matrix would explain. */
function blockInstead(
  whole: Attempt<Content>,
  rows: readonly Row[],
  separator: string,
  options: ParseOptions,
): MatrixBlock | undefined {
  const { table = "matrix", columns, header, labels, totals, cost } = options;
  if (table !== "matrix" || (columns ?? cost) !== undefined || header === false || labels === false) return undefined;
  const { result, notes } = whole;
  const isSure = result !== undefined && !notes.guessed;
  if (isSure ? result.costs.kind === "points" : notes.table?.roles?.includes("lat")) return undefined;
  const block = findMatrixBlock(rows, separator, isSure);
  if (!block || (totals === false && rows.length > block.top + block.size)) return undefined;
  if (!isSure || result.costs.kind === "edges") return block;
  if (!hasNumberedFrame(block) || result.ids.length !== block.size + 1) return undefined;
  // The flag says that the first column, and so no other, holds labels.
  if (!labels) return block;
  notes.warn("the second row and column look like more labels, but were read as a city; without --labels they are not");
  return undefined;
}

/** A table that has no reading at all is most often a list of addresses, and then the refusal says so. */
function explained(
  { error, notes }: Attempt<Content>,
  rows: readonly Row[],
  options: ParseOptions,
): InputError | undefined {
  const lack =
    error && !notes.guessed && !notes.table?.roles && !options.table && !options.columns && lackOfCoordinates(rows);
  if (!lack) return error;
  // A list of pairs without costs has no numbers either, so the flags for that are still named.
  if (error instanceof AmbiguousInputError)
    return new AmbiguousInputError({ ...error.doubt, message: `${lack}; ${error.reason}` }, error);
  return new InputError(notes.table ? `${lack}; ${error.reason}` : lack, { file: options.file });
}

export function readTable(source: RowSource, context: ReadContext): Content {
  const { options, notes } = context;
  const rows = withoutRemarks(limitedRows(source, options), source.separator, context);
  const whole = attempt(options, (own) => readWhole(rows, source, own));
  const block = blockInstead(whole, rows, source.separator, options);
  if (block) {
    const cut = cutMatrix(rows, block, context);
    const framed = { ...options, table: "matrix", header: cut.labelled, labels: cut.labelled, totals: false } as const;
    return { ...readWhole(cut.rows, source, { options: framed, notes }), otherColumns: cut.otherColumns };
  }
  return taken({ ...whole, error: explained(whole, rows, options) }, context);
}
