import { expect, test } from "vitest";
import { seededRandom } from "../../src/common/random.js";
import { ascend, nearness } from "../../src/tour/one-tree.js";
import { finish } from "../../src/tour/work.js";

function graphOf(edges) {
  const column = (at) => edges.map((edge) => edge[at]);
  return { from: Int32Array.from(column(0)), to: Int32Array.from(column(1)), cost: Float64Array.from(column(2)) };
}

/** Kruskal's algorithm, taking the edges in the order given. */
function forestCost(size, edges) {
  let component = [...Array(size).keys()];
  let total = 0;
  for (const [u, v, cost] of edges) {
    const [one, other] = [component[u], component[v]];
    if (one === other) continue;
    component = component.map((each) => (each === one ? other : each));
    total += cost;
  }
  return total;
}

const byCost = (edges) => edges.toSorted((a, b) => a[2] - b[2]);

test("α is by how much a minimum spanning forest lengthens to hold the edge, with ties and lone vertices", () => {
  for (let size = 3; size < 40; size++) {
    const random = seededRandom(size);
    const below = (count) => Math.floor(random() * count);
    const edges = Array.from({ length: 2 * size }, () => [below(size), below(size), below(6) - 2]).filter(
      ([u, v]) => u !== v,
    );
    const least = forestCost(size, byCost(edges));
    const expected = edges.map((edge) => forestCost(size, [edge, ...byCost(edges)]) - least);
    expect([...nearness(size, graphOf(edges))]).toEqual(expected);
  }
});

test("the ascent makes a vertex dearer that is the cheapest neighbour of all", () => {
  const size = 12;
  const ring = Array.from({ length: size }, (_, v) => [v, (v + 1) % size, 10]);
  const spokes = Array.from({ length: size - 3 }, (_, v) => [0, v + 2, 5]);
  const [hub, ...others] = finish(ascend(graphOf([...ring, ...spokes]), new Float64Array(size).fill(5), () => 0));
  expect(hub - Math.max(...others)).toBeGreaterThan(3);
});
