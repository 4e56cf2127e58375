/** Parses JSON as people and programs write it, and gives the line of a mistake. */

import { InputError, messageOf } from "../../common/errors.js";
import { escapeControls } from "../../common/escapes.js";
import { checkEdgeCount, MAX_LISTED_EDGES } from "../../instance/limits.js";
import { exceeds, lineAt } from "../decode.js";
import { meansForbidden, plainNumber } from "../numbers.js";
import { checkJsonSize } from "./size.js";

/** A string, or else what people and Python add to JSON: remarks, a last comma, Infinity and NaN. */
const LENIENCIES =
  /"(?:[^"\\\n]|\\.){0,10000}"|\/\/[^\n]*|\/\*[\s\S]{0,10000}?\*\/|,(?=\s*[\]}])|(?<!-)\bInfinity\b|\bNaN\b/g;

function mended(token: string): string {
  if (token.startsWith('"')) return token;
  return /^\w/.test(token) ? "null" : token.replace(/[^\n]/g, " ");
}

function parseMended(text: string, file: string | undefined): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    // The message gives either a position, or the ten characters on each side of it.
    const message = messageOf(error);
    const excerpt = /\.\.\."(.*)"(\.\.\.)? is not/s.exec(message)?.[1];
    const position = Number(/position (\d+)/.exec(message)?.[1] ?? (excerpt && text.indexOf(excerpt) + 10));
    const line = Number.isNaN(position) ? undefined : lineAt(text, position);
    const cause = message.replace(/ in JSON at position.*| is not valid JSON$/, "").replace(/\s+/g, " ");
    throw new InputError(`this is not valid JSON: ${escapeControls(cause)}`, { file, line });
  }
}

export function parseJson(text: string, file: string | undefined, isEdgeList: boolean = false): unknown {
  checkJsonSize(text, file, isEdgeList);
  try {
    return JSON.parse(text);
  } catch {
    // Twice, because a remark may stand between a last comma and its bracket.
    return parseMended(text.replace(LENIENCIES, mended).replace(LENIENCIES, mended), file);
  }
}

/** One object a line, as pandas and databases write them. Undefined if the text is not like that. */
export function parseJsonLines(text: string, file: string | undefined): unknown {
  const lines = /^\s*\{[^\n]*\}[^\S\n]*\n\s*\{/.test(text.slice(0, 65_536));
  if (lines && exceeds(text, "\n", 2 * MAX_LISTED_EDGES)) checkEdgeCount(Infinity, { file });
  return lines ? parseJson(`[${text.replace(/\}(?=[^\S\n]*\n\s*\{)/g, "},")}]`, file) : undefined;
}

/** Exports often quote their numbers. */
export function numberOf(value: unknown): unknown {
  if (typeof value !== "string") return value;
  const word = value.trim();
  if (meansForbidden(word)) return Infinity;
  return Number.isNaN(plainNumber(word)) ? value : plainNumber(word);
}
