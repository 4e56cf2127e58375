/** Finds cities by what users call them, and turns a list of ids into an order of the cities. */
import { InputError, type InputLocation } from "../common/errors.js";
import { escapeControls } from "../common/escapes.js";
import type { CityId, Instance } from "./instance.js";

/** Text from the input, made fit for a one-line message. */
export function quoted(value: unknown): string {
  if (typeof value === "number" || typeof value === "boolean" || value === undefined || value === null) {
    return String(value);
  }
  if (typeof value !== "string") return Array.isArray(value) ? "an array" : `a value of type ${typeof value}`;
  return escapeControls(JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}…` : value));
}

/** Another program's message, which is worth more room than a name. */
export function quotedMessage(text: string): string {
  return escapeControls(JSON.stringify(text.length > 300 ? `${text.slice(0, 300)}…` : text));
}

export function folded(id: CityId): string {
  return String(id).trim().replace(/\s+/g, " ").normalize("NFC").toLowerCase();
}

/** Such names are most likely one city that was typed twice. */
export function lookalikeWarnings(ids: readonly CityId[]): string[] {
  const seen = new Map<string, string>();
  const pairs: string[] = [];
  for (const id of ids) {
    if (typeof id !== "string") continue;
    const key = folded(id.normalize("NFKC")).replace(/[\s\p{Cf}]|\.$/gu, "");
    if (seen.has(key)) pairs.push(`${quoted(seen.get(key))} and ${quoted(id)}`);
    else seen.set(key, id);
  }
  const others = pairs.length > 1 ? ` (and so do ${pairs.length - 1} more)` : "";
  return pairs
    .slice(0, 1)
    .map((pair) => `${pair} differ only by case, blanks or the like${others}, but are different cities here`);
}

/** An exact match wins. Failing that, letter case and the encoding of accents are ignored, if one city then matches. */
export function cityFinder(ids: readonly CityId[]): (id: CityId) => number | undefined {
  const exact = new Map(ids.map((id, city) => [String(id), city]));
  let loose: Map<string, number | undefined> | undefined;
  return (id) => {
    const city = exact.get(String(id));
    if (city !== undefined) return city;
    if (!loose) {
      loose = new Map();
      for (const [index, each] of ids.entries()) loose.set(folded(each), loose.has(folded(each)) ? undefined : index);
    }
    return loose.get(folded(id));
  };
}

/** The city with this id. `role` names the id in the message, as in "--start". */
export function findCity({ ids, otherIds = [] }: Instance, id: CityId, role: string, location?: InputLocation): number {
  const city = cityFinder(ids)(id) ?? cityFinder(otherIds)(id);
  if (city !== undefined) return city;
  const examples = ids.slice(0, 3).map(quoted).join(", ") + (ids.length > 3 ? ", …" : "");
  throw new InputError(`${role}: there is no city ${quoted(id)}; the cities are ${examples}`, location);
}

/** Refuses an order that holds anything but cities, or one of them twice. */
export function checkPartialOrder({ size, ids }: Instance, order: ArrayLike<number>, location?: InputLocation): void {
  const seen = new Uint8Array(size);
  for (let place = 0; place < order.length; place++) {
    const city = order[place];
    if (!Number.isInteger(city) || city < 0 || city >= size) {
      throw new InputError(`the tour holds ${quoted(city)}, which is not an index from 0 to ${size - 1}`, location);
    }
    if (seen[city]) throw new InputError(`the tour visits city ${quoted(ids[city])} twice`, location);
    seen[city] = 1;
  }
}

/** Refuses an order that does not hold each city exactly once. */
export function checkOrder(instance: Instance, order: ArrayLike<number>, location?: InputLocation): void {
  checkPartialOrder(instance, order, location);
  const { size, ids } = instance;
  if (order.length === size) return;
  const listed = new Set(Array.from(order));
  const missing = quoted(ids.find((_, city) => !listed.has(city)));
  throw new InputError(`the tour has ${order.length} of the ${size} cities, and misses city ${missing}`, location);
}
