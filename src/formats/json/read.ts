/** Tells by its shape which program wrote a JSON file, and hands it to that reader. */

import { InputError } from "../../common/errors.js";
import type { Content } from "../../instance/assemble.js";
import { type Fields, isRecord } from "../../instance/fields.js";
import { isSideConstraint, sideConstraintWarnings, statedKeys } from "../../instance/heading-words.js";
import type { ReadContext } from "../doubts.js";
import { roleOfHeading } from "../table/roles.js";
import { readFrame } from "./frames.js";
import { readGeoJson } from "./geojson.js";
import { readAdjacency, readNodeLink } from "./graphs.js";
import { readOverpass } from "./overpass.js";
import { readOwnFields } from "./own.js";
import { refuseErrorReply, warnOfPages } from "./replies.js";
import { parseJson, parseJsonLines } from "./syntax.js";
import { readTravelTimes } from "./travel-times.js";

const MAX_WRAPPERS = 3;

/** As in { "stops": [ … ] }: the one field that holds a list or a dictionary of something, beside settings. */
function readWrapped(json: Fields, context: ReadContext, depth: number): Content | undefined {
  const holdsData = (value: unknown): boolean =>
    typeof value === "object" && value !== null && Object.values(value).some((each) => typeof each === "object");
  if (Array.isArray(json.tour)) throw new InputError("this is a tour, not an instance; pass it with --initial-tour");
  const keys = statedKeys(json);
  const ignored = keys.filter(isSideConstraint);
  const [field, second] = keys.filter((key) => holdsData(json[key]) && !ignored.includes(key));
  if (field === undefined || second !== undefined || depth === MAX_WRAPPERS) return undefined;
  const content = readValue(json[field], context, depth + 1);
  context.notes.warnings.push(...sideConstraintWarnings(ignored));
  // A depot beside the stops would be left out of the route.
  for (const key of keys.filter(
    (each) => each !== field && !ignored.includes(each) && typeof json[each] === "object",
  )) {
    if (json[key] !== null) context.notes.warn(`the field ${JSON.stringify(key)} was ignored`);
  }
  return content;
}

function readValue(json: unknown, context: ReadContext, depth: number): Content | undefined {
  refuseErrorReply(json);
  warnOfPages(json, context);
  return (
    readOwnFields(json, context) ??
    readOverpass(json, context) ??
    readGeoJson(json, context) ??
    readNodeLink(json, context) ??
    readTravelTimes(json, context) ??
    readAdjacency(json, context) ??
    readFrame(json, context) ??
    (isRecord(json) ? readWrapped(json, context, depth) : undefined)
  );
}

export function readJson(text: string, context: ReadContext): Content {
  const { file, table, columns = "" } = context.options;
  const isEdgeList = table === "edges" || columns.split(",").some((word) => roleOfHeading(word.trim()) === "from");
  return readParsedJson(parseJsonLines(text, file) ?? parseJson(text, file, isEdgeList), context);
}

export function readParsedJson(json: unknown, context: ReadContext): Content {
  const { file } = context.options;
  try {
    const content = readValue(json, context, 0);
    if (content) return content;
    throw new InputError('say what the JSON holds: { "points": … }, { "matrix": … } or { "edges": … }');
  } catch (error) {
    if (!(error instanceof InputError) || "doubt" in error) throw error;
    // The lines of a table that was made of records are not those of the file.
    throw new InputError(error.line === undefined ? error.reason : `entry ${error.line}: ${error.reason}`, { file });
  }
}
