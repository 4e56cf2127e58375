import { describe, expect, test } from "vitest";
import { seededRandom } from "../../src/common/random.js";
import { solve as solveWithThreads } from "../../src/index.js";
import { generateInstance } from "../../src/instance/generate.js";
import { heldKarp } from "../support/held-karp.js";
import { bundledPath, loadInstance } from "../support/instances.js";

const solve = (data, options = {}) => solveWithThreads(data, { threads: 1, ...options });
const sum = (numbers) => numbers.reduce((total, each) => total + each, 0);
const combGap = loadInstance(bundledPath("comb-gap12.tsp"));

function randomMatrix(size, seed) {
  const random = seededRandom(seed);
  return Array.from({ length: size }, () => Array.from({ length: size }, () => 1 + Math.floor(random() * 99)));
}

describe("legs", () => {
  test.each([1, 2, 3, 9].flatMap((size) => [false, true].map((path) => [size, path])))(
    "of %i cities (path: %s) are the costs of the steps, in the direction of travel",
    async (size, path) => {
      const matrix = randomMatrix(size, size);
      const { tour, legs, length } = await solve({ matrix }, { path });
      const stops = path || size === 1 ? tour : [...tour, tour[0]];
      expect(legs).toEqual(stops.slice(1).map((city, place) => matrix[stops[place]][city]));
      expect(sum(legs)).toBe(length);
    },
  );

  test("with revisits are whole ways between the stops of the tour", async () => {
    const edges = [1, 2, 3].map((leaf) => [0, leaf, 10 ** leaf]);
    const { tour, legs, length } = await solve({ edges }, { revisit: true });
    const fromHub = (city) => city && 10 ** city;
    expect(legs).toEqual(tour.map((city, place) => fromHub(city) + fromHub(tour[(place + 1) % 4])));
    expect(sum(legs)).toBe(length);
  });

  test("are null without a tour", async () => {
    expect(await solve({ edges: [1, 2, 3].map((leaf) => [0, leaf, 1]) })).toMatchObject({ tour: null, legs: null });
  });
});

describe("warnings", () => {
  test("of the input, the search and the answer reach a caller who does not listen, as they do one who does", async () => {
    const data = { edges: [...Array(12).keys()].map((u) => [u, (u + 1) % 12, 1]), timeWindows: [] };
    expect((await solve(data)).warnings).toEqual([expect.stringMatching(/timeWindows|time windows/)]);
    const star = await solve({ edges: [1, 2, 3].map((leaf) => [0, leaf, 1]) });
    expect(star.warnings).toEqual([expect.stringContaining("--revisit")]);

    const heard = [];
    const options = { cuts: [], separators: [{ name: "mine", separate: () => ({ cuts: [{ kind: "none" }] }) }] };
    await solve(combGap, { ...options, onEvent: (event) => event.type === "warning" && heard.push(event.message) });
    expect(heard).toEqual([expect.stringContaining('refused a cut from the separator "mine"')]);
    expect((await solve(combGap, options)).warnings).toEqual(heard);
    expect((await solve(combGap)).warnings).toEqual([]);
  });

  test.each([
    ["an error whose message throws", Object.defineProperty(new Error(), "message", { get: () => null.message })],
    ["an error whose message is a symbol", Object.assign(new Error(), { message: Symbol("why") })],
    ["an object whose toString throws", { toString: () => null.text }],
    ["an object without a prototype", Object.create(null)],
    ["a proxy that answers nothing", new Proxy({}, { getPrototypeOf: () => null.prototype })],
  ])("tell of a plugin that throws %s, and the solve goes on", async (_, thrown) => {
    const separate = () => {
      throw thrown;
    };
    const result = await solve(combGap, { cuts: [], separators: [{ name: "odd", separate }] });
    expect(result).toMatchObject({
      status: "optimal",
      length: 66,
      warnings: [expect.stringContaining('"odd" failed')],
    });
  });
});

describe("tourOnly", () => {
  test.each([1, 2, 10])("on %i cities gives a shortest tour, and claims nothing", async (size) => {
    const matrix = randomMatrix(size, 4);
    const { length } = heldKarp(size, (u, v) => matrix[u][v]);
    const result = await solve({ matrix }, { tourOnly: true });
    expect(result).toMatchObject({ status: "heuristic", length, lowerBound: null, gap: null, engine: null });
  });

  test("at a limit says so", async () => {
    const result = await solve(generateInstance("uniform", 500, 1), { tourOnly: true, timeLimit: 0 });
    expect(result).toMatchObject({ status: "time-limit", lowerBound: null, gap: null, tour: { length: 500 } });
  });

  test("does not call an instance infeasible, but says what stands in the way", async () => {
    const result = await solve({ edges: [1, 2, 3].map((leaf) => [0, leaf, 1]) }, { tourOnly: true });
    expect(result).toMatchObject({ status: "heuristic", tour: null, warnings: [expect.stringContaining("one city")] });
  });

  test.each([{ proof: true }, { gap: 0 }, { checkpoint: { save() {} } }, { resume: new Uint8Array(1) }])(
    "refuses %o",
    async (option) => {
      const refusal = `tourOnly computes no bound, so it cannot be used with the option ${Object.keys(option)}`;
      await expect(solve(combGap, { tourOnly: true, ...option })).rejects.toThrow(refusal);
    },
  );
});
