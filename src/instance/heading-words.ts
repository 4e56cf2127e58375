/** The words of headings and keys, and those among them that speak of another problem, with time windows or a fleet. */
import { quoted } from "./cities.js";
import type { Fields } from "./fields.js";

/** The words of a heading or a key in lower case, without accents and punctuation. */
export function wordsOf(heading: string): string {
  return heading
    .slice(0, 80)
    .replace(/([a-z])([A-Z])/g, "$1 $2")
    .normalize("NFKD")
    .toLowerCase()
    .replace(/\p{M}/gu, "")
    .replace(/[^\p{L}\d]+/gu, " ")
    .trim();
}

const WINDOWS =
  /\b((time ?)?windows?|tw|earliest|latest|deadline|ready|due|opens?|opening|closes?|closing|(start|end) time|zeitfenster)\b/;
const FLEET = /\b(vehicles?|trucks?|drivers?|fleet|capacit(y|ies)|demands|pickups|fahrzeuge?|vehicules?|vehiculos?)\b/;

export function isSideConstraint(heading: string): boolean {
  return WINDOWS.test(wordsOf(heading)) || FLEET.test(wordsOf(heading));
}

export function ignoredWarning(what: string): string {
  return `${what} ignored: the route is for one vehicle, without time windows or loads`;
}

/** From the headings or keys that were not used. */
export function sideConstraintWarnings(headings: readonly string[]): string[] {
  const found = [...new Set(headings.filter(isSideConstraint))].slice(0, 6).map(quoted);
  return found.length > 0 ? [ignoredWarning(`${found.join(", ")} ${found.length > 1 ? "were" : "was"}`)] : [];
}

/** The keys of an object that state more than that there is one vehicle. */
export function statedKeys(fields: Fields): string[] {
  return Object.keys(fields).filter((key) => !(/\bvehicles?\b/.test(wordsOf(key)) && fields[key] === 1));
}
