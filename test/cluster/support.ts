/**
 * A small cluster for one test. Faults are set off by what crosses the network, and solves are held back until then,
 * so that no test depends on who is faster.
 */
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { connect, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { Redis } from "ioredis";
import { expect, vi } from "vitest";
import { parseInstance, solve, verify } from "../../dist/index.js";
import { LOOPBACK, startRedis } from "../../scripts/bench/cluster/redis.js";
import { CLI } from "../../scripts/paths.js";
import { combcut, startNode } from "../support/command.js";

export const until = (condition) => vi.waitUntil(condition, { timeout: 150_000, interval: 50 });

/** Relays share this thread with solves, so on a crowded machine one may miss the seconds that a first answer is given. */
async function patiently(connect, tries = 5) {
  try {
    return await connect();
  } catch (error) {
    if (tries === 1 || !/no answer in/.test(error.message)) throw error;
    return patiently(connect, tries - 1);
  }
}

export async function generated(...words) {
  const text = (await combcut(["generate", ...words])).stdout;
  return { text, instance: parseInstance(text) };
}

/** With subtour cuts alone, it takes some dozens of subproblems. */
export const branching = await generated("uniform", "100", "--seed", "2");
/** With subtour cuts alone it branches soon, and after 1,000 subproblems most of the root's gap is still open. */
export const endless = await generated("uniform", "600");
export const SUBPROBLEM = /\\"kind\\":\\"subproblem/g;
const TASK = /\\"type\\":\\"task/g;
const RESULT = /\\"type\\":\\"result/g;
const READY = /\\"type\\":\\"ready/g;

/** A network in front of Redis. `at` acts on a pattern in the traffic, and `down` drops everything. */
async function startRelay(target, onEnd) {
  const sockets = new Set();
  const watches = [];
  const stalls = [];
  const relay = {
    down: false,
    /** The action comes before the matching bytes are passed on. */
    at(pattern, action, count = 1) {
      const watch = { pattern, action, left: count };
      watches.push(watch);
      return () => watch.left <= 0;
    },
    count(pattern) {
      const watch = { pattern, action() {}, left: 2 ** 30 };
      watches.push(watch);
      return () => 2 ** 30 - watch.left;
    },
    /** Whether so many threads have become ready, and whether every task has been answered. */
    watchThreads(count = 1) {
      const [ready, tasks, results] = [READY, TASK, RESULT].map(relay.count);
      return { isReady: () => ready() >= count, isIdle: () => results() >= tasks() };
    },
    /** From the matching bytes on, that one connection passes nothing until `release` is called, as in a long transfer. */
    stall(pattern) {
      const stall = { pattern, held: undefined, release: () => stall.held.splice(0).forEach((write) => void write()) };
      stalls.push(stall);
      return stall;
    },
    reset() {
      for (const socket of sockets) socket.destroy();
    },
  };
  const forward = (from, to) => {
    let tail = "";
    const held = [];
    sockets.add(from);
    from.setNoDelay().on("error", () => {});
    from.on("close", () => to.destroy());
    from.on("data", (chunk) => {
      const text = tail + chunk.toString("latin1");
      for (const watch of watches.filter(({ left }) => left > 0)) {
        watch.left -= [...text.matchAll(watch.pattern)].filter((m) => m.index + m[0].length > tail.length).length;
        if (watch.left <= 0) watch.action();
      }
      tail = text.slice(-100);
      const stall = stalls.find((each) => !each.held && each.pattern.test(text));
      if (stall) stall.held = held;
      if (stall || held.length > 0) held.push(() => to.write(chunk));
      else if (!relay.down) to.write(chunk);
    });
  };
  const server = createServer((near) => {
    if (target() === undefined) return near.destroy();
    const far = connect(target(), LOOPBACK);
    forward(near, far);
    forward(far, near);
  }).listen(0, LOOPBACK);
  await once(server, "listening");
  onEnd(() => {
    server.close();
    relay.reset();
  });
  return Object.assign(relay, { address: `redis://${LOOPBACK}:${server.address().port}` });
}

/** Takes the test's context. Everything that it starts ends with the test. */
export async function startCluster({ onTestFinished }, settings = []) {
  let server = await startRedis(settings);
  const folder = mkdtempSync(join(tmpdir(), "combcut-test-"));
  onTestFinished(async () => {
    await server?.stop();
    rmSync(folder, { recursive: true, force: true });
  });
  // The port of a server that is stopped may go to anyone, so a test that stops it connects through relays alone.
  const relay = () => startRelay(() => server?.port, onTestFinished);
  const start = (words, options) => {
    const process = startNode(words, { cwd: folder, ...options });
    onTestFinished(() => void process.child.kill("SIGKILL"));
    return { ...process, says: (pattern) => until(() => pattern.test(process.output.stderr)) };
  };
  const keys = async () => {
    const redis = new Redis(server.port, LOOPBACK);
    return redis.keys("*").finally(() => redis.disconnect());
  };
  return {
    folder,
    start,
    relay,
    keys,
    port: server.port,
    address: `redis://${LOOPBACK}:${server.port}`,
    leavesNoKeys: () => until(async () => (await keys()).length === 0),
    freezeRedis: () => process.kill(server.pid, "SIGSTOP"),
    async stopRedis() {
      const stopping = server.stop();
      server = undefined;
      await stopping;
    },
    async startRedis() {
      server = await startRedis(settings);
    },
    /** A real worker process, behind a network of its own. */
    async worker({ cli = CLI, threads = 1 } = {}) {
      const network = await relay();
      const watch = network.watchThreads();
      const process = await patiently(async () => {
        const started = start([cli, "worker", "--queue", network.address, "--threads", String(threads)]);
        await started.says(/\n/);
        if (!/ offers /.test(started.output.stderr)) throw new Error(started.output.stderr);
        return started;
      });
      return { ...process, network, ...watch };
    },
  };
}

/**
 * Solves on one thread, and checks the proof. `pace` is asked at every pause: "stop" holds the solve there, "crawl" lets
 * it on so slowly that a worker is sure to get subproblems, and "run" lets it go.
 */
export async function provedSolve(queue, pace, { instance } = branching, options = { cuts: ["subtour"] }) {
  const warnings = [];
  const progress = [];
  const save = async () => {
    await until(() => pace(warnings) !== "stop");
    if (pace(warnings) === "crawl") await sleep(200);
  };
  const result = await patiently(() =>
    solve(instance, {
      ...options,
      queue,
      threads: 1,
      proof: true,
      checkpoint: { everySeconds: 0.01, save },
      onEvent: (event) => (event.type === "warning" ? warnings.push(event.message) : progress.push(event)),
    }),
  );
  expect(result.status).toBe("optimal");
  expect(verify(instance, result.proof)).toMatchObject({ valid: true, status: "optimal", length: result.length });
  return { ...result, warnings: warnings.join("\n"), progress };
}

/** Until `done`, a solve moves only while the worker is waiting for a task. */
export const paceFor = (worker, done) => () =>
  done() ? "run" : worker.isReady() && worker.isIdle() ? "crawl" : "stop";
