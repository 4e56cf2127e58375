/**
 * The JSON Lines that proofs and checkpoints share: a header, the tour, any merging, a line for each cut and a line for
 * each node. docs/proofs.md describes them. Sets are runs of places along the tour, or along 0, 1, 2, … if there is none.
 */
import type { Cut } from "../cuts/cut.js";
import { quoted } from "../instance/cities.js";
import type { CityId } from "../instance/instance.js";

/**
 * A file has the least version that can hold it, so that older releases read all that they can. The third
 * adds cuts with several handles, and checkpoints of two searches. Its header says whether places were merged.
 */
export const VERSIONS = { plain: 1, merged: 2, third: 3 } as const;

/** The first version that has each kind of cut. */
export const FIRST_VERSION: Readonly<Record<Cut["kind"], number>> = {
  subtour: VERSIONS.plain,
  comb: VERSIONS.plain,
  "domino-parity": VERSIONS.plain,
  local: VERSIONS.plain,
  "multi-handle": VERSIONS.third,
};

export type FileKind = "proof" | "checkpoint";

/** The ends are indices of cities. */
export interface RouteRecord {
  readonly path: boolean;
  readonly start: number | null;
  readonly end: number | null;
  readonly revisit?: true;
}

/** What a file is about. */
export interface Subject {
  /** For messages only. */
  readonly name: string;
  readonly cities: number;
  readonly route: RouteRecord;
  /** The size of the reduced problem, and the factor on its costs; 0 and 1 where there is none. */
  readonly vertices: number;
  readonly scale: number;
}

/** JSON has no infinities. */
export const NO_TOUR = "infeasible";

/** As in "a …". The start of a closed tour is left out: it changes only how the tour is listed. */
export function describeRoute({ path, start, end, revisit }: RouteRecord, ids: readonly CityId[]): string {
  if (!path) return revisit ? "closed walk" : "closed tour";
  return `${revisit ? "walk" : "path"}${start === null ? "" : ` from ${quoted(ids[start])}`}${end === null ? "" : ` to ${quoted(ids[end])}`}`;
}
