/** The library's `bounds`, on any platform. The command comes through here too. */
import { type BoundSettings, type BoundsOutcome, computeBounds, type Endings } from "../bounds/compute.js";
import { answersOf, boundsAtCycle, graphOf, quickCycle } from "../bounds/graph/answers.js";
import type { PlainLp } from "../bounds/last-lp.js";
import { BOUND_KEYS, type Bound, type BoundKey, type Comparison, keysUpTo, withPlugins } from "../bounds/types.js";
import { InputError } from "../common/errors.js";
import { RunControl } from "../common/run-control.js";
import type { FractionalPoint } from "../cuts/point.js";
import { quoted } from "../instance/cities.js";
import type { InstanceData } from "../instance/data.js";
import { instanceFrom } from "../instance/from-data.js";
import { isGraph } from "../instance/from-graph.js";
import type { CityId, Instance } from "../instance/instance.js";
import { type EngineName, engineForBounds } from "../lp/engine.js";
import { createCostOracle } from "../problem/cost-oracle.js";
import type { CostOracle } from "../problem/problem.js";
import { type DirectAnswer, type ProblemReduction, type Reduction, reduce } from "../reduction/reduce.js";
import { Incumbent, walkPoint } from "../search/tree/incumbent.js";
import type { Separator } from "../separators/separator.js";
import { createTourSearch } from "../tour/tour-search.js";
import { checkAgainst, checkSeparatorNames, RULES, type Rule, SWITCH } from "./options.js";
import { roundSeconds } from "./result.js";
import { routeOptions } from "./solve.js";
import { type Host, type Runtime, solveReduction } from "./solve-reduction.js";

export interface BoundsOptions<Key extends string = string> {
  /** The last bound to compute; "simpleComb" by default. */
  readonly upTo?: Extract<BoundKey, Key>;
  /** Adds `strictSimpleComb`. */
  readonly strict?: boolean;
  /** Your own separators. Each adds a bound under its name, after `upTo`, with all the families before it. */
  readonly separators?: readonly Separator[];
  /** Bounds on an open path, or one with chosen ends, as in `solve`. */
  readonly path?: boolean;
  readonly start?: CityId;
  readonly end?: CityId;
  /** Seconds for the whole call. A bound that is unfinished by then is valid, and not `complete`. */
  readonly timeLimit?: number;
  /** The length of a shortest tour, if you know it. It is taken on trust. */
  readonly optimum?: number;
  /** Proves the optimum, after the bounds. */
  readonly solve?: boolean;
  readonly lp?: EngineName;
  /** Aborting acts like the time limit. */
  readonly signal?: AbortSignal;
  /** Called several times a second with the bound under way, and when it ends. */
  readonly onProgress?: (key: Key, bound: Bound<number | null>) => void;
}

/** What a front end adds to the user's options. */
export interface BoundsHost extends Runtime, Pick<Host, "remoteSeparators"> {
  readonly keepLp?: boolean;
}

export interface Compared {
  readonly comparison: Comparison;
  /** In the vertices of the reduced problem. */
  readonly point?: FractionalPoint;
  readonly endings?: Endings;
  readonly lp?: PlainLp;
}

const BOUNDS_RULES: Readonly<Record<keyof BoundsOptions, Rule>> = {
  upTo: [`one of ${BOUND_KEYS.join(", ")}`, (value) => BOUND_KEYS.includes(value as BoundKey)],
  strict: SWITCH,
  separators: RULES.separators,
  path: SWITCH,
  start: RULES.start,
  end: RULES.end,
  timeLimit: RULES.timeLimit,
  optimum: ["a number", Number.isFinite],
  solve: SWITCH,
  lp: RULES.lp,
  signal: RULES.signal,
  onProgress: RULES.onEvent,
};

/** Steps of the tour search, of about a millisecond: a few if the optimum comes from elsewhere. */
const TOUR_STEPS = { few: 50, many: 3000 } as const;
const TOUR_SHARE_OF_TIME = 0.1;
/** On the largest instances a step takes far longer. */
const MAX_TOUR_SECONDS = 5;
/** Digits past these are the duals' rounding error. Tours are integers, so no rounded bound passes one. */
const DECIMALS = 6;

export function checkBoundsOptions(options: unknown, label?: (option: string) => string): void {
  checkAgainst(BOUNDS_RULES, options, label);
  const { separators = [] } = options as BoundsOptions;
  checkSeparatorNames(separators, BOUND_KEYS, "bound");
  // An object lists such keys out of order, or has them already.
  const unfit = separators.find(({ name }) => /^\d+$/.test(name) || name in Object.prototype);
  if (unfit) throw new InputError(`the name ${quoted(unfit.name)} cannot be the key of a bound; choose a new one`);
}

async function findTour(
  oracle: CostOracle,
  options: BoundsOptions,
  startedAt: number,
): Promise<Int32Array | undefined> {
  const { timeLimit = Infinity, signal, solve, optimum } = options;
  const steps = solve || optimum !== undefined ? TOUR_STEPS.few : TOUR_STEPS.many;
  const seconds = Math.min(MAX_TOUR_SECONDS, TOUR_SHARE_OF_TIME * timeLimit);
  const control = new RunControl({ deadline: startedAt + 1000 * seconds, signal });
  const search = createTourSearch(oracle, 0);
  for (let step = 0; step < steps && search.geneticRuns === 0; step++) {
    if (control.shouldStop() && (search.best || step >= TOUR_STEPS.few)) break;
    search.step();
    await control.yieldIfDue();
  }
  return search.best?.order;
}

/** An LP may end at a tour that the short search has missed, and the gap is then measured against that. */
function shortestOf(oracle: CostOracle, found: Int32Array | undefined, endings: Endings): Int32Array | undefined {
  const best = new Incumbent(oracle);
  if (found) best.offer(found, "heuristic");
  for (const ending of Object.values(endings)) if (ending?.point) best.offer(walkPoint(ending.point), "lp");
  return best.tour?.order;
}

function inUnits(reduction: ProblemReduction, bound: Bound): Bound<number | null> {
  const value = bound.value === Infinity ? null : reduction.toBound(Number(bound.value.toFixed(DECIMALS)) + 0);
  return { ...bound, value, seconds: roundSeconds(bound.seconds) };
}

/** One or two cities have one tour at most, and every bound is its length. */
function compareDirectly(
  { instance, order, lengthOf }: DirectAnswer,
  keys: readonly string[],
  options: BoundsOptions,
): Comparison {
  const value = order && lengthOf(order);
  const bound = { value, complete: true, rounds: 0, cuts: 0, seconds: 0 };
  return {
    name: instance.name,
    cities: instance.size,
    optimum: options.solve ? value : (options.optimum ?? null),
    bestTourLength: value,
    bounds: Object.fromEntries(keys.map((key) => [key, bound])),
    warnings: [...instance.warnings],
  };
}

async function solveLps(
  { platform, onUnheardWarning }: Runtime,
  oracle: CostOracle,
  lp: EngineName | undefined,
  settings: BoundSettings,
): Promise<BoundsOutcome> {
  const engine = await platform.createEngine(lp ?? engineForBounds(oracle.size), onUnheardWarning);
  return computeBounds(oracle, engine, settings).finally(() => engine.dispose());
}

/** The options have been checked, and those about the route have gone into the reduction. */
export async function compareBounds(host: BoundsHost, reduction: Reduction, options: BoundsOptions): Promise<Compared> {
  const { remoteSeparators, keepLp, ...runtime } = host;
  const keys = keysUpTo(options.upTo, options.strict);
  const plugins = remoteSeparators ?? options.separators;
  if (!reduction.problem) return { comparison: compareDirectly(reduction, withPlugins(keys, plugins), options) };
  const { timeLimit = Infinity, signal, lp, solve } = options;
  const startedAt = performance.now();
  const oracle = createCostOracle(reduction.problem);
  const graph = reduction.route.path ? undefined : graphOf(reduction.instance, oracle);
  const quick = graph && quickCycle(graph);
  const found = quick === undefined ? await findTour(oracle, options, startedAt) : (quick ?? undefined);

  const warnings = [...reduction.instance.warnings];
  const warn = (message: string): void => void warnings.push(message);
  const onProgress = (key: string, bound: Bound): void => options.onProgress?.(key, inUnits(reduction, bound));
  const settings = {
    keys,
    plugins,
    deadline: startedAt + 1000 * timeLimit,
    signal,
    tour: found,
    keepLp,
    onProgress,
    warn,
  };
  const outcome =
    graph && found && !keepLp ? boundsAtCycle(found, settings) : await solveLps(runtime, oracle, lp, settings);

  const tour = shortestOf(oracle, found, outcome.endings);
  const initialTour = tour && reduction.toOrder(tour);
  const isSettled = graph && (tour || Object.values(outcome.bounds).some(({ value }) => value === Infinity));
  const solved =
    solve && !isSettled
      ? await solveReduction(reduction, { timeLimit, signal, lp, initialTour }, { ...runtime, startedAt })
      : undefined;
  const bestTourLength = solved?.length ?? (initialTour ? reduction.lengthOf(initialTour) : null);
  const isProved = solve && (isSettled || solved?.status === "optimal");
  const cycle = solved?.status === "infeasible" ? null : solved?.tour ? Int32Array.from(solved.tour) : tour;
  const comparison = {
    name: reduction.instance.name,
    cities: reduction.instance.size,
    optimum: (isProved ? bestTourLength : null) ?? options.optimum ?? null,
    bestTourLength,
    bounds: Object.fromEntries(Object.entries(outcome.bounds).map(([key, bound]) => [key, inUnits(reduction, bound)])),
    warnings,
    ...(graph && { graph: answersOf(graph, outcome, cycle) }),
  };
  return { comparison, point: outcome.point, endings: outcome.endings, lp: outcome.lp };
}

/** The options have been checked. With `keyed`, cities are the instance's ids, as a graph's are. */
export async function boundsOfInstance(
  host: BoundsHost,
  instance: Instance,
  keyed: boolean,
  options: BoundsOptions,
): Promise<Comparison> {
  return (await compareBounds(host, reduce(instance, routeOptions(instance, keyed, options)), options)).comparison;
}

export async function boundsOn(runtime: Runtime, data: InstanceData, options: BoundsOptions): Promise<Comparison> {
  checkBoundsOptions(options);
  return boundsOfInstance(runtime, instanceFrom(data), isGraph(data), options);
}
