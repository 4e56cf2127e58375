/** The fields of a link that hold what the reader has done at a place. Numbers count from 1, as the page shows them. */
import { InputError } from "../../common/errors.js";
import { type Answer, type Answers, HELP } from "./answer.js";
import { type Attempt, isBegun } from "./attempt.js";
import { type Bookmark, TOGGLES } from "./bookmark.js";
import { START_AGAIN } from "./challenge.js";
import { cutOf, type Draft, defectOf, draftOf, type OwnCut } from "./draft.js";
import type { Exhibit } from "./exhibit.js";

/** An empty field says nothing. */
export type Fields = Partial<Record<string, string>>;

/** A field would be lost if it were empty, and no vertex has this number. */
const EMPTY_SET = "0";

export function countOf(text: string | undefined): number {
  return Math.max(0, Math.floor(Number(text)) || 0);
}

function indexOf(text: string | undefined): number {
  return Math.max(0, countOf(text) - 1);
}

/** The first is the usual one, and goes unsaid. */
function indexText(index: number): string {
  return index > 0 ? String(index + 1) : "";
}

function listText(vertices: readonly number[]): string {
  return vertices.map((vertex) => vertex + 1).join(".");
}

function listOf(text: string | undefined): number[] {
  return text ? text.split(".").map((number) => Number(number) - 1) : [];
}

function draftText({ sets }: Draft): string {
  return sets.map((set) => listText(set) || EMPTY_SET).join("-");
}

/** One set is a subtour cut, and several are a handle and its teeth. */
function draftFrom(text: string, setOf: (text: string) => number[]): Draft {
  const sets = text.split("-").map(setOf);
  return { kind: sets.length > 1 ? "comb" : "subtour", sets };
}

function ownCutOf(text: string, { words }: Exhibit): OwnCut {
  const draft = draftFrom(text, listOf);
  if (defectOf(draft, words)) throw new InputError("one of the cuts in it is damaged");
  return cutOf(draft);
}

function attemptOf({ own, from, subtours }: Fields, exhibit: Exhibit): Attempt {
  const cuts = own ? own.split("_").map((text) => ownCutOf(text, exhibit)) : [];
  return { from: countOf(from), cuts, allSubtours: subtours === "on" };
}

function attemptFields(attempt: Attempt): Fields {
  if (!isBegun(attempt)) return {};
  const own = attempt.cuts.map((cut) => draftText(draftOf(cut))).join("_");
  return { from: String(attempt.from), own, subtours: attempt.allSubtours ? "on" : "" };
}

/** As in "answer2=4/3&help2=hint". */
export function answersOf(fields: Fields): Answers {
  const parts = Object.keys(fields).flatMap((name) => /^(?:answer|help)(\d)$/.exec(name)?.[1] ?? []);
  const answerTo = (part: string): Answer => ({
    given: fields[`answer${part}`] ?? "",
    help: HELP.find((help) => help === fields[`help${part}`]) ?? "none",
  });
  return Object.fromEntries(parts.map((part) => [part, answerTo(part)]));
}

function answerFields(answers: Answers): Fields {
  const pairs = Object.entries(answers).flatMap(([part, answer]) => [
    [`answer${part}`, answer?.given],
    [`help${part}`, answer?.help === "none" ? "" : answer?.help],
  ]);
  return Object.fromEntries(pairs);
}

export function workFields({ opened, separator, attempt, draft, activeSet, hints, clicks, answers }: Bookmark): Fields {
  return {
    open: opened.join("_"),
    stage: indexText(separator.stage),
    rank: indexText(separator.rank),
    root: separator.root === undefined ? "" : listText([separator.root]),
    tooth: separator.tooth === undefined ? "" : listText([separator.tooth]),
    ...attemptFields(attempt),
    draft: draft && draftText(draft),
    set: indexText(activeSet),
    hints: hints > 0 ? String(hints) : "",
    tour: listText(clicks),
    ...answerFields(answers),
  };
}

/** Throws if a cut that was added is invalid. Whatever else makes no sense is left out. */
export function workOf(fields: Fields, exhibit: Exhibit): Partial<Bookmark> {
  const isVertex = (vertex: number): boolean => vertex in exhibit.places;
  const setOf = (text: string | undefined): number[] => [...new Set(listOf(text))].filter(isVertex);
  return {
    opened: TOGGLES.filter((toggle) => fields.open?.split("_").includes(toggle)),
    separator: {
      stage: indexOf(fields.stage),
      rank: indexOf(fields.rank),
      root: setOf(fields.root).at(0),
      tooth: fields.tooth ? indexOf(fields.tooth) : undefined,
    },
    attempt: attemptOf(fields, exhibit),
    draft: fields.draft ? draftFrom(fields.draft, setOf) : undefined,
    activeSet: indexOf(fields.set),
    hints: countOf(fields.hints),
    clicks: listOf(fields.tour).filter((click) => click === START_AGAIN || isVertex(click)),
    answers: answersOf(fields),
  };
}
