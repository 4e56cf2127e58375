import type { Inequality } from "./inequality.js";
import type { Support } from "./support.js";

export interface Violated {
  readonly inequality: Inequality;
  readonly violation: number;
}

interface Entry {
  readonly inequality: Inequality;
  /** Scans left before it is forgotten. */
  life: number;
  /** At the latest scan. */
  violation: number;
}

/** A cut that once bound the LP often does so again, in another subproblem; one that was only found rarely does. */
const LIFE_OF_FOUND = 4;
const LIFE_OF_USED = 400;
/** A cut this far from violated is skipped for a few scans, since the point moves little between two. */
const FAR = 0.5;
const SCANS_BETWEEN_FAR = 4;
/** Past this many members and coefficients in all, cuts age faster by the square, which bounds the pool's memory. */
const COMFORTABLE_LOAD = 3e6;

/** The cuts that are outside the LP but may be wanted again. They age with every scan. */
export class CutPool {
  private readonly entries = new Map<number, Entry>();
  private scans = 0;
  /** At the latest scan. */
  private load = 0;

  addFound(inequality: Inequality): void {
    this.keep(inequality, LIFE_OF_FOUND);
  }

  addUsed(inequality: Inequality): void {
    this.keep(inequality, LIFE_OF_USED);
  }

  remove(inequality: Inequality): void {
    this.entries.delete(inequality.key);
  }

  all(): Inequality[] {
    return Array.from(this.entries.values(), (entry) => entry.inequality);
  }

  /** The cuts that were at most `slack` from violated at the latest scan. */
  nearlyViolated(slack: number): Inequality[] {
    const near: Inequality[] = [];
    for (const entry of this.entries.values()) if (entry.violation >= -slack) near.push(entry.inequality);
    return near;
  }

  /** Finds violated cuts. It may miss one that was far from violated a moment ago. */
  scan(support: Support, minViolation: number): Violated[] {
    const violated: Violated[] = [];
    let turn = this.scans++;
    const ageing = Math.max(1, (this.load / COMFORTABLE_LOAD) ** 2);
    this.load = 0;
    for (const entry of this.entries.values()) {
      const { inequality } = entry;
      this.load += inequality.members.length + inequality.shape.matrix.length;
      if (entry.violation > -FAR || turn++ % SCANS_BETWEEN_FAR === 0) entry.violation = support.violation(inequality);
      if (entry.violation > minViolation) violated.push({ inequality, violation: entry.violation });
      entry.life -= entry.violation > minViolation ? ageing - 1 : ageing;
      if (entry.life <= 0) this.entries.delete(inequality.key);
    }
    return violated;
  }

  private keep(inequality: Inequality, life: number): void {
    const known = this.entries.get(inequality.key);
    if (known) known.life = Math.max(known.life, life);
    else this.entries.set(inequality.key, { inequality, life, violation: 0 });
  }
}
