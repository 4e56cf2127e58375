import { clear, Ints, NO_INTS, NO_REALS, Reals, setPair, withRoom } from "./arrays";
import { subtract, TINY } from "./inverse";
import { LpModel } from "./model";
import { SparseLines } from "./sparse-lines";

/**
 * [A | −I] by columns and by rows. Candidates are the variables that could enter the basis. Most entries belong to basic
 * or fixed variables, and a pivot row has no use for those, so only the candidates' are kept for it, by their
 * slots. A column's first two entries, its head, are kept by slot and the rest by row: the rows of the degree equations
 * are too short to loop over.
 */
export class ConstraintMatrix {
  readonly columns: SparseLines = new SparseLines();
  /** The sum of the sizes of each row's entries. */
  rowSize: Reals = NO_REALS;
  /** Candidates have the slots below `slotCount`. A free slot holds −1, and so does `slotOf` a variable without one. */
  slotCount: i32 = 0;
  variableIn: Ints = NO_INTS;
  slotOf: Ints = NO_INTS;
  private freeSlots: Ints = NO_INTS;
  private freeCount: i32 = 0;
  /** The two rows and values of each slot's head. A value is 0 where there is no entry. */
  private headRow: Ints = NO_INTS;
  private headValue: Reals = NO_REALS;
  /** Scratch of `combineRows`. */
  private byRow: Reals = NO_REALS;
  private used: Ints = NO_INTS;
  /** Room for each row's entries, of which only the candidates' are there. */
  private readonly rows: SparseLines = new SparseLines();
  private rowEnd: Ints = NO_INTS;

  /** There are no candidates after it. */
  load(model: LpModel): void {
    const columns = this.columns;
    model.writeColumns(columns);
    this.rows.layOut(model.rowCount, columns.index, columns.entryCount);
    this.rowEnd = withRoom(this.rowEnd, model.rowCount);
    this.rowSize = withRoom(this.rowSize, model.rowCount);
    clear(this.rowSize, model.rowCount);
    for (let k = 0; k < columns.entryCount; k++) this.rowSize[columns.index[k]] += abs(columns.value[k]);
    for (let row = 0; row < model.rowCount; row++) {
      this.rows.start[row] = this.rows.start[row + 1];
      this.rowEnd[row] = this.rows.start[row];
    }
    this.variableIn = withRoom(this.variableIn, columns.count);
    this.freeSlots = withRoom(this.freeSlots, columns.count);
    this.slotOf = withRoom(this.slotOf, columns.count).fill(-1, 0, columns.count);
    this.headRow = withRoom(this.headRow, 2 * columns.count);
    this.headValue = withRoom(this.headValue, 2 * columns.count);
    this.byRow = withRoom(this.byRow, model.rowCount + 1);
    this.used = withRoom(this.used, model.rowCount + 1);
    this.slotCount = 0;
    this.freeCount = 0;
  }

  addCandidate(variable: i32): i32 {
    const columns = this.columns;
    const slot = this.freeCount > 0 ? this.freeSlots[--this.freeCount] : this.slotCount++;
    this.slotOf[variable] = slot;
    this.variableIn[slot] = variable;
    const first = columns.start[variable];
    const end = columns.start[variable + 1];
    for (let k = 0; k < 2; k++) {
      this.headRow[2 * slot + k] = first + k < end ? columns.index[first + k] : 0;
      this.headValue[2 * slot + k] = first + k < end ? columns.value[first + k] : 0;
    }
    for (let k = first + 2; k < end; k++) {
      const entry = this.rowEnd[columns.index[k]]++;
      this.rows.index[entry] = slot;
      this.rows.value[entry] = columns.value[k];
    }
    return slot;
  }

  removeCandidate(variable: i32): void {
    const columns = this.columns;
    const index = this.rows.index;
    const slot = this.slotOf[variable];
    this.slotOf[variable] = -1;
    this.variableIn[slot] = -1;
    this.freeSlots[this.freeCount++] = slot;
    setPair(this.headValue, slot, f64x2.splat(0));
    for (let k = columns.start[variable] + 2, end = columns.start[variable + 1]; k < end; k++) {
      const last = --this.rowEnd[columns.index[k]];
      let entry = last;
      while (index[entry] !== slot) entry--;
      index[entry] = index[last];
      this.rows.value[entry] = this.rows.value[last];
    }
  }

  /** Combines the rows, with `multipliers` by position, into `result` by slot. */
  combineRows(multipliers: Reals, rowAt: Ints, result: Reals): void {
    const start = this.rows.start;
    const index = this.rows.index;
    const value = this.rows.value;
    const end = this.rowEnd;
    const byRow = this.byRow;
    const used = this.used;
    let usedCount = 0;
    for (let position = 0, count = this.rows.count; position < count; position++)
      byRow[rowAt[position]] = multipliers[position];
    for (let row = 0, count = this.rows.count; row < count; row++) {
      used[usedCount] = row;
      usedCount += i32(abs(byRow[row]) > TINY) & i32(end[row] > start[row]);
    }
    const headRow = this.headRow;
    const headValue = this.headValue;
    for (let slot = 0, count = this.slotCount; slot < count; slot++) {
      result[slot] =
        byRow[headRow[2 * slot]] * headValue[2 * slot] + byRow[headRow[2 * slot + 1]] * headValue[2 * slot + 1];
    }
    result[this.slotCount] = 0;
    for (let k = 0; k < usedCount; k++) subtract(result, -byRow[used[k]], index, value, start[used[k]], end[used[k]]);
  }

  /** Adds a multiple of a column to the first of two interleaved vectors, which are indexed by position. */
  addColumn(variable: i32, factor: f64, positionOfRow: Ints, pair: Reals): void {
    const columns = this.columns;
    for (let k = columns.start[variable], end = columns.start[variable + 1]; k < end; k++) {
      pair[2 * positionOfRow[columns.index[k]]] += factor * columns.value[k];
    }
  }

  gatherColumns(variables: Ints, count: i32, target: SparseLines): void {
    const columns = this.columns;
    target.reset(count, columns.entryCount);
    let written = 0;
    for (let v = 0; v < count; v++) {
      for (let k = columns.start[variables[v]], end = columns.start[variables[v] + 1]; k < end; k++) {
        target.index[written] = columns.index[k];
        target.value[written++] = columns.value[k];
      }
      target.endLine(written);
    }
  }
}
