/** Writes results/cluster.md. Every figure in it comes from the runs. */
import type { Traffic } from "../../../src/search/remote-workers.js";
import { figure, NOTHING, table } from "../markdown.js";
import { thisMachine } from "../runs.js";
import type { ClusterRun, Run } from "./run.js";
import { type Model, simulate } from "./simulate.js";

export interface Pair {
  readonly name: string;
  readonly seed: number;
  readonly threads: Run;
  readonly cluster: ClusterRun;
}

const WORKERS = [8, 64, 512];
const LONG_RUN_SECONDS = 60;
/** The model's assumptions: a gigabit network, and a solving thread that looks up from its LP every 15 ms. */
const BYTES_PER_SECOND = 125e6;
const LATENCY_MS = 16;

const isProved = ({ result }: Run): boolean => result.status === "optimal";
const cell = (value: number): string => (Number.isFinite(value) ? figure(value) : NOTHING);
const percent = (share: number): string => (Number.isFinite(share) ? `${(100 * share).toFixed(1)}%` : NOTHING);
const labelOf = ({ name, seed }: Pair): string[] => [name, String(seed)];

function total({ costs }: ClusterRun, field: keyof Traffic): number {
  return costs.subproblems[field] + costs.subtasks[field] + costs.other[field];
}

/** What BullMQ, Redis and the worker take cannot be told apart by job, so it is spread evenly, heartbeats included. */
function msPerJob(run: ClusterRun): { bullmq: number; redis: number; worker: number } {
  const jobs = total(run, "jobs");
  const bullmq = Math.max(0, run.costs.gatewayBusyMs - total(run, "gatewayMs")) / jobs;
  return { bullmq, redis: run.redisMs / jobs, worker: run.workerMs / jobs };
}

function meanRatio(pairs: readonly Pair[]): string {
  if (pairs.length === 0) return "there are none";
  const logs = pairs.map(({ threads, cluster }) => Math.log(cluster.seconds / threads.seconds));
  return `${figure(Math.exp(logs.reduce((sum, log) => sum + log) / logs.length))}, over ${pairs.length}`;
}

function comparison(pairs: readonly Pair[]): string {
  const time = (run: Run): string => `${isProved(run) ? "" : "> "}${figure(run.seconds)}`;
  const proved = pairs.filter(({ threads, cluster }) => isProved(threads) && isProved(cluster));
  const long = proved.filter(({ threads, cluster }) => Math.max(threads.seconds, cluster.seconds) >= LONG_RUN_SECONDS);
  const rows = pairs.map((pair) => {
    const { threads, cluster } = pair;
    const counts = [threads.result.subproblems, cluster.result.subproblems, cluster.result.remoteSubproblems];
    const ratio = proved.includes(pair) ? figure(cluster.seconds / threads.seconds) : NOTHING;
    return [...labelOf(pair), time(threads), time(cluster), ratio, ...counts.map(String)];
  });
  const headings = ["two threads", "with a worker", "ratio", "subproblems, threads", "with a worker", "of them remote"];
  return `## One worker process against a second thread

Seconds of the whole solving process to a proved optimum: \`--threads 2\`, against \`--threads 1\` with one worker of one
thread and Redis on the same machine. Neither repeats its tree, so a single ratio varies with the trees' sizes.

${table(["instance", "seed", ...headings], rows)}

The geometric mean of the ratios, for pairs with a run of a minute or more: ${meanRatio(long)}. For all: ${meanRatio(proved)}.`;
}

function costs(pairs: readonly Pair[]): string {
  const rows = pairs.map((pair) => {
    const { cluster } = pair;
    const { jobs, bytes, gatewayMs, searchMs } = cluster.costs.subproblems;
    const remote = cluster.tree.filter((node) => node.remote);
    const solvingMs = 1000 * remote.reduce((sum, { seconds }) => sum + seconds, 0);
    const { bullmq, redis, worker } = msPerJob(cluster);
    const amounts = [solvingMs, jobs, bytes / 1000, searchMs, gatewayMs, jobs * bullmq, jobs * redis, jobs * worker];
    const spent = cluster.costs.gatewayBusyMs + total(cluster, "searchMs") + cluster.redisMs + cluster.workerMs;
    return [
      ...labelOf(pair),
      ...amounts.map((amount) => cell(amount / remote.length)),
      cell(cluster.costs.other.bytes / 1000),
      percent(spent / (2 * 1000 * cluster.seconds)),
    ];
  });
  const headings = ["solving ms", "jobs", "kB", "search ms", "check ms", "BullMQ ms", "Redis ms", "worker ms"];
  return `## What a subproblem costs

For each remote subproblem, in both directions. *Search* is the solving thread's time to pass it on and take it back.
*Check* is the time to encode it, and to decode the report and prove it again; this and *BullMQ* are spent by a second
thread of the solving process. *Worker* is the CPU time of the worker's thread that speaks to Redis. The last three
include a share of the heartbeats. *Other* is what the whole run sent besides tasks: the instance, the root and tours.
*Share* is all five times, for every kind of job, over the time of the two solving threads.

${table(["instance", "seed", ...headings, "other kB", "share"], rows)}`;
}

function modelOf(run: ClusterRun): Model {
  const { bytes, gatewayMs, searchMs } = run.costs.subproblems;
  const { bullmq, redis } = msPerJob(run);
  const station = (name: string, jobMs: number, allMs: number): Model["stations"][number] => ({
    name,
    perJob: jobMs / 1000,
    perSubproblem: allMs / 1000 / run.result.remoteSubproblems,
  });
  const stations = [
    station("the network", 0, (1000 * bytes) / BYTES_PER_SECOND),
    station("Redis", redis, 0),
    station("the checking thread", bullmq, gatewayMs),
    station("the solving thread", 0, searchMs),
  ];
  return { stations, latency: LATENCY_MS / 1000 };
}

function simulation(pairs: readonly Pair[]): string {
  const rows = pairs
    .filter(({ cluster }) => cluster.result.remoteSubproblems > 0 && isProved(cluster))
    .flatMap((pair) =>
      WORKERS.map((workers) => {
        const { speedUp, speedUpBelowRoot, limit, rootShare } = simulate(
          pair.cluster.tree,
          workers,
          modelOf(pair.cluster),
        );
        const overall = rootShare > 0.5 ? "the root" : limit;
        const cells = [figure(speedUp), percent(rootShare), overall, figure(speedUpBelowRoot), limit];
        return [...labelOf(pair), String(workers), ...cells];
      }),
    );
  const headings = ["workers", "speed-up", "time at the root", "limit", "below the root", "limit there"];
  return `## More workers: a simulation

**These figures are simulated, not measured.** Each tree above is replayed, best first, with the recorded time of each
subproblem and the costs above. The checking thread, the solving thread, Redis and the network each serve one job at a
time. Assumed: ${(8 * BYTES_PER_SECOND) / 1e9} Gbit/s, ${LATENCY_MS} ms more for each round trip, and a tree that does not change with the number of workers. Left
out: each worker's start, its first copy of each cut, and any gain from more tour search or branching trials.

The speed-up is over one thread that takes the recorded times, the root's included. The limit is the root if that is
most of the time, and otherwise the largest of the lower bounds on the rest.

${rows.length > 0 ? table(["instance", "seed", ...headings], rows) : "No finished run had a remote subproblem."}`;
}

export function reportOf(pairs: readonly Pair[], command: string): string {
  const { processor, cores, system, node } = thisMachine();
  const opening = `Written by \`${command}\` on ${processor}, ${cores} cores, ${system}, Node ${node}.`;
  return `${["# The cluster benchmark", opening, comparison(pairs), costs(pairs), simulation(pairs)].join("\n\n")}\n`;
}
