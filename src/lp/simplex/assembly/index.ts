/** What the WebAssembly module exports: one LP. An array is given as its address, good until the next call. */
import { copy, Ints, NO_REALS, Reals, withRoom } from "./arrays";
import { Basis } from "./basis";
import { DualSimplex, Status } from "./dual-simplex";
import { FirstOrder } from "./first-order";
import { ConstraintMatrix } from "./matrix";
import { LpModel } from "./model";
import { Tableau } from "./tableau";

const model = new LpModel();
const matrix = new ConstraintMatrix();
const basis = new Basis(model, matrix);
const tableau = new Tableau(model, matrix, basis);
const simplex = new DualSimplex(tableau);
const firstOrder = new FirstOrder(model);
let byRow: Reals = NO_REALS;

export function extend(columns: i32, rows: i32, entries: i32): void {
  model.extend(columns, rows, entries);
}

/** Sets one that `extend` has made. The caller writes its entries into the arrays below. */
export function setColumn(column: i32, cost: f64, noise: f64): void {
  model.cost[column] = cost;
  model.noise[column] = noise;
}

export function setBounds(variable: i32, lower: f64, upper: f64): void {
  model.lower[variable] = lower;
  model.upper[variable] = upper;
}

export function entryCount(): i32 {
  return model.entryCount;
}

export function entryRows(): Ints {
  return model.entryRow;
}

export function entryColumns(): Ints {
  return model.entryColumn;
}

export function entryValues(): Reals {
  return model.entryValue;
}

export function statuses(): Ints {
  return model.status;
}

export function weights(): Reals {
  return model.weight;
}

export function markForRemoval(variable: i32): void {
  model.markForRemoval(variable);
}

export function removeMarked(): void {
  model.removeMarked();
}

export function clear(): void {
  model.columnCount = 0;
  model.rowCount = 0;
  model.entryCount = 0;
}

/** Needed before `start` whenever the shape or the statuses have been changed. */
export function factorise(): void {
  matrix.load(model);
  basis.factorise();
}

export function saveBasis(): void {
  basis.save();
}

export function restoreBasis(): void {
  basis.restore();
}

export function start(): void {
  simplex.start();
}

export function run(maxPivots: i32, cutoff: f64): Status {
  return simplex.run(maxPivots, cutoff);
}

/** Of the latest `run`. */
export function pivots(): i32 {
  return simplex.pivots;
}

export function objective(): f64 {
  return tableau.valueAt(model.cost);
}

export function values(): Reals {
  return tableau.value;
}

/** The solution is kept as the estimates, in case the next solve is a rough one. */
export function duals(): Reals {
  tableau.takeCosts(0);
  tableau.computeDuals();
  inRowOrder(tableau.single, 1);
  copy(model.estimate, 0, tableau.value, 0, model.columnCount);
  copy(model.estimate, model.columnCount, byRow, 0, model.rowCount);
  return byRow;
}

/** After "infeasible": the combination of rows that no point within the bounds satisfies. */
export function ray(): Reals {
  return inRowOrder(simplex.inverseRow, simplex.excess > 0 ? 1 : -1);
}

export function estimates(): Reals {
  return model.estimate;
}

/** Improves the estimates by so many steps of the first-order method. The statuses are then no basis. */
export function solveRoughly(steps: i32, balance: f64): void {
  firstOrder.load();
  firstOrder.run(steps, balance);
  firstOrder.publish();
}

export function roughValue(): f64 {
  return firstOrder.value;
}

export function roughBound(): f64 {
  return firstOrder.bound;
}

export function roughInfeasibility(): f64 {
  return firstOrder.infeasibility;
}

function inRowOrder(byPosition: Reals, sign: f64): Reals {
  byRow = withRoom(byRow, model.rowCount);
  for (let position = 0; position < model.rowCount; position++) {
    byRow[basis.inverse.lu.rowAt[position]] = sign * byPosition[position];
  }
  return byRow;
}
