/** The exercises of the class guide, docs/teaching.md. Links name one by its number, so a new one goes at the end. */
import type { Exercise } from "./part.js";
import { FIND_A_BLOSSOM, GROW_A_TOOTH } from "./questions/combs.js";
import { NESTED_HANDLES, OVERLAPPING_TEETH, SLACKS } from "./questions/further-cuts.js";
import { PRICES, WITHOUT_BLOSSOMS } from "./questions/search.js";
import { INSIDE_AND_ACROSS, JOIN_THE_LOOPS, PETERSEN_SETS } from "./questions/subtours.js";

export const EXERCISES: readonly Exercise[] = [
  JOIN_THE_LOOPS,
  INSIDE_AND_ACROSS,
  FIND_A_BLOSSOM,
  GROW_A_TOOTH,
  SLACKS,
  PETERSEN_SETS,
  WITHOUT_BLOSSOMS,
  PRICES,
  OVERLAPPING_TEETH,
  NESTED_HANDLES,
];
