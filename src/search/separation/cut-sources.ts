/** Puts built-in separators, tightening and users' plugins behind one call, timed and counted. */
import type { Random } from "../../common/random.js";
import type { Cut } from "../../cuts/cut.js";
import type { Inequality } from "../../cuts/inequality.js";
import type { Support } from "../../cuts/support.js";
import { Tightener } from "../../cuts/tighten.js";
import { checkedInequality } from "../../cuts/validate.js";
import type { Relaxation } from "../../relaxation/relaxation.js";
import { FAMILIES, type Family } from "../../separators/families.js";
import { type CheckedSeparator, checkedSeparator, type Plugin } from "../../separators/plugin.js";
import type { SeparationContext, Separator } from "../../separators/separator.js";
import type { SeparatorStatistics } from "../types.js";
import { withFewLargeCuts } from "./large-cuts.js";
import { withTreeCuts } from "./tree-cuts.js";

/** Less than this moves the bound by too little to pay for a row. */
export const MIN_VIOLATION = 0.02;
/** Subtours are separated more finely, since the other separators count on them. */
export const MIN_SUBTOUR_VIOLATION = 1e-5;
/** Pool cuts with more slack than this are seldom tightened into violated ones. */
const TIGHTEN_SLACK = 0.3;
/** Most of the LP's cuts tighten to what they gave a round earlier, so each round tries only this share of them. */
const TIGHTENED_SHARE = 0.5;
/** A user who adds a separator expects it to be asked in every round that it can be. */
const PLUGIN_COST = 0;

export interface CutSource extends Pick<Family, "cost" | "tolerant" | "delegated"> {
  readonly statistics: SeparatorStatistics;
  /** Valid inequalities, though not all need be violated or new. */
  find(support: Support): Promise<readonly Inequality[]>;
}

function timed(statistics: SeparatorStatistics, find: CutSource["find"]): Pick<CutSource, "statistics" | "find"> {
  return {
    statistics,
    async find(support: Support): Promise<readonly Inequality[]> {
      const started = performance.now();
      const found = await find(support);
      statistics.calls++;
      statistics.seconds += (performance.now() - started) / 1000;
      return found;
    },
  };
}

function emptyStatistics(name: string): SeparatorStatistics {
  return { name, calls: 0, cuts: 0, refused: 0, seconds: 0, rootBound: null };
}

export function cutsPerRound(size: number): number {
  return Math.ceil(30 + size * 0.15);
}

function fromSeparator(
  separator: Separator<SeparationContext> | CheckedSeparator,
  relaxation: Relaxation,
  random: Random,
  screen: (cuts: readonly Cut[]) => readonly Cut[] = (cuts): readonly Cut[] => cuts,
): CutSource["find"] {
  const { size } = relaxation.oracle;
  const subtour = separator.name === "subtour";
  const context = {
    minViolation: subtour ? MIN_SUBTOUR_VIOLATION : MIN_VIOLATION,
    maxCuts: subtour ? size : 2 * cutsPerRound(size),
    shouldStop: relaxation.control.shouldStop,
    random,
  };
  const checked = (cut: Cut): Inequality | [] => (context.shouldStop() ? [] : (checkedInequality(cut, size) ?? []));
  return async ({ point }) => screen((await separator.separate(point, context)).cuts).flatMap(checked);
}

function both(first: CutSource["find"], second: CutSource["find"]): CutSource["find"] {
  return async (support) => [...(await first(support)), ...(await second(support))];
}

function tightening({ lp, pool, oracle }: Relaxation, support: Support, random: Random): Inequality[] {
  const tightener = new Tightener(support);
  const near = pool.nearlyViolated(TIGHTEN_SLACK);
  const share = cutsPerRound(oracle.size) / near.length;
  const sample = [...lp.cuts.filter(() => random() < TIGHTENED_SHARE), ...near.filter(() => random() < share)];
  return sample.flatMap((inequality) => {
    const tightened = inequality.shape.cut.kind === "subtour" ? inequality : tightener.tighten(inequality);
    return tightened === inequality ? [] : [tightened];
  });
}

/** The subtour separator comes first whether or not it is named, since no integer point is a tour without it. */
export function builtInSources(names: readonly string[], relaxation: Relaxation, random: Random): CutSource[] {
  const chosen = FAMILIES.filter(({ name }, index) => index === 0 || names.includes(name));
  const tighten = async (support: Support): Promise<Inequality[]> => tightening(relaxation, support, random);
  const directed = relaxation.oracle.problem.costs.kind === "arcs";
  return chosen.map(({ name, separator, ifDirected, ...scheduling }, index) => {
    const separators = (directed && ifDirected) || (separator && [separator]);
    const finders = separators?.map((each) => fromSeparator(each, relaxation, random, withFewLargeCuts));
    const find = finders?.reduce(both) ?? tighten;
    return { ...scheduling, ...timed(emptyStatistics(name), index === 0 ? withTreeCuts(find, relaxation) : find) };
  });
}

export function pluginSource(
  plugin: Plugin,
  relaxation: Relaxation,
  random: Random,
  warn: (message: string) => void,
): CutSource {
  const statistics = emptyStatistics(plugin.name);
  const reported = new Set<string>();
  const separator = checkedSeparator(plugin, (message) => {
    statistics.refused++;
    // A plugin that errs once errs every round.
    if (reported.size < 5 && !reported.has(message)) warn(message);
    if (reported.size < 5) reported.add(message);
  });
  return { cost: PLUGIN_COST, tolerant: false, ...timed(statistics, fromSeparator(separator, relaxation, random)) };
}
