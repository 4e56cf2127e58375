/** The built-in families of cuts, in the order in which the solver brings them in. */
import { blossomSeparator } from "./blossom/index.js";
import { dominoParitySeparator } from "./domino-parity/index.js";
import { localSeparator } from "./local/index.js";
import { multiHandleCuts } from "./multi-handle/index.js";
import type { Reworker } from "./reworker.js";
import type { SeparationContext, Separator } from "./separator.js";
import { shrunkCombSeparator } from "./shrunk-comb/index.js";
import { simpleCombSeparator } from "./simple-comb/index.js";
import { subtourSeparator } from "./subtour/index.js";
import { tightenedCuts } from "./tighten.js";
import { undirected } from "./undirected.js";
import { zeroHalfSeparator } from "./zero-half/index.js";

interface Scheduling {
  readonly name: string;
  /**
   * The rounds that it sits out after it has supplied half of a round's cuts; after fewer, it rests for longer. The
   * values are tuned on whole solves: they are high where a call is dear, or where other families find the same cuts.
   */
  readonly rest: number;
  /** It also works on a point that violates subtour constraints a little, which saves the loop many rounds. */
  readonly tolerant: boolean;
  /**
   * An idle worker, if there is one, runs it: beside the other families, for the same round, or beside the next LP, for
   * a later one.
   */
  readonly delegated?: "beside-separation" | "beside-lp";
  /** A small instance is usually proved sooner without it. Such families come last. */
  readonly dear?: boolean;
  /** A later family that finds all its cuts, and in a large instance far sooner. */
  readonly supersededBy?: string;
}

interface FromPoint {
  readonly separator: Separator<SeparationContext>;
  /** What runs in its place in a directed problem, whose points are bipartite and far from planar. */
  readonly ifDirected?: readonly Separator<SeparationContext>[];
}

export type Family = Scheduling & (FromPoint | { readonly rework: Reworker });

export const FAMILIES: readonly Family[] = [
  { name: "subtour", rest: 0, tolerant: true, separator: subtourSeparator },
  {
    name: "blossom",
    rest: 8,
    tolerant: true,
    supersededBy: "simple-comb",
    separator: blossomSeparator,
    ifDirected: [undirected(blossomSeparator)],
  },
  {
    name: "simple-comb",
    rest: 4,
    tolerant: false,
    separator: simpleCombSeparator,
    ifDirected: [simpleCombSeparator, undirected(simpleCombSeparator)],
  },
  {
    name: "shrunk-comb",
    rest: 4,
    tolerant: false,
    separator: shrunkCombSeparator,
    ifDirected: [undirected(shrunkCombSeparator)],
  },
  { name: "tighten", rest: 0.2, tolerant: true, rework: tightenedCuts },
  {
    name: "domino-parity",
    rest: 0.3,
    tolerant: true,
    delegated: "beside-separation",
    separator: dominoParitySeparator,
    ifDirected: [undirected(dominoParitySeparator), zeroHalfSeparator],
  },
  { name: "multi-handle", rest: 0.5, tolerant: true, dear: true, rework: multiHandleCuts },
  { name: "local", rest: 10, tolerant: true, dear: true, delegated: "beside-lp", separator: localSeparator },
];

export const CUT_FAMILIES: readonly string[] = FAMILIES.map((family) => family.name);
