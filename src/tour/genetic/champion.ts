/**
 * The shortest tour so far under the penalised costs. It may hold forbidden edges while no true tour is known. A tour
 * that is longer as a whole is often shorter in places, so the champion takes those parts of every tour that it meets.
 */

import type { Random } from "../../common/random.js";
import type { CandidateGraph } from "../candidate-graph.js";
import { Breeder, type Member, memberOf } from "./breeder.js";

export class Champion {
  order: Int32Array;
  length: number;
  /** The same tour in the form for crossing, made when it is needed. */
  private member: Member | undefined;
  private breeder: Breeder | undefined;

  constructor(
    private readonly graph: CandidateGraph,
    first: Int32Array,
    private readonly random: Random,
    private readonly onChange: (order: Int32Array) => void,
  ) {
    this.order = first;
    this.length = graph.penalised.length(first);
    onChange(first);
  }

  /** Keeps a copy of the tour if it is shorter. */
  offer(order: Int32Array): void {
    const length = this.graph.penalised.length(order);
    if (length >= this.length) return;
    this.member = undefined;
    this.become(order.slice(), length);
  }

  /** The shorter of the two tours takes what it can from the other. `other` is left as it is. */
  merge(other: Member): void {
    const { graph } = this;
    this.breeder ??= new Breeder(graph, this.random);
    let parent = this.member ?? memberOf(graph.penalised, this.order);
    let donor = other;
    if (other.length < parent.length) [parent, donor] = [{ tour: other.tour.clone(), length: other.length }, parent];
    this.breeder.cross(parent, donor.tour.links, { helpers: true });
    this.member = parent;
    if (parent.length < this.length) this.become(parent.tour.toOrder(), parent.length);
  }

  mergeOrder(order: Int32Array): void {
    this.merge(memberOf(this.graph.penalised, order));
  }

  /**
   * First the tour mends its flaws with the champion's parts. So it can win by a layout that is better only as a whole,
   * which the champion could not take over one cycle at a time.
   */
  mergeBothWays(order: Int32Array): void {
    const { graph } = this;
    const other = memberOf(graph.penalised, order);
    this.breeder ??= new Breeder(graph, this.random);
    this.member ??= memberOf(graph.penalised, this.order);
    this.breeder.cross(other, this.member.tour.links, { helpers: true });
    this.merge(other);
  }

  /** For when the potentials have changed. */
  forgetCosts(): void {
    this.member = undefined;
  }

  private become(order: Int32Array, length: number): void {
    this.order = order;
    this.length = length;
    this.onChange(order);
  }
}
