/** The rule of table/guesses.ts, over random layouts: nothing is guessed, and nothing left out, in silence. */
import { expect, test } from "vitest";
import { seededRandom, shuffle } from "../../src/common/random.js";
import { flagsOf } from "../../src/formats/doubts.js";
import { InputError, parseInstance } from "../../src/index.js";

const LAYOUTS = 2000;
const NAMES = "Alder Birch Cedar Dune Elm Fern Gorse Heath Ivy".split(" ");

/** A table of stops whose numbers are coordinates, quantities or parts of an address, in columns of any order. */
function randomSheet(seed: number) {
  const random = seededRandom(seed);
  const below = (limit: number) => Math.floor(random() * limit);
  const pick = (...choices) => choices[below(choices.length)];
  const degrees = (base: number) => () => (base + random()).toFixed(4);
  const whole = (least: number, span: number) => () => String(least + below(span));
  const latitude = [pick("Lat", "Latitude", "lattitude"), degrees(47)];
  const longitude = [pick("Lon", "lng", "Longtitude"), degrees(8)];
  const quantity = [pick("Quantity", "Parcels"), whole(1, 900)];
  const price = [pick("Price", "Rechts"), () => (900 * random()).toFixed(2)];
  const postcode = [pick("Postcode", "ZIP", "PLZ"), whole(10_000, 80_000)];
  const street = [pick("Street", "Address"), () => pick("Mill", "Quay", "Oak")];
  const kinds = {
    places: [latitude, longitude, ...pick([], [quantity], [street, postcode])],
    unknown: [quantity, price],
    addresses: [postcode, pick(["House number", whole(1, 200)], quantity), ...pick([], [street], [street, price])],
    half: [pick(latitude, longitude), pick(quantity, price)],
  };
  const kind = pick(...Object.keys(kinds));
  const columns = shuffle(kinds[kind], random);
  const names = NAMES.slice(0, 5 + below(5));
  const separator = pick(",", ";", "\t", "|");
  if (below(2) === 0) names[below(names.length)] = `${pick("#", "%", "//")} 5 Cedar`;
  const rows = names.map((name) => [name, ...columns.map(([, cell]) => cell())]);
  const lines = [["Name", ...columns.map(([heading]) => heading)], ...rows].map((cells) => cells.join(separator));
  if (below(5) === 0) lines.splice(0, 2, lines[1], lines[0]);
  if (below(3) === 0) lines.unshift(pick("Round of Monday", "# exported"));
  return { kind, names, lines, headings: columns.map(([heading]) => heading), text: lines.join("\n") };
}

function outcome(text: string, options = {}) {
  try {
    return parseInstance(text, options);
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

const sheets = Array.from({ length: LAYOUTS }, (_, seed) => randomSheet(seed)).map((sheet) => ({
  ...sheet,
  read: outcome(sheet.text),
}));
const ofKind = (...kinds: string[]) => sheets.filter(({ kind }) => kinds.includes(kind));
const isHeaderFirst = ({ lines }) =>
  lines.findIndex((line) => /^Name/.test(line)) < lines.findIndex((line) => /\d/.test(line));

test("headed coordinates are read, and every row is a stop or is named in a warning", () => {
  for (const { text, names, lines, read } of ofKind("places")) {
    expect(read.unit, text).toBe("km");
    for (const name of names.filter((each) => !read.ids.includes(each) || /^\W/.test(each))) {
      const line = 1 + lines.findIndex((each) => each.startsWith(name));
      expect(read.warnings.join(), text).toContain(`line ${line}:`);
    }
  }
});

test("addresses, and a coordinate without its partner, are never solved", () => {
  for (const { text, read, lines } of ofKind("addresses", "half")) {
    expect(read, text).toBeInstanceOf(InputError);
    if (isHeaderFirst({ lines })) expect(read.message, text).toMatch(/latitude.*longitude|longitude.*latitude/);
  }
});

test("other columns are named with the flag that settles them", () => {
  for (const { text, headings, read } of ofKind("unknown").filter(isHeaderFirst)) {
    const doubt = read.doubts.find(({ message }) => headings.every((heading) => message.includes(heading)));
    const { options } = doubt.choices[0];
    expect(read.warnings.join(), text).toContain(flagsOf(options));
    const settled = outcome(text, { ...options, remarks: false });
    expect(settled, text).toMatchObject({ ids: read.ids, costs: read.costs, warnings: [] });
  }
});

test("a flag overrides each refusal", () => {
  const refused = ofKind("addresses", "half").filter(({ read, lines }) => read.doubt && isHeaderFirst({ lines }));
  expect(refused.length).toBeGreaterThan(LAYOUTS / 4);
  for (const { text, names, read } of refused)
    expect(outcome(text, read.doubt.choices[0].options).size, text).toBe(names.length);
});
