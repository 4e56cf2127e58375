/** The last lines of a table of several instances: the share of the subtour gap that each bound closes, on average. */
import { gapClosed } from "../../bounds/gap.js";
import type { Comparison } from "../../bounds/types.js";
import { plural } from "../../narration/wording.js";
import { columns } from "../format.js";
import { oneLine } from "../terminal.js";
import { formatShare } from "./tables.js";

export class MeanShares {
  private instances = 0;
  private withGap = 0;
  private anyUnproved = false;
  private readonly sums = new Map<string, { total: number; complete: boolean }>();

  add(comparison: Comparison): void {
    this.instances++;
    const { subtour, ...others } = comparison.bounds;
    const shares = Object.keys(others).flatMap((key) => {
      const share = gapClosed(comparison, key);
      return share === null ? [] : [{ key, share }];
    });
    if (shares.length === 0) return;
    this.withGap++;
    this.anyUnproved ||= comparison.optimum === null;
    for (const { key, share } of shares) {
      const { total, complete } = this.sums.get(key) ?? { total: 0, complete: true };
      this.sums.set(key, { total: total + share, complete: complete && others[key]?.complete === true });
    }
  }

  /** Undefined for a single instance, or if none has a gap. */
  table(): string | undefined {
    const { instances, withGap } = this;
    if (instances < 2 || withGap === 0) return undefined;
    const target = this.anyUnproved ? " to the best tour found" : "";
    const rows = [...this.sums].map(([key, { total, complete }]) => [
      oneLine(key),
      formatShare(total / withGap, complete),
    ]);
    return [
      `mean share of the subtour gap closed, over ${withGap} of ${plural(instances, "instance")} with a gap${target}`,
      ...columns(rows),
    ].join("\n");
  }
}
