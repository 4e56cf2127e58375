/** The evidence for a table as a list of edges: two columns that draw repeatedly on one set of values. */
import { quoted } from "../../instance/cities.js";
import { isSideConstraint, wordsOf } from "../../instance/heading-words.js";
import { MAX_CITIES } from "../../instance/limits.js";
import { findCost, soundsLikeCost } from "../costs.js";
import { readEdges } from "./edges.js";
import { MARGIN, type Reading, WEIGHT } from "./reading.js";
import { headingsOf, type Role, roleOfHeading } from "./roles.js";
import { type Table, tableError } from "./table.js";
import { isAbsent, isCost, isCounting, isDuration, isNumbering, isValue, isWhole, isZero } from "./words.js";

/** Any table that could be points is looked at in full. */
const SAMPLE_ROWS = MAX_CITIES.points;
const SEARCHED_COLUMNS = 8;
const DESTINATION = /\b(to|dest|dst|destination|destino|target|end|nach|ziel|hasta|naar|vers|arrivee)\b/;

const CLOCK = /\b(depart\w*|arriv\w*|start|end|when|at|abfahrt|ankunft)\b/;

type Column = readonly string[];

interface Ends {
  readonly from: number;
  readonly to: number;
  readonly weight: number;
}

const mostly = (cells: Column, holds: (cell: string) => boolean): boolean =>
  2 * cells.slice(0, 200).filter(holds).length > Math.min(200, cells.length);
const holdsCosts = (cells: Column): boolean => mostly(cells, isCost) && cells.some(isValue);
const holdsNames = (cells: Column): boolean => mostly(cells, (cell) => !isCost(cell));
const holdsIds = (cells: Column): boolean =>
  cells.every((cell) => cell === "" || isWhole(cell)) && mostly(cells, isWhole);

/** Two columns, and the other columns of numbers. */
interface Pairs {
  readonly from: Column;
  readonly to: Column;
  readonly costs: readonly Column[];
  readonly cities: number;
  /** The number of different values in the column that has fewer, and in the one that has more. */
  readonly variety: readonly [number, number];
  /** The rows in which both are the same. */
  readonly loops: readonly number[];
}

function repeatsOf({ from, to }: Pairs): number {
  return from.length - new Set(from.map((city, row) => `${city}\0${to[row]}`)).size;
}

/** Every pair of cities is there, or each city often. */
function isDense({ from, to, cities, loops }: Pairs): boolean {
  if (cities < 4 || from.length >= 3 * cities) return cities > 3;
  const edges = new Set(from.map((city, row) => (city < to[row] ? `${city}\0${to[row]}` : `${to[row]}\0${city}`)));
  return edges.size - loops.length >= (cities * (cities - 1)) / 2;
}

function weightOfNames(pairs: Pairs): number {
  const [rows, repeats] = [pairs.from.length, repeatsOf(pairs)];
  if (repeats > 0.75 * rows) return 0;
  if (pairs.costs.length < 2 || (repeats === 0 && isDense(pairs))) return WEIGHT.patterned + 1;
  // A column that tells all rows apart names points.
  return pairs.variety[1] === rows || repeats > rows / 10 ? WEIGHT.fitting - 1 : WEIGHT.fitting + 2;
}

/** Points with whole coordinates share values too, but some repeat, and some lie on the diagonal with any z. */
function weightOfIds(pairs: Pairs): number {
  const { from, to, costs, cities, variety, loops } = pairs;
  const rows = from.length;
  const isDiagonal = (cells: Column): boolean =>
    loops.every(
      (row) => isZero(cells[row]) || isAbsent(cells[row]) || (loops.length > 2 && cells[row] === cells[loops[0]]),
    );
  const tidy = loops.length === 0 || (loops.length >= variety[0] - 1 && costs.some(isDiagonal));
  if (cities > rows + 1 || (!tidy && (costs.length === 0 || variety[1] === rows))) return 0;
  if (variety[1] === rows) return WEIGHT.possible;
  const repeats = repeatsOf(pairs);
  if (costs.length === 0) return repeats === 0 ? WEIGHT.possible : 0;
  // A real network has a few loops and parallel edges.
  if (!tidy || repeats > rows / 20)
    return loops.length <= 1 + rows / 10 && repeats <= 1 + rows / 3 ? WEIGHT.possible : 0;
  if (isDense(pairs)) return WEIGHT.patterned + 1;
  const degree = new Map<string, number>();
  for (const city of [...from, ...to]) degree.set(city, (degree.get(city) ?? 0) + 1);
  const numbers = [...degree.keys()].map(Number).sort((a, b) => a - b);
  const connected = [...degree.values()].every((count) => count > 1) || (rows > 6 && isCounting(numbers.map(String)));
  // Coordinates hardly fall on the same few values of a wide range, as the ids on a road map do.
  const scattered = rows > 6 && numbers[cities - 1] - numbers[0] > 100 * cities;
  // A few points in a small cube can look like a graph, but then z is as small as x and y.
  const cubic =
    rows < 14 &&
    costs.every((cells) => cells.every((cell) => isWhole(cell) && Number(cell) <= numbers[cities - 1] + 1));
  return (connected && rows > 5 && !cubic) || (scattered && repeats === 0) ? WEIGHT.fitting + 1 : WEIGHT.possible;
}

function weightOfEnds(from: Column, to: Column, costs: readonly Column[]): number {
  const [sources, targets] = [new Set(from), new Set(to)];
  const shared = [...sources].filter((city) => targets.has(city)).length;
  const cities = sources.size + targets.size - shared;
  const variety = [Math.min(sources.size, targets.size), Math.max(sources.size, targets.size)] as const;
  const loops = [...from.keys()].filter((row) => from[row] === to[row]);
  if (shared === 0 || cities < 3 || loops.length > from.length / 2) return 0;
  if (2 * shared < variety[0] && cities > from.length + 1) return 0;
  const pairs = { from, to, costs, cities, variety, loops };
  if (holdsNames(from)) return weightOfNames(pairs);
  // Such columns may be the x and y of a grid that lies off the diagonal.
  return Math.min(weightOfIds(pairs), 2 * shared < variety[0] ? WEIGHT.possible : Infinity);
}

function endsByContent(columns: readonly Column[]): Ends | undefined {
  const kinds = columns
    .slice(0, SEARCHED_COLUMNS)
    .map((cells) => (holdsNames(cells) ? "names" : holdsIds(cells) && "ids"));
  const numeric = [...columns.keys()].filter((column) => holdsCosts(columns[column]));
  // Rows that each begin with a name of their own are places.
  const named = kinds[0] === "names" && new Set(columns[0]).size === columns[0].length && numeric.length < 4;
  let best: Ends | undefined;
  for (const [to, kind] of kinds.entries()) {
    for (let from = 0; from < to; from++) {
      if (!kind || kinds[from] !== kind) continue;
      const costs = numeric.filter(
        (each) => each !== from && each !== to && !(each < from && isCounting(columns[each])),
      );
      const weight = weightOfEnds(
        columns[from],
        columns[to],
        costs.map((each) => columns[each]),
      );
      // Whole coordinates match by chance, so a faint pattern counts only in the usual order: from, to, cost.
      const usual = !named && to === from + 1 && costs.includes(to + 1);
      const capped = kind === "ids" && !usual && weight < WEIGHT.patterned ? Math.min(weight, WEIGHT.possible) : weight;
      // A column that counts up more likely numbers the rows.
      const lowered = capped - (isCounting(columns[from]) ? 0.25 : 0);
      if (lowered > (best?.weight ?? 0)) best = { from, to, weight: lowered };
    }
  }
  return best;
}

/** How the first row, which could be an edge, weighs as a header: pandas' numbers, counts, or words that never recur. */
function weightUnderAssumedHeader({ header, body }: Table, columns: readonly Column[], ends: Ends): number {
  const cells = header?.cells ?? [];
  const cities = new Set([...columns[ends.from], ...columns[ends.to]]);
  const strangers = [ends.from, ends.to].filter((column) => !cities.has(cells[column])).length;
  const counts = [cities.size, ...(cells.length > 2 ? [cities.size] : []), body.length];
  if (cells.join() === counts.join()) return WEIGHT.fitting + (body.length > 9 ? MARGIN + 3 : 2.5);
  if (strangers === 2 && holdsNames(columns[ends.from])) return ends.weight + 3;
  if (!isNumbering(cells)) return 0;
  const asData = endsByContent(columns.map((column, at) => [cells[at] ?? "", ...column]))?.weight ?? 0;
  const repeated = columns[ends.from].some(
    (city, row) => city === cells[ends.from] && columns[ends.to][row] === cells[ends.to],
  );
  return Math.max(ends.weight, asData) + (strangers > 0 || repeated ? 0.5 : -0.5);
}

function endsOf(table: Table, columns: readonly Column[], headings: readonly string[]): Ends | undefined {
  const { options, counts, body } = table;
  const roles = headings.map(roleOfHeading);
  const [from, to] = [roles.indexOf("from"), roles.indexOf("to")];
  // Opening hours are also from and to.
  if (from >= 0 && to >= 0)
    return mostly(columns[from], (cell) => /\d:\d\d/.test(cell)) ? undefined : { from, to, weight: WEIGHT.named };
  const counted = counts && counts.cells.length > 1 && Number(counts.cells.at(-1)) === body.length;
  if (counted && columns.length === 3 && columns.slice(0, 2).every(holdsIds)) {
    const highest = [...columns[0], ...columns[1]].reduce((most, cell) => Math.max(most, Number(cell)), 0);
    const points = Number(counts.first) === body.length && isCounting(columns[0]);
    if (highest <= Number(counts.first) && !points) return { from: 0, to: 1, weight: WEIGHT.named };
  }
  let found = endsByContent(columns);
  if (table.headerIsAssumed) return found && { ...found, weight: weightUnderAssumedHeader(table, columns, found) };
  const asked = (options.table === "edges" || options.cost !== undefined) && columns.length > 1;
  if (asked && (!found || (found.weight <= WEIGHT.possible && columns.length < 4)))
    return { from: 0, to: 1, weight: 1 };
  if (found && body.length > SAMPLE_ROWS) found = { ...found, weight: WEIGHT.patterned };
  const backward = found && [found.from, found.to].map((column) => DESTINATION.test(wordsOf(headings[column] ?? "")));
  return found && backward?.[0] && !backward[1] ? { ...found, from: found.to, to: found.from } : found;
}

/** Columns of numbers that neither number the rows nor describe one end, as its coordinates do. */
function costColumns(columns: readonly Column[], roles: readonly Role[], { from, to }: Ends): number[] {
  const named = [...roles.keys()].filter((column) => roles[column] === "cost" && column !== from && column !== to);
  if (named.length > 0)
    return named.some((each) => holdsCosts(columns[each])) ? named.filter((each) => holdsCosts(columns[each])) : named;
  const others = [...columns.keys()].filter(
    (column) => column !== from && column !== to && (roles[column] ?? "skip") === "skip" && holdsCosts(columns[column]),
  );
  const follows = (cells: Column, end: Column): boolean =>
    new Set(end.map((city, row) => `${city}\0${cells[row]}`)).size === new Set(end).size;
  const unnumbered = others.filter((column) => column > Math.min(from, to) || !isCounting(columns[column]));
  const own = unnumbered.filter((column) => ![from, to].some((end) => follows(columns[column], columns[end])));
  return own.length > 0 ? own : unnumbered;
}

function wantedCost(table: Table, headings: readonly string[], wanted: string): number {
  const column = findCost(headings, wanted);
  if (column >= 0) return column;
  const known =
    headings.length > 0 ? `there are ${headings.map(quoted).join(", ")}` : "there is no header; use --columns";
  throw tableError(table, `--cost: there is no column ${quoted(wanted)}; ${known}`, table.header);
}

export function edgeReadings(table: Table): Reading[] {
  const { body, width, options } = table;
  const headings = headingsOf(table);
  if (width > 50 && !headings.some((heading) => roleOfHeading(heading) === "from")) return [];
  // The first row of edges could be a header only if it is words, pandas' numbers, or counts.
  const top = table.headerIsAssumed ? table.header?.cells : undefined;
  if (top?.every(isValue) && !isNumbering(top) && Number(top.at(-1)) !== body.length) return [];
  const sample = body.slice(0, SAMPLE_ROWS);
  const columns = Array.from({ length: Math.max(width, headings.length) }, (_, column) =>
    sample.map((row) => row.cell(column)),
  );
  const ends = endsOf(table, columns, headings);
  if (!ends || ends.weight <= 0) return [];
  // A time of day is no cost. Gephi gives the direction in a column called Type.
  const isTimed = (column: number): boolean => mostly(columns[column], isDuration);
  const given = headings.map((heading, column): Role => {
    if (isTimed(column) && (isSideConstraint(heading) || CLOCK.test(wordsOf(heading)))) return "name";
    return /^(un)?directed$/i.test(columns[column][0]) ? "oneway" : roleOfHeading(heading);
  });
  const costs =
    options.cost === undefined ? costColumns(columns, given, ends) : [wantedCost(table, headings, options.cost)];
  costs.sort(
    (a, b) =>
      Number(isTimed(a)) - Number(isTimed(b)) ||
      Number(soundsLikeCost(headings[b])) - Number(soundsLikeCost(headings[a])),
  );
  const name = (column: number): string => (headings[column] ? quoted(headings[column]) : `column ${column + 1}`);
  return (costs.length > 0 ? costs : [-1]).map((cost, rank) => {
    const roles = columns.map((_, column): Role => {
      if (column === ends.from || column === ends.to) return column === ends.from ? "from" : "to";
      if (column === cost) return "cost";
      return given[column] === "oneway" || (given[column] === "reverse" && rank === 0) ? given[column] : "skip";
    });
    const plain = costs.length < 2 && ends.from === 0 && ends.to === 1 && width < 4;
    return {
      label: `pairs of cities ${cost < 0 ? "without costs" : `with the cost in ${name(cost)}`}`,
      weight: ends.weight - Math.min(rank, 1) * 0.75,
      options: { table: "edges", ...(!plain && { columns: roles.join() }) },
      table,
      read: (each) => readEdges(each, roles),
    };
  });
}
