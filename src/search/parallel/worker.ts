/** A worker's side of the search: it looks for tours until it is given tasks, and between them. */
import { Condition } from "../../common/condition.js";
import { RunControl } from "../../common/run-control.js";
import type { Inequality } from "../../cuts/inequality.js";
import { createCostOracle } from "../../problem/cost-oracle.js";
import { Relaxation } from "../../relaxation/relaxation.js";
import type { RootData } from "../../relaxation/root-data.js";
import { NodeSolver } from "../node-solver.js";
import { phaseStopwatch } from "../statistics.js";
import type { Task, TaskOutput } from "../tasks.js";
import { TourScheduler } from "../tour-scheduler.js";
import { Incumbent } from "../tree/incumbent.js";
import type { Platform } from "../types.js";
import type { FromWorker, ToWorker, WorkerSetup } from "./messages.js";
import { solveSubtree } from "./subtree.js";
import { type MigrantsMessage, TourThread, type TourThreadSetup } from "./tour-threads.js";

/** Once the tour is likely optimal its search is rationed, since a busy core slows its neighbour. */
const IDLE_TOUR_SHARE = 0.15;
const IDLE_MS = 100;

class SearchWorker {
  private readonly control = new RunControl();
  private readonly stopwatch = phaseStopwatch();
  private readonly queue: { readonly id: number; readonly task: Task }[] = [];
  private readonly news = new Condition();
  private readonly incumbent: Incumbent;
  private readonly tours: TourScheduler | undefined;
  private readonly solver: Promise<NodeSolver>;
  private unreadRoot: RootData | undefined;
  private readonly unreadCuts: Inequality[] = [];

  constructor(
    private readonly setup: WorkerSetup,
    platform: Platform,
    private readonly reply: (message: FromWorker) => void,
  ) {
    const { problem, seed, cuts, roughRounds } = setup;
    const { control, stopwatch } = this;
    const oracle = createCostOracle(problem);
    const incumbent = new Incumbent(oracle);
    incumbent.onImprovement(
      ({ order }, source) => source !== "initial" && reply({ type: "tour", order, seconds: stopwatch.seconds.tour }),
    );
    this.incumbent = incumbent;
    const deadline = performance.now() + (setup.deadline ?? Infinity) - Date.now();
    this.tours =
      setup.tours !== "never"
        ? new TourScheduler(oracle, seed, incumbent, control, stopwatch, { deadline })
        : undefined;
    this.solver = platform.createEngine(setup.engine).then(async (engine) => {
      const plugins = setup.pluginFiles && (await platform.loadPlugins?.(setup.pluginFiles));
      const relaxation = new Relaxation(oracle, engine, { control, stopwatch, upperBound: () => incumbent.length });
      return NodeSolver.create(relaxation, { incumbent, stopwatch, seed, cuts, plugins, roughRounds });
    });
  }

  receive(message: ToWorker | MigrantsMessage): void {
    if (message.type === "tour") this.incumbent.offer(message.order, "initial");
    else if (message.type === "guide") this.tours?.guide(message.guide);
    else if (message.type === "root") this.unreadRoot = message.root;
    else if (message.type === "cuts") this.unreadCuts.push(...message.cuts);
    else if (message.type === "task") this.queue.push(message);
    this.news.notify();
  }

  async run(): Promise<never> {
    const { tours, stopwatch } = this;
    const solver = await this.solver;
    const toursFirst = this.setup.tours === "first";
    while (toursFirst && tours?.geneticRuns === 0) await tours.step();
    this.reply({ type: "ready", statistics: solver.statistics });
    const firstRun = stopwatch.seconds.tour;
    const readyAt = performance.now();
    const tourAllowance = (): number => firstRun + (IDLE_TOUR_SHARE * (performance.now() - readyAt)) / 1000;
    for (;;) {
      const next = this.queue.shift();
      if (next) {
        const output = await this.perform(solver, next.task);
        this.reply({ type: "result", id: next.id, output, statistics: solver.statistics });
        if (toursFirst && next.task.kind === "subproblem") await tours?.keepUp(solver.work);
      } else if (tours && (tours.isPromising || stopwatch.seconds.tour < tourAllowance())) await tours.step();
      else await this.news.wait(IDLE_MS);
    }
  }

  private async perform(solver: NodeSolver, task: Task): Promise<TaskOutput> {
    if (this.unreadRoot) solver.adoptRoot(this.unreadRoot);
    this.unreadRoot = undefined;
    if (task.kind === "separation") return solver.separate(task.input);
    if (task.kind === "trials") return solver.tryBranchings(task.input);
    solver.adoptCuts(this.unreadCuts.splice(0));
    return solveSubtree(solver, task.input, this.setup.keepSteps);
  }
}

/** Returns the thread's message listener. An error is left unhandled: it ends the thread, and the search takes its work back. */
export function serveSearch(
  platform: Platform,
  reply: (message: FromWorker | MigrantsMessage) => void,
): (message: ToWorker | TourThreadSetup | MigrantsMessage) => void {
  let worker: SearchWorker | TourThread | undefined;
  return (message) => {
    if (message.type === "setup") worker = new SearchWorker(message.setup, platform, reply);
    else if (message.type === "tours-only") worker = new TourThread(message, reply);
    else return worker?.receive(message);
    void worker.run();
  };
}
