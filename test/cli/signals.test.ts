/** Signals that must end the command, and one that must not. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, onTestFinished, test } from "vitest";
import { CLI } from "../../scripts/paths.js";
import { formatTsplib } from "../../src/formats/tsplib/write.js";
import { generateInstance } from "../../src/instance/generate.js";
import { ENVIRONMENT, scratchFolder, startCombcut } from "../support/command.js";
import { bundledPath } from "../support/instances.js";

const COMB_GAP = bundledPath("comb-gap12.tsp");

function startWithPlugin(command, source) {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, "busy.mjs"), `import { writeSync } from "node:fs"; ${source}`);
  const run = startCombcut([...command, COMB_GAP, "--plugin", "busy.mjs"], { cwd });
  onTestFinished(() => void run.child.kill("SIGKILL"));
  return run;
}

/** The pause lets the guard's thread start, as it has long before anyone could press a key. */
const busyFor = (ms) =>
  `{ const from = Date.now(); while (Date.now() - from < 500); writeSync(2, "busy"); while (Date.now() - from < ${ms}); }`;
const pluginThat = (body) =>
  `let calls = 0; export default { name: "busy", separate() { if (calls++ === 0) ${body} return { cuts: [] }; } };`;

describe.runIf(process.platform === "linux")("signals", () => {
  test.each([
    ["in a plugin's call", ["solve"], pluginThat(busyFor(20_000))],
    ["as a plugin loads", ["solve"], busyFor(20_000)],
  ])("a second Ctrl-C ends a process that loops %s", async (_, command, source) => {
    const { child, said, ended } = startWithPlugin(command, source);
    await said(/busy/);
    child.kill("SIGINT");
    await sleep(1200);
    expect(child.signalCode).toBeNull();
    child.kill("SIGINT");
    await ended;
    expect(child.signalCode).toBe("SIGINT");
  });

  test("one Ctrl-C that arrives twice, as under npx, still gets its answer from a busy process", async () => {
    const { child, said, ended } = startWithPlugin(["solve", "-q"], pluginThat(busyFor(2000)));
    await said(/busy/);
    child.kill("SIGINT");
    await sleep(1);
    child.kill("SIGINT");
    expect(await ended).toMatchObject({ code: 130, stdout: expect.stringContaining("interrupted, tour of length") });
  });

  test.each([
    ["nohup", 'nohup "$@" & echo $!; wait'],
    ["a script that ignores it", 'trap "" HUP; "$@" & echo $!; wait'],
  ])("SIGHUP does not end a search under %s", async (_, script) => {
    const cwd = scratchFolder();
    writeFileSync(join(cwd, "large.tsp"), formatTsplib(generateInstance("uniform", 2000, 1)));
    const words = [
      process.execPath,
      CLI,
      "solve",
      "large.tsp",
      "-q",
      "--threads=1",
      "--time-limit=2",
      "--log-level=info",
    ];
    const shell = spawn("bash", ["-c", script, "bash", ...words], { cwd, env: ENVIRONMENT });
    let output = "";
    shell.stdout.on("data", (chunk) => (output += chunk));
    await once(shell.stderr, "data");
    process.kill(Number.parseInt(output, 10), "SIGHUP");
    await once(shell, "close");
    expect(output).toMatch(/time limit reached/);
  });
});
