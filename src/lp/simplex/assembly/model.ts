/**
 * The LP as the caller builds it, with the basis and the pricing weights, which outlive changes to its shape. Its
 * variables are the columns, and then for each row a logical one that equals the row's activity.
 */
import { copy, Ints, NO_INTS, NO_REALS, Reals, withRoom } from "./arrays";
import { SparseLines } from "./sparse-lines";

/** As in ../../engine.ts. */
export const AT_LOWER: i32 = 0;
export const BASIC: i32 = 1;
export const AT_UPPER: i32 = 2;
/** The weight of a basic variable whose row of the inverse has not been measured. */
export const UNKNOWN_WEIGHT: f64 = 0;

export class LpModel {
  columnCount: i32 = 0;
  rowCount: i32 = 0;
  lower: Reals = NO_REALS;
  upper: Reals = NO_REALS;
  cost: Reals = NO_REALS;
  /** From −1 to 1. It breaks ties between equal costs. */
  noise: Reals = NO_REALS;
  status: Ints = NO_INTS;
  /** Dual steepest edge: the squared length of a basic variable's row of the inverse. */
  weight: Reals = NO_REALS;
  /** Where the first-order method goes on from: each column's value, and each row's dual. */
  estimate: Reals = NO_REALS;
  entryCount: i32 = 0;
  /** Goes up whenever the matrix changes. */
  version: i32 = 0;
  entryRow: Ints = NO_INTS;
  entryColumn: Ints = NO_INTS;
  entryValue: Reals = NO_REALS;
  private renumbered: Ints = NO_INTS;

  get variableCount(): i32 {
    return this.columnCount + this.rowCount;
  }

  /** Makes room, and leaves the bounds, costs and entries for the caller to write. New rows are basic. */
  extend(columns: i32, rows: i32, entries: i32): void {
    const count = this.variableCount + columns + rows;
    this.lower = this.widen(this.lower, count, columns);
    this.upper = this.widen(this.upper, count, columns);
    this.cost = this.widen(this.cost, count, columns).fill(0, count - rows, count);
    this.noise = this.widen(this.noise, count, columns).fill(0, count - rows, count);
    this.weight = this.widen(this.weight, count, columns).fill(UNKNOWN_WEIGHT, count - rows, count);
    this.status = this.widen(this.status, count, columns).fill(BASIC, count - rows, count);
    this.estimate = this.widen(this.estimate, count, columns).fill(0, count - rows, count);
    this.estimate.fill(0, this.columnCount, this.columnCount + columns);
    this.status.fill(AT_LOWER, this.columnCount, this.columnCount + columns);
    this.columnCount += columns;
    this.rowCount += rows;
    this.entryCount += entries;
    this.version++;
    this.reserveEntries(this.entryCount);
  }

  /** For a while, a removed variable has the status −1. */
  markForRemoval(variable: i32): void {
    this.status[variable] = -1;
  }

  removeMarked(): void {
    const count = this.variableCount;
    const columnCount = this.columnCount;
    const renumbered = withRoom(this.renumbered, count);
    this.renumbered = renumbered;
    this.columnCount = 0;
    this.rowCount = 0;
    for (let variable = 0; variable < count; variable++) {
      renumbered[variable] = -1;
      if (this.status[variable] < 0) continue;
      const to = this.variableCount;
      renumbered[variable] = variable < columnCount ? this.columnCount++ : this.rowCount++;
      this.lower[to] = this.lower[variable];
      this.upper[to] = this.upper[variable];
      this.cost[to] = this.cost[variable];
      this.noise[to] = this.noise[variable];
      this.estimate[to] = this.estimate[variable];
      this.status[to] = this.status[variable];
      this.weight[to] = this.weight[variable];
    }
    let kept = 0;
    for (let k = 0; k < this.entryCount; k++) {
      const row = renumbered[columnCount + this.entryRow[k]];
      const column = renumbered[this.entryColumn[k]];
      this.entryRow[kept] = row;
      this.entryColumn[kept] = column;
      this.entryValue[kept] = this.entryValue[k];
      kept += i32((row | column) >= 0);
    }
    this.entryCount = kept;
    this.version++;
  }

  /** Writes [A | −I] by columns, so that the rows read A x − activity = 0. */
  writeColumns(target: SparseLines): void {
    const entries = this.entryCount + this.rowCount;
    this.reserveEntries(entries);
    for (let row = 0; row < this.rowCount; row++) {
      this.entryRow[this.entryCount + row] = row;
      this.entryColumn[this.entryCount + row] = this.columnCount + row;
      this.entryValue[this.entryCount + row] = -1;
    }
    target.layOut(this.variableCount, this.entryColumn, entries);
    for (let k = 0; k < entries; k++) {
      const slot = target.start[this.entryColumn[k] + 1]++;
      target.index[slot] = this.entryRow[k];
      target.value[slot] = this.entryValue[k];
    }
  }

  private reserveEntries(count: i32): void {
    this.entryRow = withRoom(this.entryRow, count);
    this.entryColumn = withRoom(this.entryColumn, count);
    this.entryValue = withRoom(this.entryValue, count);
  }

  /** Moves the logicals on, to leave a gap for new columns. */
  private widen<T>(array: StaticArray<T>, length: i32, gap: i32): StaticArray<T> {
    const wider = withRoom(array, length);
    copy(wider, this.columnCount + gap, wider, this.columnCount, this.rowCount);
    return wider;
  }
}
