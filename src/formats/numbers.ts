/** Numbers as files spell them. A word that is not wholly a number is NaN: "12o" is not 12, nor "0x10" 16. */

import type { DecimalMark } from "./options.js";

const PLAIN = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

/** With a decimal point and no grouping. Word processors' minus signs, full-width digits and Fortran's exponents are understood. */
export function plainNumber(word: string): number {
  if (PLAIN.test(word)) return Number(word);
  const mended = word
    .replace(/[−–]/g, "-")
    .replace(/[－．０-９]/g, (wide) => wide.normalize("NFKC"))
    .replace(/d(?=[+-]\d)/i, "e");
  return PLAIN.test(mended) ? Number(mended) : NaN;
}

export function meansForbidden(word: string): boolean {
  return /^\+?(inf|infinity|∞)$/i.test(word);
}

const GROUPED: Readonly<Record<DecimalMark, RegExp>> = {
  point: /^[-+−]?[1-9]\d{0,2}(([,'’\s])\d{3}(\2\d{3})*|(,\d\d)+,\d{3})(\.\d+)?$/,
  comma: /^[-+−]?[1-9]\d{0,2}([.'’\s])\d{3}(\1\d{3})*(,\d+)?$/,
};

/** A number as spreadsheets write it, with the given decimal mark and perhaps with its thousands grouped. */
export function localNumber(word: string, mark: DecimalMark): number {
  if (mark === "point" && PLAIN.test(word)) return Number(word);
  const separators = mark === "point" ? /[,'’\s]/g : /[.'’\s]/g;
  const digits = GROUPED[mark].test(word) ? word.replace(separators, "") : word;
  if (mark === "point") return plainNumber(digits);
  return digits.includes(".") || digits.endsWith(",") ? NaN : plainNumber(digits.replace(",", "."));
}

export function looksNumeric(word: string): boolean {
  return !Number.isNaN(localNumber(word, "point")) || !Number.isNaN(localNumber(word, "comma"));
}

/** pandas and Python write whole days before the hours. */
const DURATION = /^(?:(\d{1,5}) days?,? )?(\d{1,6}):([0-5]\d)(?::([0-5]\d(?:[.,]\d+)?))?$/;

/** The seconds in h:mm or h:mm:ss, or NaN. */
export function durationSeconds(word: string): number {
  const [, days = 0, hours, minutes, seconds = "0"] = (word.includes(":") && DURATION.exec(word)) || [];
  const [whole, fraction = "0"] = seconds.split(/[.,]/);
  // Joined as text, so that a short decimal stays one.
  return Number(`${((24 * Number(days) + Number(hours)) * 60 + Number(minutes)) * 60 + Number(whole)}.${fraction}`);
}
