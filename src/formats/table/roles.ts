/** What each column of a table of points or edges means: from `--columns` or from its header. */

import { InputError } from "../../common/errors.js";
import { quoted } from "../../instance/cities.js";
import { wordsOf } from "../../instance/heading-words.js";
import { nearestWord } from "../../instance/spelling.js";

const ROLES = [
  "name",
  "x",
  "y",
  "z",
  "lat",
  "lon",
  "xy",
  "latlon",
  "lonlat",
  "from",
  "to",
  "cost",
  "reverse",
  "oneway",
  "skip",
] as const;
export type Role = (typeof ROLES)[number];

export const COLUMNS_EXAMPLE = "give the role of each column, as in --columns name,x,y,skip";

const AXIS = "( ?(coord|coords|coordinate|pos|position|m|km|mm))?";
const HEADINGS: readonly (readonly [Role, RegExp])[] = [
  ["x", new RegExp(`^((coord|pos|position|point) ?)?x${AXIS}$|^(east|easting)$`)],
  ["y", new RegExp(`^((coord|pos|position|point) ?)?y${AXIS}$|^(north|northing)$`)],
  ["z", new RegExp(`^((coord|pos|position|point) ?)?z${AXIS}$`)],
  ["lat", /(^| )(lat|latitude|latitud|latitudine|breite|breitengrad)( |$)/],
  ["lon", /(^| )(lon|lng|long|longitude|longitud|longitudine|laenge|langengrad)( |$)/],
  ["from", /^(from|source|origin|tail|u)( (id|node|city))?$/],
  ["to", /^(to|target|destination|dest|head|v)( (id|node|city))?$/],
  ["reverse", /^(reverse|rev|r|back|backward|return) ?(cost|weight|distance|time|duration)( |$)|^cost (back|reverse)$/],
  ["oneway", /^(is )?one ?way$/],
  [
    "cost",
    /^(cost|weight|distance|dist|length|time|duration|km|w)( |$)|^(total|travel) (cost|time)( |$)|^(miles|minutes|seconds)$/,
  ],
  ["name", /^(name|label|city|town|place|stop|location|site|address|title|id|index|node|no|nr|number|)$| (name|id)$/],
];

/** Latitude and longitude in other languages. They count only where no other headings name coordinates. */
const FOREIGN: Partial<Record<Role, RegExp>> = {
  lat: /^(breite(ngrad)?|breedte(graad)?|bredd(grad)?|szerokosc|sirka|enlem|широта|纬度|緯度|위도)( |$)/,
  lon: /^(lange|lengte(graad)?|langd(grad)?|długosc|delka|boylam|долгота|经度|經度|経度|경도)( |$)/,
};

/** Ignores letter case, accents, punctuation and a unit in brackets. */
export function roleOfHeading(heading: string): Role {
  const words = wordsOf(heading.slice(0, 80).replace(/[([].*[)\]]/g, ""));
  return HEADINGS.find(([, pattern]) => pattern.test(words))?.[0] ?? "skip";
}

/** The pairs of roles that make a table usable, among those present. */
function pairsIn(roles: readonly Role[]): Role[][] {
  const pairs: Role[][] = [["x", "y"], ["lat", "lon"], ["from", "to"], ["xy"], ["latlon"], ["lonlat"]];
  return pairs.filter((pair) => pair.every((role) => roles.includes(role)));
}

const SPELT: Readonly<Record<string, Role>> = { latitude: "lat", longitude: "lon", easting: "x", northing: "y" };
const SHORTENED: Partial<Record<Role, RegExp>> = {
  lat: /^(latt|lati|lta|ltd|lt|lat ?\d|latdd|gpslat|\w+latitude)$/,
  lon: /^(lang|lan|log|logn|lont|longi|lgn|lgt|ln|lg|(lon|lng|long) ?\d|long?dd|gpslong?|\w+longitude)$/,
};

/** By a foreign word, or one that is a letter or two off. The first letter must be right, or altitude would count. */
function looseRole(heading: string): Role | undefined {
  const words = wordsOf(heading.slice(0, 80).replace(/[([].*[)\]]/g, "")).normalize("NFC");
  const foreign = (["lat", "lon"] as const).find(
    (role) => FOREIGN[role]?.test(wordsOf(heading).normalize("NFC")) || SHORTENED[role]?.test(words),
  );
  const meant = words.split(" ").map((word) =>
    nearestWord(
      word,
      Object.keys(SPELT).filter((each) => each[0] === word[0]),
    ),
  );
  return foreign ?? SPELT[meant.find(Boolean) ?? ""];
}

/** The coordinate that each heading names, if any. Words that may mean something else, such as "length", do not count. */
export function coordinateRoles(headings: readonly string[]): (Role | undefined)[] {
  return headings.map((heading) => {
    const role = roleOfHeading(heading);
    if (/^([xyz]|lat|lon)$/.test(role)) return role;
    return /^l(at|on)\w{4}/.test(wordsOf(heading)) ? looseRole(heading) : undefined;
  });
}

/** The roles that a row gives its columns, if it is a header that names coordinates or the ends of edges. */
export function headerRoles(cells: readonly string[]): Role[] | undefined {
  const roles = cells.map(roleOfHeading);
  if (pairsIn(roles).length > 0) return roles;
  const loose = cells.map((cell, column) => {
    const role = /\p{L}/u.test(cell) ? looseRole(cell) : undefined;
    return role && !roles.includes(role) ? role : roles[column];
  });
  return pairsIn(loose).length > 0 ? loose : undefined;
}

/** The order of the coordinates that a heading such as "Lat/Long" gives for one cell. */
export function jointRole(heading = ""): Role | undefined {
  const words = wordsOf(heading);
  if (/\blat(itude)? ?(and )?(lon|lng)/.test(words)) return "latlon";
  return /\b(long?|lng|longitude) ?(and )?lat/.test(words) ? "lonlat" : undefined;
}

/** Why these roles do not say how to read a table, or null if they do. */
export function rolesDefect(roles: readonly Role[]): string | null {
  const pairs = pairsIn(roles);
  if (pairs.length === 0) return "neither x and y, nor lat and lon, nor from and to";
  if (pairs.length > 1) return `both ${pairs[0].join(", ")} and ${pairs[1].join(", ")}`;
  const [pair] = pairs;
  if (roles.includes("reverse") && !roles.includes("cost")) return "reverse, but no cost";
  const used = [...pair, ...({ x: ["z"], from: ["cost", "reverse"] }[pair[0] as string] ?? [])];
  const repeated = used.find((role) => roles.filter((each) => each === role).length > 1);
  return repeated ? `two columns for ${repeated}` : null;
}

export function listedRoles(columns: string): Role[] {
  const roles = columns.split(",").map((word) => {
    const wanted = word.trim().toLowerCase() || "skip";
    const role =
      ROLES.find((each) => each === wanted) ?? (roleOfHeading(wanted) === "skip" ? null : roleOfHeading(wanted));
    if (!role) throw new InputError(`--columns has ${quoted(word)}; give each column one of ${ROLES.join(", ")}`);
    return role;
  });
  const defect = rolesDefect(roles);
  if (defect) throw new InputError(`--columns has ${defect}`);
  return roles;
}

interface Headed {
  readonly header: { readonly cells: readonly string[] } | undefined;
  readonly headerIsAssumed?: boolean;
  readonly width: number;
  readonly separator: string;
}

/** One for each column, or none. R leaves the column of row names out of its header. */
export function headingsOf({ header, headerIsAssumed, width, separator }: Headed): readonly string[] {
  if (!header || headerIsAssumed) return [];
  const { cells } = header;
  return separator === " " && width === cells.length + 1 ? ["", ...cells] : cells;
}
