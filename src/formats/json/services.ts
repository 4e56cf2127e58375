/** Finds the tables in the replies of OSRM, Mapbox, openrouteservice, GraphHopper, Valhalla and Google, and in OR-Tools' model. */
import { InputError } from "../../common/errors.js";
import { quoted, quotedMessage } from "../../instance/cities.js";
import { type Fields, isRecord } from "../../instance/fields.js";
import { wordsOf } from "../../instance/heading-words.js";
import { checkSize } from "../../instance/limits.js";

interface CostTable {
  readonly name: string;
  readonly unit?: string;
  rows(): unknown;
}

/** A step that the service did not route, though it does not say that there is no road. */
export interface Flaw {
  readonly kind: "estimate" | "failure";
  readonly from: number;
  readonly to: number;
  readonly cause: string;
}

interface Reply {
  /** Otherwise a person may have written it, and left out half. */
  readonly isService: boolean;
  readonly flaws?: readonly Flaw[];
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

function flawsOf(
  rows: readonly unknown[],
  flawOf: (element: unknown) => Omit<Flaw, "from" | "to"> | undefined,
): Flaw[] {
  return rows.flatMap((row, from) =>
    (Array.isArray(row) ? row : []).flatMap((element, to) => {
      const flaw = flawOf(element);
      return flaw ? [{ ...flaw, from, to }] : [];
    }),
  );
}

function googleMatrix(json: Fields): Reply | undefined {
  const { rows } = json;
  if (!Array.isArray(rows) || !Array.isArray(at(rows, 0, "elements"))) return undefined;
  const units = { duration: "s", duration_in_traffic: "s", distance: "m" };
  const elements = rows.map((row) => at(row, "elements"));
  return {
    isService: true,
    tables: tablesOfElements(elements, units, (element, name) => at(element, name, "value")),
    flaws: flawsOf(elements, (element) => {
      const status = at(element, "status") ?? "OK";
      return status === "OK" || status === "ZERO_RESULTS" ? undefined : { kind: "failure", cause: quoted(status) };
    }),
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
    // A duration of 0 is written, as "0s". So an element without one has no route, and no distance of 0 either.
    const isUnrouted = given.includes("duration") && at(element, "duration") === undefined;
    const cost = at(element, key) ?? (isUnrouted ? undefined : 0);
    return typeof cost === "string" ? cost.replace(/s$/, "") : cost;
  };
  const flaws = flawsOf(rows, (element) => {
    const [code, message] = ["code", "message"].map((key) => at(element, "status", key));
    if (code)
      return {
        kind: "failure",
        cause: typeof message === "string" ? quotedMessage(message) : `the code ${quoted(code)}`,
      };
    return at(element, "fallbackInfo") ? { kind: "estimate", cause: "a fallback to simpler routing" } : undefined;
  });
  return { isService: true, tables: tablesOfElements(rows, { duration: "s", distance: "m" }, costOf), flaws };
}

function valhalla({ sources_to_targets: rows, units, sources, targets }: Fields): Reply | undefined {
  const length = units === "miles" ? "mi" : "km";
  // Its concise form has a matrix for each cost.
  const tables = Array.isArray(rows)
    ? tablesOfElements(rows, { time: "s", distance: length }, at)
    : Object.entries({ durations: "s", distances: length })
        .filter(([name]) => Array.isArray(at(rows, name)))
        .map(([name, unit]) => ({ name, unit, rows: () => at(rows, name) }));
  if (!Array.isArray(rows) && tables.length === 0) return undefined;
  return { isService: true, tables, origins: [sources].flat(2), destinations: [targets].flat(2) };
}

/** OSRM and Mapbox list the cells that they measured as the crow flies, and GraphHopper the pairs that failed. */
function listedFlaws({ fallback_speed_cells: estimated, hints }: Fields): Flaw[] {
  const flaws = (pairs: unknown, kind: Flaw["kind"], cause: string): Flaw[] =>
    (Array.isArray(pairs) ? pairs : [])
      .filter((pair) => Array.isArray(pair) && pair.every(Number.isInteger))
      .map(([from, to]) => ({ kind, cause, from, to }));
  const failed = (Array.isArray(hints) ? hints : []).flatMap((hint) =>
    flaws(at(hint, "point_pairs"), "failure", quoted(at(hint, "message") ?? at(hint, "details"))),
  );
  return [...flaws(estimated, "estimate", "its fallback speed along a straight line"), ...failed];
}

/** Only a service's reply says what its numbers are in. */
function plainMatrices(json: Fields): Reply | undefined {
  const hasUnits = json.code === "Ok" || Array.isArray(json.sources) || at(json, "info", "copyrights") !== undefined;
  const isTime = (key: string): boolean => /duration|time/.test(wordsOf(key));
  const length = at(json, "metadata", "query", "units");
  const unitOf = (key: string): string | undefined =>
    isTime(key) ? "s" : /^dist/.test(key) ? (typeof length === "string" ? length : "m") : undefined;
  const tables = Object.keys(json)
    .filter((key) => MATRIX_KEY.test(wordsOf(key)) && Array.isArray(json[key]) && Array.isArray(at(json, key, 0)))
    .sort((a, b) => Number(isTime(b)) - Number(isTime(a)))
    .map((name) => ({ name, unit: hasUnits ? unitOf(name) : undefined, rows: () => json[name] }));
  const names = Object.keys(json).find((key) => NAMES_KEY.test(wordsOf(key)) && typeof at(json, key, 0) === "string");
  if (tables.length === 0) return undefined;
  return {
    isService:
      hasUnits ||
      isRecord(at(json, "metadata", "query")) ||
      "durations" in json ||
      ("weights" in json && "times" in json),
    tables,
    flaws: listedFlaws(json),
    origins: names ? json[names] : json.sources,
    destinations: json.destinations,
  };
}

export function replyOf(json: unknown): Reply | undefined {
  if (Array.isArray(json)) return googleRoutes(json);
  return isRecord(json) ? (googleMatrix(json) ?? valhalla(json) ?? plainMatrices(json)) : undefined;
}
