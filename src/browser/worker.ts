/** The entry of the library's Web Workers. One runs calls of `solve` or `bounds`, or assists another's search. */
import { messageOf } from "../common/errors.js";
import { boundsOfInstance } from "../library/bounds.js";
import type { Runtime } from "../library/solve-reduction.js";
import type { Remote } from "../pool/calls.js";
import { separatorsOfCaller, solveTasks } from "../pool/solve-task.js";
import { serveTasks } from "../pool/tasks.js";
import { serveSearch } from "../search/parallel/worker.js";
import type { WorkerHandle } from "../search/types.js";
import { defaultThreads } from "./cores.js";
import { browserEngines } from "./engines.js";
import type { Assistant, PageServices, WorkerTasks } from "./protocol.js";

let assistants = 0;

function startWorker(): WorkerHandle {
  const { port1: port, port2: theirs } = new MessageChannel();
  const id = assistants++;
  const life = page.startAssistant(id, theirs);
  return {
    send: (message): void => port.postMessage(message),
    onMessage(listener): void {
      port.onmessage = ({ data }): void => listener(data);
    },
    onDeath: (listener): void => void life.catch((error) => listener(messageOf(error))),
    async terminate(): Promise<void> {
      port.close();
      void page.endAssistant(id);
    },
  };
}

const runtime: Runtime = {
  platform: { createEngine: browserEngines((name) => page.compile(name)), startWorker },
  cores: defaultThreads(),
};

const tasks: WorkerTasks = {
  ...solveTasks(runtime),
  bounds({ instance, keyed, options, separators }, { signal, caller }) {
    const host = { ...runtime, remoteSeparators: separatorsOfCaller(separators, caller) };
    return boundsOfInstance(host, instance, keyed, { ...options, signal, onProgress: caller.onProgress });
  },
};

const assistant: Assistant = {
  assist(port) {
    const receive = serveSearch(runtime.platform, (message) => port.postMessage(message));
    port.onmessage = ({ data }): void => receive(data);
    // Unlike Node, a browser lets a thread live on after this.
    return new Promise((_, reject) => addEventListener("unhandledrejection", ({ reason }) => reject(reason)));
  },
};

const page: Remote<PageServices> = serveTasks<PageServices>(self as unknown as Worker, tasks, assistant);
