/** Makes cities of the places in a map file. */

import { InputError } from "../common/errors.js";
import type { Content } from "../instance/assemble.js";
import { numberedFrom } from "../instance/assemble.js";
import { quoted } from "../instance/cities.js";
import { checkSize, coordinateLimit, placeDefect } from "../instance/limits.js";
import type { ReadContext } from "./doubts.js";
import { distinctIds } from "./ids.js";
import { warnOfHeights } from "./left-out.js";

export interface Place {
  /** Empty if it has none. */
  readonly name: string;
  /** The longitude and the latitude, unless the map is projected. NaN if the file has no number there. */
  readonly x: number;
  readonly y: number;
  readonly height?: number;
  readonly line?: number;
}

/** `source` is what the file calls its places, as in "GPX waypoints". */
export function fromPlaces(places: readonly Place[], source: string, context: ReadContext, projected = false): Content {
  const { file } = context.options;
  checkSize("points", places.length, { file }, places.length === 0 ? `there are no ${source}` : undefined);
  for (const [index, { name, x, y, line }] of places.entries()) {
    const numeric = [x, y].every((value) => Math.abs(value) <= coordinateLimit("euclidean"));
    const defect = numeric ? !projected && placeDefect(y, x) : "its coordinates are missing or are not numbers";
    if (defect) throw new InputError(`the place ${name ? quoted(name) : index + 1}: ${defect}`, { file, line });
  }
  warnOfHeights(
    places.map(({ height }) => height),
    context,
  );
  const names = places.map(({ name }) => name);
  const coordinates = Float64Array.from(places.flatMap(({ x, y }) => (projected ? [x, y] : [y, x])));
  return {
    ids: names.some(Boolean) ? distinctIds(names, context.notes) : numberedFrom(1, places.length),
    costs: { kind: "points", metric: projected ? "euclidean" : "great-circle", dimensions: 2, coordinates },
    detail: `, from ${source}`,
  };
}
