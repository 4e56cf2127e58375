/** What goes into a search and what comes out, in the vertices and integer costs of the `Problem`. */
import type { FractionalPoint } from "../cuts/point.js";
import type { EngineName } from "../lp/engine.js";
import type { CreateEngine } from "../lp/guarded-engine.js";
import type { Certificate, Checkpoint } from "../proof/certificate.js";
import type { Plugin } from "../separators/plugin.js";
import type { SearchEvent } from "./events.js";
import type { Measurement } from "./measurements.js";
import type { OpenQueue } from "./remote-workers.js";
import type { WorkerHandle } from "./worker-handle.js";

export type { WorkerHandle };

/** What differs between Node and a browser. */
export interface Platform {
  readonly createEngine: CreateEngine;
  /** Without it, the search has one thread. */
  startWorker?(): WorkerHandle;
  /** Without it, the search has one machine. */
  readonly openQueue?: OpenQueue;
  /** A worker needs it to be given `pluginFiles`. */
  loadPlugins?(files: readonly string[]): Promise<readonly Plugin[]>;
}

export interface SearchSettings {
  readonly seed?: number;
  /** On the clock of `performance.now()`. */
  readonly deadline?: number;
  readonly signal?: AbortSignal;
  /** Stop once this says that a tour and a bound are close enough. */
  readonly closeEnough?: (length: number, lowerBound: number) => boolean;
  readonly threads?: number;
  /** The address of a queue whose workers are to help. A traced search ignores it. */
  readonly queue?: string;
  /** By default, chosen by size. */
  readonly engine?: EngineName;
  /** Names from `CUT_FAMILIES`; by default all. With none, subtours are cut off only in integer points. */
  readonly cuts?: readonly string[];
  /** Users' separators. Their cuts are checked. */
  readonly plugins?: readonly Plugin[];
  /** The modules that give exactly those separators, if each local thread may load its own. */
  readonly pluginFiles?: readonly string[];
  readonly initialTour?: Int32Array;
  /** False leaves the LP to find every tour, so that a good heuristic cannot hide a wrong prune. */
  readonly tourHeuristic?: boolean;
  /** Spend nothing on a bound, and load no LP engine. The settings about bounds, proofs and queues are then ignored. */
  readonly tourOnly?: boolean;
  /** Solve no subproblem below the root. */
  readonly rootOnly?: boolean;
  readonly keepRootPoint?: boolean;
  readonly onEvent?: (event: SearchEvent) => void;
  readonly onMeasurement?: (measurement: Measurement) => void;
  /** Also send every step of the loop and the tree. A traced search has one thread. */
  readonly trace?: boolean;
  readonly keepProof?: boolean;
  /** `save` is called at this interval, and once more when the search ends, however it ends. */
  readonly checkpoints?: { readonly everySeconds: number; readonly save: (state: Checkpoint) => void | Promise<void> };
  /** Its cuts must be valid; its tour and its bounds are checked again. */
  readonly resume?: Checkpoint;
}

/** "heuristic": a search with `tourOnly` stopped because it no longer gained. Its tour may be null. */
export type SearchStatus =
  "optimal" | "heuristic" | "time-limit" | "gap-limit" | "root-limit" | "interrupted" | "infeasible";

export interface SeparatorStatistics {
  readonly name: string;
  calls: number;
  /** Cuts that went into the LP. */
  cuts: number;
  /** Malformed or invalid cuts. Only a plugin should have any. */
  refused: number;
  seconds: number;
  /** The proved bound at the root when this family, with those before it, had done its work; null if it never ran. */
  rootBound: number | null;
}

export type Phase = "tour" | "lp" | "separation" | "pricing" | "branching";

export interface SearchOutcome {
  readonly status: SearchStatus;
  readonly tour: Int32Array | null;
  readonly length: number | null;
  /** An integer that no tour is shorter than; Infinity when there is no tour, and −Infinity with `tourOnly`. */
  readonly lowerBound: number;
  readonly subproblems: number;
  /** Those of them that were solved by the workers of a queue. */
  readonly remoteSubproblems: number;
  /** With a queue: the most threads that its workers lent at one time. */
  readonly remoteWorkers?: number;
  /** Null with `tourOnly`. */
  readonly engine: EngineName | null;
  readonly separators: readonly SeparatorStatistics[];
  /** Seconds in each phase, summed over threads. */
  readonly phases: Readonly<Record<Phase, number>>;
  /** With `keepRootPoint`: the root's last LP solution, unless the search ended, or was resumed, without one. */
  readonly rootPoint?: FractionalPoint;
  /** With `keepProof`. */
  readonly certificate?: Certificate;
}
