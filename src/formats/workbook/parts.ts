/** The parts of an .xlsx workbook (ECMA-376) that all its sheets share: their list, the strings, and the number formats. */
import { InputError } from "../../common/errors.js";
import { decodeText } from "../decode.js";
import { type Visitor, walkXml } from "../xml/walk.js";
import type { Archive } from "../zip.js";

export interface SheetEntry {
  readonly name: string;
  readonly hidden: boolean;
  /** Absent if the sheet has no cells, as one that is only a chart. */
  readonly path?: string;
}

/** How a cell shows its number, which for a date or a time is a count of days. */
export type Shown = "number" | "time" | "date";

export interface Workbook {
  readonly sheets: readonly SheetEntry[];
  readonly strings: readonly string[];
  /** By the index of a cell's style. */
  readonly shown: readonly Shown[];
  /** Day 0, in milliseconds since 1970. */
  readonly epoch: number;
  walk(path: string, visitor: Visitor): void;
}

/** Formats that have a number and no code. Those from 27 to 36 and from 50 on are East Asian. */
const BUILT_IN_TIMES = /^(1[89]|2[01]|3[23]|4[567])$/;
const BUILT_IN_DATES = /^(1[4-7]|22|2[7-9]|3[0-6]|5[0-8]|7[1-9]|8[01])$/;

export function damaged(cause: string, file: string | undefined): InputError {
  return new InputError(`the workbook is damaged (${cause.slice(0, 100)})`, { file });
}

/** A character that XML cannot hold is written as in _x000D_. */
export function unescaped(text: string): string {
  return text.replace(/_x([\dA-F]{4})_/gi, (_, code) => String.fromCharCode(Number.parseInt(code, 16)));
}

function shownBy(id: string, code: string | undefined): Shown {
  if (code === undefined) return BUILT_IN_TIMES.test(id) ? "time" : BUILT_IN_DATES.test(id) ? "date" : "number";
  // Quoted text, escapes, colours and locales say nothing; [h] is hours beyond a day.
  const letters = code.replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|;@$|am\/pm|a\/p|(?<=s\]?)[.,]0+/gi, " ");
  if (/[0#?%]|general/i.test(letters) || !/[dhmsy]/i.test(letters)) return "number";
  return /[dy]|mmm/i.test(letters) && !/^\W*d+\W+h/i.test(letters) ? "date" : "time";
}

function readStyles(walk: Workbook["walk"], path: string): Shown[] {
  const codes = new Map<string, string | undefined>();
  const ids: string[] = [];
  walk(path, {
    open(name, tag, parents): void {
      const id = (): string => tag.attribute("numFmtId") ?? "";
      if (name === "numFmt" && parents.at(-1) === "numFmts")
        codes.set(id(), tag.attribute("formatCode")?.slice(0, 255));
      if (name === "xf" && parents.at(-1) === "cellXfs") ids.push(id());
    },
  });
  return ids.map((id) => shownBy(id, codes.get(id)));
}

function readStrings(walk: Workbook["walk"], path: string): string[] {
  const strings: string[] = [];
  let runs = "";
  walk(path, {
    keepsText: ["t"],
    close(name, text, parents): undefined {
      // rPh holds how a Japanese name is pronounced.
      if (name === "t" && parents.at(-1) !== "rPh") runs += text;
      if (name !== "si") return;
      strings.push(unescaped(runs));
      runs = "";
    },
  });
  return strings;
}

export function openWorkbook(archive: Archive, file: string | undefined): Workbook {
  let last = { path: "", text: "" };
  const walk: Workbook["walk"] = (path, visitor) => {
    if (!Object.hasOwn(archive, path)) throw damaged(`it lacks ${JSON.stringify(path)}`, file);
    if (last.path !== path) last = { path, text: decodeText(archive[path], { file }).text };
    walkXml(last.text, file, visitor, (cause) => damaged(cause, file));
  };
  const related: { id?: string; type?: string; path: string }[] = [];
  walk("xl/_rels/workbook.xml.rels", {
    open(name, tag): void {
      if (name !== "Relationship") return;
      const target = tag.attribute("Target") ?? "";
      const path = target.startsWith("/") ? target.slice(1) : `xl/${target}`;
      related.push({ id: tag.attribute("Id"), type: tag.attribute("Type")?.split("/").at(-1), path });
    },
  });
  const worksheets = new Map(related.filter(({ type }) => type === "worksheet").map(({ id, path }) => [id, path]));
  const sheets: SheetEntry[] = [];
  let epoch = Date.UTC(1899, 11, 30);
  walk("xl/workbook.xml", {
    open(name, tag): void {
      if (name === "workbookPr" && /^(1|true)$/.test(tag.attribute("date1904") ?? "")) epoch = Date.UTC(1904, 0, 1);
      const title = name === "sheet" && tag.attribute("name");
      if (!title) return;
      const hidden = /hidden/i.test(tag.attribute("state") ?? "");
      sheets.push({ name: unescaped(title), hidden, path: worksheets.get(tag.attribute("id")) });
    },
  });
  const [styles, strings] = ["styles", "sharedStrings"].map(
    (wanted) => related.find(({ type, path }) => type === wanted && Object.hasOwn(archive, path))?.path,
  );
  return {
    sheets,
    strings: strings ? readStrings(walk, strings) : [],
    shown: styles ? readStyles(walk, styles) : [],
    epoch,
    walk,
  };
}
