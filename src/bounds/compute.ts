/**
 * Computes the bounds of a problem, in its own costs. The nested ones share an LP, which gains one class of cuts after
 * another; the strict bound has an LP of its own. No tour length reaches either, since ruling edges out would raise it.
 */
import { RunControl } from "../common/run-control.js";
import type { Inequality } from "../cuts/inequality.js";
import type { FractionalPoint } from "../cuts/point.js";
import type { LpEngine } from "../lp/engine.js";
import type { CostOracle } from "../problem/problem.js";
import type { CostTransform, LpSnapshot } from "../relaxation/core-lp.js";
import type { Duals } from "../relaxation/duals.js";
import { fillTable } from "../relaxation/first-core.js";
import { priceAll } from "../relaxation/pricing.js";
import { Relaxation } from "../relaxation/relaxation.js";
import { type CheckedSeparator, checkedSeparator, firstFew, type Plugin } from "../separators/plugin.js";
import { measureTour } from "../tour/measure.js";
import { ClosureCutter } from "./closure-cutter.js";
import { CUT_CLASSES, isStrict } from "./cut-classes.js";
import { type Origins, type PlainLp, plainLp } from "./last-lp.js";
import { type Bound, type BoundKey, type Bounds, keysUpTo } from "./types.js";

export interface BoundSettings {
  /** As from `keysUpTo`. */
  readonly keys?: readonly BoundKey[];
  /** Each adds a bound after the nested ones. Their names are no keys, and all differ. */
  readonly plugins?: readonly Plugin[];
  /** On the clock of `performance.now()`. */
  readonly deadline?: number;
  readonly signal?: AbortSignal;
  /** Any tour. It only saves time. */
  readonly tour?: Int32Array;
  /** The last LP is wanted, so it must be solved to its end even where its value is known sooner. */
  readonly keepLp?: boolean;
  /** Called at each pause, and when a bound ends. */
  onProgress?(key: string, bound: Bound): void;
  readonly warn?: (message: string) => void;
}

/** The state of an LP when one of its bounds ended. */
export interface Ending {
  /** Its latest solution. That of a complete, finite bound satisfies the whole class. */
  readonly point?: FractionalPoint;
  /** The multipliers that show that it has no solution. */
  readonly ray?: Duals;
}

export type Endings = Partial<Record<string, Ending>>;

export interface BoundsOutcome {
  /** A value is Infinity if the LP has no solution. */
  readonly bounds: Bounds;
  readonly endings: Endings;
  /** The latest solution of the last LP, unless there was none. */
  readonly point: FractionalPoint | undefined;
  /** With `keepLp`, unless none was built. */
  readonly lp?: PlainLp;
}

/** The share of a time limit that the nested bounds leave for the strict one. */
const STRICT_SHARE = 0.2;
/** Without a time limit, a bound that rests on heuristics still ends within a minute, since they may tail off for ever. */
const HEURISTIC_SECONDS = 55;
const HEURISTIC_KEYS: readonly string[] = ["dominoParity", "multiHandle"];
/** Two bounds this close, relatively, are the same. */
const SAME = 1e-9;

function reaches(value: number, ceiling: number): boolean {
  return value >= ceiling || value >= ceiling - SAME * (1 + Math.abs(ceiling));
}

/** A bound to be computed. */
interface Stage {
  readonly key: string;
  /** The built-in class that its LP satisfies, beside the `plugins`. */
  readonly base: BoundKey;
  /** Its own plugin, after those that came before. */
  readonly plugins?: readonly CheckedSeparator[];
  readonly refusals?: { refused: number };
  /** Its LP is known not to pass this, so it can end there. */
  readonly ceiling?: number;
}

/** One LP, taken from bound to bound. */
class Ascent {
  readonly relaxation: Relaxation;
  private report: (() => void) | undefined;
  private since = performance.now();
  private boundDeadline = Infinity;
  private ceiling = Infinity;
  private latest: Bound | undefined;
  private stopped = false;

  constructor(
    oracle: CostOracle,
    engine: LpEngine,
    private readonly settings: BoundSettings,
    private readonly origins: Origins,
  ) {
    const { deadline, signal, keepLp } = settings;
    const isDone = (): boolean =>
      (keepLp ? this.relaxation.nodeBound.closed : this.atCeiling) || performance.now() > this.boundDeadline;
    const control = new RunControl({ deadline, signal, onPause: () => this.report?.(), isDone });
    this.relaxation = new Relaxation(oracle, engine, { control });
  }

  get atCeiling(): boolean {
    return reaches(this.relaxation.nodeBound.value, this.ceiling);
  }

  get ending(): Ending {
    const { round, nodeBound } = this.relaxation;
    return { point: round?.support.point, ray: nodeBound.proved.steps.find(({ ray }) => ray) };
  }

  get lp(): PlainLp | undefined {
    const { relaxation } = this;
    if (!this.settings.keepLp || !relaxation.lp?.columns.length) return undefined;
    return plainLp(relaxation, this.origins, !this.stopped || relaxation.nodeBound.closed);
  }

  /** `start` builds the LP, if there is none yet and it proves to be needed. */
  async close(stage: Stage, seconds = Infinity, start?: () => Promise<void>): Promise<Bound> {
    const { relaxation, settings } = this;
    const { key, base, plugins, refusals, ceiling = Infinity } = stage;
    this.boundDeadline = this.since + 1000 * seconds;
    this.ceiling = ceiling;
    const cutter = new ClosureCutter(relaxation, CUT_CLASSES[base], this.origins, plugins);
    const standing = (complete: boolean): Bound => {
      const { rounds, cuts } = cutter;
      const { value } = relaxation.nodeBound;
      const bound = { value, complete, rounds, cuts, seconds: (performance.now() - this.since) / 1000, ...refusals };
      settings.onProgress?.(key, bound);
      return bound;
    };
    this.report = (): void => void standing(false);
    if (!relaxation.control.shouldStop()) await start?.();
    const end = relaxation.control.shouldStop() ? "stopped" : await relaxation.run(cutter);
    this.stopped = end === "stopped";
    if (this.stopped && cutter.rounds > 0) await this.proveLatest();
    const satisfied = end === "converged" && cutter.satisfied && (!plugins || this.latest?.complete === true);
    this.latest = standing(this.atCeiling || satisfied);
    this.since = performance.now();
    return this.latest;
  }

  /** The loop prices all edges only now and then, so its latest duals may prove more than it has recorded. */
  private async proveLatest(): Promise<void> {
    const { table, pricing, nodeBound } = this.relaxation;
    if (pricing && !pricing.bound) nodeBound.record(await priceAll(table, pricing.duals, new RunControl()));
  }
}

/** What the strict LP takes over from the nested one: its edges, and those of its cuts that belong to the class. */
interface StrictStart {
  readonly lp: LpSnapshot;
  readonly pool: readonly Inequality[];
}

function strictStartOf({ lp, pool }: Relaxation): StrictStart {
  const { from, to, constraints } = lp.snapshot();
  const kept = constraints.filter(({ inequality }) => isStrict(inequality));
  return { lp: { from, to, constraints: kept, warmStart: null }, pool: pool.all().filter(isStrict) };
}

async function startStrict(relaxation: Relaxation, { lp, pool }: StrictStart, costs: CostTransform): Promise<void> {
  for (const inequality of pool) relaxation.pool.addUsed(inequality);
  relaxation.useCosts(costs);
  fillTable(relaxation.table);
  await relaxation.lp.load(lp);
}

function nestedStages(keys: readonly BoundKey[], oracle: CostOracle, settings: BoundSettings): Stage[] {
  const { tour, plugins = [], warn = (): void => {} } = settings;
  const tourLength = (tour && measureTour(oracle, tour)) ?? Infinity;
  const stages: Stage[] = keys.map((key) => ({
    key,
    base: key,
    ...(key === "multiHandle" && { ceiling: tourLength }),
  }));
  for (const plugin of plugins) {
    const { base, plugins: earlier = [] } = stages[stages.length - 1];
    const refusals = { refused: 0 };
    const tell = firstFew(warn);
    const checked = checkedSeparator(plugin, (message) => {
      refusals.refused++;
      tell(message);
    });
    stages.push({ key: plugin.name, base, plugins: [...earlier, checked], refusals });
  }
  return stages;
}

export async function computeBounds(
  oracle: CostOracle,
  engine: LpEngine,
  settings: BoundSettings = {},
): Promise<BoundsOutcome> {
  const { keys = keysUpTo(), deadline = Infinity } = settings;
  const strict = keys.includes("strictSimpleComb");
  const reserve = strict && deadline < Infinity ? STRICT_SHARE * Math.max(0, deadline - performance.now()) : 0;
  const origins: Origins = new WeakMap();
  const nested = new Ascent(oracle, engine, { ...settings, deadline: deadline - reserve }, origins);
  const { relaxation } = nested;
  if (!relaxation.refuteFixedEdges()) await relaxation.prepare();
  const started = !relaxation.control.shouldStop();
  if (started) await relaxation.start(settings.tour);

  const bounds: Bounds = {};
  const endings: Endings = {};
  const close = async (ascent: Ascent, stage: Stage, seconds?: number, start?: () => Promise<void>): Promise<Bound> => {
    bounds[stage.key] = await ascent.close(stage, seconds, start);
    endings[stage.key] = ascent.ending;
    return bounds[stage.key];
  };
  const stages = nestedStages(strict ? keys.slice(0, -1) : keys, oracle, settings);
  const further = stages.filter(({ base, plugins }) => plugins || HEURISTIC_KEYS.includes(base));
  for (const stage of stages) if (!further.includes(stage)) await close(nested, stage);
  // Taken here, since the combs of the further classes need not be simple.
  const strictStart = strict && started ? strictStartOf(relaxation) : undefined;
  const floor = bounds.twoMatching?.value ?? relaxation.nodeBound.value;
  const simplePoint = nested.ending.point;
  for (const [index, stage] of further.entries()) {
    // Each gets an equal share of the time left, so that one that tails off does not starve those after it.
    const share = relaxation.control.secondsLeft / (further.length - index);
    await close(
      nested,
      stage,
      deadline === Infinity && HEURISTIC_KEYS.includes(stage.base) ? HEURISTIC_SECONDS : share,
    );
  }
  if (!strict) return { bounds, endings, point: nested.ending.point, lp: nested.lp };

  const own = new Ascent(oracle, engine, settings, origins);
  // Every 2-matching inequality is a simple comb, or follows from those and the subtour constraints.
  own.relaxation.nodeBound.inherit(floor);
  const ceiling = bounds.simpleComb?.complete ? bounds.simpleComb.value : Infinity;
  const start = strictStart && ((): Promise<void> => startStrict(own.relaxation, strictStart, relaxation.lp.transform));
  const { value } = await close(own, { key: "strictSimpleComb", base: "strictSimpleComb", ceiling }, Infinity, start);
  for (const { key, base } of stages) {
    const holdsSimpleCombs = base === "simpleComb" || HEURISTIC_KEYS.includes(base);
    if (holdsSimpleCombs && !bounds[key].complete && value > bounds[key].value) bounds[key] = { ...bounds[key], value };
  }
  // At the ceiling, the nested LP's point is optimal for both, and the other's may still violate a comb.
  const point = own.atCeiling ? simplePoint : (own.ending.point ?? simplePoint);
  return { bounds, endings: { ...endings, strictSimpleComb: { ...own.ending, point } }, point, lp: own.lp };
}
