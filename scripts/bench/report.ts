/** Writes benchmark.md and benchmark.svg from the recorded runs. */
import { rmSync } from "node:fs";
import { join } from "node:path";
import { writeAtomically } from "../../src/node/write-file.js";
import { fasterCell, headline, meanRatioCell } from "./headline.js";
import { figure, NOTHING, ratioCell, table, timeCell } from "./markdown.js";
import { plotAgainstConcorde } from "./plot.js";
import type { Benchmark } from "./reference.js";
import type { Run, RunLog } from "./runs.js";
import { SETS } from "./sets.js";
import { geometricMean, type Pair, sum, type Timing, Timings } from "./timings.js";
import { VARIANTS } from "./variants.js";

const PHASES = ["tour", "lp", "separation", "pricing", "branching"] as const;
const MAIN_VARIANTS: readonly string[] = ["default", "one-thread", "release", "concorde"];
const OTHER_VARIANTS: readonly string[] = Object.keys(VARIANTS).filter((name) => !MAIN_VARIANTS.includes(name));

function distinct(values: readonly (string | number)[]): string {
  return [...new Set(values)].join(", ");
}

/** The arithmetic mean over the runs that have the value. */
function meanCell(
  runs: readonly Run[],
  value: (run: Run) => number | null | undefined,
  format: (mean: number) => string = figure,
): string {
  const values = runs.flatMap((run) => value(run) ?? []);
  return values.length > 0 ? format(sum(values) / values.length) : NOTHING;
}

const whole = (value: number): string => value.toFixed(0);

function gapPercent({ length, lowerBound }: Run): number {
  return length && typeof lowerBound === "number" ? (100 * (length - lowerBound)) / length : Infinity;
}

function excessPercent({ length }: Run, { optimum }: Benchmark): number {
  return length && optimum ? Math.max(0, 100 * (length / optimum - 1)) : Infinity;
}

/** A percentage that only matters where there is no proof. */
function shortfallCell(timing: Timing | undefined, percent: (run: Run) => number): string {
  return !timing || timing.proved
    ? NOTHING
    : meanCell(timing.runs, (run) => (percent(run) < Infinity ? percent(run) : null));
}

function mainRow(timings: Timings, instance: Benchmark): string[] {
  const { name, cities } = instance;
  const [ours, release] = [timings.of(name, "default"), timings.of(name, "release")];
  const runs = ours?.runs ?? [];
  const ratioTo = (peer: string): string => {
    const pair = timings.pair(name, "default", peer);
    return pair ? ratioCell(pair.ratio, [pair]) : NOTHING;
  };
  return [
    name,
    String(cities),
    timeCell(ours),
    timeCell(timings.of(name, "one-thread")),
    timeCell(release),
    ratioTo("release"),
    timeCell(timings.of(name, "concorde")),
    ratioTo("concorde"),
    shortfallCell(ours, gapPercent),
    shortfallCell(release, gapPercent),
    shortfallCell(ours, (run) => excessPercent(run, instance)),
    meanCell(runs, (run) => run.subproblems, whole),
    meanCell(timings.of(name, "concorde")?.runs ?? [], (run) => run.subproblems, whole),
    meanCell(runs, (run) => run.peakMegabytes, whole),
    ...PHASES.map((phase) =>
      meanCell(
        runs,
        (run) => run.phases?.[phase],
        (mean) => mean.toFixed(2),
      ),
    ),
  ];
}

function variantRow(timings: Timings, { name }: Benchmark): string[] {
  const proofs = timings.of(name, "proof")?.runs ?? [];
  return [
    name,
    ...["default", ...OTHER_VARIANTS].map((variant) => timeCell(timings.of(name, variant))),
    meanCell(proofs, (run) => run.verifySeconds),
    meanCell(
      proofs,
      (run) => run.proofBytes,
      (bytes) => whole(bytes / 1024),
    ),
  ];
}

function setSection(timings: Timings): string[] {
  const { set, runs } = timings;
  const ranWith = (variants: readonly string[]): Benchmark[] =>
    set.instances.filter(({ name }) => runs.some((run) => run.instance === name && variants.includes(run.variant)));
  const [main, varied] = [ranWith(MAIN_VARIANTS), ranWith(OTHER_VARIANTS)];
  const headings = [
    "instance",
    "cities",
    "combcut",
    "one thread",
    "release",
    "/ release",
    "Concorde",
    "/ Concorde",
    "gap %",
    "release's gap %",
    "tour above optimum %",
    "subproblems",
    "Concorde's",
    "peak MB",
    ...PHASES,
  ];
  return [
    `## ${set.title} (\`${set.name}\`)`,
    `Commit: ${distinct(runs.map((run) => run.commit))}. Seeds: ${distinct(runs.map((run) => run.seed))}. Time limit: ${distinct(runs.map((run) => run.timeLimit))} s.`,
    main.length > 0
      ? table(
          headings,
          main.map((instance) => mainRow(timings, instance)),
        )
      : "",
    varied.length > 0
      ? table(
          ["instance", "default", ...OTHER_VARIANTS, "verify", "proof kB"],
          varied.map((instance) => variantRow(timings, instance)),
        )
      : "",
  ];
}

function comparisonRow(timings: Timings, variant: string): string[][] {
  const runs = timings.runs.filter((run) => run.variant === variant);
  if (runs.length === 0) return [];
  const instances = [...new Set(runs.map((run) => run.instance))];
  const pairs = variant === "default" ? [] : timings.pairs(variant, "default").sort((a, b) => a.ratio - b.ratio);
  const extreme = (pair: Pair | undefined): string =>
    pair ? `${ratioCell(pair.ratio, [pair])} (${pair.instance})` : NOTHING;
  const checking = runs.flatMap((run) => (run.verifySeconds ? [run.verifySeconds / run.seconds] : []));
  return [
    [
      timings.set.name,
      `\`${variant}\`: ${VARIANTS[variant].title}`,
      `${instances.filter((name) => timings.of(name, variant)?.proved).length} of ${instances.length}`,
      meanRatioCell(pairs),
      extreme(pairs[0]),
      extreme(pairs.at(-1)),
      fasterCell(pairs),
      meanRatioCell(timings.pairs(variant, "concorde")),
      checking.length > 0 ? figure(geometricMean(checking)) : NOTHING,
    ],
  ];
}

function comparisonSection(sets: readonly Timings[]): string[] {
  const rows = sets.flatMap((timings) =>
    ["default", "one-thread", "release", ...OTHER_VARIANTS].flatMap((variant) => comparisonRow(timings, variant)),
  );
  if (rows.length === 0) return [];
  const headings = [
    "set",
    "variant",
    "proved",
    "time / default",
    "best",
    "worst",
    "faster on",
    "time / Concorde",
    "verifying / solving",
  ];
  return [
    "## Variants",
    "Geometric means over the instances that both sides ran. Below 1, the variant is the faster.",
    table(headings, rows, 2),
  ];
}

function troubleSection(runs: readonly Run[]): string[] {
  const troubled = runs.filter((run) => run.problem !== undefined);
  const items = troubled.map(
    (run) => `- ${run.instance}, ${run.variant}, seed ${run.seed}: ${run.status}: ${run.problem}`,
  );
  return items.length > 0 ? ["## Runs that went wrong", items.join("\n")] : [];
}

const LEGEND = `Times are seconds of wall time for whole processes, run one at a time, as geometric means over the seeds.
Every tour and optimum was checked. "> t" is a run that ended after t seconds without a proof; a ratio that rests on one
is marked as a limit (> or <), or with ≈ if both sides have one. The phases are seconds summed over threads. The library's
time is that of a second pass over instances that are already parsed.`;

export function writeReport({ folder, machine, runs }: RunLog): string {
  const sets = SETS.map((set) => new Timings(set, runs));
  const measured = sets.filter((timings) => timings.runs.length > 0);
  const compared = measured.filter(({ set }) => !set.variants);
  const plot = plotAgainstConcorde(compared);
  if (plot) writeAtomically(join(folder, "benchmark.svg"), plot);
  else rmSync(join(folder, "benchmark.svg"), { force: true });
  const blocks = [
    "# Benchmark",
    runs.length === 0
      ? "No runs are recorded: `npm run bench` makes them."
      : `Written by \`npm run bench\` on ${machine.processor}, ${machine.cores} cores, ${machine.gigabytes} GB, ${machine.system}, ` +
        `Node ${machine.node}. Each set names its commit. Each run is in [benchmark.json](benchmark.json).`,
    ...headline(compared),
    LEGEND,
    plot ? "![Our time against Concorde's](benchmark.svg)" : "",
    ...troubleSection(runs),
    ...comparisonSection(compared),
    ...measured.flatMap(setSection),
  ];
  const file = join(folder, "benchmark.md");
  writeAtomically(file, `${blocks.filter(Boolean).join("\n\n")}\n`);
  return file;
}
