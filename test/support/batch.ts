/** Small instances for batches, with their optima by dynamic programming. */
import { seededRandom } from "../../src/common/random.js";
import { heldKarp } from "./held-karp.js";

export function randomPoints(cities, seed) {
  const random = seededRandom(seed);
  return Array.from({ length: cities }, () => [random(), random()].map((each) => Number(each.toFixed(6))));
}

export const distanceIn = (points) => (u, v) => Math.hypot(points[u][0] - points[v][0], points[u][1] - points[v][1]);

export const optimumFor = (points, options?) => heldKarp(points.length, distanceIn(points), options).length;

export const tourLength = (points, tour) =>
  tour.reduce((sum, city, place) => sum + distanceIn(points)(city, tour[(place + 1) % tour.length]), 0);

export const pointsLine = (points) => points.flat().join(" ");

export const linesIn = (text) => text.split("\n").slice(0, -1);
