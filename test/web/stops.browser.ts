import { readFileSync } from "node:fs";
import { strToU8, zipSync } from "fflate";
import { expect, test } from "vitest";
import { parseInstanceAsync } from "../../src/formats/parse-instance.js";
import { parseTour } from "../../src/formats/parse-tour.js";
import { instanceCost, stepsOf } from "../../src/reduction/orders.js";
import { drop, eventually, panel, panelText, press, solved, violations, withBrowser } from "./browser.js";

const open = withBrowser();
const TOWNS = [
  ["Zürich", 47.37, 8.54],
  ["Genève", 46.2, 6.14],
  ["Chur", 46.85, 9.53],
  ["Basel", 47.56, 7.59],
  ["Lugano", 46.0, 8.95],
  ["Bern & <Thun>", 46.95, 7.45],
];
const csv = (rows) => `${rows.join("\n")}\n`;
const LISTED = csv(["town,lat,lon", ...TOWNS]);
const rowsOf = (page) =>
  page
    .locator(".itinerary tbody tr")
    .evaluateAll((rows) => rows.map(({ cells }) => [...cells].map((c) => c.textContent)));

const orders = (stops) =>
  stops.length === 0
    ? [[]]
    : stops.flatMap((stop, at) => orders(stops.toSpliced(at, 1)).map((rest) => [stop, ...rest]));

async function towns() {
  const instance = await parseInstanceAsync(LISTED);
  const cost = instanceCost(instance);
  const lengthOf = (order, path = false) => stepsOf(order, path).reduce((sum, [u, v]) => sum + cost(u, v), 0);
  const shortest = (path, allowed = () => true) =>
    Math.min(
      ...orders([...TOWNS.keys()])
        .filter(allowed)
        .map((order) => lengthOf(order, path)),
    );
  return { instance, lengthOf, shortest };
}

async function downloaded(page, label) {
  const [download] = await Promise.all([page.waitForEvent("download"), press(page, `Download ${label}`)]);
  return readFileSync(await download.path());
}

/** The smallest workbook that holds these sheets. */
function workbook(sheets) {
  const cell = (value, at) =>
    typeof value === "number"
      ? `<c r="${at}"><v>${value}</v></c>`
      : `<c r="${at}" t="str"><v>${value.replace("&", "&amp;").replace("<", "&lt;")}</v></c>`;
  const row = (cells, at) =>
    `<row r="${at + 1}">${cells.map((each, k) => cell(each, "ABC"[k] + (at + 1))).join("")}</row>`;
  const kinds = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
  const each = (write) => Object.keys(sheets).map(write).join("");
  const parts = {
    "xl/workbook.xml": `<workbook xmlns:r="${kinds}"><sheets>${each((name, k) => `<sheet name="${name}" sheetId="${k + 1}" r:id="s${k}"/>`)}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${each((_, k) => `<Relationship Id="s${k}" Type="${kinds}/worksheet" Target="worksheets/sheet${k}.xml"/>`)}</Relationships>`,
  };
  for (const [k, rows] of Object.values(sheets).entries())
    parts[`xl/worksheets/sheet${k}.xml`] = `<worksheet><sheetData>${rows.map(row).join("")}</sheetData></worksheet>`;
  return Buffer.from(zipSync(Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)]))));
}

test("a dropped file gives the shortest route, as a list and as files that read back", async () => {
  const { instance, lengthOf, shortest } = await towns();
  const page = await open();
  await drop(page, "towns.csv", LISTED);
  await panel(page).toContain(`Shortest round trip: ${shortest(false).toFixed(2)} km`);
  await panel(page).toMatch(/6 stops by latitude and longitude.*Proved.*Leg \(km\)/s);
  const rows = await rowsOf(page);
  const listed = rows.slice(0, -1).map(([, name]) => instance.ids.indexOf(name));
  expect(lengthOf(listed)).toBeCloseTo(shortest(false), 6);
  expect(rows[1][2]).toBe(lengthOf(listed.slice(0, 2), true).toFixed(2));
  expect(rows.at(-1).slice(1, 4).toSpliced(1, 1)).toEqual(["Zürich (again)", shortest(false).toFixed(2)]);
  for (const label of ["CSV", "GPX", "GeoJSON"])
    expect(await parseTour(await downloaded(page, label), instance), label).toEqual(listed);
  expect(page.url()).toMatch(/#view=stops$/);

  await page.getByLabel("Finish at").selectOption("Basel");
  await page.getByLabel("Start at").selectOption("Chur");
  const path = `Shortest route: ${shortest(true, (order) => order[0] === 2 && order[5] === 3).toFixed(2)} km`;
  await panel(page).toContain(path);
  await press(page, "1 Subtours", "Solve my stops");
  expect(await panelText(page)).toContain(path);
  expect(await violations(page)).toEqual([]);
});

test("a workbook's sheet and columns are corrected on the page", async () => {
  const { shortest } = await towns();
  const page = await open("#view=stops", { colorScheme: "dark" });
  const buffer = workbook({
    Monday: [["name", "lat", "lon"], ...TOWNS.slice(0, 4)],
    Tuesday: [["town", "x", "y"], ...TOWNS],
  });
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), press(page, "Choose a file")]);
  await chooser.setFiles({ name: "week.xlsx", mimeType: "application/octet-stream", buffer });
  await panel(page).toMatch(/4 stops.*Which sheet/s);
  await page.getByLabel("Tuesday").click();
  await panel(page).toMatch(/6 stops by x and y.*Which sheet/s);
  await page.getByText("Correct how it is read").click();
  await page.getByLabel("Column “x”").selectOption("Latitude");
  await panel(page).toContain("Choose one column each");
  await page.getByLabel("Column “y”").selectOption("Longitude");
  await panel(page).toContain(`Shortest round trip: ${shortest(false).toFixed(2)} km`);
  expect(await panelText(page)).not.toContain("--");
  expect(await violations(page)).toEqual([]);
});

test("a workbook opens at the sheet that holds stops", async () => {
  const page = await open("#view=stops");
  const buffer = workbook({
    Summary: [
      ["week", "parcels", "hours"],
      ["one", 120, 38],
      ["two", 95, 31],
      ["three", 140, 44],
      ["four", 60, 22],
    ],
    Notes: [["Ring twice"]],
    Round: [["town", "lat", "lon"], ...TOWNS],
  });
  await page.locator("input[type=file]").setInputFiles({ name: "round.xlsx", mimeType: "application/zip", buffer });
  await panel(page).toMatch(/6 stops by latitude and longitude, in the sheet "Round".*Shortest round trip/s);
});

test("messages point to controls that are there, and a control that would do nothing is not", async () => {
  const page = await open("#view=stops");
  await drop(page, "order.csv", csv(["item,quantity,price", "A,1,50", "B,7,20", "C,4,90", "D,2,35"]));
  await panel(page).toMatch(/no heading says so; if that is wrong, choose what each column holds/);
  await page.locator("summary").click();
  expect(await page.getByLabel("Column “price”").isVisible()).toBe(true);

  await drop(page, "full.csv", csv([",a,b,c", "a,0,1,7", "b,2,0,3", "c,5,4,0"]));
  await panel(page).toContain("3 stops, from a one-way 3 × 3 matrix");
  expect(await page.getByLabel("Links are").count()).toBe(0);

  await drop(page, "links.csv", csv(["from,to,cost", "a,b,1", "b,c,2", "a,c,3"]));
  await panel(page).toContain("Shortest round trip: 6");
  await page.locator("summary").click();
  await page.getByLabel("Links are").selectOption("One-way");
  await panel(page).toMatch(/There is no such route\s+The links are one-way/);
  expect(await panelText(page)).not.toMatch(/--|cit(y|ies)|edge/);
});

test("the example is solved", async () => {
  const page = await open("#view=stops", { viewport: { width: 390, height: 700 } });
  await press(page, "Try an example");
  await panel(page).toMatch(/14 stops.*Shortest round trip: [\d,.]+ km/s);
  expect(await page.locator(".map .names text").count()).toBe(14);
  expect(await violations(page)).toEqual([]);
});

test("links that allow no round trip say why, and allow one that passes a stop again", async () => {
  const page = await open("#view=stops");
  await drop(page, "roads.csv", csv(["from,to,cost", "Hub,A,1", "Hub,B,2", "Hub,C,4", "A,B,2"]));
  await panel(page).toMatch(/There is no such route\s+"C"[^"]*tick “The route may pass through a stop again”/s);
  await page.getByLabel("may pass through a stop again").check();
  await panel(page).toContain("Shortest round trip: 13");
  expect((await rowsOf(page)).filter(([, name]) => name === "Hub (again)")).toHaveLength(2);
});

test("1,000 stops: a stop keeps the route and its bound, and so do a unit, a start and going on", async () => {
  // Three long rows of stops leave a gap that no search closes before it is stopped.
  const rows = Array.from({ length: 1000 }, (_, k) => [
    `Stop ${k}`,
    10 * Math.floor(k / 3) + (k % 7) / 7,
    180 * (k % 3),
  ]);
  const page = await open("#view=stops");
  await drop(page, "many.csv", csv(["name,x,y", ...rows]));
  await panel(page).toMatch(/Best so far: [\d,]+.*No route is shorter/);
  await press(page, "Stop, and keep the best so far");
  await eventually(() => page.locator(".outcome").innerText()).toMatch(/Best route found.*Not proved shortest/s);
  expect(new Set((await rowsOf(page)).map(([, name]) => name)).size).toBe(1001);
  const known = async () => {
    const said = await page.locator(".outcome").innerText();
    const figures = /(?:so far|found): ([\d,]+\.\d+).*shorter than ([\d,]+\.\d+)/s.exec(said).slice(1);
    return figures.map((figure) => Number(figure.replaceAll(",", "")));
  };
  const [length, bound] = await known();

  await page.getByText("Correct how it is read").click();
  await page.getByLabel("The unit is").selectOption("Miles");
  await page.getByLabel("Start at").selectOption("Stop 500");
  await panel(page).toMatch(/Best route found: [\d,.]+ mi/);
  expect(await known()).toEqual([length, bound]);
  const listed = await rowsOf(page);
  expect([listed[0][1], listed.at(-1)[1]]).toEqual(["Stop 500", "Stop 500 (again)"]);
  const lines = String(await downloaded(page, "CSV"))
    .trim()
    .split("\n");
  expect(lines[0]).toBe("order,name,x,y,cost_to_next,unit,running_total");
  expect(lines[1]).toMatch(/^1,Stop 500,.*,mi,/);
  expect(Number(lines.at(-1).split(",").at(-1))).toBeCloseTo(length, 1);

  for (const [button, title] of [
    ["Go on searching", "Looking for the shortest route"],
    ["Stop, and keep the best so far", "Best route found"],
  ]) {
    await press(page, button);
    await panel(page).toContain(title);
    const now = await known();
    expect([now[0] <= length, now[1] >= bound]).toEqual([true, true]);
  }
});

test("the ends can be swapped, outlast a correction, and do not reach the next file", async () => {
  const page = await open("#view=stops");
  const ends = () =>
    eventually(async () => {
      const rows = await rowsOf(page);
      return [rows[0]?.[1], rows.at(-1)?.[1]].join(" to ");
    });
  await drop(page, "towns.csv", LISTED);
  await page.getByLabel("Start at").selectOption("Chur");
  await page.getByLabel("Finish at").selectOption("Basel");
  await ends().toBe("Chur to Basel");
  await page.getByLabel("Finish at").selectOption("Chur");
  await ends().toBe("Basel to Chur");

  await page.getByText("Correct how it is read").click();
  await page.getByLabel("Column “town”").selectOption("Not used");
  await ends().toBe("4 to 3");
  await page.getByLabel("Each row holds").selectOption("Distances to all stops");
  await panel(page).toContain("could not be read");
  await press(page, "Undo my corrections");
  await ends().toBe("Basel to Chur");

  await drop(page, "towns again.csv", LISTED);
  await ends().toBe("Zürich to Zürich (again)");
  const stored = await page.evaluate(() => JSON.stringify([localStorage, sessionStorage, location.href]));
  expect(stored).toContain("#view=stops");
  expect(stored).not.toMatch(/Chur|towns|data=/);
});

test("the keyboard keeps its place when a control redraws the page", async () => {
  const page = await open("#view=stops");
  const focused = () =>
    eventually(() => page.evaluate(() => document.activeElement.closest("label, .form, main")?.outerHTML));
  await page.getByRole("button", { name: "Try an example" }).press("Enter");
  await panel(page).toContain("Shortest round trip");
  await focused().toMatch(/^<main/);
  await page.getByText("Correct how it is read").press("Enter");
  for (const label of ["Start at", "Finish at", "The first row holds", "The first row holds", "Each row holds"]) {
    await page.getByLabel(label).press("ArrowDown");
    await solved(page);
    await focused().toMatch(new RegExp(`^<label[^>]*><span>${label}`));
  }
  await page.getByRole("button", { name: "Undo my corrections" }).press("Enter");
  await solved(page);
  await focused().toMatch(/^<div class="form"/);
});
