import { expect, test } from "vitest";
import { seededRandom } from "../../../src/common/random.js";
import { RunControl } from "../../../src/common/run-control.js";
import { Support } from "../../../src/cuts/support.js";
import { cutSources } from "../../../src/search/separation/cut-sources.js";
import { withFewLargeCuts } from "../../../src/search/separation/large-cuts.js";
import { cycle, pointOf, range } from "../../support/points.js";

const comb = (teeth) => ({ kind: "comb", handle: range(teeth), teeth: range(teeth).map((k) => [k, teeth + k]) });

test("small cuts all stay, in their order, and so do the two smallest of the large ones", () => {
  const kept = withFewLargeCuts([201, 63, 101, 3, 65, 301, 5].map(comb));
  expect(kept.map(({ teeth }) => teeth.length)).toEqual([63, 101, 3, 65, 5]);
});

/** A ring of cycles of half edges, each joined to the next by an odd number of 1-edges: every cycle is a handle. */
function ringOfHandles(handles, teethAhead, teethBehind) {
  const length = teethAhead + teethBehind;
  const edges = range(handles).flatMap((handle) => {
    const first = handle * length;
    const next = ((handle + 1) % handles) * length;
    const vertices = range(length).map((k) => first + k);
    const ahead = handle % 2 === 0 ? range(teethAhead) : range(length).slice(teethAhead);
    return [...cycle(vertices, 0.5), ...ahead.map((k) => [first + k, next + k, 1])];
  });
  const size = handles * length;
  const relaxation = { oracle: { size, problem: { costs: { kind: "points" } } }, control: new RunControl() };
  return { support: new Support(pointOf(size, edges)), relaxation };
}

test.each(["blossom", "simple-comb"])("%s still cuts off a point at which its cuts are all large", async (name) => {
  const found = async (teethAhead, teethBehind) => {
    const { support, relaxation } = ringOfHandles(6, teethAhead, teethBehind);
    const cuts = await cutSources(relaxation, seededRandom(1), { cuts: [name] })[1].find(support);
    for (const cut of cuts) expect(support.violation(cut)).toBeCloseTo(1);
    return cuts.length;
  };
  expect(await found(3, 2)).toBe(6);
  expect(await found(41, 40)).toBe(2);
});

test("a plugin's cuts all stay, however large", async () => {
  const { support, relaxation } = ringOfHandles(6, 41, 40);
  const plugin = { name: "large", separate: () => ({ cuts: [65, 67, 69, 71].map(comb), search: "heuristic" }) };
  const [, source] = cutSources(relaxation, seededRandom(1), { cuts: [], plugins: [plugin], warn: expect.unreachable });
  expect(await source.find(support)).toHaveLength(4);
});
