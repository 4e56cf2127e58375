/** A batch with remote solvers that are played by the test, and threads that run on this one. */
import { expect, onTestFinished, test } from "vitest";
import { runBatch } from "../../src/batch/runner.js";
import { batchTasks } from "../../src/batch/tasks.js";
import { claimOn } from "../../src/batch/threads.js";
import { nodeRuntime } from "../../src/node/runtime.js";
import { serveTasks } from "../../src/pool/tasks.js";
import { Threads } from "../../src/pool/threads.js";
import { optimumFor, pointsLine, randomPoints } from "../support/batch.js";

const SETS = [1, 2, 3, 4].map((seed) => randomPoints(10, seed));
const tasks = batchTasks(nodeRuntime);

function threadsOf(offered) {
  const start = () => {
    const { port1, port2 } = new MessageChannel();
    serveTasks(port2, offered);
    return { port: port1, terminate: async () => port1.close() };
  };
  const threads = new Threads(start, 1);
  onTestFinished(() => threads.terminate());
  return threads;
}

/** `work` gets the loans of all but the first instance, which holds the batch's thread until it has made its claims. */
async function batchWith(work, { route = {}, search = {} } = {}) {
  let release = null;
  const released = new Promise((resolve) => {
    release = resolve;
  });
  const threads = threadsOf({ ...tasks, answer: (...given) => released.then(() => tasks.answer(...given)) });
  const remote = threadsOf(tasks);
  let verdicts = null;
  const openRemote = async (backlog) => {
    verdicts = (async () => {
      const loans = await backlog.borrow(10);
      const claims = await work(loans, (task) => claimOn(remote, task));
      const submitted = claims.map((claim, place) => backlog.submit(loans[place].id, claim));
      release();
      return Promise.all(submitted);
    })();
    return { close: async () => {} };
  };
  async function* arrivals() {
    for (const points of SETS)
      yield { source: { kind: "points-line", file: "in", bytes: Buffer.from(pointsLine(points)) } };
  }
  const results = [];
  await runBatch({
    arrivals: arrivals(),
    settings: { reading: {}, route, search, form: "json" },
    threads,
    openRemote,
    signal: new AbortController().signal,
    deliver: ({ answer, isRemote }) => void results.push({ ...JSON.parse(answer.line), isRemote }),
    warn: () => {},
  });
  return { results, verdicts: await verdicts };
}

function expectOptimal(results, route?) {
  expect(results.map(({ status }) => status)).toEqual(SETS.map(() => "optimal"));
  for (const [k, points] of SETS.entries()) expect(results[k].length).toBeCloseTo(optimumFor(points, route), 7);
}

const honestly = (loans, claim) => Promise.all(loans.map(({ task }) => claim(task)));
/** Solves the first loan under other settings. */
const withSettings =
  (settings) =>
  async ([{ task }], claim) => {
    const job = JSON.parse(task);
    return [await claim(JSON.stringify({ ...job, settings: { ...job.settings, ...settings } }))];
  };
const edited = (work, fields) => async (loans, claim) =>
  (await work(loans, claim)).map((text) => JSON.stringify({ ...JSON.parse(text), ...fields }));

test("checked claims have the fields of a local result, and keep the order", async () => {
  const { results, verdicts } = await batchWith(honestly, { route: { path: true, start: "3" } });
  expectOptimal(results, { path: true, start: 2 });
  expect(verdicts).toEqual([undefined, undefined, undefined]);
  expect(results.map(({ isRemote }) => isRemote)).toEqual([false, true, true, true]);
  expect(Object.keys(results[1]).sort()).toEqual(Object.keys(results[0]).sort());
});

const stoppedAtOnce = withSettings({ search: { timeLimit: 0 } });

test.each([
  ["another instance's proof", async (loans, claim) => [await claim(loans[1].task)], /./],
  ["a proof about a path", withSettings({ route: { path: true } }), /another route/],
  ["a stopped search", stoppedAtOnce, /no time limit/],
  ["a stopped search that is called optimal", edited(stoppedAtOnce, { status: "optimal" }), /leaves a gap/],
  ["a gap that was not asked for", edited(stoppedAtOnce, { status: "gap-limit" }), /gap is larger/],
  ["a tour without a proof", edited(withSettings({ search: { tourOnly: true } }), { status: "optimal" }), /./],
  ["a damaged claim", async () => ["{"], /JSON/],
])("%s is refused, and the instance is solved here", async (_, work, reason) => {
  const { results, verdicts } = await batchWith(work);
  expect(verdicts).toEqual([expect.stringMatching(reason)]);
  expectOptimal(results);
  expect(results.filter(({ isRemote }) => isRemote)).toEqual([]);
});

test("a worker that fails or never answers holds nothing up", async () => {
  expectOptimal((await batchWith(async () => [null])).results);
});

test("a tour alone is measured again, and is never called optimal", async () => {
  const tour = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9];
  const work = async (loans, claim) => [
    ...(await edited(honestly, { status: "optimal", length: 0, tour })(loans.slice(0, 1), claim)),
    ...(await edited(honestly, { tour: tour.with(1, 0) })(loans.slice(1, 2), claim)),
  ];
  const { results, verdicts } = await batchWith(work, { search: { tourOnly: true } });
  expect(verdicts).toEqual([undefined, expect.stringMatching(/twice/)]);
  expect(results[1]).toMatchObject({ status: "heuristic", lowerBound: null, isRemote: true });
  expect(results[1].length).toBeGreaterThan(optimumFor(SETS[1]));
});
