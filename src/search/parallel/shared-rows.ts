/**
 * A thread's result arrives as a copy of every row of its LP, though most are its parent's or a cousin's. An open
 * subproblem keeps those rows, and a proof keeps them for good, so each copy gives way to the one that is here already.
 */
import type { Inequality } from "../../cuts/inequality.js";
import type { LpSnapshot } from "../../relaxation/core-lp.js";
import type { Constraint } from "../../relaxation/duals.js";
import type { DegreeMultiples } from "../../relaxation/sparse-row.js";
import type { NodeResult } from "../tree/subproblem.js";

function sameNumbers(a: ArrayLike<number>, b: ArrayLike<number>): boolean {
  if (a.length !== b.length) return false;
  for (let k = 0; k < a.length; k++) if (a[k] !== b[k]) return false;
  return true;
}

/** Equal keys are not enough: a bound was proved with these very coefficients. */
function sameInequality(a: Inequality, b: Inequality): boolean {
  const sameAtoms = sameNumbers(a.members, b.members) && sameNumbers(a.atoms, b.atoms);
  return sameAtoms && a.shape.rhs === b.shape.rhs && sameNumbers(a.shape.matrix, b.shape.matrix);
}

function sameMultiples(a: DegreeMultiples, b: DegreeMultiples): boolean {
  return sameNumbers(a.vertices, b.vertices) && sameNumbers(a.factors, b.factors);
}

export class SharedRows {
  /** Weak, so that a cut goes with the last subproblem that holds it. */
  private readonly byKey = new Map<number, WeakRef<Inequality>>();
  private readonly sweeper = new FinalizationRegistry<number>((key) => {
    if (!this.byKey.get(key)?.deref()) this.byKey.delete(key);
  });

  /** An equal result. `parent` is the LP that its subproblem started from. */
  share(result: NodeResult, parent: LpSnapshot): NodeResult {
    for (const { inequality } of parent.constraints) this.inequality(inequality);
    const steps = result.steps.map((duals) => ({ ...duals, constraints: this.constraints(duals.constraints) }));
    const { conclusion } = result;
    if (conclusion.end !== "branched") return { ...result, steps };
    const start = { ...conclusion.start, lp: this.snapshot(conclusion.start.lp, parent) };
    return { ...result, steps, conclusion: { ...conclusion, start } };
  }

  private snapshot(lp: LpSnapshot, parent: LpSnapshot): LpSnapshot {
    const constraints = this.constraints(lp.constraints);
    if (!lp.warmStart) return { ...lp, constraints };
    const inherited = new Map(
      parent.warmStart?.multiples.map((each, k) => [parent.constraints[k].inequality.key, each]),
    );
    const multiples = lp.warmStart.multiples.map((own, k) => {
      const known = inherited.get(constraints[k].inequality.key);
      return known && sameMultiples(known, own) ? known : own;
    });
    return { ...lp, constraints, warmStart: { ...lp.warmStart, multiples } };
  }

  private constraints(rows: readonly Constraint[]): Constraint[] {
    return rows.map((row) => ({ ...row, inequality: this.inequality(row.inequality) }));
  }

  private inequality(copy: Inequality): Inequality {
    const known = this.byKey.get(copy.key)?.deref();
    if (known) return known === copy || sameInequality(known, copy) ? known : copy;
    this.byKey.set(copy.key, new WeakRef(copy));
    this.sweeper.register(copy, copy.key);
    return copy;
  }
}
