import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "../../scripts/paths.js";

test("programs written against a release compile, and so do those that use what came later", () => {
  const words = ["--noEmit", "--project", join(ROOT, "test/library/types")];
  expect(spawnSync(join(ROOT, "node_modules/.bin/tsc"), words, { encoding: "utf8" })).toMatchObject({
    status: 0,
    stdout: "",
  });
});
