/** Latitudes and longitudes as people write them: 47.37° N, 47°22'12"N, N 47° 22.2, 47 22 12 N or 47:22:12. */
import { localNumber, looksNumeric } from "./numbers.js";
import type { DecimalMark } from "./options.js";

interface Angle {
  /** Signed, in degrees. */
  readonly value: number;
  /** N, S, E, W, or "". */
  readonly side: string;
  /** 1 for degrees alone, 2 with minutes, 3 with seconds. */
  readonly parts: number;
  /** It could hardly be anything else, as the flat 3E or the time 8:30 could. */
  readonly evident: boolean;
}

const DEGREE_SIGN = /[°º˚]/;
const CHARACTERS = /^[-+−\d\s.,;:/°º˚'′’´"″”NSEWdmg]{1,80}$/i;
const NUMBER = String.raw`(\d+(?:[.,]\d*)?|[.,]\d+)`;
const DEGREES = String.raw`\s*(?:[°º˚]|deg|d)\s*`;
const MINUTES = String.raw`\s*['′’´m]\s*`;
const SECONDS = String.raw`\s*(?:["″”]|['′’´]{2}|(?<=m\s*[\d.,]+)s)`;
const GAP = String.raw`[:-]|\s+`;
const ANGLE = new RegExp(
  String.raw`^([NSEW])?\s*([-+−]?)${NUMBER}(?:(?:${DEGREES}|${GAP})${NUMBER}` +
    String.raw`(?:(?:${MINUTES}|${GAP})${NUMBER}(?:${SECONDS})?|${MINUTES})?|${DEGREES})?\s*([NSEW])?$`,
  "i",
);

function angleOf(word: string): Angle | undefined {
  const match = CHARACTERS.test(word) && ANGLE.exec(word);
  if (!match) return undefined;
  const [, before = "", sign, ...rest] = match;
  const side = (before + (rest.pop() ?? "")).toUpperCase();
  const parts = rest.filter(Boolean).map((part) => Number(part.replace(",", ".")));
  const [degrees, minutes = 0, seconds = 0] = parts;
  if (side.length > 1 || (side && sign) || minutes >= 60 || seconds > 60) return undefined;
  if (!parts.slice(0, -1).every(Number.isInteger)) return undefined;
  const negative = side === "S" || side === "W" || (sign !== "" && sign !== "+");
  return {
    value: (negative ? -1 : 1) * (degrees + minutes / 60 + seconds / 3600),
    side,
    parts: parts.length,
    evident: DEGREE_SIGN.test(word) || (side !== "" && (parts.length > 1 || /[.,]/.test(word))),
  };
}

/** Degrees, or NaN. `hemispheres` are the letters of the positive and the negative side. */
export function angleNumber(word: string, mark: DecimalMark, hemispheres: "NS" | "EW"): number {
  if (looksNumeric(word)) return localNumber(word, mark);
  const angle = angleOf(word);
  // A spreadsheet makes a date such as 8-11 of a number that it took for one.
  return angle && hemispheres.includes(angle.side) && (angle.side || !/\d-/.test(word)) ? angle.value : NaN;
}

/** The angle in a cell that is evidently one, whatever its heading. */
export function evidentAngle(cell: string): Pick<Angle, "side" | "parts" | "value"> | undefined {
  const angle = /[°º˚NSEW]/i.test(cell) && !looksNumeric(cell) ? angleOf(cell) : undefined;
  return angle?.evident ? angle : undefined;
}

export function isLongitude(cell: string): boolean {
  return /[EW]/.test(angleOf(cell)?.side ?? "");
}

/** The two angles in one cell, in their order. Either both have a hemisphere, or both a degree sign. */
export function anglePair(cell: string): [string, string] | undefined {
  if (!CHARACTERS.test(cell) || !/[°º˚NS]/i.test(cell)) return undefined;
  for (const gap of cell.matchAll(/[\s,;/]+|(?<=[NSEW])(?=\d)|(?<=[\d'"′″])(?=[NSEW]\s*\d)/gi)) {
    const halves: [string, string] = [cell.slice(0, gap.index), cell.slice(gap.index + gap[0].length)];
    const first = evidentAngle(halves[0]);
    const second = first && evidentAngle(halves[1]);
    if (first && second && /^([NS][EW]|[EW][NS]|)$/.test(first.side + second.side)) return halves;
  }
  return undefined;
}

/** Two angles of a hemisphere, degrees, minutes and seconds each. */
const MAX_WORDS = 8;

/** Where blanks part the columns, they must not part an angle such as N 48° 17.504. */
export function withAnglesJoined(words: string[]): string[] {
  const line = words.length < 4 * MAX_WORDS ? words.join(" ") : "";
  if (!DEGREE_SIGN.test(line) && !/(^|[\s\d])[NS][\s\d].*[\s\d][EW]\b/.test(line.replace(/([EW])(?=\d)/, "$1 ")))
    return words;
  for (let count = Math.min(MAX_WORDS, words.length); count > 2; count--) {
    for (let at = 0; at + count <= words.length; at++) {
      const pair = anglePair(words.slice(at, at + count).join(" "));
      if (!pair) continue;
      // Halves that are alike have not swallowed an id, or a number that follows.
      const [first, second] = pair.map((half) => angleOf(half)?.parts ?? 0);
      if (first === second && (first > 1 || DEGREE_SIGN.test(pair[0]))) return words.toSpliced(at, count, ...pair);
    }
  }
  return words;
}
