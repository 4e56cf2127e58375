/** `createPool`, in the built library, whose threads need no loader. */
import { expect, onTestFinished, test } from "vitest";
import { loadLibrary } from "../../scripts/library.js";
import { ROOT } from "../../scripts/paths.js";
import { optimumFor, randomPoints } from "../support/batch.js";
import { startNode } from "../support/command.js";

const { createPool, InputError, SolverError, verify } = await loadLibrary();
const SMALL = { points: randomPoints(10, 1) };
/** No test waits for its proof. */
const LARGE = { points: randomPoints(3000, 1) };

function poolOf(threads) {
  const pool = createPool({ threads });
  const workers = [];
  const onWorker = (worker) => workers.push(worker);
  process.on("worker", onWorker);
  onTestFinished(() => process.off("worker", onWorker) && pool.close());
  return { pool, workers };
}

test("many solves share the same threads, and each gets its own answer", async () => {
  const { pool, workers } = poolOf(2);
  const sets = Array.from({ length: 20 }, (_, seed) => randomPoints(9, seed));
  const reused = { points: null };
  const results = await Promise.all(sets.map((points) => pool.solve(Object.assign(reused, { points }))));
  for (const [k, points] of sets.entries()) expect(results[k].length).toBeCloseTo(optimumFor(points), 7);
  expect(workers).toHaveLength(2);
});

test("it takes the options of solve", async () => {
  const { pool } = poolOf(1);
  const instance = { points: randomPoints(60, 3) };
  const seen = { events: new Set(), checkpoint: null, points: 0 };
  const counter = { name: "counter", separate: () => ({ cuts: [], search: ++seen.points && "heuristic" }) };
  const { proof, status, engine } = await pool.solve(instance, {
    proof: true,
    lp: "glpk",
    cuts: ["subtour"],
    separators: [counter],
    onEvent: ({ type }) => seen.events.add(type),
    checkpoint: { save: (bytes) => Object.assign(seen, { checkpoint: bytes }) },
  });
  expect([status, engine, verify(instance, proof).status]).toEqual(["optimal", "glpk", "optimal"]);
  expect(seen.events).toContain("tour");
  expect(seen.points).toBeGreaterThan(0);
  expect((await pool.solve(instance, { resume: seen.checkpoint })).status).toBe("optimal");
});

test("a time limit and an abort hold for a solve that is still waiting", async () => {
  const { pool } = poolOf(1);
  const [first, second] = [new AbortController(), new AbortController()];
  const long = pool.solve(LARGE, { signal: first.signal });
  const medium = { points: LARGE.points.slice(0, 500) };
  const waiting = [pool.solve(medium, { timeLimit: 0.3 }), pool.solve(medium, { signal: second.signal })];
  second.abort();
  const [limited, aborted] = await Promise.all(waiting);
  expect([limited.status, new Set(limited.tour).size, aborted.status]).toEqual(["time-limit", 500, "interrupted"]);
  expect(limited.seconds).toBeGreaterThan(0.29);
  first.abort();
  expect((await long).status).toBe("interrupted");
});

test("errors keep their class, and cost only their own solve", async () => {
  const { pool, workers } = poolOf(1);
  const own = new RangeError("mine");
  const fail = () => {
    throw own;
  };
  expect(() => createPool({ threads: 0 })).toThrow(InputError);
  await expect(pool.solve({ points: [[0]] })).rejects.toThrow(InputError);
  await expect(pool.solve(SMALL, { start: "nowhere" })).rejects.toThrow(InputError);
  await expect(pool.solve(LARGE, { onEvent: fail })).rejects.toBe(own);
  const doomed = pool.solve(LARGE, { onEvent: () => void workers[0].terminate() });
  const next = pool.solve(SMALL);
  await expect(doomed).rejects.toThrow(SolverError);
  expect((await next).status).toBe("optimal");
});

test("close waits for the solves that were given, and refuses others", async () => {
  const { pool, workers } = poolOf(1);
  const statuses = [];
  for (let k = 0; k < 3; k++) void pool.solve(SMALL).then(({ status }) => statuses.push(status));
  const closed = pool.close();
  await expect(pool.solve(SMALL)).rejects.toThrow("the pool is closed");
  await closed;
  expect([statuses, workers[0].threadId]).toEqual([["optimal", "optimal", "optimal"], -1]);
});

test("a process lasts while its pool works, and no longer", async () => {
  const program = `import { createPool } from "combcut";
    const pool = createPool();
    for (const side of [1, 2]) console.log((await pool.solve({ points: [[0, 0], [0, side], [side, 0], [side, side]] })).length);`;
  const { ended } = startNode(["--input-type=module", "-e", program], { cwd: ROOT, env: { FORCE_COLOR: "0" } });
  expect(await ended).toEqual({ code: 0, stdout: "4\n8\n", stderr: "" });
});
