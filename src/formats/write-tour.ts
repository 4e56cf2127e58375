/** Writes an order of an instance's cities as the text of a tour file. */

import Papa from "papaparse";
import { InputError } from "../common/errors.js";
import { escapeControls } from "../common/escapes.js";
import { numberedFrom } from "../instance/assemble.js";
import { folded } from "../instance/cities.js";
import type { CityId, Instance } from "../instance/instance.js";
import { instanceCost, stepsOf } from "../reduction/orders.js";
import { oneLine } from "./tsplib/write.js";

export const TOUR_FORMATS = ["tour", "sol", "csv", "geojson", "gpx"] as const;
export type TourFormat = (typeof TOUR_FORMATS)[number];

export interface TourToWrite {
  /** Indices of the instance's cities. */
  readonly order: readonly number[];
  /** Every city passed, and on a round trip the first again, if that is more than the order says. */
  readonly walk?: readonly number[] | null;
  readonly path: boolean;
  readonly length: number;
}

type Position = [longitude: number, latitude: number];

/** What a spreadsheet would run as a formula. Such a name is written with an apostrophe before it. */
export const FORMULA_START: RegExp = /^(\s*[=+\-@＝＋－＠]|[\t\r\n])/;

/** Refuses a format that cannot hold this instance's tours, so that a caller can ask before it solves. */
export function checkTourFormat(format: TourFormat, instance: Instance): void {
  if ((format !== "geojson" && format !== "gpx") || instance.display?.geographic) return;
  const name = format === "gpx" ? "GPX" : "GeoJSON";
  throw new InputError(`${name} needs latitudes and longitudes, and this instance has none; write .csv instead`);
}

/** The instance's own ids, if TSPLIB can hold them. Otherwise a tour in its format has the positions from 1. */
export function tsplibIds({ ids, otherIds }: Instance): readonly CityId[] | undefined {
  return [ids, otherIds].find((each) => each?.every((id) => Number.isSafeInteger(id) && Number(id) >= 0));
}

function tsplibTour(instance: Instance, { order, path, length }: TourToWrite): string[] {
  const ids = tsplibIds(instance) ?? numberedFrom(1, instance.size);
  return [
    `NAME : ${oneLine(instance.name)}.tour`,
    `COMMENT : ${path ? "Open path of length" : "Length"} ${length}`,
    "TYPE : TOUR",
    `DIMENSION : ${order.length}`,
    "TOUR_SECTION",
    ...order.map((city) => String(ids[city])),
    "-1",
    "EOF",
  ];
}

/** The count, then the positions from 0, ten to a line. */
function concordeTour({ order }: TourToWrite): string[] {
  const lines = [String(order.length)];
  for (let at = 0; at < order.length; at += 10) lines.push(order.slice(at, at + 10).join(" "));
  return lines;
}

function coordinateColumns({ costs, display }: Instance): { fields: string[]; of: (city: number) => number[] } {
  if (!display) return { fields: [], of: () => [] };
  if (costs.kind === "points" && costs.dimensions === 3) {
    return { fields: ["x", "y", "z"], of: (city) => [...costs.coordinates.subarray(3 * city, 3 * city + 3)] };
  }
  const of = (city: number): number[] => [...display.coordinates.subarray(2 * city, 2 * city + 2)];
  if (!display.geographic) return { fields: ["x", "y"], of };
  return { fields: ["latitude", "longitude"], of: (city) => of(city).reverse() };
}

/** An id as it stands in CSV and GPX. */
export function writtenId(id: CityId): CityId {
  return typeof id === "string" ? escapeControls(id) : id;
}

/** Spreadsheets take headings for the same whatever their letter case. A later one gets _2, _3 and so on. */
function distinctHeadings(headings: readonly string[]): string[] {
  const [given, used] = [new Set(headings.map(folded)), new Set<string>()];
  return headings.map((heading) => {
    let free = heading;
    for (let count = 2; used.has(folded(free)) || (free !== heading && given.has(folded(free))); count++) {
      free = `${heading}_${count}`;
    }
    used.add(folded(free));
    return free;
  });
}

/** So that a spreadsheet shows it, and does not run it. */
function asText(text: string): string {
  const written = escapeControls(text);
  return FORMULA_START.test(written) ? `'${written}` : written;
}

/** Sums of decimals gather noise in the last digits, which a reader should not see. */
const TOTAL_DIGITS = 14;

function csvTour(instance: Instance, { order: stops, walk, path }: TourToWrite): string {
  const { ids, unit = "", otherColumns = [] } = instance;
  const order = walk?.slice(0, path ? undefined : Math.max(1, walk.length - 1)) ?? stops;
  const cost = instanceCost(instance);
  const legs = stepsOf(order, path).map(([u, v]) => cost(u, v));
  const coordinates = coordinateColumns(instance);
  let total = 0;
  const data = order.map((city, place) => {
    total += legs[place] ?? 0;
    return [
      place + 1,
      typeof ids[city] === "string" ? asText(ids[city]) : ids[city],
      ...coordinates.of(city),
      legs[place] ?? "",
      asText(unit),
      Number.isInteger(total) ? total : Number(total.toPrecision(TOTAL_DIGITS)),
      ...otherColumns.map(({ cells }) => (/^-\d+([.,]\d+)?$/.test(cells[city]) ? cells[city] : asText(cells[city]))),
    ];
  });
  const own = ["order", "name", ...coordinates.fields, "cost_to_next", "unit", "running_total"];
  const fields = distinctHeadings([...own, ...otherColumns.map(({ heading }) => heading)]).map(asText);
  // A spreadsheet set to another separator would otherwise start a new cell inside a name.
  const quotes = (value: unknown): boolean => typeof value === "string" && /^'|[;\t]/.test(value);
  return Papa.unparse({ fields, data }, { newline: "\n", quotes });
}

/** Cuts a line where it crosses the 180th meridian, as RFC 7946 asks, so that maps do not draw it round the world. */
function cutAtAntimeridian(line: Position[]): Position[][] {
  const pieces = [[line[0]]];
  for (let index = 1; index < line.length; index++) {
    const [[x0, y0], [x1, y1]] = [line[index - 1], line[index]];
    if (Math.abs(x1 - x0) > 180) {
      const edge = Math.sign(x0) * 180;
      const latitude = y0 + (y1 - y0) * ((edge - x0) / (x1 + 2 * edge - x0) || 0);
      pieces[pieces.length - 1].push([edge, latitude]);
      pieces.push([[-edge, latitude]]);
    }
    pieces[pieces.length - 1].push(line[index]);
  }
  return pieces;
}

function positionOf(instance: Instance, city: number): Position {
  const [latitude, longitude] = coordinateColumns(instance).of(city);
  return [Math.abs(longitude) <= 180 ? longitude : longitude - 360 * Math.round(longitude / 360), latitude];
}

/** The cities that a line on a map runs through. It has two at least. */
function lineOf({ order, walk, path }: TourToWrite): readonly number[] {
  if (walk && walk.length > 1) return walk;
  return path && order.length > 1 ? order : [...order, order[0]];
}

function geoJsonTour(instance: Instance, tour: TourToWrite): string {
  const { order, length } = tour;
  const pieces = cutAtAntimeridian(lineOf(tour).map((city) => positionOf(instance, city)));
  const line =
    pieces.length > 1
      ? { type: "MultiLineString", coordinates: pieces }
      : { type: "LineString", coordinates: pieces[0] };
  const features = [
    { type: "Feature", properties: { name: instance.name, length }, geometry: line },
    ...order.map((city, place) => ({
      type: "Feature",
      properties: { order: place + 1, name: instance.ids[city] },
      geometry: { type: "Point", coordinates: positionOf(instance, city) },
    })),
  ];
  return `{"type":"FeatureCollection","features":[\n${features.map((each) => JSON.stringify(each)).join(",\n")}\n]}`;
}

function xmlText(text: CityId): string {
  return escapeControls(String(text)).replace(/[<>&]/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** The stops as waypoints, for programs that show only those, and then the route for a device to follow. */
function gpxTour(instance: Instance, tour: TourToWrite): string[] {
  const point = (tag: string, city: number): string => {
    const [longitude, latitude] = positionOf(instance, city);
    // GPX allows neither exponents nor the longitude 180.
    const [lat, lon] = [latitude, longitude === 180 ? -180 : longitude].map((angle) =>
      String(angle).includes("e") ? angle.toFixed(12) : angle,
    );
    return `<${tag} lat="${lat}" lon="${lon}"><name>${xmlText(instance.ids[city])}</name></${tag}>`;
  };
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<gpx version="1.1" creator="combcut" xmlns="http://www.topografix.com/GPX/1/1">',
    ...tour.order.map((city) => `  ${point("wpt", city)}`),
    "  <rte>",
    `    <name>${xmlText(instance.name)}</name>`,
    ...lineOf(tour).map((city) => `    ${point("rtept", city)}`),
    "  </rte>",
    "</gpx>",
  ];
}

export function formatTour(format: TourFormat, instance: Instance, tour: TourToWrite): string {
  checkTourFormat(format, instance);
  switch (format) {
    case "tour":
      return `${tsplibTour(instance, tour).join("\n")}\n`;
    case "sol":
      return `${concordeTour(tour).join("\n")}\n`;
    case "csv":
      return `${csvTour(instance, tour)}\n`;
    case "geojson":
      return `${escapeControls(geoJsonTour(instance, tour))}\n`;
    case "gpx":
      return `${gpxTour(instance, tour).join("\n")}\n`;
  }
}
