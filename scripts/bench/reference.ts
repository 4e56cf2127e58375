/** The known optima. */
import { readFileSync } from "node:fs";
import { basename, extname, join } from "node:path";
import Papa from "papaparse";
import { AWKWARD_DIR, ROADS_DIR, ROOT } from "../paths.js";

export interface Benchmark {
  readonly name: string;
  /** Absolute, or relative to TSPLIB_DIR. */
  readonly file: string;
  readonly cities: number;
  /** Null if it is unknown, or if any tour will do. */
  readonly optimum: number | null;
  /** Of a generated instance, whose file is written for each run. */
  readonly content?: string;
  /** Asks for a path from the first city instead of a tour. */
  readonly path?: boolean;
}

export function readTable<Row>(name: string): Row[] {
  const content = readFileSync(join(ROOT, "test/fixtures", name), "utf8");
  return Papa.parse<Row>(content, { header: true, delimiter: "\t", dynamicTyping: true, skipEmptyLines: true }).data;
}

const GRAPHS = [
  { file: "hcp/alb1000.hcp", cities: 1000, optimum: null },
  { file: "hcp/alb2000.hcp", cities: 2000, optimum: null },
];

function withName(row: Omit<Benchmark, "name">): Benchmark {
  return { ...row, name: basename(row.file, extname(row.file)) };
}

export const BENCHMARKS: readonly Benchmark[] = [...readTable<Omit<Benchmark, "name">>("optima.tsv"), ...GRAPHS].map(
  withName,
);

/** ORTEC's driving times, from the EURO Meets NeurIPS 2022 Vehicle Routing Competition, by stops. */
const DELIVERY_OPTIMA = { 204: 61591, 254: 43822, 309: 60003, 351: 126664, 409: 61692, 458: 91422, 505: null };

export const DELIVERIES: readonly Benchmark[] = Object.entries(DELIVERY_OPTIMA).map(([stops, optimum]) =>
  withName({ file: join(ROADS_DIR, `ortec-${stops}.atsp`), cities: Number(stops), optimum }),
);

export const ROADS: readonly Benchmark[] = [
  { file: join(ROADS_DIR, "road-100-1.atsp"), cities: 100, optimum: 8515 },
  { file: join(ROADS_DIR, "road-200-1.atsp"), cities: 200, optimum: 15937 },
  { file: join(ROADS_DIR, "road-200-2.atsp"), cities: 200, optimum: 16621 },
  { file: join(ROADS_DIR, "road-300-1.atsp"), cities: 300, optimum: 24446 },
  { file: join(ROADS_DIR, "road-400-2.atsp"), cities: 400, optimum: null },
  { file: join(ROADS_DIR, "road-500-1.atsp"), cities: 500, optimum: null },
].map(withName);

export const AWKWARD: readonly Benchmark[] = [
  { file: join(AWKWARD_DIR, "repeats2000.json"), cities: 2000, optimum: 7803.0966 },
  { file: join(AWKWARD_DIR, "line1000.json"), cities: 1000, optimum: 4464.15 },
  { file: join(AWKWARD_DIR, "doubled-paths42.tsp"), cities: 42, optimum: 26 },
].map(withName);
