/** The solver's own loop, with a student's cuts in place of the separators. */
import type { Cut } from "../../cuts/cut.js";
import { type Inequality, toInequality } from "../../cuts/inequality.js";
import { ROUNDING } from "../../narration/wording.js";
import { createCostOracle } from "../../problem/cost-oracle.js";
import { type Cutter, Relaxation } from "../../relaxation/relaxation.js";
import type { Platform } from "../../search/types.js";
import { impose } from "../textbook/edges.js";
import { violatedSubtours } from "../textbook/next-cut.js";
import type { Handler } from "./jobs.js";

export function practise(platform: Platform): Handler<"practice"> {
  return async ({ problem, given, decisions, cuts, allSubtours }, reply) => {
    const oracle = createCostOracle(problem);
    if (problem.fixedEdges.some(([u, v]) => oracle.cost(u, v) === Infinity)) return reply(null);
    const engine = await platform.createEngine("glpk");
    const relaxation = new Relaxation(oracle, engine);
    const inequalityOf = (cut: Cut): Inequality => toInequality(cut, problem.size);
    const [known, own] = [given.map(inequalityOf), cuts.map(inequalityOf)];
    const cutterOf = (count: number): Cutter => ({
      async next({ support }) {
        const subtours = allSubtours ? violatedSubtours(support.point).map(inequalityOf) : [];
        const byKey = new Map([...known, ...own.slice(0, count), ...subtours].map((each) => [each.key, each]));
        const inequalities = [...byKey.values()].filter(
          (inequality) => support.violation(inequality) > ROUNDING && !relaxation.lp.holds(inequality),
        );
        return inequalities.length > 0 ? [{ source: "student", inequalities }] : [];
      },
    });
    try {
      await relaxation.prepare();
      impose(relaxation.table, decisions);
      await relaxation.start();
      // One cut at a time, so that among equally cheap solutions the LP takes the same way as it did before.
      let before: number | undefined;
      for (let count = 0; count <= cuts.length; count++) {
        if (count > 0) before = relaxation.lp.objective();
        if ((await relaxation.run(cutterOf(count))) === "closed") return reply(null);
      }
      reply({ point: relaxation.lp.point(), objective: relaxation.lp.objective(), before });
    } finally {
      engine.dispose();
    }
  };
}
