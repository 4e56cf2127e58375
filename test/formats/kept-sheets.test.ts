/** Tables as people keep them. " / " stands for a line break. */
import { describe, expect, it } from "vitest";
import { parseTour } from "../../src/formats/parse-tour.js";
import { formatTour } from "../../src/formats/write-tour.js";
import { parseInstance } from "../../src/index.js";
import { findCity } from "../../src/instance/cities.js";

const parse = (text: string, options = {}) => parseInstance(text.replaceAll(" / ", "\n"), options);

describe("a matrix within a sheet", () => {
  const COSTS = [0, 31, 47, 52, 31, 0, 29, 73, 47, 29, 0, 38, 52, 73, 38, 0];
  const rows = (row, cost = String) =>
    [..."ABCD"]
      .map((name, at) =>
        row(
          name,
          at + 1,
          COSTS.slice(4 * at, 4 * at + 4).map((each) => cost(each)),
        ),
      )
      .join(" / ");
  const LABELLED = `,A,B,C,D / ${rows((name, _, costs) => `${name},${costs}`)}`;

  it.each([
    [`,,1,2,3,4 / ,,A,B,C,D / ${rows((name, at, costs) => `${at},${name},${costs}`)}`, "line 1 and column 1"],
    [`,,1,2,3,4 / ${rows((name, at, costs) => `${name},${at},${costs}`)}`, "line 1 and column 2"],
    [`,A,B,C,D / ,1,2,3,4 / ${rows((_, at, costs) => `${at},${costs}`)}`, "line 2 and column 1"],
    [`A,B,C,D / 1,2,3,4 / ${rows((_name, _at, costs) => costs)}`, "line 2"],
    [`${LABELLED} /  / From,To,km / A,B,31 / B,C,29`, "lines 7 to 9"],
    [`${LABELLED} /  / ${LABELLED.replace(",A", "Chosen,A")}`, "lines 7 to 11"],
    [`${LABELLED} / Min,31,29,29,38`, "line 6"],
    [`,A,B,C,D,,Order / ${rows((name, at, costs) => `${name},${costs},,${at}`)}`, "after column 5"],
  ])("is found in %j, and the rest is named", (text, left) => {
    const { ids, costs, warnings } = parse(text);
    expect([ids, [...costs.values]]).toEqual([[..."ABCD"], COSTS]);
    expect(warnings.join()).toContain(left);
  });

  it.each([`${LABELLED} / E,5,6,7,8`, LABELLED.replace("/ D,", "/ E,"), LABELLED.replace(/ \/ A.*? \//, " /")])(
    "is not cut to make it square: %j",
    (text) => expect(() => parse(text)).toThrow(/square|same labels/),
  );

  it("has only one column of labels if --labels says so", () => {
    const text = `,,A,B,C,D / ,0,1,2,3,4 / ${rows((name, at, costs) => `${name},${at},${costs}`)}`;
    expect([parse(text).size, parse(text, { labels: true }).size]).toEqual([4, 5]);
  });

  it("keeps a city whose name is blank, and is not cut at one that is mistyped", () => {
    expect(parse(LABELLED.replaceAll("A", "")).size).toBe(4);
    expect(() => parse(`${LABELLED.replace("/ A,", "/ Z,")} /  / Sum,9`)).toThrow();
  });

  it.each([
    [(cost) => `0:${String(cost % 60).padStart(2, "0")}`.replace(/^0/, String(Math.floor(cost / 60))), 60],
    [(cost) => `${cost}:00:00`, 3600],
    [(cost) => `${cost} days 00:00:00`, 86_400],
  ])("may hold durations (%#)", (written, seconds) => {
    const { costs, unit } = parse(`,A,B,C,D / ${rows((name, _, each) => `${name},${each}`, written)}`);
    expect([[...costs.values], unit]).toEqual([COSTS.map((cost) => cost * seconds), "s"]);
  });

  it.each([
    ["from,to,time / A,B,0:30 / B,C,45", /line 3: the cost "45" has no unit/],
    ["from,to,time / A,B,36:41 / B,C,1:02:55", /line 2: .*minutes and seconds/],
  ])("is refused if its units may differ: %j", (text, message) => expect(() => parse(text)).toThrow(message));

  it("takes a number before a duration, and never a time of day", () => {
    expect(parse("from,to,time,km / A,B,0:30,4 / B,C,0:45,6").unit).toBe("km");
    expect(parse("from,to,time,km / A,B,0:30,4 / B,C,0:45,6", { cost: "time" }).unit).toBe("s");
    expect(parse("from,to,departure / A,B,8:30 / B,C,9:45").reading).toContain("cost 1 each");
  });
});

describe("places", () => {
  it.each([
    "name,lat,lon / A,47 22 12 N,8:30:00 W / B,1 30 0 S,2:15:00 E",
    "A;N 47° 22,2 W 008° 30,0 / B;S 01° 30,0 E 002° 15,0",
    "A N47 22.2 W8 30.0 / B S1 30.0 E2 15.0",
    "name\tGPS / A\t8°30′W, 47°22′12″N / B\t2.25° E, 1.5° S",
    "A 47°22'12\" -8°30'0\" / B -1°30'0\" 2°15'0\"",
    `A\t"47°22'12,0"""\t"-8°30'00,0""" / B\t"-1°30'00,0"""\t"2°15'00,0"""`,
    "name,lat,ns,lon,ew / A,47.37,N,8.5,W / B,1.5,S,2.25,E",
    'name,Lon/Lat / A,"-8.5, 47.37" / B,"2.25, -1.5"',
    "name,Langitude,Latitute,Altitude / A,-8.5,47.37,0 / B,2.25,-1.5,0",
    '"name,lat,lon" / "A,47.37,-8.5" / """B"",-1.5,2.25"',
    "name,lat,lon / Nom,Latitude,Longitude / A,47.37,-8.5 / B,-1.5,2.25",
    "name,wkt / A,SRID=9999;POINT(-8.5 47.37) / B,SRID=9999;POINT(2.25 -1.5)",
  ])("are found in %j", (text) => {
    const { ids, costs, unit } = parse(text);
    expect([ids, unit]).toEqual([["A", "B"], "km"]);
    expect([...costs.coordinates]).toEqual([47.37, -8.5, -1.5, 2.25].map((value) => expect.closeTo(value, 9)));
  });

  it.each([
    ["name,lat,lon,Elevation / A,47,8,400 / B,48,9,900", 'heights in "Elevation"'],
    ["wkt / SRID=9999;POINT(5000 47) / SRID=9999;POINT(6000 1)", "--columns lonlat"],
    ["name,x,y / A,5000,7000 / B,0,0 / C,5100,7050", '"B" is at 0, 0'],
    ["name,wkt / A,unknown / B,POINT (1 2) / C,POINT (3 4)", 'line 2: the row "A"'],
    ["A 47.5 / B 48.1 8.2 / C 46.3 9.5", 'line 1: the row "A"'],
    ["x,y / 1,2 / # 3,4 / 5,9", "line 3"],
    ["from,to,km / A,B,1 / # A,C,2 / B,C,3", "line 3"],
    ["A,Mill Lane,42,7904 / B,Mill Lane,6,8719 / C,Oak Road,17,2943 / D,Oak Road,1,2943", "parts of an address"],
  ])("in %j draw a warning", (text, words) => expect(parse(text).warnings.join()).toContain(words));

  it("that start like a remark are left out on request", () => {
    expect(parse("name,x,y / A,1,2 / # 5 B,3,4 / C,5,9", { remarks: true })).toMatchObject({ size: 2, warnings: [] });
  });
});

describe("names", () => {
  const table = (header: string, keys) =>
    `${header} / ${[..."ABAC"].map((name, at) => `${name},${at},1${at},${keys[at]}`).join(" / ")}`;
  const tour = { order: [0, 2, 3, 1], path: true, length: 0 };

  it.each([
    ["name,x,y,id", [4, 3, 1, 2]],
    ["Customer,x,y,Phone", ["+1 50", "+1 51", "+1 52", "+1 53"]],
  ])("outlive a repeat under %j, and the ids that told the cities apart still work", async (header, keys) => {
    const instance = parse(table(header, keys));
    expect(instance.ids).toEqual(["A", "B", "A (2)", "C"]);
    expect(findCity(instance, String(keys[2]), "start")).toBe(2);
    const byKeys = { ...instance, ids: keys, otherIds: undefined };
    for (const format of ["tour", "sol", "csv"]) {
      for (const writer of [byKeys, instance])
        expect(await parseTour(formatTour(format, writer, tour), instance)).toEqual(tour.order);
    }
  });

  it("are not taken from a column of kinds or towns", () => {
    expect(parse(table("City,x,y,Name", [..."PQRS"])).ids).toEqual([..."PQRS"]);
  });

  it("are followed in the route's CSV by the other columns, as text", () => {
    const instance = parse("Name,x (m),y (m),Order,=Note, / A,0,0,-5,@a,1 / B,0.1,0,7,b;c,2 / C,0.3,0,007,,3");
    expect(formatTour("csv", instance, { order: [0, 1, 2], path: false, length: 0.6 }).split("\n")).toEqual([
      `order,name,x,y,cost_to_next,unit,running_total,Order_2,"'=Note",column_6`,
      `1,A,0,0,0.1,m,0.1,-5,"'@a",1`,
      `2,B,0.1,0,${0.3 - 0.1},m,0.3,7,"b;c",2`,
      "3,C,0.3,0,0.3,m,0.6,007,,3",
      "",
    ]);
  });
});
