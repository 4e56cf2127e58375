/** A persistent LP: minimise cost · x, with each column and each row between two bounds. Indices start at 0. */

export type EngineName = "glpk" | "highs" | "builtin";

/** A pivot of GLPK takes time in proportion to the whole LP, and one of HiGHS does not. See docs/solver.md. */
const HIGHS_FROM_SIZE = 10_000;
/** From here on, whole solves are clearly faster with our own engine than with GLPK. */
const BUILTIN_FROM_SIZE = 400;

/** The default engine for the bounds of a problem with `size` vertices. */
export function engineForBounds(size: number): EngineName {
  return size >= HIGHS_FROM_SIZE ? "highs" : "glpk";
}

export function engineForSolving(size: number): EngineName {
  return size >= BUILTIN_FROM_SIZE ? "builtin" : "glpk";
}

export interface SparseVector {
  readonly indices: ArrayLike<number>;
  readonly values: ArrayLike<number>;
}

/** One of the two bounds may be infinite. */
export interface LpRow extends SparseVector {
  readonly lower: number;
  readonly upper: number;
}

/** Both bounds are finite. */
export interface LpColumn extends LpRow {
  readonly cost: number;
}

export const AT_LOWER = 0;
export const BASIC = 1;
export const AT_UPPER = 2;

/** One of AT_LOWER, BASIC and AT_UPPER for each row and column. */
export interface Basis {
  readonly rows: Uint8Array;
  readonly columns: Uint8Array;
  /** For pricing, by column and then by row, from an engine that can take them back. They only affect its speed. */
  readonly weights?: Float32Array;
  /** After a rough solve, whose statuses are only guesses: the columns' values and then the rows' duals. */
  readonly estimates?: Float32Array;
}

/** How far a rough solution is from an optimal one. */
export interface Roughness {
  /** Its objective less the bound that its duals give. */
  readonly dualityGap: number;
  /** The most by which it violates a row. */
  readonly infeasibility: number;
  /** Of the matrix. A step's time follows them. */
  readonly nonzeros: number;
}

export interface LpLimits {
  readonly iterations: number;
  readonly seconds: number;
  /** The dual simplex may stop once its objective passes this. */
  readonly cutoff: number;
}

export type LpStatus = "optimal" | "infeasible" | "cutoff" | "limit" | "failed";

/** Nothing that an engine returns is trusted: `relaxation/` turns it into bounds that hold whatever the numbers are. */
export interface LpEngine {
  /** Simplex iterations so far: a measure of work that does not depend on the clock. */
  readonly iterations: number;
  /** New rows are basic. */
  addRows(rows: readonly LpRow[]): void;
  addColumns(columns: readonly LpColumn[]): void;
  /** Indices ascend, and the rest move up. The basis survives if the rows were basic. */
  removeRows(indices: readonly number[]): void;
  /** Indices ascend, and the rest move up. The basis survives if the columns were not basic. */
  removeColumns(indices: readonly number[]): void;
  setColumnBounds(column: number, lower: number, upper: number): void;
  setRowBounds(row: number, lower: number, upper: number): void;
  /** Runs the dual simplex from the current basis. */
  solve(limits: LpLimits): LpStatus;
  /**
   * Takes so many steps of a first-order method, from the solution whose duals were last asked for. The basis is lost.
   * A higher `balance` gives a more feasible point, and a lower one better duals. Undefined if the engine cannot.
   */
  solveRoughly?(steps: number, balance: number): Roughness | undefined;
  /** This and the next three may be asked only between a solve and the next change. */
  objective(): number;
  columnValues(): Float64Array;
  rowDuals(): Float64Array;
  /** After "infeasible": row multipliers that show it, signed as duals are. Null if the engine has none. */
  ray(): Float64Array | null;
  basis(): Basis;
  setBasis(basis: Basis): void;
  /** Removes every row and column. */
  clear(): Promise<void>;
  /** Puts another kind of engine, with an empty LP, in the place of one that keeps failing. False if none is left. */
  handOver?(): Promise<boolean>;
  dispose(): void;
}

/** Tighter than the libraries' default, so that costs of nine digits still give bounds within one unit. */
export const DUAL_TOLERANCE = 1e-9;
