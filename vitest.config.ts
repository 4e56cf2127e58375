import { defineConfig } from "vitest/config";

export default defineConfig(({ mode }) => ({
  test: {
    // The mode is "test" unless a slower suite is asked for: `--mode package` runs the files *.package.ts.
    include: [`test/**/*.${mode}.ts`],
    globalSetup: mode === "package" ? "test/package/install.ts" : [],
    setupFiles: "test/support/setup.ts",
    // Vitest would keep one core of two for itself.
    maxWorkers: "100%",
    // Only a guard against hangs: speed is measured by the benchmark.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
}));
