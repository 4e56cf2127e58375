/** What the checks of several kinds have in common. They take values from outside, which may be anything. */

/** A cut is stored as a table over its regions, which grows with the square of this. */
export const MAX_TEETH = 1001;

export class Defect extends Error {}

export function demand(condition: boolean, defect: string): asserts condition {
  if (!condition) throw new Defect(defect);
}

export function list(value: unknown, what: string): readonly unknown[] {
  demand(Array.isArray(value), `${what} is not an array`);
  // Holes become undefined, which no check accepts.
  return Array.from(value);
}

export function vertexSet(value: unknown, size: number, what: string): Set<number> {
  const set = new Set<number>();
  for (const vertex of list(value, what)) {
    if (typeof vertex !== "number" || !Number.isInteger(vertex) || vertex < 0 || vertex >= size) {
      throw new Defect(`${what} holds ${String(vertex)}, which is not a vertex from 0 to ${size - 1}`);
    }
    if (set.has(vertex)) throw new Defect(`${what} holds vertex ${vertex} twice`);
    set.add(vertex);
  }
  return set;
}

export function disjointSets(values: readonly unknown[], size: number, what: string): Set<number>[] {
  const sets = values.map((value) => vertexSet(value, size, `a ${what}`));
  const taken = new Set<number>();
  for (const set of sets) {
    demand(set.size > 0, `a ${what} is empty`);
    for (const vertex of set) {
      if (taken.has(vertex)) throw new Defect(`vertex ${vertex} lies in more than one ${what}`);
      taken.add(vertex);
    }
  }
  return sets;
}

export function oddList(value: unknown, what: string): readonly unknown[] {
  const items = list(value, `"${what}"`);
  demand(items.length % 2 === 1, `it has ${items.length} ${what}, and needs an odd number`);
  demand(items.length <= MAX_TEETH, `it has more than ${MAX_TEETH} ${what}`);
  return items;
}
