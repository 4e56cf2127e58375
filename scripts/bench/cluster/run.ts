/** One solve by whole processes: on two threads, or on one thread with a worker process and a Redis server. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { Redis } from "ioredis";
import type { SolveResult } from "../../../src/library/result.js";
import type { Measurement, SolvedSubproblem } from "../../../src/search/measurements.js";
import type { QueueCosts } from "../../../src/search/remote-workers.js";
import { CLI } from "../../paths.js";
import { measure, type Sandbox } from "../process.js";
import { LOOPBACK, startRedis } from "./redis.js";

export interface Run {
  /** Of the whole solving process. */
  readonly seconds: number;
  readonly result: SolveResult<unknown>;
  readonly tree: readonly SolvedSubproblem[];
}

export interface ClusterRun extends Run {
  readonly costs: QueueCosts;
  /** CPU time. */
  readonly redisMs: number;
  /** CPU time of the worker's thread that speaks to Redis. NaN without Linux's /proc. */
  readonly workerMs: number;
}

/** The unit of /proc's times. */
const TICK_MS = 10;

async function solve(words: readonly string[], sandbox: Sandbox): Promise<Run & { readonly costs?: QueueCosts }> {
  const command = [process.execPath, CLI, "solve", ...words, "--json", "--log-level", "debug"];
  const { seconds, exitCode, stdout, stderr } = await measure(command, sandbox);
  const lines = stderr.trim().split("\n");
  if (exitCode !== 0) throw new Error(`combcut solve ${words.join(" ")} failed: ${lines.at(-1)}`);
  const log: (Measurement & { level: number; msg: string })[] = lines.flatMap((line) =>
    line.startsWith("{") ? JSON.parse(line) : [],
  );
  for (const { level, msg } of log) if (level >= 40) console.error(`warning: ${msg}`);
  const tree = log.filter((entry) => entry.type === "solved");
  return { seconds, result: JSON.parse(stdout), tree, costs: log.find((entry) => entry.type === "queue") };
}

export function runOnThreads(words: readonly string[], sandbox: Sandbox): Promise<Run> {
  return solve([...words, "--threads", "2"], sandbox);
}

export function mainThreadMs(pid: number | undefined): number {
  const file = `/proc/${pid}/task/${pid}/stat`;
  if (!existsSync(file)) return Number.NaN;
  const [user, system] = readFileSync(file, "utf8").split(") ")[1].split(" ").slice(11, 13).map(Number);
  return (user + system) * TICK_MS;
}

export async function cpuMs(redis: Redis): Promise<number> {
  const times = (await redis.info("cpu")).matchAll(/^used_cpu_(?:sys|user):(\S+)/gm);
  return 1000 * [...times].reduce((sum, [, seconds]) => sum + Number(seconds), 0);
}

/** The worker is waiting when the clock starts, as on a cluster. */
export async function runOnCluster(words: readonly string[], sandbox: Sandbox): Promise<ClusterRun> {
  const server = await startRedis();
  const redis = new Redis(server.port, LOOPBACK);
  const alone = ["--queue", `redis://${LOOPBACK}:${server.port}`, "--threads", "1"];
  const worker = spawn(process.execPath, [CLI, "worker", ...alone], { stdio: ["ignore", "ignore", "pipe"] });
  try {
    const [greeting] = await once(worker.stderr, "data");
    if (!String(greeting).includes("offers")) throw new Error(`the worker did not start: ${greeting}`);
    const before = { redis: await cpuMs(redis), worker: mainThreadMs(worker.pid) };
    const { costs, ...run } = await solve([...words, ...alone], sandbox);
    if (!costs) throw new Error("the solve did not report what its queue cost");
    const redisMs = (await cpuMs(redis)) - before.redis;
    return { ...run, costs, redisMs, workerMs: mainThreadMs(worker.pid) - before.worker };
  } finally {
    worker.kill("SIGKILL");
    redis.disconnect();
    await server.stop();
  }
}
