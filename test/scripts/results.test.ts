import { expect, test } from "vitest";
import { dominoParityFindings, multiHandleFindings } from "../../scripts/results/bounds/findings.js";
import { graphsPage } from "../../scripts/results/graphs/report.js";
import { searchGraphs } from "../../scripts/results/graphs/search.js";

test("the search tallies each non-Hamiltonian graph under the strongest relaxation that it passes", async () => {
  const [complete, bipartite] = ["I~~~~~~~w", "I??F~z{~?"];
  const passing = {
    subtour: "I?bB@`SIO",
    twoMatching: "I?`a`bKeO",
    simpleComb: "I?`acgwg_",
    dominoParity: "IheA@GUAo",
  };
  const scope = { vertices: 10, biconnected: true, maxEdges: 45 };
  const searched = await searchGraphs(scope, [[complete, bipartite], Object.values(passing)]);
  expect(searched).toMatchObject({ graphs: 6, nonHamiltonian: 5 });
  expect(Object.entries(searched.survivors).map(([key, { codes }]) => [key, ...codes])).toEqual(
    Object.entries(passing),
  );
  expect(graphsPage([{ ...searched, cpuSeconds: 0 }])).toContain(
    "| strict simple comb | `` I?`acgwg_ `` | those searched | 10 | 14 | 2 |",
  );
});

test("the share of non-simple cuts is given for all instances, and for the complete ones apart", () => {
  const bound = (value, complete = true) => ({ value, complete, seconds: 1 });
  const row = (name, dominoParity) => ({
    name,
    optimum: 200,
    bounds: { subtour: bound(100), simpleComb: bound(160), dominoParity },
  });
  const findings = dominoParityFindings([row("a", bound(200)), row("b", bound(170, false)), row("c", undefined)]);
  expect(findings).toContain("computed on 2 of the 3 instances");
  expect(findings).toContain(
    "| all | 2 | 60.0% | 25.0% | 25.0% | 10.0% | 40.0% | 1 |\n| complete | 1 | 60.0% | 40.0% |",
  );
  expect(findings).toContain("unfinished on: b.");
});

test("what several handles add is given apart for the instances where nothing else can have added it", () => {
  const row = (value, complete, multiHandle) => ({
    optimum: 200,
    bounds: {
      subtour: { value: 100 },
      simpleComb: { value: 150 },
      dominoParity: { value, complete },
      multiHandle: { value: multiHandle },
    },
  });
  const findings = multiHandleFindings([row(200, true, 200), row(180, true, 190), row(160, false, 200)]);
  expect(findings).toContain("leaves a gap | 2 | 70.0% | 25.0% | 25.0% | 10.0% | 40.0% | 2 | 1 |");
  expect(findings).toContain("is complete | 1 | 80.0% | 10.0% | 10.0% | 10.0% | 10.0% | 1 | 0 |");
});
