/** The solve's end of the line to one remote thread. */
import type { Inequality } from "../../cuts/inequality.js";
import { demand } from "../../proof/check/rejection.js";
import { checkJsonSize, type JsonLimits } from "../../proof/json-size.js";
import type { FromWorker } from "../../search/parallel/messages.js";
import type { Task } from "../../search/tasks.js";
import type { Checker } from "../check/checker.js";
import type { ToRemote } from "../messages.js";
import { Decoder, Encoder } from "../wire.js";

/** The longest real report is a thread's first, which spells out every cut of its LP. */
function reportLimits(vertices: number): JsonLimits {
  return { containers: 1_000_000 + 100 * vertices, values: 4_000_000 + 1000 * vertices };
}

export class RemoteThread {
  private readonly encoder: Encoder;
  private readonly decoder: Decoder;
  /** Those that it has yet to answer, by id. */
  private readonly tasks = new Map<number, Task>();

  constructor(private readonly checker: Checker) {
    this.encoder = new Encoder(checker.cuts.trust);
    this.decoder = new Decoder(checker.cuts);
  }

  encode(message: ToRemote): string {
    this.checker.cuts.beginMessage();
    if (message.type === "task") this.tasks.set(message.id, message.task);
    return this.encoder.encode(message);
  }

  /** True if the cut has crossed the line, in either direction. */
  knows(cut: Inequality): boolean {
    return this.encoder.hasSent(cut) || this.decoder.hasReceived(cut);
  }

  /**
   * What the search may be told of a report, and the task that it answers. A tour goes to the checker instead, and a
   * second answer nowhere. Throws if the report is false.
   */
  async check(body: string): Promise<{ readonly message?: FromWorker; readonly task?: Task }> {
    const { checker } = this;
    demand(typeof body === "string", "it is no text");
    checkJsonSize(Buffer.from(body), reportLimits(checker.oracle.size));
    const report = this.decoder.decode(body) as FromWorker;
    if (report.type === "tour") {
      checker.offerTour(report.order);
      return {};
    }
    const statistics = checker.statistics(report.statistics);
    if (report.type === "ready") return { message: { type: "ready", statistics } };
    const { id } = report;
    const task = this.tasks.get(id);
    if (!task) return {};
    this.tasks.delete(id);
    return { task, message: { type: "result", id, output: await checker.output(task, report.output), statistics } };
  }
}
