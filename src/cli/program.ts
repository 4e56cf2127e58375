/** What both executables do around their work: whatever happens becomes one line of explanation and an exit code. */
import { InputError } from "../common/errors.js";
import { EXIT, type ExitCode } from "./command.js";
import { formatFailure } from "./format.js";
import { flushStreams, printError, watchStreams } from "./terminal.js";

function explain(error: unknown): ExitCode {
  if (error instanceof InputError) {
    printError(error.message);
    return EXIT.badInput;
  }
  printError(formatFailure(error));
  return EXIT.failure;
}

export async function runProgram(work: () => Promise<ExitCode>): Promise<ExitCode> {
  watchStreams();
  // Node's own report would quote the offending line, and a line of minified source is 100 kB long.
  process.on("uncaughtException", (error) => process.exit(explain(error)));
  const code = await work().catch(explain);
  const failure = await flushStreams();
  return failure ? explain(new InputError(`cannot write to standard output: ${failure.message}`)) : code;
}
