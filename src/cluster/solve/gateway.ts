/**
 * Stands between a search and the queue, and makes each remote thread look like a local one. It runs in a thread of
 * its own, so the search pays nothing for JSON or for checks, and no long computation there can cost it its lease.
 */
import { messageOf } from "../../common/errors.js";
import type { Inequality } from "../../cuts/inequality.js";
import type { CreateEngine } from "../../lp/guarded-engine.js";
import { createCostOracle } from "../../problem/cost-oracle.js";
import type { Problem } from "../../problem/problem.js";
import { Rejection } from "../../proof/check/rejection.js";
import type { RootData } from "../../relaxation/root-data.js";
import { noQueueCosts, type QueueCosts, trafficOf } from "../../search/remote-workers.js";
import type { Task } from "../../search/tasks.js";
import { Checker } from "../check/checker.js";
import type { ToRemote } from "../messages.js";
import type { Identity, SharedName } from "../queue/board.js";
import type { Connection } from "../queue/connection.js";
import { Encoder } from "../wire.js";
import type { FromGateway, ToGateway } from "./messages.js";
import { Presence } from "./presence.js";
import { RemoteThread } from "./remote-thread.js";
import { UsefulCuts } from "./useful-cuts.js";

export class Gateway {
  private readonly presence: Presence;
  /** A thread's line is made with its first message, when the problem is known. */
  private readonly threads = new Map<string, RemoteThread | undefined>();
  private checker!: Checker;
  private root: RootData | undefined;
  private readonly usefulCuts = new UsefulCuts();
  /** Messages are handled one at a time, in order, although a check may pause. */
  private backlog: Promise<void> = Promise.resolve();
  private readonly costs: QueueCosts = noQueueCosts();

  constructor(
    connection: Connection,
    identity: Identity,
    private readonly createEngine: CreateEngine,
    private readonly tell: (message: FromGateway) => void,
  ) {
    this.presence = new Presence(connection, identity, {
      joined: (thread): void => {
        this.threads.set(thread, undefined);
        tell({ type: "joined", thread });
      },
      left: (thread): void => {
        this.threads.delete(thread);
        tell({ type: "left", thread });
      },
      report: (thread, body): void => {
        this.backlog = this.backlog.then(() => this.check(thread, body));
      },
      warn: (message) => tell({ type: "warning", message }),
    });
  }

  open(): Promise<void> {
    return this.presence.open();
  }

  /** An error here is the gateway's own. It is left unhandled, which ends the thread, and the search goes on alone. */
  receive(message: ToGateway): void {
    if (message.type === "close") void this.close();
    else this.backlog = this.backlog.then(() => this.handle(message));
  }

  private async handle(message: Exclude<ToGateway, { readonly type: "close" }>): Promise<void> {
    if (message.type === "problem") this.checker = await this.createChecker(message.problem, message.keepSteps);
    else if (message.type === "send") this.send(message.thread, message.message);
    else {
      this.root = message.root;
      this.checker.adoptRoot(message.root);
    }
  }

  private async createChecker(problem: Problem, keepSteps: boolean): Promise<Checker> {
    const onUsefulCut = (cut: Inequality): void => this.usefulCuts.note(cut);
    const checker = new Checker(createCostOracle(problem), await this.createEngine("builtin"), {
      keepSteps,
      onUsefulCut,
    });
    checker.incumbent.onImprovement(({ order }, source) => source !== "initial" && this.tell({ type: "tour", order }));
    return checker;
  }

  private send(id: string, message: ToRemote): void {
    const { checker } = this;
    if (message.type === "tour") checker.incumbent.offer(message.order, "initial");
    if (!this.threads.has(id)) return;
    const thread = this.threads.get(id) ?? new RemoteThread(checker);
    this.threads.set(id, thread);
    const started = performance.now();
    if (message.type === "setup") this.share("problem", checker.oracle.problem);
    if (message.type === "root") this.share("root", this.root);
    const task = message.type === "task" ? message.task : undefined;
    const cuts = task?.kind === "subproblem" ? this.usefulCuts.newsFor(thread, task.input) : [];
    const messages: ToRemote[] = cuts.length > 0 ? [{ type: "cuts", cuts }, message] : [message];
    const bodies = messages.map((each) => thread.encode(each));
    for (const body of bodies) this.presence.listing.send(id, body);
    this.count(task, bodies, started);
  }

  private share(name: SharedName, data: unknown): void {
    this.presence.listing.share(name, () => {
      const text = new Encoder(this.checker.cuts.trust).encode(data);
      this.costs.other.bytes += text.length;
      return text;
    });
  }

  private async check(id: string, body: string): Promise<void> {
    const thread = this.threads.get(id);
    if (!thread) return;
    const started = performance.now();
    try {
      const { message, task } = await thread.check(body);
      if (message) this.tell({ type: "message", thread: id, message });
      this.count(task, [body], started);
    } catch (error) {
      const fault = error instanceof Rejection ? error.message : `it is malformed (${messageOf(error)})`;
      this.presence.listing.roll.refuseReport(id, fault);
    }
  }

  private count(task: Task | undefined, bodies: readonly string[], started: number): void {
    const traffic = trafficOf(this.costs, task);
    traffic.jobs += bodies.length;
    for (const body of bodies) traffic.bytes += body.length;
    traffic.gatewayMs += performance.now() - started;
  }

  private async close(): Promise<void> {
    await this.presence.close();
    this.tell({ type: "closed", costs: this.costs });
  }
}
