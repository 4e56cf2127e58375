/** Reads TSPLIB's XML form, which lists for each vertex its edges, as in <edge cost="307">1</edge>. Vertices count from 0. */
import { InputError } from "../../common/errors.js";
import { asymmetricPair, type Content, numberedFrom } from "../../instance/assemble.js";
import { quoted } from "../../instance/cities.js";
import { checkSize, MAX_CITIES } from "../../instance/limits.js";
import type { ReadContext } from "../doubts.js";
import { meansForbidden, plainNumber } from "../numbers.js";
import { mirrorTriangle } from "../triangle.js";
import { walkXml } from "./walk.js";

export function readTsplibXml(xml: string, context: ReadContext): Content {
  const { file } = context.options;
  const rows: Float64Array[] = [];
  const row = new Float64Array(MAX_CITIES.matrix).fill(Infinity);
  let [name, cost, width, widest] = ["", NaN, 0, 0];
  walkXml(xml, file, {
    keepsText: ["name", "edge"],
    open(element, tag, parents): void {
      if (element === "vertex" && rows.length === MAX_CITIES.matrix)
        checkSize("matrix", rows.length + 1, { file }, "there are more vertices");
      if (element !== "edge") return;
      const word = tag.attribute("cost")?.trim() ?? "";
      cost = plainNumber(word);
      if (meansForbidden(word)) cost = Infinity;
      else if (!Number.isFinite(cost) || parents.at(-1) !== "vertex") {
        const reason = `an edge needs a vertex around it and a number as its cost, here ${quoted(word)}`;
        throw new InputError(reason, { file, line: tag.line() });
      }
    },
    close(element, text, parents): undefined {
      if (element === "name" && parents.length === 1) name = text.trim();
      if (element === "vertex") {
        rows.push(row.slice(0, width));
        row.fill(Infinity, 0, width);
        width = 0;
      }
      if (element !== "edge") return;
      const head = /^\s*\d+\s*$/.test(text) ? Number(text) : NaN;
      if (Number.isNaN(head))
        throw new InputError(`vertex ${rows.length} has an edge to ${quoted(text)}, which is no vertex`, { file });
      if (head >= MAX_CITIES.matrix) checkSize("matrix", head + 1, { file }, `an edge leads to vertex ${head}`);
      row[head] = Math.min(row[head], cost);
      width = Math.max(width, head + 1);
      widest = Math.max(widest, width);
    },
  });
  const size = rows.length;
  checkSize("matrix", size, { file });
  if (widest > size)
    throw new InputError(`an edge leads to vertex ${widest - 1}, but the vertices are 0 to ${size - 1}`, { file });
  const values = new Float64Array(size * size).fill(Infinity);
  for (const [city, costs] of rows.entries()) {
    values.set(costs, city * size);
    values[city * size + city] = 0;
  }
  mirrorTriangle(values, size, context);
  return {
    name: name || undefined,
    ids: numberedFrom(0, size),
    directed: asymmetricPair(values, size) !== undefined,
    costs: { kind: "matrix", values },
    costsAreReal: true,
    detail: " in TSPLIB's XML",
  };
}
