/** The public API under Node, and its types everywhere. Nothing else in the package is public. */
import type { AbstractGraph } from "graphology-types";
import type { InstanceData } from "./instance/data.js";
import { boundsOn } from "./library/bounds.js";
import type { SolveOptions } from "./library/options.js";
import type {
  BoundsOptions,
  CallOptions,
  Comparison,
  EarlyEndOptions,
  FurtherBoundsOptions,
  SolveResult,
  SolveStatus,
} from "./library/signatures.js";
import { solveOn } from "./library/solve.js";
import { createNodePool } from "./node/pool.js";
import { nodeRuntime } from "./node/runtime.js";
import type { Pool, PoolOptions } from "./pool/pool.js";

export * from "./library/exports.js";
export type { Pool, PoolOptions };

type Indexed = Exclude<InstanceData, AbstractGraph>;

/** Finds a shortest tour and proves it shortest. The tour lists indices from 0, or the node keys of a graph. */
export function solve(
  graph: AbstractGraph,
  options: EarlyEndOptions<string>,
): Promise<SolveResult<string, SolveStatus>>;
export function solve(instance: Indexed, options: EarlyEndOptions): Promise<SolveResult<number, SolveStatus>>;
export function solve(graph: AbstractGraph, options?: SolveOptions<string>): Promise<SolveResult<string>>;
export function solve(instance: Indexed, options?: CallOptions): Promise<SolveResult>;
export function solve(data: InstanceData, options: object = {}): Promise<SolveResult<unknown, SolveStatus>> {
  return solveOn(nodeRuntime, data, options);
}

/** The LP bounds of an instance, from the degree equations up to the closure of the paper's algorithm. */
export function bounds(instance: InstanceData, options: FurtherBoundsOptions): Promise<Comparison<string>>;
export function bounds(instance: InstanceData, options?: BoundsOptions): Promise<Comparison>;
export function bounds(instance: InstanceData, options: object = {}): Promise<Comparison<string> | Comparison> {
  return boundsOn(nodeRuntime, instance, options);
}

/** Threads that stay warm and solve one instance each, so that the calling thread stays free. */
export function createPool(options: PoolOptions = {}): Pool {
  return createNodePool(options);
}
