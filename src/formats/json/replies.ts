/** What any service's reply may say about itself: that it is an error, or only one page of several. */
import { InputError } from "../../common/errors.js";
import { quoted, quotedMessage } from "../../instance/cities.js";
import { type Fields, isRecord } from "../../instance/fields.js";
import type { ReadContext } from "../doubts.js";

const NEXT_PAGE =
  /^(exceededTransferLimit|next(_?page)?(_?(token|link|url|cursor))?|@odata\.nextLink|has_?(more|next))$/i;
const TOTALS = ["numberMatched", "totalFeatures"];

function isText(value: unknown): value is string {
  return typeof value === "string" && value !== "";
}

/** The code and the words of an error, as Google, OSRM, Mapbox, openrouteservice, GraphHopper, Valhalla and ArcGIS put them. */
function errorText(reply: Fields): string | undefined {
  const own = isRecord(reply.error) ? reply.error : reply;
  const code = [own.status, own.code, own.error_code].find((each) => isText(each) || typeof each === "number");
  const words = [own.message, own.error_message, own.errorMessage, reply.error, own.error_description].find(isText);
  if (/^(ok|success|200|0)$/i.test(String(code)) && !reply.error) return undefined;
  if (words === undefined && !/^[A-Z][A-Za-z_]+$/.test(String(code)) && !isRecord(reply.error)) return undefined;
  return [code !== undefined && quoted(code), words !== undefined && quotedMessage(words)].filter(Boolean).join(": ");
}

/** Whether a field may hold the data that was asked for. Those that explain an error do not. */
function holdsData([key, value]: [string, unknown]): boolean {
  if (/^(error|errors|hints|details|info|metadata)$/.test(key) || key.endsWith("addresses")) return false;
  return Array.isArray(value) ? value.length > 0 : isRecord(value);
}

/** A reply that is streamed as a list may end in an error after some data. */
export function refuseErrorReply(json: unknown): void {
  const reply: unknown = Array.isArray(json)
    ? json.find((each) => isRecord(each?.error) && Object.keys(each).length === 1)
    : json;
  const text = isRecord(reply) && !Object.entries(reply).some(holdsData) ? errorText(reply) : undefined;
  if (text !== undefined) throw new InputError(`this reply holds no table, but the error ${text}`.trim());
}

export function warnOfPages(json: unknown, { notes }: ReadContext): void {
  if (!isRecord(json)) return;
  const parts = [json, json.properties, json.meta, json.metadata, json.pagination, json.paging, json.links].filter(
    isRecord,
  );
  const isSet = (value: unknown): boolean => value === true || isText(value) || Number(value) > 0;
  const flag = parts.flatMap((part) => Object.keys(part).filter((key) => NEXT_PAGE.test(key) && isSet(part[key])))[0];
  const hasLink = Array.isArray(json.links) && json.links.some((link) => link?.rel === "next");
  const { features } = json;
  const total = TOTALS.find((key) => Array.isArray(features) && Number(json[key]) > features.length);
  const sign = flag ?? total ?? (hasLink ? "next" : undefined);
  if (sign)
    notes.warn(
      `this is only one page of the reply (${quoted(sign)}), so stops are missing; fetch all pages and join them`,
    );
}
