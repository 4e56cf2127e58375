/** Loads users' separators from their modules. */
import { accessSync, constants, statSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { InputError, messageOf } from "../common/errors.js";
import { isSeparator } from "../library/options.js";
import type { Separator } from "../separators/separator.js";
import { describeFileError } from "./file-error.js";

async function load(file: string): Promise<unknown> {
  try {
    if (statSync(file).isDirectory()) throw new Error("it is a folder");
    accessSync(file, constants.R_OK);
  } catch (error) {
    throw new InputError(`the plugin cannot be loaded: ${describeFileError(error, "there is no such file")}`, { file });
  }
  try {
    return await import(pathToFileURL(file).href);
  } catch (error) {
    throw new InputError(`the plugin cannot be loaded: ${messageOf(error)}`, { file });
  }
}

/** The module's default export is a separator or an array of them; or else it exports `name` and `separate` itself. */
async function loadPlugin(file: string): Promise<Separator[]> {
  const module = (await load(file)) as { readonly default?: unknown };
  const separators = [module.default ?? module].flat();
  if (separators.length > 0 && separators.every(isSeparator)) return separators;
  throw new InputError("a plugin's default export must be a separator: { name, separate(point, context) }", { file });
}

/** Standard output is for the result alone, so from now on this thread's console writes to standard error. */
export async function loadPlugins(files: readonly string[]): Promise<Separator[]> {
  globalThis.console = new console.Console(process.stderr);
  return (await Promise.all(files.map(loadPlugin))).flat();
}
