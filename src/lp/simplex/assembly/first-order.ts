/**
 * Solves the LP roughly, by the primal-dual hybrid gradient method with Halpern's anchoring, reflection and restarts (Lu and
 * Yang, 2024). A step costs two products with the matrix, and moves every variable at once.
 */
import { clear, copy, Floats, NO_FLOATS, NO_REALS, quadAt, Reals, setQuad, withRoom } from "./arrays";
import { AT_LOWER, AT_UPPER, BASIC, LpModel } from "./model";
import { SlicedMatrix } from "./sliced-matrix";
import { SparseLines } from "./sparse-lines";

/** Stands in for a missing bound, since 0 times infinity is no number. */
const FAR: f64 = 1e30;
/** A row is scaled down by this power of its size, or the long rows of cuts would make every step short. */
const ROW_SCALING: f64 = 0.3;

/** The primal or the dual variables, in the order of their lines. */
class Side {
  readonly matrix: SlicedMatrix = new SlicedMatrix();
  readonly lines: SparseLines = new SparseLines();
  lower: Floats = NO_FLOATS;
  upper: Floats = NO_FLOATS;
  stepSize: Floats = NO_FLOATS;
  anchor: Floats = NO_FLOATS;
  current: Floats = NO_FLOATS;
  /** One plain step from `current`, which is within the bounds. */
  next: Floats = NO_FLOATS;
  /** The matrix times the other side. */
  product: Floats = NO_FLOATS;

  get length(): i32 {
    return 4 * this.matrix.slices;
  }

  reset(): void {
    this.lower = zeros(this.lower, this.length);
    this.upper = zeros(this.upper, this.length);
    this.stepSize = zeros(this.stepSize, this.length);
    this.anchor = zeros(this.anchor, this.length);
    this.current = zeros(this.current, this.length);
    this.next = zeros(this.next, this.length);
    this.product = zeros(this.product, this.length);
  }

  /** Goes on from `next`. */
  restart(): void {
    copy(this.anchor, 0, this.next, 0, this.length);
    copy(this.current, 0, this.next, 0, this.length);
  }
}

function zeros(reusable: Floats, length: i32): Floats {
  const array = withRoom(reusable, length);
  clear(array, length);
  return array;
}

export class FirstOrder {
  /** After `publish`: the Lagrangian, whose error is of second order, and the lower bound that the duals give. */
  value: f64 = 0;
  bound: f64 = 0;
  /** The most by which a row is violated. */
  infeasibility: f64 = 0;
  private readonly primal: Side = new Side();
  private readonly dual: Side = new Side();
  /** That of the model whose matrix the sides hold. */
  private version: i32 = -1;
  private cost: Floats = NO_FLOATS;
  private reflected: Floats = NO_FLOATS;
  private rowScale: Reals = NO_REALS;

  constructor(private readonly model: LpModel) {}

  /** Takes the model as it is now, and goes on from its estimates. */
  load(): void {
    if (this.version !== this.model.version) this.loadMatrix();
    this.take(this.primal, 0);
    this.take(this.dual, this.model.columnCount);
  }

  /** So many steps from one anchor. The duals' are `balance` times longer, and the columns' so much shorter. */
  run(steps: i32, balance: f64): void {
    for (let step = 0; step < steps; step++) {
      const share = <f32>(step + 1) / <f32>(step + 2);
      this.movePrimal(f32x4.splat(<f32>(1 / balance)), share);
      this.moveDual(f32x4.splat(<f32>balance), share);
    }
  }

  /** Writes the estimates into the model, with the statuses that they suggest. */
  publish(): void {
    const model = this.model;
    const primal = this.primal;
    const dual = this.dual;
    primal.matrix.multiply(dual.next, primal.product);
    dual.matrix.multiply(primal.next, dual.product);
    this.value = 0;
    this.bound = 0;
    this.infeasibility = 0;
    for (let column = 0; column < model.columnCount; column++) {
      const place = primal.matrix.placeOf[column];
      const x = <f64>primal.next[place];
      const reducedCost = model.cost[column] - primal.product[place];
      model.estimate[column] = x;
      model.status[column] = x <= model.lower[column] ? AT_LOWER : x >= model.upper[column] ? AT_UPPER : BASIC;
      this.value += reducedCost * x;
      this.bound += reducedCost * (reducedCost > 0 ? model.lower[column] : model.upper[column]);
    }
    for (let row = 0, variable = model.columnCount; row < model.rowCount; row++, variable++) {
      const place = dual.matrix.placeOf[row];
      const y = <f64>dual.next[place];
      const activity = <f64>dual.product[place];
      const share = y === 0 ? 0 : y * (y > 0 ? model.lower[variable] : model.upper[variable]);
      model.estimate[variable] = y;
      model.status[variable] = y > 0 ? AT_LOWER : y < 0 ? AT_UPPER : BASIC;
      this.value += share;
      this.bound += share;
      this.infeasibility = max(
        this.infeasibility,
        max(model.lower[variable] - activity, activity - model.upper[variable]),
      );
    }
  }

  private loadMatrix(): void {
    const model = this.model;
    const primal = this.primal;
    const dual = this.dual;
    this.version = model.version;
    model.writeColumns(primal.lines);
    primal.lines.count = model.columnCount;
    dual.lines.transpose(primal.lines, model.rowCount);
    primal.matrix.sort(primal.lines, model.columnCount);
    dual.matrix.sort(dual.lines, model.rowCount);
    primal.matrix.fill(primal.lines, model.columnCount, dual.matrix.placeOf);
    dual.matrix.fill(dual.lines, model.rowCount, primal.matrix.placeOf);
    primal.reset();
    dual.reset();
    this.cost = zeros(this.cost, primal.length);
    this.reflected = zeros(this.reflected, primal.length);
    for (let column = 0; column < model.columnCount; column++) {
      this.cost[primal.matrix.placeOf[column]] = <f32>model.cost[column];
    }
    this.chooseStepSizes();
  }

  private take(side: Side, firstVariable: i32): void {
    const model = this.model;
    for (let line = 0; line < side.lines.count; line++) {
      const place = side.matrix.placeOf[line];
      side.lower[place] = <f32>max(-FAR, model.lower[firstVariable + line]);
      side.upper[place] = <f32>min(FAR, model.upper[firstVariable + line]);
      side.next[place] = <f32>model.estimate[firstVariable + line];
    }
    side.restart();
  }

  /** Pock and Chambolle's (2011), under which the steps converge. */
  private chooseStepSizes(): void {
    const rows = this.dual.lines;
    const columns = this.primal.lines;
    const scale = withRoom(this.rowScale, rows.count);
    this.rowScale = scale;
    for (let row = 0; row < rows.count; row++) {
      let size: f64 = 0;
      for (let k = rows.start[row]; k < rows.start[row + 1]; k++) size += abs(rows.value[k]);
      size = max(1, size);
      scale[row] = size ** -ROW_SCALING;
      this.dual.stepSize[this.dual.matrix.placeOf[row]] = <f32>(scale[row] / size);
    }
    for (let column = 0; column < columns.count; column++) {
      let size: f64 = 0;
      for (let k = columns.start[column]; k < columns.start[column + 1]; k++) {
        size += abs(columns.value[k]) * scale[columns.index[k]];
      }
      this.primal.stepSize[this.primal.matrix.placeOf[column]] = <f32>(1 / max(size, 1e-3));
    }
  }

  private movePrimal(length: v128, share: f32): void {
    const side = this.primal;
    side.matrix.multiply(this.dual.current, side.product);
    for (let k = 0, slices = side.matrix.slices; k < slices; k++) {
      const descent = f32x4.sub(quadAt(side.product, k), quadAt(this.cost, k));
      const free = f32x4.add(quadAt(side.current, k), f32x4.mul(f32x4.mul(length, quadAt(side.stepSize, k)), descent));
      const next = f32x4.pmin(quadAt(side.upper, k), f32x4.pmax(quadAt(side.lower, k), free));
      setQuad(this.reflected, k, advance(side, k, next, share));
    }
  }

  private moveDual(length: v128, share: f32): void {
    const side = this.dual;
    const zero = f32x4.splat(0);
    side.matrix.multiply(this.reflected, side.product);
    for (let k = 0, slices = side.matrix.slices; k < slices; k++) {
      const step = f32x4.mul(length, quadAt(side.stepSize, k));
      const y = quadAt(side.current, k);
      const activity = quadAt(side.product, k);
      const up = f32x4.add(y, f32x4.mul(step, f32x4.sub(quadAt(side.lower, k), activity)));
      const down = f32x4.add(y, f32x4.mul(step, f32x4.sub(quadAt(side.upper, k), activity)));
      advance(side, k, f32x4.add(f32x4.pmax(zero, up), f32x4.pmin(zero, down)), share);
    }
  }
}

/** Reflects `current` in `next`, and draws that towards the anchor. Returns the reflection. */
function advance(side: Side, k: i32, next: v128, share: f32): v128 {
  const reflected = f32x4.add(next, f32x4.sub(next, quadAt(side.current, k)));
  const anchor = quadAt(side.anchor, k);
  setQuad(side.next, k, next);
  setQuad(side.current, k, f32x4.add(anchor, f32x4.mul(f32x4.splat(share), f32x4.sub(reflected, anchor))));
  return reflected;
}
