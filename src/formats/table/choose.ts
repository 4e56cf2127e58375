import type { Content } from "../../instance/assemble.js";
import { type Answer, attempt, flagsOf, refusal } from "../doubts.js";
import type { ParseOptions } from "../options.js";
import { edgeReadings } from "./edge-readings.js";
import { readEdges } from "./edges.js";
import { matrixReadings } from "./matrix-readings.js";
import { pointReadings } from "./point-readings.js";
import { readPoints } from "./points.js";
import { MARGIN, type Reading, WEIGHT } from "./reading.js";
import { COLUMNS_EXAMPLE, headingsOf, listedRoles } from "./roles.js";
import { type Table, tableError, withFirstRowAsHeader } from "./table.js";
import { isValue } from "./words.js";

export const QUESTION = "What does this table hold?";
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

export function chosenReading(found: Table): Reading {
  const tables = [found, withFirstRowAsHeader(found)].filter((each) => each !== undefined);
  return choose(found, withCounts(found, tables.flatMap(readingsOf)));
}
