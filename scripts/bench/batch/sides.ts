/** The same random instances, solved by a batch and by processes that take Concorde's command line. */
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { seededRandom } from "../../../src/common/random.js";
import { CLI } from "../../paths.js";
import { type Measurement, measure, type Sandbox } from "../process.js";

type Points = readonly (readonly [x: number, y: number])[];

export interface Side extends Pick<Measurement, "seconds" | "peakMegabytes"> {
  /** The optimum of each instance, in the units of its whole coordinates. */
  readonly lengths: readonly number[];
}

/** Data sets give six decimals in the unit square. Concorde needs whole distances, so it gets them times this. */
const SCALE = 1e6;
/** One shell runs so many processes in turn, so that starting it costs next to nothing. */
const FILES_A_SHELL = 5;

export function randomInstances(count: number, cities: number): Points[] {
  const random = seededRandom(cities);
  const coordinate = (): number => Math.floor(random() * SCALE);
  return Array.from({ length: count }, () =>
    Array.from({ length: cities }, () => [coordinate(), coordinate()] as const),
  );
}

function checked(measured: Measurement, name: string): Measurement {
  if (measured.exitCode === 0) return measured;
  throw new Error(`${name} ${measured.killed ? "took too long" : `failed: ${measured.stderr.trim().split("\n")[0]}`}`);
}

/** Each label's length is measured here, from the points. */
export async function runBatch(instances: readonly Points[], cores: number, sandbox: Sandbox): Promise<Side> {
  const lines = instances.map((points) => points.flatMap((point) => point.map((at) => at / SCALE)).join(" "));
  writeFileSync(join(sandbox.folder, "points.txt"), `${lines.join("\n")}\n`);
  const words = ["batch", "points.txt", "-o", "labels.txt", "--force", "--threads", String(cores)];
  const measured = checked(await measure([process.execPath, CLI, ...words], sandbox), "the batch");
  const labels = readFileSync(join(sandbox.folder, "labels.txt"), "utf8").split("\n");
  const lengths = instances.map((points, k) => {
    const stops = labels[k].split(" output ")[1]?.split(" ") ?? [];
    if (stops.length !== points.length + 1 || new Set(stops).size !== points.length) return Number.NaN;
    const [first, ...others] = stops.map((city) => points[Number(city) - 1]);
    return others.reduce((sum, [x, y], leg) => {
      const [fromX, fromY] = others[leg - 1] ?? first;
      return sum + Math.hypot(x - fromX, y - fromY);
    }, 0);
  });
  return { ...measured, lengths };
}

/** One process for each instance, `cores` at a time. Concorde's exit code means nothing, so only its output counts. */
export async function runProcesses(
  command: readonly string[],
  instances: readonly Points[],
  cores: number,
  sandbox: Sandbox,
): Promise<Side> {
  const { folder } = sandbox;
  for (const [k, points] of instances.entries()) {
    const head = `NAME: ${k}\nTYPE: TSP\nDIMENSION: ${points.length}\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n`;
    const cities = points.map(([x, y], city) => `${city + 1} ${x} ${y}\n`);
    writeFileSync(join(folder, `${k}.tsp`), `${head}${cities.join("")}EOF\n`);
  }
  const program = command.map((word) => `'${word.replaceAll("'", "'\\''")}'`).join(" ");
  writeFileSync(join(folder, "each.sh"), `for k; do ${program} -s 1 -x $k.tsp >$k.log 2>&1; done; true\n`);
  const all = `seq 0 ${instances.length - 1} | xargs -P ${cores} -n ${FILES_A_SHELL} sh each.sh`;
  const measured = checked(await measure(["sh", "-c", all], sandbox), command[0]);
  const logs = instances.map((_, k) => readFileSync(join(folder, `${k}.log`), "utf8"));
  return { ...measured, lengths: logs.map((log) => Number(/^Optimal Solution: ([\d.]+)/m.exec(log)?.[1])) };
}

/** Rounding moves each distance by half a unit at most. */
export function checkAgreement(ours: Side, theirs: Side, cities: number): void {
  const k = ours.lengths.findIndex((length, each) => !(Math.abs(length - theirs.lengths[each]) <= cities / 2));
  if (k >= 0) throw new Error(`instance ${k} of ${cities} cities: ${ours.lengths[k]} against ${theirs.lengths[k]}`);
}
