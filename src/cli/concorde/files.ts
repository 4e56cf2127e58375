/** Concorde's own files: the plain one of points that `-N` asks for, and the tour. */
import { basename } from "node:path";
import { InputError } from "../../common/errors.js";
import { decodeText } from "../../formats/decode.js";
import { nameOf } from "../../formats/finish.js";
import { plainNumber } from "../../formats/numbers.js";
import { formatOf } from "../../formats/recognise.js";
import type { Metric } from "../../geometry/metrics.js";
import { assemble, numberedFrom } from "../../instance/assemble.js";
import { quoted } from "../../instance/cities.js";
import type { Instance } from "../../instance/instance.js";
import { checkSize, coordinateLimit, MAX_CITIES } from "../../instance/limits.js";
import { instanceCost } from "../../reduction/orders.js";

const CITIES_A_LINE = 10;

/** The number of cities, and then the coordinates of each. */
export function parsePlainPoints(bytes: Uint8Array, metric: Metric, file: string): Instance {
  const { text } = decodeText(bytes, { file });
  if (formatOf(text) === "tsplib")
    throw new InputError("this is TSPLIB, which names its own norm; leave out -N", { file });
  const dimensions = metric === "EUC_3D" ? 3 : 2;
  const [count, ...words] = text.trim().split(/\s+/, dimensions * MAX_CITIES.points + 2);
  if (!/^\d+$/.test(count))
    throw new InputError(`with -N, the file must start with the number of cities, not ${quoted(count)}`, { file });
  const size = Number(count);
  checkSize("points", size, { file });
  const coordinates = Float64Array.from(words, (word) => {
    if (Math.abs(plainNumber(word)) <= coordinateLimit(metric)) return plainNumber(word);
    throw new InputError(`${quoted(word)} is not a coordinate`, { file });
  });
  if (words.length !== dimensions * size)
    throw new InputError(`${size} cities need ${dimensions * size} coordinates, but there are ${words.length}`, {
      file,
    });
  const costs = { kind: "points", metric, dimensions, coordinates } as const;
  return assemble({ name: nameOf(file), ids: numberedFrom(0, size), costs });
}

/** Concorde cuts the name at its first dot. */
export function defaultTourFile(file: string): string {
  return `${file === "-" ? "tour" : basename(file).split(".")[0]}.sol`;
}

/**
 * The count, and then positions from 0. Two details are for Concorde.jl. It joins the lines with nothing between, so each
 * number has a blank after it. And it solves a directed instance by twinning each city, and expects the tour to go from
 * city 0 to its twin, which is the cheaper neighbour.
 */
export function tourFileText(instance: Instance, order: readonly number[]): string {
  const [first, ...others] = order;
  const cost = instanceCost(instance);
  const turns = !instance.directed && others.length > 1 && cost(first, order[others.length]) < cost(first, others[0]);
  const cities = [first, ...(turns ? others.reverse() : others)];
  const endsLine = (place: number): boolean => (place + 1) % CITIES_A_LINE === 0 || place === cities.length - 1;
  return `${cities.length}\n${cities.map((city, place) => `${city} ${endsLine(place) ? "\n" : ""}`).join("")}`;
}
