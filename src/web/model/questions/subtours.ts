/** The exercises on subtour cuts. */
import { isTour } from "../../../narration/point.js";
import { isPastSubtours } from "../lessons.js";
import { drawn, type Exercise, type Work } from "../part.js";

function notOwnSubtours({ attempt: { allSubtours, cuts } }: Work): string | undefined {
  if (allSubtours)
    return "That does not count: the solver now finds the cuts, and here that is your job. Untick “Leave subtour cuts to the solver”.";
  if (cuts.some(({ kind }) => kind !== "subtour"))
    return "One of your cuts has teeth, and this part asks for subtour cuts. Undo it, and choose “A set”.";
  return undefined;
}

export const JOIN_THE_LOOPS: Exercise = {
  lesson: 1,
  isAt: ({ type }) => type === "lp",
  parts: [
    {
      view: "practice",
      ask: "Add subtour cuts of your own until the LP's solution is a tour. How few do you need?",
      isMet: (work) => work.point !== undefined && isTour(work.point) && !notOwnSubtours(work),
      fault: (work) =>
        notOwnSubtours(work) ??
        (work.account?.violation === 0
          ? "So far, edges of the solution leave your set, so its cut changes nothing. Take in a whole loop."
          : undefined),
      hint: "No edge leaves a loop, so its cities are a set whose cut is violated. Add that cut, and look at the new solution.",
      worked:
        "Once the solution is a tour, that tour is proved shortest. The fewest cuts that do it are two, such as the loop {11, 12, 14} and then {1, 3, 5}.",
    },
    {
      draft: drawn([9, 10, 13]),
      ask: "Why does S give the same cut as the set of all other cities?",
      choices: [
        [
          "Both sets hold a loop",
          "They do here, but the two cuts are the same at any solution. Look at what a cut adds up.",
        ],
        ["The same edges leave both sets"],
        [
          "Both sets have an even number of edges",
          "S holds three edges. Besides, a cut does not count the edges inside a set.",
        ],
      ],
      hint: "A cut adds up x over the edges with just one end in S. Where is the other end?",
      worked: "An edge that leaves S enters the rest, so the same edges leave both sets, and the two sums are one.",
    },
  ],
};

const TRIANGLE = drawn([3, 6, 7]);

export const INSIDE_AND_ACROSS: Exercise = {
  lesson: 2,
  isAt: isPastSubtours,
  parts: [
    {
      draft: TRIANGLE,
      ask: "x(E(S)) is the sum of x over the edges with both ends in S. What is it for the shaded set?",
      number: 1.5,
      mistakes: [
        [3, "That is the number of edges inside S, or the x that leaves it. Add up the x of the edges inside."],
        [0.5, "That is one edge. S holds three."],
        [1, "That is two of the edges. S holds three."],
        [2, "That is the most that a tour could have. This solution has less."],
        [4.5, "That includes the edges that leave S. Count only those with both ends inside."],
      ],
      hint: "Three dashed edges join the cities 3, 6 and 7. Each has its x written on it.",
      worked: "3–6, 3–7 and 6–7 are half-edges: 1/2 + 1/2 + 1/2 = 1½.",
    },
    {
      draft: TRIANGLE,
      ask: "And x(δ(S)), over the edges that leave S?",
      number: 3,
      mistakes: [
        [1.5, "That is the x inside S. The edges that leave it are solid, with x = 1."],
        [2, "That is the least that the cut allows. This solution has more."],
        [4.5, "That includes the edges inside S. Count only those with one end outside."],
        [6, "That is all the x at the three cities. The edges inside S do not leave it."],
      ],
      hint: "Follow the border of the shaded set, and add up the x of each edge that crosses it. A solid edge has x = 1.",
      worked: "1–3, 6–9 and 7–10 are whole edges: 1 + 1 + 1 = 3.",
    },
    {
      draft: TRIANGLE,
      ask: "Add up the degree equations of the cities in S. What do you get, for any set?",
      choices: [
        [
          "x(E(S)) + x(δ(S)) = 2|S|",
          "Here that would say 1½ + 3 = 6. In how many of the equations is an edge inside S?",
        ],
        [
          "x(E(S)) + 2x(δ(S)) = 2|S|",
          "Here that would say 1½ + 6 = 6. An edge that leaves S is in only one of the equations.",
        ],
        ["2x(E(S)) + x(δ(S)) = 2|S|"],
      ],
      hint: "Each city's equation adds up the edges at that city. So an edge is counted once for each end that it has in S.",
      worked:
        "An edge inside S is counted from both ends, and one that leaves it from one: 2x(E(S)) + x(δ(S)) = 2|S|. So x(δ(S)) ≥ 2 says the same as x(E(S)) ≤ |S| − 1.",
    },
  ],
};

export const PETERSEN_SETS: Exercise = {
  lesson: 5,
  isAt: ({ type }) => type === "note",
  parts: [
    {
      draft: drawn([1, 2, 3, 4, 5]),
      ask: "What is x(δ(S)) for the five outer cities?",
      number: 10 / 3,
      mistakes: [
        [5, "That is the number of edges that leave S. Each has x = 2/3."],
        [2, "That is the least that the cut allows, and what leaves one city. More leaves this set."],
        [2 / 3, "That is one edge. How many leave S?"],
        [20 / 3, "That includes the five edges of the outer ring, which stay inside S."],
        [10, "That is all the x at the five cities. The edges of the outer ring do not leave S."],
      ],
      hint: "Count the edges from an outer city to an inner one.",
      worked: "One edge runs inwards from each outer city: 5 × 2/3 = 3⅓.",
    },
    {
      ask: "Try other sets. What is the smallest number of edges that leave any set of cities?",
      number: 3,
      mistakes: [
        [2, "That is the smallest sum of x. How many edges of 2/3 make it up?"],
        [4, "Four leave two neighbouring cities. A smaller set has fewer."],
        [5, "Five leave the outer ring. Try a much smaller set."],
        [1, "Then the loss of one edge would cut the graph in two. But every edge lies on a cycle."],
        [0, "Only the empty set and the set of all cities have none, and they give no cut."],
      ],
      hint: "Start with a single city, and see what happens as the set grows. Your turn adds up x for any set.",
      worked:
        "3 edges leave a single city, and no set has fewer. So x(δ(S)) is at least 3 × 2/3 = 2, and every subtour cut is obeyed.",
    },
  ],
};
