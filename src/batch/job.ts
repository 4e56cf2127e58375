/** What a thread is told about one instance of a batch, and what it answers. All of it is plain data. */
import { createHash } from "node:crypto";
import type { ParseOptions } from "../formats/options.js";
import type { SolveOptions } from "../library/options.js";
import type { SolveResult } from "../library/result.js";
import type { RouteOptions } from "../reduction/reduce.js";
import type { Source } from "./source.js";

/** "table" is for people, and is laid out by the command. */
export type FormName = "table" | "json" | "csv" | "lines";

export interface BatchSettings {
  readonly reading: Omit<ParseOptions, "file">;
  readonly route: RouteOptions;
  readonly search: Pick<SolveOptions, "timeLimit" | "gap" | "tourOnly" | "seed" | "lp" | "cuts">;
  readonly form: FormName;
}

export interface Job {
  readonly source: Source;
  readonly settings: BatchSettings;
}

/** What the table and the summary need to know. */
export interface Outcome
  extends Partial<Pick<SolveResult, "cities" | "length" | "lowerBound" | "gap" | "subproblems" | "seconds">> {
  readonly name: string;
  /** An earlier line of the one-line form tells only that it has a tour, which is "kept", or that it is "unproved". */
  readonly status: SolveResult["status"] | "kept" | "unproved" | "error";
  readonly error?: string;
  /** The error was the solver's, and not the instance's. */
  readonly internal?: boolean;
  /** Of the tour that came with the instance. */
  readonly givenLength?: number;
  /** By what fraction that is longer than ours; 0 if it is optimal, and null if neither is known. */
  readonly givenExcess?: number | null;
}

export interface Answer {
  /** In the form of the settings, without a line end. */
  readonly line: string;
  readonly outcome: Outcome;
  /** The instance's place in the input, for messages. */
  readonly place: string;
  readonly warnings: readonly string[];
}

const DIGEST_LENGTH = 16;

/**
 * Names the problem that a job poses: the instance's bytes, and the flags that say what they mean. Outputs hold it, and
 * `--resume` compares it, so it must stay as it is: a flag counts only if it is given.
 */
export function digestOf({ source, settings: { reading, route } }: Job): string {
  const flags = Object.entries({ ...reading, ...route }).filter(([, value]) => value !== undefined);
  const layout = source.kind === "npy" ? [source.header.type, source.header.shape] : [];
  return createHash("sha256")
    .update(JSON.stringify([flags.sort(([a], [b]) => (a < b ? -1 : 1)), layout]))
    .update(source.kind === "unreadable" ? source.file : source.bytes)
    .digest("hex")
    .slice(0, DIGEST_LENGTH);
}
