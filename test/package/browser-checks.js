/** The script of a web app. Each check uses the library, and returns what it saw to browser.package.ts. */
import * as combcut from "combcut";
import Graph from "graphology";
import text from "../node_modules/combcut/instances/comb-gap12.tsp?raw";

const { bounds, createPool, InputError, parseInstance, separateSimpleCombs, solve, verify } = combcut;
const instance = parseInstance(text);
const failure = (promise) => promise.catch((error) => error);

/** As Vue does it. */
const reactive = (value) =>
  typeof value === "object" && value && !ArrayBuffer.isView(value)
    ? new Proxy(value, { get: (target, key) => reactive(target[key]) })
    : value;

window.checks = {
  names: () => Object.keys(combcut).sort(),

  async answers() {
    const highs = await solve(instance, { lp: "highs", proof: true });
    const roads = new Graph({ type: "undirected" });
    roads.mergeEdge("depot", "mill", { weight: 4 });
    roads.mergeEdge("mill", "farm", { weight: 2 });
    roads.mergeEdge("farm", "depot", { weight: 3 });
    const keys = [];
    const compared = await bounds(instance, { onProgress: (key) => keys.push(key) });
    return {
      highs: [highs.engine, highs.length, verify(instance, highs.proof).status],
      graph: (await solve(roads, { path: true, start: "depot" })).tour,
      reactive: (await solve(reactive(instance), reactive({ initialTour: highs.tour, cuts: ["subtour"] }))).length,
      bounds: [compared.bounds.subtour.value, compared.bounds.simpleComb.value, keys.includes("subtour")],
    };
  },

  async callbacks() {
    const checkpoint = {
      async save(bytes) {
        await new Promise((resolve) => setTimeout(resolve));
        this.bytes = bytes;
      },
    };
    const stopped = await solve(instance, { checkpoint, signal: AbortSignal.abort() });
    const resumed = await solve(instance, { resume: checkpoint.bytes });

    const combs = {
      name: "combs",
      separate(point, context) {
        const found = context.supportGraph().order === 12 && separateSimpleCombs(point, { strict: true }).cuts;
        const sets = (teeth) => teeth.map(({ root, body }) => [root, ...body]);
        return { cuts: found.map(({ handle, teeth }) => ({ kind: "comb", handle, teeth: sets(teeth) })) };
      },
    };
    const faulty = {
      name: "faulty",
      separate() {
        throw new Error("no");
      },
    };
    let warning;
    const onEvent = (event) => {
      warning ??= event.message;
    };
    const { separators } = await solve(instance, { cuts: ["subtour"], separators: [faulty, combs], onEvent });
    return { resumed: [stopped.status, resumed.status, resumed.length], cutsUsed: separators.at(-1).cuts > 0, warning };
  },

  async errors() {
    const own = new RangeError("mine");
    const fail = () => {
      throw own;
    };
    return {
      option: (await failure(solve(instance, { lp: "none" }))) instanceof InputError,
      route: (await failure(solve(instance, { start: "nowhere" }))) instanceof InputError,
      checkpoint: (await failure(solve(instance, { resume: new Uint8Array([1]) }))).file,
      onEvent: (await failure(solve(instance, { onEvent: fail }))) === own,
      save: (await failure(solve(instance, { checkpoint: { save: async () => fail() } }))) === own,
    };
  },

  async pool() {
    const { Worker } = window;
    let started = 0;
    window.Worker = class extends Worker {
      constructor(...given) {
        super(...given);
        started++;
      }
    };
    const pool = createPool({ threads: 2 });
    const results = await Promise.all([1, 2, 3, 4, 5, 6].map((seed) => pool.solve(instance, { seed })));
    const refused = (await failure(pool.solve(instance, { start: "nowhere" }))) instanceof InputError;
    const { engine } = await pool.solve(instance, { lp: "glpk" });
    await pool.close();
    window.Worker = Worker;
    return { lengths: results.map(({ length }) => length), refused, engine, started };
  },

  async abort() {
    const points = Array.from({ length: 2000 }, (_, i) => [Math.sin(i * i), Math.cos(7 * i * i)]);
    const stop = new AbortController();
    document.querySelector("button").onclick = () => stop.abort();
    const warnings = [];
    const onEvent = ({ type, message, lowerBound }) => {
      window.progressed ||= lowerBound > 0;
      if (type === "warning") warnings.push(message);
    };
    const { status, tour } = await solve({ points }, { threads: 2, signal: stop.signal, onEvent });
    return { status, cities: new Set(tour).size, warnings };
  },
};
