/** The evidence for a table as points: which columns hold coordinates, and whether those are degrees. */
import { quoted } from "../../instance/cities.js";
import { evidentAngle } from "../angles.js";
import { doubtSystem } from "../coordinate-systems.js";
import { looksNumeric } from "../numbers.js";
import { judgeCoordinates } from "./guesses.js";
import {
  byAngles,
  byPairs,
  cellsOf,
  declaredSystem,
  type Guess,
  isRemote,
  mayBeDegrees,
  speaksForItself,
} from "./notations.js";
import { readPoints } from "./points.js";
import { type Reading, WEIGHT } from "./reading.js";
import { COLUMNS_EXAMPLE, headerRoles, headingsOf, type Role, roleOfHeading, rolesDefect } from "./roles.js";
import { type Table, tableError } from "./table.js";
import { isDatum, isNumbering, isWhole } from "./words.js";

const RIVAL = WEIGHT.fitting - 1.5;
const COORDINATES: readonly Role[] = ["x", "y", "z", "lat", "lon", "xy", "latlon", "lonlat"];

function renamed(roles: readonly Role[], names: Partial<Record<Role, Role>>): Role[] {
  return roles.map((role) => names[role] ?? role);
}

/** Plane coordinates could be degrees in either order. Under x and y, only a map's order and digits raise the question. */
function asDegrees(table: Table, [roles, weight]: Guess): Guess[] {
  if (!roles.includes("x")) return [];
  const [x, y] = (["x", "y"] as const).map((axis) => cellsOf(table, roles.indexOf(axis)));
  const [latFirst, lonFirst] = [
    renamed(roles, { x: "lat", y: "lon", z: "skip" }),
    renamed(roles, { x: "lon", y: "lat", z: "skip" }),
  ];
  const remote = isRemote(x) || isRemote(y);
  const decimals = weight === WEIGHT.named ? 3 : 1;
  if (!remote && (weight === WEIGHT.named || roles.includes("z"))) return [];
  return [
    ...(mayBeDegrees(x, y, decimals) ? [[latFirst, weight - (weight === WEIGHT.named ? 2 : 1)] as const] : []),
    ...(mayBeDegrees(y, x, decimals) ? [[lonFirst, weight - 1.25] as const] : []),
  ];
}

function byHeadings(headings: readonly string[]): Guess[] {
  const roles = headerRoles(headings) ?? [];
  const only = (kept: readonly Role[]): Role[] =>
    roles.map((role) => (role === "name" || kept.includes(role) ? role : "skip"));
  return [only(["x", "y", "z"]), only(["lat", "lon"])]
    .filter((each) => (each.includes("x") && each.includes("y")) || (each.includes("lat") && each.includes("lon")))
    .map((each) => [each, rolesDefect(each) ? WEIGHT.fitting + 1.5 : WEIGHT.named]);
}

/** Two or three numeric columns are coordinates, except that a first column of rising whole numbers holds ids. */
function byShape(table: Table, headings: readonly string[]): Guess[] {
  const { body, width } = table;
  const sample = body.slice(0, 50).map((row) => row.cells);
  const columns = Array.from({ length: width }, (_, column) => column);
  const numeric = columns.filter(
    (column) => 2 * sample.filter((cells) => looksNumeric(cells[column] ?? "")).length >= sample.length,
  );
  const text = columns.find((column) => !numeric.includes(column) && sample.some((cells) => cells[column]));
  if (numeric.length < 2 || numeric.length > 4) return [];
  const rolesWith = (axes: readonly number[], name: number | undefined): Role[] =>
    columns.map((column) => (column === name ? "name" : (COORDINATES[axes.indexOf(column)] ?? "skip")));
  const all = rolesWith(numeric, text);
  if (numeric.length === 2) return [[all, WEIGHT.fitting]];

  const [leading, ...others] = numeric;
  const numbered = rolesWith(others, text ?? leading);
  const ranked = (...guesses: Role[][]): Guess[] =>
    guesses.map((roles, rank) => [roles, rank > 0 ? RIVAL : WEIGHT.fitting]);
  // What looks like a third coordinate may be a demand or a weight.
  const flat = (roles: Role[]): Role[] => renamed(roles, { z: "skip" });
  const hasIds = headings.length > 0 && roleOfHeading(headings[leading] ?? "") === "name";
  const ids = body.map((row) => (isWhole(row.cell(leading)) ? Number(row.cell(leading)) : NaN));
  const rising = ids.every((id, row) => id >= 0 && (row === 0 || id > ids[row - 1]));
  if (numeric.length === 4) return rising || hasIds ? ranked(numbered, flat(numbered)) : [];
  if (hasIds) return ranked(numbered);
  if (rising) return ranked(numbered, all);
  if (!ids.some(Number.isNaN)) return ranked(all, numbered, ...(headings.length > 0 ? [flat(all)] : []));
  return headings.length > 0 ? ranked(all, flat(all)) : ranked(all);
}

/** What a first row of numbers gains or loses as a header: pandas' numbers of the columns, or a line of counts. */
function leadOfAssumedHeader({ header, body }: Table): number {
  const cells = header?.cells.filter(Boolean) ?? [];
  const sample = body.slice(0, 100).map((row) => row.cells);
  const fractional = body.length > 2 && sample.every((row) => row.every((cell) => /[.,]/.test(cell)));
  if (isNumbering(cells)) {
    const overText = cells.some((_, column) => sample.every((row) => row[column] && !looksNumeric(row[column])));
    return overText ? WEIGHT.fitting : fractional ? 0 : -0.5;
  }
  if (cells.length !== 2 || !cells.every(isWhole) || Number(cells[0]) !== body.length || body.length < 3)
    return -Infinity;
  return fractional ? 0.5 : -0.5;
}

function describe(roles: readonly Role[], headings: readonly string[]): string {
  const words = {
    lat: "latitude",
    lon: "longitude",
    latlon: "latitude and longitude",
    lonlat: "longitude and latitude",
    xy: "x and y",
  };
  const used = [...roles.keys()].filter((column) => COORDINATES.includes(roles[column]));
  const meanings = used.map((column) => words[roles[column] as keyof typeof words] ?? roles[column]);
  const places = used.map((column) => (headings[column] ? quoted(headings[column]) : column + 1));
  return `points with ${meanings.join(", ")} in ${used.length > 1 ? "columns" : "column"} ${places.join(", ")}`;
}

function readChecked(table: Table, roles: readonly Role[]): ReturnType<typeof readPoints> {
  const { separator, width, header } = table;
  const defect = rolesDefect(roles);
  if (defect) throw tableError(table, `the header has ${defect}; ${COLUMNS_EXAMPLE}`, header);
  if (separator === " " && width < roles.length) {
    throw tableError(table, `the header has ${roles.length} words for ${width} columns; ${COLUMNS_EXAMPLE}`, header);
  }
  const content = readPoints(table, roles);
  const joint = roles.findIndex((role) => role === "xy" || role === "lonlat");
  const system = joint < 0 ? undefined : declaredSystem(table, joint);
  if (system && !system.known)
    doubtSystem(system.name, system.inDegrees, (role) => roles.with(joint, role).join(), table.notes);
  return content;
}

/** Under `--columns`, only a column with that role gives names, and the advice to pass it should not cost them. */
function withName({ body }: Table, roles: readonly Role[]): readonly Role[] {
  const column = roles.findIndex(
    (role, at) => role === "skip" && /\p{L}/u.test(body[0].cell(at)) && !isDatum(body[0].cell(at)),
  );
  return roles.includes("name") || column < 0 ? roles : roles.with(column, "name");
}

export function pointReadings(table: Table): Reading[] {
  const headings = headingsOf(table);
  const lead = table.headerIsAssumed ? leadOfAssumedHeader(table) : 0;
  if (lead === -Infinity) return [];
  const names = Array.from(
    { length: Math.min(table.width, 50) },
    (_, column): Role =>
      headings[column] !== undefined && roleOfHeading(headings[column]) === "name" ? "name" : "skip",
  );
  const headed = byHeadings(headings);
  const underAxes = headed.length === 1 && evidentAngle(table.body[0].cell(headed[0][0].indexOf("x")));
  let guesses = underAxes ? [] : headed;
  for (const find of [byPairs, byAngles]) if (guesses.length === 0) guesses = find(table, names);
  if (guesses.length === 0) guesses = underAxes ? headed : byShape(table, headings);
  const degrees = guesses.some(([roles]) => roles.includes("lat"))
    ? []
    : guesses.flatMap((guess) => asDegrees(table, guess));
  return [...guesses, ...degrees].map(([roles, weight]) => {
    const columns = [...roles.keys()].filter((column) => COORDINATES.includes(roles[column]));
    return {
      label: describe(roles, headings),
      weight: weight + lead,
      cities: table.body.length,
      ...(headed.length === 0 && !speaksForItself(table, columns) && judgeCoordinates(table, columns)),
      options: { table: "points", columns: withName(table, roles).join() },
      table,
      read: (each) => readChecked(each, roles),
    };
  });
}
