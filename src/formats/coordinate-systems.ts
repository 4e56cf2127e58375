/** Tells whether a coordinate system that a file declares is in degrees, or is a flat map. */
import { quoted } from "../instance/cities.js";
import { placeDefect } from "../instance/limits.js";
import type { Answer, Notes } from "./doubts.js";

/** EPSG codes of the datums in wide use: WGS 84, and those of Europe, the Americas, Asia and Oceania. */
const DEGREES = /^(4326|4979|4258|4937|4230|4277|4171|4269|4267|4617|4759|6318|4674|4490|4612|6668|4283|7844|4167)$/;
/** Web Mercator, the zones of UTM on WGS 84, ETRS89 and NAD83, and some national grids. */
const FLAT = /^(3857|900913|102100|3395|32[67]\d\d|258[23]\d|269[012]\d|4647|3035|5070|27700|2056|21781|2154|28992)$/;

export interface System {
  readonly inDegrees: boolean;
  /** By its code, and not by the values. */
  readonly known: boolean;
}

/** The datums differ by metres only, so points in several of them can be mixed. */
export function isInDegrees(code: string): boolean {
  return DEGREES.test(code);
}

/** `name` is as in "EPSG:4326", "urn:ogc:def:crs:OGC:1.3:CRS84" or "4326". Each position has x, or the longitude, first. */
export function systemOf(name: string, positions: readonly (readonly number[])[]): System {
  const code = /(?:^|\D)(\d{4,6})\D{0,12}$/.exec(name.slice(-80))?.[1] ?? "";
  if (/CRS:?(8[34]|27)h?$/i.test(name) || isInDegrees(code)) return { inDegrees: true, known: true };
  if (FLAT.test(code)) return { inDegrees: false, known: true };
  return { inDegrees: positions.every(([x, y]) => !placeDefect(y, x)), known: false };
}

/** `columns` gives the value of `--columns` for each of the two readings. */
export function doubtSystem(
  name: string,
  inDegrees: boolean,
  columns: (role: "lonlat" | "xy") => string,
  notes: Notes,
): void {
  const answers: Answer[] = [
    ["Longitude and latitude", { columns: columns("lonlat") }],
    ["Distances on a flat map", { columns: columns("xy") }],
  ];
  if (!inDegrees) answers.reverse();
  const taken = inDegrees ? "degrees" : "x and y on a flat map";
  notes.doubt(
    `the coordinate system ${quoted(name.slice(-40))} is unknown here, and by their size its values were taken for ${taken}; otherwise pass --columns ${answers[1][1].columns}`,
    "What are the coordinates?",
    ...answers,
  );
}
