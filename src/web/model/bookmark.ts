/** All that the page shows follows from a `Bookmark`. These are the places that a reader can go to. */
import { InputError } from "../../common/errors.js";
import type { Settings } from "../worker/jobs.js";
import type { Answers } from "./answer.js";
import { type Attempt, NO_ATTEMPT } from "./attempt.js";
import { CHALLENGE } from "./challenge.js";
import { BLANK_DRAFTS, type Draft } from "./draft.js";
import { EXERCISES } from "./exercises.js";
import { type Exhibit, exhibitOf, type Source } from "./exhibit.js";
import { LESSONS, type Lesson } from "./lessons.js";
import type { Part } from "./part.js";
import { FREE_SETTINGS, sameSwitches, switchesOf, warningFor, withTextbook } from "./settings.js";

/** The views of a run. */
export const TABS = ["steps", "tree", "separator", "practice", "instance"] as const;
export type Tab = (typeof TABS)[number];
export type View = Tab | "challenge" | "stops";

/** What the reader can open or close: the zoom to a cut, the enlarged tree, and the LP in full. */
export const TOGGLES = ["zoom", "enlarge", "lp"] as const;
export type Toggle = (typeof TOGGLES)[number];

/** In place of a step: the one that the exercise is about. */
export const EXERCISE_STEP: number = -1;

export interface Bookmark {
  /** From 1. */
  readonly lesson: number | undefined;
  readonly exhibit: Exhibit;
  readonly settings: Settings;
  readonly view: View;
  /** Infinity follows a run to its end. */
  readonly step: number;
  readonly opened: readonly Toggle[];
  /** In the Separator, all from 0: its stage, the odd cut that is shown, and the root and the tooth if they were chosen. */
  readonly separator: {
    readonly stage: number;
    readonly rank: number;
    readonly root?: number;
    readonly tooth?: number;
  };
  readonly attempt: Attempt;
  /** Under Your turn: the cut in the making, once it is touched; the set that clicks go to; and the hints given. */
  readonly draft: Draft | undefined;
  readonly activeSet: number;
  readonly hints: number;
  /** Those that draw the student's tour in the challenge. */
  readonly clicks: readonly number[];
  /** Both from 1. */
  readonly exercise: { readonly number: number; readonly part: number } | undefined;
  readonly answers: Answers;
}

export function atSource(source: Source): Bookmark {
  return {
    lesson: undefined,
    exhibit: exhibitOf(source),
    settings: FREE_SETTINGS,
    view: "steps",
    step: 0,
    opened: [],
    separator: { stage: 0, rank: 0 },
    attempt: NO_ATTEMPT,
    draft: undefined,
    activeSet: 0,
    hints: 0,
    clicks: [],
    exercise: undefined,
    answers: {},
  };
}

export function atLesson(lesson: number): Bookmark {
  if (!LESSONS[lesson - 1]) throw new InputError(`the lessons are numbered 1 to ${LESSONS.length}`);
  const { source, settings } = LESSONS[lesson - 1];
  return { ...atSource(source), lesson, settings };
}

export function atChallenge(): Bookmark {
  return { ...atSource(CHALLENGE), view: "challenge" };
}

/** The stops stay in the page, and out of the link. */
export function atStops(): Bookmark {
  return { ...atChallenge(), view: "stops" };
}

function exerciseSettings(number: number, part: number): Settings {
  const { file, lesson, parts } = EXERCISES[number - 1];
  const settings = file ? withTextbook(FREE_SETTINGS, true) : LESSONS[lesson - 1].settings;
  return { ...settings, cuts: parts[part - 1].cuts ?? settings.cuts };
}

/** The switches, the view and the step at which a place opens. A link means these by the fields that it leaves out. */
export function usualAt({
  view,
  exercise,
  lesson,
}: Pick<Bookmark, "view" | "exercise" | "lesson">): Pick<Bookmark, "settings" | "view" | "step"> {
  if (exercise) {
    const settings = exerciseSettings(exercise.number, exercise.part);
    return { settings, view: partOf({ exercise })?.view ?? "steps", step: EXERCISE_STEP };
  }
  const settings = lesson ? LESSONS[lesson - 1].settings : FREE_SETTINGS;
  return { settings, view: view === "challenge" || view === "stops" ? view : "steps", step: 0 };
}

/** What a part of the same exercise is about. The student's work stays, unless the part has a cut to start from. */
export function toPart(bookmark: Bookmark, number: number, part: number): Bookmark {
  const moved = { ...bookmark, exercise: { number, part } };
  const usual = usualAt(moved);
  const isGiven = part !== bookmark.exercise?.part && draftAt({ ...moved, draft: undefined }).sets[0].length > 0;
  return withChanges(moved, {
    ...(!sameSwitches(usual.settings, bookmark.settings) && toSettings(bookmark, usual.settings, usual.step)),
    ...(isGiven && { draft: undefined, activeSet: 0 }),
    view: usual.view,
    step: usual.step,
  });
}

export function atExercise(number: number, part: number = 1): Bookmark {
  if (!EXERCISES[number - 1]) throw new InputError(`the exercises are numbered 1 to ${EXERCISES.length}`);
  const { file, lesson, parts } = EXERCISES[number - 1];
  const start = file ? atSource({ kind: "bundled", file }) : atLesson(lesson);
  return toPart(start, number, parts[part - 1] ? part : 1);
}

/** Another instance, under the same switches. A lesson's own make way where they would keep the run from finishing. */
export function toSource(bookmark: Bookmark, source: Source): Bookmark {
  const start = atSource(source);
  const settings = switchesOf(bookmark.settings);
  const hopeless = lessonAsGiven(bookmark) && warningFor(settings, start.exhibit.problem.size);
  return hopeless ? start : { ...start, settings };
}

/** The lesson, unless its switches were changed: its words are about its own run. */
export function lessonAsGiven({ lesson, settings }: Bookmark): Lesson | undefined {
  const given = lesson === undefined ? undefined : LESSONS[lesson - 1];
  return given && sameSwitches(given.settings, settings) ? given : undefined;
}

/** Hints are about one LP solution, and go when it does. */
export function withChanges(bookmark: Bookmark, changes: Partial<Bookmark>): Bookmark {
  const next = { ...bookmark, ...changes };
  const moved = (["settings", "step", "attempt"] as const).some((field) => next[field] !== bookmark[field]);
  return moved ? { ...next, hints: 0 } : next;
}

/** What changes with the switches. A student's cuts stay, but the step that they built on is gone. */
export function toSettings({ attempt }: Bookmark, settings: Settings, step: number): Partial<Bookmark> {
  return { settings, step, attempt: { ...attempt, from: 0 } };
}

export function partOf({ exercise }: Pick<Bookmark, "exercise">): Part | undefined {
  return exercise && EXERCISES[exercise.number - 1].parts[exercise.part - 1];
}

export function draftAt(bookmark: Bookmark): Draft {
  const part = partOf(bookmark);
  return bookmark.draft ?? (part?.view === "practice" ? part.draft : undefined) ?? BLANK_DRAFTS.subtour;
}
