/**
 * The anytime tour search. A greedy tour and Lin-Kernighan give a good tour at once; then come kicks, and runs of the
 * genetic algorithm, each with a larger population than the last. See docs/tours.md.
 */

import { type Random, seededRandom } from "../common/random.js";
import type { CostOracle } from "../problem/problem.js";
import { CandidateGraph } from "./candidate-graph.js";
import { ChainedLinKernighan } from "./chained-lin-kernighan.js";
import { Deadline } from "./deadline.js";
import { Champion } from "./genetic/champion.js";
import { type Evolution, evolve } from "./genetic/evolve.js";
import type { Migration } from "./genetic/migration.js";
import { greedyTour, tourInOrder } from "./greedy.js";
import { measureTour } from "./measure.js";
import { penalisedCostsOf } from "./penalised-costs.js";
import { rankByGuide } from "./ranking.js";
import { Renumbering } from "./renumbering.js";
import type { Tour, TourGuide, TourSearch } from "./types.js";
import type { Work } from "./work.js";

/** The first population grows with the size, and then shrinks again so that its run ends within seconds. */
const FIRST_POPULATION = { least: 16, base: 10, perVertex: 1 / 40, most: 80, mostVertices: 300_000 } as const;
const POPULATION_GROWTH = 1.6;
const MAX_POPULATION = 600;
/** Over all members, at 24 bytes each. */
const MAX_POPULATION_VERTICES = 4e6;

/** A large instance gets only small populations, which leave flaws that kicks can mend. */
export const LARGE_SIZE: number = 8000;

/** The first descent has only near neighbours to go by, so it is kept shallow and quick. */
const FIRST_DEPTH = 5;
/** Kicks for each vertex: before the first genetic run, on a large instance after each, and in place of one. */
const OPENING_KICKS = 0.03;
const CLOSING_KICKS = 0.1;
const LAST_KICKS = 1;
/** Under a deadline, the most that the ascent and the opening kicks take of the time left. */
const ASCENT_SHARE = 0.1;
const OPENING_SHARE = 0.05;

export interface TourSearchOptions {
  readonly deadline?: Deadline;
  /** Whether the last genetic run before the deadline is made as large as the time allows. */
  readonly fillsTime?: boolean;
  readonly migration?: Migration;
}

function firstPopulation(size: number): number {
  const { least, base, perVertex, most, mostVertices } = FIRST_POPULATION;
  return Math.round(Math.max(least, Math.min(base + perVertex * size, most, mostVertices / size)));
}

class AnytimeSearch implements TourSearch {
  best: Tour | null = null;
  hasDescended: boolean = false;
  geneticRuns: number = 0;
  readonly firstPopulation: number;
  private readonly numbers: Renumbering;
  private readonly work: Work = this.run();
  /** What a guide asks for. It goes first, and `work` then carries on where it was. */
  private guidedWork: Work | null = null;
  private evolution: Evolution | null = null;
  private unreadGuide: TourGuide | null = null;
  private unreadTour: Int32Array | null = null;

  constructor(
    private readonly oracle: CostOracle,
    private readonly random: Random,
    private readonly options: TourSearchOptions,
  ) {
    this.numbers = new Renumbering(oracle);
    this.firstPopulation = firstPopulation(oracle.size);
  }

  get hasTried(): boolean {
    return this.evolution !== null;
  }

  get isFollowing(): boolean {
    return this.evolution !== null && (this.unreadGuide ?? this.guidedWork) !== null;
  }

  step(): void {
    const { evolution, unreadGuide, unreadTour } = this;
    if (evolution && unreadTour) {
      this.unreadTour = null;
      evolution.champion.mergeOrder(unreadTour);
    }
    if (evolution && unreadGuide) {
      this.unreadGuide = null;
      this.guidedWork = this.follow(unreadGuide, evolution);
    }
    if (this.guidedWork) {
      if (this.guidedWork.next().done) this.guidedWork = null;
    } else if (this.work.next().done) this.geneticRuns++;
  }

  improvise(): void {
    const { numbers, random } = this;
    const penalised = numbers.followsCurve && penalisedCostsOf(numbers.oracle);
    if (penalised) this.keep(numbers.toOld(tourInOrder(penalised, random)));
  }

  offer(order: Int32Array): void {
    if (this.keep(order)) this.unreadTour = this.numbers.toNew(order.slice());
  }

  guide(guide: TourGuide): void {
    this.unreadGuide = guide;
  }

  private keep(order: Int32Array): boolean {
    const length = measureTour(this.oracle, order);
    if (length === null || (this.best && this.best.length <= length)) return false;
    this.best = { order: order.slice(), length };
    return true;
  }

  /** Rounds the LP's point to a tour at once: when the gap is small, that is often the best there is. */
  private *follow(guide: TourGuide, { graph, champion, random }: Evolution): Work {
    graph.steer(this.numbers.toNew(rankByGuide(guide)));
    const search = new ChainedLinKernighan(graph, champion, random);
    yield* search.descend(yield* greedyTour(graph, graph.ranking, 0, random));
    champion.mergeBothWays(search.order);
  }

  /** Ends only if there is no tour to look for. */
  private *run(): Work {
    const evolution = yield* this.descend();
    this.hasDescended = true;
    yield;
    if (!evolution) return;
    const { graph, champion, deadline, random } = evolution;
    const { size } = this.oracle;
    const ascent = deadline.timer();
    graph.refine(yield* graph.findPotentials(() => ascent() / ASCENT_SHARE));
    champion.forgetCosts();
    yield;
    const chained = new ChainedLinKernighan(graph, champion, random);
    yield* chained.descend(champion.order);
    const opening = deadline.timer();
    yield* chained.kick(OPENING_KICKS * size, () => opening() > OPENING_SHARE);
    const largest = Math.min(MAX_POPULATION, Math.floor(MAX_POPULATION_VERTICES / size));
    for (let count = this.firstPopulation; ; count *= POPULATION_GROWTH) {
      const usual = Math.min(Math.round(count), largest);
      const hadTime = yield* evolve(evolution, { usual, most: this.options.fillsTime ? largest : usual });
      const closing = deadline.timer();
      const kicks = hadTime ? (size >= LARGE_SIZE ? CLOSING_KICKS : 0) : LAST_KICKS;
      yield* chained.kick(kicks * size, () => closing() >= 1);
      this.geneticRuns++;
      yield;
      // Longer lists would slow a run that takes long already, and has other flaws than missing edges.
      if (hadTime && (size < LARGE_SIZE || this.geneticRuns > 2)) yield* graph.widen();
    }
  }

  /** Up to the first local optimum. Null if the fixed edges rule out every tour. */
  private *descend(): Work<Evolution | null> {
    const { numbers, random } = this;
    const { deadline = new Deadline(), migration } = this.options;
    const penalised = penalisedCostsOf(numbers.oracle);
    if (!penalised) return null;
    const graph = yield* CandidateGraph.create(numbers.oracle, penalised);
    const greedy = yield* greedyTour(graph, graph.ranking, 0, random);
    const champion = new Champion(graph, greedy, random, (order) => this.keep(numbers.toOld(order)));
    if (this.unreadTour) champion.offer(this.unreadTour);
    this.unreadTour = null;
    this.evolution = { graph, champion, deadline, random, migration };
    yield* new ChainedLinKernighan(graph, champion, random, FIRST_DEPTH).descend(champion.order);
    return this.evolution;
  }
}

export function createTourSearch(oracle: CostOracle, seed: number, options: TourSearchOptions = {}): TourSearch {
  return new AnytimeSearch(oracle, seededRandom(seed), options);
}
