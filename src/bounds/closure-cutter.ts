/**
 * Cuts until no inequality of a class is violated, with no rule against tailing off. Cuts are not tightened unless the
 * class allows it: a tooth whose root has grown is no longer simple.
 */
import { seededRandom } from "../common/random.js";
import type { Cut } from "../cuts/cut.js";
import { type Inequality, toInequality } from "../cuts/inequality.js";
import type { FractionalPoint } from "../cuts/point.js";
import type { Violated } from "../cuts/pool.js";
import { selectCuts } from "../cuts/select.js";
import type { Support } from "../cuts/support.js";
import { Tightener } from "../cuts/tighten.js";
import { checkedInequality, isValidShape } from "../cuts/validate.js";
import type { Batch, Cutter, Relaxation, Round } from "../relaxation/relaxation.js";
import { CUT_FAMILIES } from "../separators/families.js";
import type { CheckedSeparator } from "../separators/plugin.js";
import type { Reworker } from "../separators/reworker.js";
import type { SeparationContext, Separator } from "../separators/separator.js";
import { subtourSeparator } from "../separators/subtour/index.js";
import type { Origins } from "./last-lp.js";
import { Trail } from "./trail.js";

type ClassSeparator = Separator<SeparationContext>;

interface Heuristics {
  /** They find the cuts that `rework` builds on. */
  readonly seeds: readonly ClassSeparator[];
  readonly name: string;
  readonly rework: Reworker;
}

export interface CutClass {
  /** Subtours first. */
  readonly separators: readonly ClassSeparator[];
  /** Those that may also run on other points than the LP's. */
  readonly anywhere: readonly ClassSeparator[];
  /** Adds every cut found, where one that is passed over may never be found again. */
  readonly addsAll?: boolean;
  /** Tried in turn, until one finds a cut, where the `separators` find none and cannot prove that there is none. */
  readonly fallbacks?: readonly ClassSeparator[];
  /** The kinds of cut whose tightenings all belong to the class. */
  readonly tightens?: readonly Cut["kind"][];
  /** With these, only a tour is known to satisfy the class. */
  readonly heuristics?: Heuristics;
}

/** Well above the LP's own tolerance. A point counts as inside the class if it violates nothing by more. */
const MIN_SUBTOUR_VIOLATION = 1e-6;
const MIN_VIOLATION = 1e-5;

/** Combs are sought while no subtour constraint is violated by more. They are valid at any point, and save rounds. */
const TOLERATED_VIOLATION = 0.3;

/** The heuristics draw random numbers, so a bound ends only when this many tries in a row find nothing. */
const REWORK_ATTEMPTS = 4;

function cutsPerRound(size: number): number {
  return Math.ceil(50 + 0.3 * size);
}

function isFarOutside(subtours: ReadonlyMap<number, Violated>): boolean {
  return [...subtours.values()].some(({ violation }) => violation > TOLERATED_VIOLATION);
}

/** A variant of a family's separator has the family's name at the end of its own. */
function familyOf({ name }: ClassSeparator): string {
  return CUT_FAMILIES.find((family) => name.endsWith(family)) ?? name;
}

function isIntegral({ value }: FractionalPoint): boolean {
  return value.every((x) => x > 1 - MIN_SUBTOUR_VIOLATION || x < MIN_SUBTOUR_VIOLATION);
}

/** One round's point, and the new cuts that it violates. */
interface Harvest {
  readonly support: Support;
  readonly candidates: Map<number, Violated>;
}

export class ClosureCutter implements Cutter {
  rounds = 0;
  cuts = 0;
  /** Whether every separator, run to its end, found nothing at the latest point. */
  satisfied = false;
  private readonly random = seededRandom(0);
  private readonly limit: number;
  private readonly trail = new Trail();

  /** The `plugins` add their families to the class. */
  constructor(
    private readonly relaxation: Relaxation,
    private readonly cutClass: CutClass,
    private readonly origins: Origins,
    private readonly plugins: readonly CheckedSeparator[] = [],
  ) {
    this.limit = cutsPerRound(relaxation.oracle.size);
  }

  async next({ support }: Round): Promise<readonly Batch[]> {
    const { pool } = this.relaxation;
    const candidates = new Map<number, Violated>();
    const harvest = { support, candidates };
    this.rounds++;
    this.satisfied = await this.search(harvest);
    if (candidates.size === 0) return [];

    const mean = this.trail.extend(support.point);
    if (mean) for (const separator of this.cutClass.anywhere) await this.separate(separator, harvest, mean);
    for (const { inequality } of pool.scan(support, MIN_VIOLATION)) this.collect(inequality, harvest);
    const violated = [...candidates.values()];
    for (const { inequality } of violated) pool.addFound(inequality);
    const chosen = this.cutClass.addsAll ? violated : selectCuts(violated, support, this.limit);
    this.cuts += chosen.length;
    return [{ source: "closure", inequalities: chosen.map(({ inequality }) => inequality) }];
  }

  /** True if the point is known to violate nothing. */
  private async search(harvest: Harvest): Promise<boolean> {
    const { separators, fallbacks = [], tightens, heuristics } = this.cutClass;
    const { support, candidates } = harvest;
    let inClass = true;
    let meetsSubtours = true;
    for (const separator of separators) {
      inClass = (await this.separate(separator, harvest)) && inClass;
      if (separator !== subtourSeparator) continue;
      meetsSubtours = candidates.size === 0;
      if (isFarOutside(candidates)) break;
    }
    let inPlugins = meetsSubtours;
    if (meetsSubtours) for (const plugin of this.plugins) inPlugins = (await this.ask(plugin, harvest)) && inPlugins;
    const isTour = meetsSubtours && isIntegral(support.point);
    if (heuristics && !isTour) await this.rework(heuristics, harvest);
    for (const separator of fallbacks) {
      if (inClass || candidates.size > 0) break;
      await this.separate(separator, harvest);
    }
    if (heuristics) inClass = isTour;
    if (tightens && !inClass) {
      const held = this.relaxation.lp.cuts.filter(({ shape }) => tightens.includes(shape.cut.kind));
      const tightener = new Tightener(support);
      for (const cut of held) this.collect(tightener.tighten(cut), harvest, this.origins.get(cut));
    }
    return inClass && inPlugins;
  }

  private context(minViolation: number = MIN_VIOLATION): SeparationContext {
    const { shouldStop } = this.relaxation.control;
    return { minViolation, maxCuts: 2 * this.limit, shouldStop, random: this.random };
  }

  /** True if it proved that there is nothing to find, as `ask` is. */
  private async separate(separator: ClassSeparator, harvest: Harvest, point = harvest.support.point): Promise<boolean> {
    await this.relaxation.control.yieldIfDue();
    const context = this.context(separator === subtourSeparator ? MIN_SUBTOUR_VIOLATION : MIN_VIOLATION);
    const { cuts, search } = separator.separate(point, context);
    for (const cut of cuts) {
      const inequality = checkedInequality(cut, point.size);
      if (inequality) this.collect(inequality, harvest, familyOf(separator));
    }
    return cuts.length === 0 && search === "exact";
  }

  private async ask(plugin: CheckedSeparator, harvest: Harvest): Promise<boolean> {
    const { point } = harvest.support;
    await this.relaxation.control.yieldIfDue();
    const { cuts, search } = await plugin.separate(point, this.context());
    for (const cut of cuts) this.collect(toInequality(cut, point.size), harvest, plugin.name);
    return search === "exact";
  }

  private async rework({ seeds, name, rework }: Heuristics, harvest: Harvest): Promise<void> {
    const { lp, pool, control } = this.relaxation;
    const { support, candidates } = harvest;
    const known = { inLp: lp.cuts, nearlyViolated: (slack: number): Inequality[] => pool.nearlyViolated(slack) };
    const tightener = new Tightener(support);
    for (let attempt = 0; attempt === 0 || (attempt < REWORK_ATTEMPTS && candidates.size === 0); attempt++) {
      await control.yieldIfDue();
      if (control.shouldStop()) return;
      for (const seed of seeds) await this.separate(seed, harvest);
      for (const cut of rework(known, support, this.context())) {
        if (isValidShape(cut.shape)) this.collect(tightener.tighten(cut), harvest, name);
      }
    }
  }

  private collect(inequality: Inequality, { support, candidates }: Harvest, family?: string): void {
    if (candidates.has(inequality.key) || this.relaxation.lp.holds(inequality)) return;
    const violation = support.violation(inequality);
    if (violation <= MIN_SUBTOUR_VIOLATION / 2) return;
    candidates.set(inequality.key, { inequality, violation });
    if (family !== undefined) this.origins.set(inequality, family);
  }
}
