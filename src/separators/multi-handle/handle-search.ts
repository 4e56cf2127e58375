/**
 * A local search for one more handle. It starts from a copy of an old handle, and moves chains of vertices across its
 * boundary, either way. The slack that the handle adds is x(δ(H)) − 1 plus each tooth's charge. A heavy edge that is
 * clear of the old teeth becomes a new one, so the handle can leave teeth behind: that makes clique trees.
 */
import { scramble } from "../../common/random.js";
import type { MultiHandleCut } from "../../cuts/cut.js";
import { type Inequality, toCut } from "../../cuts/inequality.js";
import type { Support } from "../../cuts/support.js";
import type { Frame } from "./frame.js";
import { Tooth } from "./tooth.js";

const EPSILON = 1e-6;
/** A chain ends after this many flips, or when it has lost this much. Dropping a tooth for another loses 1 on the way. */
const MAX_CHAIN = 60;
const MAX_LOSS = 2.2;
/** A tooth with less excess is not worth a chain, nor are teeth with less in all worth a search. */
const LOOSE = 0.03;
const MIN_EXCESS = 0.1;
/** As a tooth, an edge of value x adds 1 − x to the slack in place of x. */
const NEW_TOOTH = 0.500001;

export class HandleSearch {
  private readonly atomOf: Uint16Array;
  private readonly label: Int32Array;
  private readonly labelOfAll: number;
  /** Whether the new handle differs from the old one at a vertex. */
  private readonly flipped: Uint8Array;
  private flips: number[] = [];
  /** Scratch of one chain, by vertex. */
  private readonly seenIn: Int32Array;
  private readonly edgeLoss: Float64Array;
  private chains = 0;
  private inequality!: Inequality;
  private frame!: Frame;
  private teeth: Tooth[] = [];
  /** By handle and tooth, the label of the tooth's part on the side that lacks atom 0. */
  private parts: Int32Array[] = [];
  private sideOfAtom = new Uint8Array(0);

  constructor(private readonly support: Support) {
    const { size } = support.point;
    this.atomOf = new Uint16Array(size);
    this.label = Int32Array.from({ length: size }, (_, vertex) => scramble(vertex + 1) >>> 1);
    this.labelOfAll = this.label.reduce((sum, label) => sum ^ label, 0);
    this.flipped = new Uint8Array(size);
    this.seenIn = new Int32Array(size);
    this.edgeLoss = new Float64Array(size);
  }

  /** False if the cut's teeth are too tight for another handle to gain. */
  load(inequality: Inequality, frame: Frame): boolean {
    const { atomOf, label } = this;
    const { start, neighbour, weight } = this.support;
    const { members, atoms, shape } = inequality;
    const { toothOf, holders, cut } = frame;
    if (this.inequality) for (const vertex of this.inequality.members) atomOf[vertex] = 0;
    this.inequality = inequality;
    this.frame = frame;
    const atomLabel = new Int32Array(shape.atomCount);
    atomLabel[0] = this.labelOfAll;
    for (let k = 0; k < members.length; k++) {
      atomOf[members[k]] = atoms[k];
      atomLabel[atoms[k]] ^= label[members[k]];
      atomLabel[0] ^= label[members[k]];
    }
    const teeth = cut.teeth.map(() => new Tooth());
    this.teeth = teeth;
    for (let k = 0; k < members.length; k++) {
      const own = toothOf[atoms[k]];
      for (let slot = start[members[k]], end = start[members[k] + 1]; slot < end; slot++) {
        const atom = atomOf[neighbour[slot]];
        if (atom >= atoms[k] || toothOf[atom] === own) continue;
        if (own >= 0) teeth[own].excess += weight[slot];
        if (toothOf[atom] >= 0) teeth[toothOf[atom]].excess += weight[slot];
      }
    }
    const excess = teeth.reduce((sum, tooth) => sum + Math.max(0, tooth.excess), 0);
    if (excess < MIN_EXCESS) return false;
    this.parts = cut.handles.map(() => new Int32Array(teeth.length));
    for (const [index, tooth] of teeth.entries()) {
      for (const atom of cut.teeth[index]) {
        tooth.whole ^= atomLabel[atom];
        for (const [handle, part] of this.parts.entries())
          if (((holders[atom] ^ holders[0]) >> handle) & 1) part[index] ^= atomLabel[atom];
      }
      tooth.setSplits(
        this.parts.map((part) => part[index]),
        frame.weights[index],
      );
    }
    return true;
  }

  /** Moves a copy of a handle. Returns what the copy adds to the cut's slack, or Infinity if it is still a copy. */
  addedSlack(handle: number): number {
    const { atomOf, teeth } = this;
    const { start, neighbour } = this.support;
    const { toothOf, holders } = this.frame;
    for (const vertex of this.flips) this.flipped[vertex] = 0;
    this.flips = [];
    this.sideOfAtom = Uint8Array.from(holders, (bits) => ((bits ^ holders[0]) >> handle) & 1);
    const { sideOfAtom } = this;
    let slack = -1;
    for (const [index, tooth] of teeth.entries()) {
      tooth.held = this.parts[handle][index];
      slack += tooth.charge(tooth.held);
    }
    const seeds: number[] = [];
    let odd = false;
    for (const u of this.inequality.members) {
      if (!sideOfAtom[atomOf[u]]) continue;
      const tooth = toothOf[atomOf[u]];
      for (let slot = start[u]; slot < start[u + 1]; slot++) {
        const v = neighbour[slot];
        if (sideOfAtom[atomOf[v]]) continue;
        slack += this.costOf(u, slot);
        odd = odd !== this.isNewTooth(u, slot);
        if (tooth >= 0 && toothOf[atomOf[v]] === tooth && teeth[tooth].excess > LOOSE) seeds.push(u, v);
      }
    }
    if (odd) return Infinity;
    for (const seed of new Set(seeds)) {
      const tooth = teeth[toothOf[atomOf[seed]]];
      if (!this.flipped[seed] && tooth.charge(tooth.held) > LOOSE - 1) slack += this.tryChain(seed);
    }
    return this.flips.length > 0 ? slack : Infinity;
  }

  private sideOf(vertex: number): number {
    return this.sideOfAtom[this.atomOf[vertex]] ^ this.flipped[vertex];
  }

  private isNewTooth(u: number, slot: number): boolean {
    const { toothOf } = this.frame;
    const { neighbour, weight } = this.support;
    return weight[slot] > NEW_TOOTH && toothOf[this.atomOf[u]] < 0 && toothOf[this.atomOf[neighbour[slot]]] < 0;
  }

  private costOf(u: number, slot: number): number {
    const value = this.support.weight[slot];
    return this.isNewTooth(u, slot) ? 1 - value : value;
  }

  private edgeLossOf(u: number): number {
    const { start, neighbour } = this.support;
    const side = this.sideOf(u);
    let loss = 0;
    for (let slot = start[u]; slot < start[u + 1]; slot++)
      loss += this.sideOf(neighbour[slot]) === side ? this.costOf(u, slot) : -this.costOf(u, slot);
    return loss;
  }

  private toothLossOf(vertex: number): number {
    const index = this.frame.toothOf[this.atomOf[vertex]];
    if (index < 0) return 0;
    const tooth = this.teeth[index];
    return tooth.charge(tooth.held ^ this.label[vertex]) - tooth.charge(tooth.held);
  }

  private flip(vertex: number): void {
    const index = this.frame.toothOf[this.atomOf[vertex]];
    this.flipped[vertex] ^= 1;
    if (index >= 0) this.teeth[index].held ^= this.label[vertex];
  }

  /** Flips a connected set from `seed` on, greedily, and keeps the best prefix. Returns its loss, 0 or less. */
  private tryChain(seed: number): number {
    const { seenIn, edgeLoss, teeth, label } = this;
    const { start, neighbour } = this.support;
    const stamp = ++this.chains;
    const side = this.sideOf(seed);
    const chain: number[] = [];
    const frontier = [seed];
    seenIn[seed] = stamp;
    edgeLoss[seed] = this.edgeLossOf(seed);
    let loss = 0;
    let odd = false;
    let forbidden = 0;
    let bestLoss = -EPSILON;
    let bestLength = 0;
    while (frontier.length > 0 && chain.length < MAX_CHAIN) {
      let best = 0;
      let least = Infinity;
      for (let k = 0; k < frontier.length; k++) {
        const extra = edgeLoss[frontier[k]] + this.toothLossOf(frontier[k]);
        if (extra < least) {
          least = extra;
          best = k;
        }
      }
      loss += least;
      if (loss > MAX_LOSS) break;
      const u = frontier[best];
      frontier[best] = frontier[frontier.length - 1];
      frontier.pop();
      const index = this.frame.toothOf[this.atomOf[u]];
      if (index >= 0) {
        const tooth = teeth[index];
        odd = odd !== (tooth.isSplitBy(tooth.held) !== tooth.isSplitBy(tooth.held ^ label[u]));
        forbidden += Number(tooth.allows(tooth.held)) - Number(tooth.allows(tooth.held ^ label[u]));
      }
      this.flip(u);
      chain.push(u);
      for (let slot = start[u]; slot < start[u + 1]; slot++) {
        const v = neighbour[slot];
        odd = odd !== this.isNewTooth(u, slot);
        if (this.sideOf(v) !== side) continue;
        if (seenIn[v] === stamp) edgeLoss[v] -= 2 * this.costOf(u, slot);
        else {
          seenIn[v] = stamp;
          edgeLoss[v] = this.edgeLossOf(v);
          frontier.push(v);
        }
      }
      if (!odd && forbidden === 0 && loss < bestLoss - EPSILON) {
        bestLoss = loss;
        bestLength = chain.length;
      }
    }
    while (chain.length > bestLength) this.flip(chain.pop() as number);
    this.flips.push(...chain);
    return bestLength > 0 ? bestLoss : 0;
  }

  /** The loaded cut with the handle of the latest search. */
  cut(): MultiHandleCut {
    const { start, neighbour, point } = this.support;
    const { inequality, frame } = this;
    const old = toCut({ ...inequality, shape: { ...inequality.shape, cut: frame.cut } }, point.size) as MultiHandleCut;
    const newTeethAt = (u: number): number[] => {
      const ends: number[] = [];
      for (let slot = start[u]; slot < start[u + 1]; slot++)
        if (this.sideOf(neighbour[slot]) !== this.sideOf(u) && this.isNewTooth(u, slot)) ends.push(neighbour[slot]);
      return ends;
    };
    const inside = (): number[] => [...new Set([...inequality.members, ...this.flips])].filter((v) => this.sideOf(v));
    for (const u of inside()) {
      for (const v of [u, ...newTeethAt(u)]) {
        if (newTeethAt(v).length !== 2) continue;
        this.flip(v);
        this.flips.push(v);
      }
    }
    const handle = inside();
    const teeth = handle.flatMap((u) => newTeethAt(u).map((v) => [u, v]));
    return { kind: "multi-handle", handles: [...old.handles, handle], teeth: [...old.teeth, ...teeth] };
  }
}
