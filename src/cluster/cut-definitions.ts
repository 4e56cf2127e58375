/** A cut without its table of coefficients, as it crosses the queue, and the tables that are built from that. */
import type { Cut } from "../cuts/cut.js";
import { type Inequality, placeShape } from "../cuts/inequality.js";
import { coefficientMatrix, rightSide, setsOf } from "../cuts/shape.js";

/** What an inequality can be built from again. */
export interface CutDefinition {
  readonly key: number;
  /** Over atoms. */
  readonly cut: Cut;
  readonly atomCount: number;
  readonly members: Int32Array;
  readonly atoms: Uint16Array;
}

export interface CutBuilder {
  beginMessage(): void;
  build(definition: CutDefinition): Inequality;
}

/** A cut that is forgotten must be built and checked again, so this is several times what an LP has. */
const FULL = { cuts: 25_000, bytes: 64 * 2 ** 20 } as const;

export function definitionOf({ key, shape, members, atoms }: Inequality): CutDefinition {
  return { key, cut: shape.cut, atomCount: shape.atomCount, members, atoms };
}

export function bytesOfDefinition({ cut, members, atoms }: CutDefinition): number {
  const ofSets = setsOf(cut).reduce((sum, set) => sum + Float64Array.BYTES_PER_ELEMENT * set.length, 0);
  return ofSets + members.byteLength + atoms.byteLength;
}

/** About how much memory it holds. Its table may be hundreds of times its definition. */
export function bytesOfCut(inequality: Inequality): number {
  return bytesOfDefinition(definitionOf(inequality)) + inequality.shape.matrix.byteLength;
}

export function buildCut({ cut, atomCount, members, atoms }: CutDefinition): Inequality {
  const atomOf = new Uint16Array(1 + members.reduce((most, vertex) => Math.max(most, vertex), 0));
  for (let k = 0; k < members.length; k++) atomOf[members[k]] = atoms[k];
  const shape = { cut, atomCount, matrix: coefficientMatrix(cut, atomCount), rhs: rightSide(cut) };
  return placeShape(shape, Array.from(members), atomOf);
}

/** Cuts by their keys. Between two messages, it forgets those that it was not asked for since it was last full. */
export class CutCache implements CutBuilder {
  private recent = new Map<number, Inequality>();
  private older = new Map<number, Inequality>();
  private bytes = 0;

  get(key: number): Inequality | undefined {
    const cut = this.recent.get(key) ?? this.older.get(key);
    return cut && this.add(cut);
  }

  add(cut: Inequality): Inequality {
    if (!this.recent.has(cut.key)) this.bytes += bytesOfCut(cut);
    this.recent.set(cut.key, cut);
    return cut;
  }

  build(definition: CutDefinition): Inequality {
    return this.get(definition.key) ?? this.add(buildCut(definition));
  }

  beginMessage(): void {
    if (this.recent.size <= FULL.cuts && this.bytes <= FULL.bytes) return;
    [this.older, this.recent, this.bytes] = [this.recent, new Map(), 0];
  }
}
