/** Hands tasks to workers, of whatever kind. A subproblem stays open in the tree until its result has come back. */
import { Condition } from "../../common/condition.js";
import type { RunControl } from "../../common/run-control.js";
import type { RootData } from "../../relaxation/root-data.js";
import type { TourGuide } from "../../tour/types.js";
import type { OpenQueue, QueueCosts, WorkQueue } from "../remote-workers.js";
import { type Statistics, withTourTime } from "../statistics.js";
import type { IdleWorkers, PendingSubtask, SubtaskKind, Task, TaskOutput, Tasks } from "../tasks.js";
import type { Incumbent } from "../tree/incumbent.js";
import type { NodeResult, Subproblem } from "../tree/subproblem.js";
import type { Tree } from "../tree/tree.js";
import type { WorkerHandle } from "../types.js";
import type { FromWorker, ToWorker, WorkerSetup } from "./messages.js";
import { Patience } from "./patience.js";
import { SharedRows } from "./shared-rows.js";
import { subtreeMs } from "./subtree.js";

export interface WorkerPoolOptions {
  readonly setup: Omit<WorkerSetup, "tours">;
  readonly tourHeuristic: boolean;
  readonly tree: Tree;
  readonly incumbent: Incumbent;
  readonly control: RunControl;
  /** Asked for once the root is ready to branch. */
  readonly rootData: () => RootData;
  /** Plugins are functions, which cannot be sent. A worker that cannot load them gets only tours and subtasks. */
  readonly hasPlugins: boolean;
  readonly pluginFiles: readonly string[] | undefined;
  readonly rootOnly?: boolean;
  readonly warn: (message: string) => void;
}

/** Takes a task's output, or undefined if its worker is gone. */
type Receiver = (output: TaskOutput | undefined) => void;

interface Worker {
  readonly handle: WorkerHandle;
  /** The tasks that it holds, by id. */
  readonly tasks: Map<number, { readonly kind: Task["kind"]; receiver: Receiver | undefined }>;
  readonly remote: boolean;
  searchesTours: boolean;
  ready: boolean;
  /** When it could begin the oldest of its tasks. */
  busySince: number;
  hasRootData: boolean;
}

/** With many subproblems waiting, a worker holds up to this many, so that it does not idle until the next pause here. */
const MAX_TASKS = 8;
/** A waiting search wakes this often to look at the clock and to report progress. */
const WAIT_MS = 50;

export class WorkerPool implements IdleWorkers {
  private readonly workers = new Set<Worker>();
  private readonly latestStatistics = new Map<Worker, Statistics>();
  private readonly news = new Condition();
  private readonly patience = new Patience();
  private readonly rows = new SharedRows();
  /** What the queue's workers have done. `threads` is undefined without a queue. */
  readonly remote: { threads?: number; mostThreads?: number; subproblems: number } = { subproblems: 0 };
  private queue: WorkQueue | undefined;
  private closed = false;
  private added = 0;
  private nextTaskId = 0;
  private guide: TourGuide | undefined;

  constructor(private readonly options: WorkerPoolOptions) {
    options.incumbent.onImprovement(({ order }) => this.broadcast({ type: "tour", order }));
  }

  /** True while a worker is searching for tours. */
  get searchesTours(): boolean {
    return [...this.workers].some((worker) => worker.searchesTours);
  }

  /** The latest totals of every worker, dead ones included. */
  get statistics(): Iterable<Statistics> {
    return this.latestStatistics.values();
  }

  /** From now on, the queue's workers come and go. */
  async join(openQueue: OpenQueue, address: string): Promise<void> {
    const { incumbent, warn } = this.options;
    this.countRemote(0);
    this.queue = await openQueue(address, {
      onWorker: (handle) => this.closed || this.add(handle, true),
      onTour: (order) => this.closed || incumbent.offer(order, "heuristic"),
      onWarning: warn,
    });
  }

  add(handle: WorkerHandle, remote: boolean = false): void {
    const { setup, incumbent, tourHeuristic } = this.options;
    // One worker's tour search is enough. Other machines have cores to spare until the tree is wide.
    const searchesTours = tourHeuristic && !this.searchesTours;
    const tours = searchesTours ? "first" : tourHeuristic && remote ? "idle" : "never";
    const state = { ready: false, busySince: 0, hasRootData: false };
    const worker: Worker = { handle, tasks: new Map(), remote, searchesTours, ...state };
    this.workers.add(worker);
    if (remote) this.countRemote(1);
    handle.onMessage((message) => this.workers.has(worker) && this.receive(worker, message as FromWorker));
    handle.onDeath((cause) => this.workers.has(worker) && this.remove(worker, cause));
    const pluginFiles = remote ? undefined : this.options.pluginFiles;
    const deadline = remote ? undefined : Date.now() + 1000 * this.options.control.secondsLeft;
    send(worker, { type: "setup", setup: { ...setup, seed: setup.seed + ++this.added, tours, deadline, pluginFiles } });
    if (incumbent.tour) send(worker, { type: "tour", order: incumbent.tour.order });
    if (this.guide) send(worker, { type: "guide", guide: this.guide });
  }

  guideTours(guide: TourGuide): void {
    this.guide = guide;
    this.broadcast({ type: "guide", guide });
  }

  submit<Kind extends SubtaskKind>(kind: Kind, input: Tasks[Kind]["input"]): PendingSubtask<Kind> | undefined {
    const worker = [...this.workers].find(({ ready, tasks }) => ready && tasks.size === 0);
    if (!worker) return undefined;
    let output: TaskOutput = [];
    const pending = {
      done: false,
      output: async (): Promise<Tasks[Kind]["output"]> => {
        while (!pending.done && !this.options.control.shouldStop()) await this.waitForNews();
        return output as Tasks[Kind]["output"];
      },
    };
    this.assign(worker, { kind, input } as Task, (received) => {
      output = received ?? [];
      pending.done = true;
    });
    return pending;
  }

  /** Gives waiting subproblems to the workers that have room. */
  dispatch(): void {
    const { tree, hasPlugins, pluginFiles, rootOnly } = this.options;
    if (rootOnly) return;
    for (const worker of this.workers) {
      if (hasPlugins && (worker.remote || !pluginFiles)) continue;
      const wanted = Math.min(MAX_TASKS, 1 + Math.floor(tree.waitingCount / (4 * (this.workers.size + 1))));
      while (worker.ready && worker.tasks.size < wanted) {
        const subproblem = tree.take();
        if (!subproblem) return;
        const milliseconds = worker.remote ? subtreeMs(tree.waitingCount, this.workers.size) : 0;
        this.assign(worker, { kind: "subproblem", input: { ...subproblem, milliseconds } }, (result) => {
          if (result) this.record(worker, subproblem, result as NodeResult);
          else tree.put(subproblem);
        });
      }
    }
  }

  private record({ remote }: Worker, subproblem: Subproblem, result: NodeResult): void {
    const { tree } = this.options;
    const before = tree.solved;
    // A remote worker's cuts have been shared on their way in, when they were checked.
    tree.record(subproblem, remote ? result : this.rows.share(result, subproblem.start.lp));
    if (remote) this.remote.subproblems += tree.solved - before;
  }

  /** Resolves at a worker's next message or death, or after a moment. */
  async waitForNews(): Promise<void> {
    await this.news.wait(WAIT_MS);
    await this.options.control.yieldIfDue();
  }

  /** Gives the queue's costs, if there is one. */
  async shutDown(): Promise<QueueCosts | undefined> {
    const stopping = [...this.workers];
    this.workers.clear();
    this.closed = true;
    const [costs] = await Promise.all([this.queue?.close(), ...stopping.map(({ handle }) => handle.terminate())]);
    return costs;
  }

  private countRemote(change: number): void {
    const { remote } = this;
    remote.threads = (remote.threads ?? 0) + change;
    remote.mostThreads = Math.max(remote.mostThreads ?? 0, remote.threads);
  }

  /** An overdue worker gets no more tasks until it has answered those that it holds, and the answers are ignored. */
  takeBackOverdue(): void {
    for (const worker of this.workers) {
      const [oldest] = worker.tasks.values();
      if (!worker.remote || !oldest?.receiver) continue;
      if (performance.now() - worker.busySince <= this.patience.limitFor(oldest.kind)) continue;
      worker.ready = worker.searchesTours = false;
      takeBack(worker);
      this.options.warn("a remote worker is overdue, and the search takes back its work");
    }
  }

  private assign(worker: Worker, task: Task, receiver: Receiver): void {
    if (task.kind !== "separation" && !worker.hasRootData) {
      send(worker, { type: "root", root: this.options.rootData() });
      worker.hasRootData = true;
    }
    const id = this.nextTaskId++;
    if (worker.tasks.size === 0) worker.busySince = performance.now();
    worker.tasks.set(id, { kind: task.kind, receiver });
    send(worker, { type: "task", id, task });
  }

  private receive(worker: Worker, message: FromWorker): void {
    if (message.type === "tour") {
      this.options.incumbent.offer(message.order, "heuristic");
      if (message.seconds)
        this.latestStatistics.set(worker, withTourTime(this.latestStatistics.get(worker), message.seconds));
    } else this.latestStatistics.set(worker, message.statistics);
    const task = message.type === "result" && worker.tasks.get(message.id);
    if (task) {
      worker.tasks.delete(message.id);
      this.patience.answered(task.kind, performance.now() - worker.busySince);
      worker.busySince = performance.now();
      task.receiver?.(message.output);
    }
    if (message.type !== "tour" && worker.tasks.size === 0) worker.ready = true;
    this.dispatch();
    this.news.notify();
  }

  private remove(worker: Worker, cause: string): void {
    this.workers.delete(worker);
    takeBack(worker);
    // The queue says for itself why a worker has gone.
    if (worker.remote) this.countRemote(-1);
    else this.options.warn(`a worker thread died, and the search takes back its work: ${cause}`);
    this.news.notify();
  }

  private broadcast(message: ToWorker): void {
    for (const worker of this.workers) send(worker, message);
  }
}

function takeBack({ tasks }: Worker): void {
  for (const task of tasks.values()) {
    task.receiver?.(undefined);
    task.receiver = undefined;
  }
}

function send({ handle }: Worker, message: ToWorker): void {
  handle.send(message);
}
