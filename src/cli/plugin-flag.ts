import type { Separator } from "../separators/separator.js";
import { TEXT } from "./command.js";

export const PLUGIN_FLAG = {
  ...TEXT,
  array: true,
  describe: "A module with a separator of your own; may be repeated",
} as const;

export async function separatorsOf({
  plugin: files = [],
}: {
  readonly plugin?: readonly string[];
}): Promise<Separator[]> {
  return files.length === 0 ? [] : (await import("../node/plugins.js")).loadPlugins(files);
}
