import { expect, test } from "vitest";
import { generateInstance } from "../../src/instance/generate.js";
import { accountOf } from "../../src/narration/cut-account.js";
import { textNarrator } from "../../src/narration/text.js";
import { Wording } from "../../src/narration/wording.js";
import { reduce } from "../../src/reduction/reduce.js";

/** Two triangles of half-edges, joined by the paths 0-1-2, 3-4-5 and 6-7. */
const POINT = {
  size: 8,
  from: Int32Array.of(0, 1, 3, 4, 6, 0, 3, 0, 2, 5, 2),
  to: Int32Array.of(1, 2, 4, 5, 7, 3, 6, 6, 5, 7, 7),
  value: Float64Array.of(1, 1, 1, 1, 1, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5),
};
const sets = (text) => text.split(" ").map((set) => [...set].map(Number));
const cutOf = (handles, teeth) => ({ kind: "multi-handle", handles: sets(handles), teeth: sets(teeth) });

test("--explain gives a cut with several handles its sets, weights and sum", () => {
  const narrator = textNarrator(new Wording(reduce(generateInstance("uniform", 8, 1))));
  const cut = cutOf("036 01346", "012 345 67");
  const lines = narrator({ type: "cut", cut, separator: "multi-handle", count: 1, solution: { point: POINT } });
  expect(lines.map((line) => line.trim())).toEqual(
    expect.arrayContaining([
      "Add a comb with 2 handles",
      "H₁ = {1, 4, 7}  H₂ = {1, 2, 4, 5, 7}  T₁ = {1, 2, 3}  T₂ = {4, 5, 6}  T₃ = {7, 8} with weight 2",
      "x(δ(H₁)) + x(δ(H₂)) + x(δ(T₁)) + x(δ(T₂)) + 2x(δ(T₃)) ≥ 16, but here 3 + 3 + 2 + 2 + 4 = 14 < 16",
    ]),
  );
});

test("a handle that is listed twice is one set of weight 2", () => {
  expect(accountOf(cutOf("036 01346 630", "012 345 67"), POINT)).toMatchObject({
    name: "a comb with 2 handles",
    inequality: "2x(δ(H₁)) + x(δ(H₂)) + 2x(δ(T₁)) + 2x(δ(T₂)) + 3x(δ(T₃)) ≥ 26",
    evaluation: "6 + 3 + 4 + 4 + 6 = 23 < 26",
  });
});
