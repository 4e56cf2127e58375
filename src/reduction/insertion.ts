/**
 * Completes an order that leaves cities out. One after another, they go where they cost least. A path is closed through
 * the hub, and cities that fixed edges join are inserted as one chain.
 */
import { seededRandom } from "../common/random.js";
import type { RunControl } from "../common/run-control.js";
import type { Distance } from "../geometry/metrics.js";
import type { NeighbourLists } from "../geometry/shortlist.js";
import { createCostOracle } from "../problem/cost-oracle.js";
import { type Edge, MAX_EDGE_COST } from "../problem/problem.js";
import type { ProblemReduction } from "./reduce.js";

/** A missing edge outweighs the real ones of an insertion, so a gap in the order is closed first. */
const MISSING_EDGE = 16 * MAX_EDGE_COST;
/** A gap that is there counts for more than a new one, so a city that fits one side of it goes in too. */
const GAP = 1.25 * MISSING_EDGE;
/** Up to this many trials in all, about a fifth of a second, each chain tries every step of the order. */
const MAX_TRIALS = 1e7;
/** Beyond that, it tries the steps into and out of this many placed cities nearby. */
const NEARBY = 12;
const NEIGHBOURS = 8;

type Chain = readonly number[];

/** Each city is in one chain, mostly by itself. If the fixed edges admit no tour, some are left out. */
function chainsOf(cities: number, fixed: readonly Edge[], directed: boolean): Chain[] {
  const onward = new Map<number, number[]>();
  const entered = new Uint8Array(cities);
  for (const [u, v] of directed ? fixed : fixed.flatMap((edge) => [edge, edge.toReversed()])) {
    onward.set(u, [...(onward.get(u) ?? []).slice(-1), v]);
    entered[v]++;
  }
  const taken = new Uint8Array(cities);
  const chainFrom = (first: number): Chain[] => {
    const chain: number[] = [];
    for (let city: number | undefined = first; city !== undefined && !taken[city]; ) {
      taken[city] = 1;
      chain.push(city);
      city = onward.get(city)?.find((each) => !taken[each]);
    }
    return chain.length > 0 ? [chain] : [];
  };
  const all = [...taken.keys()];
  return [...all.filter((city) => entered[city] < (directed ? 1 : 2)), ...all].flatMap(chainFrom);
}

interface Insertion {
  readonly chain: Chain;
  readonly after: number;
  readonly extra: number;
}

/** A cycle through some of the cities. */
class Cycle {
  readonly members: number[] = [];
  readonly next: Int32Array;
  readonly previous: Int32Array;
  /** Of the step out of each city; −Infinity where it is fixed, so that breaking it costs more than any other. */
  private readonly stepCost: Float64Array;

  constructor(
    cities: number,
    private readonly cost: Distance,
    private readonly directed: boolean,
  ) {
    this.next = new Int32Array(cities).fill(-1);
    this.previous = new Int32Array(cities);
    this.stepCost = new Float64Array(cities);
  }

  has(city: number): boolean {
    return this.next[city] >= 0;
  }

  /** `after` is ignored while the cycle is empty. */
  insert(chain: Chain, after: number): void {
    const stops = this.members.length > 0 ? [after, ...chain, this.next[after]] : [...chain, chain[0]];
    const firstFixed = this.members.length > 0 ? 1 : 0;
    for (let place = 0; place + 1 < stops.length; place++) {
      const [u, v] = [stops[place], stops[place + 1]];
      this.next[u] = v;
      this.previous[v] = u;
      const cost = this.cost(u, v);
      if (place >= firstFixed && place + 2 < stops.length) this.stepCost[u] = -Infinity;
      else this.stepCost[u] = cost === MISSING_EDGE ? GAP : cost;
    }
    for (const city of chain) this.members.push(city);
  }

  /** The best way to put the chain after one of these cities. */
  cheapest(chain: Chain, places: readonly number[]): Insertion {
    const { cost, next, stepCost } = this;
    let best = { chain, after: places[0], extra: Infinity };
    for (const turned of this.directed || chain.length === 1 ? [chain] : [chain, chain.toReversed()]) {
      const [first, last] = [turned[0], turned[turned.length - 1]];
      for (const after of places) {
        const extra = cost(after, first) + cost(last, next[after]) - stepCost[after];
        if (extra < best.extra) best = { chain: turned, after, extra };
      }
    }
    return best;
  }

  from(first: number): number[] {
    const order = [first];
    while (order.length < this.members.length) order.push(this.next[order[order.length - 1]]);
    return order;
  }
}

/** Spreads out from the chain's ends over the problem's near neighbours. A directed problem has each city twice. */
function placesNear(chain: Chain, cycle: Cycle, { start, vertex }: NeighbourLists, wanted: number): number[] {
  const cities = cycle.next.length;
  const reached = new Set([chain[0], chain[chain.length - 1]]);
  const places: number[] = [];
  for (const city of reached) {
    if (!cycle.has(city)) {
      for (let u = city; u + 1 < start.length; u += cities)
        for (let slot = start[u]; slot < start[u + 1]; slot++) reached.add(vertex[slot] % cities);
    } else if (places.push(city, cycle.previous[city]) >= 2 * wanted) break;
  }
  return places;
}

/** The chains that the order holds whole, each as it runs there, in its order. */
function chainsHeld(order: readonly number[], chains: readonly Chain[], directed: boolean): Map<Chain, Chain> {
  const placeOf = new Map(order.map((city, place) => [city, place]));
  const runsAlong = (chain: Chain): boolean => {
    const first = placeOf.get(chain[0]);
    return first !== undefined && chain.every((city, step) => order[(first + step) % order.length] === city);
  };
  const held = chains.flatMap((chain) => {
    const run = (directed ? [chain] : [chain, chain.toReversed()]).find(runsAlong);
    return run ? [[chain, run] as const] : [];
  });
  return new Map(held.sort(([, a], [, b]) => (placeOf.get(a[0]) ?? 0) - (placeOf.get(b[0]) ?? 0)));
}

function shuffled(chains: readonly Chain[]): Chain[] {
  const random = seededRandom(0);
  const keyed = chains.map((chain) => ({ chain, key: random() }));
  return keyed.sort((a, b) => a.key - b.key).map(({ chain }) => chain);
}

/**
 * `order` lists distinct cities, and they keep their sequence unless a fixed edge or an end of the path demands another.
 * The result holds every city. Where edges are missing, it may still use one.
 */
export async function completeOrder(
  { instance, route, problem, scale, stepCost }: ProblemReduction,
  order: readonly number[],
  control: RunControl,
): Promise<number[]> {
  const { size: hub, directed } = instance;
  const cities = hub + Number(route.path);
  const cost: Distance = (u, v) => (u === hub || v === hub ? 0 : Math.min(stepCost(u, v) * scale, MISSING_EDGE));
  const fixed = [...instance.fixedEdges];
  if (route.path && route.start !== undefined) fixed.push([hub, route.start]);
  if (route.end !== undefined) fixed.push([route.end, hub]);
  const chains = chainsOf(cities, fixed, directed);
  const ends = chains.find((chain) => chain.includes(hub));
  const held = chainsHeld(route.path ? [...order, hub] : order, chains, directed);

  const cycle = new Cycle(cities, cost, directed);
  const lastPlaced = (): number => cycle.members[cycle.members.length - 1];
  const insert = ({ chain, after }: Insertion): void => cycle.insert(chain, after);
  for (const [chain, run] of held) if (chain !== ends) cycle.insert(run, lastPlaced());
  if (ends) insert(cycle.cheapest(ends, cycle.members.slice(-1)));

  let waiting = chains.filter((chain) => chain !== ends && !held.has(chain));
  const lists = waiting.length * cities > MAX_TRIALS ? createCostOracle(problem).nearest(NEIGHBOURS, 1) : undefined;
  // In a random order, a region that is missing soon has placed cities everywhere.
  if (lists) waiting = shuffled(waiting);
  const placesFor = (chain: Chain): readonly number[] => {
    if (!lists) return cycle.members;
    const hurried = control.shouldStop();
    const near = placesNear(chain, cycle, lists, hurried ? 1 : NEARBY);
    // Of two neighbouring steps both may be fixed, but the step out of the latest chain is not.
    if (near.length > 0 || hurried) return [...near, ...cycle.members.slice(-1)];
    return cycle.members;
  };
  // A chain that would need a missing edge waits once, since its neighbours may be on their way.
  for (const patient of [true, false]) {
    const passedOver: Chain[] = [];
    for (const chain of waiting) {
      const best = cycle.cheapest(chain, placesFor(chain));
      if (patient && best.extra > MISSING_EDGE / 2) passedOver.push(chain);
      else insert(best);
      await control.yieldIfDue();
    }
    waiting = passedOver;
  }
  return route.path ? cycle.from(hub).slice(1) : cycle.from(0);
}
