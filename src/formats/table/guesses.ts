/**
 * The rule that keeps the solver from proving the optimum of the wrong table: a guess from shape alone is never silent.
 * Columns that become coordinates though their headings do not say so are named in a warning, with the flag that
 * settles it. If the headings say that they are something else, or name only one of two coordinates, the table is
 * refused. What is left out of a table is named too (../left-out.ts).
 */
import { quoted } from "../../instance/cities.js";
import { wordsOf } from "../../instance/heading-words.js";
import { looksNumeric } from "../numbers.js";
import { coordinateRoles, headerRoles, headingsOf, type Role } from "./roles.js";
import type { Row } from "./rows.js";
import type { Table } from "./table.js";
import { isCounting, isValue, isWhole } from "./words.js";

export interface Verdict {
  /** What was assumed, for a warning. */
  readonly guess?: string;
  /** Why the reading is refused, unless a flag asks for it. */
  readonly objection?: string;
}

const NEEDS_COORDINATES = "combcut needs latitude and longitude, and does not look up addresses";
const SAMPLE_ROWS = 50;

const POSTCODE = `zip ?(code)?|post(al)? ?code|postal|plz|postleitzahl|cep|cp|cap|pin ?code|eircode|postnummer|psc|индекс`;
const HOUSE = `(house|street|building|door|flat|apartment|unit) ?(number|no|nr|num)|house|haus ?(nummer|nr)|huis ?(nummer|nr)|civico`;
const STREET = String.raw`addr|add?ress?(e|es)?\d?|anschrift|street|stra(ss|ß)e|straat|rue|calle|direccion|domicilio|indirizzo|endereco|morada|ulica|osoite|адрес|улица|地址|住所`;
const PART_OF_ADDRESS = new RegExp(`(^| )(${POSTCODE}|${HOUSE}|${STREET})( |$)`);
const NO_POSTAL_ADDRESS = /\b(e ?mail|mail|ip|mac|web)\b/;
const TELEPHONE = /\b((tele)?phone|tel|telefono?|mobile|fax)\b/;
const STREET_NAME =
  /\p{L} (lane|ln|street|st|road|rd|avenue|ave|drive|dr|way|blvd)\b|^(rue|calle|via) |(stra(ss|ß)e|str\.|weg|gasse|straat)( |$)/iu;
const ONE_CELL_PLACE = /coord|koord|pos|loc|point|place|gps|geo|wkt|lat|lon|xy/;
const PARTNERS: Partial<Record<Role, readonly [own: string, other: string]>> = {
  lat: ["a latitude", "a longitude"],
  lon: ["a longitude", "a latitude"],
  x: ["an x", "a y"],
  y: ["a y", "an x"],
};

function isAddressHeading(heading: string): boolean {
  const words = wordsOf(heading).normalize("NFC");
  return PART_OF_ADDRESS.test(words) && !NO_POSTAL_ADDRESS.test(words);
}

function listOf(words: readonly string[]): string {
  return words.length > 1 ? `${words.slice(0, -1).join(", ")} and ${words.at(-1)}` : words[0];
}

function addressObjection(headings: readonly string[]): string {
  return `this is a list of addresses (${headings.slice(0, 4).map(quoted).join(", ")}): ${NEEDS_COORDINATES}`;
}

/** A column of numbers is headed as one coordinate, and none as another. */
function missingCoordinate(headings: readonly string[], rows: readonly (readonly string[])[]): string | undefined {
  const named = coordinateRoles(headings).flatMap((role, column) =>
    role && rows.some((cells) => /\d/.test(cells[column] ?? "")) ? [{ role, column }] : [],
  );
  const partner = named.length > 0 && named.every(({ role }) => role === named[0].role) && PARTNERS[named[0].role];
  if (!partner) return undefined;
  const reason = `the column ${quoted(headings[named[0].column])} holds ${partner[0]}, but none is headed as ${partner[1]}`;
  return `${reason}: combcut needs both, and does not look up addresses`;
}

/** Degrees have several decimals, and the metres of a national grid five digits. Counts, weights and prices have neither. */
function looksSurveyed(heading: string, cells: readonly string[]): boolean {
  if (/\b(id|no|nr|number|code)\b/.test(wordsOf(heading))) return false;
  return 2 * cells.filter((cell) => /[.,]\d{3}|\d{5}|°/.test(cell)).length > cells.length;
}

/** Without headings, only street names beside whole numbers give a reason to ask. */
function judgeUnheaded(sample: readonly string[][], columns: readonly number[]): Verdict {
  const isAddress = (cells: string[]): boolean =>
    cells.some((cell) => STREET_NAME.test(cell)) || cells.filter((cell) => cell && !looksNumeric(cell)).length > 1;
  const whole = sample.every((cells) => columns.every((column) => isWhole(cells[column] ?? "")));
  if (!whole || 2 * sample.filter(isAddress).length <= sample.length) return {};
  const places = listOf(columns.map((column) => String(column + 1)));
  return {
    guess: `the columns ${places} were taken for coordinates, but may be parts of an address (${NEEDS_COORDINATES})`,
  };
}

/** For columns that only their content makes coordinates. A single one holds both. */
export function judgeCoordinates(table: Table, columns: readonly number[]): Verdict {
  const headings = headingsOf(table);
  const sample = table.body.slice(0, SAMPLE_ROWS).map((row) => row.cells);
  const own = columns.map((column) => headings[column] ?? "");
  // pandas' numbers of the columns say no more than no header does.
  if (!headings.some(Boolean) || isCounting(headings.filter(Boolean).map((each) => (isWhole(each) ? each : ""))))
    return judgeUnheaded(sample, columns);
  if (columns.length === 1 && ONE_CELL_PLACE.test(wordsOf(own[0]))) return {};
  const names = listOf(columns.map((column, at) => (own[at] ? quoted(own[at]) : `column ${column + 1}`)));
  const guess = `${names} ${columns.length > 1 ? "were" : "was"} taken for coordinates, though no heading says so`;
  if (columns.length === 1) return { guess };
  const surveyed = columns.every((column, at) =>
    looksSurveyed(
      own[at],
      sample.map((cells) => cells[column] ?? ""),
    ),
  );
  const addresses = headings.filter(isAddressHeading);
  const telephone = own.find((heading) => TELEPHONE.test(wordsOf(heading)));
  const objection =
    missingCoordinate(headings, sample) ??
    (own.some(isAddressHeading) || (addresses.length > 0 && (!surveyed || telephone))
      ? addressObjection(addresses)
      : telephone && `the column ${quoted(telephone)} holds no coordinates: ${NEEDS_COORDINATES}`);
  return { guess, objection };
}

/** Any square of numbers could be a matrix. For one whose diagonal and labels do not say that it is. */
export function judgeSquare(table: Table, size: number): Verdict {
  const header = table.headerIsAssumed ? " below a row of column numbers" : "";
  const addresses = headingsOf(table)
    .slice(1)
    .filter((heading) => !/\d /.test(heading) && !STREET_NAME.test(heading) && isAddressHeading(heading));
  return {
    guess: `the table was taken for a ${size} × ${size} matrix${header}, though its diagonal is not all zeros`,
    objection: addresses.length > 0 ? addressObjection(addresses) : undefined,
  };
}

/** Why a table that has no reading at all has none, if its top rows tell. */
export function lackOfCoordinates(rows: readonly Row[]): string | undefined {
  const top = rows.slice(0, SAMPLE_ROWS).map(({ cells }) => cells.slice(0, SAMPLE_ROWS));
  for (const [place, cells] of top.slice(0, 10).entries()) {
    if (cells.some(isValue)) break;
    if (headerRoles(cells)) return undefined;
    const addresses = cells.filter((cell) => !/\d /.test(cell) && isAddressHeading(cell));
    const reason = missingCoordinate(cells, top.slice(place + 1));
    if (reason || addresses.length > 0) return reason ?? addressObjection(addresses);
  }
  const isWords = (cells: string[]): boolean =>
    cells.filter(isValue).length < 2 || STREET_NAME.test(cells.join(" ").replace(/^\d+ /, ""));
  return top.length > 2 && top.every(isWords) && !top.some(headerRoles)
    ? `there are no coordinates or costs here: ${NEEDS_COORDINATES}`
    : undefined;
}
