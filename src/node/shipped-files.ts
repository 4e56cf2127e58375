/**
 * The files that the build puts beside the code. A program that bundles combcut leaves them behind, and its own files
 * must not be taken for them: hence their names.
 */
import { existsSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";

export const WORKER_FILE = "combcut-worker.cjs";
export const POOL_FILE = "combcut-pool.cjs";
export const GATEWAY_FILE = "combcut-gateway.cjs";
export const GLPK_FILE = "combcut-glpk.wasm";
export const HIGHS_FILE = "combcut-highs.wasm";

export const IN_A_BUNDLE = "is not beside the code, as happens when combcut is bundled";

/** Undefined in such a bundle, and when the source runs unbuilt. */
export function shippedFile(name: string): URL | undefined {
  // Not `import.meta.url`, which webpack sets to where the code lay when it was bundled. Some bundles have neither.
  const folder: string | undefined = import.meta.dirname;
  const path = folder && join(folder, name);
  return path && existsSync(path) ? pathToFileURL(path) : undefined;
}
