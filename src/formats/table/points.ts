/** Reads a table that has one point in each row. */
import type { Content } from "../../instance/assemble.js";
import { quoted } from "../../instance/cities.js";
import { wordsOf } from "../../instance/heading-words.js";
import { checkSize, coordinateLimit, placeDefect } from "../../instance/limits.js";
import { angleNumber, isLongitude } from "../angles.js";
import { isInDegrees } from "../coordinate-systems.js";
import { unitOfHeading } from "../costs.js";
import { warnOfHeights, warnOfShapes } from "../left-out.js";
import { localNumber } from "../numbers.js";
import { checkWidths, decimalMarkOf, notANumber, withoutUnits } from "./cells.js";
import { namesOf } from "./names.js";
import { headingsOf, type Role } from "./roles.js";
import type { Row } from "./rows.js";
import { noteSample } from "./sample.js";
import { type Table, tableError } from "./table.js";
import { coordinatesIn, isShape, isValue, wktExtras } from "./words.js";

const HEIGHT = /^(z|ele|elev|elevation|alt|altitude|height|hoe?he|altura|altitud)( |$)/;

function jointColumn(roles: readonly Role[]): number {
  return roles.findIndex((role) => role === "xy" || role === "latlon" || role === "lonlat");
}

/** Gives a row's coordinates as text, from a column each or from one that holds both. */
function coordinateReader({ body }: Table, roles: readonly Role[], axes: readonly Role[]): (row: Row) => string[] {
  const joint = jointColumn(roles);
  const columns = axes.map((axis) => roles.indexOf(axis));
  if (joint >= 0) {
    return (row) => {
      const cell = row.cell(joint);
      const pair = coordinatesIn(cell) ?? /^(-?[\d.]+), +(-?[\d.]+)$/.exec(cell)?.slice(1) ?? [cell, ""];
      const swapped = /[NSEW]/i.test(cell) && pair.some(isLongitude) ? isLongitude(pair[0]) : roles[joint] === "lonlat";
      return swapped ? pair.reverse() : pair;
    };
  }
  // The hemisphere may stand in a column of its own, after each unsigned angle.
  const hasLetter = (row: Row, column: number, axis: number): boolean =>
    (axis === 0 ? /^[NS]$/ : /^[EW]$/).test(row.cell(column + 1)) && /^\d[^NSEW]*$/i.test(row.cell(column));
  const lettered =
    axes[0] === "lat" && body.every((row) => columns.every((column, axis) => hasLetter(row, column, axis)));
  return (row) =>
    columns.map((column) => (lettered ? `${row.cell(column)} ${row.cell(column + 1)}` : row.cell(column)));
}

/** Whether in well-known text or in a column. One that `--columns` skips was left out on purpose. */
function warnOfUnusedHeights(table: Table, roles: readonly Role[]): void {
  const { body, options } = table;
  const joint = jointColumn(roles);
  if (joint >= 0)
    warnOfHeights(
      body.map((row) => wktExtras(row.cell(joint)).height),
      table,
    );
  for (const [column, heading] of options.columns ? [] : headingsOf(table).entries()) {
    if (roles[column] !== "skip" || !HEIGHT.test(wordsOf(heading))) continue;
    warnOfHeights(body.map((row) => row.cell(column)).filter(isValue), table, ` in ${quoted(heading)}`);
  }
}

/** Well-known text may name a coordinate system in each cell, and distances need one for all. */
function checkOneSystem(table: Table, roles: readonly Role[]): void {
  const joint = jointColumn(roles);
  if (joint < 0 || table.options.columns) return;
  const declared = table.body
    .map((row) => ({ row, system: wktExtras(row.cell(joint)).system }))
    .filter(({ system }) => system);
  const isOther = ({ system = "" }: { system?: string }): boolean =>
    system !== declared[0].system && !(roles[joint] === "lonlat" && isInDegrees(system));
  const other = declared.find(isOther);
  if (other)
    throw tableError(
      table,
      `this point has SRID=${other.system}, but the first has ${declared[0].system}; convert all to one system`,
      other.row,
    );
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
  const cellsOf = coordinateReader(whole, roles, axes);
  const places = whole.body.filter((row) => !cellsOf(row).some(isShape));
  warnOfShapes(whole.body.length - places.length, whole);
  checkSize("points", places.length, { file: whole.options.file });
  const table = withoutUnits(
    { ...whole, body: places },
    axes.map((axis) => roles.indexOf(axis)),
  );
  const { body } = table;
  checkWidths(table);
  checkOneSystem(table, roles);
  const mark = roles.includes(axes[0]) ? decimalMarkOf(table, cellsOf) : "point";
  const metric = geographic ? "great-circle" : "euclidean";
  const coordinates = new Float64Array(axes.length * body.length);
  for (const [city, row] of body.entries()) {
    const point = cellsOf(row).map((cell, axis) => {
      const value = geographic ? angleNumber(cell, mark, axis === 0 ? "NS" : "EW") : localNumber(cell, mark);
      if (!Number.isFinite(value))
        throw notANumber(
          table,
          row,
          cell,
          geographic ? `the ${axis === 0 ? "latitude" : "longitude"}` : `the ${axes[axis]} value`,
          mark,
        );
      return value;
    });
    const defect = geographic ? placeDefect(point[0], point[1]) : null;
    if (defect) throw tableError(table, `${defect}; if the columns are in another order, give it with --columns`, row);
    if (point.some((value) => Math.abs(value) > coordinateLimit(metric))) {
      throw tableError(table, `a coordinate is beyond the limit of ${coordinateLimit(metric)}`, row);
    }
    coordinates.set(point, city * axes.length);
  }
  warnOfUnusedHeights(table, roles);
  const [unit, ...others] = axes.map((axis) => unitOfHeading(headingsOf(table)[roles.indexOf(axis)]));
  return {
    ...namesOf(table, roles),
    costs: { kind: "points", metric, dimensions: axes.length === 3 ? 3 : 2, coordinates },
    unit: !geographic && others.every((other) => other === unit) ? unit : undefined,
  };
}
