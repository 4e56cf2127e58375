/**
 * The public types of `solve`. A status that only an option can bring about is in the result's type only if the call
 * names that option, so a program that handles every status of a plain solve goes on compiling when one is added.
 */
import type { SearchStatus } from "../search/types.js";
import type { SolveOptions } from "./options.js";
import type { SolveResult as Result } from "./result.js";

export type SolveStatus = SearchStatus;

type PlainStatus = "optimal" | "time-limit" | "gap-limit" | "interrupted" | "infeasible";

/** With `tourOnly` or `rootOnly`, it is a `SolveResult<City, SolveStatus>`. */
export interface SolveResult<City = number, Status extends SolveStatus = PlainStatus> extends Result<City, Status> {}

/** What a call accepts: as `start` and `end` do, `initialTour` may give a city by its name. */
export interface CallOptions<City = number> extends Omit<SolveOptions<City>, "initialTour"> {
  readonly initialTour?: readonly (City | string)[];
}

/** Those of a solve that may end before it has a proof, with a status of its own. */
export type EarlyEndOptions<City = number> = CallOptions<City> &
  ({ readonly tourOnly: boolean | undefined } | { readonly rootOnly: boolean | undefined });
