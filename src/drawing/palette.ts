/** The colours of the teaching drawings, on light and on dark paper. Colour is never the only sign of anything. */
import { COLOURS } from "./svg.js";

export type Palette = Readonly<Record<keyof typeof COLOURS, string>>;

export const PALETTES: Readonly<Record<"light" | "dark", Palette>> = {
  // These are darkened, since they also colour text, which needs a contrast of 4.5 on tinted paper too.
  light: {
    ...COLOURS,
    blue: "#006ba8",
    orange: "#916000",
    vermilion: "#b44700",
    green: "#007654",
    purple: "#a04579",
    muted: "#5b6478",
  },
  dark: {
    blue: "#56b4e9",
    orange: "#f0b23a",
    green: "#2fc79b",
    vermilion: "#ff8a4c",
    sky: "#3d8fc0",
    purple: "#e19ac3",
    indigo: "#b3a5ff",
    ink: "#e9ecf2",
    muted: "#9aa4b6",
    grid: "#323a48",
    paper: "#171b23",
  },
};

export interface Canvas {
  readonly width: number;
  readonly height: number;
  readonly palette: Palette;
}

const CAUSES: Readonly<Record<string, keyof Palette>> = {
  degree: "muted",
  subtour: "green",
  blossom: "orange",
  "simple-comb": "blue",
  tighten: "sky",
  "domino-parity": "purple",
  "multi-handle": "indigo",
  branching: "ink",
};

/** The colour of a family of cuts, or of another cause of a bound. */
export function colourOf(cause: string, palette: Palette): string {
  return palette[CAUSES[cause] ?? "vermilion"];
}

/** Attributes that keep text legible on top of lines. */
export function halo({ paper }: Palette): Readonly<Record<string, string | number>> {
  return { stroke: paper, "stroke-width": 4, "stroke-linejoin": "round", "paint-order": "stroke" };
}
