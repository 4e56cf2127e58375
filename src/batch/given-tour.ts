/** The tour that came with an instance, and how it compares with ours. */
import { InputError } from "../common/errors.js";
import type { Reduction } from "../reduction/reduce.js";
import type { Outcome } from "./job.js";

/** The same legs, summed in another order, may differ in their last bits. */
const SUM_NOISE = 1e-12;

/** Why the order is no answer to the route that was asked for, if it is none. */
export function givenDefect(reduction: Reduction, order: readonly number[]): string | undefined {
  try {
    if (reduction.problem) reduction.toTour(order);
    return undefined;
  } catch (error) {
    if (error instanceof InputError) return error.reason;
    throw error;
  }
}

/** The order has no defect. */
export function compareGiven(
  reduction: Reduction,
  order: readonly number[],
  { status, length = null }: Pick<Outcome, "status" | "length">,
): Pick<Outcome, "givenLength" | "givenExcess"> {
  const givenLength = reduction.lengthOf(order);
  const tolerance = (reduction.problem ? reduction.tolerance : 0) + SUM_NOISE * Math.abs(givenLength);
  if (length !== null && givenLength - length > tolerance)
    return { givenLength, givenExcess: length === 0 ? 1 : (givenLength - length) / Math.abs(length) };
  return { givenLength, givenExcess: status === "optimal" ? 0 : null };
}
