/** The `LpEngine` on our own dual simplex, which keeps its factors and its pricing weights from one solve to the next. */
import { scramble } from "../../common/random.js";
import {
  AT_LOWER,
  BASIC,
  type Basis,
  type LpColumn,
  type LpEngine,
  type LpLimits,
  type LpRow,
  type LpStatus,
  type Roughness,
  type SparseVector,
} from "../engine.js";
import { SpareInstance } from "../webassembly.js";
import { loadSimplex, type SimplexModule } from "./module.js";

const STATUSES: readonly LpStatus[] = ["optimal", "infeasible", "cutoff", "limit", "failed"];
const PIVOTS_BETWEEN_CLOCKS = 100;
/** A step of the first-order method takes about as long as this many pivots. */
const PIVOTS_PER_STEP = 0.4;

const spare = new SpareInstance<SimplexModule>();

/** After a call has thrown, the engine must be dropped. */
export async function createBuiltinEngine(): Promise<LpEngine> {
  return new BuiltinEngine(spare.take() ?? (await loadSimplex()));
}

/** From −1 to 1. A column's number changes as others go, but its first two rows, the ends of its edge, do not. */
function noiseOf({ indices }: LpColumn, column: number): number {
  return scramble(indices.length > 1 ? scramble(indices[0] + 1) + scramble(indices[1] + 1) : column) / 2 ** 31;
}

function entriesOf(vectors: readonly SparseVector[]): number {
  return vectors.reduce((sum, { indices }) => sum + indices.length, 0);
}

class BuiltinEngine implements LpEngine {
  iterations = 0;
  private columnCount = 0;
  private rowCount = 0;
  private factorised = false;
  /** The basis that the module has saved with its factors. */
  private saved: Basis | undefined;
  private status: LpStatus = "failed";
  /** The module's estimates are the solution, and its statuses are no basis. */
  private isRough = false;

  constructor(private readonly simplex: SimplexModule) {}

  addRows(rows: readonly LpRow[]): void {
    if (rows.length === 0) return;
    const { simplex } = this;
    simplex.extend(0, rows.length, entriesOf(rows));
    this.writeEntries(rows, this.rowCount, simplex.entryRows(), simplex.entryColumns());
    for (const { lower, upper } of rows) this.setRowBounds(this.rowCount++, lower, upper);
  }

  addColumns(columns: readonly LpColumn[]): void {
    if (columns.length === 0) return;
    const { simplex } = this;
    simplex.extend(columns.length, 0, entriesOf(columns));
    this.writeEntries(columns, this.columnCount, simplex.entryColumns(), simplex.entryRows());
    for (const column of columns) {
      simplex.setColumn(this.columnCount, column.cost, noiseOf(column, this.columnCount));
      simplex.setBounds(this.columnCount++, column.lower, column.upper);
    }
  }

  removeRows(indices: readonly number[]): void {
    this.remove(indices, this.columnCount);
    this.rowCount -= indices.length;
  }

  removeColumns(indices: readonly number[]): void {
    this.remove(indices, 0);
    this.columnCount -= indices.length;
  }

  setColumnBounds(column: number, lower: number, upper: number): void {
    this.simplex.setBounds(column, lower, upper);
  }

  setRowBounds(row: number, lower: number, upper: number): void {
    this.simplex.setBounds(this.columnCount + row, lower, upper);
  }

  solve({ iterations, seconds, cutoff }: LpLimits): LpStatus {
    const { simplex } = this;
    const deadline = performance.now() + 1000 * seconds;
    const last = this.iterations + iterations;
    if (this.isRough) this.takeSlackBasis();
    if (!this.factorised) simplex.factorise();
    this.factorised = true;
    simplex.start();
    do {
      this.status = STATUSES[simplex.run(Math.min(PIVOTS_BETWEEN_CLOCKS, last - this.iterations), cutoff)];
      this.iterations += simplex.pivots();
    } while (this.status === "limit" && this.iterations < last && performance.now() < deadline);
    return this.status;
  }

  solveRoughly(steps: number, balance: number): Roughness {
    const { simplex } = this;
    simplex.solveRoughly(steps, balance);
    this.iterations += Math.ceil(PIVOTS_PER_STEP * steps);
    this.isRough = true;
    this.status = "limit";
    this.forgetFactors();
    return {
      dualityGap: simplex.roughValue() - simplex.roughBound(),
      infeasibility: simplex.roughInfeasibility(),
      nonzeros: simplex.entryCount(),
    };
  }

  objective(): number {
    return this.isRough ? this.simplex.roughValue() : this.simplex.objective();
  }

  columnValues(): Float64Array {
    return this.reals(this.isRough ? this.simplex.estimates() : this.simplex.values(), this.columnCount).slice();
  }

  rowDuals(): Float64Array {
    if (this.isRough) return this.estimates().slice(this.columnCount);
    return this.reals(this.simplex.duals(), this.rowCount).slice();
  }

  ray(): Float64Array | null {
    return this.status === "infeasible" ? this.reals(this.simplex.ray(), this.rowCount).slice() : null;
  }

  basis(): Basis {
    const { simplex, columnCount, rowCount } = this;
    const statuses = this.integers(simplex.statuses(), columnCount + rowCount);
    const basis = {
      columns: new Uint8Array(statuses.subarray(0, columnCount)),
      rows: new Uint8Array(statuses.subarray(columnCount)),
      ...(this.isRough
        ? { estimates: new Float32Array(this.estimates()) }
        : { weights: new Float32Array(this.reals(simplex.weights(), columnCount + rowCount)) }),
    };
    if (this.factorised) {
      simplex.saveBasis();
      this.saved = basis;
    }
    return basis;
  }

  setBasis(basis: Basis): void {
    const { simplex, columnCount, rowCount } = this;
    if (basis === this.saved) {
      simplex.restoreBasis();
      return;
    }
    const statuses = this.integers(simplex.statuses(), columnCount + rowCount);
    statuses.set(basis.columns);
    statuses.set(basis.rows, columnCount);
    this.reals(simplex.weights(), columnCount + rowCount)
      .fill(0)
      .set(basis.weights ?? []);
    this.estimates().set(basis.estimates ?? []);
    this.isRough = basis.estimates !== undefined;
    this.forgetFactors();
  }

  async clear(): Promise<void> {
    this.simplex.clear();
    this.columnCount = this.rowCount = 0;
    this.isRough = false;
    this.forgetFactors();
  }

  dispose(): void {
    this.simplex.clear();
    spare.offer(this.simplex, this.simplex.memory.buffer.byteLength);
  }

  private estimates(): Float64Array {
    return this.reals(this.simplex.estimates(), this.columnCount + this.rowCount);
  }

  /** A basis that is guessed from a rough solution is so ill-conditioned that it takes more pivots than none. */
  private takeSlackBasis(): void {
    const { columnCount, rowCount } = this;
    this.setBasis({ columns: new Uint8Array(columnCount).fill(AT_LOWER), rows: new Uint8Array(rowCount).fill(BASIC) });
  }

  private forgetFactors(): void {
    this.factorised = false;
    this.saved = undefined;
  }

  /** The vectors are lines from `firstLine` on, and their entries are the module's last. */
  private writeEntries(vectors: readonly SparseVector[], firstLine: number, linesAt: number, indicesAt: number): void {
    const count = this.simplex.entryCount();
    const entryLines = this.integers(linesAt, count);
    const entryIndices = this.integers(indicesAt, count);
    const entryValues = this.reals(this.simplex.entryValues(), count);
    let entry = count - entriesOf(vectors);
    for (let line = 0; line < vectors.length; line++) {
      const { indices, values } = vectors[line];
      for (let k = 0; k < indices.length; k++, entry++) {
        entryLines[entry] = firstLine + line;
        entryIndices[entry] = indices[k];
        entryValues[entry] = values[k];
      }
    }
    this.forgetFactors();
  }

  private remove(indices: readonly number[], firstVariable: number): void {
    if (indices.length === 0) return;
    for (const index of indices) this.simplex.markForRemoval(firstVariable + index);
    this.simplex.removeMarked();
    this.forgetFactors();
  }

  private integers(address: number, count: number): Int32Array {
    return new Int32Array(this.simplex.memory.buffer, address >>> 0, count);
  }

  private reals(address: number, count: number): Float64Array {
    return new Float64Array(this.simplex.memory.buffer, address >>> 0, count);
  }
}
