/** Makes an instance of a NumPy array: points, a matrix, SciPy's condensed distances, or any table that the flags describe. */

import { InputError } from "../common/errors.js";
import { asymmetricPair, type Content, numberedFrom } from "../instance/assemble.js";
import { checkEdgeCount, checkSize, coordinateLimit, MAX_CITIES } from "../instance/limits.js";
import { type Answer, attempt, contextOf, flagsOf, type ReadContext, refusal, taken } from "./doubts.js";
import { finished, type ParsedInstance } from "./finish.js";
import { type NpyHeader, npyValues, readNpyHeader } from "./npy-header.js";
import type { ParseOptions } from "./options.js";
import { readTable } from "./table/read.js";
import { cellRows } from "./table/rows.js";
import { mirrorTriangle } from "./triangle.js";
import type { Archive } from "./zip.js";

type Values = () => Float64Array;

function fromMatrix(values: Float64Array, size: number, context: ReadContext): Content {
  for (let at = 0; at < values.length; at++) {
    if (at % (size + 1) === 0) values[at] = 0;
    else if (Number.isNaN(values[at])) values[at] = Infinity;
    else if (values[at] === -Infinity) {
      throw new InputError(`the cost [${Math.floor(at / size)}, ${at % size}] is -inf`, { file: context.options.file });
    }
  }
  mirrorTriangle(values, size, context);
  const directed = asymmetricPair(values, size) !== undefined;
  return { ids: numberedFrom(0, size), directed, costs: { kind: "matrix", values } };
}

/** As `pdist` gives them: the upper triangle, row by row. */
function fromCondensed(length: number, read: Values, context: ReadContext): Content {
  const { options, notes } = context;
  const size = (1 + Math.sqrt(1 + 8 * length)) / 2;
  if (!Number.isInteger(size) || (options.table ?? "matrix") !== "matrix") {
    const reason = `the array is one row of ${length} numbers; reshape it to (n, 2) for points, or (n, n) for a matrix`;
    throw new InputError(reason, { file: options.file });
  }
  checkSize("matrix", size, { file: options.file });
  if (!options.table) {
    notes.warn(`the one row of ${length} numbers was read as SciPy's condensed matrix; --table matrix confirms that`);
  }
  const [condensed, values] = [read(), new Float64Array(size * size)];
  for (let u = 0, at = 0; u < size; u++) {
    for (let v = u + 1; v < size; v++, at++) values[u * size + v] = values[v * size + u] = condensed[at];
  }
  return fromMatrix(values, size, context);
}

function fromPoints(coordinates: Float64Array, dimensions: 2 | 3, { options: { file } }: ReadContext): Content {
  const bad = coordinates.findIndex((value) => !(Math.abs(value) <= coordinateLimit("euclidean")));
  if (bad >= 0) {
    throw new InputError(`point ${Math.floor(bad / dimensions)} has the coordinate ${coordinates[bad]}`, { file });
  }
  const ids = numberedFrom(0, coordinates.length / dimensions);
  return { ids, costs: { kind: "points", metric: "euclidean", dimensions, coordinates } };
}

/** Two or three points make a square array too. Only a matrix has a reason to repeat one value on its diagonal. */
function isMatrix(values: Float64Array, size: number, { options, notes }: ReadContext): boolean {
  if (options.table || size === 1 || size > 3) return options.table !== "points";
  const marked = values.every((value, at) => at % (size + 1) !== 0 || Object.is(value, values[0]));
  const answers: Answer[] = [
    ["A matrix", { table: "matrix" }],
    ["Points", { table: "points" }],
  ];
  const [taken, other] = marked ? ["a matrix", "points"] : ["points", "matrix"];
  notes.doubt(
    `the ${size} × ${size} array was read as ${taken}; otherwise pass --table ${other}`,
    "What does this array hold?",
    ...(marked ? answers : answers.reverse()),
  );
  return marked;
}

function fromTable(rows: number, columns: number, read: Values, context: ReadContext): Content {
  checkEdgeCount(rows, { file: context.options.file });
  const values = read();
  function* cells(): Generator<number[]> {
    for (let row = 0; row < rows; row++) yield [...values.subarray(row * columns, (row + 1) * columns)];
  }
  const options = { ...context.options, header: false, totals: context.options.totals ?? false };
  return readTable(cellRows(cells, { firstId: 0 }), { ...context, options });
}

/** Degrees of one region, about which the reader of tables asks. Made-up points lie around the origin. */
function mayBePlaces(values: Float64Array): boolean {
  const isRemote = (axis: number): boolean =>
    values.every(
      (value, at) => at % 2 !== axis || (Math.abs(value) > 1 && 2 * Math.abs(value) > Math.abs(values[axis])),
    );
  return (
    (isRemote(0) || isRemote(1)) && values.every((value) => Math.abs(value) <= 180) && !values.every(Number.isInteger)
  );
}

/** A table that the flags must explain has few columns. */
const MAX_TABLE_COLUMNS = 8;

function contentOf(header: NpyHeader, data: Uint8Array, context: ReadContext): Content {
  const { file, table, columns: roles } = context.options;
  const [rows, columns] = header.shape;
  const read = (): Float64Array => npyValues(header, data, file);
  if (columns === undefined) return fromCondensed(rows, read, context);
  if (columns <= MAX_TABLE_COLUMNS && (roles !== undefined || table === "edges"))
    return fromTable(rows, columns, read, context);
  if (rows === columns) {
    checkSize("matrix", rows, { file });
    const values = read();
    if (isMatrix(values, rows, context)) return fromMatrix(values, rows, context);
  }
  if ((columns !== 2 && columns !== 3) || table === "matrix") {
    const advice = rows === 2 || rows === 3 ? "save its transpose, a.T" : "for other columns, pass --columns";
    const reason = `the array is ${rows} × ${columns}, but points are n × 2 or n × 3, and a matrix is n × n; ${advice}`;
    throw new InputError(reason, { file });
  }
  if (columns === 2 || table) checkSize("points", rows, { file });
  checkEdgeCount(rows, { file });
  const values = read();
  if (!table && columns === 2 && mayBePlaces(values)) return fromTable(rows, columns, read, context);
  // Two columns of whole numbers and a third may be pairs with costs, which the reader of tables can tell.
  if (!table && columns === 3 && rows > 3 && values.every((value, at) => at % 3 === 2 || Number.isInteger(value))) {
    const pairs = attempt(context.options, (own) => fromTable(rows, columns, read, own));
    if (pairs.result?.costs.kind === "edges" || rows > MAX_CITIES.points) return taken(pairs, context);
    if (pairs.notes.warnings.some((warning) => warning.includes("--table edges")))
      context.notes.warn(
        "the array was read as points with x, y and z; for pairs of cities with costs, pass --table edges",
      );
  }
  checkSize("points", rows, { file });
  return fromPoints(values, columns, context);
}

/** One instance of a file that may hold many, from that instance's own bytes. Its cities are numbered from 0. */
export function parseNpyInstance(header: NpyHeader, data: Uint8Array, options: ParseOptions = {}): ParsedInstance {
  const context = contextOf(options);
  return finished(contentOf(header, data, context), context);
}

export function readNpy(bytes: Uint8Array, context: ReadContext): Content {
  const { file } = context.options;
  const header = readNpyHeader(bytes, file);
  if (header.count > 1)
    throw new InputError(`there are ${header.count} instances; combcut batch solves them all`, { file });
  return contentOf(header, bytes.subarray(header.dataStart), context);
}

/** `np.savez` puts arrays into a zip archive. `--sheet` chooses among several, as in a workbook. */
export function readNpz(archive: Archive, paths: readonly string[], context: ReadContext): Content {
  const { sheet, file } = context.options;
  const names = paths.map((path) => path.replace(/\.npy$/, ""));
  const chosen =
    sheet === undefined
      ? paths.length === 1
        ? 0
        : -1
      : names.includes(sheet)
        ? names.indexOf(sheet)
        : Number(sheet) - 1;
  if (chosen in paths) return readNpy(archive[paths[chosen]], context);
  const answers = names.slice(0, 12).map((name): Answer => [name, { sheet: name }]);
  const reason = `say which array of the archive to read: pass ${answers.map(([, options]) => flagsOf(options)).join(" or ")}`;
  throw refusal(reason, "Which array holds the stops?", answers, { file });
}
