/** `npm run build` makes all of dist/; `npm run build -- simplex`, `code`, `browser`, `types` or `web` makes only those parts. */
import { execSync } from "node:child_process";
import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { messageOf } from "../../src/common/errors.js";
import { DIST, ROOT } from "../paths.js";
import { buildBrowser } from "./browser.js";
import { buildCode } from "./code.js";
import { buildSimplex } from "./simplex.js";
import { buildWeb } from "./web.js";

function run(command: string): void {
  execSync(command, { cwd: ROOT, stdio: ["ignore", process.stderr, process.stderr] });
}

const PARTS: Readonly<Record<string, () => void | Promise<void>>> = {
  simplex: buildSimplex,
  code: () => buildSimplex().then(buildCode),
  browser: buildBrowser,
  types(): void {
    rmSync(join(DIST, "types"), { recursive: true, force: true });
    run("tsc -p tsconfig.types.json");
    // Both kinds of module can read CommonJS declarations, so one set serves `import` and `require`.
    writeFileSync(join(DIST, "types/package.json"), '{ "type": "commonjs" }\n');
    for (const name of ["index.d.ts", "index.d.cts"])
      writeFileSync(join(DIST, name), 'export * from "./types/index.js";\n');
  },
  web: buildWeb,
};

const asked = process.argv.slice(2);
try {
  for (const name of asked.length > 0 ? asked : Object.keys(PARTS)) {
    if (!Object.hasOwn(PARTS, name)) throw new Error(`unknown part "${name}": use ${Object.keys(PARTS).join(", ")}`);
    await PARTS[name]();
  }
} catch (error) {
  // The tools have printed the details.
  console.error(messageOf(error).split("\n")[0]);
  process.exitCode = 1;
}
