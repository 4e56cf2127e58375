/** The installed tarball in web apps that have no configuration, in Chromium. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { build as esbuild } from "esbuild";
import { build, createServer, preview } from "vite";
import { afterAll, beforeAll, describe, expect, inject, onTestFinished, test } from "vitest";
import { ROOT } from "../../scripts/paths.js";
import { launchChromium } from "../support/chromium.js";
import { blocksOf } from "../support/docs.js";
import { writeFiles } from "./project.js";

const LOCAL = { host: "127.0.0.1", port: 0 };
const PATIENCE = { timeout: 120_000 };

const EXAMPLE = Object.fromEntries(
  blocksOf("docs/library.md").flatMap(({ file, code }) => (file ? [[file, code]] : [])),
);
const CHECKS = { ...EXAMPLE, "main.js": readFileSync(join(ROOT, "test/package/browser-checks.js"), "utf8") };

const serveBuilt = (root, headers) => preview({ root, logLevel: "error", preview: { ...LOCAL, headers } });

const SERVERS = {
  "vite dev": async (root) => (await createServer({ root, logLevel: "error", server: LOCAL })).listen(),
  async "vite build"(root, headers) {
    await build({ root, logLevel: "error", build: { reportCompressedSize: false } });
    return serveBuilt(root, headers);
  },
  async esbuild(root) {
    const outdir = writeFiles(join(root, "dist"), { "index.html": EXAMPLE["index.html"] });
    await esbuild({ entryPoints: [join(root, "main.js")], outdir, bundle: true, splitting: true, format: "esm" });
    return serveBuilt(root);
  },
};

let browser = null;
let apps = 0;
beforeAll(async () => {
  browser = await launchChromium();
});
afterAll(() => browser?.close());

async function openApp(tool, files, headers) {
  const server = await SERVERS[tool](writeFiles(join(inject("project"), `app${apps++}`), files), headers);
  const page = await browser.newPage();
  const app = { page, requests: [], errors: [], close: () => page.close().then(() => server.close()) };
  page.on("request", (request) => app.requests.push(request.url().slice(0, 200)));
  page.on("pageerror", (error) => app.errors.push(error.message));
  await page.goto(server.resolvedUrls.local[0], PATIENCE);
  return app;
}

test.each(Object.keys(SERVERS))("the manual's example works under %s, and does not fetch HiGHS", async (tool) => {
  const { page, requests, errors, close } = await openApp(tool, EXAMPLE);
  onTestFinished(close);
  await expect.poll(async () => errors[0] ?? page.locator("output").innerText(), PATIENCE).toMatch(/^(?!best|$)/);
  expect([errors, await page.locator("output").innerText()]).toEqual([[], "optimal: 100"]);
  expect(requests.join()).toMatch(/worker/);
  expect(requests.join()).not.toMatch(/highs/);
});

test.each([
  ["worker-src blob:", /^14$/],
  ["worker-src 'self'", /^SolverError: .*worker-src blob:/],
])("a Content Security Policy with %s gives %s", async (workers, outcome) => {
  const policy = `default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; connect-src data:; ${workers}`;
  const main = `import { solve } from "combcut";
    window.outcome = solve({ points: [[0, 0], [3, 4], [3, 0], [0, 4]] }, { lp: "glpk" }).then(({ length }) => length, String);`;
  const { page, close } = await openApp(
    "vite build",
    { ...EXAMPLE, "main.js": main },
    { "Content-Security-Policy": policy },
  );
  onTestFinished(close);
  expect(String(await page.evaluate("outcome"))).toMatch(outcome);
});

describe.each(["vite dev", "vite build"])("under %s", (tool) => {
  let app = null;
  beforeAll(async () => {
    app = await openApp(tool, CHECKS);
    await app.page.waitForFunction("window.checks", null, PATIENCE);
  });
  afterAll(() => app?.close());

  const check = async (name) => {
    const seen = await app.page.evaluate(`checks.${name}()`);
    expect(app.errors).toEqual([]);
    await expect.poll(() => app.page.workers().length, PATIENCE).toBe(0);
    return seen;
  };

  test("the exports are Node's", async () => {
    expect(await check("names")).toEqual(Object.keys(await import("../../src/index.js")).sort());
  });

  test("HiGHS, proofs, graphs, reactive data and bounds work", async () => {
    expect(await check("answers")).toEqual({
      highs: ["highs", 66, "optimal"],
      graph: ["depot", "farm", "mill"],
      reactive: 66,
      bounds: [63, 66, true],
    });
  });

  test("checkpoints are saved and resumed, and separators are heard", async () => {
    expect(await check("callbacks")).toEqual({
      resumed: ["interrupted", "optimal", 66],
      cutsUsed: true,
      warning: 'the separator "faulty" failed: no',
    });
  });

  test("errors keep their class, and a callback's its identity", async () => {
    expect(await check("errors")).toEqual({
      option: true,
      route: true,
      checkpoint: "the checkpoint",
      onEvent: true,
      save: true,
    });
  });

  test("a pool keeps its Web Workers until it is closed", async () => {
    expect(await check("pool")).toEqual({ lengths: Array(6).fill(66), refused: true, engine: "glpk", started: 2 });
  });

  test("a long search runs in Web Workers until it is aborted", async () => {
    const aborted = check("abort");
    await expect.poll(() => app.page.workers().length, PATIENCE).toBe(2);
    await app.page.waitForFunction("window.progressed", null, PATIENCE);
    await app.page.getByRole("button").click();
    expect(await aborted).toEqual({ status: "interrupted", cities: 2000, warnings: [] });
  });
});
