import { UndirectedGraph } from "graphology";
import { expect, test } from "vitest";
import { seededRandom } from "../../src/common/random.js";
import { solve } from "../../src/index.js";
import { heldKarp } from "../support/held-karp.js";

/** The result, and the tour that the search started from. */
async function planAgain(data, options) {
  const tours = [];
  const onEvent = (event) => event.source === "initial" && tours.push(event);
  return { ...(await solve(data, { threads: 1, onEvent, ...options })), initial: tours[0] };
}

function randomCase(seed) {
  const random = seededRandom(seed);
  const below = (count) => Math.floor(random() * count);
  const size = 5 + below(4);
  const [directed, path] = [seed % 2 === 1, seed % 4 >= 2];
  const drawn = Array.from({ length: size }, () => Array.from({ length: size }, () => 1 + below(99)));
  const matrix = drawn.map((row, u) => row.map((cost, v) => (directed || u < v ? cost : drawn[v][u])));
  const order = matrix
    .map((_, city) => [city, random()])
    .sort((a, b) => a[1] - b[1])
    .map(([city]) => city);
  return { below, size, directed, path, matrix, order };
}

function lengthOf(order, matrix, path) {
  const stops = path ? order : [...order, order[0]];
  return stops.slice(1).reduce((sum, city, place) => sum + (matrix[stops[place]][city] ?? Infinity), 0);
}

test("a missing city goes where it costs least, in tours and paths, either way round, and past missing edges", async () => {
  for (let seed = 0; seed < 60; seed++) {
    const { below, size, directed, path, matrix, order } = randomCase(seed);
    const [city] = order.splice(below(size), 1);
    if (seed >= 30) {
      matrix[city][order[1]] = null;
      if (!directed) matrix[order[1]][city] = null;
    }
    const places = [...Array(size).keys()].map((place) => lengthOf(order.toSpliced(place, 0, city), matrix, path));
    const { initial, warnings } = await planAgain(
      { matrix },
      { path, initialTour: order, tourOnly: true, timeLimit: 0 },
    );
    expect(initial.length).toBe(Math.min(...places));
    expect(warnings).toEqual([`inserted 1 city that the initial tour leaves out: ${city}`]);
  }
});

test("any part of any order is completed to one that keeps the fixed edges and the ends", async () => {
  for (let seed = 0; seed < 120; seed++) {
    const { below, size, directed, path, matrix, order } = randomCase(seed);
    const fixedEdges = order.slice(1).flatMap((city, place) => (below(3) === 0 ? [[order[place], city]] : []));
    const ends = path ? { start: below(2) ? order[0] : undefined, end: below(2) ? order.at(-1) : undefined } : {};
    const initialTour = [...Array(size - 1).keys()].filter(() => below(4) > 0);
    const { initial, length } = await planAgain({ matrix, fixedEdges }, { path, ...ends, initialTour });
    expect(initial.tour.toSorted()).toEqual([...matrix.keys()]);
    expect(length).toBe(heldKarp(size, (u, v) => matrix[u][v], { fixedEdges, directed, path, ...ends }).length);
  }
});

test("a graph's tour may hold nodes that are gone, and so may one by names", async () => {
  const graph = new UndirectedGraph();
  for (const [u, v] of ["ab", "bc", "cd", "de", "ea", "ac"]) graph.mergeEdge(u, v, { weight: 2 });
  const { initial, warnings } = await planAgain(graph, { initialTour: ["a", "x", "b", "y", "e", "a"] });
  expect(initial.tour).toEqual(["a", "b", "c", "d", "e"]);
  expect(warnings).toEqual([
    expect.stringMatching(/^dropped 2 .*"x", "y"$/),
    expect.stringMatching(/^inserted 2 .*"c", "d"$/),
  ]);

  const points = [0, 1, 2, 3].map((k) => [k, k * k]);
  const named = await planAgain({ points, names: [..."pqrs"] }, { initialTour: ["p", "r", "z", "q", "s"] });
  expect([named.initial.tour, named.warnings]).toEqual([[0, 2, 1, 3], [expect.stringContaining('"z"')]]);
});

test("a tour that a change leaves without an edge is passed over, and not refused", async () => {
  const graph = new UndirectedGraph();
  for (const [u, v] of ["ab", "bc", "cd", "da"]) graph.mergeEdge(u, v, { weight: 2 });
  const result = await planAgain(graph, { initialTour: ["a", "gone", "c", "b", "d"] });
  expect(result).toMatchObject({ status: "optimal", length: 8, initial: undefined });
  expect(result.warnings[1]).toMatch(/starts without the initial tour, since it now goes from/);
});

test.each([
  [[0, 1, 1], /twice/],
  [[0, 1, 2, 1, 3], /twice/],
  [[0, 7], /not an index/],
])("%j is refused", async (initialTour, message) => {
  await expect(
    planAgain(
      {
        matrix: randomCase(0)
          .matrix.slice(0, 5)
          .map((row) => row.slice(0, 5)),
      },
      { initialTour },
    ),
  ).rejects.toThrow(message);
});

test("thousands of cities are inserted by their neighbours, about as well", async () => {
  const random = seededRandom(1);
  const points = Array.from({ length: 5000 }, () => [random(), random()]);
  const stop = new AbortController();
  const onEvent = (event) => event.source === "initial" && stop.abort(event.length);
  await solve({ points }, { threads: 1, initialTour: [0, 1, 2], tourOnly: true, onEvent, signal: stop.signal });
  // Optimal tours of such points are near 0.72 √n, and insertion in a random order is about 15% above.
  expect(stop.signal.reason / Math.sqrt(points.length)).toBeLessThan(0.85);
});
