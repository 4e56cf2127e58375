/** A cut that is made of handles and teeth, over its atoms: what the search for handles works on. */
import type { MultiHandleCut } from "../../cuts/cut.js";
import type { Shape } from "../../cuts/inequality.js";
import { holdersOf } from "../../cuts/kinds/multi-handle.js";
import { asComb } from "../domino-parity/read-cut.js";

export interface Frame {
  readonly cut: MultiHandleCut;
  /** By atom: the handles that part it from atom 0, as bits, and its tooth or −1. */
  readonly holders: Int32Array;
  readonly toothOf: Int32Array;
}

/** Tightening keeps a cut's shape, so many cuts share one frame. */
const frames = new WeakMap<Shape, Frame | null>();

function asMultiHandle({ cut, atomCount }: Shape): MultiHandleCut | null {
  const plain = cut.kind === "domino-parity" ? asComb(cut, atomCount) : cut;
  if (plain.kind === "comb") return { kind: "multi-handle", handles: [plain.handle], teeth: plain.teeth };
  return plain.kind === "multi-handle" ? plain : null;
}

function build(shape: Shape): Frame | null {
  const cut = asMultiHandle(shape);
  if (!cut) return null;
  const holders = holdersOf(cut.handles, shape.atomCount);
  for (let atom = shape.atomCount - 1; atom >= 0; atom--) holders[atom] ^= holders[0];
  const toothOf = new Int32Array(shape.atomCount).fill(-1);
  for (const [index, tooth] of cut.teeth.entries()) for (const atom of tooth) toothOf[atom] = index;
  return { cut, holders, toothOf };
}

/** Null for a cut of another form. */
export function frameOf(shape: Shape): Frame | null {
  if (!frames.has(shape)) frames.set(shape, build(shape));
  return frames.get(shape) ?? null;
}
