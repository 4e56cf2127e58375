/** Writing that loses nothing: a file holds its old content or its new one, and a log keeps its earlier lines. */
import {
  accessSync,
  appendFileSync,
  closeSync,
  constants,
  fchmodSync,
  fstatSync,
  fsyncSync,
  ftruncateSync,
  openSync,
  renameSync,
  rmSync,
  type Stats,
  writeFileSync,
  writeSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { InputError } from "../common/errors.js";
import { type Destination, destinationOf } from "./destination.js";
import { codeOf, describeFileError } from "./file-error.js";

export type FileContent = string | Uint8Array;

const FULL_PIPE_PAUSE_MS = 2;
/** A file may be writable in a folder that is not, as when it alone is mounted into a container. */
const CLOSED_FOLDER = ["EACCES", "EPERM", "EROFS"];
const OWNER_ONLY = 0o600;

function bytesOf(content: FileContent): Uint8Array {
  return typeof content === "string" ? Buffer.from(content) : content;
}

/** Without a `position`, it goes on from where the descriptor stands. Node makes its standard pipes non-blocking. */
export function writeAll(descriptor: number, bytes: Uint8Array, position?: number): void {
  for (let done = 0; done < bytes.length; ) {
    try {
      done += writeSync(descriptor, bytes, done, bytes.length - done, position === undefined ? null : position + done);
    } catch (error) {
      if (codeOf(error) !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, FULL_PIPE_PAUSE_MS);
    }
  }
}

function openTemporary(file: string, existing: Stats | undefined): { path: string; descriptor: number } {
  const name = `.combcut-${process.pid}-${Date.now().toString(36)}.tmp`;
  const open = (path: string): { path: string; descriptor: number } => ({
    path,
    descriptor: openSync(path, "wx", existing && OWNER_ONLY),
  });
  try {
    return open(join(dirname(file), name));
  } catch (error) {
    if (existing && CLOSED_FOLDER.includes(codeOf(error))) return open(join(tmpdir(), name));
    throw error;
  }
}

function writeTemporary(file: string, content: FileContent, existing: Stats | undefined): string {
  const { path, descriptor } = openTemporary(file, existing);
  try {
    try {
      if (existing && dirname(path) === dirname(file)) fchmodSync(descriptor, existing.mode);
      writeFileSync(descriptor, content);
      fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
    return path;
  } catch (error) {
    rmSync(path, { force: true });
    throw error;
  }
}

/** The file grows first, so that a full disk shows before any old byte is gone. */
function overwrite(file: string, bytes: Uint8Array): void {
  const descriptor = openSync(file, constants.O_WRONLY | constants.O_CREAT);
  try {
    const { size } = fstatSync(descriptor);
    try {
      writeAll(descriptor, bytes.subarray(size), size);
    } catch (error) {
      ftruncateSync(descriptor, size);
      throw error;
    }
    writeAll(descriptor, bytes.subarray(0, size), 0);
    ftruncateSync(descriptor, bytes.length);
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/** Renaming fails onto a mounted file, and on Windows onto an open one. The copy then stays until the file is whole. */
function replace(file: string, content: FileContent, existing: Stats | undefined): void {
  const copy = writeTemporary(file, content, existing);
  try {
    renameSync(copy, file);
  } catch {
    try {
      overwrite(file, bytesOf(content));
    } catch (error) {
      throw new Error(`${describeFileError(error, "its folder is gone")}; the new content is in ${copy}`);
    }
    rmSync(copy, { force: true });
  }
}

function writing(file: string, work: (destination: Destination) => void): void {
  try {
    work(destinationOf(file));
  } catch (error) {
    throw new InputError(`cannot be written: ${describeFileError(error, "its folder does not exist")}`, { file });
  }
}

/** Throws the InputError that writing would throw, as far as can be told now, and leaves nothing behind. */
export function checkWritable(file: string): void {
  if (file === "") throw new InputError("the name of an output file is empty");
  writing(file, (destination) => {
    if (destination.kind === "descriptor") return void writeSync(destination.descriptor, "");
    if (destination.kind === "stream") return accessSync(file, constants.W_OK);
    const { path, existing } = destination;
    if (existing?.isDirectory() || /[/\\]$/.test(file)) throw new Error("it is a folder");
    if (existing) accessSync(path, constants.W_OK);
    const temporary = openTemporary(path, existing);
    closeSync(temporary.descriptor);
    rmSync(temporary.path);
  });
}

/** A descriptor, a pipe or a device is written through, and only a file is replaced. Throws an InputError. */
export function writeAtomically(file: string, content: FileContent): void {
  writing(file, (destination) => {
    if (destination.kind === "descriptor") writeAll(destination.descriptor, bytesOf(content));
    else if (destination.kind === "stream") appendFileSync(destination.path, content);
    else replace(destination.path, content, destination.existing);
  });
}
