/** Translates between the search's own tree and the plain data of a certificate. */
import { type Inequality, toCut } from "../../cuts/inequality.js";
import { mapSets } from "../../cuts/shape.js";
import type { Branching, Certificate, DualStep, PackedCut, ProofNode } from "../../proof/certificate.js";
import { mapBranching, packer, repacker, unpacker } from "../../proof/runs.js";
import { madeOnDemand } from "../../proof/sequence.js";
import { isBranching } from "../../relaxation/core-lp.js";
import { asConstraint, type Constraint, type Duals } from "../../relaxation/duals.js";
import type { Incumbent } from "./incumbent.js";
import { setConstraint } from "./subproblem.js";
import type { Resumed, Tree } from "./tree.js";

/** The row of a branching on a set, as far as it tells one from another. */
interface BranchRow {
  readonly key: number;
  readonly sense: 1 | -1;
}

/** Numbers the cuts as they are first met. One that a checkpoint holds is known by its number there. */
class CutNumbers {
  readonly cuts: (Inequality | number)[] = [];
  private readonly byKey = new Map<number, number>();
  private readonly bySavedIndex: Int32Array;

  constructor(private readonly resumed: Resumed | undefined) {
    this.bySavedIndex = new Int32Array(resumed?.checkpoint.cuts.length ?? 0).fill(-1);
  }

  readonly ofSaved = (index: number): number => {
    if (this.bySavedIndex[index] < 0) this.bySavedIndex[index] = this.cuts.push(index) - 1;
    return this.bySavedIndex[index];
  };

  readonly of = (inequality: Inequality): number => {
    const saved = this.resumed?.indexByKey.get(inequality.key);
    const number =
      this.byKey.get(inequality.key) ?? (saved === undefined ? this.cuts.push(inequality) - 1 : this.ofSaved(saved));
    this.byKey.set(inequality.key, number);
    return number;
  };
}

/** The rows of the set branchings above any node. Each is worked out once, and only if a node below asks for it. */
class BranchRows {
  private readonly parents: Int32Array;
  private readonly sides: Uint8Array;
  private readonly keys = new Map<number, number | null>();

  constructor(
    count: number,
    private readonly branchingAt: (id: number) => Branching,
    private readonly size: number,
  ) {
    this.parents = new Int32Array(count);
    this.sides = new Uint8Array(count);
  }

  link(id: number, children: readonly [number, number]): void {
    this.parents[children[0]] = this.parents[children[1]] = id;
    this.sides[children[1]] = 1;
  }

  above(id: number): BranchRow[] {
    const rows: BranchRow[] = [];
    for (let child = id; child > 0; child = this.parents[child]) {
      const key = this.keyAt(this.parents[child]);
      if (key !== null) rows.push({ key, sense: this.sides[child] ? 1 : -1 });
    }
    return rows.reverse();
  }

  private keyAt(id: number): number | null {
    if (!this.keys.has(id)) {
      const on = this.branchingAt(id);
      this.keys.set(id, on.kind === "set" ? setConstraint(on.set, 0, this.size).inequality.key : null);
    }
    return this.keys.get(id) ?? null;
  }
}

/**
 * All that the search has proved so far. Its cuts are those that the tree uses, followed by `extraCuts`. They and the
 * nodes are translated one at a time, when they are wanted. A node's steps from a checkpoint come before its later ones.
 */
export function certificateOf(
  tree: Tree,
  incumbent: Incumbent,
  size: number,
  extraCuts: readonly Inequality[] = [],
): Certificate {
  const history = [...tree.nodes];
  const tour = incumbent.tour?.order ?? null;
  const saved = tree.resumed?.checkpoint;
  const savedOrder = saved?.along ?? null;
  const [pack, repack] = [packer(tour, size), repacker(savedOrder, tour, size)];
  const savedNode = (id: number): ProofNode | undefined =>
    id < (saved?.nodes.length ?? 0) ? saved?.nodes.at(id) : undefined;
  // The history has the root's steps, as they were replayed.
  const savedSteps = (id: number, node?: ProofNode): readonly DualStep[] => (id > 0 && node?.steps) || [];
  const branchingAt = (id: number): Branching =>
    history[id].branch?.on ?? mapBranching(savedNode(id)?.branch?.on as Branching, unpacker(savedOrder));

  const numbers = new CutNumbers(tree.resumed);
  const branchRows = new BranchRows(history.length, branchingAt, size);
  for (const [id, { steps, branch }] of history.entries()) {
    const earlier = savedNode(id);
    for (const step of savedSteps(id, earlier)) step.cuts.forEach(numbers.ofSaved);
    for (const step of steps) for (const row of step.constraints) if (!isBranching(row)) numbers.of(row.inequality);
    const children = (branch ?? earlier?.branch)?.children;
    if (children) branchRows.link(id, children);
  }
  extraCuts.forEach(numbers.of);

  const cuts = madeOnDemand(numbers.cuts.length, (index): PackedCut => {
    const cut = numbers.cuts[index];
    return typeof cut === "number"
      ? mapSets(saved?.cuts.at(cut) as PackedCut, repack)
      : mapSets(toCut(cut, size), pack);
  });
  const nodes = madeOnDemand(history.length, (id): ProofNode => {
    const [earlier, later] = [savedNode(id), history[id]];
    const above = later.steps.length > 0 ? branchRows.above(id) : [];
    const steps = [
      ...savedSteps(id, earlier).map((step) => ({ ...step, cuts: step.cuts.map(numbers.ofSaved) })),
      ...later.steps.map((duals) => exportStep(duals, above, numbers.of)),
    ];
    const branch = later.branch ?? earlier?.branch;
    return branch
      ? { steps, branch: { ...branch, on: mapBranching(branch.on, later.branch ? pack : repack) } }
      : { steps };
  });
  return { tour, lowerBound: tree.lowerBound, along: tour, cuts, nodes };
}

function exportStep(duals: Duals, branchRows: readonly BranchRow[], indexOf: (cut: Inequality) => number): DualStep {
  const { shift, ray, constraints, multipliers } = duals;
  const unit = 2 ** shift;
  const cuts: number[] = [];
  const cutDuals: number[] = [];
  const branchDuals = new Float64Array(branchRows.length);
  for (const [k, constraint] of constraints.entries()) {
    const { inequality, sense } = constraint;
    if (isBranching(constraint)) {
      const depth = branchRows.findIndex((row) => row.key === inequality.key && row.sense === sense);
      branchDuals[depth] += sense * multipliers[k] * unit;
    } else {
      cuts.push(indexOf(inequality));
      cutDuals.push(multipliers[k] * unit);
    }
  }
  const degree = duals.degree.map((value) => value * unit);
  return { shift, ray, degree, cuts: new Int32Array(cuts), cutDuals: new Float64Array(cutDuals), branchDuals };
}

/** The step's multipliers, still to be rounded, since a file's are not trusted to be exact. */
export function importStep(
  step: DualStep,
  cutAt: (index: number) => Inequality,
  branchRows: readonly Constraint[],
): Omit<Duals, "shift"> {
  const unit = 2 ** step.shift;
  return {
    ray: step.ray,
    degree: step.degree.map((value) => value / unit),
    constraints: [...branchRows, ...Array.from(step.cuts, (index) => asConstraint(cutAt(index)))],
    multipliers: Float64Array.from(
      [...branchRows.map(({ sense }, depth) => sense * (step.branchDuals[depth] ?? 0)), ...step.cutDuals],
      (value) => value / unit,
    ),
  };
}
