/** What a page and the library's workers offer each other, beyond running tasks. */
import type { Comparison } from "../bounds/types.js";
import type { BoundsOptions } from "../library/bounds.js";
import type { SolveCallbacks, SolveJob, SolveTasks } from "../pool/solve-task.js";
import type { TaskContext } from "../pool/tasks.js";
import type { Binary } from "./binaries.js";

interface BoundsJob extends Pick<SolveJob, "instance" | "keyed" | "separators"> {
  readonly options: Omit<BoundsOptions, "signal" | "onProgress" | "separators">;
}

export type BoundsCallbacks = Required<Pick<BoundsOptions, "onProgress">> & Pick<SolveCallbacks, "separate">;

export type WorkerTasks = SolveTasks & {
  readonly bounds: (job: BoundsJob, context: TaskContext<BoundsCallbacks>) => Promise<Comparison>;
};

export interface Assistant {
  /** Works for the search at the other end of the port. It ends only by failing. */
  assist(port: MessagePort): Promise<never>;
}

/** Every worker may call these. */
export interface PageServices {
  compile(name: Binary): Promise<WebAssembly.Module>;
  /** Starts a worker that assists, and fails when that does. Not every browser lets a worker start one. */
  startAssistant(id: number, port: MessagePort): Promise<never>;
  endAssistant(id: number): void;
}
