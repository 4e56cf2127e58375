/**
 * The search tree: which subproblems are open, and, if wanted, the duals behind every bound. It owns the global lower
 * bound, on which "optimal" rests: the least bound of an open subproblem.
 */
import type { Branching, Checkpoint } from "../../proof/certificate.js";
import type { Duals } from "../../relaxation/duals.js";
import type { ProvedBound } from "../../relaxation/node-bound.js";
import type { TreeEvent } from "../events.js";
import type { SolvedSubproblem } from "../measurements.js";
import type { Incumbent } from "./incumbent.js";
import { NodeQueue } from "./node-queue.js";
import { childOf, type NodeResult, type Subproblem } from "./subproblem.js";

export interface TreeNode {
  readonly steps: readonly Duals[];
  readonly branch?: { readonly on: Branching; readonly children: readonly [number, number] };
}

/** A checkpoint's tree stays as the file has it, and `indexByKey` says which of the search's cuts it holds. */
export interface Resumed {
  readonly checkpoint: Checkpoint;
  readonly indexByKey: ReadonlyMap<number, number>;
}

export const ROOT = { id: 0, decisions: [] } as const;

export class Tree {
  resumed: Resumed | undefined;
  /** By id, and without what `resumed` holds. Kept only for a proof or a checkpoint. */
  private history: TreeNode[] = [{ steps: [] }];
  private solvedCount = 0;
  private nextId = 1;
  private readonly waiting = new NodeQueue();
  /** The bound of every open subproblem, waiting or under way. One leaves this map only when it is closed or split. */
  private readonly openBounds = new Map<number, number>([[ROOT.id, -Infinity]]);

  constructor(
    private readonly incumbent: Incumbent,
    private readonly keepSteps: boolean,
    private readonly trace: ((event: TreeEvent) => void) | undefined,
    private readonly measure?: (solved: SolvedSubproblem) => void,
  ) {}

  get nodes(): readonly TreeNode[] {
    return this.history;
  }

  /** Subproblems whose LP was taken up. */
  get solved(): number {
    return this.solvedCount;
  }

  get openCount(): number {
    return this.openBounds.size;
  }

  get waitingCount(): number {
    return this.waiting.size;
  }

  /** No tour is shorter. */
  get lowerBound(): number {
    let least = this.incumbent.length;
    for (const bound of this.openBounds.values()) least = Math.min(least, bound);
    return least;
  }

  /** The root is long under way, so it reports all that it has proved whenever that grows. */
  updateRoot({ lowerBound, steps }: ProvedBound): void {
    if (this.keepSteps) this.history[ROOT.id] = { steps };
    this.raiseBound(ROOT.id, lowerBound);
  }

  /** Takes over a tree that was grown earlier, whose bounds have been proved again. */
  restore(resumed: Resumed, rootSteps: readonly Duals[], open: readonly Subproblem[]): void {
    const { nodes, subproblems } = resumed.checkpoint;
    this.resumed = resumed;
    this.history = new Array<TreeNode>(nodes.length).fill({ steps: [] }).fill({ steps: rootSteps }, 0, 1);
    this.nextId = nodes.length;
    this.solvedCount = subproblems;
    this.openBounds.clear();
    for (const subproblem of open) this.put(subproblem);
  }

  put(subproblem: Subproblem): void {
    this.raiseBound(subproblem.id, subproblem.lowerBound);
    this.waiting.push(subproblem);
  }

  /** The next subproblem that the best tour has not overtaken. It stays open until its result is in. */
  take(): Subproblem | undefined {
    for (let next = this.waiting.pop(); next; next = this.waiting.pop()) {
      if (next.lowerBound < this.incumbent.length) return next;
      this.openBounds.delete(next.id);
      this.trace?.({ type: "pruned", id: next.id, reason: "bound", bound: next.lowerBound });
    }
    return undefined;
  }

  /** Prunes the subproblem, or replaces it by its children, or leaves it open if its solver was stopped. */
  record({ id, decisions }: Pick<Subproblem, "id" | "decisions">, result: NodeResult): void {
    const { conclusion, lowerBound, value, seconds = 0, remote = false } = result;
    this.solvedCount++;
    const earlier = this.keepSteps && id !== ROOT.id ? this.history[id].steps : [];
    const steps = [...earlier, ...result.steps];
    if (this.keepSteps) this.history[id] = { steps };
    this.raiseBound(id, lowerBound);
    if (conclusion.end === "stopped") return;
    this.openBounds.delete(id);
    if (conclusion.end === "closed") {
      this.trace?.({ type: "pruned", id, reason: conclusion.reason, bound: value });
      this.measure?.({ type: "solved", id, seconds, remote, children: null, estimates: null });
      return;
    }
    const { split, solved } = conclusion;
    const children = [this.nextId++, this.nextId++] as const;
    if (this.keepSteps) {
      this.history[id] = { steps, branch: { on: split.on, children } };
      this.history.push({ steps: [] }, { steps: [] });
    }
    this.measure?.({ type: "solved", id, seconds, remote, children, estimates: split.estimates });
    for (const child of [0, 1] as const) {
      const below = { id: children[child], ...childOf({ decisions }, result, conclusion, child) };
      if (solved?.[child]) this.record(below, solved[child]);
      else this.put(below);
    }
    this.trace?.({ type: "branched", id, on: split.on, children, bound: value });
  }

  private raiseBound(id: number, lowerBound: number): void {
    this.openBounds.set(id, Math.max(lowerBound, this.openBounds.get(id) ?? -Infinity));
  }
}
