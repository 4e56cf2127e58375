/** One run of the genetic algorithm: found a population of local optima, and cool it until it stops improving. */

import type { Random } from "../../common/random.js";
import type { CandidateGraph } from "../candidate-graph.js";
import type { Deadline } from "../deadline.js";
import { greedyTour } from "../greedy.js";
import { LinkedTour } from "../linked-tour.js";
import { LinKernighan } from "../local-search/lin-kernighan.js";
import type { Work } from "../work.js";
import type { Member } from "./breeder.js";
import type { Champion } from "./champion.js";
import type { Migration } from "./migration.js";
import { Population } from "./population.js";

/** A founder's greedy tour passes over this share of the edges at first, which makes the founders differ. */
const SKIPPED_SHARE = 0.55;
const FOUNDER_DEPTH = 10;
/** Founding takes about this share of a run, so under a deadline it ends there. */
const FOUNDING_SHARE = 0.57;
/** Without time for so many founders as slow as the first, kicks do better than a run. Later founders are quicker. */
const LEAST_FOUNDERS = 2.5;
/** A run that would take more than this share of the time leaves too little for a better one. */
const LAST_RUN_SHARE = 0.2;

/** Temperatures, over the typical difference between two founders. Below `COOL`, children may take several cycles. */
const HOT = 1.2;
const COOL = 0.03;
const COLD = 0.01;
/** The temperature falls by up to this share in a generation; by less, the nearer that came to its quota of entropy. */
const FASTEST_COOLING = 0.25;
const ENTROPY_QUOTA = 1 / 30;
/** Under a deadline, cooling is hastened to end after this share of the time that founding has left. */
const COOLING_SHARE = 0.88;
/** A cold population is given up after this many generations without a better tour. */
const PATIENCE = 2;

export interface PopulationSize {
  /** Fewer are founded only for lack of time. */
  readonly usual: number;
  /** Up to this many are founded if the run is the last before the deadline. */
  readonly most: number;
}

export interface Evolution {
  readonly graph: CandidateGraph;
  readonly champion: Champion;
  readonly deadline: Deadline;
  readonly random: Random;
  readonly migration?: Migration;
}

function* found({ graph, champion, deadline, random }: Evolution, { usual, most }: PopulationSize): Work<Member[]> {
  const members: Member[] = [];
  const search = new LinKernighan(graph, FOUNDER_DEPTH);
  const timeSpent = deadline.timer();
  for (let least = Infinity; ; ) {
    // Tours rounded from one LP point are too much alike to be the only founders.
    const ranking = members.length % 2 === 0 ? graph.ranking : graph.unguidedRanking;
    yield* search.descend(yield* greedyTour(graph, ranking, SKIPPED_SHARE, random), random);
    const member = { tour: search.linked.clone(), length: graph.penalised.length(search.tour.toOrder()) };
    const count = members.push(member);
    if (member.length < least) search.trusted = member.tour.links;
    least = Math.min(least, member.length);
    champion.merge(member);
    const shareEach = timeSpent() / count / FOUNDING_SHARE;
    const wanted = usual * shareEach > LAST_RUN_SHARE ? most : usual;
    if (count >= wanted || Math.max(count + 0.5, count === 1 ? LEAST_FOUNDERS : 0) * shareEach > 1) return members;
  }
}

function* cool(population: Population, { champion, deadline, migration }: Evolution): Work {
  const { members } = population;
  const unit = population.typicalDifference();
  const quota = ENTROPY_QUOTA * population.entropy;
  const timeSpent = deadline.timer();
  for (let temperature = HOT; temperature > COLD && unit > 0; ) {
    const before = population.entropy;
    migration?.send({ temperature, tours: members.slice(members.length >> 1).map(({ tour }) => tour.links) });
    yield* population.generation(temperature * unit, temperature < COOL, migration?.donorsFor(temperature));
    champion.merge(members[0]);
    const loss = before - population.entropy;
    temperature *= 1 - FASTEST_COOLING * (loss <= 0 ? 1 : Math.max(0.05, 1 - loss / quota));
    temperature = Math.min(temperature, HOT * (COLD / HOT) ** (timeSpent() / COOLING_SHARE));
  }
}

/** Only now do the champion's edges spread. Any earlier, they would crowd out the alternatives to them. */
function* converge(population: Population, { graph, champion }: Evolution): Work {
  const { links } = LinkedTour.from(graph.penalised, champion.order);
  for (let stalled = 0, donors = population.members.map(() => links); stalled < PATIENCE; donors = []) {
    const before = champion.length;
    yield* population.generation(0, true, donors);
    champion.merge(population.fittest);
    stalled = champion.length < before ? 0 : stalled + 1;
  }
}

/** False if the run was given up for lack of time. */
export function* evolve(evolution: Evolution, size: PopulationSize): Work<boolean> {
  const members = yield* found(evolution, size);
  if (members.length === 1) return false;
  const population = new Population(evolution.graph, members, evolution.random);
  yield* population.countEdges();
  yield* cool(population, evolution);
  yield* converge(population, evolution);
  return true;
}
