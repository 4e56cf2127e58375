/**
 * A triangular solve as one flat list of steps, x[target] −= factor · x[source]. About half of a solution is nonzero, and
 * a line of a factor has three or four entries, so loops that skip zeros spend their time on mispredicted branches.
 */
import { NO_REALS, Reals, withRoom } from "./arrays";
import { SparseLines } from "./sparse-lines";

/** A step is its factor, and then the offsets in bytes of its source and its target. */
const STEP_BYTES: i32 = 16;

export class Sweep {
  private steps: Reals = NO_REALS;
  private count: i32 = 0;
  private lines: SparseLines = new SparseLines();

  /** Each line is a source. They are taken first to last, or `backwards`. An element of x has 2 ^ `shift` bytes. */
  constructor(
    private readonly backwards: bool,
    private readonly shift: i32,
  ) {}

  /** Takes the lines as they are now. */
  load(lines: SparseLines): void {
    this.lines = lines;
    const start = lines.start;
    const index = lines.index;
    const value = lines.value;
    const shift = this.shift;
    this.count = lines.entryCount;
    this.steps = withRoom(this.steps, 2 * this.count);
    const stride = this.backwards ? -STEP_BYTES : STEP_BYTES;
    let step = this.stepOf(0);
    for (let line = 0, k = 0, count = lines.count; line < count; line++) {
      for (const end = start[line + 1]; k < end; k++, step += stride) {
        store<f64>(step, value[k]);
        store<i32>(step, line << shift, 8);
        store<i32>(step, index[k] << shift, 12);
      }
    }
  }

  /** The steps of a line take its entries times `scale`. */
  scaleLine(line: i32, scale: f64): void {
    const lines = this.lines;
    for (let k = lines.start[line], end = lines.start[line + 1]; k < end; k++) {
      store<f64>(this.stepOf(k), lines.value[k] * scale);
    }
  }

  /** Leaves out so many steps at the start. It takes four at a time, since V8 unrolls no such loop by itself. */
  apply(x: Reals, skipped: i32): void {
    const base = changetype<usize>(x);
    const end = changetype<usize>(this.steps) + this.count * STEP_BYTES;
    let step = changetype<usize>(this.steps) + skipped * STEP_BYTES;
    for (; step + 4 * STEP_BYTES <= end; step += 4 * STEP_BYTES) {
      const first = load<u64>(step, 8);
      const second = load<u64>(step, 24);
      const third = load<u64>(step, 40);
      const fourth = load<u64>(step, 56);
      take(base, first, load<f64>(step));
      take(base, second, load<f64>(step, 16));
      take(base, third, load<f64>(step, 32));
      take(base, fourth, load<f64>(step, 48));
    }
    for (; step < end; step += STEP_BYTES) take(base, load<u64>(step, 8), load<f64>(step));
  }

  /** For two interleaved vectors. */
  applyToPair(x: Reals): void {
    const base = changetype<usize>(x);
    const end = changetype<usize>(this.steps) + this.count * STEP_BYTES;
    let step = changetype<usize>(this.steps);
    for (; step + 4 * STEP_BYTES <= end; step += 4 * STEP_BYTES) {
      const first = load<u64>(step, 8);
      const second = load<u64>(step, 24);
      const third = load<u64>(step, 40);
      const fourth = load<u64>(step, 56);
      takePair(base, first, v128.load64_splat(step));
      takePair(base, second, v128.load64_splat(step, 16));
      takePair(base, third, v128.load64_splat(step, 32));
      takePair(base, fourth, v128.load64_splat(step, 48));
    }
    for (; step < end; step += STEP_BYTES) takePair(base, load<u64>(step, 8), v128.load64_splat(step));
  }

  private stepOf(entry: i32): usize {
    return changetype<usize>(this.steps) + (this.backwards ? this.count - 1 - entry : entry) * STEP_BYTES;
  }
}

function take(base: usize, offsets: u64, factor: f64): void {
  const target = base + <usize>(offsets >> 32);
  store<f64>(target, load<f64>(target) - factor * load<f64>(base + <usize>offsets));
}

function takePair(base: usize, offsets: u64, factor: v128): void {
  const target = base + <usize>(offsets >> 32);
  v128.store(target, f64x2.sub(v128.load(target), f64x2.mul(factor, v128.load(base + <usize>offsets))));
}
