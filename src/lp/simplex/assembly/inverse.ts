/**
 * Solves with the basis, through its L U factors and the updates of Forrest and Tomlin (1972). Vectors are dense, and
 * indexed by position. An update retires the leaving variable's position and appends one for the entering variable, so
 * the factors only ever grow at the end, and `rollBack` undoes updates for nothing.
 */
import { Ints, NO_REALS, pairAt, Reals, setPair, withRoom } from "./arrays";
import { Elimination } from "./elimination";
import { factorise } from "./lu";
import { SparseLines } from "./sparse-lines";
import { Sweep } from "./sweep";

export const MAX_UPDATES: i32 = 250;
/** Smaller entries are rounding errors, and are not worth the work that they would cause. */
export const TINY: f64 = 1e-13;

/** The binary logarithm of the bytes at one position of a vector, and of two interleaved ones. */
const SINGLE: i32 = 3;
const PAIR: i32 = 4;

export class BasisInverse {
  readonly lu: Elimination = new Elimination();
  /** The rows of the basis. */
  size: i32 = 0;
  private readonly lowerByRow: SparseLines = new SparseLines();
  /** After the factors' own columns come the spikes, one for each update. */
  private readonly upperByColumn: SparseLines = new SparseLines();
  private readonly rowEtas: SparseLines = new SparseLines();
  /** One over the diagonal of U, and 0 at a retired position, which drops whatever lands there. */
  private reciprocal: Reals = NO_REALS;
  private readonly retired: Ints = new StaticArray<i32>(MAX_UPDATES);
  private readonly retiredReciprocal: Reals = new StaticArray<f64>(MAX_UPDATES);
  private spikeEnd: i32 = 0;
  private etaEnd: i32 = 0;
  /** The factors as they were made. The lines of U are divided by its diagonal. */
  private readonly lower: Sweep = new Sweep(false, PAIR);
  private readonly upper: Sweep = new Sweep(true, PAIR);
  private readonly upperTransposed: Sweep = new Sweep(false, SINGLE);
  private readonly lowerTransposed: Sweep = new Sweep(true, SINGLE);

  get updates(): i32 {
    return this.rowEtas.count;
  }

  /** The positions in use, retired ones included. */
  get length(): i32 {
    return this.size + this.rowEtas.count;
  }

  get factorEntries(): i32 {
    return this.lu.lower.entryCount + this.lu.upper.entryCount;
  }

  get updateEntries(): i32 {
    return this.upperByColumn.entryCount - this.lu.upper.entryCount + this.rowEtas.entryCount;
  }

  factorise(columns: SparseLines, size: i32): void {
    factorise(columns, size, this.lu);
    this.size = size;
    this.lowerByRow.transpose(this.lu.lower, size);
    this.upperByColumn.transpose(this.lu.upper, size);
    this.rowEtas.count = 0;
    this.reciprocal = withRoom(this.reciprocal, size + MAX_UPDATES);
    this.lower.load(this.lu.lower);
    this.upper.load(this.upperByColumn);
    this.upperTransposed.load(this.lu.upper);
    this.lowerTransposed.load(this.lowerByRow);
    for (let position = 0; position < size; position++) {
      this.reciprocal[position] = 1;
      if (this.lu.pivotAt[position] !== 1) this.setReciprocal(position, 1 / this.lu.pivotAt[position]);
    }
  }

  /**
   * B⁻¹ x, in place, for two interleaved vectors at once, which takes little longer than one. If the first is the
   * entering column, its spike is kept for `update`.
   */
  solvePair(x: Reals, entering: bool): void {
    this.lower.applyToPair(x);
    this.applyRowEtas(x);
    if (entering) this.keepSpike(x);
    this.solveUpper(x);
  }

  /** x B⁻¹, in place, for an x that is zero before `first`. If x is the unit vector of a leaving variable, say so. */
  solveTransposed(x: Reals, first: i32, leaving: bool): void {
    this.solveUpperTransposed(x, first);
    if (leaving) this.keepRowEta(x, first);
    this.applyRowEtasTransposed(x);
    this.lowerTransposed.apply(x, 0);
  }

  /** Exchanges the latest leaving and entering variables. `pivot` is the entering column at the leaving position. */
  update(position: i32, pivot: f64): void {
    const reciprocal = this.reciprocal;
    this.retired[this.updates] = position;
    this.retiredReciprocal[this.updates] = reciprocal[position];
    reciprocal[this.length] = reciprocal[position] / pivot;
    this.setReciprocal(position, 0);
    this.upperByColumn.endLine(this.spikeEnd);
    this.rowEtas.endLine(this.etaEnd);
  }

  rollBack(updates: i32): void {
    for (let k = this.updates - 1; k >= updates; k--) this.setReciprocal(this.retired[k], this.retiredReciprocal[k]);
    this.rowEtas.count = updates;
    this.upperByColumn.count = this.length;
  }

  private setReciprocal(position: i32, value: f64): void {
    this.reciprocal[position] = value;
    if (position >= this.size) return;
    this.upper.scaleLine(position, value);
    this.upperTransposed.scaleLine(position, value);
  }

  private applyRowEtas(x: Reals): void {
    const index = this.rowEtas.index;
    const value = this.rowEtas.value;
    for (let update = 0, k = 0; update < this.updates; update++) {
      let sum = pairAt(x, this.retired[update]);
      setPair(x, this.retired[update], f64x2.splat(0));
      for (const end = this.rowEtas.start[update + 1]; k < end; k++) {
        sum = f64x2.add(sum, f64x2.mul(pairAt(x, index[k]), f64x2.splat(value[k])));
      }
      setPair(x, this.size + update, sum);
    }
  }

  private keepSpike(x: Reals): void {
    const length = this.length;
    this.upperByColumn.reserve(1, length);
    const index = this.upperByColumn.index;
    const value = this.upperByColumn.value;
    let end = this.upperByColumn.entryCount;
    for (let position = 0; position < length; position++) {
      const entry = x[2 * position];
      index[end] = position;
      value[end] = entry;
      end += i32(abs(entry) > TINY);
    }
    this.spikeEnd = end;
  }

  private solveUpper(x: Reals): void {
    const start = this.upperByColumn.start;
    const index = this.upperByColumn.index;
    const value = this.upperByColumn.value;
    const reciprocal = this.reciprocal;
    for (let position = this.length - 1; position >= this.size; position--) {
      const factor = f64x2.mul(pairAt(x, position), f64x2.splat(reciprocal[position]));
      setPair(x, position, factor);
      if (matters(factor)) subtractPairs(x, factor, index, value, start[position], start[position + 1]);
    }
    this.upper.applyToPair(x);
    for (let position = 0, size = this.size; position < size; position++) {
      setPair(x, position, f64x2.mul(pairAt(x, position), f64x2.splat(reciprocal[position])));
    }
  }

  private solveUpperTransposed(x: Reals, first: i32): void {
    const reciprocal = this.reciprocal;
    const size = this.size;
    this.upperTransposed.apply(x, this.lu.upper.start[min(first, size)]);
    for (let position = first; position < size; position++) x[position] *= reciprocal[position];
    const start = this.upperByColumn.start;
    const index = this.upperByColumn.index;
    const value = this.upperByColumn.value;
    for (let position = max(first, size); position < this.length; position++) {
      let sum = x[position];
      if (reciprocal[position] !== 0) {
        for (let k = start[position], end = start[position + 1]; k < end; k++) sum -= x[index[k]] * value[k];
      }
      x[position] = sum * reciprocal[position];
    }
  }

  /** The combination of the later rows of U that clears the leaving row. */
  private keepRowEta(x: Reals, leaving: i32): void {
    const length = this.length;
    this.rowEtas.reserve(1, length);
    const index = this.rowEtas.index;
    const value = this.rowEtas.value;
    const scale = 1 / this.reciprocal[leaving];
    let end = this.rowEtas.entryCount;
    for (let position = leaving + 1; position < length; position++) {
      index[end] = position;
      value[end] = x[position] * scale;
      end += i32(abs(x[position]) > TINY);
    }
    this.etaEnd = end;
  }

  private applyRowEtasTransposed(x: Reals): void {
    const etas = this.rowEtas;
    for (let update = etas.count - 1; update >= 0; update--) {
      const factor = x[this.size + update];
      x[this.size + update] = 0;
      if (abs(factor) <= TINY) continue;
      x[this.retired[update]] = factor;
      subtract(x, -factor, etas.index, etas.value, etas.start[update], etas.start[update + 1]);
    }
  }
}

function matters(pair: v128): bool {
  return v128.any_true(f64x2.gt(f64x2.abs(pair), f64x2.splat(TINY)));
}

/** Takes a multiple of the entries `from … to` of a sparse matrix from x. V8 unrolls no such loop by itself. */
export function subtract(x: Reals, factor: f64, index: Ints, value: Reals, from: i32, to: i32): void {
  let k = from;
  for (; k + 4 <= to; k += 4) {
    const a = index[k];
    const b = index[k + 1];
    const c = index[k + 2];
    const d = index[k + 3];
    x[a] -= factor * value[k];
    x[b] -= factor * value[k + 1];
    x[c] -= factor * value[k + 2];
    x[d] -= factor * value[k + 3];
  }
  for (; k < to; k++) {
    const at = index[k];
    x[at] -= factor * value[k];
  }
}

function subtractPairs(x: Reals, factor: v128, index: Ints, value: Reals, from: i32, to: i32): void {
  for (let k = from; k < to; k++) {
    const at = index[k];
    setPair(x, at, f64x2.sub(pairAt(x, at), f64x2.mul(factor, f64x2.splat(value[k]))));
  }
}
