/** The library's `solve`, on any platform: checks what the caller gave, and speaks in indices or a graph's node keys. */
import { InputError } from "../common/errors.js";
import { cityFinder } from "../instance/cities.js";
import type { InstanceData } from "../instance/data.js";
import { instanceFrom } from "../instance/from-data.js";
import { isGraph } from "../instance/from-graph.js";
import type { CityId, Instance } from "../instance/instance.js";
import type { RouteOptions } from "../reduction/reduce.js";
import type { SolveEvent } from "./events.js";
import { checkOptions, type SolveOptions } from "./options.js";
import { reduceInTime } from "./reduce-in-time.js";
import { type SolveResult, withCities } from "./result.js";
import { type Host, type Runtime, solveReduction } from "./solve-reduction.js";

/** With `keyed`, every city is given by its id. Otherwise a number is an index, and only a string is an id. */
function idOf({ ids, size }: Instance, keyed: boolean, city: CityId | undefined, option: string): CityId | undefined {
  if (keyed || typeof city !== "number") return city;
  if (city in ids) return ids[city];
  throw new InputError(`the option ${option} is ${city}, which is not an index from 0 to ${size - 1}`);
}

export function routeOptions(
  instance: Instance,
  keyed: boolean,
  { path, revisit, start, end }: RouteOptions,
): RouteOptions {
  return { path, revisit, start: idOf(instance, keyed, start, "start"), end: idOf(instance, keyed, end, "end") };
}

/** An id may be of a city that is gone. A wrong index cannot be, since the others would have moved up: it stays, to be refused. */
function orderOf({ ids }: Instance, keyed: boolean, tour: readonly CityId[]): { order: number[]; gone: CityId[] } {
  const isId = (city: unknown): boolean => typeof city === "string" || (keyed && typeof city === "number");
  const cities = Array.from(tour);
  const find = cityFinder(cities.some(isId) ? ids : []);
  const gone = new Set<CityId>();
  const order = cities.flatMap((city) => {
    if (!isId(city)) return [city as number];
    const index = find(city);
    if (index === undefined) gone.add(city);
    return index ?? [];
  });
  return { order, gone: [...gone] };
}

/** The options have been checked. With `keyed`, cities are the instance's ids, as a graph's are. */
export async function solveInstance(
  host: Host,
  instance: Instance,
  keyed: boolean,
  options: SolveOptions<CityId>,
): Promise<SolveResult<CityId>> {
  const { start, end, initialTour, onEvent, ...rest } = options;
  const route = routeOptions(instance, keyed, options);
  const { order, gone } = initialTour ? orderOf(instance, keyed, initialTour) : {};
  const cityOf = (index: number): CityId => (keyed ? instance.ids[index] : index);
  const forward = (event: SolveEvent): void =>
    onEvent?.(event.type === "tour" ? { ...event, tour: event.tour.map(cityOf) } : event);
  const inIndices = { ...rest, initialTour: order, onEvent: onEvent && forward };
  const reduction = await reduceInTime(instance, route, inIndices, host.startedAt);
  for (const message of instance.warnings) onEvent?.({ type: "warning", message });
  return withCities(await solveReduction(reduction, inIndices, { ...host, tourOrigin: { gone } }), cityOf);
}

export async function solveOn(
  runtime: Runtime,
  data: InstanceData,
  options: SolveOptions<CityId>,
): Promise<SolveResult<CityId>> {
  const startedAt = performance.now();
  checkOptions(options);
  return solveInstance({ ...runtime, startedAt }, instanceFrom(data), isGraph(data), options);
}
