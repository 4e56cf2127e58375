/** The options of a solve, and their check. A mistake in one is an InputError that names it and says what is allowed. */
import { InputError } from "../common/errors.js";
import { quoted } from "../instance/cities.js";
import type { EngineName } from "../lp/engine.js";
import { CUT_FAMILIES } from "../separators/families.js";
import type { Separator } from "../separators/separator.js";
import type { SolveEvent } from "./events.js";

export interface CheckpointOptions {
  /** Called at the interval, and once more when the search ends. What it is given can be passed back as `resume`. */
  save(checkpoint: Uint8Array): void | Promise<void>;
  /** 60 by default. */
  readonly everySeconds?: number;
}

/** A `City` is an index from 0, or a node key if the input is a graph. */
export interface SolveOptions<City = number> {
  /** Seconds. When they are up, the result has the best tour so far and a proved bound. */
  readonly timeLimit?: number;
  /** Stop once the proved gap is at most this fraction: 0.01 is 1%. */
  readonly gap?: number;
  /** Spends nothing on a bound. Without a time limit it ends, with the status "heuristic", when it no longer gains. */
  readonly tourOnly?: boolean;
  /** Stops after the root, with the status "root-limit" unless that is a proof. */
  readonly rootOnly?: boolean;
  /** With one thread, a seed gives the same run every time. */
  readonly seed?: number;
  /** By default, the cores available. Workers start only when the instance is worth it. */
  readonly threads?: number;
  /** Under Node: a Redis server, as `redis://host:6379`, whose `combcut worker` processes are to help. */
  readonly queue?: string;
  readonly lp?: EngineName;
  /** Names of built-in cut families; by default all. */
  readonly cuts?: readonly string[];
  /** Your own separators, which run beside the built-in ones. */
  readonly separators?: readonly Separator[];
  /** An open path in place of a round trip. */
  readonly path?: boolean;
  /** Where the tour or the path starts: a city, or its name. */
  readonly start?: City | string;
  /** Where the path ends. It implies `path`. */
  readonly end?: City | string;
  /** The route may pass through a city again on its way to another. The result then has the whole `walk`. */
  readonly revisit?: boolean;
  /** It may end with its first city again. Cities that it leaves out are inserted, and names that are gone dropped. */
  readonly initialTour?: readonly City[];
  /** Adds a `proof` to the result, for `verify`. */
  readonly proof?: boolean;
  readonly checkpoint?: CheckpointOptions;
  readonly resume?: Uint8Array;
  /** Aborting ends the solve with the status "interrupted", the best tour so far and a proved bound. */
  readonly signal?: AbortSignal;
  readonly onEvent?: (event: SolveEvent<City>) => void;
}

export const ENGINES: readonly EngineName[] = ["glpk", "highs", "builtin"];
const MAX_THREADS = 256;

export type Rule = readonly [expected: string, holds: (value: unknown) => boolean];

function field(value: unknown, name: string): unknown {
  return (value as Record<string, unknown> | null | undefined)?.[name];
}

function isBetween(least: number, most: number): (value: unknown) => boolean {
  return (value) => typeof value === "number" && value >= least && value <= most;
}

export function isSeparator(value: unknown): value is Separator {
  const name = field(value, "name");
  return typeof name === "string" && name !== "" && typeof field(value, "separate") === "function";
}

function isCheckpointing(value: unknown): boolean {
  return (
    typeof field(value, "save") === "function" &&
    isBetween(Number.MIN_VALUE, Infinity)(field(value, "everySeconds") ?? 1)
  );
}

export const SWITCH: Rule = ["true or false", (value) => typeof value === "boolean"];
const CITY: Rule = ["a city or its name", (value) => typeof value === "number" || typeof value === "string"];

export const RULES: Readonly<Record<keyof SolveOptions, Rule>> = {
  timeLimit: ["a number of seconds, 0 or more", isBetween(0, Infinity)],
  gap: ["a fraction from 0 to 1 (0.01 is 1%)", isBetween(0, 1)],
  tourOnly: SWITCH,
  rootOnly: SWITCH,
  seed: ["a whole number", Number.isSafeInteger],
  threads: [
    `a whole number from 1 to ${MAX_THREADS}`,
    (value) => Number.isInteger(value) && isBetween(1, MAX_THREADS)(value),
  ],
  // Any text passes here, since this message would quote a password.
  queue: ["an address such as redis://host:6379", (value) => typeof value === "string"],
  lp: [`${ENGINES.slice(0, -1).join(", ")} or ${ENGINES.at(-1)}`, (value) => ENGINES.includes(value as EngineName)],
  cuts: ["an array of names of cut families", Array.isArray],
  separators: [
    "an array of objects, each with a name and a separate method",
    (value) => Array.isArray(value) && [...value].every(isSeparator),
  ],
  path: SWITCH,
  start: CITY,
  end: CITY,
  revisit: SWITCH,
  initialTour: ["an array of cities", (value) => Array.isArray(value) || ArrayBuffer.isView(value)],
  proof: SWITCH,
  checkpoint: ["an object with a save function and, optionally, a positive everySeconds", isCheckpointing],
  resume: ["the bytes of a checkpoint", (value) => value instanceof Uint8Array],
  signal: [
    "an AbortSignal",
    (value) => typeof field(value, "addEventListener") === "function" && typeof field(value, "aborted") === "boolean",
  ],
  onEvent: ["a function", (value) => typeof value === "function"],
};

/** Families that came later are not listed, since a plugin may have had the name first. It then takes their place. */
const RESERVED_NAMES = [
  "subtour",
  "blossom",
  "simple-comb",
  "shrunk-comb",
  "tighten",
  "domino-parity",
  "local",
  "pool",
];

export function checkSeparatorNames(separators: readonly Separator[], reserved: readonly string[], noun: string): void {
  const taken = new Set(reserved);
  for (const { name } of separators) {
    if (taken.has(name)) throw new InputError(`the name ${quoted(name)} is taken by another ${noun}; choose a new one`);
    taken.add(name);
  }
}

function checkNames({ cuts = [], separators = [] }: SolveOptions<unknown>, label: (option: string) => string): void {
  for (const name of cuts) {
    if (CUT_FAMILIES.includes(name)) continue;
    throw new InputError(
      `${label("cuts")}: there is no cut family ${quoted(name)}; there are ${CUT_FAMILIES.join(", ")}`,
    );
  }
  checkSeparatorNames(separators, RESERVED_NAMES, "separator");
}

/** Options that ask for something which only a search with bounds can give. */
const NEEDING_BOUNDS = ["proof", "gap", "checkpoint", "resume", "rootOnly"] as const;

/** `others` names more such options, which a front end has beside the library's. */
export function checkTourOnly(
  options: { readonly tourOnly?: boolean },
  label: (option: string) => string,
  others: readonly string[] = [],
): void {
  const clash = [...NEEDING_BOUNDS, ...others].find((name) => (field(options, name) ?? false) !== false);
  if (options.tourOnly && clash)
    throw new InputError(`${label("tourOnly")} computes no bound, so it cannot be used with ${label(clash)}`);
}

const optionName = (option: string): string => `the option ${option}`;

/** `label` gives an option the name by which the user knows it, so that the command can speak of its flags. */
export function checkAgainst(
  rules: Readonly<Record<string, Rule>>,
  options: unknown,
  label: (option: string) => string = optionName,
): asserts options is object {
  if (typeof options !== "object" || options === null || Array.isArray(options)) {
    throw new InputError(`the options must be an object, not ${quoted(options)}`);
  }
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(rules, name)) {
      throw new InputError(`there is no option ${quoted(name)}; there are ${Object.keys(rules).join(", ")}`);
    }
    const [expected, holds] = rules[name];
    if (value !== undefined && !holds(value))
      throw new InputError(`${label(name)} must be ${expected}, not ${quoted(value)}`);
  }
}

export function checkOptions(options: unknown, label: (option: string) => string = optionName): void {
  checkAgainst(RULES, options, label);
  checkNames(options, label);
  checkTourOnly(options, label);
}
