/** What services send, beside a clean table. */
import { describe, expect, it } from "vitest";
import { parseInstance, parseInstanceAsync } from "../../src/index.js";

const parse = (json, options = {}) => parseInstance(JSON.stringify(json), options);
const HALF = [
  [0, 5, 3],
  [null, 0, 4],
  [null, null, 0],
];
const google = (element) => ({ status: "OK", rows: HALF.map((row) => ({ elements: row.map(element) })) });
const collection = (positions, more) => ({
  type: "FeatureCollection",
  features: positions.map((coordinates) => ({ geometry: { type: "Point", coordinates } })),
  ...more,
});
const NEAR = [
  [8, 47],
  [9, 48],
];

describe("a routing service's reply", () => {
  it.each([
    { durations: HALF },
    { sources_to_targets: { durations: HALF } },
    { sources_to_targets: HALF.map((row) => row.map((time) => ({ time }))) },
    google((value) => (value === null ? { status: "ZERO_RESULTS" } : { duration: { value } })),
  ])("is mirrored only on request (%#)", (reply) => {
    expect(parse(reply)).toMatchObject({ directed: true, warnings: [] });
    expect(parse(reply, { directed: false }).directed).toBe(false);
  });

  it.each([
    [google((value) => (value === null ? { status: "NOT_FOUND" } : { duration: { value } })), '"NOT_FOUND" (3 in all)'],
    [
      { times: HALF, weights: HALF, hints: [{ message: "Not found", point_pairs: [[1, 0]] }] },
      "failed on the step from 1 to 0",
    ],
    [{ code: "Ok", durations: HALF.with(1, [6, 2, 4]) }, "diagonal"],
    [collection(NEAR, { links: [{ rel: "next" }] }), "one page"],
    [collection(NEAR, { numberMatched: 9 }), "one page"],
    [{ results: NEAR.map(([lng, lat]) => ({ lat, lng })), next_page_token: "a" }, "one page"],
    [
      collection(
        [
          [8, 47, 400],
          [9, 48, 900],
        ],
        {},
      ),
      "heights",
    ],
    [{ a: [0, 5, 3], b: [6, 0, 4], c: [3, 4, 0] }, "--transpose"],
  ])("draws a warning (%#)", (reply, words) => expect(parse(reply).warnings.join()).toContain(words));

  it.each([
    { error: { code: 403, message: "No key", details: [{ reason: "x" }] } },
    { error: "No key", error_code: 171 },
    { message: "No key", hints: [{ message: "x" }] },
    { status: "REQUEST_DENIED", error_message: "No key", rows: [], origin_addresses: [] },
    [{ originIndex: 1, duration: "5s" }, { error: { message: "No key" } }],
  ])("that is an error is passed on (%#)", (reply) => expect(() => parse(reply)).toThrow('"No key"'));
});

it("a coordinate system is told by its code, or else by the values, unless a flag says", () => {
  const read = (name, positions, options?) => parse(collection(positions, { crs: { properties: { name } } }), options);
  const far = [
    [5000, 7000],
    [6000, 7000],
  ];
  expect(read("EPSG:3857", NEAR).costs.metric).toBe("euclidean");
  expect(read("EPSG:4999", far)).toMatchObject({ costs: { metric: "euclidean" }, doubts: [{}] });
  expect(read("EPSG:9999", NEAR)).toMatchObject({ unit: "km", doubts: [{}] });
  expect(read("EPSG:9999", NEAR, { columns: "xy" })).toMatchObject({ costs: { metric: "euclidean" }, warnings: [] });
});

it("Overpass's corners are no stops, and a way lies at its middle, in JSON and in XML", async () => {
  const corner = (id, lat, lon) => ({ type: "node", id, lat, lon });
  const elements = [
    { ...corner(1, 47, 8), tags: { name: "A" } },
    { type: "way", id: 1, nodes: [2, 3], tags: { name: "B" } },
    { type: "way", id: 2, nodes: [9], tags: { name: "C" } },
    corner(2, 48, 9),
    corner(3, 49, 11),
  ];
  const xml = elements.map(({ type, id, lat, lon, nodes = [], tags }) => {
    const inner = nodes.map((ref) => `<nd ref="${ref}"/>`).join("") + (tags ? `<tag k="name" v="${tags.name}"/>` : "");
    return `<${type} id="${id}"${lat ? ` lat="${lat}" lon="${lon}"` : ""}>${inner}</${type}>`;
  });
  for (const { ids, costs, warnings } of [
    parse({ elements }),
    await parseInstanceAsync(`<osm>${xml.join("")}</osm>`),
  ]) {
    expect([ids, [...costs.coordinates]]).toEqual([
      ["A", "B"],
      [47, 8, 48.5, 10],
    ]);
    expect(warnings.join()).toMatch(/"C" has no position.*"B" is a line.*ignored \(2\)/);
  }
});
