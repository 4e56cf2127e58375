/** The licences of all that a build has bundled, and where the source of its WebAssembly is. */
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Plugin } from "vite";
import { ROOT } from "../paths.js";

export const LICENCES_FILE = "THIRD-PARTY-LICENSES.txt";

const PACKAGE_FOLDER = /^.*node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/;
const SIMPLEX_BINARY = /simplex[\\/]binary\.js$/;
const NOTICE_FILE = /^(licen[cs]e|copying|notice)/i;
const EMSCRIPTEN = "Emscripten compiled it, and its runtime is under the MIT licence: https://emscripten.org";

/** A package's own files do not say what its binary was made from. The version is that for which this is known. */
const BINARIES: Readonly<Record<string, { readonly version: string; readonly origin: string }>> = {
  "glpk-wasm": {
    version: "0.1.4",
    origin: `Its WebAssembly is GLPK 5.0, by Andrew Makhorin, under the GPL, version 3 or later.
The source, with the notices of the libraries inside it (AMD, COLAMD, MiniSat, zlib):
  https://ftp.gnu.org/gnu/glpk/glpk-5.0.tar.gz
The scripts that build the WebAssembly from that source:
  https://github.com/wotzlaff/glpk-wasm
${EMSCRIPTEN}`,
  },
  highs: {
    version: "1.15.4",
    origin: `Its WebAssembly is HiGHS. The source, with the notices of the libraries inside it:
  https://github.com/ERGO-Code/HiGHS
The scripts that build the WebAssembly from that source:
  https://github.com/lovasoa/highs-js
${EMSCRIPTEN}`,
  },
};

interface Manifest {
  readonly name: string;
  readonly version: string;
  readonly license?: string;
  readonly author?: string | { readonly name: string };
  readonly dependencies?: object;
}

const manifestOf = (folder: string): Manifest => JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));

function folderOf(name: string, from: string): string {
  const folder = join(from, "node_modules", name);
  if (existsSync(folder)) return folder;
  if (dirname(from) === from) throw new Error(`${name} is not installed`);
  return folderOf(name, dirname(from));
}

/** A package may hold a copy of one that it depends on, which no bundler sees. So those count too. */
function withDependencies(bundled: Iterable<string>): Set<string> {
  const folders = new Set(bundled);
  for (const folder of folders) {
    const names = Object.keys(manifestOf(folder).dependencies ?? {}).filter((name) => !name.startsWith("@types/"));
    for (const name of names) folders.add(folderOf(name, folder));
  }
  return folders;
}

function noticeOf(folder: string): string {
  const { name, version, license, author = "its authors" } = manifestOf(folder);
  const files = readdirSync(folder).filter((file) => NOTICE_FILE.test(file));
  if (files.length === 0 && !license) throw new Error(`${name} is bundled, but has no licence`);
  const binary = BINARIES[name];
  if (binary && binary.version !== version) throw new Error(`say where the source of ${name} ${version} is`);
  const texts = files.map((file) => readFileSync(join(folder, file), "utf8").trimEnd());
  if (files.length === 0)
    texts.push(
      `By ${typeof author === "string" ? author : author.name}, under the licence ${license}. It ships no text.`,
    );
  return `${[`==== ${name} ====`, `Version ${version}.`, ...(binary ? [binary.origin] : []), ...texts].join("\n\n")}\n`;
}

/** `modules` are the paths of all that was bundled. */
export function licenceNotices(modules: readonly string[]): string {
  const folders = withDependencies(modules.flatMap((path) => PACKAGE_FOLDER.exec(path)?.[0].replace(/^\0/, "") ?? []));
  // The built-in engine holds parts of its compiler's standard library.
  if (modules.some((path) => SIMPLEX_BINARY.test(path))) folders.add(folderOf("assemblyscript", ROOT));
  const notices = new Set([...folders].map(noticeOf));
  return ["The code in this folder holds all or parts of these packages.\n", ...[...notices].sort()].join("\n");
}

/** Adds to `modules` what Vite bundles. A worker is built apart, and needs the plugin too. */
export function listModules(modules: string[]): Plugin {
  return { name: "list-modules", renderChunk: (_code, { moduleIds }) => void modules.push(...moduleIds) };
}
