/** A program that compiled against the first releases, and handles every case that they had. */
import {
  type BoundKey,
  type BoundsOptions,
  bounds,
  type Comparison,
  type RefutationTerm,
  type SolveEvent,
  type SolveOptions,
  type SolveResult,
  solve,
} from "combcut";

const STATUSES: Record<SolveResult["status"], number> = {
  optimal: 0,
  "time-limit": 1,
  "gap-limit": 2,
  interrupted: 3,
  infeasible: 4,
};
const EVENTS: Record<SolveEvent["type"], number> = { progress: 0, tour: 1, warning: 2 };
const KEYS: Record<BoundKey, number> = {
  degree: 0,
  subtour: 1,
  twoMatching: 2,
  lightTeeth: 3,
  simpleComb: 4,
  dominoParity: 5,
  strictSimpleComb: 6,
};
const TERMS: Record<RefutationTerm["kind"], number> = { degree: 0, edge: 1, subtour: 2, comb: 3, "domino-parity": 4 };

export async function use(points: number[][], options: SolveOptions, limits: BoundsOptions): Promise<unknown[]> {
  const result: SolveResult = await solve({ points }, { ...options, onEvent: ({ type }) => void EVENTS[type] });
  const inferred: Awaited<ReturnType<typeof solve>> = await solve({ points }, options);
  const first: readonly number[] | undefined = options.initialTour;
  const comparison: Comparison = await bounds({ points }, { ...limits, onProgress: (key) => void KEYS[key] });
  const { graph } = await bounds({ points }, limits);
  const terms = graph?.hamiltonian.inequalities?.map(({ kind }) => TERMS[kind]);
  return [
    STATUSES[result.status],
    STATUSES[inferred.status],
    first,
    KEYS[limits.upTo ?? "degree"],
    comparison.bounds.subtour?.value,
    terms,
  ];
}
