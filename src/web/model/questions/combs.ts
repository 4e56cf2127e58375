/** The exercises on blossoms and simple combs. */
import type { CutAccount } from "../../../narration/cut-account.js";
import { BLANK_DRAFTS, type Draft } from "../draft.js";
import { isPastBlossoms, isPastSubtours } from "../lessons.js";
import { drawn, type Exercise, type Work } from "../part.js";

const MOVED = "The cuts that you added have moved the LP. Undo them, to get back the solution that this is about.";
const NO_TEETH = "That is a single set, and no subtour cut is violated here. Choose “A handle and teeth”.";

function notAViolatedBlossom({ account, attempt }: Work): string | undefined {
  if (!account) return attempt.cuts.length > 0 ? MOVED : undefined;
  const [, ...teeth] = account.sets;
  const large = teeth.find(({ vertices }) => vertices.length > 2);
  if (teeth.length === 0) return NO_TEETH;
  if (large)
    return `That is a valid cut, but no blossom: a blossom's teeth have two cities each, and ${large.label} has ${large.vertices.length}.`;
  if (teeth.length === 1) return "One tooth says no more than a subtour cut. A blossom has at least three.";
  return "This solution obeys that blossom. In a violated one, little but the edges of the teeth leaves the handle.";
}

export const FIND_A_BLOSSOM: Exercise = {
  lesson: 3,
  isAt: isPastSubtours,
  parts: [
    {
      view: "practice",
      draft: BLANK_DRAFTS.comb,
      ask: "Find a blossom that this solution violates.",
      isMet: ({ account }) => account?.name === "a blossom" && account.violation > 0,
      fault: notAViolatedBlossom,
      hint: "Take a cycle of dashed edges as the handle. Each solid edge that leaves it is a tooth, with its two ends.",
      worked:
        "An odd number of whole edges leaves the handle. With {3, 6, 7} and the teeth {1, 3}, {6, 9} and {7, 10}, the crossings are 3 + 2 + 2 + 2 = 9, and a tour needs 10.",
    },
    {
      draft: drawn([3, 6, 7], [1, 3], [6, 9]),
      ask: "Here are only two teeth. How few times in all can a tour cross the three borders?",
      number: 6,
      mistakes: [
        [
          7,
          "That is 3t + 1, or what this solution has. But a round trip crosses each border an even number of times, and 3t is even already.",
        ],
        [8, "A tour can do with fewer: it need not cross the handle's border outside the teeth."],
        [10, "That is for three teeth. Here there are two."],
        [4, "That is two borders. The tour must cross all three."],
        [3, "A round trip that enters a set also leaves it, so it crosses each border at least twice."],
        [2, "That is one border. The tour must cross all three."],
      ],
      hint: "Let the tour come along 1–3, pass through the handle, and leave along 6–9. Count the crossings of each border.",
      worked:
        "It can enter the handle by one tooth and leave by the other: 2 + 2 + 2 = 6. Subtour cuts say as much, so even numbers of teeth give nothing new.",
    },
  ],
};

const TIGHT_BLOSSOM = drawn([1, 2, 3], [1, 4], [2, 7], [3, 5]);

/** How many cities were added, if none was taken out. The teeth may be in any order. */
function growthOf({ sets }: CutAccount, { sets: [handle, ...teeth] }: Draft): number | undefined {
  const [now, ...teethNow] = sets.map(({ vertices }) => vertices);
  const isIn = (set: readonly number[], larger: readonly number[]): boolean =>
    set.every((city) => larger.includes(city));
  const kept = isIn(handle, now) && teeth.every((tooth) => teethNow.some((larger) => isIn(tooth, larger)));
  return kept ? [now, ...teethNow].flat().length - [handle, ...teeth].flat().length : undefined;
}

function notGrownByOne({ account, attempt }: Work): string | undefined {
  if (attempt.cuts.length > 0) return MOVED;
  if (!account) return undefined;
  const growth = growthOf(account, TIGHT_BLOSSOM);
  if (growth === undefined)
    return "Keep the handle {1, 2, 3} and the teeth {1, 4}, {2, 7} and {3, 5}, and add one city.";
  if (growth > 1) return `You have added ${growth} cities, and one is enough. Click a city again to take it out.`;
  return growth === 1
    ? "That city does not lower the sum: no more than half of its x goes into the set. Take it out again."
    : undefined;
}

export const GROW_A_TOOTH: Exercise = {
  lesson: 4,
  isAt: isPastBlossoms,
  parts: [
    {
      draft: TIGHT_BLOSSOM,
      ask: "What is x(δ(H)) + x(δ(T₁)) + x(δ(T₂)) + x(δ(T₃)) for this blossom?",
      number: 10,
      mistakes: [
        [
          9,
          "That would be right if each tooth were a whole edge and nothing else left H. But 3–5 has x = 2/3, and 3–6 leaves H too.",
        ],
        [28 / 3, "You may have taken 2 for T₃, or missed the edge 3–6. It leaves both H and T₃."],
        [26 / 3, "You may have missed the edge 3–6. It leaves both H and T₃."],
        [10 / 3, "That is the handle alone. Add the three teeth."],
        [20 / 3, "That is the teeth alone. Add the handle."],
      ],
      hint: "Take one border at a time. The two cities of a tooth have 4 in all, less twice the x of the edge between them.",
      worked:
        "1 + 1 + 2/3 + 2/3 leaves H. Then 2 leaves T₁, 2 leaves T₂, and 4 − 2 × 2/3 leaves T₃. So the sum is 3⅓ + 2 + 2 + 2⅔ = 10, and the cut is only just obeyed.",
    },
    {
      view: "practice",
      draft: TIGHT_BLOSSOM,
      ask: "Put one more city into one of the sets, so that the cut is violated. Choose the set, then click the city.",
      isMet: ({ account }) => account !== undefined && account.violation > 0 && growthOf(account, TIGHT_BLOSSOM) === 1,
      fault: notGrownByOne,
      hint: "T₃ is crossed more than twice. Which city has most of its x on edges into T₃?",
      worked: "With city 6, T₃ is crossed 2 times in place of 2⅔, and the sum falls to 9⅓.",
    },
  ],
};
