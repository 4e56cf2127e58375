/** Builds SVG as text. Every plain string is escaped, so a city's name can never become markup. */

/** Markup that is safe to embed. */
export interface Svg {
  readonly markup: string;
}

export type Attributes = Readonly<Record<string, string | number | undefined>>;
export type Content = Svg | string | readonly Content[];
export type Position = readonly [x: number, y: number];

/** The palette of Okabe and Ito, which colour-blind readers can tell apart, with one more colour and neutral tones. */
export const COLOURS = {
  blue: "#0072b2",
  orange: "#e69f00",
  green: "#009e73",
  vermilion: "#d55e00",
  sky: "#56b4e9",
  purple: "#cc79a7",
  indigo: "#5a45c8",
  ink: "#1f2430",
  muted: "#667085",
  grid: "#e2e5ea",
  paper: "#ffffff",
} as const;

const ENTITIES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };
const NOT_IN_XML = /[^\t\n\u0020-\u007e\u00a0-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

function escapeText(text: string): string {
  return text.replace(/[&<>"]/g, (character) => ENTITIES[character]).replace(NOT_IN_XML, "\ufffd");
}

function rounded(value: number): string {
  return String(Math.round(value * 100) / 100);
}

function markupOf(content: Content): string {
  if (typeof content === "string") return escapeText(content);
  return "markup" in content ? content.markup : content.map(markupOf).join("");
}

/** Numbers keep two decimals, and undefined attributes are left out. */
export function element(tag: string, attributes: Attributes = {}, ...content: readonly Content[]): Svg {
  let opening = `<${tag}`;
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined) opening += ` ${name}="${typeof value === "number" ? rounded(value) : escapeText(value)}"`;
  }
  const inner = markupOf(content);
  return { markup: inner === "" ? `${opening}/>` : `${opening}>${inner}</${tag}>` };
}

export function text([x, y]: Position, words: string, attributes: Attributes = {}): Svg {
  return element("text", { x, y, ...attributes }, words);
}

export function line([x1, y1]: Position, [x2, y2]: Position, attributes: Attributes = {}): Svg {
  return element("line", { x1, y1, x2, y2, ...attributes });
}

export function circle(
  [cx, cy]: Position,
  r: number,
  attributes: Attributes = {},
  ...content: readonly Content[]
): Svg {
  return element("circle", { cx, cy, r, ...attributes }, content);
}

/** The `points` attribute of a polyline or a polygon. */
export function pointList(positions: readonly Position[]): string {
  return positions.map(([x, y]) => `${rounded(x)},${rounded(y)}`).join(" ");
}

export interface Page {
  readonly width: number;
  readonly height: number;
  /** For screen readers and browser tabs; it is not drawn. */
  readonly title: string;
}

/** A whole file, on an opaque background so that it also reads on a dark page. */
export function svgDocument({ width, height, title }: Page, ...content: readonly Content[]): string {
  const root = {
    xmlns: "http://www.w3.org/2000/svg",
    width,
    height,
    viewBox: `0 0 ${rounded(width)} ${rounded(height)}`,
    role: "img",
    "font-family": "system-ui, Helvetica, Arial, sans-serif",
    "font-size": 13,
    fill: COLOURS.ink,
  };
  const background = element("rect", { width, height, fill: COLOURS.paper });
  return `${element("svg", root, element("title", {}, title), background, content).markup}\n`;
}
