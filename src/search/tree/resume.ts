/**
 * Takes up a checkpoint. Its bounds are not read but proved again from its duals, so a wrong file costs only time. Its
 * nodes are looked at one at a time, and an open subproblem expands its cuts and branchings only when it is taken up.
 */
import type { Branching, Checkpoint, ProofNode } from "../../proof/certificate.js";
import { unpacker } from "../../proof/runs.js";
import { asConstraint, type Constraint, type Duals, roundDuals } from "../../relaxation/duals.js";
import type { Relaxation } from "../../relaxation/relaxation.js";
import type { Decision } from "../events.js";
import { importStep } from "./certificate.js";
import { SavedCuts } from "./saved-cuts.js";
import { edgeStatesOf, type Subproblem, setConstraints, setEdgeStates, type WarmStart } from "./subproblem.js";
import type { Tree } from "./tree.js";

/** The way to a node, from there upwards. */
type Path = { readonly decision: Decision; readonly above: Path } | null;

interface Waiting {
  readonly id: number;
  readonly path: Path;
  readonly lowerBound: number;
  readonly start: WarmStart;
  /** The numbers of the cuts that its start has. */
  readonly cuts: Int32Array;
}

function decisionsAlong(path: Path): Decision[] {
  const decisions: Decision[] = [];
  for (let each = path; each; each = each.above) decisions.push(each.decision);
  return decisions.reverse();
}

function toSubproblem({ id, path, lowerBound, start }: Waiting): Subproblem {
  return {
    id,
    get decisions(): Decision[] {
      return decisionsAlong(path);
    },
    lowerBound,
    estimate: lowerBound,
    start,
  };
}

/** The cuts that the latest duals use: what is left of the LP. */
function cutsInUse({ steps }: ProofNode): Int32Array | undefined {
  const latest = steps.findLast(({ ray }) => !ray);
  return latest?.cuts.filter((_, k) => latest.cutDuals[k] > 0);
}

export class CheckpointReplay {
  private readonly cuts: SavedCuts;
  private readonly root: ProofNode;

  constructor(
    private readonly checkpoint: Checkpoint,
    private readonly relaxation: Relaxation,
  ) {
    this.cuts = new SavedCuts(checkpoint, relaxation.oracle.size);
    this.root = checkpoint.nodes.at(0) as ProofNode;
  }

  /** True if the root had been split: otherwise its cutting is still to be finished. */
  get branched(): boolean {
    return this.root.branch !== undefined;
  }

  get rootCuts(): Constraint[] {
    return this.constraintsOf(cutsInUse(this.root) ?? new Int32Array());
  }

  async restore(tree: Tree): Promise<void> {
    const { pool, control } = this.relaxation;
    for (const cut of this.cuts.forPool()) {
      pool.addUsed(cut);
      await control.yieldIfDue();
      if (control.shouldStop()) break;
    }
    await this.relaxation.replay(this.dualsOf(this.root, []));
    if (this.branched) await this.restoreBranches(tree);
  }

  private constraintsOf(cuts: Int32Array): Constraint[] {
    this.cuts.beginNode();
    return Array.from(cuts, (index) => asConstraint(this.cuts.at(index)));
  }

  private dualsOf({ steps }: ProofNode, decisions: readonly Decision[]): Duals[] {
    if (steps.length === 0) return [];
    const { size, costLimit } = this.relaxation.oracle;
    const branchRows = setConstraints(decisions, size);
    this.cuts.beginNode();
    return steps.flatMap((step) => roundDuals(importStep(step, this.cuts.at, branchRows), costLimit) ?? []);
  }

  /** From the subproblem in hand. */
  private startWith(cuts: Int32Array): WarmStart {
    const { relaxation } = this;
    const expand = (): Constraint[] => this.constraintsOf(cuts);
    let constraints: Constraint[] | undefined;
    const lp = {
      ...relaxation.coldStart(undefined, []),
      get constraints(): Constraint[] {
        constraints ??= expand();
        return constraints;
      },
    };
    return { lp, edgeStates: edgeStatesOf(relaxation.table) };
  }

  private unpacked(on: Branching): Branching {
    if (on.kind === "edge") return on;
    const unpack = unpacker(this.checkpoint.along);
    return {
      kind: "set",
      get set(): readonly number[] {
        return unpack(on.set);
      },
    };
  }

  /**
   * Walks the tree from the root, which has been replayed. A node that the time limit keeps it from replaying stays
   * open with its parent's bound.
   */
  private async restoreBranches(tree: Tree): Promise<void> {
    const { relaxation, checkpoint } = this;
    const { nodeBound, table, control } = relaxation;
    const open: Waiting[] = [];
    const pending: Waiting[] = [];
    const descend = (node: ProofNode, from?: Waiting): void => {
      if (nodeBound.closed) return;
      const cuts = cutsInUse(node) ?? from?.cuts ?? new Int32Array();
      // A start is as large as the instance, and a node without steps is a few bytes of the file.
      const start = (node.steps.length === 0 && from?.start) || this.startWith(cuts);
      const proved = { lowerBound: nodeBound.lowerBound, start, cuts };
      if (!node.branch) {
        if (from) open.push({ ...from, ...proved });
        return;
      }
      const on = this.unpacked(node.branch.on);
      for (const child of [0, 1] as const) {
        const path = { decision: { on, child }, above: from?.path ?? null };
        pending.push({ id: node.branch.children[child], path, ...proved });
      }
    };

    const { steps } = nodeBound.proved;
    if (relaxation.compactTable(0)) await relaxation.price(steps.at(-1) ?? null, false);
    descend(this.root);
    for (let next = pending.pop(); next; next = pending.pop()) {
      await control.yieldIfDue();
      if (control.shouldStop()) {
        open.push(next);
        continue;
      }
      const node = checkpoint.nodes.at(next.id) as ProofNode;
      const decisions = decisionsAlong(next.path);
      relaxation.openSubproblem(next.lowerBound);
      setEdgeStates(table, next.start.edgeStates, decisions);
      await relaxation.replay(this.dualsOf(node, decisions));
      descend(node, next);
    }
    tree.restore({ checkpoint, indexByKey: this.cuts.indexByKey }, steps, open.map(toSubproblem));
  }
}
