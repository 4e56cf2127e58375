/** The switches of the solver, and which of their settings are hopeless on a page. */
import { CUT_FAMILIES } from "../../separators/families.js";
import { PAPER_FAMILIES } from "../textbook/next-cut.js";
import type { Settings } from "../worker/jobs.js";

/** In the page's own order, simplest first, whatever order the solver brings them in. */
export const SWITCHED_FAMILIES: readonly string[] = [...new Set([...PAPER_FAMILIES, ...CUT_FAMILIES])];

export const FREE_SETTINGS: Settings = { cuts: PAPER_FAMILIES, textbook: false, heuristic: true, branching: true };

/** From about these numbers of vertices, a run takes minutes or passes the page's limit of steps. */
const HOPELESS_FROM = { textbook: 80, noCuts: 40, subtoursOnly: 150, noHeuristic: 250 } as const;

/** Without what a lesson adds for its own instance. */
export function switchesOf({ cuts, textbook, heuristic, branching }: Settings): Settings {
  return { cuts, textbook, heuristic, branching };
}

export function sameSwitches(a: Settings, b: Settings): boolean {
  return JSON.stringify(switchesOf(a)) === JSON.stringify(switchesOf(b));
}

/** Every other separator counts on the subtour cuts, so they come and go together. */
export function toggled(cuts: readonly string[], family: string): string[] {
  const [subtour] = SWITCHED_FAMILIES;
  if (cuts.includes(family)) return family === subtour ? [] : cuts.filter((each) => each !== family);
  return SWITCHED_FAMILIES.filter((each) => each === subtour || each === family || cuts.includes(each));
}

/** The textbook method has no heuristic, and only the paper's families. */
export function fitsTextbook({ cuts, heuristic }: Pick<Settings, "cuts" | "heuristic">): boolean {
  return !heuristic && cuts.every((family) => PAPER_FAMILIES.includes(family));
}

export function withTextbook(settings: Settings, textbook: boolean): Settings {
  const cuts = settings.cuts.filter((family) => PAPER_FAMILIES.includes(family));
  return { ...settings, cuts, textbook, heuristic: !textbook };
}

/** Why a run on `size` vertices will probably not finish, if it will not. */
export function warningFor({ cuts, textbook, heuristic, branching }: Settings, size: number): string | undefined {
  const causes = [
    [branching && cuts.length === 0 && size >= HOPELESS_FROM.noCuts, "Without cuts"],
    [textbook && size >= HOPELESS_FROM.textbook, "By the textbook method"],
    [branching && cuts.length === 1 && size >= HOPELESS_FROM.subtoursOnly, "With subtour cuts alone"],
    [branching && !heuristic && size >= HOPELESS_FROM.noHeuristic, "Without the tour heuristic"],
  ] as const;
  const cause = causes.find(([holds]) => holds)?.[1];
  return cause && `${cause}, a run on this many cities will probably not finish.`;
}
