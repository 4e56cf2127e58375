/** Writes an LP in the CPLEX LP format, in the user's cities and units. docs/bounds.md describes the names. */
import type { ProblemReduction } from "../reduction/reduce.js";
import type { PlainLp, Row } from "./last-lp.js";

/** Some readers take no line of more than 255 characters, and no longer name. */
const TERMS_PER_LINE = 5;
const MAX_FAMILY_NAME = 60;

interface Names {
  variable(u: number, v: number): string;
  degreeRow(vertex: number): string;
}

function namesOf({ instance: { ids, size, directed }, route }: ProblemReduction): Names {
  const numbered = ids.every((id) => /^\d{1,15}$/.test(String(id)));
  const cities = size + Number(route.path);
  const city = (vertex: number): string => {
    const index = vertex % cities;
    return index === size ? "ends" : String(numbered ? ids[index] : index + 1);
  };
  // Of a directed edge's two vertices, the departure is the greater.
  if (!directed) return { variable: (u, v) => `x_${city(u)}_${city(v)}`, degreeRow: (v) => `degree_${city(v)}` };
  return {
    variable: (u, v) => `x_${city(v)}_${city(u)}`,
    degreeRow: (v) => `degree_${v < cities ? "in" : "out"}_${city(v)}`,
  };
}

/** A plugin may be called anything, but a reader takes a name that starts like "1", "e5" or "inf" for a number. */
function rowPrefix(family: string): string {
  const plain = family.replace(/\W/g, "_").slice(0, MAX_FAMILY_NAME);
  return /^([^a-z]|e[\de]|inf|nan|degree)/i.test(plain) ? `plugin_${plain}` : plain;
}

export function formatLp({ edges, cuts }: PlainLp, reduction: ProblemReduction): string {
  const names = namesOf(reduction);
  const variables = edges.map(({ u, v }) => names.variable(u, v));
  const sum = (row: Row): string =>
    (row.length > 0 ? row : [[0, 0]])
      .map(([edge, coefficient], place) => {
        const factor = Math.abs(coefficient) === 1 ? "" : `${Math.abs(coefficient)} `;
        const sign = coefficient < 0 ? "- " : place > 0 ? "+ " : "";
        return `${place > 0 && place % TERMS_PER_LINE === 0 ? "\n   " : " "}${sign}${factor}${variables[edge]}`;
      })
      .join("");
  const degreeRows = Array.from({ length: reduction.problem.size }, (): Row => []);
  for (const [edge, { u, v }] of edges.entries()) for (const end of [u, v]) degreeRows[end].push([edge, 1]);
  return [
    "\\ The last LP of combcut bounds, on the edges that it holds.",
    "Minimize",
    ` length:${sum(edges.map(({ cost }, edge) => [edge, cost / reduction.scale]))}`,
    "Subject To",
    ...degreeRows.map((row, vertex) => ` ${names.degreeRow(vertex)}:${sum(row)} = 2`),
    ...cuts.map(({ family, row, rhs }, index) => ` ${rowPrefix(family)}_${index + 1}:${sum(row)} >= ${rhs}`),
    "Bounds",
    ...edges.map(({ fixed }, edge) => (fixed ? ` ${variables[edge]} = 1` : ` 0 <= ${variables[edge]} <= 1`)),
    "End\n",
  ].join("\n");
}
