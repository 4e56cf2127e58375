import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { parseInstance } from "../../src/formats/parse-instance.js";
import { withoutFlags } from "../../src/web/model/plain-words.js";
import { amountsFor, atMost, itineraryOf, lengthText } from "../../src/web/stops/itinerary.js";
import { forDrivers, ofStops } from "../../src/web/stops/messages.js";
import { corrected, currentChoice, readStops, stopsFile, withAnswer } from "../../src/web/stops/reading.js";

const fileOf = (text) => stopsFile(new TextEncoder().encode(text), { file: "stops.csv" });

const UNDER = "under “Correct how it is read”";

test.each([
  ["it is odd; if so, pass --table points", `It is odd; if so, set “Each row holds” ${UNDER}.`],
  ["every edge was read as one-way, as with --directed", "Every link was read as one-way."],
  ["no number with a decimal point (see --decimal); mend it", "No number with a decimal point; mend it."],
  ["it is odd; all are two-way, and if they are not, pass --directed", "It is odd; all are two-way."],
  [
    'it costs 99; if that means "no edge", pass --missing 99',
    `It costs 99; if that means that there is no way, enter it as “The number for no way” ${UNDER}.`,
  ],
  [
    "it was guessed; if that is right, pass --columns x,y; for pairs, pass --columns from,to",
    `It was guessed; if that is wrong, choose what each column holds, ${UNDER}.`,
  ],
  ["--revisit allows no negative cost", "Passing through a stop again allows no negative cost."],
  ["this is a tour, not an instance; pass it with --initial-tour", "This is a route, not a list of stops."],
  [
    '"A" has an edge to only one city, and a tour needs two',
    '"A" has a link to only one stop, and a round trip needs two.',
  ],
  [
    "there are 3 graphs, and only combcut bounds takes several; give one line",
    "There are 3 graphs; the page takes one at a time.",
  ],
  [
    'bad cell (the sheet "A" was read; for another, pass --sheet B (hidden) or --sheet C)',
    'Bad cell (the sheet "A" was read).',
  ],
  ['"edge of the city; --Quay" is there twice', '"edge of the city; --Quay" is there twice.'],
])("%s", (message, plain) => expect(forDrivers(message)).toBe(plain));

test("no sample file, however it is corrected, makes the page speak of flags, cities or edges", async () => {
  const folder = new URL("../fixtures/", import.meta.url);
  const names = readdirSync(folder, { recursive: true }).filter((name) => /^(inputs|exports|sheets).+\./.test(name));
  const said = new Set();
  for (const options of [{}, { table: "edges" }, { header: false }]) {
    for (const name of names) {
      const { refusal, remarks, questions, instance } = await readStops(
        stopsFile(readFileSync(new URL(name, folder)), options),
      );
      const asked = questions.flatMap(({ question, choices }) => [question, ...choices.map(({ label }) => label)]);
      for (const line of [refusal ?? forDrivers(instance.reading), ...remarks, ...asked.map(ofStops)]) said.add(line);
    }
  }
  expect(said.size).toBeGreaterThan(100);
  const foreign = /--|\b(flag|pass|cit(y|ies)|edges?|instance|tour)\b/;
  expect([...said].filter((line) => foreign.test(line.replace(/"[^"]*"/g, "")))).toEqual([]);
});

test("a guess is said in words, addresses are not offered as coordinates, and a tie is put as a question", async () => {
  const guessed = await readStops(fileOf("item,quantity,price\nA,1,50\nB,7,20\nC,4,90\nD,2,35\n"));
  expect(guessed).toMatchObject({
    questions: [],
    named: ["columns"],
    remarks: [expect.stringContaining("no heading says so")],
  });
  const addresses = await readStops(fileOf("name,house number,postcode\nA,1,8001\nB,7,8004\nC,4,8050\nD,2,8032\n"));
  expect(addresses).toMatchObject({
    questions: [],
    awaitsAnswer: false,
    refusal: expect.stringContaining("look up addresses"),
  });
  expect(forDrivers(withoutFlags("there are two ways: for a, pass --table edges; for b, pass --columns x,y"))).toBe(
    "There are two ways.",
  );
});

test.each([
  ["a full matrix", ",a,b,c\na,0,1,7\nb,2,0,3\nc,5,4,0\n", false],
  [
    "a TSPLIB graph",
    "TYPE: HCP\nDIMENSION: 3\nEDGE_DATA_FORMAT: EDGE_LIST\nEDGE_DATA_SECTION\n1 2\n2 3\n3 1\n-1\n",
    false,
  ],
  ["two-way links", "from,to,cost\na,b,1\nb,c,2\nc,a,3\n", true],
  ["one-way links", "from,to,cost\na,b,1\nb,a,5\nb,c,2\nc,a,3\n", true],
])("one-way or two-way is offered for %s only if it does something", async (_, text, canTurn) => {
  expect(await readStops(fileOf(text))).toMatchObject({ instance: { size: 3 }, canTurn });
});

test("an answered question stays, and its answer can be changed", async () => {
  let reading = await readStops(fileOf("0,0,5,9\n0,0,9,1\n5,9,0,4\n9,1,4,0\n"));
  const costs = [];
  for (const label of ["There is no way", "The step is free"]) {
    const doubt = reading.questions.find(({ question }) => question.includes("cost of 0"));
    const choice = doubt.choices.find((each) => each.label === label);
    reading = await readStops(withAnswer(reading.file, doubt, choice));
    expect(reading.questions).toContain(doubt);
    expect(currentChoice(reading.file, doubt)).toBe(choice);
    costs.push(reading.instance.costs.values[1]);
  }
  expect(costs).toEqual([Infinity, 0]);
});

test("a table that is refused still shows its columns, and their roles mend it", async () => {
  const file = fileOf("name,lat,lon\nA,139.7,35.7\nB,135.5,34.7\nC,141.4,43.1\n");
  const { refusal, table } = await readStops(file);
  expect(refusal).toMatch(/^Line 2: the latitude 139.7/);
  expect(table).toMatchObject({ header: ["name", "lat", "lon"], roles: ["name", "lat", "lon"] });
  expect((await readStops(corrected(file, { columns: "name,lon,lat" }))).instance.unit).toBe("km");
});

test("legs run in the direction of travel, and a stop is numbered once", () => {
  const instance = parseInstance(",a,b,c\na,0,1,7\nb,2,0,3\nc,5,4,0\n");
  const rows = (route) =>
    itineraryOf(instance, route).map(({ number, name, total }) => `${number ?? "-"} ${name} ${total}`);
  expect(rows({ order: [0, 1, 2], path: false })).toEqual(["1 a 0", "2 b 1", "3 c 4", "- a 9"]);
  expect(rows({ order: [2, 1, 0], path: true })).toEqual(["1 c 0", "2 b 4", "3 a 6"]);
  expect(rows({ order: [1, 0, 2], walk: [1, 0, 1, 2], path: true })).toEqual(["1 b 0", "2 a 2", "- b 3", "3 c 6"]);
});

test("lengths keep their digits, and what is proved is rounded to the safe side", () => {
  expect(lengthText({ size: 100, unit: "s" }, 8515)).toMatch(/^8,515 s \(2\sh\s22\smin\)$/);
  expect(lengthText({ size: 10 }, 0.012345)).toBe("0.01235");
  expect(amountsFor({ size: 5 }, 100.5)(99.999, "floor")).toBe("99.99");
  expect(atMost(0.1201)).toBe("0.13");
});
