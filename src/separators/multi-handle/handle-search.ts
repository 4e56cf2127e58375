/**
 * A local search for a handle. It starts from an old handle, or a copy of one, and moves chains of vertices across its
 * boundary, either way. The slack that a handle adds is x(δ(H)) − 1 plus each tooth's charge. A heavy edge that is
 * clear of the old teeth becomes a new one, so the handle can leave teeth behind: that makes clique trees.
 */
import { scramble } from "../../common/random.js";
import type { VertexSet } from "../../cuts/cut.js";
import { type Inequality, markAtoms, unmarkAtoms } from "../../cuts/inequality.js";
import type { Support } from "../../cuts/support.js";
import type { Frame } from "./frame.js";
import type { Change } from "./rebuild.js";
import { Teeth } from "./teeth.js";

const EPSILON = 1e-6;
/** A chain ends after this many flips, or when it has lost this much. Dropping a tooth for another loses 1 on the way. */
const MAX_CHAIN = 60;
const MAX_LOSS = 1.3;
/** A tooth with less excess is not worth a chain, nor are teeth with less in all worth a search. */
const LOOSE = 0.03;
const MIN_EXCESS = 0.1;
/** As a tooth, an edge of value x adds 1 − x to the slack in place of x. */
const HEAVY = 0.500001;

export class HandleSearch {
  /** Of the loaded cut. */
  slack: number = 0;
  private readonly atomOf: Uint16Array;
  private readonly label: Int32Array;
  private readonly labelOfAll: number;
  /** Whether the handle in hand differs from the old one at a vertex, and the vertices at which it has. */
  private readonly flipped: Uint8Array;
  private flips: number[] = [];
  /** By vertex: the latest chain that came next to it, and what its edges would lose if it joined. */
  private readonly seenIn: Int32Array;
  private readonly edgeLoss: Float64Array;
  private chains = 0;
  private inequality: Inequality | undefined;
  private frame!: Frame;
  private teeth!: Teeth;
  private handle = 0;
  /** The edges between atoms, each as a vertex and a slot of its. */
  private crossing: number[] = [];

  constructor(private readonly support: Support) {
    const { size } = support.point;
    this.atomOf = new Uint16Array(size);
    this.label = new Int32Array(size).map((_, vertex) => scramble(vertex + 1) >>> 1);
    this.labelOfAll = this.label.reduce((sum, label) => sum ^ label, 0);
    this.flipped = new Uint8Array(size);
    this.seenIn = new Int32Array(size);
    this.edgeLoss = new Float64Array(size);
  }

  /** False if the cut's teeth are too tight for a search to gain. */
  load(inequality: Inequality, frame: Frame): boolean {
    const { atomOf, label } = this;
    const { start, neighbour, weight } = this.support;
    const { members, atoms } = inequality;
    const { atomCount, matrix, rhs } = inequality.shape;
    const { toothOf } = frame;
    if (this.inequality) unmarkAtoms(this.inequality, atomOf);
    markAtoms(inequality, atomOf);
    this.inequality = inequality;
    this.frame = frame;
    const crossing: number[] = [];
    const excess = new Float64Array(frame.cut.teeth.length).fill(-2);
    const labels = new Int32Array(atomCount);
    let left = 0;
    for (let k = 0; k < members.length; k++) {
      const u = members[k];
      const atom = atoms[k];
      labels[atom] ^= label[u];
      for (let slot = start[u], end = start[u + 1]; slot < end; slot++) {
        const other = atomOf[neighbour[slot]];
        if (other >= atom) continue;
        crossing.push(u, slot);
        left += weight[slot] * matrix[atom * atomCount + other];
        if (toothOf[other] === toothOf[atom]) continue;
        if (toothOf[atom] >= 0) excess[toothOf[atom]] += weight[slot];
        if (toothOf[other] >= 0) excess[toothOf[other]] += weight[slot];
      }
    }
    if (excess.reduce((sum, each) => sum + Math.max(0, each), 0) < MIN_EXCESS) return false;
    labels[0] = labels.reduce((sum, each) => sum ^ each, this.labelOfAll);
    this.slack = left - rhs;
    this.crossing = crossing;
    this.teeth = new Teeth(frame, excess, labels);
    return true;
  }

  /** Moves a copy of the handle, which is then added. Undefined if it stays a copy. */
  add(handle: number): Change | undefined {
    const asCopy = this.take(handle, true);
    return this.changeOf(handle, true, asCopy + this.improve());
  }

  /** Moves the handle itself, or drops it if that is better. */
  replace(handle: number): Change | undefined {
    const own = this.take(handle, false);
    const loss = this.improve();
    if (own + loss <= -EPSILON || this.frame.cut.handles.length === 1) return this.changeOf(handle, false, loss);
    return { slack: -own, handle, stays: false, flips: null, newTeeth: [] };
  }

  /** Returns the slack that the handle adds as it is. */
  private take(handle: number, copy: boolean): number {
    const { crossing } = this;
    for (const vertex of this.flips) this.flipped[vertex] = 0;
    this.flips = [];
    this.handle = handle;
    let slack = this.teeth.take(handle, copy) - 1;
    for (let k = 0; k < crossing.length; k += 2) {
      if (this.leaves(crossing[k], crossing[k + 1])) slack += this.support.weight[crossing[k + 1]];
    }
    return slack;
  }

  /** Tries a chain from each end of each edge at which the handle splits a tooth that charges for it. */
  private improve(): number {
    const { crossing, teeth } = this;
    const tried = new Set<number>();
    let loss = 0;
    for (let k = 0; k < crossing.length; k += 2) {
      const ends = [crossing[k], this.support.neighbour[crossing[k + 1]]];
      const tooth = this.toothOf(ends[0]);
      if (tooth < 0 || tooth !== this.toothOf(ends[1]) || !this.leaves(crossing[k], crossing[k + 1])) continue;
      for (const seed of ends) {
        if (!tried.has(seed) && teeth.charged[tooth] > LOOSE - 1) loss += this.tryChain(seed);
        tried.add(seed);
      }
    }
    return loss;
  }

  private toothOf(vertex: number): number {
    return this.frame.toothOf[this.atomOf[vertex]];
  }

  private sideOf(vertex: number): number {
    return ((this.frame.holders[this.atomOf[vertex]] >> this.handle) & 1) ^ this.flipped[vertex];
  }

  private leaves(u: number, slot: number): boolean {
    return this.sideOf(u) !== this.sideOf(this.support.neighbour[slot]);
  }

  /** Whether the edge is a new tooth when it leaves the handle in hand. No old handle may split it. */
  private isNewTooth(u: number, slot: number): boolean {
    const { weight, neighbour } = this.support;
    return weight[slot] >= HEAVY && this.atomOf[u] === this.atomOf[neighbour[slot]] && this.toothOf(u) < 0;
  }

  /** The hottest loop here, so it spells out `isNewTooth` and `sideOf`. */
  private edgeLossOf(u: number, side: number): number {
    const { atomOf, flipped, handle } = this;
    const { holders, toothOf } = this.frame;
    const { start, neighbour, weight } = this.support;
    const toothlessAtom = toothOf[atomOf[u]] < 0 ? atomOf[u] : -1;
    let loss = 0;
    for (let slot = start[u], end = start[u + 1]; slot < end; slot++) {
      const v = neighbour[slot];
      const cost = atomOf[v] === toothlessAtom && weight[slot] >= HEAVY ? 1 - weight[slot] : weight[slot];
      loss += (((holders[atomOf[v]] >> handle) & 1) ^ flipped[v]) === side ? cost : -cost;
    }
    return loss;
  }

  private toothLossOf(vertex: number, tooth: number): number {
    const { teeth } = this;
    return teeth.charge(tooth, teeth.held[tooth] ^ this.label[vertex]) - teeth.charged[tooth];
  }

  /** True if it changes whether the handle splits the vertex's tooth. */
  private flip(vertex: number): boolean {
    const { teeth } = this;
    const tooth = this.toothOf(vertex);
    this.flipped[vertex] ^= 1;
    if (tooth < 0) return false;
    const wasWhole = teeth.splitBy(tooth, teeth.held[tooth]) === 0;
    teeth.hold(tooth, teeth.held[tooth] ^ this.label[vertex]);
    return wasWhole !== (teeth.splitBy(tooth, teeth.held[tooth]) === 0);
  }

  /** Flips a connected set from `seed` on, greedily, and keeps the best prefix that obeys the rule. Returns its loss. */
  private tryChain(seed: number): number {
    const { seenIn, edgeLoss, atomOf } = this;
    const { toothOf } = this.frame;
    const { leastRise } = this.teeth;
    const { start, neighbour, weight } = this.support;
    const stamp = ++this.chains;
    const side = this.sideOf(seed);
    const chain: number[] = [];
    const frontier = [seed];
    seenIn[seed] = stamp;
    edgeLoss[seed] = this.edgeLossOf(seed, side);
    let loss = 0;
    let evenTeeth = false;
    let bestLoss = 0;
    let bestLength = 0;
    while (frontier.length > 0 && chain.length < MAX_CHAIN) {
      let best = 0;
      let least = Infinity;
      for (let k = 0; k < frontier.length; k++) {
        const vertex = frontier[k];
        const tooth = toothOf[atomOf[vertex]];
        if (edgeLoss[vertex] + (tooth < 0 ? 0 : leastRise[tooth]) >= least) continue;
        const extra = edgeLoss[vertex] + (tooth < 0 ? 0 : this.toothLossOf(vertex, tooth));
        if (extra >= least) continue;
        least = extra;
        best = k;
      }
      loss += least;
      if (loss > MAX_LOSS) break;
      const u = frontier[best];
      frontier[best] = frontier[frontier.length - 1];
      frontier.pop();
      if (this.flip(u)) evenTeeth = !evenTeeth;
      chain.push(u);
      for (let slot = start[u]; slot < start[u + 1]; slot++) {
        const v = neighbour[slot];
        const isNewTooth = this.isNewTooth(u, slot);
        if (isNewTooth) evenTeeth = !evenTeeth;
        if (this.sideOf(v) !== side) continue;
        if (seenIn[v] === stamp) edgeLoss[v] -= 2 * (isNewTooth ? 1 - weight[slot] : weight[slot]);
        else {
          seenIn[v] = stamp;
          edgeLoss[v] = this.edgeLossOf(v, side);
          frontier.push(v);
        }
      }
      if (evenTeeth || loss > bestLoss - EPSILON || !this.splitsAreIndependent(chain)) continue;
      bestLoss = loss;
      bestLength = chain.length;
    }
    while (chain.length > bestLength) this.flip(chain.pop() as number);
    this.flips.push(...chain);
    return bestLoss;
  }

  private splitsAreIndependent(chain: readonly number[]): boolean {
    let checked = -1;
    for (const vertex of chain) {
      const tooth = this.toothOf(vertex);
      if (tooth < 0 || tooth === checked) continue;
      if (!this.teeth.allows(tooth)) return false;
      checked = tooth;
    }
    return true;
  }

  /** Undefined if the handle has not moved, or two of its new teeth meet. */
  private changeOf(handle: number, stays: boolean, slack: number): Change | undefined {
    const { start, neighbour } = this.support;
    const flips = [...new Set(this.flips)].filter((vertex) => this.flipped[vertex]);
    const newTeeth: VertexSet[] = [];
    for (const u of flips) {
      for (let slot = start[u]; slot < start[u + 1]; slot++) {
        if (this.leaves(u, slot) && this.isNewTooth(u, slot)) newTeeth.push([u, neighbour[slot]]);
      }
    }
    const disjoint = new Set(newTeeth.flat()).size === 2 * newTeeth.length;
    return flips.length > 0 && disjoint ? { slack, handle, stays, flips, newTeeth } : undefined;
  }
}
