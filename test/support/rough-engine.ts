import { createEngine } from "../../src/node/engines.js";

/**
 * The built-in engine, posing as one with a huge LP: every round looks slow, so that a small search turns rough.
 * With few `nonzeros` its root is still solved exactly in the end. `spoil` may change a rough solution's duals.
 */
export async function roughEngine({ nonzeros = Infinity, spoil = (duals) => duals } = {}) {
  const engine = await createEngine("builtin");
  let slowness = 0;
  let isRough = false;
  const own = {
    roughSolves: 0,
    get iterations() {
      return engine.iterations + slowness;
    },
    solve(limits) {
      slowness += 5000;
      isRough = false;
      return engine.solve(limits);
    },
    solveRoughly(steps, balance) {
      own.roughSolves++;
      isRough = true;
      return { ...engine.solveRoughly(steps, balance), nonzeros };
    },
    rowDuals: () => (isRough ? spoil(engine.rowDuals()) : engine.rowDuals()),
  };
  return new Proxy(engine, { get: (_, key) => (key in own ? own[key] : (engine[key]?.bind?.(engine) ?? engine[key])) });
}
