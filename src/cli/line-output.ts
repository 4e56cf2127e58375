/** Output that is written line by line. Each is written whole and at once, so a kill costs at most the end of the last. */
import { once } from "node:events";
import { closeSync, fstatSync, fsyncSync, ftruncateSync, openSync, statSync } from "node:fs";
import { InputError } from "../common/errors.js";
import { destinationOf, isWrittenThrough } from "../node/destination.js";
import { describeFileError } from "../node/file-error.js";
import { writeAll } from "../node/write-file.js";
import { isOutputClosed } from "./terminal.js";

export interface Output {
  /** Throws an InputError. A promise means that the reader is behind. */
  write(line: string): void | Promise<void>;
  close(): void;
}

export function sizeOf(file: string): number {
  return statSync(file, { throwIfNoEntry: false })?.size ?? 0;
}

/** Whether the lines go to a file that keeps them, rather than to standard output, a pipe or a device. */
export function isKept(output: string | undefined): output is string {
  return output !== undefined && !isWrittenThrough(output);
}

function standardOutput(signal?: AbortSignal): Output {
  const { stdout } = process;
  const nothing = (): void => {};
  const drained = (): Promise<void> => once(stdout, "drain", { signal }).then(nothing, nothing);
  return { write: (line) => (isOutputClosed() || stdout.write(`${line}\n`) ? undefined : drained()), close: nothing };
}

function namedOutput(file: string, kept: number): Output {
  const destination = destinationOf(file);
  const isFile = destination.kind === "file";
  let descriptor = destination.kind === "descriptor" ? destination.descriptor : undefined;
  let size = kept;
  const guarded = (work: () => void): void => {
    try {
      work();
    } catch (error) {
      throw new InputError(`cannot be written: ${describeFileError(error, "its folder does not exist")}`, { file });
    }
  };
  const write = (line: string): void => {
    if (descriptor === undefined) {
      descriptor = openSync(file, "a");
      if (isFile) ftruncateSync(descriptor, kept);
    }
    if (isFile && fstatSync(descriptor).size !== size) throw new Error("another process is changing it");
    const bytes = Buffer.from(`${line}\n`);
    writeAll(descriptor, bytes);
    size += bytes.length;
  };
  const close = (): void => {
    if (descriptor === undefined || destination.kind === "descriptor") return;
    if (isFile) fsyncSync(descriptor);
    closeSync(descriptor);
  };
  return { write: (line) => guarded(() => write(line)), close: () => guarded(close) };
}

/** A file is not touched before the first line is there, and then its first `kept` bytes stay. */
export function openOutput(file: string | undefined, kept: number, signal?: AbortSignal): Output {
  return file === undefined ? standardOutput(signal) : namedOutput(file, kept);
}
