/** A worker process: it shares its threads among the solves and batches on a queue, until it is stopped. */
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { InputError, messageOf } from "../../common/errors.js";
import { BEAT_MS, Board, LEASE_MS } from "../queue/board.js";
import type { Connection } from "../queue/connection.js";
import { Service, type ServiceOptions } from "./service.js";

export interface WorkerOptions extends ServiceOptions {
  readonly threads: number;
  readonly signal: AbortSignal;
  readonly onSolve: (change: "joined" | "left", title: string) => void;
}

/** Even shares, and no solve goes without. */
function shareOf(place: number, solves: number, threads: number): number {
  return Math.max(1, Math.floor((threads + solves - 1 - place) / solves));
}

class WorkerProcess {
  private readonly services = new Map<string, Service>();

  constructor(
    private readonly connection: Connection,
    private readonly options: WorkerOptions,
  ) {}

  async beat(): Promise<void> {
    const { connection, services, options } = this;
    const solves = await Board.solves(connection);
    if (options.signal.aborted) return;
    await Promise.all([...services.keys()].filter((id) => !solves.has(id)).map((id) => this.leave(id, true)));
    for (const [id, solve] of solves) {
      if (services.has(id)) continue;
      const service = new Service(connection, id, solve, options);
      services.set(id, service);
      if (service.wantsThreads) options.onSolve("joined", service.title);
    }
    const served = [...services.values()].filter((service) => service.wantsThreads);
    const lend = (service: Service): Promise<void> =>
      service.lend(service.wantsThreads ? shareOf(served.indexOf(service), served.length, options.threads) : 0);
    await Promise.all([...services.values()].map(lend));
  }

  async leaveAll(): Promise<void> {
    await Promise.all([...this.services.keys()].map((id) => this.leave(id, false)));
  }

  private async leave(id: string, solveIsOver: boolean): Promise<void> {
    const service = this.services.get(id);
    this.services.delete(id);
    await service?.close(solveIsOver);
    if (service?.wantsThreads) this.options.onSolve("left", service.title);
  }
}

export async function serveQueue(connection: Connection, options: WorkerOptions): Promise<void> {
  const { signal } = options;
  const worker = new WorkerProcess(connection, options);
  const beatUntilStopped = async (): Promise<void> => {
    await Board.sweepAbandoned(connection).catch((error) => {
      throw new InputError(`cannot use the queue at ${connection.label}: ${messageOf(error)}`);
    });
    for (let troubled = false; !signal.aborted; await sleep(BEAT_MS)) {
      // By then every solve has given this worker up, so its threads would work for nobody.
      const cutOff = setTimeout(() => void worker.leaveAll(), LEASE_MS);
      try {
        await worker.beat();
        troubled = false;
      } catch (error) {
        if (!troubled) options.warn(`the queue refused a command: ${messageOf(error)}`);
        troubled = true;
      }
      clearTimeout(cutOff);
    }
  };
  await Promise.race([beatUntilStopped(), once(signal, "abort")]);
  await worker.leaveAll();
}
