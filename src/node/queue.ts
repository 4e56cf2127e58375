/** The search's side of its gateway: starts that thread, and offers a handle for each remote thread behind it. */
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from "node:worker_threads";
import type { ToRemote } from "../cluster/messages.js";
import type { FromGateway, ToGateway } from "../cluster/solve/messages.js";
import { InputError, messageOf } from "../common/errors.js";
import type { ToWorker } from "../search/parallel/messages.js";
import {
  noQueueCosts,
  type QueueCosts,
  type QueueListener,
  trafficOf,
  type WorkQueue,
} from "../search/remote-workers.js";
import { GATEWAY_FILE, IN_A_BUNDLE, shippedFile } from "./shipped-files.js";

/** A gateway that is in the middle of a long check is ended after this. Its keys then expire by themselves. */
const CLOSE_MS = 1500;

interface Listeners {
  onMessage?: (message: unknown) => void;
  onDeath?: (cause: string) => void;
}

class GatewayThread implements WorkQueue {
  /** Settles when the queue has been reached, or has not. */
  readonly connected: Promise<void>;
  private readonly ended: Promise<void>;
  private readonly thread: Worker;
  private readonly port: MessagePort;
  private readonly remotes = new Map<string, Listeners>();
  private readonly given = new Set<"problem" | "root">();
  private readonly ownCosts = noQueueCosts();
  private costs: QueueCosts | undefined;
  private settle: (refusal?: Error) => void = () => {};

  constructor(
    entry: URL,
    address: string,
    private readonly listener: QueueListener,
  ) {
    const { port1, port2 } = new MessageChannel();
    this.port = port1;
    this.thread = new Worker(entry, { execArgv: [], workerData: { address, port: port2 }, transferList: [port2] });
    this.connected = new Promise((resolve, reject) => {
      this.settle = (refusal): void => (refusal ? reject(refusal) : resolve());
    });
    this.ended = new Promise((resolve) => this.thread.once("exit", () => resolve()));
    this.thread.on("message", () => this.fetch());
    this.thread.on("error", (error) => {
      this.settle(error);
      listener.onWarning(`the link to the queue failed, and the search goes on without it: ${messageOf(error)}`);
      for (const id of this.remotes.keys()) this.receive({ type: "left", thread: id });
    });
  }

  async close(): Promise<QueueCosts | undefined> {
    this.post({ type: "close" });
    const impatience = setTimeout(() => void this.thread.terminate(), CLOSE_MS);
    await this.ended;
    clearTimeout(impatience);
    const { costs, ownCosts } = this;
    for (const kind of ["subproblems", "subtasks", "other"] as const) {
      if (costs) costs[kind].searchMs = ownCosts[kind].searchMs;
    }
    return costs;
  }

  private fetch(): void {
    const started = performance.now();
    const message: FromGateway | undefined = receiveMessageOnPort(this.port)?.message;
    if (!message) return;
    const output = message.type === "message" && message.message.type === "result" && message.message.output;
    const task = output ? ({ kind: "conclusion" in output ? "subproblem" : "trials" } as const) : undefined;
    trafficOf(this.ownCosts, task).searchMs += performance.now() - started;
    this.receive(message);
  }

  private receive(message: FromGateway): void {
    const { listener, remotes } = this;
    if (message.type === "message") remotes.get(message.thread)?.onMessage?.(message.message);
    else if (message.type === "tour") listener.onTour(message.order);
    else if (message.type === "warning") listener.onWarning(message.message);
    else if (message.type === "joined") this.join(message.thread);
    else if (message.type === "connected") this.settle();
    else if (message.type === "refused") {
      this.settle(new InputError(message.reason));
      void this.thread.terminate();
    } else if (message.type === "closed") {
      this.costs = message.costs;
      void this.thread.terminate();
    } else {
      remotes.get(message.thread)?.onDeath?.("it has left");
      remotes.delete(message.thread);
    }
  }

  private join(thread: string): void {
    const listeners: Listeners = {};
    this.remotes.set(thread, listeners);
    this.listener.onWorker({
      send: (message): void => this.send(thread, message as ToWorker),
      onMessage: (onMessage): void => void Object.assign(listeners, { onMessage }),
      onDeath: (onDeath): void => void Object.assign(listeners, { onDeath }),
      // Closing the queue ends them all.
      terminate: async (): Promise<void> => {},
    });
  }

  private send(thread: string, message: ToWorker): void {
    const started = performance.now();
    this.post({ type: "send", thread, message: this.withoutShared(message) });
    const task = message.type === "task" ? message.task : undefined;
    trafficOf(this.ownCosts, task).searchMs += performance.now() - started;
  }

  private withoutShared(message: ToWorker): ToRemote {
    if (message.type === "root") {
      this.giveOnce(message);
      return { type: "root" };
    }
    if (message.type !== "setup") return message;
    const { problem, ...setup } = message.setup;
    this.giveOnce({ type: "problem", problem, keepSteps: setup.keepSteps });
    // Only the duals can show that a remote bound holds.
    return { type: "setup", setup: { ...setup, keepSteps: true } };
  }

  private giveOnce(message: Extract<ToGateway, { readonly type: "problem" | "root" }>): void {
    if (!this.given.has(message.type)) this.post(message);
    this.given.add(message.type);
  }

  private post(message: ToGateway): void {
    this.thread.postMessage(message);
  }
}

export async function openQueue(address: string, listener: QueueListener): Promise<WorkQueue> {
  const entry = shippedFile(GATEWAY_FILE);
  if (!entry) throw new InputError(`a queue cannot be used: ${GATEWAY_FILE} ${IN_A_BUNDLE}`);
  const gateway = new GatewayThread(entry, address, listener);
  await gateway.connected;
  return gateway;
}
