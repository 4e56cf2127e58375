/** Puts built-in separators, reworkers and users' plugins behind one call, timed and counted. */
import type { Random } from "../../common/random.js";
import type { Cut } from "../../cuts/cut.js";
import { type Inequality, toInequality } from "../../cuts/inequality.js";
import type { Support } from "../../cuts/support.js";
import { checkedInequality, isValidShape } from "../../cuts/validate.js";
import { quoted } from "../../instance/cities.js";
import type { Relaxation } from "../../relaxation/relaxation.js";
import { CUT_FAMILIES, FAMILIES, type Family } from "../../separators/families.js";
import { checkedSeparator, firstFew, type Plugin } from "../../separators/plugin.js";
import type { SeparationContext } from "../../separators/separator.js";
import { roughSubtourSeparator } from "../../separators/subtour/index.js";
import type { SeparatorStatistics } from "../types.js";
import { withFewLargeCuts } from "./large-cuts.js";
import { withSpanningTreeCuts } from "./spanning-tree-cuts.js";

/** Less than this moves the bound by too little to pay for a row. */
export const MIN_VIOLATION = 0.02;
/** Subtours are separated more finely, since the other separators count on them. */
export const MIN_SUBTOUR_VIOLATION = 1e-5;
/** More rows a round make the LP slower by more than they save in rounds. */
const BASE_CUTS = 30;
const CUTS_PER_VERTEX = 0.15;
/** A separator is asked for this many times what a round adds, so that there is a choice. */
const CHOICE = 2;
/** A user who adds a separator expects it to be asked in every round that it can be. */
const PLUGIN_REST = 0;
/** Below this size a superseded family is cheap enough to be asked now and then. */
const SUPERSEDING_SIZE = 1000;

export interface CutSource extends Pick<Family, "rest" | "tolerant" | "delegated" | "dear" | "supersededBy"> {
  readonly statistics: SeparatorStatistics;
  /** Valid inequalities, though not all need be violated or new. */
  find(support: Support): Promise<readonly Inequality[]>;
}

export interface SourceOptions {
  /** Names from `CUT_FAMILIES`. */
  readonly cuts: readonly string[];
  readonly plugins?: readonly Plugin[];
  readonly warn?: (message: string) => void;
}

export function cutsPerRound(size: number): number {
  return Math.ceil(BASE_CUTS + size * CUTS_PER_VERTEX);
}

/** `findWith` is given the way to count a cut that is thrown away. */
function counted(
  name: string,
  warn: SourceOptions["warn"],
  findWith: (refuse: (message: string) => void) => CutSource["find"],
): Pick<CutSource, "statistics" | "find"> {
  const statistics: SeparatorStatistics = { name, calls: 0, cuts: 0, refused: 0, seconds: 0, rootBound: null };
  const report = warn && firstFew(warn);
  const find = findWith((message) => {
    statistics.refused++;
    report?.(message);
  });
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

function builtInFinder(
  family: Family,
  relaxation: Relaxation,
  context: SeparationContext,
  refuse: (message: string) => void,
): CutSource["find"] {
  const { pool, oracle } = relaxation;
  const fault = `refused an invalid cut from the family "${family.name}", which is a fault of combcut's`;
  if ("rework" in family) {
    const valid = ({ shape }: Inequality): boolean => {
      if (isValidShape(shape)) return true;
      refuse(fault);
      return false;
    };
    const nearlyViolated = (slack: number): Inequality[] => pool.nearlyViolated(slack);
    return async (support) =>
      family.rework({ inLp: relaxation.lp.cuts, nearlyViolated }, support, context).filter(valid);
  }
  const separators = (oracle.problem.costs.kind === "arcs" && family.ifDirected) || [family.separator];
  const checked = (cut: Cut): Inequality | [] => {
    if (context.shouldStop()) return [];
    const inequality = checkedInequality(cut, oracle.size);
    if (!inequality) refuse(fault);
    return inequality ?? [];
  };
  return async ({ point }) =>
    separators.flatMap((separator) => withFewLargeCuts(separator.separate(point, context).cuts).flatMap(checked));
}

/** An `after` that names no family is no error, since the plugin may have a field of that name for its own use. */
function familyBefore({ name, after }: Plugin, warn: SourceOptions["warn"]): string {
  const [subtours] = CUT_FAMILIES;
  if (typeof after !== "string") return subtours;
  if (CUT_FAMILIES.includes(after)) return after;
  warn?.(
    `the separator ${quoted(name)} comes after "${subtours}", since ${quoted(after)} is no cut family; there are ${CUT_FAMILIES.join(", ")}`,
  );
  return subtours;
}

/**
 * In the order in which the root brings them in. The subtour separator comes first whether or not it is named, since no
 * integer point is a tour without it. A plugin comes next unless it says otherwise, so that its cuts are not taken by a
 * built-in family first.
 */
export function cutSources(relaxation: Relaxation, random: Random, options: SourceOptions): CutSource[] {
  const { cuts, plugins = [], warn } = options;
  const { size } = relaxation.oracle;
  const { shouldStop } = relaxation.control;
  const context = { minViolation: MIN_VIOLATION, maxCuts: CHOICE * cutsPerRound(size), shouldStop, random };
  const [subtours] = FAMILIES;

  const ofFamily = (family: Family): CutSource => ({
    rest: family.rest,
    tolerant: family.tolerant,
    delegated: family.delegated,
    dear: family.dear,
    supersededBy: size >= SUPERSEDING_SIZE ? family.supersededBy : undefined,
    ...counted(family.name, warn, (refuse) => {
      if (family !== subtours) return builtInFinder(family, relaxation, context, refuse);
      const finer = { ...context, minViolation: MIN_SUBTOUR_VIOLATION, maxCuts: size };
      const exactly = builtInFinder(family, relaxation, finer, refuse);
      const roughly = builtInFinder({ ...family, separator: roughSubtourSeparator }, relaxation, finer, refuse);
      return withSpanningTreeCuts((support) => (support.isRough ? roughly : exactly)(support), relaxation);
    }),
  });
  const ofPlugin = (plugin: Plugin): CutSource => ({
    rest: PLUGIN_REST,
    tolerant: false,
    ...counted(plugin.name, warn, (refuse) => {
      const separator = checkedSeparator(plugin, refuse);
      return async ({ point }) =>
        (await separator.separate(point, context)).cuts.flatMap((cut) => (shouldStop() ? [] : toInequality(cut, size)));
    }),
  });
  const places = plugins.map((plugin) => familyBefore(plugin, warn));
  return FAMILIES.flatMap((family) => [
    ...(family === subtours || cuts.includes(family.name) ? [ofFamily(family)] : []),
    ...plugins.filter((_, index) => places[index] === family.name).map(ofPlugin),
  ]);
}
