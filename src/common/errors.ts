/** The base of every error that combcut throws on purpose. */
export class CombcutError extends Error {
  override readonly name: string = "CombcutError";
}

export interface InputLocation {
  readonly file?: string;
  readonly line?: number;
}

/** A file, an instance or an option that cannot be used. The message is one line: file, line and cause. */
export class InputError extends CombcutError {
  override readonly name: string = "InputError";
  readonly reason: string;
  readonly file: string | undefined;
  readonly line: number | undefined;

  constructor(reason: string, { file, line }: InputLocation = {}) {
    const place = [file, line === undefined ? undefined : `line ${line}`].filter(Boolean).join(", ");
    super(place ? `${place}: ${reason}` : reason);
    this.reason = reason;
    this.file = file;
    this.line = line;
  }
}

/** The solver could not go on soundly, for example because the LP engine kept failing. No answer is claimed. */
export class SolverError extends CombcutError {
  override readonly name: string = "SolverError";
}

/** The machine, and not the solver, is at fault: no LP engine starts on it. */
export class NoEngineError extends SolverError {}

/** It never throws, though a plugin may throw anything: an error with a faulty getter, or an object with no text. */
export function messageOf(error: unknown): string {
  try {
    return String(error instanceof Error ? error.message : error);
  } catch {
    return "an object that cannot be shown";
  }
}
