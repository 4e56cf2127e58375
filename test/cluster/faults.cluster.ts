/** Every fault strikes as a worker is being handed its second subproblem, so there is always work to lose. */
import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { test } from "vitest";
import { solve } from "../../dist/index.js";
import { CLI, DIST } from "../../scripts/paths.js";
import { branching, endless, paceFor, provedSolve, SUBPROBLEM, startCluster, until } from "./support.js";

const SILENT = /the worker \S+:\d+ has been silent for 10 s|a remote worker is overdue/;
const strike = (worker, fault) => worker.network.at(SUBPROBLEM, fault, 2);

test.concurrent("a killed worker loses nothing, and leaves no key", async (context) => {
  const cluster = await startCluster(context);
  const worker = await cluster.worker();
  const struck = strike(worker, () => worker.child.kill("SIGKILL"));
  const { warnings } = await provedSolve(cluster.address, paceFor(worker, struck));
  context.expect(warnings).toMatch(SILENT);
  await cluster.leavesNoKeys();
});

test.concurrent("a worker that is told to stop hands its work back", async (context) => {
  const cluster = await startCluster(context);
  const worker = await cluster.worker();
  const struck = strike(worker, () => worker.child.kill("SIGTERM"));
  const { warnings } = await provedSolve(cluster.address, paceFor(worker, struck));
  context.expect(struck()).toBe(true);
  context.expect(warnings).not.toMatch(/silent|refused/);
  context.expect((await worker.ended).code).toBe(0);
});

/** The solve is held from the fault until it has given the worker up, and again until the worker is back. */
async function outage(context, begin, end, notice) {
  const cluster = await startCluster(context);
  const worker = await cluster.worker();
  const struck = strike(worker, () => begin(worker, cluster));
  let isBack: (() => boolean) | undefined;
  const pace = (warnings) => {
    if (!struck()) return paceFor(worker, struck)();
    if (!isBack && notice.test(warnings.join("\n"))) {
      isBack = worker.network.watchThreads().isReady;
      end(worker, cluster);
    }
    return isBack?.() ? "run" : "stop";
  };
  const result = await provedSolve((await cluster.relay()).address, pace);
  context.expect(isBack?.()).toBe(true);
  await cluster.leavesNoKeys();
  return result;
}

test.concurrent("a frozen worker is given up, reports late when it thaws, and rejoins", async (context) => {
  const signal = (name) => (worker) => worker.child.kill(name);
  await outage(context, signal("SIGSTOP"), signal("SIGCONT"), /has been silent/);
});

test.concurrent("a worker that is cut off is given up, and rejoins when the network is back", async (context) => {
  const cut = ({ network }) => Object.assign(network, { down: true });
  const mend = ({ network }) => Object.assign(network, { down: false }).reset();
  await outage(context, cut, mend, /has been silent/);
});

test.concurrent("after Redis restarts without its data, the solve and the worker find each other again", async (context) => {
  let stopped: Promise<void>;
  const stop = (_, cluster) => {
    stopped = cluster.stopRedis();
  };
  const restart = (_, cluster) => stopped.then(cluster.startRedis);
  const { warnings } = await outage(context, stop, restart, /connection to the queue .* is lost/);
  context.expect(warnings).toMatch(/the queue has lost this solve/);
});

test.concurrent("if Redis never returns, the solve finishes alone", async (context) => {
  const cluster = await startCluster(context);
  const worker = await cluster.worker();
  const struck = strike(worker, cluster.stopRedis);
  const { warnings } = await provedSolve((await cluster.relay()).address, paceFor(worker, struck));
  context.expect(warnings).toMatch(/connection to the queue .* is lost/);
  await worker.says(/left the solve/);
  context.expect(worker.output.stderr).toMatch(/^(combcut: .*\n)+$/);
});

test.concurrent.for(["worker", "solve"])(
  "a %s is not given up while the instance takes longer than a lease to cross",
  async (slow, context) => {
    const cluster = await startCluster(context);
    const worker = await cluster.worker();
    const ofSolve = await cluster.relay();
    const network = slow === "worker" ? worker.network : ofSolve;
    const stall = network.stall(/"fixedEdges"/);
    let passed: (() => boolean) | undefined;
    const pace = () => {
      // Each heartbeat is one transaction, and a lease is 40 of them.
      if (stall.held) passed ??= network.at(/\bexec\b/gi, stall.release, 50);
      return passed?.() && worker.isReady() ? "run" : "stop";
    };
    const { warnings } = await provedSolve(ofSolve.address, pace);
    context.expect(warnings).toBe("");
    context.expect(worker.output.stderr).not.toMatch(/left the solve.*joined/s);
  },
);

test.concurrent.for(["stopRedis", "freezeRedis"])(
  "after %s, a solve that is stopped does not wait for the server",
  async (fault, context) => {
    const cluster = await startCluster(context);
    const worker = await cluster.worker();
    const stop = new AbortController();
    const options = { queue: (await cluster.relay()).address, threads: 1, cuts: ["subtour"], signal: stop.signal };
    const solving = solve(endless.instance, options);
    await until(worker.isReady);
    await cluster[fault]();
    const stoppedAt = performance.now();
    stop.abort();
    context.expect((await solving).status).toBe("interrupted");
    // A server that answers is given three seconds.
    context.expect(performance.now() - stoppedAt).toBeLessThan(3000);
  },
);

/** A solve in a process of its own, which crawls and saves all the time. It is killed with remote work in its tree. */
async function killedSolve(cluster, worker) {
  writeFileSync(join(cluster.folder, "a.tsp"), branching.text);
  const script = `
    import { readFileSync, renameSync, writeFileSync, existsSync } from "node:fs";
    import { setTimeout as sleep } from "node:timers/promises";
    import { parseInstance, solve } from ${JSON.stringify(pathToFileURL(join(DIST, "index.js")).href)};
    const save = async (bytes) => {
      writeFileSync("next", bytes);
      renameSync("next", "run");
      do await sleep(200); while (!existsSync("go"));
    };
    const options = { queue: "${cluster.address}", threads: 1, cuts: ["subtour"], checkpoint: { everySeconds: 0.01, save } };
    await solve(parseInstance(readFileSync("a.tsp")), options);`;
  const struck = strike(worker, () => Object.assign(worker.network, { down: true }));
  const solving = cluster.start(["--input-type=module", "-e", script]);
  const go = join(cluster.folder, "go");
  const checkpoint = join(cluster.folder, "run");
  const saved = () => existsSync(checkpoint) && JSON.parse(readFileSync(checkpoint, "utf8").split("\n")[0]).subproblems;
  await until(() => {
    if (solving.child.exitCode !== null) throw new Error(`the solve ended by itself: ${solving.output.stderr}`);
    if (paceFor(worker, struck)() === "stop") rmSync(go, { force: true });
    else writeFileSync(go, "");
    return struck() && saved() >= 2;
  });
  solving.child.kill("SIGKILL");
  await solving.ended;
}

test.concurrent("a killed solve goes on from its checkpoint, and the worker removes what it left", async (context) => {
  const cluster = await startCluster(context);
  const worker = await cluster.worker();
  await killedSolve(cluster, worker);
  Object.assign(worker.network, { down: false }).reset();
  const flags = ["--queue", cluster.address, "--checkpoint", "run", "--resume", "--proof", "a.proof", "--threads", "1"];
  const resumed = await cluster.start([CLI, "solve", "a.tsp", "--cuts", "subtour", ...flags]).ended;
  context.expect(resumed.stdout).toMatch(/optimal tour/);
  context.expect((await cluster.start([CLI, "verify", "a.tsp", "a.proof"]).ended).stdout).toMatch(/proved optimal/);
  await cluster.leavesNoKeys();
});

test.concurrent("the keys of a solve expire even if every process is killed", async (context) => {
  const cluster = await startCluster(context);
  const worker = await cluster.worker();
  await killedSolve(cluster, worker);
  worker.child.kill("SIGKILL");
  context.expect((await cluster.keys()).length).toBeGreaterThan(5);
  // A key may have been written just before the kill, without its expiry. The next process to start removes it.
  await until(async () => !(await cluster.keys()).some((key) => /:(solves|lease|problem|root|roll)$/.test(key)));
  await cluster.worker();
  await cluster.leavesNoKeys();
});
