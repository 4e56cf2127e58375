import { describe, expect, it } from "vitest";
import { InputError } from "../../src/common/errors.js";
import { parseInstance } from "../../src/formats/parse-instance.js";
import { instanceCost } from "../../src/reduction/orders.js";

const parse = (text: string, options = {}) => parseInstance(text.replaceAll(" / ", "\n"), options);
const coordinatesOf = ({ costs }) => [...costs.coordinates];

function costsOf(instance) {
  const cost = instanceCost(instance);
  return instance.ids.map((_, u) => instance.ids.map((_id, v) => (u === v ? 0 : cost(u, v))).join(" ")).join(" / ");
}

describe("tables of points", () => {
  it.each([
    "1.5,2 / 3,-4 / 1000.25,6",
    "1.5, 2 / 3, -4 / 1000.25, 6",
    "  1.5   2 / 3\t-4 / 1000.25 6 / EOF",
    "1,5 2 / 3 -4 / 1000,25 6,0",
    "1,5;2 / 3;−4 / 1.000,25;6",
    "1.5|2 / 3|-4 / 1'000.25|6",
    'x,y / 1.5,2 / 3,-4 / "1,000.25",6',
    "sep=; / X (m);Y (m) / 1,5;2 / 3;-4 / 1 000,25;6",
    "3 / 1.5 2 / 3 -4 / 1000.25 6",
    "# x y / 1.5e+00 2 / # a remark / 3 -4 / 1000.25 6",
    "Stops for 2024 / 1.5 2 / 3 -4 / 1000.25 6",
    "Report,2024,3 / ,, / ,y,x / ,2,1.5 / ,, / ,-4,3 / ,y,x / ,6,1000.25",
    "demand,X_coord,Y_coord, / 9,1.5,2, / 8,3,-4, / 7,1000.25,6,",
    "```csv / x,y / 1.5,2 / 3,-4 / 1000.25,6 / ```",
  ])("read %j like the clean file", (text) => {
    const instance = parse(text);
    expect(coordinatesOf(instance)).toEqual([1.5, 2, 3, -4, 1000.25, 6]);
    expect(instance).toMatchObject({ ids: [1, 2, 3], warnings: [] });
  });

  it.each([
    ["New York 1 2 / Paris 3 4 / Rio de Janeiro 5 9", ["New York", "Paris", "Rio de Janeiro"]],
    ['name, x, y / "A, b", 1, 2 / "C ""d""", 3, 4 / #3, 5, 6', ["A, b", 'C "d"', "#3"]],
    ["id,name,x,y / 7,A,0,0 / 8,B,1,1", ["A", "B"]],
    ["id,name,x,y / 7,A,0,0 / 8,A,1,1", [7, 8]],
    ["id,x,y / 007,0,0 / 8,1,1", ["007", "8"]],
    ["name,x,y / A,0,0 / A,1,1 / ,2,5 / A (2),3,3", ["A", "A (3)", "3", "A (2)"]],
    [",0,1 / 0,1.5,2 / 1,3,4 / 2,5,6", [0, 1, 2]],
    ["A\t\t1\t2 / BBBBBBBBB\t3\t4 / C\t\t5\t6 / D\t\t1\t1", ["A", "BBBBBBBBB", "C", "D"]],
  ])("find the names in %j", (text, ids) => {
    expect(parse(text).ids).toEqual(ids);
  });

  it("read latitude and longitude by their headings, also in degrees and minutes", () => {
    const instance = parse("name\tLong.\tLat (°) / A\t8°30'W\t47°22'12\"N / B\t2.5 E\t-1");
    expect(instance.costs).toMatchObject({ metric: "great-circle" });
    expect(coordinatesOf(instance)).toEqual([47.37, -8.5, -1, 2.5]);
  });
});

describe("matrices", () => {
  it.each([
    ",A,B,C / A,0,1,2 / B,1,0,3 / C,2,3,0",
    "From\\To;A;B;C / A;;1;2 / B;1;;3 / C;2;3;",
    "A B C / A - 1 2 / B 1 - 3 / C 2 3 -",
    ",C,a,B / A,2,9,1 / B,3,1,9 / C,9,2,3",
    "A,B,C,,notes / 0,1,2,A,new / 1,0,3,B, / 2,3,0,C,",
    ",A,B,C / A,0 / B,1,0 / C,2,3,0",
    ",A,B,C / A,,1,2 / B,,,3 / C,,,",
    "A,B,C / 0,1,2 / 1,0,3 / 2,3,0",
    "A,0,1,2 / B,1,0,3 / C,2,3,0",
  ])("read %j", (text) => {
    const instance = parse(text);
    expect(costsOf(instance)).toBe("0 1 2 / 1 0 3 / 2 3 0");
    expect(instance).toMatchObject({ ids: ["A", "B", "C"], directed: false });
  });

  it("tell labels that are numbers from costs", () => {
    expect(costsOf(parse(",0,1,2 / 0,0,5,6 / 1,5,0,7 / 2,6,7,0"))).toBe("0 5 6 / 5 0 7 / 6 7 0");
    expect(parse("0,1,2,3 / 1,0,1,2 / 2,1,0,1 / 3,2,1,0").size).toBe(4);
  });

  it("forbid an edge whose cell is empty or inf", () => {
    const instance = parse(",A,B,C / A,0,,2 / B,INF,0,3 / C,2,4,0");
    expect([instance.directed, costsOf(instance)]).toEqual([true, "0 Infinity 2 / Infinity 0 3 / 2 4 0"]);
  });

  it("may be wide", () => {
    const cities = Array.from({ length: 120 }, (_, city) => city);
    const instance = parse(cities.map((u) => cities.map((v) => Math.abs(u - v) / 4).join("\t")).join("\n"));
    expect([instance.size, instanceCost(instance)(119, 2)]).toEqual([120, 29.25]);
  });
});

describe("tables that can be read two ways", () => {
  const SQUARE = "0,4,2 / 4,0,3 / 2,3,0";
  const NUMBERED = "1 0 0 / 2 3 0 / 3 0 4 / 4 5 5";

  it.each([
    [SQUARE, "--table points", { table: "points", columns: "x,y,z" }, { costs: { dimensions: 3 } }],
    ["0,0 / 3,4", "--table matrix", { table: "matrix" }, { costs: { kind: "matrix" } }],
    [NUMBERED, "--columns x,y,z", { columns: "x,y,z" }, { costs: { dimensions: 3 } }],
    ["2,1,5 / 1,3,6 / 3,2,7 / 1,4,1", "--table edges", { table: "edges" }, { ids: [2, 1, 3, 4] }],
    [",A,B / A,0,1 / B,,0", "--directed", { directed: true }, { directed: true }],
    [
      "x;y / 1.234;2 / 3;4",
      "--decimal comma",
      { decimal: "comma" },
      { costs: { coordinates: Float64Array.of(1234, 2, 3, 4) } },
    ],
    ["from,to,cost / A,B,1 / B,A,2", "--directed", { directed: true }, { directed: true }],
  ])("%j warns of %s", (text, flag, options, settled) => {
    expect(parse(text).warnings.join()).toContain(flag);
    expect(parse(text, options)).toMatchObject({ ...settled, warnings: [] });
  });

  it.each([
    ['x,y / "1,234",2 / 3,4', "--decimal", { decimal: "point" }, 2],
    ["x,y,lat,lon / 1,2,3,4 / 5,6,7,8", "--columns", { columns: "skip,skip,lat,lon" }, 2],
    ["0,1 / 0.5,0.5 / 1.5,2.5 / 3.5,1.5 / 2.5,2.5", "--no-header", { header: false }, 5],
    ["0,1 / 0.5,0.5 / 1.5,2.5 / 3.5,1.5 / 2.5,2.5", "--header", { header: true }, 4],
    ["A,B,1 / A,C,2 / A,D,3", "--table edges", { table: "edges" }, 4],
  ])("%j is refused until %s settles it", (text, flag, options, size) => {
    expect(() => parse(text)).toThrow(flag);
    expect(parse(text, options).size).toBe(size);
  });

  it("say which rows they left out", () => {
    const instance = parse("name,x,y / -,m,m / A,1,2 / B,3,4 / Total,4,6 / Exported today");
    expect(instance.ids).toEqual(["A", "B"]);
    expect(instance.warnings.map((warning) => warning.slice(0, 6)).sort()).toEqual(["line 2", "line 5", "line 6"]);
  });
});

describe("broken tables", () => {
  it.each([
    ["12o,5 / 1,2 / 3,4 / 5,6", /line 1: .*"12o", is not a number/],
    ['name,x,y / "two / lines",1,2 /  / B,3,', /line 5: the y value is missing/],
    ["name,x,y / A,1,5,2,5", /line 2: this row has 5 cells/],
    ["x;y / 1.5;2 / 3,5;4", /line 3: .*decimal point/],
    ["4 / 0 0 / 1 1 / 2 5", /line 1: .* which is 3/],
    ["lat,lon / 120,45", /line 2: the latitude 120/],
    ['x,y / "1,2 / 3,4', /line 2: .*quotation mark/],
    ["0,1,2,3,4 / 1,0,1,2,3 / 2,1,0,1,2 / 3,2,1,0,1", /neither a square matrix/],
    [",A,B,C / A,0,1,2 / B,1,0,3 / C,2", /line 4: this row has 1 costs/],
    [",A,B,C / A,0,1,2 / B,1,0,3 / D,2,3,0", /same labels/],
    [",A,B,C,D / A,0,1,2,7 / B,1,0,3,4 / C,2,3,0,5", /4 labelled columns and 3 rows/],
    ["name,x,y", /empty/],
    ["hello", /not TSPLIB, JSON or a table/],
    ["1,2\n".repeat(100_001), /limit/],
    ["1,".repeat(5002), /limit .* 5000/],
  ])("are refused with line and cause (%#)", (text, message) => {
    expect(() => parse(text)).toThrow(InputError);
    expect(() => parse(text)).toThrow(message);
  });

  it("refuse options that make no sense", () => {
    expect(() => parse("1,2", { columns: "x,colour" })).toThrow(/--columns has "colour"/);
    expect(() => parse("1,2", { columns: "name,x" })).toThrow(/neither x and y/);
    expect(() => parse("1,2", { table: "round" })).toThrow(/--table must be one of/);
  });
});
