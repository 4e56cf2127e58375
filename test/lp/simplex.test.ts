/** Our own dual simplex against GLPK, through random histories of one LP. */
import { expect, test } from "vitest";
import { seededRandom, shuffle } from "../../src/common/random.js";
import { BASIC } from "../../src/lp/engine.js";
import { createEngine } from "../../src/node/engines.js";

const UNLIMITED = { iterations: Infinity, seconds: Infinity, cutoff: Infinity };

/** Applies each change to both engines, and to a dense copy that checks their answers. */
async function history(seed, size) {
  const random = seededRandom(seed);
  const below = (count) => Math.floor(random() * count);
  const some = (count, most) => shuffle([...Array(count).keys()], random).slice(0, 1 + below(most));
  const [ours, glpk] = [await createEngine("builtin"), await createEngine("glpk")];
  const both = (method, ...args) => [ours, glpk].map((engine) => engine[method](...args));
  let columns = [];
  let rows = [];

  // Each row holds at a hidden point, so the LP is feasible until a column is fixed.
  const hiddenActivity = (row) => row.dense.reduce((sum, value, k) => sum + value * columns[k].hidden, 0);
  const changes = {
    addColumns(count) {
      for (let k = 0; k < count; k++) {
        const indices = some(rows.length, 4);
        const values = indices.map(() => 1 + below(2));
        // Few distinct costs make many ties.
        const column = { indices, values, cost: below(7) - 2, lower: 0, upper: 1 + below(2), hidden: 0 };
        if (rows.length === 0) column.hidden = below(3) / 2;
        for (const [index, row] of rows.entries()) row.dense.push(values[indices.indexOf(index)] ?? 0);
        columns.push(column);
        both("addColumns", [column]);
      }
    },
    addRows(count) {
      for (let k = 0; k < count; k++) {
        const indices = some(columns.length, 8);
        const values = indices.map(() => [1, 1, 1, 2, -1, 3][below(6)]);
        const row = { indices, values, dense: columns.map((_, column) => values[indices.indexOf(column)] ?? 0) };
        const at = hiddenActivity(row);
        [row.lower, row.upper] = [
          [at, at],
          [at, Infinity],
          [at - 0.5, Infinity],
          [-Infinity, at],
          [at - 1, at + 1],
        ][below(5)];
        rows.push(row);
        both("addRows", [row]);
      }
    },
    // The row need not be slack, nor the column idle: the engine then has to mend its basis.
    removeRow() {
      const index = below(rows.length);
      rows = rows.toSpliced(index, 1);
      both("removeRows", [index]);
    },
    removeColumn() {
      const index = columns.findIndex((column, k) => column.hidden === 0 && k >= below(columns.length));
      if (index < 0) return;
      columns = columns.toSpliced(index, 1);
      for (const row of rows) row.dense.splice(index, 1);
      both("removeColumns", [index]);
    },
    setRandomBasis() {
      const statuses = (items) => Uint8Array.from(items, () => below(3));
      ours.setBasis({ rows: statuses(rows), columns: statuses(columns) });
    },
  };

  /** The least that the multipliers allow, with the costs or without. */
  function dualValue(multipliers, costShare) {
    const used = Array.from(multipliers, (y, k) => (Number.isFinite(y > 0 ? rows[k].lower : rows[k].upper) ? y : 0));
    const ofRows = used.reduce((sum, y, k) => sum + (y && y * (y > 0 ? rows[k].lower : rows[k].upper)), 0);
    return columns.reduce((sum, { cost, lower, upper }, column) => {
      const reduced = used.reduce((rest, y, k) => rest - y * rows[k].dense[column], costShare * cost);
      return sum + reduced * (reduced > 0 ? lower : upper);
    }, ofRows);
  }

  function check() {
    glpk.setBasis({ rows: new Uint8Array(rows.length).fill(BASIC), columns: new Uint8Array(columns.length) });
    const [status, expected] = both("solve", UNLIMITED);
    expect(status).toBe(expected);
    if (status === "infeasible") expect(dualValue(ours.ray(), 0)).toBeGreaterThan(1e-8);
    else {
      const x = ours.columnValues();
      const excess = (value, { lower, upper }) => Math.max(lower - value, value - upper);
      const activity = ({ dense }) => dense.reduce((sum, value, k) => sum + value * x[k], 0);
      expect(Math.max(...rows.map((row) => excess(activity(row), row)))).toBeLessThan(1e-6);
      expect(Math.max(...columns.map((column, k) => excess(x[k], column)))).toBeLessThan(1e-6);
      expect(ours.objective()).toBeCloseTo(glpk.objective(), 5);
      expect(dualValue(ours.rowDuals(), 1)).toBeCloseTo(glpk.objective(), 5);
    }
    return status;
  }

  /** From the solution before the latest change. The next exact solve has to do without a basis. */
  function checkRoughly() {
    for (let period = 0; period < 10; period++) ours.solveRoughly(400, 1);
    const { infeasibility, dualityGap } = ours.solveRoughly(400, 1);
    const [value, bound, saved] = [ours.objective(), dualValue(ours.rowDuals(), 1), ours.basis()];
    expect(value - dualityGap).toBeCloseTo(bound, 2);
    expect(check()).toBe("optimal");
    expect(infeasibility).toBeLessThan(0.01);
    expect(bound).toBeLessThanOrEqual(glpk.objective() + 1e-6);
    expect(bound).toBeGreaterThan(glpk.objective() - 0.01 * size);
    ours.setBasis(saved);
    expect(ours.basis()).toEqual(saved);
  }

  function tryFixing() {
    const basis = ours.basis();
    const fixed = some(columns.length, size / 2).map((index) => [index, columns[index], below(2)]);
    for (const [index, column, value] of fixed) {
      columns[index] = { ...column, lower: value, upper: value };
      both("setColumnBounds", index, value, value);
    }
    const status = check();
    for (const [index, column] of fixed) {
      columns[index] = column;
      both("setColumnBounds", index, column.lower, column.upper);
    }
    ours.setBasis(basis);
    expect(ours.basis()).toEqual(basis);
    check();
    return status;
  }

  changes.addColumns(2 * size);
  changes.addRows(size);
  const statuses = [];
  for (let step = 0; step < 6; step++) {
    Object.values(changes)[below(5)](1 + below(size / 3));
    if (step % 3 === 2) checkRoughly();
    statuses.push(check(), tryFixing());
  }
  both("dispose");
  return statuses;
}

test.each([
  [8, 60],
  [40, 20],
  [300, 2],
])("LPs of about %i rows get GLPK's answer, with duals or a ray that prove it", async (size, count) => {
  const statuses = new Set();
  for (let seed = 0; seed < count; seed++) for (const status of await history(seed, size)) statuses.add(status);
  expect([...statuses].sort()).toEqual(["infeasible", "optimal"]);
});
