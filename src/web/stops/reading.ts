/** A file of stops, how it is read, and how the reader's answers change that. It never leaves the browser. */
import { InputError, messageOf } from "../../common/errors.js";
import { AmbiguousInputError, type Choice, type Doubt, Notes, type TableSample } from "../../formats/doubts.js";
import type { ParseOptions } from "../../formats/options.js";
import { type ParsedInstance, parseInContext } from "../../formats/parse-instance.js";
import { MAX_INPUT_BYTES } from "../../instance/limits.js";
import { forDrivers } from "./messages.js";

/** More would make the map and the lists too slow to use. */
export const MAX_STOPS: number = 10_000;

export interface StopsFile {
  readonly bytes: Uint8Array;
  readonly options: ParseOptions;
  /** An answer ends a doubt, but its question stays on the page, so that the answer can be changed. */
  readonly answered: readonly Doubt[];
}

export interface Reading {
  readonly file: StopsFile;
  /** Just one of these two is there. */
  readonly instance?: ParsedInstance;
  readonly refusal?: string;
  readonly questions: readonly Doubt[];
  readonly remarks: readonly string[];
  readonly table?: TableSample;
}

export function stopsFile(bytes: Uint8Array, options: ParseOptions): StopsFile {
  return { bytes, options, answered: [] };
}

/** Throws an InputError. */
export async function chosenFile(file: File): Promise<StopsFile> {
  if (file.size > MAX_INPUT_BYTES)
    throw new InputError(`it is larger than the limit of ${MAX_INPUT_BYTES / 2 ** 20} MB`, { file: file.name });
  return stopsFile(new Uint8Array(await file.arrayBuffer()), { file: file.name });
}

function causeOf(error: unknown): string {
  if (!(error instanceof InputError)) return messageOf(error);
  return error.line === undefined ? error.reason : `line ${error.line}: ${error.reason}`;
}

export async function readStops(file: StopsFile): Promise<Reading> {
  const notes = new Notes();
  const found = (refused?: Doubt): Pick<Reading, "file" | "questions" | "table"> => {
    const all = [...file.answered, ...notes.doubts, ...(refused ? [refused] : [])];
    const questions = all.filter((doubt) => all.find(({ question }) => question === doubt.question) === doubt);
    return { file, questions, table: notes.table };
  };
  try {
    const instance = await parseInContext(file.bytes, { options: file.options, notes });
    if (instance.size > MAX_STOPS)
      throw new InputError(
        `there are ${instance.size} stops, and the page takes ${MAX_STOPS}; combcut solve takes more`,
      );
    const remarks = instance.warnings.filter((warning) => !notes.doubts.some(({ message }) => message === warning));
    return { ...found(), instance, remarks: remarks.map(forDrivers) };
  } catch (error) {
    const doubt = error instanceof AmbiguousInputError ? error.doubt : undefined;
    return { ...found(doubt), refusal: forDrivers(causeOf(error)), remarks: [] };
  }
}

function holds(options: ParseOptions, choice: Choice): boolean {
  return Object.entries(choice.options).every(([name, value]) => options[name as keyof ParseOptions] === value);
}

/** The choice by which the file is now read, if any. */
export function currentChoice({ options, answered }: StopsFile, doubt: Doubt): Choice | undefined {
  return doubt.choices.find((choice) => (answered.includes(doubt) ? holds(options, choice) : choice.taken));
}

export function corrected(file: StopsFile, changes: ParseOptions): StopsFile {
  return { ...file, options: { ...file.options, ...changes } };
}

export function withAnswer(file: StopsFile, doubt: Doubt, choice: Choice): StopsFile {
  // What was said of one sheet does not hold of another.
  if (choice.options.sheet !== undefined) return { ...corrected(uncorrected(file), choice.options), answered: [doubt] };
  const withdrawn = doubt.choices.flatMap(({ options }) => Object.keys(options).map((name) => [name, undefined]));
  const earlier = file.answered.includes(doubt);
  return {
    ...corrected(file, { ...(earlier && Object.fromEntries(withdrawn)), ...choice.options }),
    answered: earlier ? file.answered : [...file.answered, doubt],
  };
}

export function uncorrected({ bytes, options }: StopsFile): StopsFile {
  return stopsFile(bytes, { file: options.file });
}
