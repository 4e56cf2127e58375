import { describe, expect, it } from "vitest";
import { parseNpyInstance } from "../../src/formats/npy.js";
import { npyDataStart, readNpyHeader } from "../../src/formats/npy-header.js";
import { parseOneLine } from "../../src/formats/one-line.js";
import { parseInstance, parseInstanceAsync } from "../../src/formats/parse-instance.js";
import { oneLineLikeness } from "../../src/formats/recognise.js";
import { npyFile } from "../support/npy.js";

const POINTS = [0, 1, 4, 0, 5, 3, 2, 7];
const MATRIX = [0, 1, 9, 5, 7, 0, 2, 9, 9, 8, 0, 3, 4, 9, 6, 0];
const numbersOf = ({ costs }) => [...(costs.coordinates ?? costs.values)];

describe("NumPy's arrays", () => {
  it.each(["<f8", ">f8", "<f4", "<i8", ">i4", "|u1"])("reads points and a matrix of %s", async (descr) => {
    const points = await parseInstanceAsync(npyFile([4, 2], POINTS, { descr }));
    expect([points.ids, numbersOf(points), points.warnings]).toEqual([[0, 1, 2, 3], POINTS, []]);
    const matrix = await parseInstanceAsync(npyFile([4, 4], MATRIX, { descr, version: 2 }));
    expect([matrix.directed, numbersOf(matrix)]).toEqual([true, MATRIX]);
  });

  it("reads half floats, Fortran's order, a stack of one and condensed distances", async () => {
    const read = async (...file) => numbersOf(await parseInstanceAsync(npyFile(...file)));
    expect(await read([1, 2], [0x3e00, 0xc000], { descr: "<f2" })).toEqual([1.5, -2]);
    expect(await read([4, 2], [0, 4, 5, 2, 1, 0, 3, 7], { fortran: true })).toEqual(POINTS);
    expect(await read([1, 4, 2], POINTS)).toEqual(POINTS);
    expect(await read([3], [5, 6, 7])).toEqual([0, 5, 6, 5, 0, 7, 6, 7, 0]);
  });

  it("says how it took a 3 × 3 array, and obeys the flags", async () => {
    const file = npyFile([3, 3], [0, 1, 2, 1, 0, 3, 2, 3, 0]);
    expect((await parseInstanceAsync(file)).warnings).toEqual([expect.stringContaining("--table points")]);
    expect((await parseInstanceAsync(file, { table: "points" })).costs.dimensions).toBe(3);
    expect((await parseInstanceAsync(npyFile([4, 2], POINTS), { columns: "lat,lon" })).unit).toBe("km");
  });

  it("gives the instances of a stack one at a time", async () => {
    const file = npyFile([2, 4, 2], [...POINTS, ...POINTS.toReversed()]);
    const header = readNpyHeader(file.subarray(0, npyDataStart(file.subarray(0, 12))));
    expect(header).toMatchObject({ count: 2, shape: [4, 2], instanceBytes: 64 });
    expect(numbersOf(parseNpyInstance(header, file.subarray(header.dataStart + 64)))).toEqual(POINTS.toReversed());
    await expect(parseInstanceAsync(file)).rejects.toThrow("combcut batch");
  });

  it.each(["|O", "[('a', '<f8'), ('b', '|O')]"])("refuses %s on the header alone", (descr) => {
    expect(() => readNpyHeader(npyFile([4], [], { descr }))).toThrow("Python objects");
  });

  it.each([
    [npyFile([4, 4], MATRIX.slice(1)), "cut short"],
    [npyFile([1e9, 2], []), "limit"],
    [npyFile([6000, 6000], []), "limit"],
    [npyFile([2, 4], POINTS), "a.T"],
    [npyFile([4, 2], POINTS.with(3, NaN)), "point 1 has the coordinate NaN"],
    [npyFile([4], [], { descr: "<U5" }), '"U5"'],
  ])("refuses what is no instance (%#)", (file, words) => expect(parseInstanceAsync(file)).rejects.toThrow(words));
});

describe("a table in braces", () => {
  const rows = "{0, 1, 9, 5}, {7, 0, 2, 9},\n{9, 8, 0, 3}, {4, 9, 6, 0}";

  it.each([
    rows,
    `"{${rows}}"`,
    `[0:3][0:3]={${rows}}`,
    `#define N 4\nint d[N][N] = { // by rows\n${rows.replace("{0", "{INT_MAX")},\n};`,
    `float[][] d = new float[][] {${rows.replaceAll("9", "9.0f")}};`,
  ])("is read from %j", (text) => expect(numbersOf(parseInstance(text))).toEqual(MATRIX));

  it.each([`{${rows}`, `{${rows}};\nint t[] = {1};`])("is refused if it is cut short or not alone: %j", (text) =>
    expect(() => parseInstance(text)).toThrow(/braces/),
  );
});

it.each([
  ["data;\nparam : E : c :=\n1 2 5\n1 3 6\n2 3 7\n;", "AMPL"],
  ["M48\nMETRIC\nT1C0.8\n%\nT1\nX12.5Y-3.2\nM30", "Excellon"],
  ["P2\n# grey\n3 3\n9\n0 1 2\n1 0 3\n2 3 0", "bitmap"],
  [Buffer.from("P4\n8 2\n\xf0\0", "latin1"), "bitmap"],
])("%j is refused by its name", (content, name) => expect(() => parseInstance(content)).toThrow(name));

it("cities called P1 and P2 make no bitmap", () => expect(parseInstance("P1 3 4\nP2 5 9\nP3 1 1").size).toBe(3));

describe("the one-line form", () => {
  const line = POINTS.join(" ");

  it.each(["1 3 2 4 1", "1 3 2 4", "0 2 1 3 0"])("reads the tour %s", (listed) => {
    const { instance, points, tour } = parseOneLine(`${line} output ${listed} `);
    expect([numbersOf(instance), points, tour, instance.warnings]).toEqual([POINTS, line, [0, 2, 1, 3], []]);
  });

  it("keeps the points if the tour is none", () => {
    const { instance, tour } = parseOneLine(`${line} output 1 1 2 3 1`);
    expect([instance.size, tour, instance.warnings.length]).toEqual([4, undefined, 1]);
  });

  it("names the line of a bad coordinate", () => {
    expect(() => parseOneLine("1 2 x 4", { file: "a" }, 7)).toThrow('a, line 7: word 3 of the line, "x"');
    expect(() => parseOneLine("1 2 3 output 1")).toThrow("3 coordinates");
  });

  it("is told from a table", () => {
    const lines = [`${line} output 1`, line, MATRIX.join(" "), "1 2", "x y output"];
    expect(lines.map(oneLineLikeness)).toEqual(["certain", "possible", undefined, undefined, undefined]);
    expect(parseInstance(line).warnings).toEqual([expect.stringContaining("x y x y")]);
    expect(() => parseInstance(`${line} output 1 2 3 4\n`.repeat(2))).toThrow("combcut batch");
  });
});
