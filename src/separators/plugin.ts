/** Wraps a user's separator so that nothing it does, short of never returning, can make an answer wrong. */
import type { UndirectedGraph } from "graphology";
import { messageOf } from "../common/errors.js";
import type { Cut } from "../cuts/cut.js";
import type { FractionalPoint } from "../cuts/point.js";
import { cutDefect } from "../cuts/validate.js";
import type { Separation, SeparationContext, Separator } from "./separator.js";

/** Cuts beyond this many times `maxCuts` are not looked at. */
const MAX_EXCESS = 20;
const MAX_WARNINGS = 5;

/** What a call of a plugin gave, before any check. It can be sent to another thread. */
export interface PluginAnswer {
  readonly cuts: readonly unknown[];
  /** Whether its `search` said "exact". */
  readonly exact: boolean;
}

/** A user's separator that runs on another thread, which calls `askPlugin` for it. */
export interface RemoteSeparator {
  readonly name: string;
  readonly after?: string;
  ask(point: FractionalPoint, context: SeparationContext): Promise<PluginAnswer>;
}

export type Plugin = Separator | RemoteSeparator;

export interface CheckedSeparator {
  readonly name: string;
  separate(point: FractionalPoint, context: SeparationContext): Promise<Separation>;
}

function toGraph(Graph: typeof UndirectedGraph, { size, from, to, value }: FractionalPoint): UndirectedGraph {
  const graph = new Graph();
  for (let vertex = 0; vertex < size; vertex++) graph.addNode(vertex);
  for (let edge = 0; edge < value.length; edge++) graph.addEdge(from[edge], to[edge], { weight: value[edge] });
  return graph;
}

/** The plugin gets a copy of the point, and a copy of each cut is returned, so neither can change afterwards. */
export async function askPlugin(
  plugin: Separator,
  point: FractionalPoint,
  context: SeparationContext,
): Promise<PluginAnswer> {
  const { UndirectedGraph: Graph } = await import("graphology");
  const supportGraph = (): UndirectedGraph => toGraph(Graph, point);
  const answer: unknown = plugin.separate(structuredClone(point), { ...context, supportGraph });
  if (answer instanceof Promise) answer.catch(() => {});
  const { cuts, search } = (answer ?? {}) as Partial<Separation>;
  if (!Array.isArray(cuts)) throw new Error("separate() must return { cuts: [...], search }, and not a promise of it");
  return { cuts: structuredClone(cuts.slice(0, MAX_EXCESS * context.maxCuts)), exact: search === "exact" };
}

/** A plugin that errs once errs every round, so only its first few different mistakes are worth a warning. */
export function firstFew(warn: (message: string) => void): (message: string) => void {
  const reported = new Set<string>();
  return (message) => {
    if (reported.size >= MAX_WARNINGS || reported.has(message)) return;
    reported.add(message);
    warn(message);
  };
}

/** `refuse` hears of each cut that is thrown away, and of each call that fails. */
export function checkedSeparator(plugin: Plugin, refuse: (message: string) => void): CheckedSeparator {
  const { name } = plugin;
  const separate = async (point: FractionalPoint, context: SeparationContext): Promise<Separation> => {
    try {
      const found = await ("separate" in plugin ? askPlugin(plugin, point, context) : plugin.ask(point, context));
      const cuts = found.cuts.filter((cut): cut is Cut => {
        if (context.shouldStop()) return false;
        const defect = cutDefect(cut, point.size);
        if (defect !== null) refuse(`refused a cut from the separator "${name}": ${defect}`);
        return defect === null;
      });
      // Where cuts were refused, an empty list is not the plugin's own word that none is violated.
      return { cuts, search: found.exact && found.cuts.length === 0 ? "exact" : "heuristic" };
    } catch (error) {
      refuse(`the separator "${name}" failed: ${messageOf(error)}`);
      return { cuts: [], search: "stopped" };
    }
  };
  return { name, separate };
}
