/** The entry of a thread of a pool or of a batch. */
import { parentPort } from "node:worker_threads";
import { batchTasks } from "../batch/tasks.js";
import type { Port } from "../pool/calls.js";
import { solveTasks } from "../pool/solve-task.js";
import { serveTasks } from "../pool/tasks.js";
import { nodeRuntime } from "./runtime.js";

serveTasks(parentPort as unknown as Port, { ...solveTasks(nodeRuntime), ...batchTasks(nodeRuntime) });
