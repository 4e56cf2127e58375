/** Builds the page into dist/web, with relative addresses, so that the folder works from any path of any web host. */
import { defineConfig } from "vite";
import { CHECKS, WORKER_OPTIONS } from "../browser/vite-options.js";

export default defineConfig({
  root: import.meta.dirname,
  base: "./",
  build: {
    outDir: "../../dist/web",
    emptyOutDir: true,
    // The solver is one chunk, which only a worker runs.
    chunkSizeWarningLimit: 1000,
    rolldownOptions: { checks: CHECKS },
  },
  worker: WORKER_OPTIONS,
});
