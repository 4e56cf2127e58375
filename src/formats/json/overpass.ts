/** Reads a reply of OpenStreetMap's Overpass API. A node is a place, and so is the middle of a way or a relation. */
import { InputError } from "../../common/errors.js";
import type { Content } from "../../instance/assemble.js";
import { quoted, quotedMessage } from "../../instance/cities.js";
import { type Fields, isRecord } from "../../instance/fields.js";
import type { ReadContext } from "../doubts.js";
import { readFrame } from "./frames.js";

function recordsOf(value: unknown): Fields[] {
  return Array.isArray(value) ? value.filter(isRecord) : [];
}

function listOf(value: unknown): unknown[] {
  return Array.isArray(value) ? value : [];
}

/** Of the box around the corners, which is what Overpass calls the center. */
function middleOf(element: Fields, nodes: ReadonlyMap<unknown, Fields>): Fields | undefined {
  const { bounds, geometry } = element;
  const corners: Fields[] = isRecord(bounds)
    ? [
        { lat: bounds.minlat, lon: bounds.minlon },
        { lat: bounds.maxlat, lon: bounds.maxlon },
      ]
    : [...recordsOf(geometry), ...recordsOf(listOf(element.nodes).map((id) => nodes.get(id)))];
  const middle = (axis: "lat" | "lon"): number => {
    const values = corners.map((corner) => Number(corner[axis])).sort((a, b) => a - b);
    return (values[0] + values[values.length - 1]) / 2;
  };
  return corners.length > 0 ? { lat: middle("lat"), lon: middle("lon") } : undefined;
}

function labelOf({ type, id, tags }: Fields): string {
  return quoted((isRecord(tags) && tags.name) || `${quoted(type).replaceAll('"', "")} ${quoted(id)}`);
}

export function readOverpass(json: unknown, context: ReadContext): Content | undefined {
  if (!isRecord(json) || !Array.isArray(json.elements)) return undefined;
  const elements = recordsOf(json.elements).filter(({ type }) => type !== "count");
  const isElement = ({ type }: Fields): boolean =>
    /^(node|way|relation|area)$/.test(typeof type === "string" ? type : "");
  if (elements.length > 0 ? !elements.every(isElement) : json.generator === undefined) return undefined;
  const { notes } = context;
  const remark = typeof json.remark === "string" ? `Overpass remarks ${quotedMessage(json.remark)}` : undefined;
  const nodes = new Map(elements.filter(({ type }) => type === "node").map((node) => [node.id, node]));
  const key = (type: unknown, id: unknown): string => `${quoted(type)} ${quoted(id)}`;
  const members = new Set(
    elements.flatMap((each) => [
      ...listOf(each.nodes).map((id) => key("node", id)),
      ...recordsOf(each.members).map(({ type, ref }) => key(type, ref)),
    ]),
  );
  // A query that recurses lists the corners of its ways too, without tags, and may repeat a node that way.
  const tagged = new Set(elements.filter(({ tags }) => tags).map(({ type, id }) => key(type, id)));
  const wanted = elements.filter(
    ({ type, id, tags }) => tags || !(members.has(key(type, id)) || tagged.has(key(type, id))),
  );
  const placed = wanted.map((element) => {
    const stated = element.lat === undefined ? (isRecord(element.center) ? element.center : undefined) : element;
    return { element, stated, place: stated ?? middleOf(element, nodes) };
  });
  const lost = placed.filter(({ place }) => !place);
  const records = placed.flatMap(({ element: { type, id, tags }, place }) =>
    place ? [{ type, id, lat: place.lat, lon: place.lon, tags }] : [],
  );
  const advice = "end the query with out center";
  if (records.length === 0)
    throw new InputError(
      `the reply has no places; ${remark ?? (lost.length > 0 ? advice : "the query found nothing")}`,
    );
  if (remark) notes.warn(`${remark}, so stops may be missing`);
  if (lost.length > 0)
    notes.warn(`${labelOf(lost[0].element)} has no position and was ignored (${lost.length} in all); ${advice}`);
  const centred = placed.filter(({ stated, place }) => place && !stated);
  if (centred.length > 0)
    notes.warn(
      `${labelOf(centred[0].element)} is a line or an area, and was placed at its middle (${centred.length} in all)`,
    );
  if (wanted.length < elements.length)
    notes.warn(
      `elements without tags that only give the shape of others were ignored (${elements.length - wanted.length})`,
    );
  const content = readFrame(records, context);
  return content && { ...content, detail: ", from OpenStreetMap" };
}
