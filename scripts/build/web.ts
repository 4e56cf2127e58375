/** Builds the teaching page. Its folder is also hosted by itself, so it has its own notices. */
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "vite";
import { DIST, ROOT } from "../paths.js";
import { LICENCES_FILE, licenceNotices, listModules } from "./licences.js";

export async function buildWeb(): Promise<void> {
  const modules: string[] = [];
  await build({
    configFile: join(ROOT, "src/web/vite.config.ts"),
    logLevel: "warn",
    plugins: [listModules(modules)],
    worker: { plugins: () => [listModules(modules)] },
  });
  writeFileSync(join(DIST, "web", LICENCES_FILE), licenceNotices(modules));
}
