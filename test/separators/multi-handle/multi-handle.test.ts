import { expect, test } from "vitest";
import { seededRandom } from "../../../src/common/random.js";
import { toCut, toInequality } from "../../../src/cuts/inequality.js";
import { Support } from "../../../src/cuts/support.js";
import { cutDefect } from "../../../src/cuts/validate.js";
import { frameOf } from "../../../src/separators/multi-handle/frame.js";
import { HandleSearch } from "../../../src/separators/multi-handle/handle-search.js";
import { multiHandleCuts } from "../../../src/separators/multi-handle/index.js";
import { rebuild } from "../../../src/separators/multi-handle/rebuild.js";
import { randomHandles, ruleOf } from "../../proof/handles.js";
import { heldKarp } from "../../support/held-karp.js";
import { contextOf, cycle, pointOf, randomDegreePoint, range, TWO_TRIANGLES } from "../../support/points.js";

const known = (cuts, size) => ({ inLp: cuts.map((cut) => toInequality(cut, size)), nearlyViolated: () => [] });

/** The cut's coefficients and right side by the rule word for word, with none of the solver's code. */
function byTheRule(cut, size) {
  const { handles = [cut.handle], teeth } = cut;
  const { valid, weights, rhs } = ruleOf({ handles, teeth }, size);
  const leaves = (set, u, v) => Number(set.includes(u) !== set.includes(v));
  const coefficient = (u, v) =>
    handles.reduce((sum, handle) => sum + leaves(handle, u, v), 0) +
    teeth.reduce((sum, tooth, j) => sum + weights[j] * leaves(tooth, u, v), 0);
  return { valid, rhs, coefficient };
}

test("every change that the search proposes is valid, and has the slack that it says", () => {
  const random = seededRandom(1);
  const seen = { added: 0, moved: 0, dropped: 0, withNewTeeth: 0 };
  for (let run = 0; run < 15_000; run++) {
    const size = 8 + (run % 5);
    const cut = randomHandles(size, random);
    if (cutDefect(cut, size) !== null) continue;
    const point = randomDegreePoint(size, random);
    const support = new Support(point);
    const inequality = toInequality(cut, size);
    const frame = frameOf(inequality.shape);
    const search = new HandleSearch(support);
    if (!search.load(inequality, frame)) continue;
    for (const change of range(cut.handles.length).flatMap((k) =>
      [search.add(k) ?? [], search.replace(k) ?? []].flat(),
    )) {
      const changed = rebuild(inequality, frame, change, support.atomOf);
      if (!changed) continue;
      const { valid, rhs, coefficient } = byTheRule(toCut(changed, size), size);
      expect(valid).toBe(true);
      if (size <= 8) expect(heldKarp(size, coefficient).length).toBeGreaterThanOrEqual(rhs);
      const left = point.value.reduce((sum, x, edge) => sum + x * coefficient(point.from[edge], point.to[edge]), 0);
      expect(left - rhs).toBeCloseTo(search.slack + change.slack, 7);
      expect(support.violation(changed)).toBeCloseTo(rhs - left, 7);
      seen[change.stays ? "added" : change.flips ? "moved" : "dropped"]++;
      if (change.newTeeth.length > 0) seen.withNewTeeth++;
    }
    expect(support.atomOf.every((atom) => atom === 0)).toBe(true);
  }
  for (const count of Object.values(seen)) expect(count).toBeGreaterThan(10);
});

test("a violated comb whose teeth are tight gets no second handle", () => {
  const comb = { kind: "comb", handle: [0, 1, 2], teeth: range(3).map((v) => [v, v + 3]) };
  expect(multiHandleCuts(known([comb], 6), new Support(TWO_TRIANGLES), contextOf())).toEqual([]);
});

test("a tight comb with loose teeth gains the handle of a violated path inequality", () => {
  // Three paths of three between two triangles, whose middles are joined too.
  const paths = range(3).map((k) => [3 * k, 3 * k + 1, 3 * k + 2]);
  const layer = (at) => paths.map((path) => path[at]);
  const along = paths.flatMap(([a, b, c]) => [
    [a, b, 0.8],
    [b, c, 0.8],
  ]);
  const point = pointOf(9, [...along, ...cycle(layer(0), 0.6), ...cycle(layer(1), 0.2), ...cycle(layer(2), 0.6)]);
  const support = new Support(point);
  const comb = { kind: "comb", handle: layer(0), teeth: paths };
  expect(support.violation(toInequality(comb, 9))).toBeLessThan(0);
  const [found] = multiHandleCuts(known([comb], 9), support, contextOf());
  expect(toCut(found, 9)).toMatchObject({ kind: "multi-handle", handles: { length: 2 }, teeth: paths });
  expect(support.violation(found)).toBeCloseTo(14 - 2 * 2.4 - 3 * 2.8);
});

test("subtour cuts and overlapping dominoes have no frame", () => {
  const dominoes = [1, 2, 3].map((v) => [[0], [v]]);
  expect(frameOf(toInequality({ kind: "subtour", set: [0, 1] }, 6).shape)).toBeNull();
  expect(frameOf(toInequality({ kind: "domino-parity", handle: [0], dominoes }, 6).shape)).toBeNull();
});
