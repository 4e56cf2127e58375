import { describe, expect, it } from "vitest";
import { parsePartialTour, parseTour } from "../../src/formats/parse-tour.js";
import { checkTourFormat, formatTour, TOUR_FORMATS } from "../../src/formats/write-tour.js";
import { instanceFrom } from "../../src/instance/from-data.js";

const places = (names, longitudes = [-3, 5, 7, 9]) =>
  instanceFrom({ name: "trip", points: longitudes.map((lon, lat) => ({ lat, lon })), names });
const tour = { order: [0, 2, 3, 1], path: false, length: 12.5 };
const AWKWARD = ["=SUM(A1)", 'a, "b"\nc', "@x;-1", "#4 <b>"];
const CONTROLS = ["a\x1b[2J", "a\0", "=a\x9b\r", "a\ufeff\ud800"];
const BLANKS = ["a", "a ", " a", "a  b"];

describe("tour files", () => {
  it.each(
    TOUR_FORMATS.flatMap((format) =>
      [[0, 1, 2, 3], [4, 3, 2, 1], [10, 20, 5, 7], AWKWARD, CONTROLS, BLANKS].map((ids) => [format, ids]),
    ),
  )("read back from .%s with ids %j", async (format, ids) => {
    const instance = places(ids);
    expect(await parseTour(formatTour(format, instance, tour), instance)).toEqual(tour.order);
  });

  it.each([
    "4 4\n0 2 9\n1 0 9\n3 2 9\n3 1 9",
    "Reihenfolge\na\nc\nd\nb\na",
    "Nr;Halt;km\n1;a;0\n2;c;2,5\n3;d;4\n4;b;1",
    ",stop\n0,0\n1,2\n2,3\n3,1",
  ])("are read as linkern and spreadsheets write them: %j", async (text) => {
    expect(await parseTour(text, places([..."abcd"]))).toEqual(tour.order);
  });

  it("hold the file's own ids in .tour, and positions from 0 in .sol", () => {
    const instance = places([10, 20, 5, 7]);
    expect(formatTour("tour", instance, tour)).toMatch(/DIMENSION : 4\nTOUR_SECTION\n10\n5\n7\n20\n-1\nEOF\n$/);
    expect(formatTour("sol", instance, tour)).toBe("4\n0 2 3 1\n");
  });

  it("keep names as text in CSV, and numbers as numbers", () => {
    const instance = instanceFrom({
      points: [
        [-3, 0],
        [0, 4],
      ],
      names: ["=1+1", "-x"],
    });
    expect(formatTour("csv", instance, { order: [0, 1], path: true, length: 5 })).toBe(
      `order,name,x,y,cost_to_next,unit,running_total\n1,"'=1+1",-3,0,5,,5\n2,"'-x",0,4,,,5\n`,
    );
  });

  it("put the longitude first in GeoJSON, and cut lines at the antimeridian", () => {
    const line = (instance, written) => JSON.parse(formatTour("geojson", instance, written)).features[0].geometry;
    expect(line(places(undefined), tour).coordinates).toEqual([
      [-3, 0],
      [7, 2],
      [9, 3],
      [5, 1],
      [-3, 0],
    ]);
    expect(line(places(undefined, [170, 190]), { order: [0, 1], path: true, length: 1 })).toEqual({
      type: "MultiLineString",
      coordinates: [
        [
          [170, 0],
          [180, 0.5],
        ],
        [
          [-180, 0.5],
          [-170, 1],
        ],
      ],
    });
    expect(() => checkTourFormat("geojson", instanceFrom({ points: [[0, 0]] }))).toThrow(/latitudes/);
  });

  const named = places(["Ann Lee", "Bø", "Cy", "Di"]);

  it.each([
    "Ann Lee\ncy\nDi\nBø\n",
    "Ann Lee,Cy,Di,Bø,Ann Lee",
    "1 3 4 2 -1",
    "0, 2, 3, 1",
    '{"tour": ["Ann Lee", "Cy", "Di", "Bø"]}',
    "[0, 2, 3, 1]",
  ])("may be a plain list such as %j", async (text) => {
    expect(await parseTour(text, named)).toEqual(tour.order);
  });

  it.each([
    ["Ann Lee\nCy\nEd\nBø", "a.txt", /a.txt, line 3: .*no city "Ed"/],
    ["Ann Lee\nCy\nCy\nBø", "a.txt", /line 3: .*"Cy" twice/],
    ["Ann Lee\nCy\nBø", "a.txt", /misses city "Di"/],
    ["DIMENSION: 5\nTOUR_SECTION\n1 2 3 4 5 -1", "a.tour", /DIMENSION is 5, but the instance has 4/],
    ["3\n0 1 2", "a.sol", /number of cities, here 4/],
    ["4\n0 1 2", "a.sol", /misses city "Di"/],
    ['{"tour": null}', "a.json", /no "tour" array/],
  ])("are refused with the cause (%#)", async (text, file, message) => {
    await expect(parseTour(text, named, { file })).rejects.toThrow(message);
  });
});

describe("a tour from before a change", () => {
  const NAMES = ["Ann Lee", "Bø", "Cy", "Di"];
  const changed = places(["Di", "Ed", "Ann Lee", "Bø"]);

  it.each(["csv", "geojson", "gpx"])("in .%s keeps the cities that are left, and names the others", async (format) => {
    const text = formatTour(format, places(NAMES), tour);
    expect(await parsePartialTour(text, changed)).toEqual({ order: [2, 0, 3], gone: ["Cy"] });
  });

  it.each([
    "Ann Lee\nCy\nDi\nBø\nAnn Lee",
    "name\nAnn Lee\nCy\nDi\nBø",
    "Ann Lee,Cy,Di,Bø",
    "Nr;Halt\n1;Ann Lee\n2;Cy\n3;Di\n4;Bø",
    '{"tour": ["Ann Lee", "Cy", "Di", "Bø"]}',
  ])("may be a list such as %j", async (text) => {
    expect(await parsePartialTour(text, changed)).toEqual({ order: [2, 0, 3], gone: ["Cy"] });
  });

  it("holds ids, unless its format holds positions", async () => {
    const numbered = places([10, 20, 1, 2]);
    const read = (text, instance, file) => parsePartialTour(text, instance, { file });
    expect(await read("2 1 7", numbered)).toEqual({ order: [3, 2], gone: [7].map(String) });
    expect(await read("DIMENSION: 3\nTOUR_SECTION\n2 1 7 -1", numbered)).toEqual({ order: [3, 2], gone: [7] });
    expect(await read("DIMENSION: 3\nTOUR_SECTION\n2 1 3 -1", changed)).toEqual({ order: [1, 0, 2], gone: [] });
    expect(await read("5\n0 4 2 1 3", numbered, "a.sol")).toEqual({ order: [0, 2, 1, 3], gone: ["4"] });
  });

  it("is read as before if it is whole", async () => {
    expect(await parsePartialTour("0 2 3 1", places([1, 2, 3, 4]))).toEqual({ order: tour.order, gone: [] });
  });

  it("may be a walk", async () => {
    const route = { path: true, revisit: true };
    expect((await parsePartialTour("Di\nBø\nEd\nCy\nBø", changed, {}, route)).order).toEqual([0, 1, 3]);
  });

  it.each([
    ["Di\nBø\nBø\nCy", /line 3: .*"Bø" twice/],
    ["Fay\nGus", /no city "Fay"/],
  ])("is refused if it is %j", (text, message) => expect(parsePartialTour(text, changed)).rejects.toThrow(message));
});
