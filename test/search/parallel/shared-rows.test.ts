import { expect, test } from "vitest";
import { toInequality } from "../../../src/cuts/inequality.js";
import { asConstraint } from "../../../src/relaxation/duals.js";
import { SharedRows } from "../../../src/search/parallel/shared-rows.js";

const subtour = (...set) => toInequality({ kind: "subtour", set }, 10);
const thinned = (factor) => ({ vertices: [1, 2], factors: [factor, factor] });
const lpOf = (cuts, multiples = cuts.map(() => thinned(1))) => ({
  constraints: cuts.map(asConstraint),
  warmStart: { multiples },
});

/** As it comes from a thread. */
const resultOf = (lp) =>
  structuredClone({
    lowerBound: 7,
    steps: [{ constraints: lp.constraints }],
    conclusion: { end: "branched", start: { lp, edgeStates: null } },
  });
const cutsOf = (result) => result.conclusion.start.lp.constraints.map(({ inequality }) => inequality);

test("a result keeps its contents, and holds its parent's rows in place of copies", () => {
  const [first, second] = [subtour(1, 2), subtour(1, 2, 3)];
  const parent = lpOf([first, second]);
  const result = resultOf(lpOf([second, subtour(4, 5), first], [thinned(1), thinned(1), thinned(2)]));
  const shared = new SharedRows().share(result, parent);
  expect(shared).toEqual(result);
  expect(cutsOf(shared)[0]).toBe(second);
  expect(cutsOf(shared)[2]).toBe(first);
  expect(shared.steps[0].constraints[0].inequality).toBe(second);
  expect(shared.conclusion.start.lp.warmStart.multiples[0]).toBe(parent.warmStart.multiples[1]);
});

test("cousins share a cut that neither parent had, and so do the duals of a closed subproblem", () => {
  const rows = new SharedRows();
  const arrival = () => resultOf(lpOf([subtour(4, 5)]));
  const [cut] = cutsOf(rows.share(arrival(), lpOf([])));
  expect(cutsOf(rows.share(arrival(), lpOf([])))[0]).toBe(cut);
  const closed = rows.share({ ...arrival(), conclusion: { end: "closed", reason: "bound" } }, lpOf([]));
  expect(closed.steps[0].constraints[0].inequality).toBe(cut);
});

test("a cut is not taken for another with the same key", () => {
  const known = subtour(1, 2);
  const { shape } = known;
  const lookAlikes = [
    { ...subtour(4, 5), key: known.key },
    { ...known, shape: { ...shape, rhs: 1 } },
    { ...known, shape: { ...shape, matrix: shape.matrix.map((entry) => 2 * entry) } },
  ];
  const result = resultOf(lpOf(lookAlikes));
  expect(new SharedRows().share(result, lpOf([known]))).toEqual(result);
});
