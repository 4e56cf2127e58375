/** Watches a running search: reports its progress, and sees when the gap is small enough to stop. */
import type { SearchEvent } from "./events.js";
import type { Statistics } from "./statistics.js";
import type { Incumbent } from "./tree/incumbent.js";
import type { Tree } from "./tree/tree.js";
import type { SearchSettings } from "./types.js";

export const PROGRESS_MS: number = 100;
/** The bound takes a pass over the open subproblems, so with more than this many it is looked at only at pauses. */
const FEW_OPEN = 200;

export class Monitor {
  private reportedAt = performance.now();
  private closeEnough = false;

  constructor(
    private readonly tree: Tree,
    private readonly incumbent: Incumbent,
    private readonly isCloseEnough: SearchSettings["closeEnough"],
    private readonly emit: (event: SearchEvent) => void,
  ) {}

  get gapLimitReached(): boolean {
    return this.closeEnough;
  }

  betweenRounds(): void {
    if (this.tree.openCount <= FEW_OPEN) this.checkGap();
  }

  atPause(statistics: () => Statistics, remoteWorkers: number | undefined): void {
    const { tree, incumbent } = this;
    this.checkGap();
    if (performance.now() - this.reportedAt < PROGRESS_MS) return;
    this.reportedAt = performance.now();
    this.emit({
      type: "progress",
      lowerBound: tree.lowerBound,
      length: incumbent.tour?.length ?? null,
      subproblems: tree.solved,
      openSubproblems: tree.openCount,
      cuts: statistics().separators.reduce((sum, { cuts }) => sum + cuts, 0),
      ...(remoteWorkers !== undefined && { remoteWorkers }),
    });
  }

  private checkGap(): void {
    const { tour } = this.incumbent;
    if (tour && this.isCloseEnough?.(tour.length, this.tree.lowerBound)) this.closeEnough = true;
  }
}
