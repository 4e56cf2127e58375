/** What a file leaves open, both as a line that names a flag and as a question that a form can put. */
import { InputError, type InputLocation } from "../common/errors.js";
import { checkParseOptions, type ParseOptions } from "./options.js";

export interface Choice {
  /** In plain words, as an answer to the question. */
  readonly label: string;
  /** Added to the options, these give this reading and end the doubt. */
  readonly options: ParseOptions;
  /** The file was read this way. No choice is taken if it was refused. */
  readonly taken: boolean;
}

export interface Doubt {
  /** In plain words, with no flags. */
  readonly question: string;
  readonly choices: readonly Choice[];
  /** The same as it stands among the warnings or in the error, naming the flags. */
  readonly message: string;
}

/** A refusal that an option would overcome. */
export class AmbiguousInputError extends InputError {
  constructor(
    readonly doubt: Doubt,
    location: InputLocation,
  ) {
    super(doubt.message, location);
  }
}

/** The command's flags for these options. */
export function flagsOf(options: ParseOptions): string {
  const flag = ([name, value]: [string, unknown]): string => {
    if (typeof value === "boolean") return `--${value ? "" : "no-"}${name}`;
    return `--${name} ${/^[\p{L}\d,._+-]+$/u.test(String(value)) ? value : JSON.stringify(value)}`;
  };
  return Object.entries(options).map(flag).join(" ");
}

export type Answer = readonly [label: string, options: ParseOptions];

/** The first answer is the one that was taken. */
export function doubtOf(message: string, question: string, answers: readonly Answer[]): Doubt {
  return { question, message, choices: answers.map(([label, options], at) => ({ label, options, taken: at === 0 })) };
}

export function refusal(
  message: string,
  question: string,
  answers: readonly Answer[],
  location: InputLocation,
): AmbiguousInputError {
  const choices = answers.map(([label, options]) => ({ label, options, taken: false }));
  return new AmbiguousInputError({ question, message, choices }, location);
}

/** The top of a table, from which a form can ask for the role of each column. Every row has the same width. */
export interface TableSample {
  readonly header: readonly string[] | undefined;
  readonly rows: readonly (readonly string[])[];
  /** Those that the columns were given, unless it was read as a matrix or refused before that. */
  readonly roles?: readonly string[];
}

/** Collects what a reader has to tell the user. */
export class Notes {
  table: TableSample | undefined;
  /** The table was read by its shape alone, though it has headings that could have said more. */
  guessed = false;
  readonly warnings: string[] = [];
  readonly doubts: Doubt[] = [];

  warn(message: string): void {
    this.warnings.push(message);
  }

  /** The first answer is the one that was taken. */
  doubt(message: string, question: string, ...answers: Answer[]): void {
    this.warn(message);
    this.doubts.push(doubtOf(message, question, answers));
  }

  /** Takes over the notes of a reading that was first tried apart. */
  adopt({ table, guessed, warnings, doubts }: Notes): void {
    [this.table, this.guessed] = [table ?? this.table, guessed];
    this.warnings.push(...warnings);
    this.doubts.push(...doubts);
  }
}

/** What every reader is given beside the content. */
export interface ReadContext {
  readonly options: ParseOptions;
  readonly notes: Notes;
}

export function contextOf(options: ParseOptions): ReadContext {
  checkParseOptions(options);
  return { options, notes: new Notes() };
}

export interface Attempt<Result> {
  /** Just one of these two is there. */
  readonly result?: Result;
  readonly error?: InputError;
  readonly notes: Notes;
}

/** Tries a reading with notes of its own, so that nothing is said of one that is not taken. */
export function attempt<Result>(options: ParseOptions, read: (context: ReadContext) => Result): Attempt<Result> {
  const notes = new Notes();
  try {
    return { result: read({ options, notes }), notes };
  } catch (error) {
    if (error instanceof InputError) return { error, notes };
    throw error;
  }
}

export function taken<Result>({ result, error, notes }: Attempt<Result>, context: ReadContext): Result {
  context.notes.adopt(notes);
  if (error) throw error;
  return result as Result;
}
