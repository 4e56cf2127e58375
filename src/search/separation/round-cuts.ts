/** The violated cuts of one round, from every source, until the best of them are chosen. */
import type { Inequality } from "../../cuts/inequality.js";
import type { Violated } from "../../cuts/pool.js";
import { selectCuts } from "../../cuts/select.js";
import type { Support } from "../../cuts/support.js";
import { Tightener } from "../../cuts/tighten.js";
import type { Batch, Relaxation } from "../../relaxation/relaxation.js";
import { type CutSource, MIN_VIOLATION } from "./cut-sources.js";

export interface FoundCut extends Violated {
  /** Undefined for a cut from the pool. */
  readonly source: CutSource | undefined;
}

/** A rough point violates the LP's own rows by about this much, and so their countless close variants too. */
const MIN_ROUGH_VIOLATION = 0.06;

export class RoundCuts {
  /** The largest violation so far. */
  worst = 0;
  private readonly byKey = new Map<number, FoundCut>();
  private tightener: Tightener | undefined;

  constructor(
    private readonly relaxation: Relaxation,
    readonly support: Support,
  ) {}

  get count(): number {
    return this.byKey.size;
  }

  add(source: CutSource, found: readonly Inequality[], minViolation: number, tighten: boolean): void {
    if (tighten) this.tightener ??= new Tightener(this.support);
    for (const original of found) {
      if (this.byKey.has(original.key)) continue;
      const inequality = (tighten && this.tightener?.tighten(original)) || original;
      const violation = this.support.violation(inequality);
      if (violation > this.atLeast(minViolation)) this.propose({ inequality, violation, source });
    }
  }

  addFromPool(): void {
    for (const violated of this.relaxation.pool.scan(this.support, this.atLeast(MIN_VIOLATION))) {
      this.propose({ ...violated, source: undefined });
    }
  }

  /** The others wait in the pool for a few rounds. */
  choose(limit: number): FoundCut[] {
    const all = [...this.byKey.values()];
    for (const { inequality } of all) this.relaxation.pool.addFound(inequality);
    return selectCuts(all, this.support, limit);
  }

  private atLeast(violation: number): number {
    return this.support.isRough ? MIN_ROUGH_VIOLATION : violation;
  }

  private propose(candidate: FoundCut): void {
    const { inequality, violation } = candidate;
    if (this.relaxation.lp.holds(inequality) || this.byKey.has(inequality.key)) return;
    this.byKey.set(inequality.key, candidate);
    this.worst = Math.max(this.worst, violation);
  }
}

/** Groups chosen cuts by source, and counts them for it. */
export function toBatches(chosen: readonly FoundCut[], sources: readonly CutSource[]): Batch[] {
  return [undefined, ...sources].flatMap((source) => {
    const inequalities = chosen.filter((candidate) => candidate.source === source).map(({ inequality }) => inequality);
    if (source) source.statistics.cuts += inequalities.length;
    return inequalities.length > 0 ? [{ source: source?.statistics.name ?? "pool", inequalities }] : [];
  });
}
