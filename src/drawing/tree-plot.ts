/** The search tree that a list of steps has grown, and its drawing. */

import type { Step } from "../narration/story.js";
import type { Wording } from "../narration/wording.js";
import type { Decision } from "../search/events.js";
import { type Canvas, halo, type Palette } from "./palette.js";
import { circle, element, line, type Position, type Svg, text } from "./svg.js";

export type Fate = "open" | "branched" | "bound" | "infeasible" | "tour";

export interface TreeNode {
  readonly id: number;
  readonly depth: number;
  readonly decision?: Decision;
  children: readonly TreeNode[];
  fate: Fate;
  /** The last step that is about it. */
  step: number;
}

export const FATES: Readonly<Record<Fate, { sign: string; colour: keyof Palette; meaning: string }>> = {
  branched: { sign: "", colour: "ink", meaning: "branched" },
  tour: { sign: "★", colour: "blue", meaning: "a tour" },
  bound: { sign: "≥", colour: "orange", meaning: "bound too high" },
  infeasible: { sign: "×", colour: "ink", meaning: "no solution" },
  open: { sign: "●", colour: "muted", meaning: "open" },
};

/** More nodes than this are neither legible nor quick to draw. */
export const MAX_DRAWN_NODES: number = 601;
const ENLARGED_COLUMN = 24;
const MARGIN = 20;
/** A smaller disc has no room for a sign, so the sign stands alone, in a size that can still be read. */
const LEAST_DISC = 7;
const BARE_SIGN_SIZE = 13;

function rootFate({ ending, best }: Extract<Step, { type: "end" }>): Fate {
  if (ending === "optimal") return best?.source === "lp" ? "tour" : "bound";
  return ending === "infeasible" ? "infeasible" : "open";
}

/** Every node by its id, the root first. */
export function treeOf(steps: readonly Step[]): Map<number, TreeNode> {
  const nodes = new Map<number, TreeNode>([[0, { id: 0, depth: 0, children: [], fate: "open", step: 0 }]]);
  for (const [index, step] of steps.entries()) {
    const node = nodes.get(step.subproblem);
    if (!node) continue;
    if (step.type === "end") {
      if (nodes.size === 1) node.fate = rootFate(step);
      continue;
    }
    node.step = index;
    if (step.type === "pruned") node.fate = step.reason;
    if (step.type !== "branched") continue;
    node.fate = "branched";
    node.children = ([0, 1] as const).map((child) => ({
      id: step.children[child],
      depth: node.depth + 1,
      decision: { on: step.on, child },
      children: [],
      fate: "open",
      step: index,
    }));
    for (const child of node.children) nodes.set(child.id, child);
  }
  return nodes;
}

function shownChildren({ children }: TreeNode): readonly TreeNode[] {
  return children.filter(({ id }) => id < MAX_DRAWN_NODES);
}

/** Leaves take a column each, and a parent stands midway between its children. */
function columnsOf(root: TreeNode): { column: Map<TreeNode, number>; leaves: number } {
  const column = new Map<TreeNode, number>();
  let leaves = 0;
  const visit = (node: TreeNode): number => {
    const below = shownChildren(node).map(visit);
    const own = below.length > 0 ? below.reduce((sum, each) => sum + each) / below.length : leaves++;
    column.set(node, own);
    return own;
  };
  visit(root);
  return { column, leaves };
}

function drawNode({ id, fate }: TreeNode, [x, y]: Position, radius: number, palette: Palette): Svg[] {
  const { sign, colour } = FATES[fate];
  const written = (content: string, size: number, fill: string): Svg =>
    text([x, y + 0.35 * size], content, { fill, "font-size": size, "font-weight": 700 });
  const disc = circle([x, y], radius, {
    fill: sign ? palette[colour] : palette.paper,
    stroke: palette[colour],
    "stroke-width": 1.8,
  });
  if (radius >= LEAST_DISC)
    return [
      disc,
      written(fate === "open" || !sign ? String(id) : sign, 1.1 * radius, sign ? palette.paper : palette.ink),
    ];
  if (!sign) return [disc];
  return [
    circle([x, y], radius + 2, { fill: palette.paper }),
    written(sign, Math.max(BARE_SIGN_SIZE, 2.8 * radius), palette[colour]),
  ];
}

/** Nodes are buttons with the key "node:ID". An `enlarged` tree may be wider than the canvas. */
export function drawTree(
  root: TreeNode,
  chosen: number,
  { width, height, palette }: Canvas,
  words: Wording,
  enlarged: boolean,
): { svg: Svg; width: number } {
  const { column, leaves } = columnsOf(root);
  const nodes = [...column.keys()].sort((a, b) => a.id - b.id);
  const depth = Math.max(1, ...nodes.map((node) => node.depth));
  const across = Math.max(enlarged ? ENLARGED_COLUMN : 0, Math.min(170, (width - MARGIN) / leaves));
  const down = Math.min(95, (height - 2 * MARGIN) / depth);
  const radius = Math.max(3, Math.min(14, across / 2.6, down / 2.6));
  const fullWidth = Math.max(width, across * leaves + MARGIN);
  const place = (node: TreeNode): Position => [
    fullWidth / 2 + ((column.get(node) ?? 0) - (leaves - 1) / 2) * across,
    MARGIN + node.depth * down,
  ];

  const branches = nodes.flatMap((node) =>
    shownChildren(node).map((child) => {
      const dashes = child.decision?.child === 1 ? undefined : "4 4";
      return line(place(node), place(child), {
        stroke: palette.muted,
        "stroke-width": 1.8,
        "stroke-dasharray": dashes,
      });
    }),
  );
  const labels = nodes.flatMap((node) => {
    const on = node.children[0]?.decision?.on;
    const label = on?.kind === "edge" ? words.edge(on.edge) : "";
    const [x, y] = place(node);
    const fits = label !== "" && 7 * label.length < 1.6 * across && down >= 45;
    return fits
      ? text([x, y + radius + 16], label, { fill: palette.ink, "font-size": 13, "font-weight": 500, ...halo(palette) })
      : [];
  });
  const buttons = nodes.map((node) => {
    const label = `Subproblem ${node.id}: ${FATES[node.fate].meaning}`;
    return element(
      "g",
      {
        "data-key": `node:${node.id}`,
        role: "button",
        tabindex: 0,
        "aria-label": label,
        "aria-pressed": String(node.id === chosen),
      },
      element("title", {}, label),
      circle(place(node), radius + 4, {
        class: "target",
        fill: "transparent",
        stroke: node.id === chosen ? palette.purple : undefined,
        "stroke-width": 3,
      }),
      drawNode(node, place(node), radius, palette),
    );
  });
  return {
    svg: element("g", { "text-anchor": "middle" }, element("g", {}, branches, labels), element("g", {}, buttons)),
    width: fullWidth,
  };
}
