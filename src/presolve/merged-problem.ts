/**
 * The problem that is left when each repeated place keeps one city. No tour of the whole is shorter than the best of
 * this one plus `offset`; docs/proofs.md has the argument. Unless that is a discount, its tours expand to that length
 * wherever they need no more stepping stones at a place than it has copies.
 */
import type { RunControl } from "../common/run-control.js";
import type { CostOracle, Edge, Problem } from "../problem/problem.js";
import type { Repeats } from "../proof/certificate.js";
import { type Cities, citiesAlong, citiesOf, tourThrough } from "./cities.js";
import { closeThrough, DIRECT, type StoneRule, stoneRule } from "./closure.js";

export interface Expansion {
  readonly tour: Int32Array;
  /** The first cities of the groups that ran out of copies. */
  readonly exhausted: ReadonlySet<number>;
}

export class MergedProblem {
  /** The least that the copies add to the length of a tour. */
  readonly offset: number;
  private readonly rule: StoneRule | null;
  private readonly cities: Cities;
  /** The city that each place keeps, and the place of each such city; −1 for a copy. */
  private readonly kept: number[] = [];
  private readonly placeOf: Int32Array;
  private closure: { readonly values: Float64Array; readonly via: Int16Array } | undefined;

  private constructor(
    private readonly whole: CostOracle,
    readonly repeats: Repeats,
  ) {
    this.cities = citiesOf(whole);
    this.placeOf = new Int32Array(this.cities.count);
    for (const group of repeats) for (const copy of group.slice(1)) this.placeOf[copy] = -1;
    for (const [city, mark] of this.placeOf.entries()) if (mark === 0) this.placeOf[city] = this.kept.push(city) - 1;
    this.rule = stoneRule(whole.problem, this.kept.length, repeats.length);
    const added = ([first, copy]: readonly number[]): number =>
      this.rule === "discount" ? -1 : this.cities.step(first, copy);
    this.offset = repeats.reduce((sum, group) => sum + (group.length - 1) * added(group), 0);
  }

  /** Null if the run was stopped first, or if copies that were given back have made the places too many. */
  static async create(whole: CostOracle, repeats: Repeats, control: RunControl): Promise<MergedProblem | null> {
    const merged = new MergedProblem(whole, repeats);
    if (merged.rule === null) return null;
    return merged.rule !== "closure" || (await merged.close(control)) ? merged : null;
  }

  toProblem(): Problem {
    const { kept, placeOf, closure } = this;
    const { directed, fixed } = this.cities;
    const departure = directed ? kept.length : 0;
    const size = kept.length + departure;
    const fixedEdges = fixed.map(([from, to]): Edge => [departure + placeOf[from], placeOf[to]]);
    for (let place = 0; place < departure; place++) fixedEdges.push([place, departure + place]);
    const { costs, forbiddenEdges } = this.whole.problem;
    if (closure && (costs.kind !== "points" || closure.via.some((stone) => stone !== DIRECT))) {
      const { values } = closure;
      return { size, costs: { kind: directed ? "arcs" : "matrix", values }, fixedEdges, forbiddenEdges: [] };
    }
    if (costs.kind !== "points") throw new TypeError("only points are merged without a closure");
    const coordinates = costs.coordinates.filter((_, at) => placeOf[Math.floor(at / costs.dimensions)] >= 0);
    const forbidden = forbiddenEdges.map(([u, v]): Edge => [placeOf[u], placeOf[v]]);
    return { size, costs: { ...costs, coordinates }, fixedEdges, forbiddenEdges: forbidden };
  }

  /** A tour of the whole problem, without its copies. */
  contract(tour: Int32Array): Int32Array {
    const { directed } = this.cities;
    const places = citiesAlong(tour, directed).map((city) => this.placeOf[city]);
    return tourThrough(
      places.filter((place) => place >= 0),
      directed,
    );
  }

  /** Copies serve as stepping stones while they last. The others follow the city that their place kept. */
  expand(tour: Int32Array): Expansion {
    const { kept } = this;
    const { directed } = this.cities;
    const places = citiesAlong(tour, directed);
    const spare = new Map(this.repeats.map(([first, ...copies]) => [first, copies]));
    const exhausted = new Set<number>();
    const borrow = (stone: number): number | number[] => {
      const copy = spare.get(kept[stone])?.pop();
      if (copy === undefined) exhausted.add(kept[stone]);
      return copy ?? [];
    };
    const ways = places.map((place, at) => this.stonesBetween(place, places[(at + 1) % places.length]).flatMap(borrow));
    const cities = places.flatMap((place, at) => [kept[place]].concat(spare.get(kept[place]) ?? [], ways[at]));
    return { tour: tourThrough(cities, directed), exhausted };
  }

  private stonesBetween(from: number, to: number): number[] {
    const stone = this.closure?.via[from * this.kept.length + to] ?? DIRECT;
    return stone === DIRECT ? [] : [...this.stonesBetween(from, stone), stone, ...this.stonesBetween(stone, to)];
  }

  private async close(control: RunControl): Promise<boolean> {
    const { kept, placeOf } = this;
    const { step, directed, fixed } = this.cities;
    const count = kept.length;
    const values = new Float64Array(count * count);
    for (let from = 0; from < count; from++) {
      for (let to = 0; to < count; to++) if (to !== from) values[from * count + to] = step(kept[from], kept[to]);
      await control.yieldIfDue();
      if (control.shouldStop()) return false;
    }
    const stones = this.repeats.map(([first, copy]) => ({ place: placeOf[first], saving: step(first, copy) }));
    const via = await closeThrough(values, count, directed, stones, control);
    if (!via) return false;
    // A fixed step cannot make a detour.
    for (const [from, to] of directed
      ? fixed
      : fixed.flatMap(([u, v]): Edge[] => [
          [u, v],
          [v, u],
        ])) {
      values[placeOf[from] * count + placeOf[to]] = step(from, to);
      via[placeOf[from] * count + placeOf[to]] = DIRECT;
    }
    this.closure = { values, via };
    return true;
  }
}
