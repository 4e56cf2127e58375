/** What follows every reader: the options that hold for all formats, and the doubts that any of them can raise. */

import { assemble, type Content } from "../instance/assemble.js";
import { lookalikeWarnings } from "../instance/cities.js";
import type { Instance } from "../instance/instance.js";
import { nullIslandWarnings } from "../instance/null-island.js";
import { markerAdvice, suspectedMarkers } from "../reduction/markers.js";
import type { Doubt, ReadContext } from "./doubts.js";
import { missingCost } from "./options.js";

export interface ParsedInstance extends Instance {
  readonly reading: string;
  /** What the file left open, each with the options that settle it. */
  readonly doubts: readonly Doubt[];
}

export function nameOf(file = ""): string {
  const base = file.split(/[\\/]/).at(-1) ?? "";
  return base.replace(/(\.\w+)?(\.gz)?$/i, "").replace(/^-$/, "") || "instance";
}

function doubtEncoding({ ids }: Content, { notes }: ReadContext): void {
  const affected = ids.find((id) => /\P{ASCII}/u.test(String(id)));
  if (affected === undefined) return;
  notes.doubt(
    `names such as ${JSON.stringify(affected)} were read as Windows-1252; if they look wrong, pass --encoding`,
    `Which language are names such as "${affected}" in?`,
    ["Western European", { encoding: "windows-1252" }],
    ["Central European", { encoding: "windows-1250" }],
    ["Cyrillic", { encoding: "windows-1251" }],
    ["Greek", { encoding: "windows-1253" }],
    ["Turkish", { encoding: "windows-1254" }],
    ["Chinese", { encoding: "gbk" }],
    ["Japanese", { encoding: "shift_jis" }],
  );
}

/** Lists of edges have left out their missing ones already, since one could hide a parallel edge. */
function withoutMissing(content: Content, { options, notes }: ReadContext): Content {
  const missing = missingCost(options);
  const { costs } = content;
  if (missing === undefined) return content;
  if (costs.kind === "points" && missing !== "none")
    notes.warn("--missing was ignored: there are no costs, only places");
  if (costs.kind === "matrix") {
    const { values } = costs;
    const diagonal = content.ids.length + 1;
    for (let at = 0; at < values.length; at++) if (values[at] === missing && at % diagonal !== 0) values[at] = Infinity;
  }
  return { ...content, missing };
}

function transposed(content: Content): Content {
  const { costs, ids, directed } = content;
  if (!directed || costs.kind === "points") return content;
  const size = ids.length;
  if (costs.kind === "edges") return { ...content, costs: { ...costs, from: costs.to, to: costs.from } };
  const values = costs.values.map((_, at) => costs.values[(at % size) * size + Math.floor(at / size)]);
  return { ...content, costs: { kind: "matrix", values } };
}

function doubtMarker(instance: Instance, { notes }: ReadContext): void {
  const { cheap } = suspectedMarkers(instance);
  if (cheap === undefined) return;
  notes.doubt(
    `some steps between different places cost ${cheap}; ${markerAdvice(cheap)}`,
    `What does a cost of ${cheap} mean?`,
    [cheap === 0 ? "The step is free" : "It is a real cost", { missing: "none" }],
    ["There is no way", { missing: cheap }],
  );
}

export function finished(found: Content, context: ReadContext, guessedEncoding = false): ParsedInstance {
  const { options, notes } = context;
  if (guessedEncoding) doubtEncoding(found, context);
  notes.warnings.push(...lookalikeWarnings(found.ids), ...nullIslandWarnings(found));
  const content = withoutMissing(options.transpose ? transposed(found) : found, context);
  const instance = assemble({ ...content, name: content.name ?? nameOf(options.file), warnings: notes.warnings });
  if (!content.costsAreReal && content.missing === undefined) doubtMarker(instance, context);
  return { ...instance, doubts: notes.doubts };
}
