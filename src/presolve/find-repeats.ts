/** Finds the places that an instance lists more than once, and decides whether to merge them. */
import { scramble } from "../common/random.js";
import type { RunControl } from "../common/run-control.js";
import type { PointCosts } from "../geometry/metrics.js";
import type { CostOracle } from "../problem/problem.js";
import type { Repeats } from "../proof/certificate.js";
import { type Cities, citiesOf } from "./cities.js";
import { stoneRule } from "./closure.js";

/** A few repeats do not slow the search. It takes this many, and this share of the cities or a place this crowded. */
const MIN_COPIES = 4;
const MIN_SHARE = 0.1;
const CROWDED = 6;
const MIN_PLACES = 3;
/** Their rows of the largest matrix take a few milliseconds. */
const CITIES_PER_PAUSE = 256;

/** Twins get the same hash. Their other edges decide the matter. */
interface TwinTest {
  hash(city: number): number;
  areTwins(u: number, v: number): boolean;
}

function mix(value: number, salt: number): number {
  return scramble(scramble((value | 0) + salt) ^ (value / 2 ** 32));
}

function byCoordinates({ coordinates, dimensions }: PointCosts): TwinTest {
  const words = new Int32Array(coordinates.map((value) => value + 0).buffer);
  const place = (city: number): Float64Array => coordinates.subarray(city * dimensions, (city + 1) * dimensions);
  return {
    hash(city): number {
      let hash = 0;
      for (let at = 2 * city * dimensions; at < 2 * (city + 1) * dimensions; at++) hash = mix(words[at], hash);
      return hash;
    },
    areTwins: (u, v) => place(u).every((value, axis) => value === coordinates[v * dimensions + axis]),
  };
}

/** Twins have equal rows and columns, and no step from one is cheaper than that to the other. */
function byCosts({ count, step }: Cities, values: Float64Array): TwinTest {
  const cheapest = new Float64Array(count);
  return {
    hash(city): number {
      let least = Infinity;
      let hash = 0;
      for (let to = 0; to < count; to++) {
        if (to === city) continue;
        const cost = values[city * count + to];
        if (cost < least) least = cost;
        hash = (hash + mix(cost, to << 16)) | 0;
      }
      cheapest[city] = least;
      return (hash + mix(least, city << 16)) | 0;
    },
    areTwins(u, v): boolean {
      if (step(u, v) !== cheapest[u] || step(v, u) !== cheapest[u] || cheapest[u] === Infinity) return false;
      for (let w = 0; w < count; w++) {
        if (w !== u && w !== v && (step(u, w) !== step(v, w) || step(w, u) !== step(w, v))) return false;
      }
      return true;
    },
  };
}

/** Each group holds the cities of one place. One with a fixed or forbidden edge stands alone, and so does a hub. */
async function twinGroups(oracle: CostOracle, cities: Cities, control: RunControl): Promise<number[][]> {
  const { costs, forbiddenEdges } = oracle.problem;
  if (costs.kind === "edges") return [];
  const test = costs.kind === "points" ? byCoordinates(costs) : byCosts(cities, costs.values);
  const listed = costs.kind === "points" ? costs.coordinates.length / costs.dimensions : cities.count;
  const pinned = new Set([...cities.fixed, ...forbiddenEdges].flat().map((vertex) => vertex % cities.count));
  const byHash = new Map<number, number[][]>();
  for (let city = 0; city < listed; city++) {
    if (city % CITIES_PER_PAUSE === CITIES_PER_PAUSE - 1) {
      await control.yieldIfDue();
      if (control.shouldStop()) return [];
    }
    if (pinned.has(city)) continue;
    const hash = test.hash(city);
    const alike = byHash.get(hash) ?? [];
    byHash.set(hash, alike);
    const group = alike.find(([first]) => test.areTwins(first, city));
    if (group) group.push(city);
    else alike.push([city]);
  }
  return [...byHash.values()].flat().filter((group) => group.length > 1);
}

/** Empty unless merging is likely to pay, and if the run is stopped first. */
export async function findRepeats(oracle: CostOracle, control: RunControl): Promise<Repeats> {
  const cities = citiesOf(oracle);
  const groups = await twinGroups(oracle, cities, control);
  let copies = groups.reduce((sum, group) => sum + group.length - 1, 0);
  const isCrowded = groups.some((group) => group.length >= CROWDED);
  if (copies < MIN_COPIES || (copies < MIN_SHARE * cities.count && !isCrowded)) return [];
  for (; cities.count - copies < MIN_PLACES; copies--) groups.find((group) => group.length > 1)?.pop();
  const repeats = groups.filter((group) => group.length > 1);
  return stoneRule(oracle.problem, cities.count - copies, repeats.length) ? repeats : [];
}
