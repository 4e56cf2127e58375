/** Makes an `Instance` of what a program passes, trusting none of it. Points, matrices and edges are copied. */

import { InputError } from "../common/errors.js";
import type { Edge } from "../problem/problem.js";
import { assemble, asymmetricPair, type Content, numberedFrom } from "./assemble.js";
import { checkedInstance } from "./check-instance.js";
import { lookalikeWarnings, quoted } from "./cities.js";
import type { InstanceData } from "./data.js";
import { EdgeCollector } from "./edge-collector.js";
import { costAt, expected, type Fields, flagAt, idsAt, isCost, isList, isRecord, listAt } from "./fields.js";
import { instanceFromGraph, isGraph } from "./from-graph.js";
import { isSideConstraint, sideConstraintWarnings, statedKeys } from "./heading-words.js";
import type { CityId, Instance } from "./instance.js";
import { checkEdgeCount, checkSize, coordinateLimit, placeDefect } from "./limits.js";
import { nullIslandWarnings } from "./null-island.js";
import { UNIT_COSTS } from "./reading.js";
import { nearestWord } from "./spelling.js";

const SOURCES = ["points", "matrix", "edges", "distance"];
export const DATA_FIELDS: readonly string[] = [
  ...SOURCES,
  "name",
  "names",
  "size",
  "directed",
  "missing",
  "fixedEdges",
  "forbiddenEdges",
];

/** Those of a parsed instance that a program has reason to set. */
const INSTANCE_FIELDS = ["fixedEdges", "forbiddenEdges", "directed"];
const MAX_UNKNOWN_FIELDS = 10;

/** As in fixededges, fixed_edge, or the bare "fixed". */
function meantField(field: string, known: readonly string[]): string | undefined {
  return (
    nearestWord(field, known) ??
    nearestWord(
      `${field}Edges`,
      known.filter((each) => each.endsWith("Edges")),
    )
  );
}

function unknownFieldWarning(field: string, known: readonly string[]): string {
  const meant = meantField(field, known);
  return `the unknown field ${quoted(field)} was ignored${meant ? `; did you mean "${meant}"?` : ""}`;
}

function namesOf({ names }: Fields, size: number): CityId[] {
  return names === undefined ? numberedFrom(0, size) : idsAt("names", names, size);
}

/** The keys of a point's coordinates. The first point sets them for all. */
function axesOf(point: unknown): (string | number)[] {
  if (isList(point)) return listAt("points[0]", point, 2, 3).length === 2 ? [0, 1] : [0, 1, 2];
  if (!isRecord(point)) throw expected("points[0]", "[x, y], { x, y } or { lat, lon }", point);
  const latitude = ["lat", "latitude"].find((key) => key in point);
  if (latitude && "x" in point)
    throw new InputError(`points[0] has both x and ${latitude}; keep one kind of coordinates`);
  if (latitude) return [latitude, ["lng", "long", "longitude"].find((key) => key in point) ?? "lon"];
  return point.z === undefined ? ["x", "y"] : ["x", "y", "z"];
}

function coordinatesOf(point: unknown, city: number, axes: (string | number)[]): number[] {
  const path = `points[${city}]`;
  if (axes[0] === 0) listAt(path, point, axes.length);
  else if (!isRecord(point)) throw expected(path, "an object, like points[0]", point);
  else if (axes.join() === "x,y" && point.z !== undefined)
    throw new InputError(`${path} has a z, but points[0] has none`);
  const limit = coordinateLimit("euclidean");
  return axes.map((axis) => {
    const value = (point as Fields)[axis];
    if (typeof value === "number" && Math.abs(value) <= limit) return value;
    const what = Number.isFinite(value) ? `at most ${limit} in size` : "a finite number";
    throw expected(typeof axis === "number" ? `${path}[${axis}]` : `${path}.${axis}`, what, value);
  });
}

function ownNames(points: readonly Fields[]): CityId[] | undefined {
  const key = ["name", "id"].find((each) => points.some((point) => point[each] !== undefined));
  if (key === undefined) return undefined;
  const names = points.map((point) => point[key]);
  const unnamed = names.findIndex((name) => typeof name !== "string" && !Number.isFinite(name));
  if (unnamed >= 0) throw expected(`points[${unnamed}].${key}`, "a string or a number", names[unnamed]);
  return idsAt("points", names);
}

function fromPoints(data: Fields): Content {
  const list = listAt("points", data.points);
  checkSize("points", list.length);
  if (flagAt("directed", data.directed)) throw new InputError("distances between points are symmetric, not directed");
  const points = Array.from(list);
  const axes = axesOf(points[0]);
  const geographic = String(axes[0]).startsWith("lat");
  const coordinates = new Float64Array(points.length * axes.length);
  for (const [city, point] of points.entries()) {
    const values = coordinatesOf(point, city, axes);
    const defect = geographic ? placeDefect(values[0], values[1]) : null;
    if (defect) throw new InputError(`points[${city}]: ${defect}`);
    coordinates.set(values, city * axes.length);
  }
  const ids = (data.names === undefined && ownNames(points as Fields[])) || namesOf(data, points.length);
  const metric = geographic ? "great-circle" : "euclidean";
  return { ids, costs: { kind: "points", metric, dimensions: axes.length === 3 ? 3 : 2, coordinates } };
}

function missingOf({ missing }: Fields): Instance["missing"] {
  if (missing === undefined || missing === "none" || Number.isFinite(missing)) return missing as Instance["missing"];
  throw expected("missing", 'a number or "none"', missing);
}

/** `pathOf` names a cost in messages. If `mirrored`, only those above the diagonal are asked for. */
function tabulated(
  data: Fields,
  size: number,
  costOf: (u: number, v: number) => unknown,
  pathOf: (u: number, v: number) => string,
  mirrored = false,
): Content {
  const missing = missingOf(data);
  const values = new Float64Array(size * size);
  for (let u = 0; u < size; u++) {
    for (let v = 0; v < size; v++) {
      if (u === v) continue;
      const cost = mirrored && v < u ? values[v * size + u] : costOf(u, v);
      values[u * size + v] =
        cost === null || (cost === missing && isCost(cost))
          ? Infinity
          : isCost(cost)
            ? cost
            : costAt(pathOf(u, v), cost);
    }
  }
  const pair = asymmetricPair(values, size);
  const directed = flagAt("directed", data.directed) ?? pair !== undefined;
  if (pair && !directed) throw new InputError(`directed is false, but ${pathOf(...pair)} breaks the symmetry`);
  return { ids: namesOf(data, size), directed, costs: { kind: "matrix", values }, missing };
}

function fromMatrix(data: Fields): Content {
  const list = listAt("matrix", data.matrix);
  const size = list.length;
  checkSize("matrix", size);
  const rows = Array.from(list, (row, u) => {
    const { length } = listAt(`matrix[${u}]`, row);
    if (length !== size)
      throw new InputError(`the matrix must be square, but it has ${size} rows and matrix[${u}] has ${length} entries`);
    return row as ArrayLike<unknown>;
  });
  return tabulated(
    data,
    size,
    (u, v) => rows[u][v],
    (u, v) => `matrix[${u}][${v}]`,
  );
}

function fromDistance(data: Fields): Content {
  const { size, distance } = data;
  if (typeof distance !== "function") throw expected("distance", "a function of two indices", distance);
  if (typeof size !== "number" || !Number.isInteger(size)) throw expected("size", "a whole number", size);
  checkSize("matrix", size);
  const costOf = (u: number, v: number): unknown => distance.call(data, u, v);
  const content = tabulated(data, size, costOf, (u, v) => `distance(${u}, ${v})`, data.directed === false);
  return { ...content, detail: " of a function's values" };
}

/** Reads an end of an edge: a number is an index, and a string a name. */
function endReader(ids: readonly CityId[]): (path: string, end: unknown) => number {
  const cityOf = new Map(ids.map((id, city) => [String(id), city]));
  return (path, end) => {
    const city = typeof end === "string" ? cityOf.get(end) : end;
    if (typeof city === "number" && Number.isInteger(city) && city >= 0 && city < ids.length) return city;
    throw new InputError(
      `${path} has ${quoted(end)}, which is neither a city's name nor an index from 0 to ${ids.length - 1}`,
    );
  };
}

/** Without `names`, the cities are the names in order of appearance, or else 0 up to the greatest index. */
function citiesOfEdges(edges: readonly ArrayLike<unknown>[], warnings: string[]): CityId[] {
  const ends = new Set<unknown>();
  for (const edge of edges) ends.add(edge[0]).add(edge[1]);
  const names = [...ends].filter((end) => typeof end === "string");
  if (names.length > 0 && names.length < ends.size)
    throw new InputError("edges mix names with indices; list the cities in names");
  if (names.length > 0) return names;
  const size = [...ends].reduce<number>(
    (most, end) => (Number.isInteger(end) ? Math.max(most, Number(end) + 1) : most),
    0,
  );
  checkSize("edges", size);
  const ids = numberedFrom(0, size);
  const isolated = ids.find((id) => !ends.has(id));
  if (isolated !== undefined) {
    warnings.push(`city ${isolated} has no edge: numbers in edges are indices from 0; write other ids as strings`);
  }
  return ids;
}

function fromEdges(data: Fields, warnings: string[]): Content {
  const list = listAt("edges", data.edges);
  checkEdgeCount(list.length);
  const bare = list.length > 0 && Array.from(list).every((edge) => isList(edge) && edge.length === 2);
  const edges = Array.from(list, (edge, index) => listAt(`edges[${index}]`, edge, bare ? 2 : 3));
  const ids = data.names === undefined ? citiesOfEdges(edges, warnings) : idsAt("names", data.names);
  checkSize("edges", ids.length);
  const cityAt = endReader(ids);
  const missing = missingOf(data);
  const collector = new EdgeCollector(missing);
  for (const [index, edge] of edges.entries()) {
    const path = `edges[${index}]`;
    collector.add(cityAt(path, edge[0]), cityAt(path, edge[1]), bare ? 1 : costAt(`${path}[2]`, edge[2]));
  }
  const detail = bare ? UNIT_COSTS : "";
  return { ids, ...collector.finish(flagAt("directed", data.directed), ids, warnings), missing, detail };
}

function pairsOf(data: Fields, field: string, ids: readonly CityId[]): Edge[] {
  if (data[field] === undefined) return [];
  const cityAt = endReader(ids);
  return Array.from(listAt(field, data[field]), (pair, index) => {
    const path = `${field}[${index}]`;
    const [u, v] = Array.from(listAt(path, pair, 2), (end) => cityAt(path, end));
    if (u === v) throw new InputError(`${path} joins city ${quoted(ids[u])} to itself`);
    return [u, v];
  });
}

const READERS: Readonly<Record<string, (data: Fields, warnings: string[]) => Content>> = {
  points: fromPoints,
  matrix: fromMatrix,
  edges: fromEdges,
  distance: fromDistance,
};

/** From an object with `points`, `matrix`, `edges` or `distance`. */
export function contentOfFields(data: Fields, warnings: string[]): Content {
  // A result that was saved with its instance may well have a number called distance.
  const given = SOURCES.filter((field) => data[field] !== undefined);
  const [source, second] = given.length > 1 ? given.filter((field) => field !== "distance") : given;
  if (!source) {
    const near = Object.keys(data).find((field) => !SOURCES.includes(field) && nearestWord(field, SOURCES));
    const needs = 'an instance needs "points", "matrix" or "edges", or "size" and "distance"';
    throw new InputError(near ? `${needs}, not ${quoted(near)}` : needs);
  }
  if (second) throw new InputError(`an instance has either "${source}" or "${second}", not both`);
  const { name } = data;
  if (name !== undefined && typeof name !== "string") throw expected("name", "a string", name);
  const unknown = Object.keys(data).filter((field) => !DATA_FIELDS.includes(field) && !isSideConstraint(field));
  // A misspelt field matters most, and must not be crowded out by a program's own.
  const isMisspelt = (field: string): boolean => meantField(field, DATA_FIELDS) !== undefined;
  for (const field of unknown.filter((each, at) => at < MAX_UNKNOWN_FIELDS || isMisspelt(each)))
    warnings.push(unknownFieldWarning(field, DATA_FIELDS));
  const firstPoint = isList(data.points) && isRecord(data.points[0]) ? data.points[0] : {};
  warnings.push(...sideConstraintWarnings([...statedKeys(data), ...Object.keys(firstPoint)]));
  const content = READERS[source](data, warnings);
  const [fixedEdges, forbiddenEdges] = ["fixedEdges", "forbiddenEdges"].map((field) =>
    pairsOf(data, field, content.ids),
  );
  return { name, ...content, fixedEdges, forbiddenEdges };
}

function instanceFromFields(data: Fields): Instance {
  const warnings: string[] = [];
  const content = contentOfFields(data, warnings);
  warnings.push(...lookalikeWarnings(content.ids), ...nullIslandWarnings(content));
  return assemble({ ...content, name: content.name ?? "instance", warnings });
}

function instanceFromParsed(data: Fields): Instance {
  const instance = checkedInstance(data);
  const misspelt = Object.keys(data).filter(
    (key) => !INSTANCE_FIELDS.includes(key) && meantField(key, INSTANCE_FIELDS),
  );
  const warnings = misspelt.map((field) => unknownFieldWarning(field, INSTANCE_FIELDS));
  return warnings.length === 0 ? instance : { ...instance, warnings: [...instance.warnings, ...warnings] };
}

export function instanceFrom(data: InstanceData): Instance {
  const value: unknown = data;
  if (isGraph(value)) return instanceFromGraph(value);
  if (isRecord(value))
    return "costs" in value && "ids" in value ? instanceFromParsed(value) : instanceFromFields(value);
  const forms = "{ points }, { matrix }, { edges }, { size, distance }, a parsed instance or a graphology Graph";
  throw new InputError(`the instance must be ${forms}, not ${quoted(value)}`);
}
