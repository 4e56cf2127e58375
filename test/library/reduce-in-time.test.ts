import { expect, test } from "vitest";
import { seededRandom } from "../../src/common/random.js";
import { solve } from "../../src/index.js";
import { instanceFrom } from "../../src/instance/from-data.js";
import { solveReduction } from "../../src/library/solve-reduction.js";
import { nodeRuntime } from "../../src/node/runtime.js";
import { reductionSteps } from "../../src/reduction/reduce.js";

/** A ring with chords, so that there is a walk. */
function network(size, seed, directed, chords) {
  const random = seededRandom(seed);
  const cost = () => (seed % 3 === 0 ? random() : Math.ceil(random() * 50));
  const pairs = [...Array(size).keys()].flatMap((u) =>
    [...Array(size).keys()].flatMap((v) =>
      v === (u + 1) % size ||
      (u !== v && (directed || u + 1 < v) && !(u === 0 && v === size - 1 && !directed) && random() < chords)
        ? [[u, v, cost()]]
        : [],
    ),
  );
  return { edges: pairs, directed };
}

test("a closure that is given up still leads to a true walk and a true bound, and never to a proof", async () => {
  for (let seed = 0; seed < 36; seed++) {
    const [size, directed] = [seed % 9 === 8 ? 30 : 9, seed % 2 === 1];
    const data = {
      ...network(size, seed, directed, seed % 5 === 0 ? 1 : 0.08),
      fixedEdges: seed % 7 < 3 ? [[3, 4]] : [],
    };
    const route = { revisit: true, ...[{}, { path: true }, { start: 1, end: 6 }][Math.floor(seed / 12)] };
    const steps = reductionSteps(instanceFrom(data), route);
    steps.next();
    const host = { ...nodeRuntime, startedAt: performance.now() };
    const result = await solveReduction(steps.next(true).value, { threads: 1, timeLimit: 0, proof: true }, host);
    const { walk, length, lowerBound } = result;
    expect(result).toMatchObject({ status: "time-limit", warnings: [expect.stringMatching(/no time.*no proof/)] });
    expect(result.proof).toBeUndefined();

    const joins =
      (u, v) =>
      ([a, b]) =>
        (a === u && b === v) || (!directed && a === v && b === u);
    const taken = walk.slice(1).map((city, place) => data.edges.find(joins(walk[place], city)));
    expect(taken.reduce((sum, edge) => sum + edge[2], 0)).toBeCloseTo(length, 9);
    expect(new Set(walk).size).toBe(size);
    for (const edge of data.fixedEdges) expect(taken.some(joins(...edge))).toBe(true);
    if (!route.path) expect([walk[0], walk.at(-1)]).toEqual([route.start ?? 0, route.end ?? 0]);
    const best = await solve(data, { ...route, threads: 1 });
    expect(lowerBound).toBeGreaterThan(0);
    expect(lowerBound).toBeLessThanOrEqual(best.length);
  }
});

test("the shortest ways report their progress, and end when the caller aborts", async () => {
  const stop = new AbortController();
  const shares = [];
  const onEvent = ({ waysFound }) => waysFound !== undefined && stop.abort(shares.push(waysFound));
  const data = { size: 2000, directed: false, distance: (u, v) => 1000 + ((u * v) % 997) };
  const result = await solve(data, { revisit: true, threads: 1, signal: stop.signal, onEvent });
  expect(result).toMatchObject({
    status: "interrupted",
    tour: { length: 2000 },
    warnings: [expect.stringContaining("no time")],
  });
  expect(shares.at(-1)).toBeLessThan(0.5);
});

test("a small network's ways are finished whatever the limit", async () => {
  const result = await solve(network(9, 1, false, 0.1), { revisit: true, threads: 1, timeLimit: 0, proof: true });
  expect(result).toMatchObject({ warnings: [], proof: expect.any(Uint8Array) });
});
