/** A geocoder that finds no address often answers 0, 0, and the route then runs there and back. */
import { quoted } from "./cities.js";
import type { Instance } from "./instance.js";

/** On the globe there is only sea this near to 0, 0. */
const OPEN_SEA_DEGREES = 4;
/** In a plane, 0, 0 may well be the depot, unless the gap to the others is this many times their extent. */
const FAR = 3;
const NAMED = 5;

export function nullIslandWarnings({ ids, costs }: Pick<Instance, "ids" | "costs">): string[] {
  if (costs.kind !== "points" || (costs.metric !== "great-circle" && costs.metric !== "euclidean")) return [];
  const { coordinates, dimensions, metric } = costs;
  const lost: string[] = [];
  let [left, right, bottom, top, gap] = [Infinity, -Infinity, Infinity, -Infinity, Infinity];
  for (let city = 0; city < ids.length; city++) {
    const [x, y] = [coordinates[city * dimensions], coordinates[city * dimensions + 1]];
    if (x === 0 && y === 0) {
      lost.push(quoted(ids[city]));
      continue;
    }
    [left, right, bottom, top] = [Math.min(left, x), Math.max(right, x), Math.min(bottom, y), Math.max(top, y)];
    gap = Math.min(gap, Math.max(Math.abs(x), Math.abs(y)));
  }
  if (lost.length === 0 || ids.length - lost.length < 2) return [];
  const isFar = gap > FAR * Math.max(right - left, top - bottom);
  if (!isFar && !(metric === "great-circle" && gap > OPEN_SEA_DEGREES)) return [];
  const names = lost.slice(0, NAMED).join(", ") + (lost.length > NAMED ? ` and ${lost.length - NAMED} more` : "");
  const subject = lost.length > 1 ? `the stops ${names} are` : `the stop ${names} is`;
  return [`${subject} at 0, 0, far from the others; that often stands for an address that was not found`];
}
