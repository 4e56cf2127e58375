/** The summary of the TSPLIB table, in sentences and figures that all come from its rows. */
import { fallsShort, gapClosed, isStronger } from "../../../src/bounds/gap.js";
import { BOUND_NAMES, type BoundKey, type Comparison, keysUpTo } from "../../../src/bounds/types.js";
import { table } from "../../bench/markdown.js";

const SIMPLE_KEYS = keysUpTo("simpleComb", true).filter(isStronger);

const finished = (comparisons: readonly Comparison[], ...keys: BoundKey[]): Comparison[] =>
  comparisons.filter(({ bounds }) => keys.every((key) => bounds[key]?.complete));
const hasGap = (comparison: Comparison): boolean => gapClosed(comparison, "simpleComb") !== null;
const percent = (share: number): string => (Number.isFinite(share) ? `${(100 * share).toFixed(1)}%` : "-");
const mean = (values: readonly number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;
const namesOf = (comparisons: readonly Comparison[]): string =>
  comparisons.map(({ name }) => name).join(", ") || "none";

/** The mean, the median, the least and the most. */
function spread(shares: readonly number[]): string[] {
  const sorted = shares.toSorted((a, b) => a - b);
  const median = (sorted[sorted.length >> 1] + sorted[(sorted.length - 1) >> 1]) / 2;
  return [mean(sorted), median, sorted[0], sorted.at(-1)].map(percent);
}

/** The share of the subtour gap that lies between a weaker bound and a stronger one. */
export function shareBetween(comparison: Comparison, weaker: BoundKey, stronger: BoundKey): number {
  return Math.max(0, gapClosed(comparison, stronger) - gapClosed(comparison, weaker));
}

function differences(comparisons: readonly Comparison[], weaker: BoundKey): string {
  const both = finished(comparisons, weaker, "simpleComb");
  const below = both.filter(({ bounds }) => fallsShort(bounds[weaker].value, bounds.simpleComb.value));
  const most = Math.max(0, ...below.map((each) => shareBetween(each, weaker, "simpleComb")));
  return `The ${BOUND_NAMES[weaker]} bound is below the simple comb bound on ${below.length} of the ${both.length} instances where both are complete, by at most ${percent(most)} of the gap: ${namesOf(below)}.`;
}

/** Every row is over the same instances, so that the rows can be compared. */
export function simpleCombFindings(comparisons: readonly Comparison[]): string {
  const whole = finished(comparisons, ...SIMPLE_KEYS);
  const withGap = whole.filter(hasGap);
  const rows = SIMPLE_KEYS.map((key) => {
    const shares = withGap.map((each) => gapClosed(each, key));
    return [BOUND_NAMES[key], ...spread(shares).slice(0, 3), `${shares.filter((share) => share === 1).length}`];
  });
  return [
    `These bounds are complete on ${whole.length} of ${comparisons.length} instances. The share of the subtour gap that is closed, on the ${withGap.length} of those that have one:`,
    table(["bound", "mean", "median", "least", "instances closed"], rows),
    differences(comparisons, "lightTeeth"),
    differences(comparisons, "strictSimpleComb"),
  ].join("\n\n");
}

export function dominoParityFindings(comparisons: readonly Comparison[]): string {
  const tried = finished(comparisons, "simpleComb").filter(({ bounds }) => bounds.dominoParity);
  const complete = finished(tried, "dominoParity");
  const withGap = tried.filter(hasGap);
  const row = (label: string, chosen: readonly Comparison[]): string[] => [
    label,
    `${chosen.length}`,
    percent(mean(chosen.map((each) => gapClosed(each, "simpleComb")))),
    ...spread(chosen.map((each) => shareBetween(each, "simpleComb", "dominoParity"))),
    `${chosen.filter((each) => gapClosed(each, "dominoParity") === 1).length}`,
  ];
  const open = withGap.filter((each) => gapClosed(each, "simpleComb") < 1);
  const raised = open.filter(({ bounds }) => fallsShort(bounds.simpleComb.value, bounds.dominoParity.value));
  const closed = open.filter((each) => gapClosed(each, "dominoParity") === 1);
  const longest = Math.max(0, ...tried.map(({ bounds }) => bounds.dominoParity.seconds));
  return [
    `The domino parity bound was computed on ${tried.length} of the ${comparisons.length} instances, in at most ${longest.toFixed(1)} s each, and is complete on ${complete.length}. Simple combs leave a gap on ${open.length} of the ${tried.length}; it narrows that gap on ${raised.length}, and closes it on ${closed.length}.`,
    "The share of the subtour gap that only non-simple cuts close lies between the simple comb bound and this one. Where the bound is unfinished, the true share may be higher.",
    table(
      [
        "with a subtour gap",
        "instances",
        "simple combs, mean",
        "non-simple cuts, mean",
        "median",
        "least",
        "most",
        "instances closed",
      ],
      [row("all", withGap), row("complete", finished(withGap, "dominoParity"))],
    ),
    `It is unfinished on: ${namesOf(tried.filter((each) => !complete.includes(each)))}.`,
  ].join("\n\n");
}

/** Only where the domino-parity bound is complete is a rise surely the work of the further cuts. */
export function multiHandleFindings(comparisons: readonly Comparison[]): string {
  const tried = comparisons.filter((each) => each.bounds.multiHandle && hasGap(each));
  const open = tried.filter((each) => gapClosed(each, "dominoParity") < 1);
  const row = (label: string, chosen: readonly Comparison[]): string[] => [
    label,
    `${chosen.length}`,
    percent(mean(chosen.map((each) => gapClosed(each, "dominoParity")))),
    ...spread(chosen.map((each) => shareBetween(each, "dominoParity", "multiHandle"))),
    `${chosen.filter(({ bounds }) => fallsShort(bounds.dominoParity.value, bounds.multiHandle.value)).length}`,
    `${chosen.filter((each) => gapClosed(each, "multiHandle") === 1).length}`,
  ];
  return [
    "The share of the subtour gap that cuts with several handles close beyond the domino parity bound. Their separator is a heuristic, so the whole class may close more. Where the domino parity bound is unfinished, some of the rise may be due to further domino-parity inequalities; the last row leaves those instances out.",
    table(
      [
        "instances",
        "count",
        "domino parity, mean",
        "several handles, mean",
        "median",
        "least",
        "most",
        "raised",
        "closed",
      ],
      [
        row("with a subtour gap", tried),
        row("where domino parity leaves a gap", open),
        row("where it does, and is complete", finished(open, "dominoParity")),
      ],
    ),
  ].join("\n\n");
}
