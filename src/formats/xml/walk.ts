/** Visits the elements of an XML text in order. Nothing is kept, so a reader can count, and stop at a limit. */
import { Parser } from "saxen";
import { InputError } from "../../common/errors.js";

/** Far more than any map has; the parser keeps the name of each open element. */
const MAX_DEPTH = 100_000;
const ENTITIES: Readonly<Record<string, string>> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };
const MAX_CODE_POINT = 0x10ffff;

/** Valid only while the visitor's `open` runs. */
export interface Tag {
  /** An id is also found under any prefix, as r:id is. */
  attribute(name: string): string | undefined;
  /** It is counted from the top, so ask only for a message. */
  line(): number;
}

/** Names come without their prefix. `parents` ends with the nearest. */
export interface Visitor {
  open?(name: string, tag: Tag, parents: readonly string[]): void;
  /** `text` is all within the element, if `keepsText` has its name. Returning false ends the walk. */
  close?(name: string, text: string, parents: readonly string[]): boolean | undefined;
  readonly keepsText?: readonly string[];
}

/** An unknown entity such as &nbsp; stays as text, and does no harm. */
function decoded(text: string): string {
  if (!text.includes("&")) return text;
  return text.replace(/&(#x[\da-f]+|#\d+|amp|lt|gt|quot|apos);/gi, (whole, name: string) => {
    if (!name.startsWith("#")) return ENTITIES[name] ?? whole;
    const code = Number(`0${name.slice(1)}`);
    return code <= MAX_CODE_POINT ? String.fromCodePoint(code) : whole;
  });
}

/** XML allows, but the parser does not know, blanks around = and names beyond ASCII. No reader needs such a name. */
function plainTags(xml: string): string {
  if (!/<\/?[\w:.-]{0,80}[\u0080-\uffff]|\w(\s=|=\s)\s{0,8}["']/.test(xml)) return xml;
  return xml.replace(/<!\[CDATA\[.*?(?:\]\]>|$)|<([^<>\s!?]+)((?:\s[^<>]*)?)>/gs, (whole, name?: string, rest = "") =>
    name === undefined
      ? whole
      : `<${name.replace(/[\u0080-\uffff]/g, "_")}${rest.replace(/ {0,8}= {0,8}(["'])/g, "=$1")}>`,
  );
}

function localName(name: string): string {
  return name.slice(name.indexOf(":") + 1);
}

/** The name of the outermost element, or "" if there is none. */
export function rootName(xml: string): string {
  const markup = /<!--.*?(?:-->|$)|<[?!][^>]*>?|<([^\s<>/]+)/gs;
  for (const [, name] of xml.matchAll(markup)) if (name) return localName(name);
  return "";
}

/** `invalid` words the error for a text that is not XML. */
export function walkXml(
  xml: string,
  file: string | undefined,
  visitor: Visitor,
  invalid?: (cause: string) => Error,
): void {
  const parser = new Parser();
  const parents: string[] = [];
  /** The depth of the element whose text is being gathered. */
  let gathering = -1;
  let text = "";
  parser.on("error", ({ message }, at) => {
    throw (
      invalid?.(message) ??
      new InputError(`this is not valid XML: ${message.slice(0, 100)}`, { file, line: at().line + 1 })
    );
  });
  parser.on("openTag", (whole, attributes, _decode, _empty, at) => {
    const name = localName(whole);
    const attribute = (wanted: string): string | undefined => {
      const all = attributes();
      const value =
        all[wanted] ?? (wanted === "id" ? all[Object.keys(all).find((key) => key.endsWith(":id")) ?? ""] : undefined);
      return value && decoded(value);
    };
    visitor.open?.(name, { attribute, line: () => at().line + 1 }, parents);
    if (gathering < 0 && visitor.keepsText?.includes(name)) gathering = parents.length;
    if (parents.push(name) > MAX_DEPTH)
      throw new InputError(`elements are nested deeper than the limit of ${MAX_DEPTH}`, { file });
  });
  parser.on("text", (part) => {
    if (gathering >= 0) text += decoded(part);
  });
  parser.on("cdata", (part) => {
    if (gathering >= 0) text += part;
  });
  parser.on("closeTag", () => {
    const name = parents.pop() as string;
    const own = gathering === parents.length;
    if (visitor.close?.(name, own ? text : "", parents) === false) parser.stop();
    if (own) [gathering, text] = [-1, ""];
  });
  parser.parse(plainTags(xml));
}
