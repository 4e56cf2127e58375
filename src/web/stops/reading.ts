/** A file of stops, how it is read, and how the reader's answers change that. It never leaves the browser. */
import { InputError, messageOf } from "../../common/errors.js";
import { AmbiguousInputError, type Choice, type Doubt, Notes, type TableSample } from "../../formats/doubts.js";
import type { ParseOptions } from "../../formats/options.js";
import { type ParsedInstance, parseInContext } from "../../formats/parse-instance.js";
import { MAX_INPUT_BYTES } from "../../instance/limits.js";
import { flagsIn, withoutFlags } from "../model/plain-words.js";
import { forDrivers, REMEDIES } from "./messages.js";

/** More would make the map and the lists too slow to use. */
export const MAX_STOPS: number = 10_000;
/** A larger file is not read a second time just to learn whether a control would change it. */
const READ_TWICE_BYTES = 2 ** 20;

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
  /** One of the questions would overcome the refusal. */
  readonly awaitsAnswer?: boolean;
  readonly questions: readonly Doubt[];
  readonly remarks: readonly string[];
  readonly table?: TableSample;
  /** The options whose controls the refusal and the remarks point to. */
  readonly named: readonly string[];
  /** Whether its links can be made one-way if they are two-way, or the other way round. */
  readonly canTurn: boolean;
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

/** A full matrix has both directions, and some formats state theirs. Only the readers know, so they are asked. */
async function canTurn({ bytes, options }: StopsFile, { costs, directed }: ParsedInstance): Promise<boolean> {
  if (costs.kind !== "edges") return false;
  if (bytes.length > READ_TWICE_BYTES) return true;
  const context = { options: { ...options, directed: !directed }, notes: new Notes() };
  return parseInContext(bytes, context).then(
    (other) => other.directed !== directed,
    () => false,
  );
}

/** There is nothing to ask if the only answer confirms a guess, or makes coordinates of house numbers. */
function isQuestion({ choices, message }: Doubt): boolean {
  return choices.some(({ taken }) => !taken) && !message.includes("does not look up addresses");
}

export async function readStops(file: StopsFile): Promise<Reading> {
  const notes = new Notes();
  const told = (messages: readonly string[], open: readonly Doubt[]): Omit<Reading, "canTurn"> => {
    const all = [...file.answered, ...open.filter(isQuestion)];
    return {
      file,
      table: notes.table,
      questions: all.filter((doubt) => all.find(({ question }) => question === doubt.question) === doubt),
      remarks: messages.map((message) => forDrivers(message, notes.table ? REMEDIES : { ...REMEDIES, columns: "" })),
      named: messages.flatMap(flagsIn),
    };
  };
  try {
    const instance = await parseInContext(file.bytes, { options: file.options, notes });
    if (instance.size > MAX_STOPS)
      throw new InputError(
        `there are ${instance.size} stops, and the page takes ${MAX_STOPS}; the command combcut solve takes more`,
      );
    const asked = notes.doubts.filter(isQuestion).map(({ message }) => message);
    const warnings = instance.warnings.filter((warning) => !asked.includes(warning));
    return { ...told(warnings, notes.doubts), instance, canTurn: await canTurn(file, instance) };
  } catch (error) {
    const doubts = error instanceof AmbiguousInputError ? [error.doubt] : [];
    const awaitsAnswer = doubts.some(isQuestion);
    // The flags that a doubt names are its answers, which are either put as a question or not worth giving.
    const { remarks, ...rest } = told(
      [doubts.length > 0 ? withoutFlags(causeOf(error)) : causeOf(error)],
      [...notes.doubts, ...doubts],
    );
    return { ...rest, refusal: remarks[0], awaitsAnswer, remarks: [], canTurn: false };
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
