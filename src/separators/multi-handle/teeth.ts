/**
 * What the teeth of a cut charge one more handle. A part of a tooth is known by the exclusive or of its vertices' random
 * labels. That is linear modulo 2, as the rule's condition on the splits is.
 */
import type { Frame } from "./frame.js";

export class Teeth {
  /** By tooth: the label of the part that the handle in hand holds. */
  readonly held: Int32Array;
  /** By tooth: what it charges for that part, and no more than a change of the part would add to that. */
  readonly charged: Float64Array;
  readonly leastRise: Float64Array;
  private readonly handles: number;
  private readonly whole: Int32Array;
  /** By tooth and then by old handle: the label of the part on the side of the handle that lacks atom 0. */
  private readonly parts: Int32Array;
  /** The same for the handles that stay, as splits, and each tooth's weight under them. */
  private readonly splits: Int32Array;
  private readonly weight: Uint8Array;

  /** `excess` is x(δ(T)) − 2 by tooth, and `labels` are by atom. */
  constructor(
    { cut, holders }: Frame,
    readonly excess: Float64Array,
    labels: Int32Array,
  ) {
    const { teeth } = cut;
    this.handles = cut.handles.length;
    this.held = new Int32Array(teeth.length);
    this.charged = new Float64Array(teeth.length);
    this.leastRise = new Float64Array(teeth.length);
    this.whole = new Int32Array(teeth.length);
    this.parts = new Int32Array(teeth.length * this.handles);
    this.splits = new Int32Array(this.parts.length);
    this.weight = new Uint8Array(teeth.length);
    for (let tooth = 0; tooth < teeth.length; tooth++) {
      for (const atom of teeth[tooth]) {
        this.whole[tooth] ^= labels[atom];
        for (let handle = 0; handle < this.handles; handle++) {
          if ((holders[atom] >> handle) & 1) this.parts[tooth * this.handles + handle] ^= labels[atom];
        }
      }
    }
  }

  /** Takes a copy of an old handle in hand, or that handle itself. Returns the teeth's charges. */
  take(handle: number, copy: boolean): number {
    const { handles, parts, splits } = this;
    let sum = 0;
    for (let tooth = 0, first = 0; tooth < this.held.length; tooth++, first += handles) {
      for (let k = first; k < first + handles; k++) splits[k] = this.splitBy(tooth, parts[k]);
      if (!copy) splits[first + handle] = 0;
      this.weight[tooth] = 0;
      for (let k = first; k < first + handles; k++) {
        if (splits[k] !== 0) this.weight[tooth] = Math.max(this.weight[tooth], this.alike(tooth, splits[k]));
      }
      this.hold(tooth, parts[first + handle]);
      sum += this.charged[tooth];
    }
    return sum;
  }

  hold(tooth: number, part: number): void {
    this.held[tooth] = part;
    this.charged[tooth] = this.charge(tooth, part);
    this.leastRise[tooth] = Math.min(0, this.excess[tooth]) - 1 - this.charged[tooth];
  }

  /** The same for a part and for the rest of the tooth, and 0 if either is empty. */
  splitBy(tooth: number, part: number): number {
    return Math.min(part, part ^ this.whole[tooth]);
  }

  /** What a handle with this part adds to the cut's slack: a split raises the right side, and may raise the weight. */
  charge(tooth: number, part: number): number {
    const split = this.splitBy(tooth, part);
    if (split === 0) return 0;
    return this.alike(tooth, split) === this.weight[tooth] ? this.excess[tooth] - 1 : -1;
  }

  /** False if the handle in hand makes a new split that is a sum of old ones. */
  allows(tooth: number): boolean {
    const split = this.splitBy(tooth, this.held[tooth]);
    if (split === 0 || this.alike(tooth, split) > 0) return true;
    const basis: number[] = [];
    const reduced = (label: number): number => basis.reduce((rest, earlier) => Math.min(rest, rest ^ earlier), label);
    for (let handle = 0; handle < this.handles; handle++)
      basis.push(reduced(this.splits[tooth * this.handles + handle]));
    return reduced(split) !== 0;
  }

  private alike(tooth: number, split: number): number {
    let count = 0;
    for (let k = tooth * this.handles, end = k + this.handles; k < end; k++) if (this.splits[k] === split) count++;
    return count;
  }
}
