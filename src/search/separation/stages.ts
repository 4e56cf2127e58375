/** How long cutting goes on, at the root and below it. All the numbers are tuned on whole solves. */

/** Cutting ends when `window` rounds have closed less than the share `minProgress` of the gap. */
export interface Patience {
  readonly minProgress: number;
  readonly window: number;
  /** The window while the bound does not move at all: where many LP solutions tie, each has to be cut off first. */
  readonly plateau: number;
  /** Below this share, the strongest source is hardly ever skipped: the others are running dry. */
  readonly urgentProgress: number;
  /** When cutting ends, slightly violated subtour constraints are left to the children, as they are by a rough point. */
  readonly leavesSubtours?: boolean;
}

export interface Stage extends Patience {
  /** How many of the sources of cuts take part. */
  readonly sources: number;
  /** For rough rounds. Without it there are none. */
  readonly ifRough?: Patience;
}

/** The root waits this many rounds on a plateau, since its subproblems would each have to cross the same one. */
const ROOT_PLATEAU = 25;
const URGENT_PROGRESS = 0.25;

/** A stronger family is still to come, and will find most of what this one leaves. */
const INTRODUCTION: Patience = { minProgress: 0.4, window: 1, plateau: 1, urgentProgress: 0 };
const ROOT: Patience = { minProgress: 0.2, window: 3, plateau: ROOT_PLATEAU, urgentProgress: 0 };
/** Above this size trees grow large, and every subproblem gains from a root that has cut for longer. */
const LARGE = 1400;
const LARGE_ROOT: Patience = { minProgress: 0.05, window: 5, plateau: ROOT_PLATEAU, urgentProgress: URGENT_PROGRESS };
/** Where rounds are rough, a subproblem costs as much as twenty of them. */
const ROUGH_ROOT: Patience = { minProgress: 0.06, window: 6, plateau: 6, urgentProgress: URGENT_PROGRESS };
/** A subproblem starts from its parent's cuts, so its first rounds gain most of what it can. */
const SUBPROBLEM: Patience = { minProgress: 0.1, window: 2, plateau: 2, urgentProgress: 0 };
/** Up to this size an LP is so cheap that branching gains more than another round of cuts. */
const TINY = 40;
const TINY_SUBPROBLEM: Patience = { ...SUBPROBLEM, window: 1, plateau: 1 };
/** From this size a round of separation costs more than the pivots of a branching, and the last subtours take many. */
const BRISK = 400;
const BRISK_SUBPROBLEM: Patience = { ...SUBPROBLEM, minProgress: 0.2, leavesSubtours: true };
const ROUGH_SUBPROBLEM: Patience = { minProgress: 0.1, window: 3, plateau: 3, urgentProgress: 0 };

/** The root brings its sources in one at a time, and is patient only once it has them all. */
export function rootStage(sources: number, of: number, size: number): Stage {
  return { sources, ...(sources < of ? INTRODUCTION : { ...(size > LARGE ? LARGE_ROOT : ROOT), ifRough: ROUGH_ROOT }) };
}

export function subproblemStage(sources: number, size: number): Stage {
  return {
    sources,
    ...(size <= TINY ? TINY_SUBPROBLEM : size < BRISK ? SUBPROBLEM : BRISK_SUBPROBLEM),
    ifRough: ROUGH_SUBPROBLEM,
  };
}

/** A branching's gain is mostly that of its weaker child, which has most of the tree below it. */
const WEAKER_CHILD_WEIGHT = 0.75;
/** A branching that closes less than this share of the gap promises a large tree. */
const WEAK_BRANCHING = 0.15;
/** Below this size even a large tree costs less than the cuts that would spare it. */
const PATIENT_FROM_SIZE = 150;
/** These rounds cost about as much as two children, and are worth it while they gain this share of the branching's gain. */
const PATIENT_WINDOW = 8;
const SHARE_OF_BRANCHING = 0.5;
/** A bound that only creeps must not hold the root for ever. */
const LEAST_PROGRESS = 0.005;

/** If the root's best branching is weak, cutting goes on for as long as it gains about as much. */
export function patientStage(sources: number, size: number, gains: readonly number[], gap: number): Stage | undefined {
  const share = (WEAKER_CHILD_WEIGHT * Math.min(...gains) + (1 - WEAKER_CHILD_WEIGHT) * Math.max(...gains)) / gap;
  if (size < PATIENT_FROM_SIZE || gap === Infinity || share >= WEAK_BRANCHING) return undefined;
  const minProgress = Math.max(LEAST_PROGRESS, SHARE_OF_BRANCHING * share);
  return { ...LARGE_ROOT, sources, minProgress, window: PATIENT_WINDOW };
}

/** Up to this size, a few subproblems cost less than the dear families' calls that would spare them. */
const SPARING_SIZE = 300;
/** The tree will be large if the root's gap is more than this share of its bound, or once it has this many subproblems. */
const SPARING_GAP = 0.05;
const SPARING_SUBPROBLEMS = 8;

/** How many subproblems are solved without the dear families, if the root has reached `bound` without them. */
export function sparedSubproblems(size: number, bound: number, upperBound: number): number {
  return size <= SPARING_SIZE && upperBound - bound <= SPARING_GAP * Math.abs(bound) ? SPARING_SUBPROBLEMS : 0;
}
