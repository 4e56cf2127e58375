/**
 * Reads an order of an instance's cities from any tour file that combcut writes, or from a plain list of ids.
 * Whether its edges are allowed is for the reduction to say.
 */
import { InputError } from "../common/errors.js";
import { checkOrder, findCity, quoted } from "../instance/cities.js";
import type { CityId, Instance } from "../instance/instance.js";
import type { Route } from "../reduction/build-problem.js";
import { stopsOf } from "../reduction/orders.js";
import type { ParseOptions } from "./options.js";
import { asPositions, type Stop, stopFinder, type TourEntries, tourEntries } from "./tour-entries.js";
import { tsplibIds } from "./write-tour.js";

type TourOptions = Pick<ParseOptions, "file" | "encoding">;

export interface PartialTour {
  /** The index of each listed city, once. It may leave out any but one. */
  readonly order: number[];
  /** The entries that are no city of the instance. */
  readonly gone: CityId[];
}

/** Concorde's format is the count and then positions from 0, whatever the ids are. */
function concordeOrder(stops: readonly Stop[], instance: Instance, file: string | undefined): number[] | undefined {
  const [count, ...rest] = stops;
  const order = Number(count?.id) === instance.size ? asPositions(rest, 0, instance.size) : undefined;
  if (order || !count || !isSolFile(file)) return order;
  if (Number(count.id) !== instance.size) {
    const reason = `a .sol file starts with the number of cities, here ${instance.size}, not with ${quoted(count.id)}`;
    throw new InputError(reason, { file, line: count.line });
  }
  const positions = rest.map(({ id }) => Number(id));
  checkOrder(instance, positions, { file });
  return positions;
}

function isSolFile(file = ""): boolean {
  return /\.sol(\.gz)?$/i.test(file);
}

function withoutReturn(stops: readonly Stop[]): readonly Stop[] {
  return stops.length > 1 && String(stops[0].id) === String(stops.at(-1)?.id) ? stops.slice(0, -1) : stops;
}

/** Refuses a city that is listed twice, unless the route may pass it again. */
function citiesOf(
  stops: readonly Stop[],
  cityOf: (stop: Stop) => number,
  { ids }: Instance,
  file: string | undefined,
  route?: Route,
): number[] {
  const seen = new Set<number>();
  return stops.map((stop) => {
    const city = cityOf(stop);
    if (seen.has(city) && !route?.revisit)
      throw new InputError(`the tour visits city ${quoted(ids[city])} twice`, { file, line: stop.line });
    seen.add(city);
    return city;
  });
}

function wholeOrder(entries: TourEntries, instance: Instance, file: string | undefined, route?: Route): number[] {
  const { form, stops, dimension } = entries;
  const { size } = instance;
  if (dimension && Number(dimension.id) !== size) {
    const reason = `DIMENSION is ${dimension.id}, but the instance has ${size} cities`;
    throw new InputError(reason, { file, line: dimension.line });
  }
  const counted = form === "list" ? concordeOrder(stops, instance, file) : undefined;
  if (counted) return counted;
  if (form === "positions") {
    const positions = stops.map(({ id }) => Number(id));
    checkOrder(instance, positions, { file });
    return positions;
  }
  const open = stops.length === size + 1 ? withoutReturn(stops) : stops;
  const find = stopFinder(instance, open);
  if (open.some(({ id }) => find(id) === undefined)) {
    // TSPLIB has no names, and other programs number the cities by position.
    const positions = asPositions(open, 1, size) ?? asPositions(open, 0, size);
    if (positions) return positions;
  }
  const walked = form === "tsplib" || form === "map" ? undefined : route;
  const cityOf = ({ id, line }: Stop): number => find(id) ?? findCity(instance, id, "the tour", { file, line });
  const order = citiesOf(open, cityOf, instance, file, walked);
  const once = walked ? stopsOf(order, size, walked) : order;
  checkOrder(instance, once, { file });
  return once;
}

/** The entries as positions from 0, if the file's format holds positions and not ids. */
function positionsIn({ form, stops }: TourEntries, instance: Instance, file: string | undefined): Stop[] | undefined {
  const numbered = (listed: readonly Stop[], first: number): Stop[] =>
    listed.map(({ id, line }) => ({ id: Number(id) - first, line }));
  if (form === "positions") return numbered(stops, 0);
  if (form === "tsplib") return tsplibIds(instance) ? undefined : numbered(stops, 1);
  const [count, ...rest] = stops;
  const isCounted = form === "list" && Number(count?.id) === rest.length;
  // Without its name, such a file could as well be ids from 0 that begin with the greatest.
  const couldBeIds = !isSolFile(file) && instance.ids.includes(0);
  return isCounted && !couldBeIds && asPositions(rest, 0, rest.length) ? numbered(rest, 0) : undefined;
}

function partialOrder(
  entries: TourEntries,
  instance: Instance,
  file: string | undefined,
  route?: Route,
): PartialTour | undefined {
  const positions = positionsIn(entries, instance, file);
  if (!positions && entries.form === "list" && isSolFile(file)) return undefined;
  const stops = positions ?? entries.stops;
  const find = positions
    ? (id: CityId): number | undefined => (id in instance.ids ? Number(id) : undefined)
    : stopFinder(instance, stops);
  const listed = route?.path && route.revisit ? stops : withoutReturn(stops);
  const known = listed.filter(({ id }) => find(id) !== undefined);
  if (known.length === 0) return undefined;
  const passed = citiesOf(known, ({ id }) => find(id) as number, instance, file, route);
  const last = passed[passed.length - 1];
  const written = entries.stops.slice(entries.stops.length - stops.length);
  return {
    order: [...new Set(route?.path ? [...passed.filter((city) => city !== last), last] : passed)],
    gone: [...new Set(written.filter((_, at) => find(stops[at].id) === undefined).map(({ id }) => id))],
  };
}

/** The result holds each city's index once. */
export async function parseTour(
  content: string | Uint8Array,
  instance: Instance,
  options: TourOptions = {},
  route?: Route,
): Promise<number[]> {
  return wholeOrder(await tourEntries(content, instance, options, true), instance, options.file, route);
}

/** For planning again after a change. A file in which no entry is a city is refused, as `parseTour` refuses it. */
export async function parsePartialTour(
  content: string | Uint8Array,
  instance: Instance,
  options: TourOptions = {},
  route?: Route,
): Promise<PartialTour> {
  try {
    return { order: await parseTour(content, instance, options, route), gone: [] };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const partial = partialOrder(await tourEntries(content, instance, options, false), instance, options.file, route);
    if (partial) return partial;
    throw error;
  }
}
