import type { Subproblem } from "./subproblem.js";

/**
 * The least proved bound first. A proof needs that subproblem in any case, and while it waits, it holds the reported
 * bound down and its parent's LP in memory. Then the least estimate, and then the deepest, which finds tours where costs
 * do not tell them apart.
 */
function goesBefore(a: Subproblem, b: Subproblem): boolean {
  const lead = b.lowerBound - a.lowerBound || Math.ceil(b.estimate - 1e-6) - Math.ceil(a.estimate - 1e-6);
  return (lead || a.decisions.length - b.decisions.length || a.id - b.id) > 0;
}

/** The subproblems that wait for a solver, sorted with the next one last. An insertion costs nothing beside an LP. */
export class NodeQueue {
  private readonly sorted: Subproblem[] = [];

  get size(): number {
    return this.sorted.length;
  }

  push(subproblem: Subproblem): void {
    let low = 0;
    for (let high = this.sorted.length; low < high; ) {
      const middle = (low + high) >> 1;
      if (goesBefore(subproblem, this.sorted[middle])) low = middle + 1;
      else high = middle;
    }
    this.sorted.splice(low, 0, subproblem);
  }

  pop(): Subproblem | undefined {
    return this.sorted.pop();
  }
}
