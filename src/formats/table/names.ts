/** Chooses the column that names a table's points, and keeps the others for the route's CSV. */
import { numberedFrom } from "../../instance/assemble.js";
import { wordsOf } from "../../instance/heading-words.js";
import type { Instance, OtherColumn } from "../../instance/instance.js";
import { distinctIds, idsOfLabels } from "../ids.js";
import { looksNumeric } from "../numbers.js";
import { headingsOf, type Role } from "./roles.js";
import type { Table } from "./table.js";

interface Column extends OtherColumn {
  readonly role: Role;
}

/** More are rather a matrix beside the points than notes on them. */
const MAX_COLUMNS = 256;
const SAYS_NAME =
  /\b(name|label|title|stop|site|place|customer|client|company|store|shop|nom|nombre|nome|naam|kunde)\b/;

const isText = ({ cells }: Column): boolean => cells.some((cell) => cell !== "" && !looksNumeric(cell));

/** How many cells are blank, or repeat an earlier one. */
function flawsOf({ cells }: Column): number {
  return cells.length - new Set(cells.filter(Boolean)).size;
}

/** A kind of stop or its town repeats often, and a name now and then. */
function isNearlyDistinct(column: Column): boolean {
  const [flaws, size] = [flawsOf(column), column.cells.length];
  return size - flaws > 1 && flaws <= Math.max(1, size / 3);
}

/** By its heading, and then by having words and not numbers, codes or addresses in its cells. */
function likenessToNames({ heading, role, cells }: Column): number {
  const coded = 2 * cells.filter((cell) => /[\d@]/.test(cell)).length > cells.length;
  const words = wordsOf(heading);
  return (
    4 * Number(SAYS_NAME.test(words) && !/\b(id|no|nr|number)$/.test(words)) +
    2 * Number(!coded) +
    Number(role === "name")
  );
}

function spareColumns(table: Table, roles: readonly Role[]): Column[] {
  const headings = headingsOf(table);
  const columns = Array.from({ length: Math.min(table.width, MAX_COLUMNS) }, (_, column) => ({
    column,
    heading: headings[column] ?? "",
    role: roles[column] ?? "skip",
    cells: [] as string[],
  })).filter(({ role }) => !/^([xyz]|lat|lon|xy|latlon|lonlat)$/.test(role));
  for (const { cells: row } of table.body) for (const { column, cells } of columns) cells.push(row[column] ?? "");
  return columns
    .filter(({ heading, cells }) => heading !== "" || cells.some(Boolean))
    .map((each) => ({ ...each, heading: each.heading || `column_${each.column + 1}` }));
}

/**
 * Names come before numbers, and a column that tells all cities apart comes first. But a few repeats do not cost the
 * names: the repeats are numbered, and the column that does tell the cities apart gives their other ids.
 */
export function namesOf(table: Table, roles: readonly Role[]): Pick<Instance, "ids" | "otherIds" | "otherColumns"> {
  const { body, options, notes, firstId } = table;
  const columns = spareColumns(table, roles);
  const named = columns.filter(({ role, cells }) => role === "name" && cells.some(Boolean));
  const unnamed = options.columns ? [] : columns.filter((column) => column.role === "skip" && isText(column));
  const ranked = [...named.filter(isText), ...named, ...unnamed];
  const key = ranked.find((column) => flawsOf(column) === 0) ?? (named[0] as Column | undefined);
  const better = ranked
    .slice(0, key && ranked.indexOf(key))
    .find(
      (column) =>
        isText(column) && isNearlyDistinct(column) && (!key || likenessToNames(column) > likenessToNames(key)),
    );
  const chosen = better ?? key;
  const otherColumns = columns.filter((column) => column !== chosen).map(({ heading, cells }) => ({ heading, cells }));
  if (!chosen) return { ids: numberedFrom(firstId, body.length), otherColumns };
  if (!better) return { ids: distinctIds(chosen.cells, notes), otherColumns };
  const otherIds = !key
    ? numberedFrom(firstId, body.length)
    : flawsOf(key) === 0
      ? idsOfLabels(key.cells)
      : distinctIds(key.cells);
  // A blank name becomes a number, which must not be another city's other id.
  return {
    ids: distinctIds(better.cells, notes, otherIds.every(Number.isInteger) ? otherIds : undefined),
    otherIds,
    otherColumns,
  };
}
