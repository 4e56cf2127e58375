/** The entry of a worker thread. */
import { parentPort } from "node:worker_threads";
import { serveSearch } from "../search/parallel/worker.js";
import { createEngine } from "./engines.js";

parentPort?.on(
  "message",
  serveSearch(
    { createEngine, loadPlugins: async (files) => (await import("./plugins.js")).loadPlugins(files) },
    (reply) => parentPort?.postMessage(reply),
  ),
);
