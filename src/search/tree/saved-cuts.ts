/** A checkpoint's cuts, expanded as they are wanted. All of them at once could take a thousand times the file's size. */
import { type Inequality, toInequality } from "../../cuts/inequality.js";
import { mapSets } from "../../cuts/shape.js";
import type { Certificate, PackedCut } from "../../proof/certificate.js";
import { expandedBytes } from "../../proof/resume-limits.js";
import { unpacker } from "../../proof/runs.js";

/** Of the cuts that go back to the pool. The pool only spares the separators some work. */
const POOL_BYTES = 128 * 2 ** 20;

export class SavedCuts {
  /** The number in the checkpoint of each cut that has been expanded, by its key. */
  readonly indexByKey: Map<number, number> = new Map();
  private readonly pooled = new Map<number, Inequality>();
  /** Those of the node in hand, and of the one before it, which are mostly the same. */
  private current = new Map<number, Inequality>();
  private previous = new Map<number, Inequality>();

  constructor(
    private readonly saved: Certificate,
    private readonly size: number,
  ) {}

  /** The latest cuts, as many as the pool is to have. They stay expanded. */
  *forPool(): Generator<Inequality> {
    for (let index = this.saved.cuts.length - 1, room = POOL_BYTES; index >= 0; index--) {
      const cut = this.saved.cuts.at(index) as PackedCut;
      room -= expandedBytes(cut, this.size);
      if (room < 0) return;
      const inequality = this.expand(cut, index);
      this.pooled.set(index, inequality);
      yield inequality;
    }
  }

  beginNode(): void {
    [this.previous, this.current] = [this.current, new Map()];
  }

  readonly at = (index: number): Inequality => {
    const known = this.pooled.get(index) ?? this.current.get(index) ?? this.previous.get(index);
    const inequality = known ?? this.expand(this.saved.cuts.at(index) as PackedCut, index);
    this.current.set(index, inequality);
    return inequality;
  };

  private expand(cut: PackedCut, index: number): Inequality {
    const inequality = toInequality(mapSets(cut, unpacker(this.saved.along)), this.size);
    this.indexByKey.set(inequality.key, index);
    return inequality;
  }
}
