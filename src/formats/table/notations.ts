import { evidentAngle } from "../angles.js";
import { type System, systemOf } from "../coordinate-systems.js";
import { localNumber, looksNumeric } from "../numbers.js";
import { WEIGHT } from "./reading.js";
import { headingsOf, jointRole, type Role, roleOfHeading } from "./roles.js";
import type { Table } from "./table.js";
import { coordinatesIn, isWhole, isWkt, wktExtras } from "./words.js";

export type Guess = readonly [roles: Role[], weight: number];

const SAMPLE_ROWS = 500;

export function cellsOf({ body }: Table, column: number): string[] {
  return body.slice(0, SAMPLE_ROWS).map((row) => row.cell(column));
}

function numbersOf(cells: readonly string[]): number[] {
  return cells.map((cell) => localNumber(cell, cell.includes(".") ? "point" : "comma")).filter(Number.isFinite);
}

function within(cells: readonly string[], limit: number): boolean {
  return numbersOf(cells).every((value) => Math.abs(value) <= limit);
}

/** Places have decimals, and leave the unit square in which people make up points. */
export function mayBeDegrees(latitudes: readonly string[], longitudes: readonly string[], decimals: number): boolean {
  const cells = [...latitudes, ...longitudes];
  const fine = cells.filter((cell) => (/[.,](\d*[1-9])/.exec(cell)?.[1].length ?? 0) >= decimals);
  return within(latitudes, 90) && within(longitudes, 180) && !within(cells, 1) && 2 * fine.length > cells.length;
}

/** The stops of one trip lie close together, far from where the equator meets the prime meridian. */
export function isRemote(cells: readonly string[]): boolean {
  const sizes = numbersOf(cells).map(Math.abs);
  return 2 * Math.min(...sizes) > Math.max(...sizes);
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
export function byAngles(table: Table, names: readonly Role[]): Guess[] {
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

export function declaredSystem(table: Table, column: number): (System & { name: string }) | undefined {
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
export function byPairs(table: Table, names: readonly Role[]): Guess[] {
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

/** Well-known text and hemispheres say what they are, as headings do. */
export function speaksForItself(table: Table, columns: readonly number[]): boolean {
  const says = (cell: string): unknown => isWkt(cell) || evidentAngle(coordinatesIn(cell)?.[0] ?? cell)?.side;
  return columns.every((column) => cellsOf(table, column).some(says));
}
