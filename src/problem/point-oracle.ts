/** The `CostOracle` of a problem given by coordinates: costs on demand, and a k-d tree in place of any scan of all pairs. */
import { KdTree } from "../geometry/kd-tree.js";
import type { PointCosts } from "../geometry/metrics.js";
import { type Distance, isRealValued, isSpherical, pointCost } from "../geometry/metrics.js";
import { ALL_QUADRANTS, NearestPoints } from "../geometry/nearest-points.js";
import type { NeighbourLists, VertexRange } from "../geometry/shortlist.js";
import { collectLists, Shortlist } from "../geometry/shortlist.js";
import { costFloor, distanceLimit, positionsOf, stepRank } from "../geometry/space.js";
import type { CostOracle, EdgeScan, Problem } from "./problem.js";

/** Up to this many points, trigonometric costs are remembered, in at most 32 MB. */
const CACHED_POINTS = 2048;

function cached(cost: Distance, points: number): Distance {
  // Holds cost + 1, so that untouched memory means "not yet computed".
  const known = new Float64Array(points * points);
  return (u, v) => {
    const index = u * points + v;
    if (known[index] === 0) known[index] = known[v * points + u] = cost(u, v) + 1;
    return known[index] - 1;
  };
}

/** Costs among the points and hubs of a problem, before any edge is forbidden. */
export function pointAndHubCost(costs: PointCosts, size: number): Distance {
  const points = costs.coordinates.length / costs.dimensions;
  const computed = pointCost(costs);
  const cost = isSpherical(costs.metric) && points <= CACHED_POINTS ? cached(computed, points) : computed;
  if (size === points) return cost;
  return (u, v) => {
    if (u < points && v < points) return cost(u, v);
    return u === v ? Infinity : 0;
  };
}

function offerQuadrants(search: NearestPoints, closest: Shortlist, found: Shortlist, offer: (v: number) => void): void {
  for (let quadrant = 1; quadrant < ALL_QUADRANTS; quadrant *= 2) {
    let held = 0;
    for (let index = 0; index < closest.length; index++) {
      if (search.quadrantOf(closest.vertex[index]) === quadrant) held++;
    }
    if (held >= found.capacity) continue;
    search.find(quadrant, found);
    for (let index = 0; index < found.length; index++) offer(found.vertex[index]);
  }
}

function nearestLists(
  oracle: CostOracle,
  costs: PointCosts,
  tree: KdTree,
  count: number,
  extra: number,
  range: VertexRange | undefined,
): NeighbourLists {
  const { size, cost, problem } = oracle;
  const points = tree.order.length;
  const allowed = (u: number, v: number): boolean => problem.forbiddenEdges.length === 0 || cost(u, v) < Infinity;
  const search = new NearestPoints(tree, stepRank(costs), isSpherical(costs.metric), allowed);
  const closest = new Shortlist(Math.min(count, size - 1));
  const inQuadrant = new Shortlist(Math.min(extra, size - 1));
  const fill = (u: number, list: Shortlist): void => {
    const offer = (v: number): void => {
      if (!list.has(v)) list.offer(v, cost(u, v));
    };
    for (let v = u < points ? points : 0; v < size && list.length < count; v++) offer(v);
    if (u >= points) return;
    search.centreOn(u);
    search.find(ALL_QUADRANTS, closest);
    closest.length = Math.min(closest.length, count - list.length);
    for (let index = 0; index < closest.length; index++)
      list.offer(closest.vertex[index], cost(u, closest.vertex[index]));
    if (extra > 0) offerQuadrants(search, closest, inQuadrant, offer);
  };
  return collectLists(size, count + 4 * extra, fill, range);
}

/** A node is passed over only if the least cost of reaching its box exceeds the greatest reach in it. */
function scanWithin({ size, cost }: CostOracle, costs: PointCosts, tree: KdTree, reach: Float64Array): EdgeScan {
  const { order, first, end, firstLeaf } = tree;
  const points = order.length;
  const floor = costFloor(costs);
  const greatestReach = tree.maxima(reach);
  const greatestVertex = tree.maxima(order.map((_, index) => index));
  const test = (u: number, v: number, visit: Parameters<EdgeScan>[1]): void => {
    const edgeCost = cost(u, v);
    if (edgeCost <= reach[u] + reach[v] && edgeCost < Infinity) visit(v, edgeCost);
  };
  const descend = (node: number, u: number, visit: Parameters<EdgeScan>[1]): void => {
    if (greatestVertex[node] <= u || tree.gap(node, u, floor) > reach[u] + greatestReach[node]) return;
    if (node < firstLeaf) {
      descend(2 * node, u, visit);
      descend(2 * node + 1, u, visit);
      return;
    }
    for (let index = first[node]; index < end[node]; index++) if (order[index] > u) test(u, order[index], visit);
  };
  return (u, visit) => {
    if (u < points) descend(1, u, visit);
    for (let hub = Math.max(points, u + 1); hub < size; hub++) test(u, hub, visit);
  };
}

export function pointOracle(problem: Problem, costs: PointCosts, cost: Distance): CostOracle {
  let built: KdTree | undefined;
  const tree = (): KdTree => {
    built ??= new KdTree(positionsOf(costs));
    return built;
  };
  const oracle: CostOracle = {
    problem,
    size: problem.size,
    costLimit: Math.ceil(distanceLimit(costs) * (isRealValued(costs.metric) ? costs.scale : 1)),
    cost,
    nearest: (count, perQuadrant = 0, range) => nearestLists(oracle, costs, tree(), count, perQuadrant, range),
    edgesWithin: (reach) => scanWithin(oracle, costs, tree(), reach.slice()),
  };
  return oracle;
}
