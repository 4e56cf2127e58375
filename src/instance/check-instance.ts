/** Checks everything that the `Instance` type promises, for one that a program has built or changed itself. */
import { InputError } from "../common/errors.js";
import type { Metric } from "../geometry/metrics.js";
import { TSPLIB_METRICS } from "../geometry/metrics.js";
import { assemble, asymmetricPair } from "./assemble.js";
import { edgeKey } from "./edge-collector.js";
import { expected, type Fields, idsAt, isCost, isRecord, listAt } from "./fields.js";
import type { Instance } from "./instance.js";
import { checkSize, coordinateLimit } from "./limits.js";

function typedAt(path: string, value: unknown, type: string, valid: (entry: number) => boolean, length?: number): void {
  // By its tag, so that an array from another realm passes.
  if (Object.prototype.toString.call(value) !== `[object ${type}]`) throw expected(path, `a ${type}`, value);
  const entries = listAt(path, value, ...(length === undefined ? [] : [length])) as Float64Array;
  for (let index = 0; index < entries.length; index++) {
    if (!valid(entries[index])) throw new InputError(`${path}[${index}] cannot be ${entries[index]}`);
  }
}

function checkPoints({ metric, dimensions, coordinates }: Fields, size: number, directed: boolean): void {
  const metrics: unknown[] = [...TSPLIB_METRICS, "euclidean", "great-circle"];
  if (!metrics.includes(metric)) throw expected("costs.metric", `one of ${metrics.join(", ")}`, metric);
  const wanted = String(metric).endsWith("3D") || (metric === "euclidean" && dimensions === 3) ? 3 : 2;
  if (dimensions !== wanted) throw expected("costs.dimensions", String(wanted), dimensions);
  if (directed) throw new InputError("distances between points are symmetric, so directed must be false");
  const limit = coordinateLimit(metric as Metric);
  typedAt("costs.coordinates", coordinates, "Float64Array", (value) => Math.abs(value) <= limit, size * wanted);
}

function checkMatrix({ values }: Fields, size: number, directed: boolean): void {
  typedAt("costs.values", values, "Float64Array", isCost, size * size);
  const pair = directed ? undefined : asymmetricPair(values as Float64Array, size);
  if (pair) throw new InputError(`the matrix is not symmetric between ${pair.join(" and ")}, so directed must be true`);
}

function checkEdges(costs: Fields, size: number, directed: boolean): void {
  const isCity = (city: number): boolean => city >= 0 && city < size;
  typedAt("costs.cost", costs.cost, "Float64Array", Number.isFinite);
  const { length } = costs.cost as Float64Array;
  typedAt("costs.from", costs.from, "Int32Array", isCity, length);
  typedAt("costs.to", costs.to, "Int32Array", isCity, length);
  const [from, to] = [costs.from, costs.to] as Int32Array[];
  const keys = Float64Array.from(from, (u, edge) => edgeKey([u, to[edge]], size, directed));
  if (from.some((u, edge) => u === to[edge]) || keys.sort().some((key, place) => key === keys[place - 1])) {
    throw new InputError("costs must list each edge once, and none from a city to itself");
  }
}

function checkPairs(path: string, value: unknown, size: number): void {
  for (const [index, pair] of Array.from(listAt(path, value)).entries()) {
    const ends = Array.from(listAt(`${path}[${index}]`, pair, 2)) as number[];
    if (ends[0] !== ends[1] && ends.every((city) => Number.isInteger(city) && city >= 0 && city < size)) continue;
    throw new InputError(`${path}[${index}] must be two different indices from 0 to ${size - 1}`);
  }
}

export function checkedInstance(data: Fields): Instance {
  const { name, size, directed, costs, display } = data;
  if (typeof name !== "string") throw expected("name", "a string", name);
  if (typeof size !== "number" || !Number.isInteger(size)) throw expected("size", "a whole number", size);
  if (typeof directed !== "boolean") throw expected("directed", "true or false", directed);
  if (!isRecord(costs)) throw expected("costs", "an object", costs);
  const { kind } = costs;
  if (kind !== "points" && kind !== "matrix" && kind !== "edges")
    throw expected("costs.kind", "points, matrix or edges", kind);
  checkSize(kind, size);
  idsAt("ids", data.ids, size);
  ({ points: checkPoints, matrix: checkMatrix, edges: checkEdges })[kind](costs, size, directed);
  checkPairs("fixedEdges", data.fixedEdges, size);
  checkPairs("forbiddenEdges", data.forbiddenEdges, size);
  listAt("warnings", data.warnings);
  if (display !== undefined) {
    if (!isRecord(display)) throw expected("display", "an object", display);
    typedAt("display.coordinates", display.coordinates, "Float64Array", Number.isFinite, 2 * size);
  }
  // A program that adds or drops a city need not know of these two, so they go if they no longer fit.
  const { otherIds, otherColumns } = data as unknown as Instance;
  const fits = (list: unknown): boolean => Array.isArray(list) && list.length === size;
  return assemble({
    ...(data as unknown as Instance),
    otherIds: fits(otherIds) ? otherIds : undefined,
    otherColumns: Array.isArray(otherColumns) ? otherColumns.filter((column) => fits(column?.cells)) : undefined,
  });
}
