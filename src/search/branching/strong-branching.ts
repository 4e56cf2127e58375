/**
 * Strong branching: candidates are ranked by pseudo-costs, the best are tried with a few pivots for each child, and the
 * best of those with more. The trials only choose the branching; they prove nothing.
 */
import { SolverError } from "../../common/errors.js";
import type { Support } from "../../cuts/support.js";
import type { Relaxation, Round } from "../../relaxation/relaxation.js";
import type { Decision } from "../events.js";
import type { Gains, IdleWorkers, Tasks } from "../tasks.js";
import type { Split, WarmStart } from "../tree/subproblem.js";
import { type BranchCandidate, edgeCandidates, handleCandidates, setCandidates } from "./candidates.js";
import { tryBranchings } from "./trials.js";

interface Trial {
  readonly candidate: BranchCandidate;
  readonly gains: Gains;
}

/** How many are tried of each kind: those with a pseudo-cost, new edges, new sets and new handles. */
const SHORTLIST = 6;
const FIRST_PIVOTS = 20;
const SECOND_PIVOTS = 150;
const FINALISTS = 3;
/** As many trials of a rough LP would take half of a subproblem's time. */
const ROUGH_SHORTLIST = 3;
const ROUGH_FINALISTS = 2;
/** Up to this size the first pivots all but solve a child. */
const ONE_TRIAL_SIZE = 60;
/** Below this size the trials are over before a worker could begin. */
const MIN_SHARED_SIZE = 150;
/**
 * In a large instance, a child's own cuts close about this share of the gap whatever the branching. So a weak child
 * costs less than its trial says, and a branching that all but closes the other one is worth it. The root goes by
 * the trials alone, since they also decide whether it cuts on.
 */
const CUTTING_SHARE = 0.07;
const CUTTING_GAINS_FROM_SIZE = 400;

/** The product, which favours two good children over one excellent one. The floor tells zeros apart. */
function score([down, up]: Gains): number {
  const floor = 1e-6 + 0.02 * Math.max(down, up);
  return Math.max(down, floor) * Math.max(up, floor);
}

function best<Item>(items: readonly Item[], count: number, merit: (item: Item) => number): Item[] {
  return items
    .map((item) => ({ item, merit: merit(item) }))
    .sort((a, b) => b.merit - a.merit)
    .slice(0, count)
    .map(({ item }) => item);
}

export class StrongBranching {
  /** The gain per unit of distance that each child showed in its latest trial. */
  private readonly pseudoCosts = new Map<string, Gains>();

  constructor(
    private readonly relaxation: Relaxation,
    private readonly onSets: boolean,
  ) {}

  /** The LP must be `start`, with an optimal basis for the round. */
  async choose(
    { support, objective }: Round,
    start: WarmStart,
    decisions: readonly Decision[],
    idleWorkers?: IdleWorkers,
  ): Promise<Split> {
    const shortlist = this.shortlist(support);
    if (shortlist.length === 0) throw new SolverError("the LP engine's answers neither close nor split a subproblem");
    let trials = await this.tryAll(shortlist, { start, decisions, objective, pivots: FIRST_PIVOTS }, idleWorkers);
    for (const { candidate, gains } of trials) {
      const [down, up] = candidate.distances;
      this.pseudoCosts.set(candidate.key, [gains[0] / Math.max(down, 0.05), gains[1] / Math.max(up, 0.05)]);
    }
    const gap = this.relaxation.nodeBound.upperBound - objective;
    const cutsGain = support.point.size >= CUTTING_GAINS_FROM_SIZE && decisions.length > 0 && gap < Infinity;
    const byCuts = cutsGain ? CUTTING_SHARE * gap : 0;
    const merit = ({ gains: [down, up] }: Trial): number => score([down + byCuts, up + byCuts]);
    if (support.point.size > ONE_TRIAL_SIZE) {
      const finalists = best(trials, support.isRough ? ROUGH_FINALISTS : FINALISTS, merit).map(
        ({ candidate }) => candidate,
      );
      trials = await this.tryAll(finalists, { start, decisions, objective, pivots: SECOND_PIVOTS }, idleWorkers);
    }
    const [winner = { candidate: shortlist[0], gains: [0, 0] }] = best(trials, 1, merit);
    return { on: winner.candidate.on, estimates: [objective + winner.gains[0], objective + winner.gains[1]] };
  }

  private shortlist(support: Support): BranchCandidate[] {
    const { table, oracle, lp } = this.relaxation;
    const count = Math.ceil(Math.min(support.isRough ? ROUGH_SHORTLIST : SHORTLIST, oracle.size / 5));
    const all = [edgeCandidates(support, table)];
    if (this.onSets) all.push(setCandidates(support, table), handleCandidates(support, table, lp.cuts));
    const fresh = (candidates: BranchCandidate[]): BranchCandidate[] =>
      best(
        candidates.filter(({ key }) => !this.pseudoCosts.has(key)),
        count,
        ({ distances: [down, up], weight }) => Math.min(down, up) * (1 + Math.abs(weight)),
      );
    const known = best(
      all.flat().filter(({ key }) => this.pseudoCosts.has(key)),
      count,
      ({ key, distances }) => {
        const [down, up] = this.pseudoCosts.get(key) ?? [0, 0];
        return score([down * distances[0], up * distances[1]]);
      },
    );
    return [...known, ...all.flatMap(fresh)];
  }

  /** An idle worker takes the last part of the candidates: less than half, since it has the LP to build first. */
  private async tryAll(
    candidates: readonly BranchCandidate[],
    input: Omit<Tasks["trials"]["input"], "branchings">,
    idleWorkers: IdleWorkers | undefined,
  ): Promise<Trial[]> {
    const branchings = candidates.map(({ on }) => on);
    const split = Math.ceil(0.55 * candidates.length);
    const worthSharing = split < candidates.length && this.relaxation.oracle.size >= MIN_SHARED_SIZE;
    const subtask = worthSharing
      ? idleWorkers?.submit("trials", { ...input, branchings: branchings.slice(split) })
      : undefined;
    const own = await tryBranchings(
      this.relaxation,
      subtask ? branchings.slice(0, split) : branchings,
      input.pivots,
      input.objective,
    );
    const theirs = (await subtask?.output()) ?? [];
    return [
      ...own.map((gains, k) => ({ candidate: candidates[k], gains })),
      ...theirs.map((gains, k) => ({ candidate: candidates[split + k], gains })),
    ];
  }
}
