import { strToU8, zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { formatTour } from "../../src/formats/write-tour.js";
import { InputError, parseInstance, parseInstanceAsync } from "../../src/index.js";

const zip = (files) => zipSync(Object.fromEntries(Object.entries(files).map(([path, text]) => [path, strToU8(text)])));
const point = (tag: string, name: string, lat = 47) => `<${tag} lat="${lat}" lon="8"><name>${name}</name></${tag}>`;
const gpx = (body: string) => `<?xml version="1.0"?>\n<gpx xmlns="http://www.topografix.com/GPX/1/1">\n${body}</gpx>`;
const mark = (name: string, shape: string) => `<Placemark><name>${name}</name>${shape}</Placemark>`;
const KML = `<kml><Document><Folder>${mark("<![CDATA[A & B]]>", "<Point><coordinates> 8,47,0 </coordinates></Point>")}</Folder>
${mark("C", "<Point><coordinates>9, 48</coordinates></Point>")}${mark("way", "<LineString/>")}</Document></kml>`;

/** A cell is a number, a text, null for none, or the attributes and content of its tag. */
function workbook(sheets: Record<string, unknown[][]>, formats: string[] = []) {
  const cell = (value, place: string) => {
    if (value === null) return "";
    if (typeof value === "string") return `<c r="${place}" t="inlineStr"><is><t>${value}</t></is></c>`;
    return `<c r="${place}"${value.raw ?? `><v>${value}</v>`}</c>`;
  };
  const row = (cells, at: number) =>
    `<row r="${at + 1}">${cells.map((value, column) => cell(value, "ABCDEF"[column] + (at + 1))).join("")}</row>`;
  const names = Object.keys(sheets);
  const relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
  return zip({
    "xl/workbook.xml": `<workbook xmlns:r="${relations}"><sheets>${names.map((name, at) => `<sheet name="${name}" sheetId="${at + 1}" state="${name.startsWith("Old") ? "hidden" : "visible"}" r:id="r${at}"/>`).join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${names.map((_, at) => `<Relationship Id="r${at}" Type="${relations}/worksheet" Target="worksheets/${at}.xml"/>`).join("")}<Relationship Id="s" Type="${relations}/styles" Target="/xl/styles.xml"/></Relationships>`,
    "xl/styles.xml": `<styleSheet><numFmts>${formats.map((code, at) => `<numFmt numFmtId="${164 + at}" formatCode="${code}"/>`).join("")}</numFmts><cellXfs><xf/>${formats.map((_, at) => `<xf numFmtId="${164 + at}"/>`).join("")}</cellXfs></styleSheet>`,
    ...Object.fromEntries(
      names.map((name, at) => [
        `xl/worksheets/${at}.xml`,
        `<worksheet><sheetData>${sheets[name].map(row).join("")}</sheetData></worksheet>`,
      ]),
    ),
  });
}

describe("map files", () => {
  it("give GPX waypoints, or else a route without its return", async () => {
    const route = `<rte>${point("rtept", "A")}${point("rtept", "B", 48)}${point("rtept", "A")}</rte>`;
    expect(await parseInstanceAsync(gpx(route))).toMatchObject({ ids: ["A", "B"], unit: "km", warnings: [] });
    const both = await parseInstanceAsync(gpx(point("wpt", "A &amp; Co") + route));
    expect(both).toMatchObject({ ids: ["A & Co"], warnings: [expect.stringContaining("route points elsewhere")] });
  });

  it("give KML's points, also from KMZ, and say what else there was", async () => {
    for (const content of [KML, zip({ "doc.kml": KML })]) {
      const { ids, costs, warnings } = await parseInstanceAsync(content);
      expect([ids, [...costs.coordinates]]).toEqual([
        ["A & B", "C"],
        [47, 8, 48, 9],
      ]);
      expect(warnings.join()).toContain("1 other item");
    }
  });

  it.each(["gpx", "geojson"])("that were written as .%s are read as they stand", async (format) => {
    const instance = await parseInstanceAsync(KML);
    const again = await parseInstanceAsync(formatTour(format, instance, { order: [0, 1], path: false, length: 1 }));
    expect(again).toMatchObject({ ids: instance.ids, costs: instance.costs, warnings: [] });
  });

  it.each([
    [gpx("<trk><trkseg/></trk>"), /only a track/],
    [gpx(point("wpt", "A", 91)), /line 3: the place "A": the latitude 91/],
    [gpx(point("wpt", "A")).slice(0, -9), /not valid XML/],
    ['<?xml version="1.0"?><svg/>', /only GPX, KML/],
    [zip({ "a.txt": "1,2" }), /neither .xlsx nor .kmz/],
  ])("are refused with the cause (%#)", (content, message) =>
    expect(parseInstanceAsync(content)).rejects.toThrow(message),
  );

  it("give each point of nested placemarks once", async () => {
    const open = (at: number) =>
      `<Placemark><name>p${at}</name><Point><coordinates>8,${at / 100}</coordinates></Point>`;
    const nested = `<kml>${Array.from({ length: 1000 }, (_, at) => open(at)).join("")}${"</Placemark>".repeat(1000)}</kml>`;
    const { size, ids, warnings } = await parseInstanceAsync(nested);
    expect([size, ids[999], warnings]).toEqual([1000, "p999", []]);
  });

  it("may have what XML allows and few programs write", async () => {
    const odd = gpx("<wpt lat = \"47\" lon='8'><name>&#x1F600;&nbsp;</name><größe>1</größe></wpt>");
    expect((await parseInstanceAsync(odd)).ids).toEqual(["😀&nbsp;"]);
  });

  it("follow a link within their archive once, and name one that leaves it", async () => {
    const link = (href: string) => `<NetworkLink><Link><href>${href}</href></Link></NetworkLink>`;
    const { ids, warnings } = await parseInstanceAsync(
      zip({
        "doc.kml": `<kml>${link("a/b.kml")}${link("../elsewhere.kml")}</kml>`,
        "a/b.kml": KML.replace("</kml>", `${link("../doc.kml")}${link("b.kml")}</kml>`),
        "spare.kml": KML,
      }),
    );
    expect(ids).toEqual(["A & B", "C"]);
    expect(warnings.join()).toMatch(/NetworkLink to "..\/elsewhere.kml".*"spare.kml"/);
  });

  it("send the caller of parseInstance to parseInstanceAsync", () => {
    for (const content of [KML, workbook({ a: [[1]] })])
      expect(() => parseInstance(content)).toThrow(/parseInstanceAsync/);
  });
});

describe("workbooks", () => {
  const stops = [["Stops"], [], ["name", "x", "y"], ["A", 0, 1.234], ["B", 3, 4], ["C", 5, 0], [], ["Source: survey"]];
  const times = (far) => [
    [null, "A", "B", "C"],
    ["A", null, 5, far],
    ["B", 6, null, 4],
    ["C", 3, 4, null],
  ];
  const book = workbook({ Notes: [["Read me"]], Stops: stops, Times: times(null) });

  it("give the first sheet that holds an instance, and name the others", async () => {
    const { ids, costs, reading, warnings } = await parseInstanceAsync(book);
    expect([ids, costs.coordinates[1]]).toEqual([["A", "B", "C"], 1.234]);
    expect(reading).toContain('in the sheet "Stops"');
    expect(warnings.join()).toContain("--sheet Times");
  });

  it.each(["times", "3"])("give the sheet %s", async (sheet) => {
    const { costs, warnings } = await parseInstanceAsync(book, { sheet });
    expect([[...costs.values], warnings]).toEqual([[0, 5, Infinity, 6, 0, 4, 3, 4, 0], []]);
  });

  it.each([
    [book, { sheet: "Costs" }, /no sheet "Costs"; there are "Notes", "Stops", "Times"/],
    [workbook({ a: times({ raw: ' t="e"><v>#REF!</v>' }) }), {}, /line 2: .*"#REF!", is not a number/],
    [workbook({ a: times({ raw: "><f>1+2</f>" }) }), {}, /line 2: .*formula saved without its result/],
    [book.slice(0, 300), {}, /damaged or cut short/],
  ])("are refused with the cause (%#)", (content, options, message) =>
    expect(parseInstanceAsync(content, options)).rejects.toThrow(message),
  );

  it("put a sheet of stops before one that only has their shape, and a hidden one last", async () => {
    const summary = [
      ["Month", "Orders", "Sales"],
      ["Jan", 4, 50],
      ["Feb", 6, 70],
      ["Mar", 9, 31],
    ];
    const read = async (sheets, options?) => (await parseInstanceAsync(workbook(sheets), options)).reading;
    expect(await read({ Old: stops, Summary: summary, Stops: stops })).toContain('"Stops"');
    expect(await read({ Old: stops, Summary: summary })).toContain('"Summary"');
    expect(await read({ Old: stops, Notes: [["Read me"]] })).toContain('"Old"');
    expect(await read({ Old: stops, Summary: summary }, { sheet: "1" })).toContain('"Old"');
    await expect(read({ Summary: summary, Stops: stops.with(4, ["B", 3, "?"]) })).rejects.toThrow(
      'line 5: the y value, "?"',
    );
  });

  it.each([
    ["[h]:mm", 129_600, "s"],
    ["[$-F400]h:mm:ss\\ AM/PM", 129_600, "s"],
    ["mm:ss.0", 129_600, "s"],
    ["0.0 &quot;h&quot;", 1.5, undefined],
    ["[Red]General", 1.5, undefined],
  ])("count a cell in the format %s as %d", async (format, cost, unit) => {
    const cell = { raw: ' s="1"><v>1.5</v>' };
    const matrix = times(cell).map((row) => row.map((value) => (typeof value === "number" ? cell : value)));
    const instance = await parseInstanceAsync(workbook({ matrix }, [format]));
    expect([instance.costs.values[1], instance.unit]).toEqual([cost, unit]);
  });

  it("are refused if they would unpack to more than the limit", async () => {
    const swollen = Buffer.from(zipSync({ "xl/workbook.xml": strToU8("<a/>") }, { level: 0 }));
    swollen.writeUInt32LE(2 ** 30, swollen.indexOf("PK\x01\x02") + 24);
    await expect(parseInstanceAsync(swollen)).rejects.toThrow(InputError);
    await expect(parseInstanceAsync(swollen)).rejects.toThrow(/limit of 256 MB when unpacked/);
  });
});
