/** Reads the points of a GeoJSON file (RFC 7946), whose positions have the longitude first. */
import { InputError } from "../../common/errors.js";
import type { Content } from "../../instance/assemble.js";
import { quoted } from "../../instance/cities.js";
import { type Fields, isRecord } from "../../instance/fields.js";
import { sideConstraintWarnings, wordsOf } from "../../instance/heading-words.js";
import { checkSize } from "../../instance/limits.js";
import { doubtSystem, systemOf } from "../coordinate-systems.js";
import { type ReadContext, refusal } from "../doubts.js";
import { warnOfShapes } from "../left-out.js";
import { fromPlaces, type Place } from "../places.js";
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

function cellsOf(records: readonly Fields[], key: string): string[] {
  return records.map(({ [key]: value }) =>
    /^(string|number|boolean)$/.test(typeof value) ? String(value).trim() : "",
  );
}

/** The property that is called a name, or else the first that tells the places apart, with text before numbers. */
function nameKeyOf(records: readonly Fields[], keys: readonly string[]): string | undefined {
  const column = (key: string): string[] => (typeof records[0][key] === "boolean" ? [] : cellsOf(records, key));
  const isDistinct = (key: string): boolean => new Set(column(key).filter(Boolean)).size === records.length;
  return (
    NAME_KEYS.flatMap((pattern) => keys.filter((each) => pattern.test(wordsOf(each)))).find((each) =>
      column(each).some(Boolean),
    ) ??
    keys.find((each) => typeof records[0][each] === "string" && isDistinct(each)) ??
    keys.find((each) => /\b(f|object)?id$/.test(wordsOf(each)) && isDistinct(each))
  );
}

/** GeoJSON's first version could name another system than degrees, and GIS programs still do. */
function systemName(json: unknown): string | undefined {
  const stated = isRecord(json) && isRecord(json.crs) && isRecord(json.crs.properties) ? json.crs.properties : {};
  const name = stated.name ?? stated.href ?? (typeof stated.code === "number" ? `EPSG:${stated.code}` : stated.code);
  return typeof name === "string" ? name : undefined;
}

function isProjected(json: unknown, places: readonly Place[], { options, notes }: ReadContext): boolean {
  if (options.columns === "xy" || options.columns === "lonlat") return options.columns === "xy";
  const name = systemName(json);
  const positions = places.map(({ x, y }) => [x, y]);
  if (name === undefined) {
    if (!positions.every(([x, y]) => Math.abs(x) > 360 || Math.abs(y) > 360)) return false;
    const reason =
      "the coordinates are too large for degrees, and no other system is named; if they are on a flat map, pass --columns xy";
    throw refusal(reason, "What are the coordinates?", [["Distances on a flat map", { columns: "xy" }]], {
      file: options.file,
    });
  }
  const { inDegrees, known } = systemOf(name, positions);
  if (!known) doubtSystem(name, inDegrees, (role) => role, notes);
  else if (!inDegrees)
    notes.warn(`the coordinates are in ${quoted(name)}, so distances are straight lines on that map, in its unit`);
  return !inDegrees;
}

/** ArcGIS's own JSON differs from GeoJSON in little but its words. */
function fromEsri(json: unknown): Fields | undefined {
  if (!isRecord(json) || json.type !== undefined) return undefined;
  const features = listOf(json.features).filter(isRecord);
  const point = features
    .map(({ geometry }) => geometry)
    .filter(isRecord)
    .find((geometry) => "x" in geometry);
  const reference = json.spatialReference ?? point?.spatialReference;
  if (!point || !isRecord(reference)) return undefined;
  return {
    type: "FeatureCollection",
    crs: { properties: { code: reference.latestWkid ?? reference.wkid ?? "unnamed" } },
    features: features.map(({ attributes, geometry }) => ({
      properties: attributes,
      geometry: isRecord(geometry) &&
        "x" in geometry && { type: "Point", coordinates: [geometry.x, geometry.y, geometry.z] },
    })),
  };
}

export function readGeoJson(given: unknown, context: ReadContext): Content | undefined {
  const json = fromEsri(given) ?? given;
  const first: unknown = Array.isArray(json) ? json[0] : json;
  if (!isRecord(first) || typeof first.type !== "string" || !TYPES.test(first.type)) return undefined;
  const features = featuresOf(json);
  const points = features.flatMap((feature) =>
    positionsOf(feature.geometry).map((position) => ({ feature, position })),
  );
  if (points.length === 0) throw new InputError("only points are cities, and this GeoJSON has none");
  checkSize("points", points.length);
  const records = points.map(({ feature }) => propertiesOf(feature));
  const keys = [...new Set(records.slice(0, 100).flatMap((record) => Object.keys(record)))].slice(0, 100);
  const shapes = features.filter(({ geometry }) => positionsOf(geometry).length === 0);
  // The line in a file that combcut wrote is the old route.
  const isRoute = shapes.length === 1 && "length" in propertiesOf(shapes[0]) && keys.join() === "order,name";
  warnOfShapes(isRoute ? 0 : shapes.length, context);
  context.notes.warnings.push(...sideConstraintWarnings(keys));
  const nameKey = nameKeyOf(records, keys);
  const names = nameKey === undefined ? records.map(() => "") : cellsOf(records, nameKey);
  const places = points.map(({ position }, city) => {
    const [x, y, height] = [0, 1, 2]
      .map((axis) => numberOf(listOf(position)[axis]))
      .map((value) => (typeof value === "number" ? value : NaN));
    return { name: names[city], x, y, height };
  });
  const otherColumns = isRoute
    ? []
    : keys.filter((key) => key !== nameKey).map((heading) => ({ heading, cells: cellsOf(records, heading) }));
  return { ...fromPlaces(places, "GeoJSON points", context, isProjected(json, places, context)), otherColumns };
}
