/** Reads an instance from the content of a file, recognised by that content. It throws only InputError. */

import { InputError } from "../common/errors.js";
import type { Content } from "../instance/assemble.js";
import { bracedRows, isInBraces } from "./braces.js";
import { decodeText, isBinary, isNpy, isZip, unpacked } from "./decode.js";
import { contextOf, type ReadContext } from "./doubts.js";
import { finished, nameOf, type ParsedInstance } from "./finish.js";
import { type Graph6File, readGraph6, readGraph6File } from "./graph6.js";
import { readJson } from "./json/read.js";
import { readOneLine } from "./one-line.js";
import { checkParseOptions, type ParseOptions } from "./options.js";
import { refuseOtherFile } from "./other-files.js";
import { formatOf, isOneLineFile } from "./recognise.js";
import { edgeListRows } from "./table/edge-lists.js";
import { withoutRowQuotes } from "./table/quoted-rows.js";
import { readTable } from "./table/read.js";
import { RowReader } from "./table/rows.js";
import { readTsplib } from "./tsplib/read.js";

export type { ParsedInstance, ParseOptions };

function needsAsync(what: string, { file }: ParseOptions): InputError {
  return new InputError(`this is ${what}, whose reader is loaded on demand; call parseInstanceAsync`, { file });
}

function readText(text: string, context: ReadContext): Content {
  const { options } = context;
  const problemFile = /^[^\S\n]*PROBLEM_FILE\b[^\S\n]*=?[^\S\n]*(.{0,80})/m.exec(text.slice(0, 65_536));
  if (problemFile) {
    const reason = `these are parameters for LKH, not an instance; give its PROBLEM_FILE, ${problemFile[1].trim()}`;
    throw new InputError(reason, { file: options.file });
  }
  if (!(options.format ?? options.table ?? options.columns)) refuseOtherFile(text, options.file);
  if ((options.format ?? "csv") === "csv" && isInBraces(text)) {
    // Source code has no header and no totals.
    return readTable(bracedRows(text, options.file), {
      ...context,
      options: { ...options, header: options.header ?? false, totals: options.totals ?? false },
    });
  }
  switch (options.format ?? formatOf(text, options.file)) {
    case "tsplib":
      return readTsplib(text, context);
    case "json":
      return readJson(text, context);
    case "csv":
      if (!(options.format ?? options.table ?? options.columns) && isOneLineFile(text))
        return readOneLine(text, context);
      return readTable(
        edgeListRows(text, options.file) ?? new RowReader(withoutRowQuotes(text), options.file),
        context,
      );
    case "graph6":
      return readGraph6(text, options.file, nameOf(options.file));
    case "xml":
      throw needsAsync("XML", options);
  }
}

/** Reads TSPLIB, tables and JSON, perhaps gzipped. */
export function parseInstance(content: string | Uint8Array, options: ParseOptions = {}): ParsedInstance {
  const context = contextOf(options);
  const plain = unpacked(content, options.file);
  if (isZip(plain)) throw needsAsync("a workbook or another zip archive", options);
  if (isNpy(plain)) throw needsAsync("a NumPy array", options);
  const { text, guessed } = decodeText(plain, options);
  return finished(readText(text, context), context, guessed);
}

async function parseArchive(bytes: Uint8Array, context: ReadContext): Promise<ParsedInstance> {
  const { options } = context;
  const archive = (await import("./zip.js")).unzip(bytes, options.file);
  if (Object.hasOwn(archive, "xl/workbook.xml")) {
    return finished((await import("./workbook/read.js")).readWorkbook(archive, context), context);
  }
  const maps = Object.keys(archive).filter((path) => /\.kml$/i.test(path) && !path.startsWith("__MACOSX/"));
  if (maps.length > 0) {
    const [content, guessed] = (await import("./kmz.js")).readKmz(archive, maps, context);
    return finished(content, context, guessed);
  }
  const arrays = Object.keys(archive).filter((path) => path.endsWith(".npy") && isNpy(archive[path]));
  if (arrays.length > 0) return finished((await import("./npy.js")).readNpz(archive, arrays, context), context);
  const reason = "this zip archive is neither .xlsx nor .kmz nor .npz; unpack it, or save the sheet as .xlsx or CSV";
  throw new InputError(reason, { file: options.file });
}

/** Reads all that `parseInstance` does, and GPX, KML, KMZ and .xlsx, whose readers it loads when it meets one. */
export async function parseInstanceAsync(
  content: string | Uint8Array,
  options: ParseOptions = {},
): Promise<ParsedInstance> {
  return parseInContext(content, contextOf(options));
}

/** For a caller that wants the notes even if the file is refused. The options have been checked. */
export async function parseInContext(content: string | Uint8Array, context: ReadContext): Promise<ParsedInstance> {
  const { options } = context;
  const plain = unpacked(content, options.file);
  if (isZip(plain)) return parseArchive(plain, context);
  if (isNpy(plain)) return finished((await import("./npy.js")).readNpy(plain, context), context);
  const { text, guessed } = decodeText(plain, options);
  const read =
    (options.format ?? formatOf(text, options.file)) === "xml" ? (await import("./xml/read.js")).readXml : readText;
  return finished(read(text, context), context, guessed);
}

/** The same for a file that may hold several instances, as one in graph6 does. */
export async function parseInstances(content: string | Uint8Array, options: ParseOptions = {}): Promise<Graph6File> {
  checkParseOptions(options);
  const plain = unpacked(content, options.file);
  const text = isBinary(plain) ? undefined : decodeText(plain, options).text;
  if (text === undefined || (options.format ?? formatOf(text, options.file)) !== "graph6") {
    return { count: 1, instances: [await parseInstanceAsync(plain, options)] };
  }
  return readGraph6File(text, options.file, nameOf(options.file));
}
