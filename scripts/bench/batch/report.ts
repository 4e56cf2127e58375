/** results/batch.md. */

import { figure, NOTHING, table } from "../markdown.js";
import { currentCommit, thisMachine } from "../runs.js";
import type { Side } from "./sides.js";

export interface Row {
  readonly way: "batch" | "processes";
  readonly count: number;
  readonly cities: number;
  readonly ours: Side;
  readonly concorde: Side;
}

function tableOf(rows: readonly Row[], way: Row["way"], name: string): string {
  const cells = rows
    .filter((row) => row.way === way)
    .map(({ count, cities, ours, concorde }) => [
      `${count.toLocaleString("en")} of ${cities} cities`,
      figure(ours.seconds),
      figure(concorde.seconds),
      (ours.seconds / concorde.seconds).toFixed(2),
      figure(count / ours.seconds),
      String(ours.peakMegabytes ?? NOTHING),
    ]);
  return cells.length === 0
    ? "Not run."
    : table(["random instances", `${name}, s`, "Concorde, s", "ratio", "ours a second", "our peak MB"], cells);
}

export function reportOf(rows: readonly Row[], cores: number, command: string): string {
  const { processor, system, node } = thisMachine();
  return `# Many small instances, against Concorde

Written by \`${command}\` on ${processor}, ${system}, Node ${node}, at commit ${currentCommit()}.

Each side has ${cores} cores, and the times are those of one run, from the first start to the last exit. Below 1, the ratio
says that combcut is faster. The points are uniform in the unit square, with six decimals. Concorde is given them times a
million, in a TSPLIB file for each instance, and runs as \`concorde -s 1 -x FILE\`, ${cores} processes at a time. Every optimum
is compared between the sides, and must agree within Concorde's rounding of the distances.

## One batch

\`combcut batch points.txt -o labels.txt\`, with its start and the warming of its threads.

${tableOf(rows, "batch", "batch")}

## One process for each instance

\`combcut-concorde\`, run just as Concorde is. Each process has to start Node and compile the solver.

${tableOf(rows, "processes", "combcut-concorde")}
`;
}
