/** Text files that have rows of numbers and could pass for a table, but are something else. Each is refused by its name. */
import { InputError } from "../common/errors.js";

const AS_CSV = "save the places as CSV, with columns x and y";
export const BITMAP: string =
  "a bitmap, not a matrix of costs; to draw it as one line, list the places of its dots as x and y";

const KINDS: readonly (readonly [sign: RegExp, what: string])[] = [
  [
    /^[^\S\n]*(param\b[^;,]{0,400}?:=|param\s*:\s*\w|set\s+\w+\s*:=)/m,
    "data for AMPL or MathProg, whose meaning lies in its model; copy the rows of its table into a file of their own",
  ],
  [
    /^(M48|T\d+(F\d+|S\d+)*C\d*\.?\d+)\s*$[\s\S]*^X[-+]?[\d.]+Y[-+]?[\d.]+/m,
    `an Excellon drill file, which often leaves its scale unsaid; for the holes of one tool, ${AS_CSV}`,
  ],
  [/^%(FS[LT][AI]X\d\dY\d\d|MO(MM|IN))\*%/m, `a Gerber file; ${AS_CSV}`],
  // A table may have a city called P1, but then other lines start with a name too.
  [/^\s*P[1-6](?![\s\S]*\n[^\S\n]*[A-Z])(\s+#.*)*\s+\d+(\s+#.*)*\s+\d+\s+\S/, BITMAP],
  [/^#define \w*width \d+\s+#define \w*height|^\/\* XPM \*\//m, BITMAP],
  [/^\s*ncols\s+\d+\s+nrows\s+\d+/i, "a raster in Esri's ASCII grid, not a matrix of costs"],
];

export function refuseOtherFile(text: string, file: string | undefined): void {
  const head = text.slice(0, 16_384);
  const kind = KINDS.find(([sign]) => sign.test(head));
  if (kind) throw new InputError(`this is ${kind[1]}`, { file });
}
