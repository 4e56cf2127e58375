/** The option `initialTour`, which may be from before cities came and went. */
import type { InputLocation } from "../common/errors.js";
import type { RunControl } from "../common/run-control.js";
import { checkPartialOrder, quoted } from "../instance/cities.js";
import type { CityId } from "../instance/instance.js";
import { completeOrder } from "../reduction/insertion.js";
import { firstVisits, orderDefect } from "../reduction/orders.js";
import type { Reduction } from "../reduction/reduce.js";

/** What a front end knows of the tour, beyond its indices. */
export interface TourOrigin extends InputLocation {
  /** Its entries that name no city, and were left out of the option. */
  readonly gone?: readonly CityId[];
}

const NAMED_CITIES = 5;

function listed(ids: readonly CityId[]): string {
  const others = ids.length > NAMED_CITIES ? ` and ${ids.length - NAMED_CITIES} more` : "";
  return ids.slice(0, NAMED_CITIES).map(quoted).join(", ") + others;
}

function counted({ length }: readonly CityId[]): string {
  return length === 1 ? "1 city" : `${length} cities`;
}

/** A whole tour that breaks a rule is a mistake, and is refused. One that had to be mended only misses its chance. */
async function givenTour(
  reduction: Reduction,
  given: ArrayLike<number>,
  { gone = [], ...location }: TourOrigin,
  control: RunControl,
  warn: (message: string) => void,
): Promise<Int32Array | undefined> {
  const { instance, route } = reduction;
  const stops = firstVisits(given, route);
  checkPartialOrder(instance, stops, location);
  if (gone.length > 0) warn(`dropped ${counted(gone)} from the initial tour, as unknown here: ${listed(gone)}`);
  const present = new Set(stops);
  const missing = instance.ids.filter((_, city) => !present.has(city));
  if (missing.length > 0) warn(`inserted ${counted(missing)} that the initial tour leaves out: ${listed(missing)}`);
  if (!reduction.problem) return undefined;
  if (missing.length + gone.length === 0 && !reduction.partial) return reduction.toTour(stops, location);

  const order = await completeOrder(reduction, stops, control);
  const defect = orderDefect(instance, route, reduction.stepCost, order);
  if (!defect) return reduction.toTour(order);
  warn(`the search starts without the initial tour, since it now ${defect}`);
  return undefined;
}

/** The tour of the problem that the search starts from, if there is one. */
export async function startingTour(
  reduction: Reduction,
  given: ArrayLike<number> | undefined,
  origin: TourOrigin,
  control: RunControl,
  warn: (message: string) => void,
): Promise<Int32Array | undefined> {
  const tour = given && (await givenTour(reduction, given, origin, control, warn));
  if (tour || !reduction.problem) return tour;
  const order = reduction.partial?.order;
  return order && reduction.toTour(order);
}
