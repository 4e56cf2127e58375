/** The manual's recipes for Python and R, and R's TSP package, against the installed commands. */
import { mkdirSync } from "node:fs";
import { delimiter, join } from "node:path";
import { expect, inject, test } from "vitest";
import { scratchFolder } from "../support/command.js";
import { blocksOf } from "../support/docs.js";
import { heldKarp } from "../support/held-karp.js";
import { run, writeFiles } from "./project.js";

/** Debian's NumPy is for Debian's Python. */
const PYTHON = process.env.PYTHON || "/usr/bin/python3";
const BLOCKS = blocksOf("docs/other-languages.md");
const RECIPES = Object.fromEntries(BLOCKS.flatMap(({ file, code }) => (file ? [[file, code]] : [])));

/** A user's home, with the recipes, and with the link that the manual shows. */
async function home(files = {}) {
  const folder = writeFiles(scratchFolder(), { ...RECIPES, ...files });
  const own = join(folder, ".local/bin");
  mkdirSync(own, { recursive: true });
  const path = [own, join(inject("project"), "node_modules/.bin"), process.env.PATH].join(delimiter);
  const printed = async (...words) => (await run(folder, "env", `HOME=${folder}`, `PATH=${path}`, ...words)).stdout;
  await printed("bash", "-c", BLOCKS.find(({ link }) => link).code);
  return { printed };
}

test("NumPy's arrays go in and come out", async () => {
  // No pair of a tour's edges may be exchanged with a gain.
  const check = `import numpy as np
points, tours = np.load("points.npy"), np.load("tours.npy")
assert (np.sort(tours) == np.arange(20)).all()
a = np.take_along_axis(points, tours[:, :, None], 1); b = np.roll(a, -1, 1)
far = lambda p, q: np.linalg.norm(p[:, :, None] - q[:, None], axis=3)
legs = np.linalg.norm(a - b, axis=2)
print((far(a, a) + far(b, b) - legs[:, :, None] - legs[:, None] + 9 * np.eye(20) > -1e-7).all())`;
  const { printed } = await home({ "check.py": check });
  expect(await printed(PYTHON, "label.py")).toBe("(100, 20)\n");
  expect(await printed(PYTHON, "check.py")).toBe("True\n");
  expect(await printed(PYTHON, "ask.py")).toBe("4\n8\n12\n");
  expect(await printed(PYTHON, "plain.py")).toMatch(/Optimal Solution: \d+\.00\n.*\(50,\)\n$/s);
});

test("R's recipes work", async () => {
  const { printed } = await home();
  expect(await printed("Rscript", "label.R")).toBe("[1] 100  20\n");
  expect(await printed("Rscript", "concorde.R")).toMatch(/Optimal Solution: .*\n\[1\] 14497\n$/s);
});

test("R's TSP package gets optimal tours of all three of its kinds", async () => {
  const program = `library(TSP)
    set.seed(1)
    # It writes each coordinate with one significant digit.
    points <- 1e5 * matrix(sample(9, 24, replace = TRUE), 12)
    directed <- matrix(sample(1000, 121), 11)
    report <- function(problem, costs, ...) {
      tour <- solve_TSP(problem, method = "concorde", control = list(verbose = FALSE, clo = "-V -s 3"), ...)
      cat(tour_length(tour, problem), t(costs), "\\n")
    }
    report(ETSP(points), as.matrix(dist(points)))
    report(TSP(round(dist(points, "manhattan"))), as.matrix(dist(points, "manhattan")))
    report(ATSP(directed), directed, as_TSP = TRUE)`;
  const { printed } = await home({ "kinds.R": program });
  const lines = (await printed("Rscript", "kinds.R")).trim().split("\n");
  expect(lines).toHaveLength(3);
  for (const line of lines) {
    const [length, ...costs] = line.trim().split(" ").map(Number);
    const size = Math.sqrt(costs.length);
    expect(length / heldKarp(size, (u, v) => costs[u * size + v]).length).toBeCloseTo(1, 5);
  }
});
