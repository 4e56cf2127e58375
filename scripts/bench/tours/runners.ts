/** The ways of getting a tour within a limit. Each of combcut's answers is checked against the instance's file. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { CLI, DIST } from "../../paths.js";
import { type Answer, answerDefect } from "../check.js";
import { measure, type Sandbox } from "../process.js";
import type { Case } from "./sets.js";

export interface Result {
  /** Percent above the optimum. */
  readonly excess: number;
  readonly seconds: number;
}

export type Runner = (run: Case, seed: number, sandbox: Sandbox) => Promise<Result>;

function resultOf({ optimum }: Case, length: number, seconds: number): Result {
  return { excess: 100 * (length / optimum - 1), seconds };
}

function checked(run: Case, answer: Answer, seconds: number): Result {
  const defect = answerDefect(answer, run.file, run.optimum);
  if (defect || answer.length === null) throw new Error(`${run.name}: ${defect ?? "there is no tour"}`);
  return resultOf(run, answer.length, seconds);
}

/** On one thread of this process. */
export function library(tourOnly: boolean): Runner {
  return async (run, seed, { signal }) => {
    const built: typeof import("../../../src/index.js") = await import(pathToFileURL(join(DIST, "index.js")).href);
    const instance = built.parseInstance(readFileSync(run.file), { file: run.file });
    const result = await built.solve(instance, { seed, signal, threads: 1, timeLimit: run.limit, tourOnly });
    signal.throwIfAborted();
    if (!tourOnly && result.lowerBound === null) throw new Error(`${run.name}: there is no bound`);
    return checked(run, { ...result, tour: result.tour?.map((city) => instance.ids[city]) ?? null }, result.seconds);
  };
}

export const command: Runner = async (run, seed, sandbox) => {
  const flags = ["--tour-only", "--json", "--seed", `${seed}`, "--time-limit", `${run.limit}`];
  const { stdout, stderr, seconds } = await measure([process.execPath, CLI, "solve", run.file, ...flags], sandbox);
  if (!stdout) throw new Error(`${run.name}: ${stderr}`);
  return checked(run, JSON.parse(stdout), seconds);
};

/** Without `-R` it would stop after one kick a city, whatever the limit. */
export function linkern(executable: string): Runner {
  return async (run, seed, sandbox) => {
    const flags = ["-s", `${seed}`, "-t", `${run.limit}`, "-R", "1000000000"];
    const { stdout, stderr, seconds } = await measure([executable, ...flags, run.file], sandbox);
    const length = stdout.match(/^Final Cycle: (\d+)/m)?.[1];
    if (!length) throw new Error(`linkern gave no tour of ${run.name}: ${stderr}`);
    return resultOf(run, Number(length), seconds);
  };
}
