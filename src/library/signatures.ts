/**
 * The public types of `solve` and `bounds`. A status or a key that only an option can bring about is in the result's type
 * only if the call names that option, so a program that handles every case of a plain call still compiles when one is added.
 */
import type { AnyTerm, GraphAnswers, RefutationTerm } from "../bounds/graph-types.js";
import type { Comparison as AnyComparison, BoundKey as AnyKey, Bound } from "../bounds/types.js";
import type { SearchStatus } from "../search/types.js";
import type { Separator } from "../separators/separator.js";
import type { BoundsOptions as AnyBoundsOptions } from "./bounds.js";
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

export type BoundKey = Exclude<AnyKey, "multiHandle">;

/** With `separators`, or up to "multiHandle", it is a `BoundsOptions<string>`. */
export interface BoundsOptions<Key extends string = BoundKey> extends AnyBoundsOptions<Key> {}

export type FurtherBoundsOptions = BoundsOptions<string> &
  ({ readonly upTo: "multiHandle" } | { readonly separators: readonly Separator[] | undefined });

/** With `separators`, or up to "multiHandle", it is a `Comparison<string>`. */
export interface Comparison<Key extends string = BoundKey> extends Omit<AnyComparison, "bounds" | "graph"> {
  /** In the instance's units. A value is null if the LP has no solution, which proves that there is no tour. */
  readonly bounds: Partial<Record<Key, Bound<number | null>>>;
  /** For an undirected graph without costs, of at least three vertices. */
  readonly graph?: GraphAnswers<string extends Key ? AnyTerm : RefutationTerm>;
}
