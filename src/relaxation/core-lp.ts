/** The LP over the core edges. Rows 0 … n − 1 are the degree equations; the constraints follow. */
import { type Inequality, markAtoms, unmarkAtoms } from "../cuts/inequality.js";
import type { FractionalPoint } from "../cuts/point.js";
import { type Incidence, incidenceOf } from "../graph/incidence.js";
import {
  AT_UPPER,
  BASIC,
  type Basis,
  type LpEngine,
  type LpLimits,
  type LpRow,
  type LpStatus,
  type Roughness,
} from "../lp/engine.js";
import { type Constraint, type Duals, roundDuals } from "./duals.js";
import { type EdgeTable, FIXED, FORBIDDEN } from "./edge-table.js";
import { type DegreeMultiples, RowWriter, type SparseRow } from "./sparse-row.js";

/** Enough to rebuild the LP, in this thread or another. */
export interface LpSnapshot {
  readonly from: Int32Array;
  readonly to: Int32Array;
  readonly constraints: readonly Constraint[];
  /** A basis that holds a degree equation's slack fits only the rows as they were thinned. */
  readonly warmStart: { readonly basis: Basis; readonly multiples: readonly DegreeMultiples[] } | null;
  /** Only after a rough solve. */
  readonly balance?: number;
}

/** The engine sees the cost (c(uv) − offsets[u] − offsets[v]) / unit, which has the same optimal points. */
export interface CostTransform {
  /** Good guesses at the degree duals, which save the first solve most of its pivots. */
  readonly offsets: Float64Array;
  /** A power of two that suits the engine's tolerances. */
  readonly unit: number;
}

interface Row {
  readonly constraint: Constraint;
  readonly multiples: DegreeMultiples;
  /** Solves in a row at which it was slack. */
  idle: number;
  everTight: boolean;
}

/** Values closer than this to 0 or 1 are taken as 0 or 1. */
const NOISE = 1e-9;
const ROUGH_NOISE = 1e-4;
/** It suits costs of the size that a `CostTransform` gives. */
const FIRST_BALANCE = 64;

export function isBranching({ purpose }: Constraint): boolean {
  return purpose === "branching";
}

export class CoreLp {
  /** The table's edge for each column. */
  columns: number[] = [];
  /** Whether the solution in hand, or the one that was loaded, is a rough one. */
  isRough = false;
  /** For rough solves: see `LpEngine`. */
  balance: number = FIRST_BALANCE;
  private columnStates: number[] = [];
  private rows: Row[] = [];
  private readonly cutKeys = new Set<number>();
  private readonly writer: RowWriter;
  private cachedCore: Incidence | undefined;
  private readonly size: number;
  private readonly objectiveOffset: number;

  constructor(
    readonly engine: LpEngine,
    private readonly table: EdgeTable,
    readonly transform: CostTransform,
  ) {
    this.size = table.oracle.size;
    this.writer = new RowWriter(this.size);
    this.objectiveOffset = transform.offsets.reduce((sum, offset) => sum + 2 * offset, 0);
  }

  get constraints(): Constraint[] {
    return this.rows.map((row) => row.constraint);
  }

  /** The constraints that hold for every tour. */
  get cuts(): Inequality[] {
    return this.constraints.filter((constraint) => !isBranching(constraint)).map(({ inequality }) => inequality);
  }

  get rowCount(): number {
    return this.size + this.rows.length;
  }

  holds(inequality: Inequality): boolean {
    return this.cutKeys.has(inequality.key);
  }

  snapshot(): LpSnapshot {
    return {
      ...this.contents(),
      warmStart: { basis: this.engine.basis(), multiples: this.rows.map((row) => row.multiples) },
      ...(this.isRough && { balance: this.balance }),
    };
  }

  /** Builds the same LP anew, without its basis: the remedy for an engine that has failed. */
  reload(): Promise<void> {
    return this.load({ ...this.contents(), warmStart: null });
  }

  private contents(): Omit<LpSnapshot, "warmStart"> {
    return {
      from: Int32Array.from(this.columns, (edge) => this.table.from[edge]),
      to: Int32Array.from(this.columns, (edge) => this.table.to[edge]),
      constraints: this.constraints,
    };
  }

  async load({ from, to, constraints, warmStart, balance = FIRST_BALANCE }: LpSnapshot): Promise<void> {
    await this.engine.clear();
    this.columns = [];
    this.columnStates = [];
    this.rows = [];
    this.cutKeys.clear();
    this.engine.addRows(new Array<LpRow>(this.size).fill({ indices: [], values: [], lower: 2, upper: 2 }));
    this.addColumns(Array.from(this.table.include(from, to)));
    this.addConstraints(constraints, warmStart?.multiples);
    for (const row of this.rows) row.everTight = true;
    if (warmStart) this.engine.setBasis(warmStart.basis);
    this.isRough = warmStart?.basis.estimates !== undefined;
    this.balance = balance;
  }

  addColumns(edges: readonly number[]): void {
    const { from, to, cost, state } = this.table;
    const { offsets, unit } = this.transform;
    const columns = edges.map((edge) => ({
      indices: [from[edge], to[edge]],
      values: [1, 1],
      cost: (cost[edge] - offsets[from[edge]] - offsets[to[edge]]) / unit,
      lower: state[edge] === FIXED ? 1 : 0,
      upper: state[edge] === FORBIDDEN ? 0 : 1,
    }));
    const atomOf = new Uint16Array(this.size);
    const factor = new Int32Array(this.size);
    for (const [index, { constraint, multiples }] of this.rows.entries()) {
      const { matrix, atomCount } = constraint.inequality.shape;
      markAtoms(constraint.inequality, atomOf);
      for (let k = 0; k < multiples.vertices.length; k++) factor[multiples.vertices[k]] = multiples.factors[k];
      for (let k = 0; k < edges.length; k++) {
        const u = from[edges[k]];
        const v = to[edges[k]];
        const value = matrix[atomOf[u] * atomCount + atomOf[v]] - factor[u] - factor[v];
        if (value === 0) continue;
        columns[k].indices.push(this.size + index);
        columns[k].values.push(value);
      }
      for (const vertex of multiples.vertices) factor[vertex] = 0;
      unmarkAtoms(constraint.inequality, atomOf);
    }
    for (const edge of edges) {
      this.columns.push(edge);
      this.columnStates.push(state[edge]);
    }
    this.cachedCore = undefined;
    this.engine.addColumns(columns);
  }

  addConstraints(constraints: readonly Constraint[], thinning?: readonly DegreeMultiples[]): void {
    this.engine.addRows(
      constraints.map((constraint, k) => {
        const { indices, values, multiples, offset } = this.rowOf(constraint.inequality, thinning?.[k]);
        // Keeping the given multiples lets a snapshot share them with its parent's.
        this.rows.push({ constraint, multiples: thinning?.[k] ?? multiples, idle: 0, everTight: false });
        if (!isBranching(constraint)) this.cutKeys.add(constraint.inequality.key);
        const rhs = constraint.rhs + offset;
        return constraint.sense > 0
          ? { indices, values, lower: rhs, upper: Infinity }
          : { indices, values, lower: -Infinity, upper: rhs };
      }),
    );
  }

  /** An inequality's left side on the present columns. */
  rowOf(inequality: Inequality, thinning?: DegreeMultiples): SparseRow {
    const { from, to } = this.table;
    this.cachedCore ??= incidenceOf(
      this.size,
      this.columns.map((edge) => from[edge]),
      this.columns.map((edge) => to[edge]),
    );
    return this.writer.write(inequality, this.cachedCore, thinning);
  }

  /** Counts one more solve for each row, and removes the cuts that have been slack for `patience` of them. */
  dropSlackCuts(patience: number): { inequality: Inequality; everTight: boolean }[] {
    const statuses = this.engine.basis().rows;
    const dropped: { inequality: Inequality; everTight: boolean }[] = [];
    const indices: number[] = [];
    this.rows = this.rows.filter((row, index) => {
      const slack = statuses[this.size + index] === BASIC;
      row.idle = slack ? row.idle + 1 : 0;
      row.everTight ||= !slack;
      if (isBranching(row.constraint) || (row.everTight && row.idle < patience)) return true;
      indices.push(this.size + index);
      dropped.push({ inequality: row.constraint.inequality, everTight: row.everTight });
      this.cutKeys.delete(row.constraint.inequality.key);
      return false;
    });
    this.engine.removeRows(indices);
    return dropped;
  }

  /** Removes the columns that are at 0, outside the basis and `unwanted`, or forbidden. */
  dropColumns(unwanted: (edge: number) => boolean): void {
    const statuses = this.engine.basis().columns;
    const { state } = this.table;
    const keep = this.columns.map((edge, column) => {
      if (statuses[column] === BASIC || state[edge] === FIXED) return true;
      return state[edge] !== FORBIDDEN && (statuses[column] === AT_UPPER || !unwanted(edge));
    });
    const indices = keep.flatMap((kept, column) => (kept ? [] : [column]));
    // An engine takes no LP without columns.
    if (indices.length === 0 || indices.length === keep.length) return;
    this.columns = this.columns.filter((_, column) => keep[column]);
    this.columnStates = this.columnStates.filter((_, column) => keep[column]);
    this.cachedCore = undefined;
    this.engine.removeColumns(indices);
  }

  /** Brings the columns' bounds in line with the table. */
  updateBounds(): void {
    for (let column = 0; column < this.columns.length; column++) {
      const state = this.table.state[this.columns[column]];
      if (state === this.columnStates[column]) continue;
      this.columnStates[column] = state;
      this.engine.setColumnBounds(column, state === FIXED ? 1 : 0, state === FORBIDDEN ? 0 : 1);
    }
  }

  /** An engine that throws has failed. */
  solve(limits: LpLimits): LpStatus {
    this.isRough = false;
    try {
      return this.engine.solve({ ...limits, cutoff: (limits.cutoff - this.objectiveOffset) / this.transform.unit });
    } catch {
      return "failed";
    }
  }

  solveRoughly(steps: number): Roughness | undefined {
    const roughness = this.engine.solveRoughly?.(steps, this.balance);
    this.isRough = roughness !== undefined;
    return roughness && { ...roughness, dualityGap: roughness.dualityGap * this.transform.unit };
  }

  objective(): number {
    return this.engine.objective() * this.transform.unit + this.objectiveOffset;
  }

  point(): FractionalPoint {
    const values = this.engine.columnValues();
    const noise = this.isRough ? ROUGH_NOISE : NOISE;
    let count = 0;
    for (const value of values) if (value > noise) count++;
    const point = {
      size: this.size,
      from: new Int32Array(count),
      to: new Int32Array(count),
      value: new Float64Array(count),
    };
    for (let column = 0, k = 0; k < count; column++) {
      if (!(values[column] > noise)) continue;
      point.from[k] = this.table.from[this.columns[column]];
      point.to[k] = this.table.to[this.columns[column]];
      point.value[k++] = values[column] > 1 - noise ? 1 : values[column];
    }
    return point;
  }

  duals(): Duals | null {
    return this.inCutForm(this.engine.rowDuals(), this.transform.unit, false);
  }

  ray(): Duals | null {
    const ray = this.engine.ray();
    if (!ray) return null;
    return this.inCutForm(ray, 1 / ray.reduce((most, value) => Math.max(most, Math.abs(value)), 0), true);
  }

  /** Undoes the thinning of the rows: the degree equations that a row took in get their share of its dual. */
  private inCutForm(values: Float64Array, scale: number, ray: boolean): Duals | null {
    if (values.length !== this.rowCount) return null;
    const degree = this.transform.offsets.map((offset, vertex) => values[vertex] * scale + (ray ? 0 : offset));
    const multipliers = values.slice(this.size).map((value) => value * scale);
    for (const [index, { multiples }] of this.rows.entries()) {
      if (multipliers[index] === 0) continue;
      for (let k = 0; k < multiples.vertices.length; k++) {
        degree[multiples.vertices[k]] -= multiples.factors[k] * multipliers[index];
      }
    }
    return roundDuals({ ray, degree, constraints: this.constraints, multipliers }, this.table.oracle.costLimit);
  }
}
