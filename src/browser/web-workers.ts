/** The page's side of the library's Web Workers: it starts one, serves it, and ends its assistants with it. */
import { SolverError } from "../common/errors.js";
import { connect } from "../pool/calls.js";
import type { Thread } from "../pool/threads.js";
import { compileBinary } from "./binaries.js";
import type { Assistant, PageServices } from "./protocol.js";

const REFUSED = "its script was refused, perhaps by a Content Security Policy without worker-src blob:";

export async function startWebWorker(onDeath: (cause: string) => void): Promise<Thread> {
  if (typeof Worker === "undefined") throw new SolverError("the solver needs Web Workers, and there are none here");
  // The script is embedded, since bundlers agree on no way to find a library's worker file.
  const { default: SolverWorker } = await import("./worker.js?worker&inline");
  const start = (fail: (cause: string) => void): Worker => {
    const started = new SolverWorker({ name: "combcut" });
    started.onerror = (event): void => {
      event.preventDefault();
      fail(event.message || REFUSED);
    };
    return started;
  };

  const worker = start(onDeath);
  const assistants = new Map<number, Worker>();
  let ended = false;
  const services: PageServices = {
    compile: compileBinary,
    startAssistant: (id, port) =>
      new Promise((_, reject) => {
        if (ended) return;
        const assistant = start((cause) => reject(new Error(cause)));
        assistants.set(id, assistant);
        connect<Assistant>(assistant, services).assist(port).catch(reject);
      }),
    endAssistant(id): void {
      assistants.get(id)?.terminate();
      assistants.delete(id);
    },
  };
  const terminate = async (): Promise<void> => {
    ended = true;
    for (const each of [worker, ...assistants.values()]) each.terminate();
  };
  return { port: worker, services, terminate };
}
