/** Bundles the library, the worker and the command for Node. Each `import()` in the source gets a file of its own. */
import { chmodSync, mkdirSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { basename, join } from "node:path";
import { type BuildOptions, build, type Plugin } from "rolldown";
import glpkBinary from "../../src/node/glpk-binary.js";
import { GATEWAY_FILE, GLPK_FILE, HIGHS_FILE, POOL_FILE, WORKER_FILE } from "../../src/node/shipped-files.js";
import { type FileContent, writeAtomically } from "../../src/node/write-file.js";
import { CLI, CONCORDE_CLI, DIST, ROOT } from "../paths.js";
import { isInstalled } from "./dependencies.js";
import { LICENCES_FILE, licenceNotices } from "./licences.js";

const CHUNK = /-[\w-]{8}\.c?js$/;

const embedGlpk: Plugin = {
  name: "embed-glpk",
  load: {
    filter: { id: /glpk-binary\.ts$/ },
    handler: () => `export default Buffer.from("${glpkBinary.toString("base64")}", "base64");`,
  },
};

const COMMON = {
  cwd: ROOT,
  platform: "node",
  external: isInstalled,
  plugins: [embedGlpk],
  // Its ES module names its binary by a URL, which a user's webpack would look for.
  resolve: { alias: { highs$: join(ROOT, "node_modules/highs/build/highs.js") } },
  checks: { bundlerTimings: false },
  write: false,
} satisfies BuildOptions;

/** Every file stays directly in dist/, because the code finds the worker and the page relative to itself. */
const ES_MODULES = {
  ...COMMON,
  input: "src/index.ts",
  // The loaders of GLPK and HiGHS read these names, although they are given their binaries.
  transform: { define: { __dirname: '""', __filename: '""' } },
  output: {
    format: "esm",
    // For the CommonJS packages inside. Rolldown's own version needs `import.meta.url`, which a user's bundle may lack.
    polyfillRequire: false,
    intro: 'import nodeModule$ from "node:module"; const require = nodeModule$.createRequire(process.execPath);',
  },
} satisfies BuildOptions;

/** The command and the worker are CommonJS, which Node loads faster. */
const COMMON_JS = {
  ...COMMON,
  input: {
    index: "src/index.ts",
    cli: "src/cli/bin.ts",
    concorde: "src/cli/concorde/bin.ts",
    [basename(WORKER_FILE, ".cjs")]: "src/node/worker.ts",
    [basename(POOL_FILE, ".cjs")]: "src/node/pool-worker.ts",
    [basename(GATEWAY_FILE, ".cjs")]: "src/node/gateway.ts",
  },
  // yargs names `import.meta.resolve`, for configuration files, which we do not have.
  checks: { ...COMMON.checks, emptyImportMeta: false },
  output: {
    format: "cjs",
    entryFileNames: "[name].cjs",
    chunkFileNames: "[name]-[hash].cjs",
    minify: true,
  },
} satisfies BuildOptions;

/** Files are swapped in one by one, so that a command that is running meanwhile finds each of them whole. */
function install(files: ReadonlyMap<string, FileContent>): void {
  mkdirSync(DIST, { recursive: true });
  for (const [name, content] of files) writeAtomically(join(DIST, name), content);
  for (const name of readdirSync(DIST)) if (CHUNK.test(name) && !files.has(name)) rmSync(join(DIST, name));
  for (const command of [CLI, CONCORDE_CLI]) chmodSync(command, 0o755);
}

export async function buildCode(): Promise<void> {
  const built = await Promise.all([build(ES_MODULES), build(COMMON_JS)]);
  const chunks = built.flatMap(({ output }) => output).filter((file) => file.type === "chunk");
  install(
    new Map<string, FileContent>([
      [GLPK_FILE, glpkBinary],
      [HIGHS_FILE, readFileSync(join(ROOT, "node_modules/highs/build/highs.wasm"))],
      [LICENCES_FILE, licenceNotices(chunks.flatMap(({ moduleIds }) => moduleIds))],
      ...chunks.map(({ fileName, code }) => [fileName, code] as const).reverse(),
    ]),
  );
}
