/** Reads a table that has one point in each row. */
import { type Content, numberedFrom } from "../../instance/assemble.js";
import type { CityId } from "../../instance/instance.js";
import { checkSize, coordinateLimit, placeDefect } from "../../instance/limits.js";
import { unitOfHeading } from "../costs.js";
import { distinctIds } from "../ids.js";
import { warnOfShapes } from "../left-out.js";
import { angleNumber, localNumber, looksNumeric } from "../numbers.js";
import { cellOf, checkWidths, decimalMarkOf, notANumber, withoutUnits } from "./cells.js";
import { headingsOf, type Role } from "./roles.js";
import type { Row } from "./rows.js";
import { noteSample } from "./sample.js";
import { type Table, tableError } from "./table.js";
import { coordinatesIn, isShape } from "./words.js";

/** Of the columns that could name the cities: names before numbers, and those that tell all cities apart first. */
function namesOf(table: Table, roles: readonly Role[]): CityId[] {
  const { body, options, notes } = table;
  const columnsOf = (wanted: Role): string[][] =>
    roles.flatMap((role, column) => (role === wanted ? [body.map((row) => cellOf(row, column))] : []));
  const isText = (names: string[]): boolean => names.some((name) => name !== "" && !looksNumeric(name));
  const isDistinct = (names: string[]): boolean => new Set(names).size === names.length && !names.includes("");
  const named = columnsOf("name").filter((names) => names.some(Boolean));
  const unnamed = options.columns ? [] : columnsOf("skip").filter(isText);
  const chosen = [...named.filter(isText), ...named, ...unnamed].find(isDistinct) ?? named[0];
  return chosen ? distinctIds(chosen, notes) : numberedFrom(table.firstId, body.length);
}

/** Gives a row's coordinates as text, from a column each or from one that holds both. */
function coordinateReader(roles: readonly Role[], axes: readonly Role[]): (row: Row) => string[] {
  const joint = roles.findIndex((role) => role === "xy" || role === "latlon" || role === "lonlat");
  const columns = axes.map((axis) => roles.indexOf(axis));
  if (joint < 0) return (row) => columns.map((column) => cellOf(row, column));
  return (row) => {
    const cell = cellOf(row, joint);
    const pair = coordinatesIn(cell) ?? /^(-?[\d.]+), +(-?[\d.]+)$/.exec(cell)?.slice(1) ?? [cell, ""];
    return roles[joint] === "lonlat" ? pair.reverse() : pair;
  };
}

export function readPoints(whole: Table, roles: readonly Role[]): Content {
  noteSample(whole, roles);
  const geographic =
    roles.includes("latlon") || roles.includes("lonlat") || (roles.includes("lat") && roles.includes("lon"));
  const axes: Role[] = geographic
    ? ["lat", "lon"]
    : roles.includes("z") && roles.includes("x")
      ? ["x", "y", "z"]
      : ["x", "y"];
  const cellsOf = coordinateReader(roles, axes);
  const places = whole.body.filter((row) => !cellsOf(row).some(isShape));
  warnOfShapes(whole.body.length - places.length, whole);
  checkSize("points", places.length, { file: whole.options.file });
  const table = withoutUnits(
    { ...whole, body: places },
    axes.map((axis) => roles.indexOf(axis)),
  );
  const { body } = table;
  checkWidths(table);
  const mark = roles.includes(axes[0]) ? decimalMarkOf(table, cellsOf) : "point";
  const metric = geographic ? "great-circle" : "euclidean";
  const coordinates = new Float64Array(axes.length * body.length);
  for (const [city, row] of body.entries()) {
    const point = cellsOf(row).map((cell, axis) => {
      const value = geographic ? angleNumber(cell, mark, axis === 0 ? "NS" : "EW") : localNumber(cell, mark);
      if (!Number.isFinite(value)) throw notANumber(table, row, cell, `the ${axes[axis]} value`, mark);
      return value;
    });
    const defect = geographic ? placeDefect(point[0], point[1]) : null;
    if (defect) throw tableError(table, `${defect}; if the columns are in another order, give it with --columns`, row);
    if (point.some((value) => Math.abs(value) > coordinateLimit(metric))) {
      throw tableError(table, `a coordinate is beyond the limit of ${coordinateLimit(metric)}`, row);
    }
    coordinates.set(point, city * axes.length);
  }
  const [unit, ...others] = axes.map((axis) => unitOfHeading(headingsOf(table)[roles.indexOf(axis)]));
  return {
    ids: namesOf(table, roles),
    costs: { kind: "points", metric, dimensions: axes.length === 3 ? 3 : 2, coordinates },
    unit: !geographic && others.every((other) => other === unit) ? unit : undefined,
  };
}
