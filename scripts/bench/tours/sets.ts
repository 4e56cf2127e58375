/** What the benchmark of tours runs: instances, each with its time limits in seconds. */
import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { TSPLIB_DIR } from "../../paths.js";
import { BENCHMARKS, DELIVERIES } from "../reference.js";

export interface Case {
  readonly name: string;
  readonly file: string;
  readonly optimum: number;
  readonly limit: number;
  readonly seeds: readonly number[];
}

const SEEDS = [1, 2, 3];
/** At short limits the seed matters most, and costs least. */
const ONE_SEED_ABOVE_SECONDS = 3;

function tsplib(name: string, limit: number, seeds: readonly number[]): Case {
  const { file, optimum } = BENCHMARKS.find((benchmark) => benchmark.name === name) ?? {};
  if (!file || !optimum) throw new Error(`no optimum is listed for ${name}`);
  return { name, file: resolve(TSPLIB_DIR, file), optimum, limit, seeds };
}

const SHORT_LIMITS = {
  pr299: [0.05, 0.1, 0.3],
  pr1002: [0.1, 0.3, 1],
  pcb3038: [0.3, 1, 3],
  rl5915: [1, 3, 8],
  usa13509: [1, 3, 8],
};

/** The one without a proved optimum is measured against the shortest tour that an exact search has found. */
export const BEST_KNOWN: Readonly<Record<string, number>> = { "ortec-505": 70727 };

const present = (cases: readonly Case[]): Case[] => cases.filter(({ file }) => existsSync(file));

export const SETS = {
  short: present(
    Object.entries(SHORT_LIMITS).flatMap(([name, limits]) =>
      limits.map((limit) => tsplib(name, limit, limit < ONE_SEED_ABOVE_SECONDS ? SEEDS : SEEDS.slice(0, 1))),
    ),
  ),
  roads: present(
    DELIVERIES.map(({ name, file, optimum }) => ({
      name,
      file,
      optimum: optimum ?? BEST_KNOWN[name],
      limit: 1,
      seeds: SEEDS,
    })),
  ),
  large: present(["usa13509", "pla33810", "pla85900"].map((name) => tsplib(name, 30, SEEDS))),
} as const;
