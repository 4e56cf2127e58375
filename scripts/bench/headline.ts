/** The report's first table: each set that Concorde ran too, with our default and with one thread. */
import { figure, NOTHING, ratioCell, table } from "./markdown.js";
import { geometricMean, type Pair, type Timings } from "./timings.js";

export function meanRatioCell(pairs: readonly Pair[]): string {
  return ratioCell(geometricMean(pairs.map(({ ratio }) => ratio)), pairs);
}

export function fasterCell(pairs: readonly Pair[]): string {
  const faster = pairs.filter(({ ratio, first }) => first.proved && ratio < 1);
  return pairs.length > 0 ? `${faster.length} of ${pairs.length}` : NOTHING;
}

function row(timings: Timings): string[][] {
  const pairs = timings.pairs("default", "concorde");
  if (pairs.length === 0) return [];
  const { title, instances } = timings.set;
  const worst = pairs.reduce((most, pair) => (pair.ratio > most.ratio ? pair : most));
  return [
    [
      pairs.length < instances.length ? `${title} (${pairs.length} of the ${instances.length})` : title,
      meanRatioCell(timings.pairs("one-thread", "concorde")),
      meanRatioCell(pairs),
      fasterCell(pairs),
      `${figure(worst.ratio)} (${worst.instance})`,
    ],
  ];
}

export function headline(sets: readonly Timings[]): string[] {
  const rows = sets.flatMap(row);
  if (rows.length === 0) return [];
  return [
    "Geometric means of our time over Concorde's, which has one thread. Below 1, combcut is the faster.",
    table(["set", "one thread", "default", "default is faster on", "default at worst"], rows),
  ];
}
