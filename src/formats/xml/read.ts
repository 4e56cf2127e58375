/** Tells the kinds of XML by their outermost element. Load this module only for such a file. */
import { InputError } from "../../common/errors.js";
import type { Content } from "../../instance/assemble.js";
import { quoted } from "../../instance/cities.js";
import type { ReadContext } from "../doubts.js";
import { readParsedJson } from "../json/read.js";
import { fromPlaces } from "../places.js";
import { gpxPlaces, kmlPlaces, type LinkedFile, type MapPlaces } from "./maps.js";
import { osmReply } from "./osm.js";
import { readTsplibXml } from "./tsplib.js";
import { rootName } from "./walk.js";

export function mapPlaces(xml: string, context: ReadContext, linked?: LinkedFile): MapPlaces {
  const root = rootName(xml);
  if (root === "gpx") return gpxPlaces(xml, context);
  if (/^(kml|Document|Folder)$/.test(root)) return kmlPlaces(xml, context, linked);
  const reason = `this is XML of the kind ${quoted(root)}; only GPX, KML, OpenStreetMap's and TSPLIB's are read`;
  throw new InputError(reason, { file: context.options.file });
}

export function readXml(xml: string, context: ReadContext, linked?: LinkedFile): Content {
  const root = rootName(xml);
  if (root === "travellingSalesmanProblemInstance") return readTsplibXml(xml, context);
  if (root === "osm") return readParsedJson(osmReply(xml, context.options.file), context);
  const { places, source } = mapPlaces(xml, context, linked);
  const tidied = places.map((place) => ({ ...place, name: place.name.trim().replace(/\s+/g, " ") }));
  return fromPlaces(tidied, source, context);
}
