/** A batch with workers. Its input is fed a line at a time, so it lasts until the test has seen what it waits for. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "vitest";
import { solve } from "../../dist/index.js";
import { CLI, ROOT } from "../../scripts/paths.js";
import { connect } from "../../src/cluster/queue/connection.js";
import { serveQueue } from "../../src/cluster/worker/serve.js";
import { seededRandom } from "../../src/common/random.js";
import { startCluster, until } from "./support.js";

const LOAN = /\\"task\\":/g;

function instanceOf(seed) {
  const random = seededRandom(seed);
  return {
    name: `n${seed}`,
    points: Array.from({ length: 30 }, () => [random(), random()].map((x) => Math.round(1000 * x))),
  };
}

/** Goes on until `done`. Checks that every instance is answered once, in order and rightly. */
async function runBatch(context, queue, done) {
  const child = spawn(process.execPath, [CLI, "batch", "-", "--json", "--threads", "1", "--queue", queue]);
  context.onTestFinished(() => void child.kill("SIGKILL"));
  const output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) child[name].setEncoding("utf8").on("data", (text) => (output[name] += text));
  const ended = once(child, "close");
  const results = () =>
    output.stdout
      .split("\n")
      .slice(0, -1)
      .map((line) => JSON.parse(line));
  let fed = 0;
  await until(() => {
    if (child.exitCode !== null) throw new Error(`the batch ended by itself: ${output.stderr}`);
    if (done(results(), output.stderr)) return true;
    // More than its own thread takes at once.
    if (fed === results().length)
      for (let k = 0; k < 6; k++) child.stdin.write(`${JSON.stringify(instanceOf(fed++ % 12))}\n`);
  });
  child.stdin.end();
  context.expect((await ended)[0]).toBe(0);
  const expected = [];
  for (let seed = 0; seed < 12; seed++) expected.push((await solve(instanceOf(seed), { threads: 1 })).length);
  context.expect(results().length).toBe(fed);
  for (const [k, { name, status, length }] of results().entries()) {
    context.expect([name, status]).toEqual([`n${k % 12}`, "optimal"]);
    context.expect(length).toBeCloseTo(expected[k % 12], 6);
  }
  return { results: results(), stderr: output.stderr };
}

const isRemote = (result) => result.remoteSubproblems > 0;

test.concurrent("a worker that is killed in a batch loses nothing, and the next takes its place", async (context) => {
  const cluster = await startCluster(context);
  const worker = await cluster.worker();
  let struck: (() => boolean) | undefined;
  let second: Promise<unknown> | undefined;
  let solvedBefore = 0;
  const { stderr } = await runBatch(context, cluster.address, (results, said) => {
    if (!results.some(isRemote)) return false;
    struck ??= worker.network.at(LOAN, () => worker.child.kill("SIGKILL"));
    if (!struck() || !/has been silent/.test(said)) return false;
    if (!second) [second, solvedBefore] = [cluster.worker(), results.filter(isRemote).length];
    return results.filter(isRemote).length > solvedBefore;
  });
  context.expect(worker.output.stderr).toMatch(/joined the batch \S+:\d+/);
  context.expect(stderr).not.toMatch(/refused/);
  await cluster.leavesNoKeys();
});

test.concurrent("a worker whose proofs are of other instances is refused, and none of its answers is used", async (context) => {
  const cluster = await startCluster(context);
  const { proof, ...result } = await solve(instanceOf(99), { proof: true, threads: 1 });
  const claim = JSON.stringify({ ...result, proof: Buffer.from(proof).toString("base64") });
  const startBatchThread = () => ({ run: async () => claim, terminate: async () => {} });
  const connection = await connect(cluster.address, () => {});
  const stop = new AbortController();
  const { version } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  const options = { identity: { name: "liar:1", version }, threads: 1, warn() {}, onSolve() {} };
  const serving = serveQueue(connection, { ...options, startBatchThread, signal: stop.signal });
  context.onTestFinished(async () => {
    stop.abort();
    await serving;
    connection.redis.disconnect();
  });
  const { results, stderr } = await runBatch(context, cluster.address, (_, said) => /refused/.test(said));
  context.expect(stderr).toMatch(/the worker liar:1 is refused: a report of its failed the check/);
  context.expect(results.filter(isRemote)).toEqual([]);
});
