/** Reduces an instance within a solve's time limit. With `revisit`, the shortest ways can take longer than the search. */
import type { RunControl } from "../common/run-control.js";
import type { Instance } from "../instance/instance.js";
import { type Reduction, type RouteOptions, reductionSteps } from "../reduction/reduce.js";
import { preparingControl } from "./events.js";
import type { SolveOptions } from "./options.js";

/** Shortest ways that are this near their end are finished whatever the limit, since a proof needs them all. */
const GRACE_MS = 300;
/** Before this, the pace says more about the compiler than about the instance. */
const WARM_UP_MS = 100;
/** They get at least this share of the time to show their pace, and must be on course to end within the other. */
const TRIAL_SHARE = 0.25;
const ALLOWED_SHARE = 0.9;

function isHopeless(control: RunControl, spent: number, done: number): boolean {
  const needed = spent / done;
  if (spent < WARM_UP_MS || needed - spent < GRACE_MS) return false;
  const available = spent + 1000 * control.secondsLeft;
  return control.shouldStop() || (spent > TRIAL_SHARE * available && needed > ALLOWED_SHARE * available);
}

/** As `reduce`, but it hands the thread back, reports progress, and settles for a partial closure if it must. */
export async function reduceInTime(
  instance: Instance,
  route: RouteOptions,
  options: Pick<SolveOptions, "timeLimit" | "signal" | "onEvent" | "initialTour">,
  startedAt: number,
): Promise<Reduction> {
  const steps = reductionSteps(instance, route, options.initialTour);
  let step = steps.next();
  const control = preparingControl(options, startedAt, () => ({ waysFound: step.done ? 1 : step.value }));
  const since = performance.now();
  while (!step.done) {
    await control.yieldIfDue();
    step = steps.next(isHopeless(control, performance.now() - since, step.value));
  }
  return step.value;
}
