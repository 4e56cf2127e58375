/** Runs the thread that a local search would start, and tells it the same. */
import type { Problem } from "../../problem/problem.js";
import type { RootData } from "../../relaxation/root-data.js";
import type { FromWorker, ToWorker } from "../../search/parallel/messages.js";
import type { NodeResult } from "../../search/tree/subproblem.js";
import type { WorkerHandle } from "../../search/types.js";
import type { ToRemote } from "../messages.js";
import type { SharedName } from "../queue/board.js";
import { Decoder, Encoder } from "../wire.js";
import type { Duty, Line } from "./duty.js";

/** Leaves out what the solve works out for itself, or will never load. */
function essentials({ steps, seconds, conclusion }: NodeResult): object {
  if (conclusion.end !== "branched") return { steps, seconds, conclusion };
  const { end, split, start, solved = [] } = conclusion;
  const needed = solved.filter(Boolean).length < 2 ? { start: { lp: start.lp } } : {};
  return {
    steps,
    seconds,
    conclusion: { end, split, ...needed, solved: solved.map((child) => child && essentials(child)) },
  };
}

export class SearchDuty implements Duty {
  private readonly decoder = new Decoder();
  private readonly encoder = new Encoder();

  constructor(
    private readonly handle: WorkerHandle,
    private readonly shared: (name: SharedName) => Promise<unknown>,
    line: Line,
  ) {
    handle.onMessage((message) => {
      try {
        line.send(this.encode(message as FromWorker));
      } catch (error) {
        line.fail(error);
      }
    });
    handle.onDeath(line.fail);
  }

  async receive(body: string): Promise<void> {
    this.handle.send(await this.inFull(this.decoder.decode(body) as ToRemote));
  }

  close(): Promise<void> {
    return this.handle.terminate();
  }

  private async inFull(message: ToRemote): Promise<ToWorker> {
    if (message.type === "root") return { type: "root", root: (await this.shared("root")) as RootData };
    if (message.type !== "setup") return message;
    const problem = (await this.shared("problem")) as Problem;
    // No message from a queue may make a worker load code.
    return { type: "setup", setup: { ...message.setup, problem, pluginFiles: undefined } };
  }

  private encode(message: FromWorker): string {
    const output = message.type === "result" && "conclusion" in message.output && essentials(message.output);
    return this.encoder.encode(output ? { ...message, output } : message);
  }
}
