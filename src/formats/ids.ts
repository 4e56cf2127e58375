/** Makes the ids of cities from the names in a file. */
import { quoted } from "../instance/cities.js";
import type { CityId } from "../instance/instance.js";
import type { Notes } from "./doubts.js";

/** Labels that are all whole numbers become numbers, unless that would change how one is written. */
export function idsOfLabels(labels: readonly string[]): CityId[] {
  return labels.every((label) => /^(0|[1-9]\d{0,14})$/.test(label)) ? labels.map(Number) : [...labels];
}

/** A blank name becomes the city's number, from 1 unless given, and a repeated one gets " (2)". */
export function distinctIds(names: readonly string[], notes?: Notes, numbers?: readonly CityId[]): CityId[] {
  const given = new Set(names);
  const uses = new Map<string, number>();
  const renamed: string[] = [];
  const labels = names.map((name, city) => {
    const stem = name || String(numbers?.[city] ?? city + 1);
    let count = (uses.get(stem) ?? (name === "" && given.has(stem) ? 1 : 0)) + 1;
    while (count > 1 && given.has(`${stem} (${count})`)) count++;
    uses.set(stem, count);
    const label = count > 1 ? `${stem} (${count})` : stem;
    if (label !== name) renamed.push(label);
    return label;
  });
  if (renamed.length > 0) {
    notes?.warn(
      `cities with a blank or repeated name were renamed, as in ${quoted(renamed[0])} (${renamed.length} in all)`,
    );
  }
  return idsOfLabels(labels);
}
