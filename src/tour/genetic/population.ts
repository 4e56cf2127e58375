/**
 * A population of tours under edge-assembly crossover. A child replaces only its own parent, and only if its gain pays
 * for the edge entropy that it costs. That keeps a small population varied until the price, the temperature, is lowered.
 */

import { type Random, shuffle } from "../../common/random.js";
import type { CandidateGraph } from "../candidate-graph.js";
import type { Work } from "../work.js";
import { Breeder, type Member } from "./breeder.js";
import { EdgeFrequencies } from "./edge-frequencies.js";

const WORK_PER_PAUSE = 150_000;
/** The typical difference is taken from about this many alternating cycles. */
const SAMPLE_CYCLES = 200;

export class Population {
  private readonly frequencies: EdgeFrequencies;
  private readonly breeder: Breeder;
  private work: number = 0;

  constructor(
    graph: CandidateGraph,
    readonly members: Member[],
    private readonly random: Random,
  ) {
    this.breeder = new Breeder(graph, random);
    this.frequencies = new EdgeFrequencies(graph.penalised.size, members.length);
  }

  /** Must come before the first generation. */
  *countEdges(): Work {
    for (const { tour } of this.members) {
      this.frequencies.countTour(tour.links);
      if (this.isPauseDue(2 * tour.links.length)) yield;
    }
  }

  get entropy(): number {
    return this.frequencies.entropy;
  }

  get fittest(): Member {
    return this.members.reduce((best, member) => (member.length < best.length ? member : best));
  }

  /** The median gain of a cycle between two members: the scale of what there is to win. It is 0 if there is nothing. */
  typicalDifference(): number {
    const { members, breeder } = this;
    let gains: number[] = [];
    for (let at = 1; at < members.length && gains.length < SAMPLE_CYCLES; at++) {
      gains = gains.concat(breeder.differences(members[at - 1], members[at]).filter((gain) => gain > 0));
    }
    return Float64Array.from(gains).sort()[gains.length >> 1] ?? 0;
  }

  /** Crosses each member with another, or with one of the donors given, as far as they go. */
  *generation(temperature: number, helpers: boolean, donors: readonly Int32Array[] = []): Work {
    const { members, frequencies } = this;
    const selection = { helpers, frequencies, temperature };
    shuffle(members, this.random);
    for (let at = 0; at < members.length; at++) {
      const links = donors[at] ?? members[(at + 1) % members.length].tour.links;
      if (this.isPauseDue(this.breeder.cross(members[at], links, selection))) yield;
    }
  }

  private isPauseDue(work: number): boolean {
    this.work += work;
    if (this.work < WORK_PER_PAUSE) return false;
    this.work = 0;
    return true;
  }
}
