import { expect, test } from "vitest";
import { NodeQueue } from "../../src/search/tree/node-queue.js";

function order(subproblems) {
  const queue = new NodeQueue();
  for (const [id, { depth = 1, ...bounds }] of subproblems.entries())
    queue.push({ id, decisions: new Array(depth), ...bounds });
  return subproblems.map(() => queue.pop().id);
}

test("a promising child does not hold the bound down while its sibling's descendants are solved", () => {
  const weakChild = { lowerBound: 100, estimate: 101 };
  const strongChild = { lowerBound: 100, estimate: 140 };
  const grandchild = { lowerBound: 105, estimate: 106, depth: 2 };
  expect(order([grandchild, strongChild, weakChild])).toEqual([2, 1, 0]);
});

test("where costs do not tell subproblems apart, the deepest goes first", () => {
  const tied = [1, 3, 2].map((depth) => ({ lowerBound: 0, estimate: 0, depth }));
  expect(order(tied)).toEqual([1, 2, 0]);
});
