/**
 * Makes an instance of CSV, TSV, plain columns or a sheet. This is the one place that weighs the possible readings of a
 * table. The heaviest is taken; if another stays plausible the user is told, and a tie is refused.
 */

import { InputError } from "../../common/errors.js";
import type { Content } from "../../instance/assemble.js";
import { quoted } from "../../instance/cities.js";
import { ignoredWarning, sideConstraintWarnings } from "../../instance/heading-words.js";
import {
  AmbiguousInputError,
  type Answer,
  type Attempt,
  attempt,
  flagsOf,
  type ReadContext,
  refusal,
  taken,
} from "../doubts.js";
import type { ParseOptions } from "../options.js";
import { edgeReadings } from "./edge-readings.js";
import { readEdges } from "./edges.js";
import { lackOfCoordinates } from "./guesses.js";
import { cutMatrix, findMatrixBlock, hasNumberedFrame, type MatrixBlock } from "./matrix-block.js";
import { matrixReadings } from "./matrix-readings.js";
import { pointReadings } from "./point-readings.js";
import { readPoints } from "./points.js";
import { MARGIN, type Reading, WEIGHT } from "./reading.js";
import { withoutRemarks } from "./remarks.js";
import { COLUMNS_EXAMPLE, headingsOf, listedRoles } from "./roles.js";
import { limitedRows } from "./row-limits.js";
import type { Row, RowSource } from "./rows.js";
import { noteSample } from "./sample.js";
import { findTable, type Table, tableError, withFirstRowAsHeader } from "./table.js";
import { isValue } from "./words.js";

const QUESTION = "What does this table hold?";
const MAX_RIVALS = 4;
const READINGS = { points: pointReadings, matrix: matrixReadings, edges: edgeReadings } as const;

/** `--columns` leaves only the header open, which weighs as it does for the table's own best reading of that kind. */
function listedReading(table: Table, columns: string): Reading[] {
  const roles = listedRoles(columns);
  const kind = roles.includes("from") && roles.includes("to") ? "edges" : "points";
  const { table: wanted = kind } = table.options;
  if (wanted !== kind)
    throw tableError(table, `--table is ${wanted}, but the columns are those of ${kind}`, table.header);
  const weight = Math.max(
    table.headerIsAssumed ? 0 : WEIGHT.possible,
    ...READINGS[kind](table).map((each) => each.weight),
  );
  const read = (each: Table): Content => (kind === "edges" ? readEdges : readPoints)(each, roles);
  return [{ label: kind, weight, options: {}, table, read }];
}

function readingsOf(table: Table): Reading[] {
  const { columns, cost, labels, table: stated } = table.options;
  if (columns !== undefined) return listedReading(table, columns);
  const kind = stated ?? (cost !== undefined ? "edges" : labels !== undefined ? "matrix" : undefined);
  if (kind) return READINGS[kind](table);
  const points = pointReadings(table);
  // Under headings such as x and y, a grid of whole numbers is no reason to look for pairs.
  const named =
    points.some(({ weight }) => weight >= WEIGHT.named) &&
    !headingsOf(table).some((each) => /^(from|source)\b/i.test(each));
  const edges = named ? [] : edgeReadings(table);
  // Nor, under from and to, are cities called (0, 1) points.
  const least = edges.some(({ weight }) => weight >= WEIGHT.named) ? WEIGHT.named : 0;
  return [...points.filter(({ weight }) => weight >= least), ...matrixReadings(table), ...edges];
}

function isReadable({ table, read }: Reading): boolean {
  const { error } = attempt(table.options, ({ notes }) => read({ ...table, notes }));
  return !error || "doubt" in error;
}

/** The options of the first contender rule out all the others. Those of each other say how it differs from the first. */
function answersOf(contenders: readonly Reading[]): Answer[] {
  const [best] = contenders;
  const matrices = contenders.filter(({ options }) => options.table === "matrix");
  const headers = contenders.some(({ table }) => !table.header !== !best.table.header);
  return contenders.map((own) => {
    const { table: kind, columns, labels } = own.options;
    const differs = (of: (reading: Reading) => unknown): boolean =>
      (own === best ? contenders : [best]).some((other) => of(other) !== of(own));
    const otherKind = differs(({ options }) => options.table);
    const guessed = own.guess !== undefined;
    const options: ParseOptions = {
      ...((otherKind || (guessed && !columns)) && { table: kind }),
      ...(((headers && (otherKind || differs(({ table }) => !table.header))) ||
        (guessed && own.table.headerIsAssumed)) && { header: own.table.header !== undefined }),
      ...(matrices.length > 1 && labels !== undefined && { labels }),
      ...(columns && (guessed || differs((each) => each.options.columns)) && { columns }),
    };
    const { header, body } = own.table;
    return [
      headers ? `${own.label}, ${header ? "below" : "from"} line ${(header ?? body[0]).line}` : own.label,
      options,
    ];
  });
}

/** A line of counts speaks against every reading with another number of cities. */
function withCounts({ counts }: Table, readings: readonly Reading[]): readonly Reading[] {
  const agrees = ({ cities }: Reading): boolean => cities === Number(counts?.first);
  if (!readings.some((each) => each.weight > WEIGHT.possible && agrees(each))) return readings;
  return readings.filter((each) => each.cities === undefined || agrees(each));
}

function choose(table: Table, readings: readonly Reading[]): Reading {
  const [best, ...others] = readings.filter(({ weight }) => weight > 0).sort((a, b) => b.weight - a.weight);
  const [top, shape] = [table.header ?? table.body[0], `${table.body.length} × ${table.width} cells`];
  const asked = table.options.table ?? table.options.columns ?? table.options.cost ?? table.options.labels;
  if (!best || (best.weight < WEIGHT.possible + 1 && asked === undefined)) {
    if (table.options.table === "matrix")
      throw tableError(table, `a matrix must be square, but there are ${shape}`, top);
    if (table.body.length === 1 && !top.cells.some(isValue))
      throw tableError(table, "the table is empty below its header", top);
    const reason = `a table of ${shape} is neither a square matrix nor plainly points or pairs`;
    const message = `${reason}; add a header, pass --table edges, or ${COLUMNS_EXAMPLE}`;
    if (!best) throw tableError(table, message, table.body[0]);
    throw refusal(message, QUESTION, [[best.label, best.options]], { file: table.options.file, line: top.line });
  }
  const rivals = others
    .filter(({ weight }) => weight > best.weight - MARGIN)
    .slice(0, 2 * MAX_RIVALS)
    .filter(isReadable)
    .slice(0, MAX_RIVALS);
  if (rivals.length === 0 && !best.guess) return best;
  const answers = answersOf([best, ...rivals]);
  const advice = answers.map(([label, options]) => `for ${label}, pass ${flagsOf(options)}`);
  const worded = answers.map(([label, options]): Answer => [label[0].toUpperCase() + label.slice(1), options]);
  const location = { file: table.options.file, line: top.line };
  table.notes.guessed = best.guess !== undefined;
  if (best.objection && asked === undefined)
    throw refusal(`${best.objection}; ${advice.join("; ")}`, QUESTION, worded, location);
  if (rivals[0]?.weight === best.weight)
    throw refusal(`the table can be read in more than one way: ${advice.join("; ")}`, QUESTION, worded, location);
  const confirmation = `${best.guess}; if that is right, pass ${flagsOf(answers[0][1])}`;
  const message = [best.guess ? confirmation : `the table was read as ${answers[0][0]}`, ...advice.slice(1)].join("; ");
  table.notes.doubt(message, QUESTION, ...worded);
  return best;
}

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
  const tables = [found, withFirstRowAsHeader(found)].filter((each) => each !== undefined);
  const { table, read } = choose(found, withCounts(found, tables.flatMap(readingsOf)));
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
  const { table = "matrix", columns, header, labels, totals } = options;
  if (table !== "matrix" || columns !== undefined || header === false || labels === false) return undefined;
  const { result, notes } = whole;
  const isSure = result !== undefined && !notes.guessed;
  if (isSure ? result.costs.kind === "points" : notes.table?.roles?.includes("lat")) return undefined;
  const block = findMatrixBlock(rows, separator, isSure);
  if (!block || (totals === false && rows.length > block.top + block.size)) return undefined;
  return !isSure || result.costs.kind === "edges" || (hasNumberedFrame(block) && result.ids.length === block.size + 1)
    ? block
    : undefined;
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
  const { error } = whole;
  const unexplained = error && !whole.notes.guessed && !whole.notes.table?.roles && !options.table && !options.columns;
  const lack = unexplained && lackOfCoordinates(rows);
  if (!lack) return taken(whole, context);
  notes.table = whole.notes.table;
  // A list of pairs without costs has no numbers either, so the flag for that is still named.
  if (error instanceof AmbiguousInputError) {
    const answers = error.doubt.choices.map(({ label, options: flags }): Answer => [label, flags]);
    throw refusal(`${lack}; ${error.reason}`, error.doubt.question, answers, error);
  }
  throw new InputError(
    error.reason.includes("--table edges") && !lack.includes('"') ? `${lack}; ${error.reason}` : lack,
    { file: options.file },
  );
}
