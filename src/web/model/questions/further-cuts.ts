/** The exercises on how simple combs are found, and on the cuts beyond them. */
import { adds, isPastBlossoms } from "../lessons.js";
import { drawn, type Exercise } from "../part.js";

const LESS_ONE = "That is the x that leaves S for cities other than the root. Now subtract 1.";
const ALL_THAT_LEAVES = "That is all the x that leaves S. Leave out what goes to the root, 3, and subtract 1.";
const WITH_THE_ROOT = "You have counted what goes to the root, 3. Leave it out.";

export const SLACKS: Exercise = {
  lesson: 4,
  isAt: isPastBlossoms,
  parts: [
    {
      draft: drawn([5]),
      ask: "A tooth of a simple comb is one city, its root, and a set S, its body. Its slack is the x that leaves S for cities other than the root, less 1. With root 3, what is the slack of the body {5}?",
      number: 1 / 3,
      mistakes: [
        [4 / 3, LESS_ONE],
        [2, ALL_THAT_LEAVES],
        [1, WITH_THE_ROOT],
        [2 / 3, "That is the x that goes to the root. Add up the other edges at 5, and subtract 1."],
        [-1 / 3, "A slack is never negative here. Add up all edges at 5 but the one to the root, and then subtract 1."],
      ],
      hint: "Four edges meet at city 5. One of them goes to the root, and does not count.",
      worked: "The edges from 5 to 4, 8 and 6 count: 1/3 + 1/3 + 2/3 − 1 = 1/3.",
    },
    {
      draft: drawn([5, 6]),
      ask: "And of the body {5, 6}, with root 3?",
      number: 1 / 3,
      mistakes: [
        [4 / 3, LESS_ONE],
        [8 / 3, ALL_THAT_LEAVES],
        [5 / 3, WITH_THE_ROOT],
        [1, "You have counted one edge of 2/3. But 5–6 stays inside S, and the other two go to the root."],
        [2 / 3, "Slacks do not add up like that: the edge 5–6 no longer leaves the body."],
      ],
      hint: "The edge 5–6 now lies inside S, and two edges go to the root. Four others are left.",
      worked: "4–5, 5–8, 6–7 and 6–9 count: 4 × 1/3 − 1 = 1/3.",
    },
    {
      draft: drawn([1]),
      ask: "And of the body {1}, with root 3?",
      number: 2 / 3,
      mistakes: [
        [5 / 3, LESS_ONE],
        [2, ALL_THAT_LEAVES],
        [1, WITH_THE_ROOT],
        [1 / 3, "That is the x that goes to the root. Add up the other edges at 1, and subtract 1."],
        [0, "You have counted only 1–4. The edge 1–2 leaves S too."],
      ],
      hint: "Three edges meet at city 1. The solid one has x = 1, and the one to the root does not count.",
      worked: "1–4 and 1–2 count: 1 + 2/3 − 1 = 2/3.",
    },
    {
      ask: "A comb is violated only if its slacks add up to less than 1. A tooth is heavy if its slack is 1/2 or more. How many heavy teeth can a violated comb have?",
      number: 1,
      mistakes: [
        [0, "A slack of 1/2 is less than 1, and the other teeth may have no slack at all."],
        [2, "Two add up to at least 1/2 + 1/2 = 1, and that is not less than 1."],
        [3, "Three add up to at least 1½. The number of all teeth is odd, but they need not all be heavy."],
      ],
      hint: "No slack is negative. Give each heavy tooth the least that it can have, and add them up.",
      worked:
        "At most 1, since two would add up to at least 1/2 + 1/2. The Separator tab shows how the algorithm uses this.",
    },
  ],
};

export const OVERLAPPING_TEETH: Exercise = {
  lesson: 4,
  file: "comb-gap12.tsp",
  isAt: (step) => adds(step, "a domino-parity inequality"),
  parts: [
    {
      ask: "The search for simple combs has found this cut, whose teeth are the sets Aⱼ ∪ Bⱼ. Why is it no comb?",
      choices: [
        ["Its teeth overlap"],
        ["It has an even number of teeth", "Count the pairs Aⱼ and Bⱼ: there are five, and each pair is one tooth."],
        ["Some tour violates it", "Then it would be no cut at all. Every tour obeys it; only this solution does not."],
      ],
      hint: "The teeth of a comb share no city. Look for city 1 in the list of sets.",
      worked:
        "Its teeth overlap: the cities 1, 6, 8 and 10 each lie in two. It is valid all the same. Simple combs alone stop at 64 on these cities, and such cuts reach the optimum, 66.",
    },
  ],
};

export const NESTED_HANDLES: Exercise = {
  lesson: 7,
  isAt: (step) => step.type === "note" && step.cut !== undefined,
  parts: [
    {
      ask: "Add up x(δ(·)) over the three handles and the three teeth. What does this solution give?",
      number: 50 / 3,
      mistakes: [
        [18, "That is what a tour needs. This solution has less, which is why the cut helps."],
        [15, "That takes 3 for each handle and 2 for each tooth. Some of these borders are crossed more."],
        [10, "That is the handles alone, or the comb of one handle. Add up all six borders."],
        [20 / 3, "That is the teeth alone. Add the three handles."],
        [30, "That counts each tooth once for every handle, as three separate combs would. Count it once in all."],
      ],
      hint: "The three handles are crossed equally often. Two of the teeth are crossed twice, and T₁ a little more.",
      worked:
        "Each handle has 3⅓, and the teeth 2⅔, 2 and 2. So each of the three combs has 10, and is obeyed. With each tooth counted only once, the sum is 10 + 6⅔ = 16⅔, short of 18.",
    },
  ],
};
