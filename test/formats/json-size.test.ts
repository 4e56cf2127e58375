import { expect, test } from "vitest";
import { parseInstance } from "../../src/formats/parse-instance.js";

test.each(["cost,from,to", "from,cost,to"])("a long JSON list of rows as %s is not counted as points", (columns) => {
  const rows = Array.from({ length: 300_000 }, (_, k) => {
    const edge = { from: k % 20_000, to: (k + 1 + Math.floor(k / 20_000)) % 20_000, cost: 2.5 };
    return columns.split(",").map((name) => edge[name]);
  });
  expect(parseInstance(JSON.stringify(rows), { columns })).toMatchObject({ size: 20_000, costs: { kind: "edges" } });
});
