/** The record of every run, kept as benchmark.json. A new run replaces the one of the same instance, variant and seed. */
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, renameSync } from "node:fs";
import { availableParallelism, cpus, totalmem, type } from "node:os";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { writeAtomically } from "../../src/node/write-file.js";
import { ROOT } from "../paths.js";

export interface Observation {
  /** A status of the solver, or "killed", "failed" or "wrong". */
  readonly status: string;
  /** Why it failed, or what was wrong. */
  readonly problem?: string;
  /** Wall time of the whole process, or of the timed calls for the library. */
  readonly seconds: number;
  readonly peakMegabytes: number | null;
  readonly length?: number | null;
  readonly lowerBound?: number | null;
  readonly subproblems?: number;
  readonly engine?: string;
  readonly phases?: Readonly<Record<string, number>>;
  readonly proofBytes?: number;
  readonly verifySeconds?: number;
}

export interface RunKey {
  readonly set: string;
  readonly instance: string;
  readonly variant: string;
  readonly seed: number;
}

export interface Run extends RunKey, Observation {
  readonly timeLimit: number;
  readonly commit: string;
}

export interface Machine {
  readonly processor: string;
  readonly cores: number;
  readonly gigabytes: number;
  readonly system: string;
  readonly node: string;
}

export function thisMachine(): Machine {
  return {
    processor: cpus()[0]?.model.trim() ?? "unknown processor",
    cores: availableParallelism(),
    gigabytes: Math.round(totalmem() / 2 ** 30),
    system: `${type()} ${process.arch}`,
    node: process.version,
  };
}

export function currentCommit(): string {
  const git = (...words: string[]): string => spawnSync("git", words, { cwd: ROOT, encoding: "utf8" }).stdout?.trim();
  return (
    (git("rev-parse", "--short", "HEAD") || "unknown") + (git("status", "--porcelain", "src") ? " (modified)" : "")
  );
}

function sameKey(a: RunKey, b: RunKey): boolean {
  return a.set === b.set && a.instance === b.instance && a.variant === b.variant && a.seed === b.seed;
}

export class RunLog {
  machine: Machine = thisMachine();
  runs: readonly Run[] = [];
  private readonly file: string;

  constructor(readonly folder: string) {
    this.file = join(folder, "benchmark.json");
    if (existsSync(this.file))
      ({ machine: this.machine, runs: this.runs } = JSON.parse(readFileSync(this.file, "utf8")));
  }

  /** Times from two machines do not compare. Returns where the other machine's runs went, if there were any. */
  moveToThisMachine(): string | null {
    if (isDeepStrictEqual(this.machine, thisMachine())) return null;
    const previous = this.runs.length > 0 ? join(this.folder, "benchmark.previous.json") : null;
    if (previous) renameSync(this.file, previous);
    this.machine = thisMachine();
    this.runs = [];
    return previous;
  }

  has(key: RunKey): boolean {
    return this.runs.some((run) => sameKey(run, key));
  }

  record(run: Run): void {
    this.runs = [...this.runs.filter((other) => !sameKey(other, run)), run];
    const fourDigits = (_: string, value: unknown): unknown =>
      typeof value === "number" && !Number.isInteger(value) ? Number(value.toFixed(4)) : value;
    const lines = this.runs.map((each) => JSON.stringify(each, fourDigits)).join(",\n");
    mkdirSync(this.folder, { recursive: true });
    writeAtomically(this.file, `{"machine":${JSON.stringify(this.machine)},"runs":[\n${lines}\n]}\n`);
  }
}
