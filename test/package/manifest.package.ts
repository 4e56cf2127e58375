/** What the tarball declares: its exports, its types, its dependencies and their notices, and its links. */
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, inject, test } from "vitest";
import { run, tool, writeFiles } from "./project.js";

const project = inject("project");
const installed = join(project, "node_modules/combcut");
const read = (file) => readFileSync(join(installed, file), "utf8");

test("publint has no complaint", () => run(project, tool("publint"), "run", inject("tarball"), "--strict"));

test("the types are right for node16 and bundler resolution", () =>
  run(project, tool("attw"), inject("tarball"), "--profile", "node16"));

test("the types serve import and require, and are strict", async () => {
  const use = `
    const result: Promise<combcut.SolveResult> = combcut.solve(combcut.parseInstance("x,y\\n0,0\\n3,4\\n"));
    // @ts-expect-error: there is no such engine
    combcut.solve({ points: [[0, 0]] }, { lp: "none" });`;
  const files = {
    "use.mts": `import * as combcut from "combcut";${use}`,
    "use.cts": `import combcut = require("combcut");${use}`,
  };
  const folder = writeFiles(join(project, "types"), files);
  await run(
    folder,
    tool("tsc"),
    ...Object.keys(files),
    "--noEmit",
    "--strict",
    "--module",
    "node16",
    "--target",
    "es2023",
  );
});

test("nothing is both bundled and a dependency", () => {
  const notices = read("dist/THIRD-PARTY-LICENSES.txt") + read("dist/browser/THIRD-PARTY-LICENSES.txt");
  const bundled = notices.match(/(?<=^==== ).*(?= ====$)/gm);
  const { dependencies, peerDependencies } = JSON.parse(read("package.json"));
  expect(bundled).toContain("glpk-wasm");
  expect(bundled.filter((name) => name in { ...dependencies, ...peerDependencies })).toEqual([]);
});

test.each(["dist", "dist/browser", "dist/web"])("%s has its notices, and says where GLPK's source is", (folder) => {
  const notices = read(`${folder}/THIRD-PARTY-LICENSES.txt`);
  for (const name of ["saxen", "fflate", "papaparse", "highs", "glpk-wasm", "assemblyscript"])
    expect(notices).toContain(`==== ${name} ====`);
  expect(notices).toContain("https://ftp.gnu.org/gnu/glpk/glpk-5.0.tar.gz");
});

test("nothing is installed under Concorde's own name", () => {
  expect(readdirSync(join(project, "node_modules/.bin")).filter((name) => name.includes("concorde"))).toEqual([
    "combcut-concorde",
  ]);
});

test("no link in a packed page is dead", () => {
  const prose = (page) => read(page).replace(/^( *)```[\s\S]*?^\1```$/gm, "");
  const anchorsOf = (page) =>
    [...prose(page).matchAll(/^#+ (.*)$/gm)].map(([, heading]) =>
      heading
        .toLowerCase()
        .replace(/[^\p{L}\d _-]/gu, "")
        .replaceAll(" ", "-"),
    );
  const pages = readdirSync(installed, { recursive: true }).filter((file) => file.endsWith(".md"));
  const links = pages.flatMap((page) =>
    [...prose(page).matchAll(/(?:\]\(|(?:src|href)=")(?!\w+:)([^)"\s]+)/g)].map(([, link]) => [page, link]),
  );
  const dead = links.filter(([page, link]) => {
    const [path, anchor] = link.split("#");
    const target = path ? join(dirname(page), path) : page;
    if (target.startsWith("..") || !existsSync(join(installed, target))) return true;
    return anchor !== undefined && target.endsWith(".md") && !anchorsOf(target).includes(anchor);
  });
  expect(links.filter(([, link]) => link.includes("results/")).length).toBeGreaterThan(5);
  expect(dead).toEqual([]);
});
