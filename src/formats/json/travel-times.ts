/** Reads the tables of routing services (OSRM, Mapbox, openrouteservice, GraphHopper, Valhalla, Google) and of OR-Tools. */
import { InputError } from "../../common/errors.js";
import type { Content } from "../../instance/assemble.js";
import { quoted } from "../../instance/cities.js";
import { type Fields, isRecord } from "../../instance/fields.js";
import { sideConstraintWarnings, statedKeys, wordsOf } from "../../instance/heading-words.js";
import type { Display } from "../../instance/instance.js";
import { checkSize, placeDefect } from "../../instance/limits.js";
import { chooseCost } from "../costs.js";
import type { ReadContext } from "../doubts.js";
import { distinctIds } from "../ids.js";
import { readFields } from "./own.js";

interface CostTable {
  readonly name: string;
  readonly unit?: string;
  rows(): unknown;
}

interface Reply {
  /** The default comes first. */
  readonly tables: readonly CostTable[];
  readonly origins?: unknown;
  readonly destinations?: unknown;
}

const MATRIX_KEY = /^(travel )?(distance|dist|duration|time|cost|weight|adjacency)s?( ?(matrix|mat|table))?$/;
const NAMES_KEY = /^(names|labels|cities|addresses|locations|stops|nodes)$/;

function at(value: unknown, ...path: (string | number)[]): unknown {
  return path.reduce((inner, key) => (inner as Fields | null | undefined)?.[key], value);
}

/** The rows hold an object for each pair, from which `costOf` takes one number. */
function tablesOfElements(
  rows: readonly unknown[],
  units: Record<string, string>,
  costOf: (element: unknown, name: string) => unknown,
): CostTable[] {
  const elements = rows.map((row) => (Array.isArray(row) ? row : []));
  return Object.entries(units)
    .filter(([name]) => elements.some((row) => row.some((element) => costOf(element, name) !== undefined)))
    .map(([name, unit]) => ({
      name,
      unit,
      rows: () => elements.map((row) => row.map((element) => costOf(element, name) ?? null)),
    }));
}

function googleMatrix(json: Fields): Reply | undefined {
  const { rows } = json;
  if (!Array.isArray(rows) || !Array.isArray(at(rows, 0, "elements"))) return undefined;
  const units = { duration: "s", duration_in_traffic: "s", distance: "m" };
  return {
    tables: tablesOfElements(
      rows.map((row) => at(row, "elements")),
      units,
      (element, name) => at(element, name, "value"),
    ),
    origins: json.origin_addresses ?? json.originAddresses,
    destinations: json.destination_addresses ?? json.destinationAddresses,
  };
}

/** Google's Routes API lists the pairs in any order, and leaves out every field that is 0. */
function googleRoutes(json: readonly unknown[]): Reply | undefined {
  if (!json.slice(0, 5).some((element) => at(element, "originIndex") ?? at(element, "destinationIndex")))
    return undefined;
  const size = Math.round(Math.sqrt(json.length));
  checkSize("matrix", size);
  const rows = Array.from({ length: size }, () => new Array<unknown>(size).fill(undefined));
  for (const element of json) {
    const [u, v] = ["originIndex", "destinationIndex"].map((key) => Number(at(element, key) ?? 0));
    if (v in (rows[u] ?? [])) rows[u][v] = element;
  }
  if (size * size !== json.length || rows.some((row) => row.includes(undefined))) {
    throw new InputError("the reply must have every stop both as an origin and as a destination");
  }
  const given = ["duration", "distanceMeters"].filter((key) => json.some((element) => at(element, key) !== undefined));
  const costOf = (element: unknown, name: string): unknown => {
    const key = given.find((each) => each.startsWith(name));
    if (!key || at(element, "condition") === "ROUTE_NOT_FOUND" || at(element, "status", "code")) return undefined;
    return String(at(element, key) ?? 0).replace(/s$/, "");
  };
  return { tables: tablesOfElements(rows, { duration: "s", distance: "m" }, costOf) };
}

function valhalla({ sources_to_targets: rows, units, sources, targets }: Fields): Reply | undefined {
  if (!Array.isArray(rows)) return undefined;
  const tables = tablesOfElements(rows, { time: "s", distance: units === "miles" ? "mi" : "km" }, at);
  return { tables, origins: [sources].flat(2), destinations: [targets].flat(2) };
}

/** Only a service's reply says what its numbers are in. */
function plainMatrices(json: Fields): Reply | undefined {
  const isService = json.code === "Ok" || Array.isArray(json.sources) || at(json, "info", "copyrights") !== undefined;
  const isTime = (key: string): boolean => /duration|time/.test(wordsOf(key));
  const length = at(json, "metadata", "query", "units");
  const unitOf = (key: string): string | undefined =>
    isTime(key) ? "s" : /^dist/.test(key) ? (typeof length === "string" ? length : "m") : undefined;
  const tables = Object.keys(json)
    .filter((key) => MATRIX_KEY.test(wordsOf(key)) && Array.isArray(json[key]) && Array.isArray(at(json, key, 0)))
    .sort((a, b) => Number(isTime(b)) - Number(isTime(a)))
    .map((name) => ({ name, unit: isService ? unitOf(name) : undefined, rows: () => json[name] }));
  const names = Object.keys(json).find((key) => NAMES_KEY.test(wordsOf(key)) && typeof at(json, key, 0) === "string");
  return tables.length === 0
    ? undefined
    : { tables, origins: names ? json[names] : json.sources, destinations: json.destinations };
}

function refuseFailure({ code, status, message, error_message: explanation, rows }: Fields): void {
  const failed =
    (typeof code === "string" && code !== "Ok" && message) ||
    (Array.isArray(rows) && typeof status === "string" && status !== "OK");
  if (failed)
    throw new InputError(
      `this reply holds no table, but the error ${quoted(code ?? status)}: ${quoted(message ?? explanation ?? "")}`,
    );
}

/** The longitude and latitude of a stop in a reply, its name, or else undefined. */
function placeOf(stop: unknown): unknown {
  if (!isRecord(stop)) return stop ?? undefined;
  return stop.location ?? (stop.lat === undefined ? undefined : [stop.lon, stop.lat]);
}

function displayOf(places: readonly unknown[]): Display | undefined {
  const isPlace = (place: unknown): boolean =>
    Array.isArray(place) && place.length === 2 && place.every(Number.isFinite) && !placeDefect(place[1], place[0]);
  return places.every(isPlace)
    ? { coordinates: Float64Array.from(places.flat() as number[]), geographic: true }
    : undefined;
}

/** OR-Tools' data model says more than the costs. */
function warnOfFleet(json: Fields, { notes }: ReadContext): void {
  notes.warnings.push(...sideConstraintWarnings(statedKeys(json)));
  const ends = ["depot", "starts", "ends"].filter((key) => json[key]);
  if (ends.length > 0)
    notes.warn(`${ends.map(quoted).join(" and ")} went unused; to choose the ends, pass --start and --end`);
}

export function readTravelTimes(json: unknown, context: ReadContext): Content | undefined {
  if (isRecord(json)) refuseFailure(json);
  const reply = isRecord(json)
    ? (googleMatrix(json) ?? valhalla(json) ?? plainMatrices(json))
    : Array.isArray(json) && googleRoutes(json);
  if (!reply) return undefined;
  if (reply.tables.length === 0) throw new InputError("the reply has neither durations nor distances");
  const [origins, destinations] = [reply.origins, reply.destinations].map((stops) =>
    Array.isArray(stops) ? stops.map(placeOf) : undefined,
  );
  if (origins && destinations && JSON.stringify(origins) !== JSON.stringify(destinations)) {
    throw new InputError(
      "the origins are not the destinations; ask for the table with the same stops, in one order, as both",
    );
  }
  const { name, unit, rows } =
    reply.tables[
      chooseCost(
        reply.tables.map((table) => table.name),
        context,
      )
    ];
  const content = readFields({ matrix: rows() }, context);
  if (isRecord(json)) warnOfFleet(json, context);
  const stops = origins?.length === content.ids.length ? origins : [undefined];
  const ids = stops.every((stop) => typeof stop === "string") ? distinctIds(stops, context.notes) : content.ids;
  return { ...content, ids, unit, display: displayOf(stops), detail: `, by ${quoted(name)}` };
}
