import fc from "fast-check";
import Graph from "graphology";
import { describe, expect, it } from "vitest";
import { InputError } from "../../src/common/errors.js";
import { instanceFrom } from "../../src/instance/from-data.js";
import { instanceCost } from "../../src/reduction/orders.js";
import { reduce } from "../../src/reduction/reduce.js";

const triangle = [
  [0, 0],
  [3, 0],
  [0, 4],
];

describe("instanceFrom", () => {
  it("takes points as arrays, typed arrays and objects", () => {
    const plain = instanceFrom({ points: triangle });
    expect(instanceCost(plain)(1, 2)).toBe(5);
    expect(plain.ids).toEqual([0, 1, 2]);
    expect(instanceFrom({ points: triangle.map((point) => Float32Array.from(point)) })).toEqual(plain);
    expect(instanceFrom({ points: triangle.map(([x, y]) => ({ x, y })) })).toEqual(plain);
    const places = instanceFrom({
      points: [
        { name: "a", lat: 0, lon: 10 },
        { name: "b", lat: 90, lon: 0 },
      ],
    });
    expect(places).toMatchObject({ ids: ["a", "b"], display: { geographic: true } });
    expect([...places.display.coordinates]).toEqual([10, 0, 0, 90]);
    expect(instanceCost(places)(0, 1)).toBeCloseTo((6371.0088 * Math.PI) / 2, 8);
  });

  it("detects an asymmetric matrix, and ignores its diagonal", () => {
    expect(
      instanceFrom({
        matrix: [
          [null, 1],
          [1, NaN],
        ],
      }).directed,
    ).toBe(false);
    const instance = instanceFrom({
      matrix: [
        [0, 1],
        [null, 0],
      ],
    });
    expect([instance.directed, instanceCost(instance)(0, 1), instanceCost(instance)(1, 0)]).toEqual([
      true,
      1,
      Infinity,
    ]);
  });

  it("takes edges by index or name, and keeps the cheapest of parallel ones", () => {
    const instance = instanceFrom({
      edges: [
        ["b", "a", 5],
        ["b", "a", 2],
        ["a", "c", 1],
        ["c", "c", 0],
      ],
    });
    expect(instance).toMatchObject({ ids: ["b", "a", "c"], directed: false, warnings: [] });
    expect([instanceCost(instance)(1, 0), instanceCost(instance)(0, 2)]).toEqual([2, Infinity]);
    expect(instanceFrom({ edges: [[1, 2, 1]] }).warnings[0]).toMatch(/city 0 has no edge/);
  });

  it("does not merge opposite edges of different cost", () => {
    const instance = instanceFrom({
      edges: [
        [0, 1, 5],
        [1, 0, 2],
      ],
    });
    expect(instance.directed).toBe(true);
    expect(instance.warnings[0]).toMatch(/one-way/);
  });

  it("takes a graphology Graph, also a mixed one", () => {
    const graph = new Graph();
    for (const [x, key] of ["p", "q", "r"].entries()) graph.addNode(key, { x, y: 1 });
    graph.addUndirectedEdge("p", "q");
    expect(instanceFrom(graph)).toMatchObject({
      ids: ["p", "q", "r"],
      directed: false,
      display: { geographic: false },
    });
    expect(instanceFrom(graph).warnings[0]).toMatch(/each costs 1/);
    graph.addDirectedEdge("q", "r", { weight: 7 });
    expect(() => instanceFrom(graph)).toThrow(/weight from "p" to "q" is missing/);
    graph.setUndirectedEdgeAttribute("p", "q", "weight", 2);
    const cost = instanceCost(instanceFrom(graph));
    expect([cost(0, 1), cost(1, 0), cost(1, 2), cost(2, 1)]).toEqual([2, 2, 7, Infinity]);
  });

  const matrix = instanceFrom({
    matrix: [
      [0, 1],
      [2, 0],
    ],
  });

  it.each([{ points: triangle }, { matrix: [[0]] }, { edges: [[0, 1, 2]] }])("takes back its own result", (data) => {
    expect(instanceFrom(structuredClone(instanceFrom(data)))).toEqual(instanceFrom(data));
  });

  it.each([
    [null, /must be \{ points \}/],
    [triangle, /not an array/],
    [{}, /needs "points"/],
    [{ points: triangle, matrix: [] }, /not both/],
    [{ points: [] }, /empty/],
    [
      {
        points: [
          [0, 0],
          [1, "2"],
        ],
      },
      /points\[1\]\[1\] must be a finite number/,
    ],
    [
      {
        points: [
          [0, 0],
          [1, 2, 3],
        ],
      },
      /points\[1\] must have 2 entries/,
    ],
    [{ points: [{ lat: 91, lon: 0 }] }, /latitude 91/],
    [
      {
        points: [
          { x: 0, y: 0, name: "a" },
          { x: 1, y: 1 },
        ],
      },
      /points\[1\].name is missing/,
    ],
    [{ points: new Array(100_001) }, /limit .* 100000/],
    [{ points: triangle, names: ["a", "b"] }, /names must have 3 entries/],
    [{ points: triangle, names: [1, "1", 2] }, /twice/],
    [{ points: triangle, fixedEdges: [[0, 3]] }, /fixedEdges\[0\] has 3/],
    [{ points: triangle, forbiddenEdges: [[1, 1]] }, /to itself/],
    [{ matrix: new Array(5001) }, /limit .* 5000/],
    [{ matrix: [[0, 1], [1]] }, /square/],
    [
      {
        matrix: [
          [0, NaN],
          [1, 0],
        ],
      },
      /matrix\[0\]\[1\] must be a number/,
    ],
    [
      {
        matrix: [
          [0, -Infinity],
          [1, 0],
        ],
      },
      /-Infinity/,
    ],
    [
      {
        edges: [
          [0, 1],
          [1, 2, 5],
        ],
      },
      /must have 3 entries/,
    ],
    [{ edges: [[0, 2e9, 1]] }, /limit/],
    [{ edges: [[0, "a", 1]] }, /mix names/],
    [{ ...matrix, directed: false }, /not symmetric/],
    [{ ...matrix, size: 3 }, /ids must have 3/],
    [{ ...matrix, costs: { kind: "matrix", values: [0, 1, 1, 0] } }, /Float64Array/],
    [{ ...matrix, fixedEdges: [[0, 2]] }, /indices from 0 to 1/],
  ])("refuses bad data by name (%#)", (data, message) => {
    expect(() => instanceFrom(data)).toThrow(InputError);
    expect(() => instanceFrom(data)).toThrow(message);
  });

  it("gives an instance or an InputError, whatever one field holds", () => {
    const samples = [
      { points: triangle },
      {
        matrix: [
          [0, 1],
          [1, 0],
        ],
      },
      {
        edges: [
          [0, 1, 1],
          [1, 2, 1],
        ],
      },
    ];
    const junk = fc.oneof(
      fc.anything({ withBigInt: true, withTypedArray: true }),
      fc.array(fc.array(fc.anything({ maxDepth: 0 }), { maxLength: 3 })),
    );
    const fields = fc.constantFrom(
      "points",
      "matrix",
      "edges",
      "names",
      "directed",
      "fixedEdges",
      "costs",
      "ids",
      "display",
    );
    fc.assert(
      fc.property(fc.constantFrom(...samples, ...samples.map(instanceFrom)), fields, junk, (sample, field, value) => {
        try {
          reduce(instanceFrom({ ...sample, [field]: value }));
        } catch (error) {
          expect(error).toBeInstanceOf(InputError);
        }
      }),
      { seed: 6, numRuns: 800 },
    );
  });
});

describe("a field that nearly matches one of ours", () => {
  const points = [
    [0, 0],
    [1, 2],
  ];

  it.each([
    ["fixededges", "fixedEdges"],
    ["fixed_edge", "fixedEdges"],
    ["forbidenEdges", "forbiddenEdges"],
    ["Directed", "directed"],
  ])("such as %s is named with the right one, also on a parsed instance", (field, meant) => {
    for (const data of [{ points }, instanceFrom({ points })])
      expect(instanceFrom({ ...data, [field]: [] }).warnings).toEqual([expect.stringContaining(`mean "${meant}"`)]);
  });

  it("is not seen in a program's own fields", () => {
    expect(instanceFrom({ points, customer: 7, date: "today" }).warnings.join()).not.toContain("mean");
  });
});
