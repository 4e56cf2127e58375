/** Bundles the library for browsers. The worker and the WebAssembly are embedded, so any bundler takes them along. */
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "vite";
import { CHECKS, WORKER_OPTIONS } from "../../src/browser/vite-options.js";
import { DIST, ROOT } from "../paths.js";
import { isInstalled } from "./dependencies.js";
import { LICENCES_FILE, licenceNotices, listModules } from "./licences.js";

export async function buildBrowser(): Promise<void> {
  const outDir = join(DIST, "browser");
  const modules: string[] = [];
  const { rolldownOptions } = WORKER_OPTIONS;
  await build({
    configFile: false,
    root: ROOT,
    logLevel: "warn",
    plugins: [listModules(modules)],
    build: {
      outDir,
      lib: { entry: "src/browser/index.ts", formats: ["es"], fileName: "index" },
      reportCompressedSize: false,
      rolldownOptions: { external: isInstalled, checks: CHECKS },
    },
    worker: {
      ...WORKER_OPTIONS,
      plugins: () => [listModules(modules)],
      // Users' separators run on the page, so the worker never comes to ask for graphology.
      rolldownOptions: { ...rolldownOptions, external: [...rolldownOptions.external, "graphology"] },
    },
  });
  writeFileSync(join(outDir, LICENCES_FILE), licenceNotices(modules));
}
