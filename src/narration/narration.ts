/** The words for each step of a search. The teaching page and `combcut solve --explain` both show these. */
import type { Decision } from "../search/events.js";
import { accountOf, type CutAccount } from "./cut-account.js";
import { describePoint, isTour } from "./point.js";
import type { Step } from "./story.js";
import { fraction, listed, plural, ROUNDING, type Wording } from "./wording.js";

export interface Narration {
  readonly title: string;
  /** What is true of this step alone. */
  readonly facts: string;
  /** The idea behind it, which a reader needs only once. */
  readonly idea?: string;
  readonly cut?: CutAccount;
  /** Which part of the solver found the cut. */
  readonly source?: string;
  /** A sum that the reader can check. */
  readonly formulas?: readonly string[];
}

type StepOf<Type> = Extract<Step, { type: Type }>;

export const NOTATION: string = "x(δ(S)) is the sum of x over the edges with just one end in S: they cross its border.";

/** The LP before any cut. */
export const PROGRAM: readonly string[] = [
  "minimise Σ c(e) x(e), subject to",
  "x(δ(v)) = 2 for every city v",
  "0 ≤ x(e) ≤ 1 for every edge e",
];

/** A bound within this share of the LP's value differs from it only by rounding. */
const PROOF_GAP = 1e-6;

const SOURCES: Readonly<Record<string, string>> = {
  pool: "the pool of earlier cuts",
  tighten: "reshaping earlier cuts",
  lesson: "the lesson, which has it ready",
};

export function describeDecision({ on, child }: Decision, words: Wording): string {
  if (on.kind === "edge") return `${child === 1 ? "with" : "without"} ${words.edge(on.edge)}`;
  return `x(δ(${words.set(on.set)})) ${child === 1 ? "≥ 4" : "= 2"}`;
}

function start({ reduction }: Wording): Narration {
  const { instance, route } = reduction;
  const notes = [
    route.revisit ? " Cities may be passed again, so each edge here stands for the shortest way between its ends." : "",
    route.path ? " A hub, free to reach from anywhere, closes the path into a tour." : "",
    instance.directed ? " Costs depend on direction, so each city is split into an arrival and a departure." : "",
  ];
  return {
    title: `A tour through ${instance.size} cities`,
    facts: `A tour is a round trip that visits every city once. Each edge e, a link between two cities, has a cost c(e) and a variable x(e): 1 if the tour uses it, and 0 if not.${notes.join("")}`,
    formulas: PROGRAM,
    idea: "x(δ(v)) is the sum of x over the edges at v. Every tour obeys these degree equations, so no tour costs less than the optimum of this linear program (LP): it is a lower bound.",
  };
}

/** What the LP's value proves. Once a tour is known, edges may have been ruled out that only longer tours use. */
function meaningOf({ solution: { objective }, ownBound, best, subproblem }: StepOf<"lp">, words: Wording): string {
  const caveat = " Edges outside the LP might make it cheaper, so";
  if (ownBound === -Infinity) return `${caveat} this is no lower bound yet.`;
  if (objective - ownBound > PROOF_GAP * (1 + Math.abs(ownBound)))
    return `${caveat} only ${words.cost(ownBound)} is proved so far.`;
  return best || subproblem > 0
    ? ""
    : ` Every tour obeys the LP's constraints, so none is shorter than ${words.cost(objective)}.`;
}

function solved(step: StepOf<"lp">, words: Wording): Narration {
  const { solution, previous } = step;
  const [now, before] = [solution.objective, previous?.objective ?? 0].map((value) => words.cost(value));
  const facts = describePoint(solution.point) + meaningOf(step, words);
  if (!previous)
    return {
      title: `The first LP costs ${now}`,
      facts,
      idea: isTour(solution.point)
        ? undefined
        : "A cut is an inequality that every tour obeys. Adding one that this solution violates forces the LP to move.",
    };
  if (now === before)
    return {
      title: `The LP stays at ${now}`,
      facts,
      idea: "Its previous solution is ruled out, but it has found another of the same cost.",
    };
  return {
    title: `The LP ${solution.objective > previous.objective ? "rises" : "falls"} from ${before} to ${now}`,
    facts,
  };
}

function cut(step: StepOf<"cut">): Narration {
  const account = accountOf(step.cut, (step.solution as NonNullable<Step["solution"]>).point);
  const source = SOURCES[step.separator] ?? `the ${step.separator} separator`;
  return {
    title: `Add ${account.name}${step.count > 1 ? ` (${step.place} of ${step.count})` : ""}`,
    facts: `This solution violates it by ${fraction(account.violation)}.`,
    source: `It comes from ${source}.`,
    idea: account.why,
    cut: account,
  };
}

function priced({ edges, prices }: StepOf<"priced">, words: Wording): Narration {
  const sumFor = ({ edge, reducedCost }: (typeof edges)[number], price: Float64Array): string => {
    const terms = [words.edgeCost(edge), ...edge.map((vertex) => words.cost(price[vertex]))];
    return `${words.edge(edge)}:  ${terms.join(" − ")} = ${words.cost(reducedCost)}`;
  };
  return {
    title: `Pricing adds ${plural(edges.length, "edge")}`,
    facts: `New in the LP: ${listed(edges.map(({ edge }) => words.edge(edge)))}.`,
    formulas: prices && ["reduced cost = c(u, v) − π(u) − π(v)", ...edges.map((each) => sumFor(each, prices))],
    idea: "The LP holds only a few promising edges. Its dual values price all the others, and an edge with a negative reduced cost comes in, since it could improve the solution.",
  };
}

function branched({ on, children, bound }: StepOf<"branched">, words: Wording): Narration {
  const sides = ([0, 1] as const).map((child) => `number ${children[child]} ${describeDecision({ on, child }, words)}`);
  return {
    title: on.kind === "edge" ? `Branch on the edge ${words.edge(on.edge)}` : "Branch on a set",
    facts: `Cutting ends at ${words.cost(bound)}. Split the tours into two cases, called subproblems: ${sides.join(", and ")}.`,
    idea: "Every tour lies in one of the two, but this fractional solution in neither.",
  };
}

function pruned({ id, reason, bound, best }: StepOf<"pruned">, words: Wording): Narration {
  const title = `Prune subproblem ${id}`;
  const idea = "To prune a subproblem is to close it for good, without splitting it further.";
  if (reason === "tour")
    return { title, idea, facts: "The LP's cheapest solution is itself a tour, so no tour here is shorter." };
  if (reason === "infeasible" || !best) {
    return {
      title,
      idea,
      facts: best
        ? "No solution of the LP is left, so no shorter tour lies here."
        : "The LP has no solution, so no tour lies here.",
    };
  }
  return { title, idea, facts: `${reaches(bound, best.length, words)}: no shorter tour lies here.` };
}

function reaches(bound: number, length: number, words: Wording): string {
  const rounded = bound < length - ROUNDING ? ", rounded up to the next length that a tour can have," : "";
  return `The bound ${words.cost(bound)}${rounded} is no less than the best tour, ${words.cost(length)}`;
}

function proofOf({ subproblems, solution, ownBound }: StepOf<"end">, length: number, words: Wording): string {
  if (subproblems > 1) return `All ${subproblems} subproblems are closed, and none holds a shorter tour.`;
  if (!solution)
    return "No LP had to be solved: a first guess at its dual values, a price for each city, already gives a lower bound that meets this tour.";
  if (ownBound < length - ROUNDING) return `${reaches(ownBound, length, words)}.`;
  return "No tour is shorter than the lower bound, and this tour meets it.";
}

function end(step: StepOf<"end">, words: Wording): Narration {
  const { ending, best, lowerBound, subproblems } = step;
  const effort = subproblems === 1 ? "without branching" : `in ${subproblems} subproblems`;
  if (ending === "infeasible") return { title: "There is no tour", facts: `Every case is ruled out, ${effort}.` };
  if (ending === "optimal" && best) {
    return {
      title: `The shortest tour has length ${words.length(best.tour)}`,
      facts: `${proofOf(step, best.length, words)} That is a proof.`,
    };
  }
  const known = [
    Number.isFinite(lowerBound) ? `No tour is shorter than ${words.cost(lowerBound)}.` : "No bound is proved yet.",
    best ? `The best tour found has length ${words.cost(best.length)}.` : "No tour was found.",
  ].join(" ");
  if (ending === "stalled")
    return {
      title: "Cutting ends short of a proof",
      facts: `${known} Going on needs other cuts, or a split into cases, called branching.`,
    };
  return { title: "Stopped before a proof", facts: known };
}

export function narrate(step: Step, words: Wording): Narration {
  switch (step.type) {
    case "start":
      return start(words);
    case "tour": {
      const facts = {
        initial: "It was given.",
        heuristic: "Local search found it.",
        lp: "The LP's solution is this tour.",
      }[step.source];
      return {
        title: `A tour of length ${words.length(step.tour)}`,
        facts,
        idea: "Any tour is an upper bound. From now on, only shorter ones matter.",
      };
    }
    case "lp":
      return solved(step, words);
    case "cut":
      return cut(step);
    case "priced":
      return priced(step, words);
    case "note":
      return { title: step.title, facts: step.facts, idea: step.idea };
    case "edges-fixed":
      return {
        title: "Reduced costs fix some edges",
        facts: `${plural(step.forbidden, "edge")} ruled out, and ${step.fixed} ruled in.`,
        idea: "Deciding such an edge the other way would lift the bound to the best tour, so no shorter tour does.",
      };
    case "subproblem":
      return {
        title: `Take up subproblem ${step.id}`,
        facts: `Only tours ${listed(step.decisions.map((each) => describeDecision(each, words)))}.`,
        idea: "The LP is solved again, with x fixed to 1 on each edge that must be used, and to 0 on each that must not.",
      };
    case "branched":
      return branched(step, words);
    case "pruned":
      return pruned(step, words);
    case "end":
      return end(step, words);
  }
}
