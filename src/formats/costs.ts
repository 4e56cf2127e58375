/** What tables and JSON both leave open about costs: which of several to take, their unit, and their direction. */
import { InputError } from "../common/errors.js";
import { quoted } from "../instance/cities.js";
import type { EdgeCollector } from "../instance/edge-collector.js";
import { wordsOf } from "../instance/heading-words.js";
import type { CityId, Instance } from "../instance/instance.js";
import { type Answer, flagsOf, type ReadContext } from "./doubts.js";

const UNITS: Readonly<Record<string, RegExp>> = {
  km: /(^| )(kms?|kilomet(er|re)s?)$/,
  m: / m$|(^| )met(er|re)s?$/,
  mm: / mm$/,
  mi: / mi$|(^| )miles?$/,
  s: / s$|(^| )(secs?|seconds?|sekunden)$/,
  min: / min$|(^| )(mins|minutes?|minuten|minutos)$/,
  h: / h$|(^| )(hrs?|hours?|stunden)$/,
};
const KINDS: Readonly<Record<string, RegExp>> = {
  duration: /\b(durations?|times?|s|secs?|seconds?|mins?|minutes?|hours?)\b/,
  distance: /\b(distances?|dist|length|m|km|met(er|re)s?|miles?)\b/,
};

export function unitOfHeading(heading = ""): string | undefined {
  const words = wordsOf(heading);
  return /\/|\bper\b/.test(heading) ? undefined : Object.keys(UNITS).find((unit) => UNITS[unit].test(words));
}

export function soundsLikeCost(heading = ""): boolean {
  const words = wordsOf(heading);
  return (
    /\b(cost|weight)\b/.test(words) ||
    unitOfHeading(heading) !== undefined ||
    Object.values(KINDS).some((kind) => kind.test(words))
  );
}

/** The place of the heading that `--cost` asks for, by its name or else by its kind; or −1. */
export function findCost(headings: readonly string[], wanted: string): number {
  const exact = headings.findIndex((heading) => heading === wanted || wordsOf(heading) === wordsOf(wanted));
  const kind = Object.entries(KINDS).find(
    ([name]) => name === wanted.toLowerCase().replace(/s$/, "").replace("time", "duration"),
  );
  return exact >= 0 || !kind ? exact : headings.findIndex((heading) => kind[1].test(wordsOf(heading)));
}

/** Of the costs that a file has, the place of the one that `--cost` names; or else the first, with a word about the others. */
export function chooseCost(names: readonly string[], { options: { cost }, notes }: ReadContext): number {
  const chosen = cost === undefined ? 0 : findCost(names, cost);
  if (chosen < 0)
    throw new InputError(
      `--cost: there is no ${quoted(cost)}; the file has ${names.map(quoted).join(", ") || "no costs"}`,
    );
  if (cost !== undefined || names.length < 2) return chosen;
  const answers = names.slice(0, 5).map((name): Answer => [name, { cost: name }]);
  const others = answers.slice(1).map(([, options]) => flagsOf(options));
  notes.doubt(
    `the cost was taken from ${quoted(names[0])}; for another, pass ${others.join(" or ")}`,
    "What should be least?",
    ...answers,
  );
  return chosen;
}

export function doubtDirection(message: string, directed: boolean, { notes }: ReadContext): void {
  const answers: Answer[] = [
    ["Each goes one way only", { directed: true }],
    ["Each goes both ways", { directed: false }],
  ];
  notes.doubt(message, "Which way do the listed connections go?", ...(directed ? answers : answers.reverse()));
}

/** A matrix in JSON may be keyed by its rows or, as pandas writes it, by its columns. */
export function doubtKeys(key: string, { options, notes }: ReadContext): void {
  if (options.transpose !== undefined) return;
  notes.doubt(
    `each ${key} was read as the city to come from; if pandas wrote the matrix by columns, pass --transpose`,
    "What do the outer keys name?",
    ["Where a step starts", { transpose: false }],
    ["Where it ends, as pandas writes it", { transpose: true }],
  );
}

/** `directed` is what the file or the user said, if either did. */
export function finishEdges(
  edges: EdgeCollector,
  ids: readonly CityId[],
  directed: boolean | undefined,
  context: ReadContext,
): Pick<Instance, "directed" | "costs"> {
  const warnings: string[] = [];
  const found = edges.finish(directed, ids, warnings);
  for (const warning of warnings) doubtDirection(warning, found.directed, context);
  return found;
}
