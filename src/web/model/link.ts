/** Keeps a bookmark in the fragment of the page's address. A link that has been released must go on opening. */
import { InputError, messageOf } from "../../common/errors.js";
import type { Position } from "../../drawing/svg.js";
import type { GeneratorKind } from "../../instance/generate.js";
import { GIVEN_FILE, type GivenFile } from "../../narration/teachable.js";
import type { Settings } from "../worker/jobs.js";
import { atChallenge, atExercise, atLesson, atSource, atStops, type Bookmark, TABS, usualAt } from "./bookmark.js";
import { fileSource, type Source } from "./exhibit.js";
import { countOf, type Fields, workFields, workOf } from "./link-work.js";
import { fitsTextbook, SWITCHED_FAMILIES } from "./settings.js";

const SWITCHES = ["heuristic", "branching", "textbook"] as const;

export interface Opening {
  readonly bookmark: Bookmark;
  /** Why the address could not be followed. */
  readonly failure?: string;
}

function toBase64(bytes: Uint8Array): string {
  const binary = Array.from(bytes, (byte) => String.fromCharCode(byte)).join("");
  return btoa(binary).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

function fromBase64(text: string): Uint8Array {
  const binary = atob(text.replaceAll("-", "+").replaceAll("_", "/"));
  return Uint8Array.from(binary, (character) => character.charCodeAt(0));
}

function linkedFile(data: string, options: string): Parameters<typeof fileSource> {
  try {
    return [fromBase64(data), { ...JSON.parse(options) }];
  } catch {
    throw new InputError("the file in it is damaged");
  }
}

function sourceFields(source: Source): Record<string, string> {
  switch (source.kind) {
    case "bundled":
      return { instance: source.file };
    case "generated":
      return { generate: source.generator, cities: String(source.cities), seed: String(source.seed) };
    case "points":
      return { points: source.points.map((point) => point.join(".")).join("_") };
    case "file":
      return { options: JSON.stringify(source.options), data: toBase64(source.data) };
  }
}

function pointOf(text: string): Position {
  const [, x, y] = /^(\d{1,4})\.(\d{1,4})$/.exec(text) ?? [];
  if (y === undefined) throw new InputError("its list of points is damaged");
  return [Number(x), Number(y)];
}

/** The address follows every step, and a file is slow to write out. */
const sourceTexts = new WeakMap<Source, Fields>();

function startFields({ view, exercise, lesson, exhibit }: Bookmark): Fields {
  if (view === "challenge" || view === "stops") return { view };
  if (exercise)
    return { exercise: String(exercise.number), part: exercise.part > 1 ? String(exercise.part) : undefined };
  if (lesson) return { lesson: String(lesson) };
  const { source } = exhibit;
  if (!sourceTexts.has(source)) sourceTexts.set(source, sourceFields(source));
  return { ...sourceTexts.get(source) };
}

async function startOf(fields: Fields): Promise<Bookmark> {
  const { view, exercise, part, lesson = "1", instance, generate, cities, seed, points, data, options = "{}" } = fields;
  if (view === "challenge" || Object.keys(fields).length === 0) return atChallenge();
  if (view === "stops") return atStops();
  if (exercise !== undefined) return atExercise(Number(exercise), Number(part));
  if (instance !== undefined) return atSource({ kind: "bundled", file: instance });
  if (generate !== undefined)
    return atSource({
      kind: "generated",
      generator: generate as GeneratorKind,
      cities: Number(cities),
      seed: Number(seed ?? 1),
    });
  if (points !== undefined) return atSource({ kind: "points", points: points.split("_").map(pointOf) });
  if (data !== undefined) return atSource(await fileSource(...linkedFile(data, options)));
  return atLesson(Number(lesson));
}

export function toFragment(bookmark: Bookmark): string {
  const { settings, view, step } = bookmark;
  const usual = usualAt(bookmark);
  const fields = startFields(bookmark);
  // An empty list of cuts is a setting, where any other empty field says nothing.
  const cuts = settings.cuts.join() === usual.settings.cuts.join() ? [] : [["cuts", settings.cuts.join("_")]];
  for (const name of SWITCHES)
    if (settings[name] !== usual.settings[name]) fields[name] = settings[name] ? "on" : "off";
  if (view !== usual.view) fields.view = view;
  if (step !== usual.step) fields.step = step === Infinity ? "end" : String(step);
  const all = Object.entries({ ...fields, ...workFields(bookmark) });
  return `#${new URLSearchParams([...all.flatMap(([name, value]) => (value ? [[name, value]] : [])), ...cuts])}`;
}

function settingsOf(fields: Fields, usual: Settings): Settings {
  const named = fields.cuts?.split("_") ?? usual.cuts;
  const [heuristic, branching, textbook] = SWITCHES.map((name) => (fields[name] ? fields[name] === "on" : usual[name]));
  const cuts = SWITCHED_FAMILIES.filter((family) => named.includes(family));
  return { ...usual, cuts, heuristic, branching, textbook: textbook && fitsTextbook({ cuts, heuristic }) };
}

export function fieldsOf(fragment: string): Fields {
  return Object.fromEntries(new URLSearchParams(fragment.slice(1)));
}

/** Throws if the instance or a cut cannot be made. Other fields fall back to their usual values. */
export async function fromFragment(fragment: string): Promise<Bookmark> {
  const fields = fieldsOf(fragment);
  const start = await startOf(fields);
  const { step } = fields;
  return {
    ...start,
    settings: settingsOf(fields, start.settings),
    view: TABS.find((tab) => tab === fields.view) ?? start.view,
    step: step === undefined ? start.step : step === "end" ? Infinity : countOf(step),
    ...workOf(fields, start.exhibit),
  };
}

async function atGivenFile(): Promise<Bookmark> {
  const response = await fetch(GIVEN_FILE);
  if (!response.ok) throw new InputError("this server was started without a file");
  const { data, options }: GivenFile = await response.json();
  return atSource(await fileSource(fromBase64(data), options));
}

export async function readAddress(fragment: string): Promise<Opening> {
  try {
    return { bookmark: await (fragment === "#given" ? atGivenFile() : fromFragment(fragment)) };
  } catch (error) {
    return { bookmark: atLesson(1), failure: `This link cannot be followed: ${messageOf(error)}` };
  }
}
