/** What the page can ask of a worker, and what it hears back. A worker does one job, and is cancelled by ending it. */
import type { Cut } from "../../cuts/cut.js";
import type { Level } from "../../drawing/bound-chart.js";
import type { Ending, Solution, StoryEvent } from "../../narration/story.js";
import type { Problem } from "../../problem/problem.js";
import type { Decision } from "../../search/events.js";
import type { Packings } from "../textbook/moats.js";
import type { TextbookSettings } from "../textbook/search.js";

export interface Settings extends TextbookSettings {
  /** Runs the textbook's method in place of the solver's search. */
  readonly textbook: boolean;
  readonly heuristic: boolean;
}

export interface Jobs {
  search: {
    question: { readonly problem: Problem; readonly settings: Settings };
    reply: { readonly events: readonly StoryEvent[]; readonly ending?: Ending };
  };
  /** One reply for each bound that is exact. */
  bounds: { question: { readonly problem: Problem }; reply: Level };
  /** Null if the LP has no solution. `before` is its value without the last of the `cuts`. */
  practice: {
    question: {
      readonly problem: Problem;
      /** The cuts and the decisions of the step that the student starts from. */
      readonly given: readonly Cut[];
      readonly decisions: readonly Decision[];
      readonly cuts: readonly Cut[];
      readonly allSubtours: boolean;
    };
    reply: (Solution & { readonly before?: number }) | null;
  };
  /** `tour` is a shortest one. */
  moats: { question: { readonly problem: Problem }; reply: Packings & { readonly tour: Int32Array } };
}

export type Question<Kind extends keyof Jobs> = Jobs[Kind]["question"];
export type Reply<Kind extends keyof Jobs> = Jobs[Kind]["reply"];
export type Handler<Kind extends keyof Jobs> = (
  question: Question<Kind>,
  reply: (reply: Reply<Kind>) => void,
) => Promise<void>;

/** Every job ends with one "done". */
export type Message<Kind extends keyof Jobs> =
  { readonly reply: Reply<Kind> } | { readonly done: true; readonly failure?: string };
