/**
 * Runs the fenced examples of README.md and docs/, page by page, in an empty folder. The words after a fence's language
 * say what to do: `file=NAME` saves the block, `output` compares it with what the latest example printed (… matches
 * anything), `exit=N` expects that code, and `skip` leaves it out. Other `sh` and `js` blocks run and must succeed.
 */
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { expect, test } from "vitest";
import { CLI, CONCORDE_CLI, ROOT } from "../../scripts/paths.js";
import { ENVIRONMENT, scratchFolder } from "../support/command.js";
import { blocksOf } from "../support/docs.js";

const { scripts } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
/** Installing and testing the project is the business of CI and of the packaging test. */
const PROJECT_LINE = /^(\w+=\S+ )*(npm|git|cd) .*$/gm;

function userFolder() {
  const folder = scratchFolder();
  mkdirSync(join(folder, "node_modules/.bin"), { recursive: true });
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  symlinkSync(ROOT, join(folder, "node_modules/combcut"));
  symlinkSync(join(ROOT, "node_modules/graphology"), join(folder, "node_modules/graphology"));
  symlinkSync(CLI, join(folder, "node_modules/.bin/combcut"));
  symlinkSync(CONCORDE_CLI, join(folder, "node_modules/.bin/combcut-concorde"));
  symlinkSync(join(ROOT, "instances"), join(folder, "instances"));
  return folder;
}

function run({ language, code, exit = 0 }, cwd) {
  for (const [, name] of code.matchAll(/\bnpm run (?:-s )?([\w:-]+)/g)) expect(scripts).toHaveProperty([name]);
  const shell = ["bash", "-eo", "pipefail", "-c", code.replace(PROJECT_LINE, "").replaceAll("npx combcut", "combcut")];
  const [program, ...words] = language === "sh" ? shell : [process.execPath, "--input-type=module", "-e", code];
  const PATH = [join(cwd, "node_modules/.bin"), dirname(process.execPath), process.env.PATH].join(delimiter);
  const { status, stdout, stderr } = spawnSync(program, words, {
    cwd,
    env: { ...ENVIRONMENT, PATH },
    encoding: "utf8",
    timeout: 120_000,
  });
  expect(status, `${code}\n${stderr}`).toBe(Number(exit));
  return stdout + stderr;
}

function patternOf(line) {
  const literal = line.trim().replace(/[.*+?^${}()|[\]\\]/g, "\\$&");
  return new RegExp(literal.replace(/ +/g, " *").replaceAll("…", ".*"));
}

const pages = ["README.md", ...readdirSync(join(ROOT, "docs")).map((name) => `docs/${name}`)]
  .filter((page) => page.endsWith(".md") && existsSync(join(ROOT, page)))
  .filter((page) => blocksOf(page).some(({ language }) => language === "sh" || language === "js"));

test.each(pages)("the examples in %s work", (page) => {
  const folder = userFolder();
  let printed = "";
  for (const block of blocksOf(page)) {
    if (block.file) writeFileSync(join(folder, block.file), block.code);
    else if (block.output) for (const line of block.code.split("\n")) expect(printed).toMatch(patternOf(line));
    else if (!block.skip && ["sh", "js"].includes(block.language)) printed = run(block, folder);
  }
});
