/**
 * Reads the lines described in records.ts. What comes out has the types of a `Certificate`, with no number changed on the
 * way; whether it is true is for the checker to say.
 */
import { InputError, type InputLocation } from "../common/errors.js";
import type { Domino } from "../cuts/cut.js";
import { quoted } from "../instance/cities.js";
import type { Branching, Certificate, DualStep, Merging, PackedCut, ProofNode, Runs } from "./certificate.js";
import { demand, isIndex, Rejection, within } from "./check/rejection.js";
import { type Fields, fields, type Lines } from "./lines.js";
import { FIRST_VERSION, type FileKind, NO_TOUR, type Subject, VERSIONS } from "./records.js";

function list(value: unknown, name: string): readonly unknown[] {
  if (!Array.isArray(value)) throw new Rejection(`"${name}" is not an array`);
  return value;
}

export function integer(value: unknown, name: string): number {
  if (!Number.isSafeInteger(value)) throw new Rejection(`"${name}" is not an integer`);
  return value as number;
}

function integers(value: unknown, name: string): readonly number[] {
  if (!list(value, name).every(Number.isSafeInteger))
    throw new Rejection(`"${name}" holds something other than an integer`);
  return value as number[];
}

function indices(value: unknown, name: string): Int32Array {
  const numbers = integers(value, name);
  if (!numbers.every((index) => isIndex(index, 2 ** 31))) throw new Rejection(`"${name}" holds an index out of range`);
  return new Int32Array(numbers);
}

function pair<Item>(items: readonly Item[], name: string): readonly [Item, Item] {
  if (items.length !== 2) throw new Rejection(`"${name}" is not a pair`);
  return [items[0], items[1]];
}

function readSet(value: unknown): Runs {
  return integers(value, "set");
}

/** From the entries below the diagonal, row by row. */
function symmetricMatrix(value: unknown): number[][] {
  const rows = [[], ...list(value, "coefficients").map((row) => integers(row, "coefficients"))];
  demand(
    rows.every((row, index) => row.length === index),
    '"coefficients" is not a triangle',
  );
  return rows.map((row, i) => rows.map((other, j) => (j < i ? row[j] : j > i ? other[i] : 0)));
}

function readCut(record: Fields): PackedCut {
  const { kind } = record;
  switch (kind) {
    case "subtour":
      return { kind, set: readSet(record.set) };
    case "comb":
      return { kind, handle: readSet(record.handle), teeth: list(record.teeth, "teeth").map(readSet) };
    case "multi-handle":
      return {
        kind,
        handles: list(record.handles, "handles").map(readSet),
        teeth: list(record.teeth, "teeth").map(readSet),
      };
    case "domino-parity": {
      const readDomino = (domino: unknown): Domino => pair(list(domino, "domino").map(readSet), "domino");
      return { kind, handle: readSet(record.handle), dominoes: list(record.dominoes, "dominoes").map(readDomino) };
    }
    case "local": {
      const parts = list(record.parts, "parts").map(readSet);
      return { kind, parts, coefficients: symmetricMatrix(record.coefficients), rhs: integer(record.rhs, "rhs") };
    }
    default:
      throw new Rejection(`a cut is expected, but its "kind" is ${quoted(kind)}`);
  }
}

function readStep(value: unknown): DualStep {
  const { shift, ray = false, degree, cuts, cutDuals, branchDuals = [] } = fields(value, "a step");
  demand(typeof ray === "boolean", '"ray" is neither true nor false');
  return {
    shift: integer(shift, "shift"),
    ray,
    degree: new Float64Array(integers(degree, "degree")),
    cuts: indices(cuts, "cuts"),
    cutDuals: new Float64Array(integers(cutDuals, "cutDuals")),
    branchDuals: new Float64Array(integers(branchDuals, "branchDuals")),
  };
}

function readNode(record: Fields): ProofNode {
  const steps = list(record.steps, "steps").map(readStep);
  if (record.branch === undefined) return { steps };
  const { edge, set, children } = fields(record.branch, '"branch"');
  demand((edge === undefined) !== (set === undefined), '"branch" needs either an "edge" or a "set"');
  const on: Branching =
    edge === undefined
      ? { kind: "set", set: readSet(set) }
      : { kind: "edge", edge: pair(integers(edge, "edge"), "edge") };
  return { steps, branch: { on, children: pair(integers(children, "children"), "children") } };
}

function readMerging(record: Fields, size: number): Merging {
  const vertices = integer(record.vertices, "vertices");
  const tour = record.tour === null ? null : indices(record.tour, "tour");
  demand(isIndex(vertices, size) && (tour === null || tour.length === vertices), '"vertices" does not fit');
  return { repeats: list(record.repeats, "repeats").map((group) => integers(group, "repeats")), vertices, tour };
}

/** A fault in the file is a Rejection that names its line. */
export class RecordReader {
  readonly header: Fields;

  /** Throws an InputError unless the bytes begin like a file of this kind, in a version that can be read. */
  constructor(
    private readonly lines: Lines,
    private readonly kind: FileKind,
    private readonly location: InputLocation,
  ) {
    try {
      this.header = this.lines.read("the header", (record) => record);
    } catch {
      throw new InputError(`this is not a combcut ${kind}, or its first line is damaged`, location);
    }
    const { format, version } = this.header;
    if (format !== `combcut-${kind}`) {
      const other = ["proof", "checkpoint"].find((name) => format === `combcut-${name}`);
      throw new InputError(other ? `this is a ${other}, not a ${kind}` : `this is not a combcut ${kind}`, location);
    }
    if (!Object.values<unknown>(VERSIONS).includes(version)) {
      throw new InputError(
        `the ${kind} is of version ${quoted(version)}; this combcut reads versions 1 to 3`,
        location,
      );
    }
  }

  subject(): Subject {
    return within("the header", () => {
      const { name, route, scale } = this.header;
      const cities = integer(this.header.cities, "cities");
      const { path, start, end, revisit = false } = fields(route, '"route"');
      const isEnd = (city: unknown): city is number | null => city === null || isIndex(city as number, cities);
      demand(typeof name === "string" && typeof scale === "number", 'it needs a "name" and a "scale"');
      demand(
        typeof path === "boolean" && typeof revisit === "boolean" && isEnd(start) && isEnd(end),
        '"route" is malformed',
      );
      demand(end === null || (path && (start !== end || cities === 1)), '"route" has an impossible end');
      const vertices = integer(this.header.vertices, "vertices");
      return { name, cities, route: { path, start, end, ...(revisit && { revisit }) }, vertices, scale };
    });
  }

  /** The lines after the header, for a problem of `size` vertices. A fault in a cut or a node shows when that is looked at. */
  certificate(size: number): Certificate {
    const { lines, header } = this;
    lines.allowFor(size);
    const claim = header.lowerBound;
    const number = (name: string): number => within("the header", () => integer(this.header[name], name));
    const lowerBound = claim === null ? -Infinity : claim === NO_TOUR ? Infinity : number("lowerBound");
    const tour = lines.read("the tour", (record) => (record.tour === null ? null : indices(record.tour, "tour")));
    demand(tour === null || tour.length === size, `the tour has ${tour?.length} vertices, and needs ${size}`);
    const version = header.version as number;
    const isMerged = version > VERSIONS.merged ? header.merged : version === VERSIONS.merged;
    demand(typeof isMerged === "boolean", 'the header: "merged" is neither true nor false');
    const merged = isMerged ? lines.read("the merging", (record) => readMerging(record, size)) : undefined;
    const cuts = lines.readLater(number("cuts"), "cut", (record) => {
      const cut = readCut(record);
      if (FIRST_VERSION[cut.kind] > version) throw new Rejection(`version ${version} has no ${cut.kind} cuts`);
      return cut;
    });
    const nodes = lines.readLater(number("nodes"), "node", readNode);
    return { tour, lowerBound, ...(merged && { merged }), along: merged ? merged.tour : tour, cuts, nodes };
  }

  /** For the header that comes after this one's certificate. */
  following(): RecordReader {
    return new RecordReader(this.lines, this.kind, this.location);
  }

  checkEnd(): void {
    this.lines.checkEnd();
  }
}
