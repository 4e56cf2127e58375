/** A Node program that has bundled the installed tarball, and runs far from its node_modules. */
import { basename, dirname, join } from "node:path";
import { promisify } from "node:util";
import { build } from "esbuild";
import { expect, inject, test } from "vitest";
import webpack from "webpack";
import { scratchFolder } from "../support/command.js";
import { run, writeFiles } from "./project.js";

const PROGRAM = `
  const many = { points: Array.from({ length: 1000 }, (_, i) => [Math.sin(i * i), Math.cos(7 * i * i)]) };
  const square = parseInstance("x,y\\n0,0\\n3,4\\n3,0\\n0,4\\n");
  const separators = [{ name: "none", separate: (_, context) => ({ cuts: context.supportGraph() && [] }) }];
  (async () => {
    const warnings = [];
    const onEvent = ({ type, message }) => type === "warning" && warnings.push(message);
    const { length, engine, proof } = await solve(square, { lp: "glpk", proof: true, onEvent });
    const heard = await solve(many, { lp: "highs", threads: 4, gap: 0.5, separators, onEvent });
    const unheard = [await solve(square, { lp: "highs" }), await solve(square, { lp: "highs" })];
    const pooled = (await createPool().solve(square)).length;
    const engines = [heard, ...unheard].map((result) => result.engine);
    console.log(JSON.stringify({ length, engine, pooled, proved: verify(square, proof).status, status: heard.status, engines, warnings }));
  })();`;

const IMPORTS = {
  import: 'import { createPool, parseInstance, solve, verify } from "combcut";',
  require: 'const { createPool, parseInstance, solve, verify } = require("combcut");',
};

/** Each gives its warnings and errors. */
const BUNDLERS = {
  async esbuild(contents, format, outfile) {
    const stdin = { contents, resolveDir: inject("project") };
    return (await build({ stdin, outfile, format, bundle: true, platform: "node" })).warnings;
  },
  async webpack(contents, format, outfile) {
    const entry = contents.startsWith("import") ? "./entry.mjs" : "./entry.cjs";
    const module = format === "esm";
    const statistics = await promisify(webpack)({
      mode: "production",
      // It takes most of the time, and changes no meaning.
      optimization: { minimize: false },
      target: "node",
      context: writeFiles(join(inject("project"), "webpack"), { [entry]: contents }),
      entry,
      output: {
        path: dirname(outfile),
        filename: basename(outfile),
        module,
        chunkFormat: module ? "module" : "commonjs",
      },
      experiments: { outputModule: module },
    });
    return [...statistics.compilation.errors, ...statistics.compilation.warnings];
  },
};

test.each([
  ["esbuild", "esm", "import"],
  ["esbuild", "cjs", "import"],
  ["esbuild", "cjs", "require"],
  ["webpack", "esm", "import"],
  ["webpack", "cjs", "import"],
  ["webpack", "cjs", "require"],
])("bundled by %s as %s, from %s, it solves with GLPK and says once what it lacks", async (bundler, format, style) => {
  // Files of the program's own must not be taken for combcut's.
  const folder = writeFiles(scratchFolder(), { "worker.js": "throw 1", "highs.wasm": "" });
  const outfile = join(folder, format === "esm" ? "program.mjs" : "program.cjs");
  expect(await BUNDLERS[bundler](IMPORTS[style] + PROGRAM, format, outfile)).toEqual([]);

  const { stdout, stderr } = await run(folder, process.execPath, outfile);
  expect(JSON.parse(stdout)).toEqual({
    length: 14,
    engine: "glpk",
    pooled: 14,
    proved: "optimal",
    status: "gap-limit",
    engines: expect.not.arrayContaining(["highs"]),
    warnings: [
      expect.stringMatching(/highs could not start.*bundled/),
      expect.stringMatching(/thread could not start.*bundled/),
    ],
  });
  expect(stderr.match(/Warning: .*/g)).toEqual([
    expect.stringMatching(/highs could not start/),
    expect.stringMatching(/pool solves on the calling thread/),
  ]);
});
