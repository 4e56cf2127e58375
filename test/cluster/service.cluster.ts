/** A cluster in good health, and what is refused at its door. */
import { execFileSync } from "node:child_process";
import { cpSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "vitest";
import { LOOPBACK } from "../../scripts/bench/cluster/redis.js";
import { CLI, DIST, ROOT } from "../../scripts/paths.js";
import { branching, endless, generated, paceFor, provedSolve, SUBPROBLEM, startCluster } from "./support.js";

const PASSWORD = "s3cr/t#word";
const ENCODED = encodeURIComponent(PASSWORD);

function solveFile(cluster, flags, env) {
  writeFileSync(join(cluster.folder, "a.tsp"), branching.text);
  return cluster.start([CLI, "solve", "a.tsp", "--threads", "1", ...flags], { env }).ended;
}

test.concurrent("with no worker the solve finishes, says so, and leaves no key", async (context) => {
  const cluster = await startCluster(context, ["--maxmemory-policy", "allkeys-lru"]);
  const { stdout, stderr } = await solveFile(cluster, ["--queue", cluster.address, "--proof", "a.proof"]);
  context.expect(stdout).toMatch(/optimal tour.*no remote worker joined/s);
  context.expect(stderr).toMatch(/^combcut: warning: .* is allkeys-lru, and should be noeviction\n$/);
  context.expect(await cluster.keys()).toEqual([]);
  context.expect((await cluster.start([CLI, "verify", "a.tsp", "a.proof"]).ended).stdout).toMatch(/proved optimal/);
});

test.concurrent("a worker serves two solves at once, and then a third with both its threads", async (context) => {
  const cluster = await startCluster(context);
  const worker = await cluster.worker({ threads: 2 });
  const watch = async (threads) => {
    const network = await cluster.relay();
    return { address: network.address, ...network.watchThreads(threads), done: network.at(SUBPROBLEM, () => {}, 2) };
  };
  const other = await generated("uniform", "100", "--seed", "6");
  const [first, second] = [await watch(1), await watch(1)];
  const isReady = () => first.isReady() && second.isReady();
  const results = await Promise.all([
    provedSolve(first.address, paceFor({ ...first, isReady }, first.done)),
    provedSolve(second.address, paceFor({ ...second, isReady }, second.done), other),
  ]);
  const third = await watch(2);
  results.push(await provedSolve(third.address, paceFor(third, third.done)));
  for (const { remoteSubproblems, subproblems, warnings } of results) {
    context.expect(warnings).not.toMatch(/refused/);
    context.expect(remoteSubproblems).toBeGreaterThan(0);
    context.expect(remoteSubproblems).toBeLessThan(subproblems);
  }
  context.expect(results[2].remoteWorkers).toBe(2);
  context.expect(results[2].progress).toContainEqual(context.expect.objectContaining({ remoteWorkers: 2 }));
  await worker.says(/(left the solve.*){3}/s);
  await cluster.leavesNoKeys();
});

test.concurrent.for([
  ["separation", ["subtour", "local"]],
  ["trials", ["subtour"]],
])("while the tree is narrow, a worker takes %s", async ([kind, cuts], context) => {
  const cluster = await startCluster(context);
  const worker = await cluster.worker();
  const taken = worker.network.at(new RegExp(`\\\\"kind\\\\":\\\\"${kind}`, "g"), () => {});
  const large = await generated("uniform", "160", "--seed", "2");
  const { warnings } = await provedSolve(cluster.address, paceFor(worker, taken), large, { cuts });
  context.expect(taken()).toBe(true);
  context.expect(warnings).not.toMatch(/refused/);
});

test.concurrent("a worker of another version is refused by name, on both sides", async (context) => {
  const cluster = await startCluster(context);
  cpSync(DIST, join(cluster.folder, "dist"), { recursive: true, filter: (path) => !/\.wasm$/.test(path) });
  symlinkSync(join(ROOT, "node_modules"), join(cluster.folder, "node_modules"));
  writeFileSync(join(cluster.folder, "package.json"), '{ "version": "0.0.7" }');
  const worker = await cluster.worker({ cli: join(cluster.folder, "dist/cli.cjs") });
  const result = await provedSolve(cluster.address, (warnings) => (warnings.length > 0 ? "run" : "stop"));
  context.expect(result.warnings).toMatch(`:${worker.child.pid} is refused: it runs combcut 0.0.7, and the solve `);
  context.expect(result.remoteWorkers).toBe(0);
  await worker.says(/the solve \S+ is refused: it runs combcut \S+, and this worker 0.0.7/);
  await cluster.leavesNoKeys();
});

/** Its own authority, for a server and a client alike. */
async function selfSigned(context) {
  const { folder } = await startCluster(context);
  const [certificate, key] = [join(folder, "cert.pem"), join(folder, "key.pem")];
  const request = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -days 1 -subj /CN=test".split(" ");
  const files = ["-addext", `subjectAltName=IP:${LOOPBACK}`, "-out", certificate, "-keyout", key];
  execFileSync("openssl", [...request, ...files], { stdio: "ignore" });
  return { certificate, key, tls: ["--tls-cert-file", certificate, "--tls-key-file", key] };
}

/** Runs a solve that would take hours, until the worker has solved a subproblem of it. */
async function helpedSolve(cluster, env, flags = []) {
  const worker = cluster.start([CLI, "worker", "--threads", "1", "--log-level", "trace"], { env });
  await worker.says(/offers 1 thread at /);
  writeFileSync(join(cluster.folder, "a.tsp"), endless.text);
  const words = ["solve", "a.tsp", "--threads", "1", "--cuts", "subtour", "--json", "--log-level", "trace", ...flags];
  const solving = cluster.start([CLI, ...words], { env });
  await solving.says(/"remote":true/);
  solving.child.kill("SIGINT");
  return { worker, ...(await solving.ended) };
}

test.concurrent("a server that asks for a client certificate is given one, or else the message says how", async (context) => {
  const { certificate, key, tls } = await selfSigned(context);
  const cluster = await startCluster(context, [...tls, "--tls-ca-cert-file", certificate]);
  const address = `rediss://${LOOPBACK}:${cluster.port}?cacert=${certificate}`;
  const { stdout } = await helpedSolve(cluster, { COMBCUT_QUEUE: `${address}&cert=${certificate}&key=${key}` });
  context.expect(JSON.parse(stdout).remoteSubproblems).toBeGreaterThan(0);
  context.expect((await solveFile(cluster, ["--queue", address])).stderr).toMatch(/asks for a client certificate/);
  context
    .expect((await solveFile(cluster, ["--queue", `${address}&cert=none`])).stderr)
    .toMatch(/cannot be used: ENOENT/);
});

test.concurrent("the user that docs/cluster.md defines is allowed all that is needed", async (context) => {
  const [, rules] = /ACL SETUSER combcut (.*)/.exec(readFileSync(join(ROOT, "docs/cluster.md"), "utf8"));
  const user = (name, text) => ["--user", name, ...text.replace("SECRET", "s3cr").split(" ")];
  const users = [...user("combcut", rules), ...user("poor", rules.replace(" +info", ""))];
  const cluster = await startCluster(context, users);
  const at = (name) => `redis://${name}:s3cr@${LOOPBACK}:${cluster.port}/1`;
  const { worker } = await helpedSolve(cluster, { COMBCUT_QUEUE: at("combcut") });
  await worker.says(/left the solve/);
  context.expect(String(execFileSync("redis-cli", ["-h", LOOPBACK, "-p", cluster.port, "acl", "log"])).trim()).toBe("");
  const { code, stderr } = await solveFile(cluster, ["--queue", at("poor")]);
  context.expect([code, stderr]).toEqual([2, context.expect.stringMatching(/^combcut: .*'info'.*lists the commands/m)]);
});

test.concurrent("TLS and a password work from the environment, and the password shows nowhere", async (context) => {
  const { certificate, tls } = await selfSigned(context);
  const cluster = await startCluster(context, [...tls, "--tls-auth-clients", "no", "--requirepass", PASSWORD]);
  const at = (password) => `rediss://${password && `:${password}@`}${LOOPBACK}:${cluster.port}/3`;
  const env = { COMBCUT_QUEUE: at(ENCODED), NODE_EXTRA_CA_CERTS: certificate };

  const { worker, stdout, stderr } = await helpedSolve(cluster, env, ["--checkpoint", "run", "--proof", "a.proof"]);
  context.expect(JSON.parse(stdout)).toMatchObject({ status: "interrupted", remoteWorkers: 1 });
  context.expect(JSON.parse(stdout).remoteSubproblems).toBeGreaterThan(0);
  context.expect((await cluster.start([CLI, "verify", "a.tsp", "a.proof"]).ended).stdout).toMatch(/proved a lower/);
  const checkpoint = readFileSync(join(cluster.folder, "run"), "utf8");
  context.expect(stdout + stderr + worker.output.stderr + checkpoint).not.toMatch(/s3cr/);

  for (const [change, cause] of [
    [{ COMBCUT_QUEUE: at("s3cr-wrong") }, "the user or the password is wrong"],
    [{ COMBCUT_QUEUE: at("") }, "it needs a password"],
    [{ NODE_EXTRA_CA_CERTS: undefined }, "self-signed certificate"],
  ]) {
    const refused = await solveFile(cluster, [], { ...env, ...change });
    context.expect(refused.code).toBe(2);
    context.expect(refused.stderr).toMatch(`combcut: cannot use the queue at ${at("")}: ${cause}`);
    context.expect(refused.stderr).not.toMatch(/s3cr/);
  }
});
