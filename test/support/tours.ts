import { seededRandom } from "../../src/common/random.js";

/** Uniform points with whole coordinates, and after them so many hubs. */
export function pointProblem(count, seed, { hubs = 0, side = 1000 } = {}) {
  const random = seededRandom(seed);
  const coordinates = Float64Array.from({ length: 2 * count }, () => Math.floor(side * random()));
  const costs = { kind: "points", metric: "EUC_2D", dimensions: 2, coordinates, scale: 1 } as const;
  return { size: count + hubs, costs, fixedEdges: [], forbiddenEdges: [] };
}
