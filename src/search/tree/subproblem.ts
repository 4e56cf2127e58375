/** Subproblems and their results are plain data, so that any thread can take one. */
import { toInequality } from "../../cuts/inequality.js";
import type { Edge } from "../../problem/problem.js";
import type { Branching } from "../../proof/certificate.js";
import type { LpSnapshot } from "../../relaxation/core-lp.js";
import type { Constraint } from "../../relaxation/duals.js";
import { type EdgeTable, FIXED, FORBIDDEN, FREE } from "../../relaxation/edge-table.js";
import type { ProvedBound } from "../../relaxation/node-bound.js";
import type { Decision } from "../events.js";

/** What the two children of a subproblem start from. */
export interface WarmStart {
  readonly lp: LpSnapshot;
  /** The state of each edge of the table, if the table is complete. Otherwise the decisions say it all. */
  readonly edgeStates: Uint8Array | null;
}

export interface Subproblem {
  readonly id: number;
  /** From the root down. */
  readonly decisions: readonly Decision[];
  /** Proved for its parent. */
  readonly lowerBound: number;
  /** A guess at its own bound, which orders the search. */
  readonly estimate: number;
  readonly start: WarmStart;
}

export interface Split {
  readonly on: Branching;
  readonly estimates: readonly [number, number];
}

export type Conclusion =
  | { readonly end: "closed"; readonly reason: "bound" | "infeasible" | "tour" }
  | {
      readonly end: "branched";
      readonly split: Split;
      readonly start: WarmStart;
      /** The children that the same worker went on to solve. */
      readonly solved?: readonly [NodeResult | null, NodeResult | null];
    }
  | { readonly end: "stopped" };

export interface NodeResult extends ProvedBound {
  readonly conclusion: Conclusion;
  /** These two are for measurements only. */
  readonly seconds?: number;
  readonly remote?: boolean;
}

export async function timed(solve: () => Promise<NodeResult>): Promise<NodeResult> {
  const started = performance.now();
  return { ...(await solve()), seconds: (performance.now() - started) / 1000 };
}

export function childOf(
  { decisions }: Pick<Subproblem, "decisions">,
  { lowerBound }: ProvedBound,
  { split, start }: { readonly split: Split; readonly start: WarmStart },
  child: 0 | 1,
): Omit<Subproblem, "id"> {
  return { decisions: [...decisions, { on: split.on, child }], lowerBound, estimate: split.estimates[child], start };
}

/** The row for one child of a branching on a set. */
export function setConstraint(set: readonly number[], child: 0 | 1, size: number): Constraint {
  const inequality = toInequality({ kind: "subtour", set }, size);
  return { purpose: "branching", inequality, ...(child === 0 ? { sense: -1, rhs: 2 } : { sense: 1, rhs: 4 }) };
}

export function setConstraints(decisions: readonly Decision[], size: number): Constraint[] {
  return decisions.flatMap(({ on, child }) => (on.kind === "set" ? [setConstraint(on.set, child, size)] : []));
}

export function edgeStatesOf(table: EdgeTable): WarmStart["edgeStates"] {
  return table.complete ? new Uint8Array(table.state) : null;
}

/** Gives the table's edges the states that they have in a subproblem. */
export function setEdgeStates(table: EdgeTable, parent: WarmStart["edgeStates"], decisions: readonly Decision[]): void {
  const setAll = (edges: readonly Edge[], state: number): void => {
    const ends = (end: number): number[] => edges.map((edge) => edge[end]);
    for (const edge of table.include(ends(0), ends(1))) table.state[edge] = state;
  };
  const decided = (side: number): Edge[] =>
    decisions.flatMap(({ on, child }) => (on.kind === "edge" && child === side ? [on.edge] : []));
  for (let edge = 0; edge < table.count; edge++) table.state[edge] = parent ? (parent[edge] ?? FORBIDDEN) : FREE;
  setAll(decided(0), FORBIDDEN);
  setAll([...table.oracle.problem.fixedEdges, ...decided(1)], FIXED);
}
