/** The exercises on branching and pricing. */
import type { Exercise, Work } from "../part.js";

function notBranchingAlone({ settings: { cuts, branching } }: Work): string | undefined {
  if (!branching) return "Without branching, the run just stops when its cuts run out. Tick it again.";
  if (cuts.length === 0) return "That took the subtour cuts away too. Tick subtour, and leave blossom unticked.";
  return cuts.includes("simple-comb") ? "Simple combs include the blossoms, so untick simple-comb too." : undefined;
}

export const WITHOUT_BLOSSOMS: Exercise = {
  lesson: 3,
  after: 5,
  isAt: ({ type }) => type === "end",
  parts: [
    {
      view: "tree",
      ask: "With blossoms, the proof of lesson 3 needed no branching. Untick blossom, below, so that branching has to do their work.",
      isMet: ({ settings: { cuts, branching } }) => branching && cuts.join() === "subtour",
      fault: notBranchingAlone,
      hint: "The switches are at the foot of this panel, after the word “Use”.",
      worked: "With only subtour and branching ticked, the same tour is proved shortest, by cases.",
    },
    {
      view: "tree",
      cuts: ["subtour"],
      ask: "How many subproblems are pruned because their bound is no less than the best tour? Choose one to see.",
      number: 6,
      mistakes: [
        [7, "That is all the leaves. One of them, the ★, is closed because its solution is a tour."],
        [13, "That is all the subproblems. Those that were split are not pruned."],
        [12, "That is all but the root. Those that were split are not pruned."],
        [1, "Only one leaf is a tour. Count the others."],
      ],
      hint: "Only the leaves of the tree are pruned. The legend says which sign stands for a bound that is too high.",
      worked:
        "6 leaves have the sign ≥. That makes 13 subproblems in all, where blossoms needed one. Stronger cuts mean smaller trees. On large instances the difference grows quickly.",
    },
  ],
};

export const PRICES: Exercise = {
  lesson: 6,
  isAt: (step) => step.type === "note" && step.prices !== undefined,
  parts: [
    {
      ask: "This LP costs 2349. Why is that no lower bound?",
      choices: [
        [
          "It has no subtour cuts",
          "Nor had the first LP of lesson 1, and that was a bound. Leaving out cuts can only make an LP cheaper.",
        ],
        ["It leaves out the tours that use other edges"],
        [
          "Its prices are not all equal",
          "Prices differ from city to city in nearly every LP, as the zones of the challenge do. That does no harm.",
        ],
      ],
      hint: "An LP gives a lower bound if every tour is one of its solutions. Is that so here?",
      worked:
        "It leaves out the tours that use other edges, and one of those may be shorter. Leaving out constraints can only lower an LP's value, but leaving out variables can raise it.",
    },
    {
      ask: "These edges are outside the LP. By the prices on the map, which has a negative reduced cost?",
      choices: [
        ["6–7, of cost 324", "It is the cheapest of the three, but its ends are cheap too: 324 − 137 − 129 = 58."],
        ["1–2, of cost 406"],
        ["3–9, of cost 379", "Its ends have low prices: 379 − 88 − 47 = 244."],
      ],
      hint: "Subtract the prices of both ends from an edge's cost. Look for ends with high prices.",
      worked: "1–2 costs less than the prices of its ends together: 406 − 243 − 204 = −41. So it enters the LP.",
    },
  ],
};
