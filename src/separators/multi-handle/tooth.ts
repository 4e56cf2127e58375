/**
 * What one tooth charges a new handle. A part of the tooth is known by the exclusive or of its vertices' random labels,
 * which is linear modulo 2, as the rule's condition on the splits is.
 */
export class Tooth {
  /** x(δ(T)) − 2. */
  excess: number = -2;
  /** The label of the whole tooth, and of the part of it that the new handle holds. */
  whole: number = 0;
  held: number = 0;
  /** The splits that as many handles make as the tooth's weight allows, and those that fewer make. */
  private readonly saturated: number[] = [];
  private readonly unsaturated: number[] = [];
  private readonly basis: number[] = [];

  /** `parts` has the label of each old handle's share of the tooth. */
  setSplits(parts: readonly number[], weight: number): void {
    const splits = parts.map((part) => this.splitOf(part)).filter((split) => split !== 0);
    for (const split of new Set(splits)) {
      (splits.filter((other) => other === split).length === weight ? this.saturated : this.unsaturated).push(split);
      this.basis.push(this.reduce(split));
    }
  }

  isSplitBy(part: number): boolean {
    return this.splitOf(part) !== 0;
  }

  /** What a handle with this part adds to the cut's slack: a split raises the right side, and may raise the tooth's weight. */
  charge(part: number): number {
    const split = this.splitOf(part);
    if (split === 0) return 0;
    return this.saturated.includes(split) ? this.excess - 1 : -1;
  }

  /** False if the split is new, yet a sum of old ones. */
  allows(part: number): boolean {
    const split = this.splitOf(part);
    return (
      split === 0 || this.reduce(split) !== 0 || this.saturated.includes(split) || this.unsaturated.includes(split)
    );
  }

  /** The same for a part and for the rest of the tooth. */
  private splitOf(part: number): number {
    return Math.min(part, part ^ this.whole);
  }

  private reduce(split: number): number {
    let rest = split;
    for (const earlier of this.basis) rest = Math.min(rest, rest ^ earlier);
    return rest;
  }
}
