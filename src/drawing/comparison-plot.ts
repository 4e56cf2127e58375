/** One bar an instance, from its subtour bound to its optimum, filled as far as each stronger bound reaches. */

import { fallsShort, gapClosed, isStronger, keysOf, targetOf } from "../bounds/gap.js";
import { BOUND_NAMES, type Comparison, isBuiltIn } from "../bounds/types.js";
import { linearScale } from "./scale.js";
import { COLOURS, type Content, circle, element, line, type Svg, svgDocument, text } from "./svg.js";

const [LEFT, TOP, BAR, ROW, RIGHT] = [170, 104, 520, 18, 170];
const MAX_NAME = 22;
const TITLE = "Share of the subtour gap that each bound closes";
const FILLS: Readonly<Record<string, string>> = {
  twoMatching: COLOURS.sky,
  lightTeeth: COLOURS.orange,
  simpleComb: COLOURS.orange,
  dominoParity: COLOURS.green,
  multiHandle: COLOURS.blue,
};
const PLUGIN_FILLS = [COLOURS.purple, COLOURS.ink, COLOURS.vermilion, COLOURS.muted];
const [LEGEND_COLUMNS, LEGEND_WIDTH, LEGEND_ROW] = [4, 170, 20];
const NOTE = "“Simple comb” is all that Letchford and Lodi’s algorithm finds: the simple domino-parity closure.";
const SMALL = { "font-size": 11, fill: COLOURS.muted } as const;

const place = linearScale([0, 1], [LEFT, LEFT + BAR]);

interface Layer {
  readonly key: string;
  readonly name: string;
  /** The strict bound is no part of the nested ones. It has no fill, and is drawn as a ring on top of them. */
  readonly fill: string | undefined;
}

/** The paper's algorithm is one layer: its first stage nearly always reaches as far, and would hide it. */
function layersOf(comparisons: readonly Comparison[]): Layer[] {
  const keys = keysOf(comparisons).filter(isStronger);
  const plugins = keys.filter((key): boolean => !isBuiltIn(key));
  return keys
    .filter((key) => key !== "lightTeeth" || !keys.includes("simpleComb"))
    .map((key) =>
      isBuiltIn(key)
        ? { key, name: BOUND_NAMES[key], fill: FILLS[key] }
        : { key, name: key, fill: PLUGIN_FILLS[plugins.indexOf(key) % PLUGIN_FILLS.length] },
    );
}

function shortened(name: string): string {
  return name.length > MAX_NAME ? `${name.slice(0, MAX_NAME - 1)}…` : name;
}

function mark({ fill }: Layer, from: number, to: number, y: number, tip: Content = []): Svg {
  if (fill) return element("rect", { x: from, y: y - 6, width: to - from, height: 12, fill }, tip);
  return circle([to, y], 3.5, { fill: COLOURS.paper, stroke: COLOURS.ink, "stroke-width": 1.5 }, tip);
}

function gapWords(comparison: Comparison): string {
  const target = targetOf(comparison);
  const base = comparison.bounds.subtour?.value;
  if (Object.values(comparison.bounds).some(({ value }) => value === null)) return "infeasible";
  if (target === null) return "no tour found";
  if (base === undefined || base === null) return "no subtour bound";
  if (!fallsShort(base, target)) return "no gap";
  const gap = target === 0 ? "gap" : `${((100 * (target - base)) / Math.abs(target)).toFixed(2)}%`;
  return comparison.optimum === null ? `${gap} to the best tour` : gap;
}

function row(comparison: Comparison, layers: readonly Layer[], y: number): Content {
  const { name, bounds } = comparison;
  // The longest bar goes first, and the shorter ones over it.
  const inTurn = [...layers.filter(({ fill }) => fill).reverse(), ...layers.filter(({ fill }) => !fill)];
  const marks = inTurn.flatMap((layer) => {
    const { key } = layer;
    const share = gapClosed(comparison, key);
    if (share === null) return [];
    const tip = `${name}, ${layer.name}: ${bounds[key]?.value}${bounds[key]?.complete ? "" : " (unfinished)"}`;
    return mark(layer, LEFT, place(Math.max(0, Math.min(1, share))), y, element("title", {}, tip));
  });
  const label = shortened(name);
  const finished = Object.values(bounds).every(({ complete }) => complete);
  return [
    text([LEFT - 8, y + 4], finished ? label : `${label} *`, { "text-anchor": "end", "font-size": 12 }),
    marks.length > 0 ? element("rect", { x: LEFT, y: y - 6, width: BAR, height: 12, fill: COLOURS.grid }) : [],
    marks,
    text([LEFT + BAR + 12, y + 4], gapWords(comparison), SMALL),
  ];
}

export function plotComparisons(comparisons: readonly Comparison[]): string {
  const layers = layersOf(comparisons);
  const top = TOP + LEGEND_ROW * Math.floor(Math.max(0, layers.length - 1) / LEGEND_COLUMNS);
  const bottom = top + ROW * comparisons.length;
  const unfinished = comparisons.some(({ bounds }) => Object.values(bounds).some(({ complete }) => !complete));
  return svgDocument(
    { width: LEFT + BAR + RIGHT, height: bottom + 48, title: TITLE },
    text([LEFT, 28], TITLE, { "font-size": 16, "font-weight": 600 }),
    layers.map((layer, index) => {
      const [x, y] = [
        LEFT + LEGEND_WIDTH * (index % LEGEND_COLUMNS),
        52 + LEGEND_ROW * Math.floor(index / LEGEND_COLUMNS),
      ];
      return [mark(layer, x, x + 12, y), text([x + 20, y + 4], shortened(layer.name))];
    }),
    [0, 0.25, 0.5, 0.75, 1].map((share) => [
      line([place(share), top - 10], [place(share), bottom], { stroke: COLOURS.grid }),
      text([place(share), top - 16], `${100 * share}%`, { ...SMALL, "text-anchor": "middle" }),
    ]),
    text([LEFT + BAR + 24, top - 16], "subtour gap", SMALL),
    comparisons.map((comparison, index) => row(comparison, layers, top + ROW * index + 4)),
    text([LEFT, bottom + 20], NOTE, SMALL),
    unfinished ? text([LEFT, bottom + 36], "* has an unfinished bound, which may close more.", SMALL) : [],
  );
}
