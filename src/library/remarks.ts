/** What the user should know about an answer: why there is no tour, or that the tour rests on a doubtful cost. */
import { quoted } from "../instance/cities.js";
import { markerAdvice, suspectedMarkers } from "../reduction/markers.js";
import { findObstacle } from "../reduction/obstacles.js";
import { instanceCost, stepsOf } from "../reduction/orders.js";
import type { Reduction } from "../reduction/reduce.js";
import type { SolveResult } from "./result.js";

function markerWarning({ instance, route }: Reduction, { tour, walk }: SolveResult): string | undefined {
  const markers = Object.values(suspectedMarkers(instance)).filter(
    (marker) => marker !== undefined && !instance.warnings.some((warning) => warning.includes(markerAdvice(marker))),
  );
  if (!tour || markers.length === 0) return undefined;
  const cost = instanceCost(instance);
  const step = (walk ? stepsOf(walk, true) : stepsOf(tour, route.path)).find(([u, v]) => markers.includes(cost(u, v)));
  if (!step) return undefined;
  const [from, to] = step.map((city) => quoted(instance.ids[city]));
  return `the route goes from ${from} to ${to} at a cost of ${cost(...step)}; ${markerAdvice(cost(...step))}`;
}

/** A new warning joins the result's, and `warn` hears it. */
export function withRemarks(reduction: Reduction, result: SolveResult, warn: (message: string) => void): SolveResult {
  const warnings = [...result.warnings];
  const remark = (message: string | undefined): void => {
    if (message === undefined) return;
    warnings.push(message);
    warn(message);
  };
  const infeasible = result.status === "infeasible";
  const gaveUp = result.status === "heuristic" && !result.tour;
  remark(markerWarning(reduction, result));
  const obstacle = infeasible || gaveUp ? findObstacle(reduction.instance, reduction.route) : undefined;
  if (obstacle?.yieldsToRevisits)
    remark(`${obstacle.reason}; to let the route pass through a city more than once, pass --revisit`);
  else if (gaveUp)
    remark(obstacle?.reason ?? "no tour was found; a solve without --tour-only can tell if there is one");
  return { ...result, warnings, ...(infeasible && obstacle && { reason: obstacle.reason }) };
}
