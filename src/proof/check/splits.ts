/** How the handles of a cut split its teeth. A set of handles is an integer, with a bit for each. */
import type { Runs } from "../certificate.js";
import { countBits, type Segments } from "./runs.js";

export interface Splits {
  /** The handles that have vertices of the tooth on both sides. */
  readonly splitting: number;
  /** The most handles that split it into the same two parts. */
  readonly weight: number;
  /** Whether its different splits are independent modulo 2. */
  readonly independent: boolean;
}

/**
 * Think of a table with a column for each handle and a row for each segment of the tooth, with a 1 where the handle parts
 * that segment from the first. The splits are its columns. A basis of its rows has the table's rank, and two columns that
 * agree on the basis agree everywhere. `handlesAt` gives the handles that hold each segment.
 */
export function splitsOf(tooth: Runs, segments: Segments, handlesAt: Int32Array): Splits {
  const basis: number[] = [];
  let atFirst: number | undefined;
  segments.eachRun(tooth, (first, past) => {
    atFirst ??= handlesAt[first];
    for (let segment = first; segment < past; segment++) {
      let row = handlesAt[segment] ^ atFirst;
      // Each row of the basis lacks the lowest bit of every earlier one.
      for (const earlier of basis) if (row & earlier & -earlier) row ^= earlier;
      if (row !== 0) basis.push(row);
    }
  });
  const splitting = basis.reduce((all, row) => all | row, 0);
  let [different, weight] = [0, 0];
  for (let rest = splitting; rest !== 0; different++) {
    const handle = rest & -rest;
    const alike = basis.reduce((group, row) => group & (row & handle ? row : ~row), rest);
    weight = Math.max(weight, countBits(alike));
    rest ^= alike;
  }
  return { splitting, weight, independent: different === basis.length };
}
