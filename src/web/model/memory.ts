/**
 * What the browser remembers from one visit to the next: the last place, and the work at each place that has some. Each
 * is stored as a link, so it opens in later versions as a link does. No file is ever stored.
 */
import { atChallenge, type Bookmark } from "./bookmark.js";
import { fieldsOf, fromFragment, type Opening, readAddress, toFragment } from "./link.js";
import { answersOf } from "./link-work.js";
import { LASTING } from "./storage.js";

const LAST_PLACE = "last place";

/** A lesson has none, since it opens at its start. */
function keyOf({ view, exercise, lesson }: Bookmark): string | undefined {
  if (exercise) return `exercise ${exercise.number}`;
  if (lesson || view === "stops") return undefined;
  return view === "challenge" ? "challenge" : "explore";
}

/** Just to look at a link must not cost the reader their own work at that place: that takes a change. */
export function remember(bookmark: Bookmark, changed: boolean): void {
  if (bookmark.exhibit.source.kind === "file") return;
  const [key, fragment] = [keyOf(bookmark), toFragment(bookmark)];
  LASTING.set(LAST_PLACE, fragment);
  if (key && changed) LASTING.set(key, fragment);
}

function storedAt(bookmark: Bookmark): string | undefined {
  const key = keyOf(bookmark);
  return key && LASTING.get(key);
}

/** The same place, as the reader left it. */
export async function resumed(start: Bookmark): Promise<Bookmark> {
  const stored = storedAt(start);
  return stored ? fromFragment(stored).catch(() => start) : start;
}

/**
 * An address overrides what is stored, and an empty one is the last place. Only the answers to the parts of which it is
 * silent are added. But if it was `visited` before, as after Back, the stored answers are the later ones.
 */
export async function openingAt(fragment: string, visited: boolean): Promise<Opening> {
  if (fragment === "") return { bookmark: await fromFragment(LASTING.get(LAST_PLACE) ?? "").catch(atChallenge) };
  const { bookmark, failure } = await readAddress(fragment);
  const [linked, stored] = [bookmark.answers, answersOf(fieldsOf(storedAt(bookmark) ?? ""))];
  return { bookmark: { ...bookmark, answers: visited ? { ...linked, ...stored } : { ...stored, ...linked } }, failure };
}
