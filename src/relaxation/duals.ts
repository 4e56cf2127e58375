/** Multipliers for the degree equations and the rows, rounded to a binary grid so that sums of them are exact. */
import type { Inequality } from "../cuts/inequality.js";

/** A cut as it stands, or for a branching on a set, its left side held to another range. */
export interface Constraint {
  /** A cut holds for every tour. A branching holds in one subtree, and stays in the LP for all of it. */
  readonly purpose: "cut" | "branching";
  readonly inequality: Inequality;
  /** 1 for left side ≥ rhs, −1 for left side ≤ rhs. */
  readonly sense: 1 | -1;
  readonly rhs: number;
}

export interface Duals {
  /** Every multiplier is a multiple of 2^−shift. */
  readonly shift: number;
  /** A ray shows infeasibility: it is priced with all costs 0. */
  readonly ray: boolean;
  readonly degree: Float64Array;
  readonly constraints: readonly Constraint[];
  /** One for each constraint, with the sign of its sense. */
  readonly multipliers: Float64Array;
}

/** Doubles hold 53 bits. The rest is room for the few terms of a reduced cost. */
const EXACT_BITS = 49;
const FINEST_SHIFT = 30;

export function asConstraint(inequality: Inequality): Constraint {
  return { purpose: "cut", inequality, sense: 1, rhs: inequality.shape.rhs };
}

/** Multipliers for the degree equations alone. Unless they are integers, they still have to be rounded. */
export function degreeDuals(degree: Float64Array): Duals {
  return { shift: 0, ray: false, degree, constraints: [], multipliers: new Float64Array(0) };
}

/**
 * Any numbers will do: those of the wrong sign become 0. Returns null only for numbers so large, or so undefined, that
 * no grid keeps the sums exact.
 */
export function roundDuals(raw: Omit<Duals, "shift">, costLimit: number): Duals | null {
  const { ray, constraints } = raw;
  const weight = raw.degree.map(Math.abs);
  const used = constraints.flatMap(({ sense }, k) => (raw.multipliers[k] * sense > 0 ? [k] : []));
  let largest = 0;
  for (const k of used) {
    const { members, atoms, shape } = constraints[k].inequality;
    const size = Math.abs(raw.multipliers[k]);
    largest = Math.max(largest, size);
    for (let m = 0; m < members.length; m++) weight[members[m]] += size * shape.matrix[atoms[m]];
  }
  for (const value of weight) largest = Math.max(largest, value);
  const room = EXACT_BITS - Math.ceil(Math.log2(1 + largest + (ray ? 0 : costLimit)));
  if (!(room >= 0)) return null;

  const shift = Math.min(FINEST_SHIFT, room);
  const unit = 2 ** shift;
  const round = (value: number): number => Math.round(value * unit) / unit;
  const kept = used.filter((k) => round(raw.multipliers[k]) !== 0);
  return {
    shift,
    ray,
    degree: raw.degree.map(round),
    constraints: kept.map((k) => constraints[k]),
    multipliers: Float64Array.from(kept, (k) => round(raw.multipliers[k])),
  };
}
