/** Standard output carries results; standard error carries everything else. */
import { escapeControls } from "../common/escapes.js";

/** Text from a file must not be able to move the cursor or forge a line. */
export function oneLine(text: string): string {
  // biome-ignore lint/suspicious/noControlCharactersInRegex: they are what is being removed
  return text.replace(/[\u0000-\u001f\u007f-\u009f]+/g, " ");
}

let outputFailure: Error | undefined;
let outputClosed = false;

/** A reader that has gone away, as `head` or a closed terminal does, is no error. */
export function watchStreams(): void {
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    outputClosed = true;
    const isGone = error.code === "EPIPE" || (error.code === "EIO" && process.stdout.isTTY);
    if (!isGone) outputFailure ??= error;
  });
  process.stderr.on("error", () => {});
}

/** Nothing more that is printed will be read. */
export function isOutputClosed(): boolean {
  return outputClosed;
}

/** Resolves when all that was written has left the process, with the error if standard output could not take it. */
export async function flushStreams(): Promise<Error | undefined> {
  for (const stream of [process.stdout, process.stderr]) await new Promise((resolve) => stream.write("", resolve));
  return outputFailure;
}

export function printPart(text: string): void {
  process.stdout.write(escapeControls(text));
}

export function print(text: string): void {
  printPart(`${text}\n`);
}

/** A queue's address that is typed in the wrong place gets quoted, perhaps cut short, and may hold a password. */
function withoutPasswords(message: string): string {
  return message.replace(
    /\b(rediss?:\/+)(?!\/|\[user:password@\])(\S*(?=…)|\S*@)/gi,
    (_, scheme, hidden) => `${scheme}***${hidden.endsWith("@") ? "@" : ""}`,
  );
}

export function printError(message: string): void {
  process.stderr.write(`combcut: ${oneLine(withoutPasswords(message))}\n`);
}
