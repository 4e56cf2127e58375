/** The bounds that can be compared. Each is the optimum of an LP over the complete graph; see docs/bounds.md. */
import type { AnyTerm, GraphAnswers } from "./graph-types.js";

/** Each LP has all the constraints of those before it. */
const NESTED_KEYS = [
  "degree",
  "subtour",
  "twoMatching",
  "lightTeeth",
  "simpleComb",
  "dominoParity",
  "multiHandle",
] as const;
/** The strict bound lies between `twoMatching` and `simpleComb`. */
export const BOUND_KEYS = [...NESTED_KEYS, "strictSimpleComb"] as const;

export type BoundKey = (typeof BOUND_KEYS)[number];

/** What charts and sentences call them. */
export const BOUND_NAMES: Readonly<Record<BoundKey, string>> = {
  degree: "degree",
  subtour: "subtour",
  twoMatching: "2-matching",
  lightTeeth: "light teeth",
  simpleComb: "simple comb",
  dominoParity: "domino parity",
  multiHandle: "multi-handle",
  strictSimpleComb: "strict simple comb",
};

export function isBuiltIn(key: string): key is BoundKey {
  return BOUND_KEYS.includes(key as BoundKey);
}

/** The built-in bounds that a run computes, in order. */
export function keysUpTo(last: BoundKey = "simpleComb", strict = false): BoundKey[] {
  if (last === "strictSimpleComb") return keysUpTo("simpleComb", true);
  const nested = NESTED_KEYS.slice(0, NESTED_KEYS.indexOf(last) + 1);
  return strict ? [...nested, "strictSimpleComb"] : nested;
}

/** A plugin's bound has the plugin's name for its key, and comes after the nested ones. */
export function withPlugins(keys: readonly BoundKey[], plugins: readonly { readonly name: string }[] = []): string[] {
  const nested = keys.filter((key) => key !== "strictSimpleComb");
  return [...nested, ...plugins.map(({ name }) => name), ...keys.slice(nested.length)];
}

export interface Bound<Value = number> {
  /** Proved over all edges, whether or not it is complete. */
  readonly value: Value;
  /** It is the LP's optimum: exact separation found no cut, and pricing no edge. */
  readonly complete: boolean;
  /** The LP solutions, the cuts added and the time that this bound took beyond those before it. */
  readonly rounds: number;
  readonly cuts: number;
  readonly seconds: number;
  /** Only for a plugin: its cuts that were invalid, and its calls that failed. */
  readonly refused?: number;
}

export type Bounds<Value = number> = Partial<Record<BoundKey, Bound<Value>>> & Record<string, Bound<Value>>;

export interface Comparison {
  readonly name: string;
  readonly cities: number;
  /** Null unless it was given, or proved with the option `solve`. */
  readonly optimum: number | null;
  /** Null if no tour was found. */
  readonly bestTourLength: number | null;
  /** In the instance's units. A value is null if the LP has no solution, which proves that there is no tour. */
  readonly bounds: Bounds<number | null>;
  /** About the input, and a plugin's mistakes. */
  readonly warnings: string[];
  /** For an undirected graph without costs, of at least three vertices. */
  readonly graph?: GraphAnswers<AnyTerm>;
}
