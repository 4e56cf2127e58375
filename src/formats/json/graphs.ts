/** Reads graphs: node-link JSON as networkx, d3, graphology and Cytoscape write it, and dictionaries of neighbours. */
import { InputError } from "../../common/errors.js";
import type { Content } from "../../instance/assemble.js";
import { quoted } from "../../instance/cities.js";
import { EdgeCollector } from "../../instance/edge-collector.js";
import { costAt, type Fields, idsAt, isRecord } from "../../instance/fields.js";
import { sideConstraintWarnings } from "../../instance/heading-words.js";
import type { CityId, Display } from "../../instance/instance.js";
import { checkEdgeCount, checkSize } from "../../instance/limits.js";
import { UNIT_COSTS } from "../../instance/reading.js";
import { chooseCost, doubtKeys, finishEdges, soundsLikeCost, unitOfHeading } from "../costs.js";
import type { ReadContext } from "../doubts.js";
import { idsOfLabels } from "../ids.js";
import { missingCost } from "../options.js";
import { roleOfHeading } from "../table/roles.js";
import { numberOf } from "./syntax.js";

interface Link {
  readonly from: number;
  readonly to: number;
  readonly fields: Fields;
}

const NO_COST = /^(source|target|from|to|key|id|index|osmid)$/;

/** graphology keeps an item's fields under `attributes`, Cytoscape under `data`, and the JSON Graph Format under `metadata`. */
function flattened(item: unknown): Fields {
  if (!isRecord(item)) return { id: item };
  return Object.assign({}, ...[item.attributes, item.data, item.metadata].filter(isRecord), item);
}

/** The fields that could be the cost: those that are called like one, or else all that hold numbers. */
function costFields(links: readonly Link[], { options }: ReadContext): string[] {
  const numeric = new Set<string>();
  for (const { fields } of links.slice(0, 1000)) {
    for (const key of Object.keys(fields))
      if (typeof numberOf(fields[key]) === "number" && !NO_COST.test(key)) numeric.add(key);
  }
  const all = [...numeric].sort((a, b) => Number(b === "weight") - Number(a === "weight"));
  const named = all.filter((key) => roleOfHeading(key) === "cost");
  return named.length > 0 && options.cost === undefined ? named : all;
}

function fromLinks(
  ids: readonly CityId[],
  links: readonly Link[],
  stated: boolean | undefined,
  context: ReadContext,
): Content {
  checkSize("edges", ids.length);
  checkEdgeCount(links.length);
  const keys = costFields(links, context);
  const key = keys.length > 0 || context.options.cost !== undefined ? keys[chooseCost(keys, context)] : undefined;
  const edges = new EdgeCollector(missingCost(context.options));
  for (const { from, to, fields } of links) {
    const cost = key === undefined ? 1 : numberOf(fields[key]);
    if (from === to) continue;
    edges.add(
      from,
      to,
      Number.isFinite(cost)
        ? Number(cost)
        : costAt(`${quoted(key)} from ${quoted(ids[from])} to ${quoted(ids[to])}`, cost),
    );
  }
  return {
    ids,
    ...finishEdges(edges, ids, context.options.directed ?? stated, context),
    detail: key === undefined ? UNIT_COSTS : `, by ${quoted(key)}`,
    unit: unitOfHeading(key),
  };
}

function displayOf(nodes: readonly Fields[]): Display | undefined {
  const geographic = nodes.every(({ lat }) => typeof lat === "number" && Math.abs(lat) <= 90);
  const coordinates = nodes.flatMap(({ x, y, pos, lat, lon, lng }) =>
    geographic ? [lon ?? lng, lat] : Array.isArray(pos) ? [pos[0], pos[1]] : [x, y],
  );
  return coordinates.every(Number.isFinite) ? { coordinates: Float64Array.from(coordinates), geographic } : undefined;
}

/** The nodes of networkx's grids are tuples. */
function idOf(value: unknown): unknown {
  const id = isRecord(value) ? value.id : value;
  return Array.isArray(id) ? `(${id.join(", ")})` : id;
}

/** networkx's adjacency_data lists, for each node in order, its neighbours. */
function linksOfAdjacency({ nodes, adjacency }: Fields): Fields[] | undefined {
  if (!Array.isArray(nodes) || !Array.isArray(adjacency)) return undefined;
  if (!adjacency.every((list) => Array.isArray(list) && list.every(isRecord))) return undefined;
  return adjacency.flatMap((list: Fields[], node) =>
    list.map((link) => ({ ...link, source: nodes[node], target: link.id })),
  );
}

export function readNodeLink(json: unknown, context: ReadContext): Content | undefined {
  if (!isRecord(json)) return undefined;
  const graph = isRecord(json.elements) ? json.elements : json;
  const listed = graph.links ?? graph.edges ?? linksOfAdjacency(graph);
  if (!Array.isArray(listed) || !Array.isArray(graph.nodes) || !listed.every(isRecord)) return undefined;
  checkSize("edges", graph.nodes.length);
  checkEdgeCount(listed.length);
  const nodes = graph.nodes.map(flattened);
  const ids = idsAt(
    "nodes",
    nodes.map(({ id, key, name, label }, index) => idOf(id ?? key ?? name ?? label ?? index)),
  );
  const cityOf = new Map(ids.map((id, city) => [String(id), city]));
  const cityAt = (end: unknown, index: number): number => {
    // Older d3 files give the ends by their places among the nodes.
    const city =
      cityOf.get(String(idOf(end))) ?? (typeof end === "number" && typeof ids[end] === "string" ? end : undefined);
    if (idOf(end) === undefined) throw new InputError(`the edge ${index + 1} needs a source and a target`);
    if (city === undefined)
      throw new InputError(`the edge ${index + 1} has the end ${quoted(idOf(end))}, which is none of the nodes`);
    return city;
  };
  const type = isRecord(json.options) ? json.options.type : undefined;
  const links = listed.map(flattened).flatMap((fields, index) => {
    const [from, to] = [fields.source ?? fields.from, fields.target ?? fields.to].map((end) => cityAt(end, index));
    return [{ from, to, fields }, ...(type === "mixed" && fields.undirected ? [{ from: to, to: from, fields }] : [])];
  });
  const stated =
    typeof json.directed === "boolean" ? json.directed : type === undefined ? undefined : type !== "undirected";
  context.notes.warnings.push(...sideConstraintWarnings([...Object.keys(json), ...Object.keys(nodes[0] ?? {})]));
  return { ...fromLinks(ids, links, stated, context), display: displayOf(nodes) };
}

/** A multigraph has the attributes of each edge under its key, as in { "0": { "weight": 5 } }. Keys are not costs' names. */
function parallelEdges(value: unknown): Fields[] {
  if (!isRecord(value)) return [{ cost: value }];
  const edges = Object.values(value);
  if (edges.length === 0 || !edges.every(isRecord)) return [value];
  const named = Object.keys(value).find(soundsLikeCost);
  if (named) throw new InputError(`an edge's ${quoted(named)} must be a number, not an object`);
  return edges;
}

/** As in { "a": { "b": 5 } }, { "a": { "b": { "weight": 5 } } } or { "a": ["b"] }. */
export function readAdjacency(json: unknown, context: ReadContext): Content | undefined {
  if (!isRecord(json)) return undefined;
  const isNames = (value: unknown): value is string[] =>
    Array.isArray(value) && value.every((each) => typeof each === "string");
  // Counted first, since the lists take several times the memory. A data frame has as many entries in each column.
  const sizes = Object.values(json).map((value) =>
    isRecord(value) || isNames(value) ? Object.keys(value).length : NaN,
  );
  if (sizes.includes(NaN) || (sizes.length ** 2 < sizes[0] && sizes.every((size) => size === sizes[0])))
    return undefined;
  if (sizes.length > 0 && Object.keys(Object.values(json)[0] as object).some((key) => Object.hasOwn(json, key)))
    checkEdgeCount(sizes.reduce((sum, size) => sum + size, 0));
  const lists = Object.values(json).map((value) =>
    isNames(value) ? value.map((name) => [name, {}] as const) : isRecord(value) && Object.entries(value),
  );
  if (lists.length < 2 || !lists.every((list) => list !== false)) return undefined;
  const cityOf = new Map(Object.keys(json).map((name, city) => [name, city]));
  const neighbours = new Set(lists.flatMap((list) => list.map(([name]) => name)));
  // In a data frame, the inner keys are of another kind than the outer ones, or many more or fewer.
  const shared = [...neighbours].filter((name) => cityOf.has(name)).length;
  const isFrame = lists.every((list) => list.length === neighbours.size) && neighbours.size !== cityOf.size;
  if (isFrame || shared === 0 || 2 * shared < neighbours.size) return undefined;
  for (const name of neighbours) if (!cityOf.has(name)) cityOf.set(name, cityOf.size);
  const links = lists.flatMap((list, from) =>
    list.flatMap(([name, value]) =>
      parallelEdges(value).map((fields) => ({ from, to: cityOf.get(name) as number, fields })),
    ),
  );
  const content = fromLinks(idsOfLabels([...cityOf.keys()]), links, undefined, context);
  if (content.directed && lists.every((list) => list.length === cityOf.size) && lists.length === cityOf.size) {
    doubtKeys("outer key", context);
  }
  return content;
}
