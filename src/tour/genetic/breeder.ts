/** Improves one tour, the parent, with edges of another, the donor: one child after another takes the parent's place. */

import type { Random } from "../../common/random.js";
import type { CandidateGraph } from "../candidate-graph.js";
import { LinkedTour } from "../linked-tour.js";
import type { PenalisedCosts } from "../penalised-costs.js";
import { AlternatingCycles } from "./alternating-cycles.js";
import { Crossover } from "./crossover.js";
import type { EdgeFrequencies } from "./edge-frequencies.js";

/** A child takes at most this many further cycles to reconnect its subtours. */
const MAX_HELPERS = 5;
/** The search for those walks whole subtours, so it is given up once it has cost this much work a vertex. */
const HELPER_WORK = 30;
/** Comparing two tours, in the same units. */
const COMPARING_WORK = 6;

export interface Member {
  readonly tour: LinkedTour;
  length: number;
}

export interface Selection {
  /** Whether a child that fails with one cycle is tried again with several. */
  readonly helpers: boolean;
  /** In a population, a child must gain `temperature` for each unit of entropy that it costs. */
  readonly frequencies?: EdgeFrequencies;
  readonly temperature?: number;
}

export function memberOf(penalised: PenalisedCosts, order: Int32Array): Member {
  return { tour: LinkedTour.from(penalised, order), length: penalised.length(order) };
}

export class Breeder {
  private readonly crossover: Crossover;
  private readonly cycles: AlternatingCycles;
  private readonly size: number;

  constructor(
    graph: CandidateGraph,
    private readonly random: Random,
  ) {
    this.size = graph.penalised.size;
    this.cycles = new AlternatingCycles(this.size);
    this.crossover = new Crossover(graph, this.cycles);
  }

  /** The donor is given by its links. Returns the operations done, roughly. */
  cross(parent: Member, donor: Int32Array, selection: Selection): number {
    const { cycles, crossover, size } = this;
    cycles.trace(parent.tour.links, donor, this.random);
    if (cycles.count === 0) return size;
    crossover.setParent(parent.tour);
    let helperWork = selection.helpers ? HELPER_WORK * size : 0;
    for (let k = 0; k < cycles.count; k++) {
      if (!crossover.begin(k) || !this.isWorthwhile(selection)) continue;
      let isGood = this.complete(selection);
      if (!isGood && helperWork > 0) {
        helperWork += crossover.work;
        crossover.begin(k);
        isGood = crossover.takeHelpers(MAX_HELPERS) && this.complete(selection);
        helperWork -= crossover.work;
      }
      if (!isGood) continue;
      parent.length -= crossover.gain;
      selection.frequencies?.countExchange(crossover.exchange);
      crossover.adopt();
    }
    return COMPARING_WORK * size + crossover.work;
  }

  /** What the child must gain to be kept. */
  private price({ frequencies, temperature = 0 }: Selection): number {
    return frequencies && temperature > 0 ? temperature * Math.max(0, frequencies.loss(this.crossover.exchange)) : 0;
  }

  private isWorthwhile(selection: Selection): boolean {
    return this.crossover.gain > this.price(selection);
  }

  private complete(selection: Selection): boolean {
    return this.crossover.mergeSubtours(this.price(selection)) && this.isWorthwhile(selection);
  }

  /** The gains of the cycles in which two tours differ, whichever tour they favour. */
  differences(one: Member, other: Member): number[] {
    const { cycles, crossover } = this;
    cycles.trace(one.tour.links, other.tour.links, this.random);
    crossover.setParent(one.tour);
    return Array.from(crossover.cycleGains.subarray(0, cycles.count), Math.abs);
  }
}
