/** The messages of the readers and the solver, for someone who plans a route: in their words, and with this page's controls. */
import { asSentence, outsideQuotes, withoutFlags } from "../model/plain-words.js";

/** The names of the controls, mostly by the option that each sets. */
export const LABELS = {
  corrections: "Correct how it is read",
  table: "Each row holds",
  header: "The first row holds",
  totals: "The last row holds",
  labels: "The first column holds",
  decimal: "One and a half is written",
  directed: "Links are",
  transpose: "Directions are",
  encoding: "The alphabet is",
  missing: "The number for no way",
  start: "Start at",
  end: "Finish at",
  revisit: "The route may pass through a stop again",
} as const;

const UNDER = `under “${LABELS.corrections}”`;
const CHOICES = ["table", "header", "totals", "labels", "decimal", "directed", "transpose", "encoding"] as const;

export const REMEDIES: Readonly<Partial<Record<string, string>>> = {
  ...Object.fromEntries(CHOICES.map((flag) => [flag, `set “${LABELS[flag]}” ${UNDER}`])),
  columns: `choose what each column holds, ${UNDER}`,
  missing: `enter it as “${LABELS.missing}” ${UNDER}`,
  start: `use “${LABELS.start}” and “${LABELS.end}”`,
  revisit: `tick “${LABELS.revisit}”`,
};

/** In this order. */
const WORDS: readonly (readonly [RegExp, string])[] = [
  [/(?:, and only|;) combcut (?:batch|bounds) .*/, "; the page takes one at a time"],
  [/, or write "\d+" \(null in JSON\)| \(a cut vertex\)/, ""],
  [/\ban edge\b/g, "a link"],
  [/\ban instance\b/g, "a list of stops"],
  [/\binstances\b/g, "lists of stops"],
  [/\bedge(s?)\b/g, "link$1"],
  [/\bcities\b/g, "stops"],
  [/\bthe (from|to) city\b/, "the “$1” stop"],
  [/\bcity\b/g, "stop"],
  [/\ba tour needs\b/, "a round trip needs"],
  [/\b(?:tour|path)\b/g, "route"],
  [/^Points with\b/, "Stops with"],
  [/\bdirected(?= \d)/, "one-way"],
  [/\bsymmetric(?= \d)/, "two-way"],
];

export function ofStops(text: string): string {
  return outsideQuotes(text, (own) => WORDS.reduce((said, [word, ours]) => said.replace(word, ours), own));
}

export function forDrivers(message: string, remedies: typeof REMEDIES = REMEDIES): string {
  return asSentence(
    ofStops(withoutFlags(message.replaceAll('means "no edge"', "means that there is no way"), remedies)),
  );
}
