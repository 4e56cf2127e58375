/**
 * The solver's own form of a cut, the same for every kind. The cut's sets divide the vertices into atoms, and an edge's
 * coefficient depends only on the atoms of its ends. Atom 0 is the largest and is never listed, so all work on an
 * inequality is proportional to the region that it touches.
 */
import { scramble } from "../common/random.js";
import type { Cut, VertexSet } from "./cut.js";
import type { FractionalPoint } from "./point.js";
import { coefficientMatrix, mapSets, rightSide, setsOf } from "./shape.js";

/** An inequality without its vertices. It is valid for any assignment of vertices that leaves no atom empty. */
export interface Shape {
  /** The cut, with atoms in place of vertices. */
  readonly cut: Cut;
  readonly atomCount: number;
  /** The coefficient between atoms a and b is `matrix[a * atomCount + b]`. */
  readonly matrix: Uint16Array;
  readonly rhs: number;
}

export interface Inequality {
  readonly shape: Shape;
  /** The vertices outside atom 0, and the atom of each. */
  readonly members: Int32Array;
  readonly atoms: Uint16Array;
  /** A hash of the coefficients, by which a cut is known again. A collision could only lose a cut. */
  readonly key: number;
}

/** Refines the vertices by one set after another. Atom 0 is that of the vertex `outside`, or else the largest. */
function findAtoms(
  sets: readonly VertexSet[],
  size: number,
  outside?: number,
): { atomOf: Int32Array; atomCount: number } {
  const atomOf = new Int32Array(size);
  const population = [size];
  for (const set of sets) {
    const splitInto: number[] = new Array(population.length).fill(0);
    for (const vertex of set) {
      const old = atomOf[vertex];
      if (splitInto[old] === 0) splitInto[old] = population.push(0) - 1;
      atomOf[vertex] = splitInto[old];
      population[old]--;
      population[splitInto[old]]++;
    }
  }
  const largest = population.reduce((best, count, atom) => (count > population[best] ? atom : best), 0);
  const unlisted = outside === undefined ? largest : atomOf[outside];
  let atomCount = 1;
  const renumbered = population.map((count, atom) => (count === 0 || atom === unlisted ? 0 : atomCount++));
  for (let vertex = 0; vertex < size; vertex++) atomOf[vertex] = renumbered[atomOf[vertex]];
  return { atomOf, atomCount };
}

function shapeOf(cut: Cut, size: number, outside?: number): { shape: Shape; atomOf: Int32Array } {
  const { atomOf, atomCount } = findAtoms(setsOf(cut), size, outside);
  const lastSeenIn = new Int32Array(atomCount);
  let setNumber = 0;
  const overAtoms = mapSets(cut, (set) => {
    const atoms: number[] = [];
    setNumber++;
    for (const vertex of set) {
      if (lastSeenIn[atomOf[vertex]] !== setNumber) atoms.push(atomOf[vertex]);
      lastSeenIn[atomOf[vertex]] = setNumber;
    }
    return atoms;
  });
  const matrix = coefficientMatrix(overAtoms, atomCount);
  return { shape: { cut: overAtoms, atomCount, matrix, rhs: rightSide(overAtoms) }, atomOf };
}

/** `cut` must be valid on `size` vertices. */
export function toInequality(cut: Cut, size: number): Inequality {
  const { shape, atomOf } = shapeOf(cut, size);
  const members: number[] = [];
  for (let vertex = 0; vertex < size; vertex++) if (atomOf[vertex] !== 0) members.push(vertex);
  return placeShape(shape, members, atomOf);
}

/** For a valid cut over non-empty pieces: `vertices[k]` lies in piece `pieces[k]`, and all other vertices in piece 0. */
export function inequalityOverPieces(
  cut: Cut,
  pieceCount: number,
  vertices: readonly number[],
  pieces: readonly number[],
): Inequality {
  const { shape, atomOf } = shapeOf(cut, pieceCount, 0);
  const members = vertices.filter((_, k) => atomOf[pieces[k]] !== 0);
  const atoms = pieces.map((piece) => atomOf[piece]).filter((atom) => atom !== 0);
  return withKey(shape, new Int32Array(members), new Uint16Array(atoms));
}

/** The inequality that `shape` becomes with the given vertices outside atom 0. */
export function placeShape(shape: Shape, vertices: readonly number[], atomOf: ArrayLike<number>): Inequality {
  const members = new Int32Array(vertices);
  const atoms = new Uint16Array(members.length);
  for (let k = 0; k < members.length; k++) atoms[k] = atomOf[members[k]];
  return withKey(shape, members, atoms);
}

function withKey(shape: Shape, members: Int32Array, atoms: Uint16Array): Inequality {
  const key =
    (hash(shape, members, atoms, 0x2545f491) >>> 0) * 2 ** 21 + (hash(shape, members, atoms, 0x68e31da5) >>> 11);
  return { shape, members, atoms, key };
}

/** The quadratic form of the coefficients at random vertex weights, modulo 2³². The weights are taken to sum to 0. */
function hash({ atomCount, matrix, rhs }: Shape, members: Int32Array, atoms: Uint16Array, salt: number): number {
  const weight = new Int32Array(atomCount);
  for (let k = 0; k < members.length; k++) {
    const share = scramble(Math.imul(members[k] + 1, salt));
    weight[atoms[k]] += share;
    weight[0] -= share;
  }
  let sum = rhs;
  for (let a = 1; a < atomCount; a++) {
    let row = 0;
    for (let b = 0; b < a; b++) row = (row + Math.imul(matrix[a * atomCount + b], weight[b])) | 0;
    sum = (sum + Math.imul(row, weight[a])) | 0;
  }
  return sum;
}

export function toCut({ shape, members, atoms }: Inequality, size: number): Cut {
  const verticesOf: number[][] = Array.from({ length: shape.atomCount }, () => []);
  for (let k = 0; k < members.length; k++) verticesOf[atoms[k]].push(members[k]);
  return mapSets(shape.cut, (set, eitherSide) => {
    let chosen = set;
    if (set.includes(0)) {
      if (eitherSide) chosen = complement(set, shape.atomCount);
      else verticesOf[0] = complement(members, size);
    }
    return chosen.flatMap((atom) => verticesOf[atom]).sort((u, v) => u - v);
  });
}

function complement(set: Iterable<number>, size: number): number[] {
  const taken = new Set(set);
  return Array.from({ length: size }, (_, vertex) => vertex).filter((vertex) => !taken.has(vertex));
}

/** Writes the inequality's atoms into `atomOf`, which is 0 everywhere before, and again after `unmarkAtoms`. */
export function markAtoms({ members, atoms }: Inequality, atomOf: Uint16Array): void {
  for (let k = 0; k < members.length; k++) atomOf[members[k]] = atoms[k];
}

export function unmarkAtoms({ members }: Inequality, atomOf: Uint16Array): void {
  for (let k = 0; k < members.length; k++) atomOf[members[k]] = 0;
}

/** Both sides of a valid cut at a point. It is violated if `left` < `right`. */
export function sidesAt(cut: Cut, { size, from, to, value }: FractionalPoint): { left: number; right: number } {
  const inequality = toInequality(cut, size);
  const { matrix, atomCount, rhs } = inequality.shape;
  const atomOf = new Uint16Array(size);
  markAtoms(inequality, atomOf);
  let left = 0;
  for (let edge = 0; edge < value.length; edge++) {
    left += value[edge] * matrix[atomOf[from[edge]] * atomCount + atomOf[to[edge]]];
  }
  return { left, right: rhs };
}
