/** A student's answer to a part of an exercise, and what the page says to it. */
import type { Part } from "./part.js";

/** Each gives more away than the one before. */
export const HELP = ["none", "hint", "worked"] as const;

export interface Answer {
  /** As typed; or the number of a choice, from 1; or `DONE`. It is empty before the first try. */
  readonly given: string;
  readonly help: (typeof HELP)[number];
}

/** By the number of the part, from 1. A part that has not been tried has none. */
export type Answers = Readonly<Partial<Record<number, Answer>>>;

export const NO_ANSWER: Answer = { given: "", help: "none" };
/** A task that was once met stays solved, whatever the student tries next. */
export const DONE: string = "done";

export interface Verdict {
  readonly right: boolean;
  readonly text: string;
}

/** Two decimals are enough for a third. */
const CLOSE_ENOUGH = 0.0075;
/** One decimal is not, but it is no mistake either. */
const ROUNDED = 0.07;

/** Reads 1.5, 1,5, 3/2, 1 1/2, 1½ and −1/3. NaN if it is none of these. */
export function readNumber(text: string): number {
  const plain = text
    .replace(/[¼-¾⅓⅔]/, " $&")
    .normalize("NFKC")
    .replace("⁄", "/")
    .replace("−", "-")
    .replace(",", ".")
    .trim();
  const [, minus, whole = "0", above, below] = /^(-?)\s*(?:(\d+)\s+)?(\d+)\s*\/\s*(\d+)$/.exec(plain) ?? [];
  if (below) return (minus ? -1 : 1) * (Number(whole) + Number(above) / Number(below));
  return plain === "" ? Number.NaN : Number(plain);
}

function faultOfNumber(
  { number, mistakes, hint }: Extract<Part, { number: number }>,
  text: string,
): string | undefined {
  const given = readNumber(text);
  const isWithin = (room: number, value: number): boolean => Math.abs(given - value) < room;
  if (!Number.isFinite(given)) return "Give a number, as in 2, 1.5 or 7/3.";
  if (isWithin(CLOSE_ENOUGH, number)) return undefined;
  if (isWithin(ROUNDED, number) && !Number.isInteger(number)) return "Nearly. Give a fraction, or two decimals.";
  const [, reason] = mistakes.find(([mistake]) => isWithin(ROUNDED, mistake)) ?? [];
  return reason ?? `That is too ${given > number ? "high" : "low"}. ${hint}`;
}

/** Undefined if nothing has been given that this part could take. */
export function verdictOn(part: Part, { given }: Answer = NO_ANSWER): Verdict | undefined {
  const because = (fault: string | undefined): Verdict => ({ right: !fault, text: fault ?? part.worked });
  if ("number" in part) return given === "" ? undefined : because(faultOfNumber(part, given));
  if ("isMet" in part) return given === DONE ? because(undefined) : undefined;
  const choice = part.choices[Number(given) - 1];
  return choice && because(choice[1]);
}
