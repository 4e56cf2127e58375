/** The part of the public API that is the same under Node and in a browser. */
import type { AbstractGraph } from "graphology-types";
import type { ViolatedCut } from "../bounds/separate-point.js";
import type { InstanceData } from "../instance/data.js";
import { type PointData, type SeparateOptions, separateData } from "./separate.js";
import { type Verdict, verifyData } from "./verify.js";

export type { GraphAnswer, GraphAnswers, RefutationTerm } from "../bounds/graph-types.js";
export { CombcutError, InputError, SolverError } from "../common/errors.js";
export type { Cut } from "../cuts/cut.js";
export type { FractionalPoint } from "../cuts/point.js";
export { AmbiguousInputError, type Choice, type Doubt } from "../formats/doubts.js";
export {
  type ParsedInstance,
  type ParseOptions,
  parseInstance,
  parseInstanceAsync,
} from "../formats/parse-instance.js";
export type { InstanceData } from "../instance/data.js";
export type { Instance } from "../instance/instance.js";
export type { PluginContext, Separation, Separator } from "../separators/separator.js";
export type { SolveEvent } from "./events.js";
export type { SolveOptions } from "./options.js";
export type { BoundKey, BoundsOptions, Comparison, SolveResult, SolveStatus } from "./signatures.js";
export type { PointData, SeparateOptions, Verdict, ViolatedCut };

/** Checks the proof from a solve in exact arithmetic, and says what it proves or where it first fails. */
export function verify(graph: AbstractGraph, proof: Uint8Array | string): Verdict<string>;
export function verify(instance: Exclude<InstanceData, AbstractGraph>, proof: Uint8Array | string): Verdict;
export function verify(data: InstanceData, proof: Uint8Array | string): Verdict<unknown> {
  return verifyData(data, proof);
}

/** Runs the Letchford-Lodi algorithm on a point. The first cut is a most violated one. */
export function separateSimpleCombs(point: PointData, options: SeparateOptions = {}): { cuts: ViolatedCut[] } {
  return separateData(point, options);
}
