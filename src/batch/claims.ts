/** What a remote worker says of an instance, and its check. Only its statistics are taken on trust. */
import { cityFinder } from "../instance/cities.js";
import type { Instance } from "../instance/instance.js";
import { ENGINES } from "../library/options.js";
import { withRemarks } from "../library/remarks.js";
import { roundSeconds, type SolveResult, searchResult } from "../library/result.js";
import { demand } from "../proof/check/rejection.js";
import { verifyProof } from "../proof/verify-proof.js";
import type { Route } from "../reduction/build-problem.js";
import { type ProblemReduction, type RouteOptions, reduce } from "../reduction/reduce.js";
import type { SearchOutcome } from "../search/types.js";
import type { BatchSettings } from "./job.js";
import { toBase64 } from "./wire.js";

type Statistics = Pick<SolveResult, "subproblems" | "seconds" | "engine" | "separators" | "phases">;

/** A proof holds its tour. Only a search with `tourOnly` has none, and gives the tour alone. */
interface Claim extends Statistics, Pick<SolveResult, "status"> {
  readonly proof?: string;
  readonly tour?: number[] | null;
}

interface Shown extends Pick<SearchOutcome, "status" | "tour" | "lowerBound"> {
  readonly reduction: ProblemReduction;
}

export function encodeClaim(result: SolveResult): string {
  const { status, proof, tour, subproblems, seconds, engine, separators, phases } = result;
  const evidence = proof ? { proof: toBase64(proof) } : { tour };
  return JSON.stringify({ status, subproblems, seconds, engine, separators, phases, ...evidence } satisfies Claim);
}

function isRoute(route: Route, asked: RouteOptions, { ids }: Instance): boolean {
  const isAt = (city: number | undefined, id: RouteOptions["start"]): boolean =>
    id === undefined ? city === undefined : city !== undefined && city === cityFinder(ids)(id);
  return (
    route.path === (asked.path === true || asked.end !== undefined) &&
    Boolean(route.revisit) === Boolean(asked.revisit) &&
    isAt(route.start, asked.start) &&
    isAt(route.end, asked.end)
  );
}

function shownByProof(instance: Instance, { proof = "", status }: Claim, { route }: BatchSettings): Shown {
  const { reduction, certificate, optimal } = verifyProof(instance, Buffer.from(proof, "base64"));
  demand(isRoute(reduction.route, route, instance), "the proof is about another route");
  demand(reduction.problem !== null, "the instance needs no search");
  const { tour, lowerBound } = certificate;
  const proved = optimal ? "optimal" : lowerBound === Infinity && !tour ? "infeasible" : undefined;
  demand(proved !== undefined || status === "gap-limit" || status === "time-limit", "the proof leaves a gap");
  return { reduction: reduction as ProblemReduction, status: proved ?? status, tour, lowerBound };
}

function shownByTour(instance: Instance, { tour, status }: Claim, { route }: BatchSettings): Shown {
  const reduction = reduce(instance, route) as ProblemReduction;
  demand(reduction.problem !== null && Array.isArray(tour), "there is no tour");
  const ending = status === "time-limit" ? status : "heuristic";
  return { reduction, status: ending, tour: reduction.toTour(tour as number[]), lowerBound: -Infinity };
}

/** Built anew, so that the result has the usual fields whatever was sent. */
function statisticsOf({ subproblems, seconds, engine, separators, phases }: Claim, bound: number | null): Statistics {
  const count = (value: unknown): number => (Number.isFinite(value) ? Math.max(0, value as number) : 0);
  return {
    subproblems: count(subproblems),
    seconds: roundSeconds(count(seconds)),
    engine: ENGINES.find((name) => name === engine) ?? null,
    separators: separators.map((each) => ({
      name: String(each.name),
      calls: count(each.calls),
      cuts: count(each.cuts),
      refused: count(each.refused),
      seconds: count(each.seconds),
      rootBound: bound !== null && Number.isFinite(each.rootBound) ? Math.min(bound, each.rootBound as number) : null,
    })),
    phases: {
      tour: count(phases.tour),
      lp: count(phases.lp),
      separation: count(phases.separation),
      pricing: count(phases.pricing),
      branching: count(phases.branching),
    },
  };
}

/** Throws, with the reason, unless the claim shows what the batch asked for. */
export function checkClaim(
  instance: Instance,
  text: string,
  settings: BatchSettings,
): { reduction: ProblemReduction; result: SolveResult } {
  const claim: Claim = JSON.parse(text);
  const { tourOnly, gap = 0, timeLimit = Infinity } = settings.search;
  const { reduction, ...shown } = (tourOnly ? shownByTour : shownByProof)(instance, claim, settings);
  const unsaid = { ...statisticsOf(claim, null), separators: [], length: null, remoteSubproblems: 0 };
  const measured = searchResult(reduction, { ...unsaid, ...shown }, 0);
  demand(shown.status !== "time-limit" || timeLimit < Infinity, "the search was stopped, but there is no time limit");
  demand(shown.status !== "gap-limit" || (measured.gap ?? Infinity) <= gap, "the gap is larger than was asked for");
  const statistics = statisticsOf(claim, measured.lowerBound);
  const result = { ...measured, ...statistics, remoteSubproblems: statistics.subproblems };
  return { reduction, result: withRemarks(reduction, result, () => {}) };
}
