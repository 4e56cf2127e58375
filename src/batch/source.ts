/** One instance of a batch as it stands in the input, and how a thread reads it. */
import { InputError } from "../common/errors.js";
import { nameOf } from "../formats/finish.js";
import type { NpyHeader } from "../formats/npy-header.js";
import { parseOneLine } from "../formats/one-line.js";
import type { ParseOptions } from "../formats/options.js";
import { parseLazily } from "../formats/parse-lazily.js";
import type { Instance } from "../instance/instance.js";

export type LineKind = "json-line" | "points-line";

/** Plain data. Without a `line` or an `index`, it is its file's only instance. */
export type Source = {
  /** What messages call the file. It is never opened by this name. */
  readonly file: string;
  readonly line?: number;
  /** Its place in an array, from 0. */
  readonly index?: number;
  readonly bytes: Uint8Array;
} & (
  | { readonly kind: "file" | LineKind }
  | { readonly kind: "npy"; readonly header: NpyHeader }
  | { readonly kind: "unreadable"; readonly reason: string }
);

export interface ReadSource {
  readonly instance: Instance;
  /** The tour that came with it, as indices. */
  readonly given?: number[];
}

export function unreadable(reason: string, file: string, line?: number): Source {
  return { kind: "unreadable", reason, file, line, bytes: new Uint8Array() };
}

export function textOf({ bytes }: Source): string {
  return new TextDecoder().decode(bytes);
}

export function placeOf({ file, line, index }: Pick<Source, "file" | "line" | "index">): string {
  return file + (index === undefined ? "" : `[${index}]`) + (line === undefined ? "" : `, line ${line}`);
}

/** For an instance that has no name of its own. */
export function nameOfSource(source: Source): string {
  return placeOf({ ...source, file: nameOf(source.file) });
}

async function readJsonLine(source: Source, options: ParseOptions): Promise<ReadSource> {
  const instance = await parseLazily(source.bytes, { ...options, format: "json" });
  const warnings = instance.warnings.filter((warning) => !warning.includes('field "tour"'));
  if (warnings.length === instance.warnings.length) return { instance };
  const { parseTour } = await import("../formats/parse-tour.js");
  try {
    return { instance: { ...instance, warnings }, given: await parseTour(source.bytes, instance, options) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { instance: { ...instance, warnings: [...warnings, `the given tour was ignored: ${error.reason}`] } };
  }
}

async function parse(source: Source, options: ParseOptions): Promise<ReadSource> {
  switch (source.kind) {
    case "file":
      return { instance: await parseLazily(source.bytes, options) };
    case "json-line":
      return readJsonLine(source, options);
    case "points-line": {
      const { instance, tour } = parseOneLine(textOf(source), options);
      return { instance, given: tour };
    }
    case "npy":
      return { instance: (await import("../formats/npy.js")).parseNpyInstance(source.header, source.bytes, options) };
    case "unreadable":
      throw new InputError(source.reason);
  }
}

/** Throws an InputError, whose line counts within the source. */
export async function readSource(source: Source, reading: ParseOptions): Promise<ReadSource> {
  const { instance, given } = await parse(source, { ...reading, file: source.file });
  const isUnnamed = instance.name === nameOf(source.file);
  return { instance: isUnnamed ? { ...instance, name: nameOfSource(source) } : instance, given };
}

/** The error's message, with the source's place in the whole input. */
export function placedMessage(
  { reason, line }: { readonly reason: string; readonly line?: number },
  source: Source,
): string {
  return `${placeOf({ ...source, line: source.kind === "file" ? line : source.line })}: ${reason}`;
}
