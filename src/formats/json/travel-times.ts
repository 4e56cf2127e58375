/** Reads the table of a routing service or of OR-Tools, and passes on what the reply admits about it. */
import { InputError } from "../../common/errors.js";
import type { Content } from "../../instance/assemble.js";
import { quoted } from "../../instance/cities.js";
import { type Fields, isRecord } from "../../instance/fields.js";
import { sideConstraintWarnings, statedKeys } from "../../instance/heading-words.js";
import type { CityId, Display } from "../../instance/instance.js";
import { placeDefect } from "../../instance/limits.js";
import { chooseCost } from "../costs.js";
import type { ReadContext } from "../doubts.js";
import { distinctIds } from "../ids.js";
import { readFields } from "./own.js";
import { type Flaw, replyOf } from "./services.js";
import { numberOf } from "./syntax.js";

/** With traffic, a stop may be a second from itself. More than this share of its row's greatest cost is another place. */
const NEGLIGIBLE = 0.01;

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

function warnOfFlaws(flaws: readonly Flaw[], ids: readonly CityId[], { notes }: ReadContext): void {
  for (const kind of ["estimate", "failure"]) {
    const found = flaws.filter(
      ({ from, to, ...flaw }) => flaw.kind === kind && from !== to && from in ids && to in ids,
    );
    if (found.length === 0) continue;
    const [{ from, to, cause }] = found;
    const step = `the step from ${quoted(ids[from])} to ${quoted(ids[to])}`;
    notes.warn(
      kind === "estimate"
        ? `the service only estimated ${step}, by ${cause} (${found.length} in all)`
        : `the service failed on ${step}, with ${cause} (${found.length} in all); a road may exist, but the route does not use it, so ask again`,
    );
  }
}

/** Where a reply does not say which stops it is about, only the diagonal shows that rows and columns differ. */
function warnOfDiagonal(rows: readonly unknown[][], ids: readonly CityId[], { notes }: ReadContext): void {
  const costOf = (value: unknown): number => Number(numberOf(value)) || 0;
  const city = rows.findIndex((row, at) => {
    const own = costOf(row[at]);
    return own > 0 && row.every((cost) => own > NEGLIGIBLE * costOf(cost));
  });
  if (city < 0) return;
  notes.warn(
    `the diagonal is not zero: from ${quoted(ids[city])} to itself costs ${costOf(rows[city][city])}, so the origins may not be the destinations; ask for the same stops, in one order, as both`,
  );
}

export function readTravelTimes(json: unknown, context: ReadContext): Content | undefined {
  const reply = replyOf(json);
  if (!reply) return undefined;
  const { tables, isService, flaws = [] } = reply;
  if (tables.length === 0) {
    const failure = flaws.length > 0 ? `, but ${flaws[0].cause}` : "";
    throw new InputError(`the reply has neither durations nor distances${failure}`);
  }
  const [origins, destinations] = [reply.origins, reply.destinations].map((stops) =>
    Array.isArray(stops) ? stops.map(placeOf) : undefined,
  );
  if (origins && destinations && JSON.stringify(origins) !== JSON.stringify(destinations)) {
    throw new InputError(
      "the origins are not the destinations; ask for the table with the same stops, in one order, as both",
    );
  }
  const names = tables.map((table) => table.name);
  const { name, unit, rows } = tables[chooseCost(names, context)];
  const matrix = rows();
  // A service sends every pair, so its null means that there is no route, and is never filled in from the way back.
  const content = readFields({ matrix }, context, !isService || context.options.directed === false);
  if (isRecord(json)) warnOfFleet(json, context);
  const stops = origins?.length === content.ids.length ? origins : [undefined];
  const ids = stops.every((stop) => typeof stop === "string") ? distinctIds(stops, context.notes) : content.ids;
  warnOfFlaws(flaws, ids, context);
  if (isService) warnOfDiagonal(matrix as unknown[][], ids, context);
  return { ...content, ids, unit, display: displayOf(stops), detail: `, by ${quoted(name)}` };
}
