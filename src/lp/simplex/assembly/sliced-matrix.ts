/**
 * A sparse matrix for fast products in single precision. Its lines are sorted by length and kept in slices of four, with
 * their entries interleaved, so that one vector instruction serves four lines and the loops' lengths are predictable.
 */
import { clear, Floats, Ints, NO_FLOATS, NO_INTS, setQuad, withRoom } from "./arrays";
import { SparseLines } from "./sparse-lines";

export class SlicedMatrix {
  /** Vectors are in the sorted order, filled up to whole slices. */
  placeOf: Ints = NO_INTS;
  slices: i32 = 0;
  private sliceEnd: Ints = NO_INTS;
  /** Four offsets in bytes, then their four values, and so on. */
  private entries: Floats = NO_FLOATS;
  private counts: Ints = NO_INTS;

  /** Gives each of the first `count` lines its place. */
  sort(lines: SparseLines, count: i32): void {
    const start = lines.start;
    let longest = 0;
    for (let line = 0; line < count; line++) longest = max(longest, start[line + 1] - start[line]);
    const counts = withRoom(this.counts, longest + 2);
    this.counts = counts;
    clear(counts, longest + 2);
    for (let line = 0; line < count; line++) counts[start[line + 1] - start[line] + 1]++;
    for (let length = 1; length <= longest; length++) counts[length] += counts[length - 1];
    this.slices = (count + 3) >> 2;
    this.placeOf = withRoom(this.placeOf, count);
    this.sliceEnd = withRoom(this.sliceEnd, this.slices);
    clear(this.sliceEnd, this.slices);
    for (let line = 0; line < count; line++) {
      const length = start[line + 1] - start[line];
      const place = counts[length]++;
      this.placeOf[line] = place;
      this.sliceEnd[place >> 2] = max(this.sliceEnd[place >> 2], 8 * length);
    }
    for (let slice = 1; slice < this.slices; slice++) this.sliceEnd[slice] += this.sliceEnd[slice - 1];
  }

  /** After `sort`. `placeOfIndex` is the order of the vectors that it will multiply. */
  fill(lines: SparseLines, count: i32, placeOfIndex: Ints): void {
    const size = this.sliceEnd[this.slices - 1];
    const entries = withRoom(this.entries, size);
    this.entries = entries;
    clear(entries, size);
    for (let line = 0; line < count; line++) {
      const place = this.placeOf[line];
      let at = (place < 4 ? 0 : this.sliceEnd[(place >> 2) - 1]) + (place & 3);
      for (let k = lines.start[line], end = lines.start[line + 1]; k < end; k++, at += 8) {
        entries[at] = reinterpret<f32>(placeOfIndex[lines.index[k]] << 2);
        entries[at + 4] = <f32>lines.value[k];
      }
    }
  }

  multiply(vector: Floats, product: Floats): void {
    const base = changetype<usize>(vector);
    const first = changetype<usize>(this.entries);
    const sliceEnd = this.sliceEnd;
    let at = first;
    for (let slice = 0, slices = this.slices; slice < slices; slice++) {
      let sum = f32x4.splat(0);
      for (const end = first + (sliceEnd[slice] << 2); at < end; at += 32) {
        let four = v128.load32_zero(base + load<i32>(at));
        four = v128.load32_lane(base + load<i32>(at, 4), four, 1);
        four = v128.load32_lane(base + load<i32>(at, 8), four, 2);
        four = v128.load32_lane(base + load<i32>(at, 12), four, 3);
        sum = f32x4.add(sum, f32x4.mul(four, v128.load(at, 16)));
      }
      setQuad(product, slice, sum);
    }
  }
}
