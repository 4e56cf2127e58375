/** Concorde's command line: single letters that may be run together, as in `-xs 5`, and one file. */
import { parseArgs } from "node:util";
import { InputError } from "../../common/errors.js";
import type { Metric } from "../../geometry/metrics.js";
import { quoted } from "../../instance/cities.js";

export interface ConcordeArguments {
  readonly file: string;
  readonly output?: string;
  readonly seed?: number;
  readonly tour?: string;
  /** With it, the file is a plain one of points. */
  readonly metric?: Metric;
}

/** By Concorde's number for the norm. */
const METRICS: Readonly<Record<string, Metric>> = {
  0: "MAX_2D",
  1: "MAN_2D",
  2: "EUC_2D",
  3: "EUC_3D",
  5: "ATT",
  6: "GEO",
  17: "GEOM",
  18: "CEIL_2D",
};
const NORMS = Object.entries(METRICS)
  .map(([number, metric]) => `${number}=${metric}`)
  .join(", ");

/** They tune Concorde's search or tidy its files, and leave the optimum as it is. */
const IGNORED_SWITCHES = [..."dmqUvVwxy"];
const IGNORED_NUMBERS = [..."CJu"];
const IGNORED_FILES = [..."De"];
const HONOURED = [..."Nost"];

const CLUSTER = "combcut solve --queue, with combcut worker";
const CHECKPOINTS = "combcut solve --checkpoint FILE --resume";
const GENERATE = "combcut generate uniform CITIES";

/** What each of Concorde's other flags does, and what does that here. */
const REFUSED: Readonly<Record<string, readonly [purpose: string, ours?: string]>> = {
  B: ["do not branch", "combcut solve --root-only"],
  E: ["a file of all edges", "combcut solve EDGE_FILE"],
  f: ["write the tour as edges", "combcut solve --output tour.csv"],
  F: ["a file of cuts", "combcut solve --plugin"],
  g: ["work for another process", "combcut worker"],
  h: ["share the search", CLUSTER],
  i: ["the blossom bound", "combcut bounds"],
  I: ["the subtour bound", "combcut bounds"],
  k: ["a random instance", GENERATE],
  K: ["a server of cuts", CLUSTER],
  M: ["a master file", CHECKPOINTS],
  n: ["a name for the working files"],
  P: ["a pool of cuts", CHECKPOINTS],
  r: ["a grid for random points", GENERATE],
  R: ["a restart file", CHECKPOINTS],
  S: ["a saved problem", CHECKPOINTS],
  X: ["write the root's point", "combcut bounds --write-point"],
  z: ["write the edges of least reduced cost"],
};

const listed = (names: readonly string[], value: string): string => names.map((name) => `-${name}${value}`).join(" ");

export const USAGE: string = `Usage: combcut-concorde [-see below-] FILE
Takes Concorde's command line, and solves with combcut. FILE is in TSPLIB's format.
   -o f  the file for the tour; by default FILE's base name with .sol, in the working directory
   -s #  the seed
   -t f  a tour to start from: the number of cities, and then the cities from 0
   -N #  FILE holds the number of cities and then their coordinates, under this norm:
         ${NORMS}
Accepted and ignored: ${listed(IGNORED_SWITCHES, "")} ${listed(IGNORED_NUMBERS, " #")} ${listed(IGNORED_FILES, " f")}
For all else, see combcut --help.`;

function refusalOf(name: string, rawName: string): InputError {
  const [purpose, ours] = Object.hasOwn(REFUSED, name) && rawName.length === 2 ? REFUSED[name] : [];
  if (!purpose) return new InputError(`${rawName} is not a flag of Concorde (see combcut-concorde --help)`);
  return new InputError(`Concorde's ${rawName} (${purpose}) is not supported${ours ? `; use ${ours}` : ""}`);
}

function numberOf(flag: string, text: string, holds: (value: number) => boolean): number {
  if (text.trim() !== "" && holds(Number(text))) return Number(text);
  throw new InputError(`-${flag} needs a ${holds === Number.isSafeInteger ? "whole " : ""}number, not ${quoted(text)}`);
}

function metricOf(norm: string): Metric {
  if (Object.hasOwn(METRICS, norm)) return METRICS[norm];
  throw new InputError(`-N ${norm} is not supported: the norms are ${NORMS}; combcut solve reads matrices and edges`);
}

/** As in Concorde, a repeated flag's last value counts. */
export function parseConcordeArguments(words: readonly string[]): ConcordeArguments {
  const valued = [...HONOURED, ...IGNORED_NUMBERS, ...IGNORED_FILES];
  const options = Object.fromEntries(valued.map((name) => [name, { type: "string", short: name } as const]));
  const { tokens, positionals } = parseArgs({ args: [...words], options, strict: false, tokens: true });
  const values: Partial<Record<string, string>> = {};
  for (const token of tokens) {
    if (token.kind !== "option") continue;
    const { name, rawName, value } = token;
    if (rawName.length > 2 || !(valued.includes(name) || IGNORED_SWITCHES.includes(name)))
      throw refusalOf(name, rawName);
    if (valued.includes(name) && value === undefined) throw new InputError(`${rawName} needs a value`);
    if (IGNORED_NUMBERS.includes(name)) numberOf(name, value ?? "", Number.isFinite);
    values[name] = value;
  }
  const [file, second] = positionals;
  if (file === undefined) throw new InputError("a file is needed (see combcut-concorde --help)");
  if (second !== undefined) throw new InputError(`there is a second file, ${quoted(second)}; combcut batch takes many`);
  const { o: output, s: seed, t: tour, N: norm } = values;
  return {
    file,
    output,
    tour,
    seed: seed === undefined ? undefined : numberOf("s", seed, Number.isSafeInteger),
    metric: norm === undefined ? undefined : metricOf(norm),
  };
}
