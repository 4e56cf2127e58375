/** Builds the rows that a step uses. Only these are held, beside a few that earlier steps used. */
import type { DualStep, PackedCut, Runs, Sequence } from "../certificate.js";
import { demand } from "./rejection.js";
import { type Row, rowOf } from "./rows.js";

const MB = 2 ** 20;
/** For the rows of one step. A real one takes a few megabytes. */
const STEP_LIMIT = { bytes: 128 * MB, perVertex: 16 * 1024 } as const;
/** Steps that follow each other share most of their rows, so these are kept until they pass this. */
const KEPT_BYTES = 64 * MB;

/** The row sign · x(δ(S)) ≥ rhs of a branching on a set, and the one before it on the way from the root. */
export interface SetBranching {
  readonly set: Runs;
  readonly sign: 1 | -1;
  readonly rhs: number;
  readonly depth: number;
  readonly above: SetBranching | null;
}

/** A step's Σ y (a · x) ≥ `rhs`. The y of a row that is turned round is negative. */
export interface Combination {
  readonly rows: readonly Row[];
  readonly y: readonly number[];
  readonly rhs: bigint;
}

export class StepRows {
  private readonly kept = new Map<number | Runs, Row>();
  private keptBytes = 0;

  /** The cuts must be valid. */
  constructor(
    private readonly cuts: Sequence<PackedCut>,
    private readonly size: number,
  ) {}

  combine({ cuts, cutDuals, branchDuals }: DualStep, branchings: SetBranching | null): Combination {
    if (this.keptBytes > KEPT_BYTES) {
      this.kept.clear();
      this.keptBytes = 0;
    }
    const limit = STEP_LIMIT.bytes + STEP_LIMIT.perVertex * this.size;
    const tooLarge = `its rows take more than the limit of ${Math.floor(limit / MB)} MB`;
    const sum = { rows: [] as Row[], y: [] as number[], rhs: 0n };
    let bytes = 0;
    const add = (row: Row, dual: number, sign: number = 1, rhs: number = row.rhs): void => {
      bytes += row.bytes;
      demand(bytes <= limit, tooLarge);
      sum.rows.push(row);
      sum.y.push(sign * dual);
      sum.rhs += BigInt(dual) * BigInt(rhs);
    };
    for (const [k, cut] of cuts.entries()) if (cutDuals[k] > 0) add(this.row(cut), cutDuals[k]);
    for (let each = branchDuals.length > 0 ? branchings : null; each; each = each.above) {
      if (branchDuals[each.depth] > 0) add(this.row(each.set), branchDuals[each.depth], each.sign, each.rhs);
    }
    return sum;
  }

  /** Of a cut, by its number, or of a set. */
  private row(of: number | Runs): Row {
    let row = this.kept.get(of);
    if (row) return row;
    row = rowOf(typeof of === "number" ? (this.cuts.at(of) as PackedCut) : { kind: "subtour", set: of }, this.size);
    this.kept.set(of, row);
    this.keptBytes += row.bytes;
    return row;
  }
}
