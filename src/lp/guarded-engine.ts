/**
 * Stands between the solver and an engine that may abort in any call, keep failing, or not start at all. An engine that
 * has thrown is never called again, since its memory cannot be trusted. Its solves then read as "failed", which makes
 * the solver clear the LP and load it again, into a new engine.
 */
import { messageOf, NoEngineError, SolverError } from "../common/errors.js";
import type { Basis, EngineName, LpColumn, LpEngine, LpLimits, LpRow, LpStatus, Roughness } from "./engine.js";

export type EngineMakers = Readonly<Record<EngineName, () => Promise<LpEngine>>>;

/** `warn` hears when another engine takes over. */
export type CreateEngine = (name: EngineName, warn?: (message: string) => void) => Promise<GuardedEngine>;

const NO_VALUES = new Float64Array(0);
const NO_BASIS: Basis = { rows: new Uint8Array(0), columns: new Uint8Array(0) };

export class GuardedEngine implements LpEngine {
  private engine: LpEngine | undefined;
  private earlierIterations = 0;

  /** `names` are the engine in use, and then those that have not been tried. */
  private constructor(
    private readonly makers: EngineMakers,
    private readonly names: EngineName[],
    private readonly warn: (message: string) => void,
  ) {}

  /** Rejects with a SolverError if no engine starts. */
  static async create(
    makers: EngineMakers,
    name: EngineName,
    warn: (message: string) => void = (): void => {},
  ): Promise<GuardedEngine> {
    const others = (Object.keys(makers) as EngineName[]).filter((other) => other !== name);
    const guarded = new GuardedEngine(makers, [name, ...others], warn);
    await guarded.start([]);
    return guarded;
  }

  /** The engine in use. */
  get name(): EngineName {
    return this.names[0];
  }

  get iterations(): number {
    return this.earlierIterations + (this.engine?.iterations ?? 0);
  }

  addRows(rows: readonly LpRow[]): void {
    this.call((engine) => engine.addRows(rows));
  }

  addColumns(columns: readonly LpColumn[]): void {
    this.call((engine) => engine.addColumns(columns));
  }

  removeRows(indices: readonly number[]): void {
    this.call((engine) => engine.removeRows(indices));
  }

  removeColumns(indices: readonly number[]): void {
    this.call((engine) => engine.removeColumns(indices));
  }

  setColumnBounds(column: number, lower: number, upper: number): void {
    this.call((engine) => engine.setColumnBounds(column, lower, upper));
  }

  setRowBounds(row: number, lower: number, upper: number): void {
    this.call((engine) => engine.setRowBounds(row, lower, upper));
  }

  solve(limits: LpLimits): LpStatus {
    return this.call((engine) => engine.solve(limits)) ?? "failed";
  }

  solveRoughly(steps: number, balance: number): Roughness | undefined {
    return this.call((engine) => engine.solveRoughly?.(steps, balance));
  }

  objective(): number {
    return this.call((engine) => engine.objective()) ?? NaN;
  }

  columnValues(): Float64Array {
    return this.call((engine) => engine.columnValues()) ?? NO_VALUES;
  }

  rowDuals(): Float64Array {
    return this.call((engine) => engine.rowDuals()) ?? NO_VALUES;
  }

  ray(): Float64Array | null {
    return this.call((engine) => engine.ray()) ?? null;
  }

  basis(): Basis {
    return this.call((engine) => engine.basis()) ?? NO_BASIS;
  }

  setBasis(basis: Basis): void {
    // A rough solution's statuses would be a singular basis to an engine that has taken over.
    if (basis.estimates && !this.engine?.solveRoughly) return;
    if (basis.rows.length > 0) this.call((engine) => engine.setBasis(basis));
  }

  async clear(): Promise<void> {
    await this.engine?.clear().catch(() => this.abandon());
    if (!this.engine) await this.start([]);
  }

  async handOver(): Promise<boolean> {
    if (this.names.length === 1) return false;
    this.dispose();
    await this.start([`${this.names.shift()} kept failing`]);
    return true;
  }

  dispose(): void {
    this.call((engine) => engine.dispose());
    this.abandon();
  }

  private call<Result>(use: (engine: LpEngine) => Result): Result | undefined {
    try {
      return this.engine && use(this.engine);
    } catch {
      this.abandon();
      return undefined;
    }
  }

  private abandon(): void {
    this.earlierIterations = this.iterations;
    this.engine = undefined;
  }

  /** Starts the first engine that will. `failures` say what became of those before it. */
  private async start(failures: string[]): Promise<void> {
    const Failure = failures.length > 0 ? SolverError : NoEngineError;
    let lastCause: string | undefined;
    while (!this.engine) {
      try {
        this.engine = await this.makers[this.name]();
      } catch (error) {
        const cause = `could not start: ${messageOf(error)}`;
        // Engines often fail for one reason, which need be given only once.
        failures.push(`${this.name} ${cause === lastCause ? "could not either" : cause}`);
        lastCause = cause;
        if (this.names.length === 1) throw new Failure(`the LP engine ${failures.join("; ")}`);
        this.names.shift();
      }
    }
    if (failures.length > 0) this.warn(`the LP engine ${failures.join("; ")}; ${this.name} takes over`);
  }
}
