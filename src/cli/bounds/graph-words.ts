/** The answers about a graph in words, with the evidence for each. */
import type { AnyTerm, GraphAnswer, GraphAnswers } from "../../bounds/graph-types.js";
import type { Comparison } from "../../bounds/types.js";
import type { CityId } from "../../instance/instance.js";
import { fraction } from "../../narration/wording.js";
import { oneLine } from "../terminal.js";

type Question = keyof GraphAnswers;

export const QUESTIONS: Readonly<Record<Question, string>> = {
  subtourFeasible: "subtour-feasible",
  scHamiltonian: "SC-Hamiltonian",
  hamiltonian: "Hamiltonian",
};
/** A list is cut off here; the JSON has all of it. */
const MAX_LISTED = 60;

function shortened(items: readonly string[]): string[] {
  const more = items.length - MAX_LISTED;
  return more > 0 ? [...items.slice(0, MAX_LISTED), `and ${more} more (see --json)`] : [...items];
}

const listed = (items: readonly CityId[]): string => shortened(items.map(String)).join(", ");
const set = (vertices: readonly CityId[]): string => `{${listed(vertices)}}`;

/** Pairs of a heading and an item become one line for each heading. */
function grouped(pairs: readonly (readonly [heading: string, item: CityId])[]): string[] {
  const groups = new Map<string, CityId[]>();
  for (const [heading, item] of pairs) groups.get(heading)?.push(item) ?? groups.set(heading, [item]);
  return Array.from(groups, ([heading, items]) => `${heading} ${listed(items)}`);
}

function termWords(term: AnyTerm): [heading: string, item: CityId] {
  const times = `${String(term.multiplier).replace("-", "−")} ×`;
  switch (term.kind) {
    case "degree":
      return [`${times} (x(δ(v)) = 2) for v =`, term.vertex];
    case "edge":
      return [`${times} (−x(e) ≥ −1) for e =`, term.edge.join("–")];
    case "subtour":
      return [`${times} (x(δ(S)) ≥ 2) for S =`, set(term.set)];
    case "comb": {
      const comb = `(x(δ(H)) + Σ x(δ(T)) ≥ ${term.rhs})`;
      return [`${times} ${comb} for the comb with H = ${set(term.handle)} and T =`, term.teeth.map(set).join(", ")];
    }
    case "domino-parity": {
      const inequality = `(Σ (x(δ(A ∪ B)) + x(A : B)) + x(F) ≥ ${term.rhs})`;
      const dominoes = term.dominoes.map((halves) => halves.map(set).join(" : ")).join(", ");
      return [`${times} ${inequality} for H = ${set(term.handle)} and the dominoes`, dominoes];
    }
    case "multi-handle": {
      const inequality = `(Σ x(δ(H)) + Σ β x(δ(T)) ≥ ${term.rhs})`;
      return [
        `${times} ${inequality} for H = ${term.handles.map(set).join(", ")} and T =`,
        term.teeth.map(set).join(", "),
      ];
    }
    case "local": {
      const inequality = `(Σ cᵢⱼ x(Pᵢ : Pⱼ) ≥ ${term.rhs})`;
      return [
        `${times} ${inequality} for c = ${JSON.stringify(term.coefficients)} and P = the rest,`,
        term.parts.map(set).join(", "),
      ];
    }
  }
}

function evidence({ point, inequalities }: GraphAnswer<AnyTerm>): string[] {
  if (point) return grouped(point.map(([u, v, x]) => [`x = ${fraction(x)} on`, `${u}–${v}`]));
  if (!inequalities) return ["shown by branch and cut; combcut solve --proof writes a certificate"];
  const right = inequalities.reduce((sum, { rhs, multiplier }) => sum + rhs * multiplier, 0);
  const conclusion = `no x ≥ 0 satisfies their sum, which has no positive coefficient, but the right side ${right}`;
  return [...shortened(grouped(inequalities.map(termWords))), conclusion];
}

/** What would decide a question. */
function advice(question: Question, { bounds }: Comparison): string {
  if (question === "hamiltonian") return "--solve decides, given time";
  if (question === "subtourFeasible") return bounds.subtour ? "it needs more time" : "--up-to subtour decides";
  return bounds.strictSimpleComb ? "it needs more time" : "--strict decides";
}

/** One line, and with `withEvidence` what each answer rests on. Answers that share their evidence give it once. */
export function graphWords(comparison: Comparison, graph: GraphAnswers<AnyTerm>, withEvidence: boolean): string {
  const verdicts: string[] = [];
  const reasons = new Map<string, string[]>();
  for (const [question, property] of Object.entries(QUESTIONS) as [Question, string][]) {
    const { answer } = graph[question];
    const verdict = answer ? property : `not ${property}`;
    verdicts.push(answer === null ? `perhaps ${property} (${advice(question, comparison)})` : verdict);
    if (answer === null || !withEvidence) continue;
    const lines = evidence(graph[question]).map((line) => `    ${oneLine(line)}`);
    reasons.set(lines.join("\n"), [...(reasons.get(lines.join("\n")) ?? []), verdict]);
  }
  const details = Array.from(reasons, ([lines, shown]) => `  ${shown.join(", ")}:\n${lines}`);
  return [`${oneLine(comparison.name)} is ${verdicts.join(", ")}`, ...details].join("\n");
}
