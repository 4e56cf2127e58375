/** Starts the dual simplex of assembly/, whose index.ts explains each function. */
import binary from "./binary.js";

type Address = number;

export interface SimplexModule {
  readonly memory: { readonly buffer: ArrayBuffer };
  extend(columns: number, rows: number, entries: number): void;
  setColumn(column: number, cost: number, noise: number): void;
  setBounds(variable: number, lower: number, upper: number): void;
  entryCount(): number;
  entryRows(): Address;
  entryColumns(): Address;
  entryValues(): Address;
  statuses(): Address;
  weights(): Address;
  markForRemoval(variable: number): void;
  removeMarked(): void;
  clear(): void;
  factorise(): void;
  saveBasis(): void;
  restoreBasis(): void;
  start(): void;
  run(maxPivots: number, cutoff: number): number;
  pivots(): number;
  objective(): number;
  values(): Address;
  duals(): Address;
  ray(): Address;
  estimates(): Address;
  solveRoughly(steps: number, balance: number): void;
  roughValue(): number;
  roughBound(): number;
  roughInfeasibility(): number;
}

let compiled: Promise<WebAssembly.Module> | undefined;

export async function loadSimplex(): Promise<SimplexModule> {
  compiled ??= WebAssembly.compile(Uint8Array.from(atob(binary), (character) => character.charCodeAt(0)));
  const { exports } = await WebAssembly.instantiate(await compiled);
  return exports as unknown as SimplexModule;
}
