/** Distinct vertices, in any order. */
export type VertexSet = readonly number[];

/** `eitherSide` marks a set that its complement could stand for. */
export type SetMap = (set: VertexSet, eitherSide: boolean) => VertexSet;

/** All that the solver knows of one kind of cut. */
export interface CutKind<Cut> {
  /** Throws a `Defect` unless the fields, which may be anything, are those of a valid cut on `size` vertices. */
  check(fields: Record<string, unknown>, size: number): void;
  sets(cut: Cut): readonly VertexSet[];
  /** The same cut with each set replaced, and with no field that the kind lacks. */
  mapSets(cut: Cut, map: SetMap): Cut;
  /** The sets whose boundary the cut is about, which are good ones to branch on. */
  handles(cut: Cut): readonly VertexSet[];
  rightSide(cut: Cut): number;
  /** The coefficient of every edge on `size` vertices, row by row. Pricing needs them to obey the triangle inequality. */
  coefficients(cut: Cut, size: number): Uint16Array;
}
