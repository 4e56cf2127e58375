/** Reads the points of a GeoJSON file (RFC 7946), whose positions have the longitude first. */
import { InputError } from "../../common/errors.js";
import type { Content } from "../../instance/assemble.js";
import { type Fields, isRecord } from "../../instance/fields.js";
import { sideConstraintWarnings, wordsOf } from "../../instance/heading-words.js";
import type { ReadContext } from "../doubts.js";
import { warnOfShapes } from "../left-out.js";
import { fromPlaces } from "../places.js";
import { numberOf } from "./syntax.js";

const TYPES = /^(Feature(Collection)?|GeometryCollection|(Multi)?(Point|LineString|Polygon))$/;
const NAME_KEYS = [/^name$/, /^(title|label|nom|nombre|nome|naam)$|\bname\b/, /^(city|place|stop|address)$/];

function listOf(value: unknown): unknown[] {
  return Array.isArray(value) ? value : [];
}

function featuresOf(json: unknown): Fields[] {
  if (Array.isArray(json)) return json.flatMap((each) => (isRecord(each) ? featuresOf(each) : []));
  if (!isRecord(json)) return [];
  if (json.type === "FeatureCollection") return listOf(json.features).filter(isRecord);
  return [json.type === "Feature" ? json : { geometry: json }];
}

function positionsOf(geometry: unknown, nested = false): unknown[] {
  if (!isRecord(geometry)) return [];
  const { type, coordinates, geometries } = geometry;
  if (type === "GeometryCollection" && !nested) return listOf(geometries).flatMap((each) => positionsOf(each, true));
  return type === "Point" ? [coordinates] : type === "MultiPoint" ? listOf(coordinates) : [];
}

function propertiesOf({ properties, id }: Fields): Fields {
  return { ...(isRecord(properties) && properties), ...(id !== undefined && { "feature id": id }) };
}

/** The property that is called a name, or else the first that tells the places apart, with text before numbers. */
function namesOf(records: readonly Fields[], keys: readonly string[]): string[] {
  const column = (key: string): string[] =>
    records.map(({ [key]: value }) =>
      typeof value === "string" || typeof value === "number" ? String(value).trim() : "",
    );
  const isDistinct = (key: string): boolean => new Set(column(key).filter(Boolean)).size === records.length;
  const key =
    NAME_KEYS.flatMap((pattern) => keys.filter((each) => pattern.test(wordsOf(each)))).find((each) =>
      column(each).some(Boolean),
    ) ??
    keys.find((each) => typeof records[0][each] === "string" && isDistinct(each)) ??
    keys.find((each) => /\b(f|object)?id$/.test(wordsOf(each)) && isDistinct(each));
  return key === undefined ? records.map(() => "") : column(key);
}

/** GeoJSON's first version could name another system than degrees, and GIS programs still do. */
function isProjected(json: unknown, { notes }: ReadContext): boolean {
  const crs =
    isRecord(json) && isRecord(json.crs) && isRecord(json.crs.properties) ? json.crs.properties.name : undefined;
  if (typeof crs !== "string" || /CRS:?8[34]|\b(4\d{3}|6668|7844)$/.test(crs)) return false;
  notes.warn(`the coordinates are in ${crs.slice(0, 60)}, so distances are straight lines on that map, in its unit`);
  return true;
}

export function readGeoJson(json: unknown, context: ReadContext): Content | undefined {
  const first: unknown = Array.isArray(json) ? json[0] : json;
  if (!isRecord(first) || typeof first.type !== "string" || !TYPES.test(first.type)) return undefined;
  const features = featuresOf(json);
  const points = features.flatMap((feature) =>
    positionsOf(feature.geometry).map((position) => ({ feature, position })),
  );
  if (points.length === 0) throw new InputError("only points are cities, and this GeoJSON has none");
  const records = points.map(({ feature }) => propertiesOf(feature));
  const keys = [...new Set(records.slice(0, 100).flatMap((record) => Object.keys(record)))].slice(0, 100);
  const shapes = features.filter(({ geometry }) => positionsOf(geometry).length === 0);
  // The line in a file that combcut wrote is the old route.
  const isRoute = shapes.length === 1 && "length" in propertiesOf(shapes[0]) && keys.join() === "order,name";
  warnOfShapes(isRoute ? 0 : shapes.length, context);
  context.notes.warnings.push(...sideConstraintWarnings(keys));
  const names = namesOf(records, keys);
  const places = points.map(({ position }, city) => {
    const [x, y] = [0, 1]
      .map((axis) => numberOf(listOf(position)[axis]))
      .map((value) => (typeof value === "number" ? value : NaN));
    return { name: names[city], x, y };
  });
  return fromPlaces(places, "GeoJSON points", context, isProjected(json, context));
}
