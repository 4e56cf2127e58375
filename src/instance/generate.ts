/** Seeded instances with integer coordinates or costs. The same arguments give the same instance on every platform. */
import { InputError } from "../common/errors.js";
import { type Random, seededRandom, shuffle } from "../common/random.js";
import { assemble, numberedFrom } from "./assemble.js";
import { quoted } from "./cities.js";
import { doubledPaths } from "./doubled-paths.js";
import type { Instance } from "./instance.js";
import { checkSize } from "./limits.js";

export const GENERATOR_KINDS = ["uniform", "clustered", "grid", "three-paths", "doubled-paths"] as const;
/** The others have no random part. */
export const SEEDED_KINDS: readonly string[] = ["uniform", "clustered", "grid"];
export type GeneratorKind = (typeof GENERATOR_KINDS)[number];

type Point = [x: number, y: number];

/** Neighbours are about this far apart, so that rounding the distances matters little. */
const SPACING = 1000;
const CITIES_PER_CLUSTER = 25;
/** The share of a grid's places that hold a city. A full grid has a trivial optimum. */
const GRID_FILL = 0.7;

function uniform(cities: number, random: Random): Point[] {
  const side = SPACING * Math.sqrt(cities);
  return Array.from({ length: cities }, () => [random() * side, random() * side]);
}

/** A sum of uniform numbers is as good as normal here, and needs no logarithm, which platforms round differently. */
function bellShaped(random: Random): number {
  return 2 * (random() + random() + random() - 1.5);
}

function clustered(cities: number, random: Random): Point[] {
  const centres = uniform(cities, random).slice(0, Math.max(2, Math.round(cities / CITIES_PER_CLUSTER)));
  const spread = SPACING / 2;
  const near = (centre: number): number => centre + spread * (3 + bellShaped(random));
  return Array.from({ length: cities }, () => {
    const [x, y] = centres[Math.floor(random() * centres.length)];
    return [near(x), near(y)];
  });
}

/** Like the holes of a circuit board: many equal distances. */
function grid(cities: number, random: Random): Point[] {
  const side = Math.ceil(Math.sqrt(cities / GRID_FILL));
  const places = shuffle(
    new Int32Array(side * side).map((_, place) => place),
    random,
  );
  return Array.from(places.subarray(0, cities).sort(), (place) => [
    SPACING * (place % side),
    SPACING * Math.floor(place / side),
  ]);
}

/**
 * Three parallel rows of k cities, 1 apart within a row, with the rows d apart. The subtour LP runs once along each
 * row and has half-edges in a triangle at either end, for at most 3(k − 1) + 4d. A tour must either run a fourth
 * length or keep changing rows, which costs about 4k once d is large. With d = √k, d grows and d / k vanishes, so
 * the ratio of the two tends to 4/3.
 */
function threePaths(cities: number): Point[] {
  const longest = Math.ceil(cities / 3);
  const gap = SPACING * Math.sqrt(longest);
  return [0, 1, 2].flatMap((row) => {
    const count = Math.floor((cities + 2 - row) / 3);
    const step = (SPACING * (longest - 1)) / Math.max(1, count - 1);
    return Array.from({ length: count }, (_, place): Point => [place * step, row * gap]);
  });
}

/** "three-paths" and "doubled-paths" have no random part, and ignore the seed. */
export function generateInstance(kind: GeneratorKind, cities: number, seed = 1): Instance {
  if (!GENERATOR_KINDS.includes(kind)) {
    throw new InputError(`the kind of instance must be one of ${GENERATOR_KINDS.join(", ")}, not ${quoted(kind)}`);
  }
  if (!Number.isInteger(cities)) throw new InputError(`the number of cities must be whole, not ${quoted(cities)}`);
  if (!Number.isSafeInteger(seed)) throw new InputError(`the seed must be a whole number, not ${quoted(seed)}`);
  if (kind === "doubled-paths") return doubledPaths(cities);
  checkSize("points", cities, undefined, `${cities} cities were asked for`);
  const points = { uniform, clustered, grid, "three-paths": threePaths }[kind](cities, seededRandom(seed));
  const name = kind === "three-paths" ? `${kind}${cities}` : `${kind}${cities}-${seed}`;
  const coordinates = Float64Array.from(points.flat(), Math.round);
  const costs = { kind: "points", metric: "EUC_2D", dimensions: 2, coordinates } as const;
  return assemble({ name, ids: numberedFrom(1, cities), costs });
}
