/** Passes good cuts from thread to thread: those that have lately carried a bound, or stayed in an LP to its end. */
import type { Inequality } from "../../cuts/inequality.js";
import { isBranching } from "../../relaxation/core-lp.js";
import type { Subproblem } from "../../search/tree/subproblem.js";
import { bytesOfCut } from "../cut-definitions.js";

const REMEMBERED = { cuts: 2000, bytes: 64 * 2 ** 20 } as const;
/** Each cut in a thread's pool costs it time in every round. */
const MAX_NEWS = 200;

export class UsefulCuts {
  /** By key, the latest last. */
  private readonly cuts = new Map<number, Inequality>();
  private bytes = 0;

  note(cut: Inequality): void {
    const { cuts } = this;
    if (cuts.has(cut.key)) return;
    cuts.set(cut.key, cut);
    this.bytes += bytesOfCut(cut);
    for (const oldest of cuts.values()) {
      if (cuts.size <= REMEMBERED.cuts && this.bytes <= REMEMBERED.bytes) return;
      cuts.delete(oldest.key);
      this.bytes -= bytesOfCut(oldest);
    }
  }

  /** The latest cuts that a thread would not know even with the subproblem's own, which are noted for the others. */
  newsFor(thread: { knows(cut: Inequality): boolean }, { start }: Subproblem): Inequality[] {
    const own = start.lp.constraints.filter((row) => !isBranching(row)).map(({ inequality }) => inequality);
    const ownKeys = new Set(own.map(({ key }) => key));
    const news = [...this.cuts.values()].filter((cut) => !ownKeys.has(cut.key) && !thread.knows(cut));
    for (const cut of own) this.note(cut);
    return news.slice(-MAX_NEWS);
  }
}
