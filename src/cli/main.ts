/** Finds the subcommand of a command line, and runs it. */
import { InputError } from "../common/errors.js";
import { tuneCompiler } from "../node/compiler-flags.js";
import { version } from "../node/identity.js";
import { EXIT, type ExitCode } from "./command.js";
import { COMMANDS } from "./commands.js";
import { parseFlags } from "./parser.js";
import { runProgram } from "./program.js";
import { print } from "./terminal.js";

async function runWithoutCommand(word: string | undefined): Promise<ExitCode> {
  if (word === "--version") print(version());
  else if (word === "--help" || word === "-h" || word === "help")
    print(await (await import("./help.js")).overview(COMMANDS));
  else {
    const cause = word === undefined ? "a command is needed" : `unknown command "${word}"`;
    throw new InputError(`${cause}: use ${COMMANDS.map(({ name }) => name).join(", ")} (see combcut --help)`);
  }
  return EXIT.ok;
}

async function dispatch([word, ...rest]: readonly string[]): Promise<ExitCode> {
  const entry = COMMANDS.find(({ name }) => name === word);
  if (!entry) return runWithoutCommand(word);
  if (rest.includes("--version")) return runWithoutCommand("--version");
  const { command } = await entry.load();
  // After loading: under other flags V8 refuses the compiled code that Node holds for its own modules.
  tuneCompiler();
  const flags = parseFlags(entry, command, rest);
  if (flags) return command.run(flags);
  print(await (await import("./help.js")).commandHelp(entry, command));
  return EXIT.ok;
}

export function main(words: readonly string[]): Promise<ExitCode> {
  return runProgram(() => dispatch(words));
}
