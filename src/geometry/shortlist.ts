/** The few best neighbours seen so far, and the lists that are made of them. */

/** The neighbours of v are `vertex[start[v] … start[v + 1] − 1]`. */
export interface NeighbourLists {
  readonly start: Int32Array;
  readonly vertex: Int32Array;
}

/** The vertices from `first` to `end` − 1. */
export type VertexRange = readonly [first: number, end: number];

/** Keeps the `capacity` vertices of least key, in order. Of equal keys, the first offered stays. */
export class Shortlist {
  readonly vertex: Int32Array;
  readonly key: Float64Array;
  length = 0;
  /** Only a smaller key than this gets in. */
  threshold = Infinity;

  constructor(readonly capacity: number) {
    this.vertex = new Int32Array(capacity);
    this.key = new Float64Array(capacity);
    this.clear();
  }

  clear(): void {
    this.length = 0;
    this.threshold = this.capacity > 0 ? Infinity : -Infinity;
  }

  has(v: number): boolean {
    for (let index = 0; index < this.length; index++) if (this.vertex[index] === v) return true;
    return false;
  }

  offer(v: number, key: number): void {
    if (key >= this.threshold) return;
    let index = this.length < this.capacity ? this.length++ : this.length - 1;
    for (; index > 0 && this.key[index - 1] > key; index--) {
      this.key[index] = this.key[index - 1];
      this.vertex[index] = this.vertex[index - 1];
    }
    this.key[index] = key;
    this.vertex[index] = v;
    if (this.length === this.capacity) this.threshold = this.key[this.length - 1];
  }
}

/** Each vertex's list is what `fill` offers for it, cut to `capacity`. The lists of a range are numbered from 0. */
export function collectLists(
  size: number,
  capacity: number,
  fill: (u: number, list: Shortlist) => void,
  [first, end]: VertexRange = [0, size],
): NeighbourLists {
  const list = new Shortlist(Math.min(capacity, size - 1));
  const count = end - first;
  const start = new Int32Array(count + 1);
  const vertex = new Int32Array(count * list.capacity);
  for (let k = 0; k < count; k++) {
    list.clear();
    fill(first + k, list);
    for (let index = 0; index < list.length; index++) vertex[start[k] + index] = list.vertex[index];
    start[k + 1] = start[k] + list.length;
  }
  return { start, vertex: vertex.subarray(0, start[count]) };
}
