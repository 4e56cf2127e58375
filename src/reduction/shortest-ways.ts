/** Dijkstra's algorithm, on arcs of which none has a negative cost. Of equally short ways, a direct edge stays. */
import { MinHeap } from "../common/min-heap.js";
import type { Arcs } from "./arcs.js";

/** For each city, the length of the way to it, and the city before it on that way. */
export interface Ways {
  readonly distance: Float64Array;
  readonly before: Uint16Array;
}

/** `isLast` sees the cities in order of distance, from the source itself. The one that it accepts ends the search, and is returned. */
export function shortestWays(
  { start, head, cost }: Arcs,
  source: number,
  { distance, before }: Ways,
  isLast?: (city: number) => boolean,
): number | undefined {
  const heap = new MinHeap();
  distance.fill(Infinity);
  distance[source] = 0;
  heap.push(source, 0);
  while (heap.size > 0) {
    const reached = heap.leastKey;
    const u = heap.pop();
    if (reached > distance[u]) continue;
    if (isLast?.(u)) return u;
    for (let slot = start[u], end = start[u + 1]; slot < end; slot++) {
      const v = head[slot];
      if (reached + cost[slot] >= distance[v]) continue;
      distance[v] = reached + cost[slot];
      before[v] = u;
      heap.push(v, distance[v]);
    }
  }
  return undefined;
}

/** The cities after the source on the way to `target`, which was reached, and the target. */
export function wayTo({ before }: Ways, source: number, target: number): number[] {
  const cities: number[] = [];
  for (let city = target; city !== source; city = before[city]) cities.push(city);
  return cities.reverse();
}
