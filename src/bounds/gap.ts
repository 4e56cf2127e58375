/** What the bounds of an instance are measured against, and how they measure up. */
import { BOUND_KEYS, type Comparison, isBuiltIn, withPlugins } from "./types.js";

/** A gap below this share of the length is rounding error, of real costs at worst. */
const NO_GAP = 1e-7;

/** Whether a bound, which may be a plugin's, goes beyond the subtour bound. */
export function isStronger(key: string): boolean {
  return key !== "degree" && key !== "subtour";
}

/** The optimum, or else the best tour's length. */
export function targetOf({ optimum, bestTourLength }: Comparison): number | null {
  return optimum ?? bestTourLength;
}

/** Whether `lower` falls short of `upper` by more than rounding. */
export function fallsShort(lower: number, upper: number): boolean {
  return upper - lower > NO_GAP * Math.abs(upper);
}

/** The share of the way from the subtour bound to the target that a stronger bound goes. Null if there is no way to go. */
export function gapClosed(comparison: Comparison, key: string): number | null {
  const target = targetOf(comparison);
  const base = comparison.bounds.subtour?.value ?? null;
  const value = comparison.bounds[key]?.value ?? null;
  if (!isStronger(key) || target === null || base === null || value === null) return null;
  if (!fallsShort(base, target)) return null;
  return fallsShort(value, target) || fallsShort(target, value) ? (value - base) / (target - base) : 1;
}

export function keysOf(comparisons: readonly Comparison[]): string[] {
  const keys = new Set(comparisons.flatMap(({ bounds }) => Object.keys(bounds)));
  const plugins = [...keys].filter((key) => !isBuiltIn(key)).map((name) => ({ name }));
  return withPlugins(
    BOUND_KEYS.filter((key) => keys.has(key)),
    plugins,
  );
}
