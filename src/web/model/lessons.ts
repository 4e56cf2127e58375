/**
 * The lessons. What they say rests on facts about their instances and on the steps received, never on a script. Links
 * name a lesson by its number, so a new one goes at the end.
 */
import type { Cut } from "../../cuts/cut.js";
import type { Position } from "../../drawing/svg.js";
import { describeCut } from "../../narration/cut-account.js";
import { isIntegral, isTour } from "../../narration/point.js";
import type { Step } from "../../narration/story.js";
import type { Wording } from "../../narration/wording.js";
import { endsOf } from "../textbook/edges.js";
import { nextCut, PAPER_FAMILIES, violatedSubtours } from "../textbook/next-cut.js";
import type { Settings } from "../worker/jobs.js";
import { FIGURE_2, PETERSEN, TWO_TRIANGLES } from "./bundled.js";
import type { Exhibit, Source } from "./exhibit.js";
import { introduced, noteAt, skipping } from "./notes.js";

export interface Lesson {
  readonly tab: string;
  readonly title: string;
  readonly source: Source;
  readonly settings: Settings;
  /** The switches that it offers: only those that it, or a lesson before it, has explained. */
  readonly switches: readonly string[];
  /** What stands under the text. */
  readonly figure?: "chart" | "tree";
  readonly question: string;
  /** The first step draws no dearer edge. */
  readonly drawnUpTo?: number;
  /** The steps of the search so far, with the lesson's own among them. */
  withNotes?(steps: readonly Step[], exhibit: Exhibit): readonly Step[];
  /** Something to notice at this step, if there is. */
  remark(step: Step): string | undefined;
  /** `bound` gives the proved bound at the last step before a cause took over, or else at the end. */
  moral(bound: (before?: string) => string): string;
}

export function onBoard(xs: readonly number[], ys: readonly number[]): Source {
  return { kind: "points", points: xs.map((x, city): Position => [x, ys[city]]) };
}

/** Its subtour LP is a tour. */
const LOOPS = onBoard(
  [80, 110, 110, 270, 310, 400, 490, 540, 550, 740, 760, 830, 920, 920],
  [380, 120, 570, 250, 510, 50, 350, 210, 490, 420, 100, 210, 560, 50],
);
/** Its subtour LP has odd cycles of half-edges, and its blossom LP is a tour. */
const HALVES = onBoard(
  [110, 180, 240, 250, 460, 490, 500, 510, 570, 660, 700, 780, 880],
  [540, 80, 480, 260, 170, 410, 600, 50, 310, 550, 360, 500, 140],
);
/** The LP on each city's three nearest neighbours is a tour, but the shortest tour needs one more edge. */
const FAR_APART = onBoard(
  [180, 250, 370, 420, 440, 560, 610, 740, 740, 920],
  [450, 50, 580, 120, 260, 460, 140, 130, 500, 510],
);

/** The three paths of TWO_TRIANGLES are its teeth, and the handles take their first one, two and three cities. */
const NESTED_HANDLES: Cut = {
  kind: "multi-handle",
  handles: [1, 2, 3].map((depth) => [...Array(12).keys()].filter((city) => city % 4 < depth)),
  teeth: [0, 4, 8].map((first) => [first, first + 1, first + 2, first + 3]),
};

const ALL_SWITCHES: readonly string[] = [...PAPER_FAMILIES, "branching"];

function cutting(families: number, branching: boolean = true): Settings {
  return { cuts: PAPER_FAMILIES.slice(0, families), textbook: true, heuristic: false, branching };
}

/** An LP solution that is no tour, though it violates no subtour cut. */
export function isPastSubtours(step: Step): boolean {
  return step.type === "lp" && !isTour(step.solution.point) && violatedSubtours(step.solution.point).length === 0;
}

/** An LP solution that only a simple comb cuts off. */
export function isPastBlossoms(step: Step): boolean {
  return step.type === "lp" && nextCut(step.solution.point)?.family === "simple-comb";
}

export function adds(step: Step, name: string): boolean {
  return step.type === "cut" && describeCut(step.cut).name === name;
}

function twoThirds(start: Step, { roads, problem }: Exhibit): Step {
  const point = { size: problem.size, ...endsOf(roads), value: new Float64Array(roads.length).fill(2 / 3) };
  const note = {
    title: "x = 2/3 on every edge",
    facts:
      "Three edges meet at each city, so this point obeys the degree equations. It also obeys every subtour cut, every blossom and every simple comb.",
    idea: "However many of those cuts we add, the LP keeps this solution. They can never show that there is no tour.",
  };
  return noteAt(start, note, { solution: { point, objective: (2 / 3) * roads.length } });
}

function addsHandles(step: Step): boolean {
  return step.type === "cut" && step.cut.kind === "multi-handle";
}

/** The combs are many and much alike, so only the first is shown. */
function upToHandles(steps: readonly Step[]): readonly Step[] {
  const [first, last] = [steps.findIndex(({ type }) => type === "cut") + 1, steps.findIndex(addsHandles) - 1];
  const shortened = skipping(steps, first, last, (count) => ({
    title: `${count} more cuts`,
    facts:
      "The solver goes on as in lesson 4, with subtour cuts, blossoms and simple combs. We skip to the last of them.",
  }));
  return introduced(shortened, addsHandles, {
    title: "Three handles, one inside another",
    facts:
      "The three paths are the teeth. A handle takes the first one, two or three cities of each. With the teeth, every handle is a comb, and this solution obeys all three.",
    idea: "Adding up those combs would count each tooth three times. But the handles split a tooth in different places, so once is enough. The cut asks for 4 crossings a handle and 2 a tooth: 18 in all.",
  });
}

export const LESSONS: readonly Lesson[] = [
  {
    tab: "Subtours",
    title: "Two edges at each city are not enough",
    source: LOOPS,
    settings: cutting(1),
    switches: [],
    figure: "chart",
    question: "A tour has two edges at every city. What goes wrong if that is all we ask for?",
    remark(step) {
      if (step.type === "cut")
        return "The solution never leaves the shaded set S. A tour has to, so we can forbid that.";
      if (step.type !== "lp") return undefined;
      return isTour(step.solution.point)
        ? "The loops have joined up. The LP's cheapest solution is a tour, so it is the cheapest tour."
        : "Every city has its two edges, but they form separate loops, called subtours.";
    },
    moral: (bound) =>
      `The degree equations gave ${bound("subtour")}. Of the thousands of subtour cuts on this map, the few that were violated lifted the bound to ${bound()}. In the dual, the equations are the zones and these cuts the moats.`,
  },
  {
    tab: "Fractions",
    title: "Subtour cuts leave fractions",
    source: HALVES,
    settings: cutting(1, false),
    switches: [],
    figure: "chart",
    question: "If the LP obeys every subtour cut, must its solution be a tour?",
    remark(step) {
      if (step.type === "cut") return "One cut serves both loops, since an edge that leaves one enters the other.";
      return isPastSubtours(step)
        ? "Pick any set of cities: the edges that leave it add up to at least 2. Yet half an edge cannot be travelled."
        : undefined;
    },
    moral: (bound) =>
      `At ${bound()} no subtour cut is violated, and the solution is still no tour. Which inequality could cut it off?`,
  },
  {
    tab: "Blossoms",
    title: "Counting odd and even",
    source: HALVES,
    settings: cutting(2),
    switches: PAPER_FAMILIES.slice(0, 2),
    figure: "chart",
    question: "The cities of lesson 2 again. Which inequality removes the half-edges?",
    withNotes: (steps) =>
      introduced(steps, (step) => adds(step, "a blossom"), {
        title: "A handle and its teeth",
        facts:
          "Call a set H of cities a handle. Choose 3, 5 or another odd number of edges that leave it and share no city. The two ends of each such edge are a tooth. Handle and teeth together are a blossom.",
        idea: "Here just three edges leave H, each with x = 1. No tour can do that, since a round trip enters a set as often as it leaves it.",
      }),
    remark(step) {
      if (step.type === "cut" && step.cut.kind === "comb")
        return "The cut counts crossings: of the handle's border, and of each tooth's.";
      if (step.type === "lp" && isTour(step.solution.point)) return "No fraction is left, and the solution is a tour.";
      if (!isPastSubtours(step)) return undefined;
      return step.cause === "subtour"
        ? "No subtour cut is violated. Count the solid edges that leave the dashed triangle."
        : "The LP has moved, but fractions remain. Can you see another blossom?";
    },
    moral: (bound) => `Subtour cuts stopped at ${bound("blossom")}. Blossoms went on to ${bound()}, and to a tour.`,
  },
  {
    tab: "Simple combs",
    title: "Teeth that are more than an edge",
    source: { kind: "bundled", file: FIGURE_2 },
    settings: cutting(3, false),
    switches: ALL_SWITCHES,
    figure: "chart",
    question: "What if no blossom is violated either? These costs are made for that, and the map is not to scale.",
    withNotes: (steps) =>
      introduced(steps, (step) => adds(step, "a simple comb"), {
        title: "A larger tooth",
        facts:
          "A tooth may be any set of cities that lies partly inside the handle and partly outside, as T₃ does. A handle with 3, 5 or another odd number of teeth that share no city is a comb.",
        idea: "A comb is simple if each tooth has just one city inside the handle, or just one outside. Blossoms are the simple combs whose teeth have two cities.",
      }),
    remark(step) {
      if (adds(step, "a simple comb"))
        return "The count is the same as for a blossom. The Separator tab shows how such a comb is found.";
      if (isPastBlossoms(step))
        return "This solution violates no subtour cut and no blossom. Letchford and Lodi use it as the example in their paper of 2002, which shows how to find the next kind of cut.";
      if (!isPastSubtours(step) || step.type !== "lp") return undefined;
      if (!nextCut(step.solution.point)) return "Now no subtour cut, no blossom and no simple comb is violated.";
      return step.cause === "simple-comb"
        ? "The comb has pushed the LP to a solution that blossoms can cut off again."
        : "A blossom still cuts this solution off.";
    },
    moral: (bound) =>
      `Subtour cuts and blossoms stopped at ${bound("simple-comb")}. With simple combs, the bound went on to ${bound()}. To close the rest of the gap by splitting into cases, tick branching, below. Lesson 5 is about that.`,
  },
  {
    tab: "Branching",
    title: "When cuts are not enough",
    source: { kind: "bundled", file: PETERSEN },
    settings: cutting(1),
    switches: ALL_SWITCHES,
    figure: "tree",
    question: "The Petersen graph: only the grey edges exist, and each costs 1. Does it have a tour at all?",
    withNotes: (steps, exhibit) => steps.toSpliced(1, 0, twoThirds(steps[0], exhibit)),
    remark(step) {
      if (step.type === "lp" && !isIntegral(step.solution.point))
        return "No subtour cut is violated. But a tour either uses a dashed edge or does not, and we can try both.";
      if (step.type === "lp" && !step.previous)
        return "Here every solution of the LP costs 10, so the solver may pick any. We cut as before, and then try something new.";
      return step.subproblem > 0 || step.type === "branched"
        ? "The tree below holds the cases. A solid branch uses its edge, and a dashed one does not."
        : undefined;
    },
    moral: () =>
      "Our cuts could not rule out every solution of the LP, since x = 2/3 obeys them all. Branching did, case by case. Cutting in each case is called branch and cut.",
  },
  {
    tab: "Pricing",
    title: "Most edges can stay outside",
    source: FAR_APART,
    settings: { ...cutting(1), nearest: 3 },
    switches: ALL_SWITCHES,
    question: "1,000 cities have half a million edges. Can a small LP speak for all of them?",
    withNotes: ([start, ...steps]) => [
      noteAt(start, {
        title: "Start with the short edges",
        facts: "This LP has variables only for the grey edges, which join each city to its three nearest neighbours.",
        idea: "Short tours use mostly short edges. But a proof has to cover the tours that use other edges, too.",
      }),
      ...introduced(steps, ({ type }) => type === "priced", {
        title: "Every city has a price",
        facts:
          "The dual of the LP gives each city a price π: the dual value of its degree equation, much like the radius of its zone.",
        idea: "An edge's reduced cost is its cost less the prices of its two ends. As in the simplex method, a new variable can help only if its reduced cost is negative. Checking every edge outside the LP is called pricing.",
      }),
    ],
    remark(step) {
      if (step.type !== "lp") return undefined;
      return step.ownBound === -Infinity
        ? "This is the shortest tour on the grey edges. Is it the shortest of all?"
        : "With the new prices, no edge outside the LP has a negative reduced cost. None of them can help.";
    },
    moral: (bound) => `The bound ${bound()} holds for all edges, though about half of them were never in the LP.`,
  },
  {
    tab: "Handles",
    title: "Where combs end",
    source: { kind: "bundled", file: TWO_TRIANGLES },
    settings: { ...cutting(3), lastCut: NESTED_HANDLES },
    switches: ALL_SWITCHES,
    figure: "chart",
    question:
      "Three paths of four cities join two triangles. Each grey edge costs 1, and any other as much as the shortest way along grey ones. Are combs enough?",
    drawnUpTo: 1,
    withNotes: upToHandles,
    remark(step) {
      if (addsHandles(step)) return "Cuts of this shape are called path inequalities.";
      if (step.type !== "lp") return undefined;
      if (!step.previous) return "No subtour cut is violated. But a round trip cannot run along each path just once.";
      if (step.cause === "lesson") return "That one cut has done what no number of combs could.";
      return nextCut(step.solution.point) ? undefined : "Combs stop here, at 13⅓. Even those that are not simple do.";
    },
    moral: (bound) =>
      `Subtour cuts gave ${bound("blossom")}, and combs stopped at 13⅓. With one cut of three handles, the LP reaches ${bound()}. Rounding up would do here too, but on longer paths combs fall ever further behind.`,
  },
];

/** The lesson's words for a step of its own run, if it has any. */
export function lessonText(lesson: Lesson, steps: readonly Step[], step: Step, words: Wording): string | undefined {
  if (step === steps[0]) return lesson.question;
  if (step.type !== "end" || step.ending === "interrupted") return lesson.remark(step);
  return lesson.moral((before) => words.cost((steps.find(({ cause }) => cause === before) ?? step).lowerBound));
}
