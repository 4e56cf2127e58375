/**
 * Branch and cut as a textbook has it, on the solver's own loop: a cut for each loop, or else one cut at a time, and all stay; depth first, on
 * the most fractional edge; no heuristic. The loop is never told of a tour, so it fixes no edge by its reduced cost.
 */
import { SolverError } from "../../common/errors.js";
import type { Cut } from "../../cuts/cut.js";
import { sidesAt, toInequality } from "../../cuts/inequality.js";
import type { FractionalPoint } from "../../cuts/point.js";
import type { LpEngine } from "../../lp/engine.js";
import { isIntegral, isTour } from "../../narration/point.js";
import type { Ending, StoryEvent } from "../../narration/story.js";
import { ROUNDING } from "../../narration/wording.js";
import type { CostOracle, Edge } from "../../problem/problem.js";
import type { LoopEvent } from "../../relaxation/events.js";
import { costTransform } from "../../relaxation/first-core.js";
import { type Batch, Relaxation, type Round } from "../../relaxation/relaxation.js";
import type { Decision } from "../../search/events.js";
import { walkPoint } from "../../search/tree/incumbent.js";
import { measureTour } from "../../tour/measure.js";
import { allowedEdges, endsOf, impose, nearestEdges } from "./edges.js";
import { givenCut, loopCuts, nextCut } from "./next-cut.js";

export interface TextbookSettings {
  readonly cuts: readonly string[];
  readonly branching: boolean;
  /** The first LP has only each city's so many cheapest edges, and pricing finds the others. By default it has all. */
  readonly nearest?: number;
  /** Added once the families find nothing. A lesson gives it, so as not to rest on a heuristic that may be tuned. */
  readonly lastCut?: Cut;
}

interface Subproblem {
  readonly id: number;
  readonly decisions: readonly Decision[];
  readonly bound: number;
}

/** Of equally fractional edges, the dearest. */
function mostFractional({ from, to, value }: FractionalPoint, { cost }: CostOracle): Edge {
  const offHalf = (edge: number): number => Math.round(Math.abs(value[edge] - 0.5) / ROUNDING);
  const [best] = [...value.keys()].sort(
    (a, b) => offHalf(a) - offHalf(b) || cost(from[b], to[b]) - cost(from[a], to[a]),
  );
  return [from[best], to[best]];
}

export class TextbookSearch {
  private readonly relaxation: Relaxation;
  private shortest = Infinity;

  constructor(
    private readonly oracle: CostOracle,
    engine: LpEngine,
    private readonly settings: TextbookSettings,
    private readonly emit: (event: StoryEvent) => void,
  ) {
    this.relaxation = new Relaxation(oracle, engine, { keepsAll: true, trace: (event) => this.pass(event) });
  }

  async run(): Promise<Ending> {
    const { oracle } = this;
    if (!(await this.loadFirstLp())) return "infeasible";
    const open: Subproblem[] = [{ id: 0, decisions: [], bound: -Infinity }];
    let created = 1;
    for (let subproblem = open.pop(); subproblem; subproblem = open.pop()) {
      const point = await this.solve(subproblem);
      if (!point) continue;
      if (!this.settings.branching) return "stalled";
      if (isIntegral(point)) throw new SolverError("the costs are too large for the textbook method to prove a bound");
      const on = { kind: "edge", edge: mostFractional(point, oracle) } as const;
      const children = [created++, created++] as const;
      const { value: bound } = this.relaxation.nodeBound;
      this.emit({ type: "branched", id: subproblem.id, on, children, bound });
      for (const child of [1, 0] as const)
        open.push({ id: children[child], decisions: [...subproblem.decisions, { on, child }], bound });
    }
    return this.shortest < Infinity ? "optimal" : "infeasible";
  }

  /** False if the allowed edges plainly admit no tour. */
  private async loadFirstLp(): Promise<boolean> {
    const { oracle, relaxation, settings } = this;
    const { table } = relaxation;
    const edges = allowedEdges(oracle);
    if (edges.length < oracle.size || relaxation.refuteFixedEdges()) return false;
    for (const [u, v] of edges) table.append(u, v, oracle.cost(u, v));
    table.complete = true;
    relaxation.useCosts(costTransform(table, new Float64Array(oracle.size)));
    const first = settings.nearest ? nearestEdges(oracle, settings.nearest) : edges;
    await relaxation.lp.load({ ...endsOf(first), constraints: [], warmStart: null });
    return true;
  }

  /** Prunes the subproblem, or else returns the LP solution at which the cuts ran out. */
  private async solve({ id, decisions, bound }: Subproblem): Promise<FractionalPoint | undefined> {
    const { table, lp, nodeBound } = this.relaxation;
    this.emit({ type: "subproblem", id, decisions });
    this.relaxation.openSubproblem(bound);
    impose(table, decisions);
    lp.updateBounds();
    const end = await this.relaxation.run({ next: async (round) => this.cutOff(round) });
    if (end === "closed") {
      this.emit({ type: "pruned", id, reason: "infeasible", bound: Infinity });
      return undefined;
    }
    const point = lp.point();
    const improves = this.offer(point);
    if (nodeBound.lowerBound < this.shortest) return point;
    this.emit({ type: "pruned", id, reason: improves ? "tour" : "bound", bound: nodeBound.value });
    return undefined;
  }

  private cutOff({ support: { point }, objective }: Round): Batch[] {
    const { nodeBound } = this.relaxation;
    // Pricing comes first, and until it is done the LP's value is no bound.
    if (nodeBound.value < objective - ROUNDING * (1 + Math.abs(objective))) return [];
    this.emit({ type: "bound", value: nodeBound.value });
    if (nodeBound.lowerBound >= this.shortest) return [];
    // Branching cannot part the loops of a solution in whole numbers, so those are cut off in any case.
    const { cuts: families, lastCut } = this.settings;
    const found = isIntegral(point) ? loopCuts(point) : (nextCut(point, families) ?? givenCut(point, lastCut));
    if (!found) return [];
    // The loop's own event would give the smaller side of a set, which need not be the loop that the student sees.
    const { family, cuts } = found;
    this.emit({ type: "cuts", separator: family, cuts: cuts.map((cut) => ({ cut, ...sidesAt(cut, point) })) });
    return [{ source: family, inequalities: cuts.map((cut) => toInequality(cut, point.size)) }];
  }

  /** True if the point is a tour, and the shortest so far. */
  private offer(point: FractionalPoint): boolean {
    const tour = walkPoint(point);
    const length = isTour(point) ? measureTour(this.oracle, tour) : null;
    if (length === null || length >= this.shortest) return false;
    this.shortest = length;
    this.emit({ type: "tour", tour, length, source: "lp" });
    return true;
  }

  private pass(event: LoopEvent): void {
    if (event.type === "lp") this.emit(event);
    if (event.type !== "priced") return;
    // The prices of its ends make up an edge's reduced cost only while no cut has a dual value.
    const duals = this.relaxation.pricing?.duals;
    this.emit({ ...event, prices: duals?.constraints.length === 0 ? duals.degree : undefined });
  }
}
