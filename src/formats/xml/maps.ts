/** Finds the places of a GPX or KML file, counting them as it goes. Names are left as they are written. */
import { InputError } from "../../common/errors.js";
import { quoted } from "../../instance/cities.js";
import { checkSize, MAX_CITIES, placeDefect } from "../../instance/limits.js";
import type { ReadContext } from "../doubts.js";
import { warnOfShapes } from "../left-out.js";
import { plainNumber } from "../numbers.js";
import type { Place } from "../places.js";
import { type Visitor, walkXml } from "./walk.js";

/** It bounds the time that a file takes, and the points of routes that are held. */
const MAX_TAGS = 2_000_000;

export interface MapPlaces {
  readonly places: readonly Place[];
  /** What the file calls them, as in "GPX waypoints". */
  readonly source: string;
}

/** The other KML files of the same archive, by the path that a link gives. Nothing else is ever opened. */
export type LinkedFile = (link: string, from: string) => { path: string; text?: string } | undefined;

type OpenPlace = { -readonly [Key in keyof Place]: Place[Key] };

/** Lines are counted only for a place that will be refused, in a second walk. */
function withLineOfDefect(places: OpenPlace[], lineOf: (place: OpenPlace) => number | undefined): Place[] {
  const bad = places.find(({ x, y }) => Number.isNaN(x + y) || placeDefect(y, x));
  if (bad) bad.line = lineOf(bad);
  return places;
}

function lineOfTag(xml: string, wanted: string, index: number): number | undefined {
  let [seen, line]: [number, number?] = [0];
  walkXml(xml, undefined, {
    open(name, tag): void {
      if (name === wanted && seen++ === index) line = tag.line();
    },
    close: () => line === undefined,
  });
  return line;
}

function walkMap(xml: string, file: string | undefined, visitor: Visitor): void {
  let tags = 0;
  walkXml(xml, file, {
    ...visitor,
    open(name, tag, parents): void {
      if (++tags > MAX_TAGS) throw new InputError(`there are more elements than the limit of ${MAX_TAGS}`, { file });
      visitor.open?.(name, tag, parents);
    },
  });
}

function checkCount({ length }: readonly Place[], source: string, file: string | undefined): void {
  if (length > MAX_CITIES.points) checkSize("points", length, { file }, `there are more ${source}`);
}

/** A track is a recording of the way, and its points are not stops. */
export function gpxPlaces(xml: string, { options: { file }, notes }: ReadContext): MapPlaces {
  const found: Record<string, OpenPlace[]> = { wpt: [], rtept: [] };
  const { wpt: waypoints, rtept: route } = found;
  let tracks = 0;
  walkMap(xml, file, {
    keepsText: ["name", "ele"],
    open(name, tag): void {
      if (name === "trk") tracks++;
      if (name !== "wpt" && name !== "rtept") return;
      const [x, y] = ["lon", "lat"].map((axis) => plainNumber(tag.attribute(axis)?.trim() ?? ""));
      found[name].push({ name: "", x, y, height: undefined });
      checkCount(waypoints, "GPX waypoints", file);
      // Waypoints come before routes. A round trip has its first point twice.
      if (waypoints.length === 0 && route.length > MAX_CITIES.points + 1) checkCount(route, "GPX route points", file);
    },
    close(name, text, parents): undefined {
      const parent = parents.at(-1);
      const place = parent === "wpt" || parent === "rtept" ? found[parent].at(-1) : undefined;
      if (place && name === "name") place.name ||= text;
      if (place && name === "ele") place.height = Number(text);
    },
  });
  if (waypoints.length + route.length === 0 && tracks > 0) {
    const reason = "there is only a track, which records a way and not its stops; save the stops as waypoints";
    throw new InputError(reason, { file });
  }
  const located = (tag: string): Place[] =>
    withLineOfDefect(found[tag], (place) => lineOfTag(xml, tag, found[tag].indexOf(place)));
  const spot = ({ x, y }: Place): string => `${x} ${y}`;
  if (tracks > 0) notes.warn(`a track records a way and not its stops, and was ignored (${tracks} in all)`);
  if (waypoints.length > 0 || route.length === 0) {
    const marked = new Set(waypoints.map(spot));
    const others = route.filter((point) => !marked.has(spot(point))).length;
    if (others > 0) notes.warn(`only waypoints are cities: route points elsewhere were ignored (${others})`);
    return { places: located("wpt"), source: "GPX waypoints" };
  }
  if (route.length > 1 && spot(route[0]) === spot(route[route.length - 1])) route.pop();
  return { places: located("rtept"), source: "GPX route points" };
}

const KML_SOURCE = "KML placemarks with a point";

/** Adds the points of one document to `all`. Each belongs to the nearest placemark around it. */
function addKmlPlaces(xml: string, file: string | undefined, all: OpenPlace[]): { shapes: number; links: string[] } {
  const marks: { name: string; points: OpenPlace[]; nests: boolean }[] = [];
  const found = { shapes: 0, links: [] as string[] };
  const points: OpenPlace[] = [];
  walkMap(xml, file, {
    keepsText: ["name", "coordinates", "href"],
    open(name): void {
      const mark = marks.at(-1);
      if (name === "Placemark" && mark) mark.nests = true;
      if (name === "Placemark") marks.push({ name: "", points: [], nests: false });
      if (name !== "Point") return;
      const point = { name: "", x: NaN, y: NaN, height: undefined };
      checkCount(all, KML_SOURCE, file);
      points.push(point);
      if (mark?.points.push(point)) all.push(point);
    },
    close(name, text, parents): undefined {
      const [mark, parent] = [marks.at(-1), parents.at(-1)];
      if (name === "href" && parents.at(-2) === "NetworkLink") found.links.push(text.trim());
      if (!mark) return;
      if (name === "name" && parent === "Placemark") mark.name ||= text;
      if (name === "coordinates" && parent === "Point") {
        const numbers = text.split(",", 4).map((word) => plainNumber(word.trim()));
        const [x, y, height] = numbers.length === 2 || numbers.length === 3 ? numbers : [NaN, NaN];
        Object.assign(points[points.length - 1], { x, y, height });
      }
      if (name !== "Placemark") return;
      for (const point of mark.points) point.name = mark.name;
      if (mark.points.length === 0 && !mark.nests) found.shapes++;
      marks.pop();
    },
  });
  withLineOfDefect(points, (place) => lineOfTag(xml, "Point", points.indexOf(place)));
  return found;
}

export function kmlPlaces(xml: string, context: ReadContext, linked?: LinkedFile): MapPlaces {
  const places: OpenPlace[] = [];
  const documents = [{ path: "", text: xml }];
  const outside: string[] = [];
  let shapes = 0;
  for (const { path, text } of documents) {
    const found = addKmlPlaces(text, context.options.file, places);
    shapes += found.shapes;
    for (const link of found.links) {
      const next = linked?.(link, path);
      if (!next) outside.push(link);
      else if (next.text !== undefined) documents.push({ path: next.path, text: next.text });
    }
  }
  if (outside.length > 0) {
    const what = `the NetworkLink to ${quoted(outside[0])} leads out of the file and was not followed (${outside.length} in all)`;
    const advice = "save the map with its data, not as a link";
    if (places.length === 0) throw new InputError(`${what}; ${advice}`, { file: context.options.file });
    context.notes.warn(`${what}, so stops may be missing; ${advice}`);
  }
  warnOfShapes(shapes, context);
  return { places, source: KML_SOURCE };
}
