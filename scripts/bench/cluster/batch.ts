/**
 * `npx tsx scripts/bench/cluster/batch.ts [CITIES:COUNT ...]`, after a build: what an instance of a batch costs on a queue, and so
 * how many remote threads a batch can keep busy. All times are CPU times, which hold on a busy machine too. It needs Linux.
 */
import { execFileSync, spawn } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import { Worker } from "node:worker_threads";
import type { Job } from "../../../src/batch/job.js";
import type { BatchThreads } from "../../../src/batch/threads.js";
import { decodeJob, encodeJob } from "../../../src/batch/wire.js";
import { connect } from "../../../src/cluster/queue/connection.js";
import { serveQueue } from "../../../src/cluster/worker/serve.js";
import { POOL_FILE } from "../../../src/node/shipped-files.js";
import type { Port } from "../../../src/pool/calls.js";
import { type Thread, Threads } from "../../../src/pool/threads.js";
import { CLI, DIST, ROOT } from "../../paths.js";
import { figure, table } from "../markdown.js";
import { LOOPBACK, startRedis } from "./redis.js";
import { cpuMs, mainThreadMs } from "./run.js";

const USUAL = ["20:600", "50:300", "100:120", "200:40"];
const REMOTE_THREADS = [4, 64];
/** A pass has work for every remote thread for this long, but at most so many instances. */
const PASS_MS = 4000;
const MAX_PASS = 2000;

/** A check is so short that one round would not warm it up. */
const CHECK_ROUNDS = 6;

interface Sample {
  /** The claim for each line of the input. */
  readonly claims: ReadonlyMap<string, string | null>;
  readonly claimMs: number;
  readonly row: readonly string[];
}

function startThread(): Thread {
  const worker = new Worker(join(DIST, POOL_FILE), { execArgv: [] });
  const port: Port = {
    postMessage: (message): void => worker.postMessage(message),
    addEventListener: (type, listener): void => void worker.on(type, (data) => listener({ data })),
  };
  return { port, terminate: async (): Promise<void> => void (await worker.terminate()) };
}

/** The first half of the items warms the thread up, and the second is timed. */
async function timeEach<Item, Output>(
  items: readonly Item[],
  work: (item: Item) => Promise<Output>,
): Promise<{ ms: number; outputs: Output[] }> {
  const outputs: Output[] = [];
  const half = Math.floor(items.length / 2);
  for (const item of items.slice(0, half)) outputs.push(await work(item));
  const before = process.cpuUsage();
  for (const item of items.slice(half)) outputs.push(await work(item));
  const { user, system } = process.cpuUsage(before);
  return { ms: (user + system) / 1000 / (items.length - half), outputs };
}

async function costsOfThread(lines: readonly string[]): Promise<Sample> {
  const threads: BatchThreads = new Threads(startThread, 1);
  const settings = { reading: {}, route: {}, search: {}, form: "json" } as const;
  const jobs = lines.map(
    (line): Job => ({ source: { kind: "json-line", file: "-", bytes: Buffer.from(line) }, settings }),
  );
  const claims = await timeEach(jobs, (job) => threads.run("claim", encodeJob(job)));
  const solves = await timeEach(jobs, (job) => threads.run("answer", job));
  const claimed = jobs.map((job, k) => ({ ...job, claim: claims.outputs[k] ?? "" }));
  const checks = await timeEach(Array(CHECK_ROUNDS).fill(claimed).flat(), (input) => threads.run("check", input));
  await threads.terminate();
  if (checks.outputs.some((output) => "refusal" in output)) throw new Error("an honest claim was refused");
  const kB = claimed.reduce((sum, { claim }) => sum + claim.length, 0) / claimed.length / 1000;
  const row = [solves.ms, claims.ms, checks.ms, kB, claims.ms / checks.ms].map(figure);
  return { claims: new Map(lines.map((line, k) => [line, claims.outputs[k]])), claimMs: claims.ms, row };
}

/** Stands for a core of another machine: it gives the true claim, after the time that finding it took. */
function replayingThread({ claims, claimMs }: Sample): BatchThreads {
  let freeAt = 0;
  const run = async (_: string, task: string): Promise<unknown> => {
    freeAt = Math.max(freeAt, performance.now()) + claimMs;
    await sleep(freeAt - performance.now());
    return claims.get(Buffer.from(decodeJob(task).source.bytes).toString().trim());
  };
  return { run, terminate: async () => {} } as unknown as BatchThreads;
}

/** A real batch of one thread. Its input stays open until the last answer, so that its main thread can still be asked. */
async function costsOfQueue(sample: Sample, threads: number): Promise<string[]> {
  const server = await startRedis();
  const address = `redis://${LOOPBACK}:${server.port}`;
  const connection = await connect(address, console.error);
  const stop = new AbortController();
  const serving = serveQueue(connection, {
    identity: { name: "replay", version: JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8")).version },
    threads,
    startThread: () => {
      throw new Error("there is no solve on this queue");
    },
    startBatchThread: () => replayingThread(sample),
    signal: stop.signal,
    warn: console.error,
    onSolve() {},
  });
  const batch = spawn(process.execPath, [CLI, "batch", "-", "--json", "--threads", "1", "--queue", address]);
  batch.stderr.pipe(process.stderr);
  const answers = createInterface({ input: batch.stdout })[Symbol.asyncIterator]();
  const lines = [...sample.claims.keys()];
  const count = Math.min(MAX_PASS, Math.round((threads * PASS_MS) / sample.claimMs));
  const clocks = async (): Promise<number[]> => [mainThreadMs(batch.pid), await cpuMs(connection.redis)];
  const pass = async (): Promise<number> => {
    let remote = 0;
    for (let k = 0; k < count; k++) batch.stdin.write(`${lines[k % lines.length]}\n`);
    for (let k = 0; k < count; k++) remote += Number(JSON.parse((await answers.next()).value).remoteSubproblems > 0);
    return remote;
  };
  try {
    await pass();
    const before = await clocks();
    const share = `${Math.round((100 * (await pass())) / count)}%`;
    return [String(threads), share, ...(await clocks()).map((ms, k) => figure((ms - before[k]) / count))];
  } finally {
    batch.kill("SIGKILL");
    stop.abort();
    await serving;
    connection.redis.disconnect();
    await server.stop();
  }
}

const [ofThreads, ofQueue]: string[][][] = [[], []];
for (const word of process.argv.length > 2 ? process.argv.slice(2) : USUAL) {
  const [cities, count] = word.split(":");
  const words = [CLI, "generate", "uniform", cities, "--count", count];
  const lines = execFileSync(process.execPath, words, { encoding: "utf8", maxBuffer: 2 ** 28 })
    .trim()
    .split("\n");
  const sample = await costsOfThread(lines);
  ofThreads.push([cities, ...sample.row]);
  for (const threads of REMOTE_THREADS) ofQueue.push([cities, ...(await costsOfQueue(sample, threads))]);
}
console.log(table(["cities", "solve ms", "with proof ms", "check ms", "claim kB", "with proof / check"], ofThreads));
console.log();
console.log(table(["cities", "remote threads", "solved remotely", "main thread ms", "Redis ms"], ofQueue));
