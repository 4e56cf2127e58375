/** The evidence for a table as points: which columns hold coordinates, and whether those are degrees. */
import { quoted } from "../../instance/cities.js";
import { evidentAngle } from "../angles.js";
import { doubtSystem, type System, systemOf } from "../coordinate-systems.js";
import { localNumber, looksNumeric } from "../numbers.js";
import { judgeCoordinates } from "./guesses.js";
import { readPoints } from "./points.js";
import { type Reading, WEIGHT } from "./reading.js";
import { COLUMNS_EXAMPLE, headerRoles, headingsOf, jointRole, type Role, roleOfHeading, rolesDefect } from "./roles.js";
import { type Table, tableError } from "./table.js";
import { coordinatesIn, isDatum, isNumbering, isWhole, isWkt, wktExtras } from "./words.js";

type Guess = readonly [roles: Role[], weight: number];

const SAMPLE_ROWS = 500;
const RIVAL = WEIGHT.fitting - 1.5;
const COORDINATES: readonly Role[] = ["x", "y", "z", "lat", "lon", "xy", "latlon", "lonlat"];

function renamed(roles: readonly Role[], names: Partial<Record<Role, Role>>): Role[] {
  return roles.map((role) => names[role] ?? role);
}

function cellsOf({ body }: Table, column: number): string[] {
  return body.slice(0, SAMPLE_ROWS).map((row) => row.cell(column));
}

function numbersOf(cells: readonly string[]): number[] {
  return cells.map((cell) => localNumber(cell, cell.includes(".") ? "point" : "comma")).filter(Number.isFinite);
}

function within(cells: readonly string[], limit: number): boolean {
  return numbersOf(cells).every((value) => Math.abs(value) <= limit);
}

/** Places have decimals, and leave the unit square in which people make up points. */
function mayBeDegrees(latitudes: readonly string[], longitudes: readonly string[], decimals: number): boolean {
  const cells = [...latitudes, ...longitudes];
  const fine = cells.filter((cell) => (/[.,](\d*[1-9])/.exec(cell)?.[1].length ?? 0) >= decimals);
  return within(latitudes, 90) && within(longitudes, 180) && !within(cells, 1) && 2 * fine.length > cells.length;
}

/** The stops of one trip lie close together, far from where the equator meets the prime meridian. */
function isRemote(cells: readonly string[]): boolean {
  const sizes = numbersOf(cells).map(Math.abs);
  return 2 * Math.min(...sizes) > Math.max(...sizes);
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

/** The columns in which most of the first cells are of one kind. */
function columnsWhere(table: Table, width: number, holds: (cell: string) => unknown): number[] {
  const sample = table.body.slice(0, 50).map((row) => row.cells);
  return Array.from({ length: width }, (_, column) => column).filter(
    (column) => 2 * sample.filter((cells) => holds(cells[column] ?? "")).length > sample.length,
  );
}

function areLatitudes(cells: readonly string[]): boolean {
  return cells.every((cell) => Math.abs(evidentAngle(cell)?.value ?? 0) <= 90);
}

/** Two columns of angles. Without hemispheres the latitude mostly comes first, but under x the longitude. */
function byAngles(table: Table, names: readonly Role[]): Guess[] {
  const where = (holds: (cell: string) => unknown): number[] => columnsWhere(table, names.length, holds);
  const [[lat], [lon]] = [/[NS]/, /[EW]/].map((sides) => where((cell) => sides.test(evidentAngle(cell)?.side ?? "")));
  if (lat !== undefined && lon !== undefined) return [[names.with(lat, "lat").with(lon, "lon"), WEIGHT.patterned]];
  // Whole degrees beside two columns of numbers are rather bearings or temperatures.
  const least = where(looksNumeric).length < 2 ? 1 : 2;
  const angles = where((cell) => (evidentAngle(cell)?.parts ?? 0) >= least).slice(0, 2);
  if (angles.length < 2) return [];
  if (roleOfHeading(headingsOf(table)[angles[0]] ?? "") === "x") angles.reverse();
  const orders = [angles, angles.toReversed()].filter(([latitude]) => areLatitudes(cellsOf(table, latitude)));
  return orders.map(([u, v], rank) => [names.with(u, "lat").with(v, "lon"), WEIGHT.patterned - rank]);
}

function declaredSystem(table: Table, column: number): (System & { name: string }) | undefined {
  const cells = cellsOf(table, column);
  const { system } = wktExtras(cells.find(isWkt) ?? "");
  if (system === undefined) return undefined;
  return {
    name: `SRID=${system}`,
    ...systemOf(
      system,
      cells.map((cell) => coordinatesIn(cell)?.map(Number) ?? []),
    ),
  };
}

/** A column of well-known text, or of pairs such as "47.3, 8.5" or 47°22'N 8°32'E. */
function byPairs(table: Table, names: readonly Role[]): Guess[] {
  const [column] = columnsWhere(table, names.length, coordinatesIn);
  if (column === undefined) return [];
  const guess = (role: Role, lead: number): Guess => [names.with(column, role), WEIGHT.patterned + lead];
  const system = declaredSystem(table, column);
  if (system) return [guess(system.inDegrees ? "lonlat" : "xy", 1)];
  const cells = cellsOf(table, column);
  const pairs = cells.map(coordinatesIn).filter((pair) => pair !== undefined);
  const [first, second] = [0, 1].map((axis) => pairs.map((pair) => pair[axis]));
  const angle = evidentAngle(first[0]);
  const headed = cells.some(isWkt) ? undefined : jointRole(headingsOf(table)[column]);
  if (headed || angle?.side) return [guess(headed ?? "latlon", 1)];
  if (angle)
    return [
      ...(areLatitudes(first) ? [guess("latlon", 0)] : []),
      ...(areLatitudes(second) ? [guess("lonlat", -1)] : []),
    ];
  const wkt = cells.find(isWkt);
  // In JSON, as in well-known text, the longitude mostly comes first.
  const isArray = cells[0].startsWith("[");
  const fits = (latitudes: string[], longitudes: string[]): boolean => within(latitudes, 90) && within(longitudes, 180);
  const typical =
    (mayBeDegrees(first, second, 1) || mayBeDegrees(second, first, 1)) && (isRemote(first) || isRemote(second));
  const degrees = [
    ...(!wkt && fits(first, second) ? [guess("latlon", 0)] : []),
    ...(fits(second, first) ? [guess("lonlat", wkt ? 0 : isArray ? 0.5 : -1)] : []),
  ];
  if (degrees.length > 0 && typical) return degrees;
  if (!wkt && [...first, ...second].every(isWhole)) return [guess("xy", 0)];
  return [...degrees, guess("xy", wkt && mayBeDegrees(second, first, 1) ? -1 : 1)];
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

/** Well-known text and hemispheres say what they are, as headings do. */
function speaksForItself(table: Table, columns: readonly number[]): boolean {
  const says = (cell: string): unknown => isWkt(cell) || evidentAngle(coordinatesIn(cell)?.[0] ?? cell)?.side;
  return columns.every((column) => cellsOf(table, column).some(says));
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
