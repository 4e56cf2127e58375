/**
 * The files that the build puts beside the code. A program that bundles combcut leaves them behind, and its own files
 * must not be taken for them: hence their names.
 */
import { existsSync } from "node:fs";

export const WORKER_FILE = "combcut-worker.cjs";
export const POOL_FILE = "combcut-pool.cjs";
export const GATEWAY_FILE = "combcut-gateway.cjs";
export const GLPK_FILE = "combcut-glpk.wasm";
export const HIGHS_FILE = "combcut-highs.wasm";

export const IN_A_BUNDLE = "is not beside the code, as happens when combcut is bundled";

/** Undefined in such a bundle, and when the source runs unbuilt. */
export function shippedFile(name: string): URL | undefined {
  // A CommonJS bundle has no `import.meta.url`.
  const url = URL.canParse(name, import.meta.url) ? new URL(name, import.meta.url) : undefined;
  return url && existsSync(url) ? url : undefined;
}
