/**
 * The page's one state, the bookmark. The address and the browser's storage follow from it. Whatever would lose work,
 * such as a new instance, is a new entry in the history, so that Back undoes it.
 */
import { type Context, createContext } from "preact";
import { useContext, useLayoutEffect, useRef, useState } from "preact/hooks";
import { messageOf } from "../../common/errors.js";
import { type Bookmark, TOGGLES, type Toggle, withChanges } from "../model/bookmark.js";
import { type Opening, toFragment } from "../model/link.js";
import { openingAt, remember } from "../model/memory.js";
import { arriveAt, pushAddress, replaceAddress, wasVisited } from "./address.js";
import { useWindowEvent } from "./use-window-event.js";

export interface Navigation {
  readonly bookmark: Bookmark;
  readonly notice: string | undefined;
  notify(message: string | undefined): void;
  change(changes: Partial<Bookmark>): void;
  /** If `find` fails, its message is shown and all else stays as it is. */
  open(find: () => Bookmark | Promise<Bookmark>): Promise<void>;
}

export const NavigationContext: Context<Navigation | undefined> = createContext<Navigation | undefined>(undefined);

export function useBookmark(opening: Opening): Navigation {
  const [bookmark, setBookmark] = useState(opening.bookmark);
  const [notice, notify] = useState(opening.failure);
  const arrivedAt = useRef(bookmark);
  useLayoutEffect(() => {
    replaceAddress(toFragment(bookmark));
    remember(bookmark, bookmark !== arrivedAt.current);
  }, [bookmark]);
  useWindowEvent("hashchange", async () => {
    const { hash } = location;
    const { bookmark: next, failure } = await openingAt(hash, wasVisited());
    if (hash !== location.hash) return;
    arriveAt(hash);
    arrivedAt.current = failure ? { ...bookmark } : next;
    setBookmark(arrivedAt.current);
    notify(failure);
  });

  async function open(find: () => Bookmark | Promise<Bookmark>): Promise<void> {
    try {
      const next = await find();
      pushAddress(toFragment(next));
      setBookmark(next);
      notify(undefined);
    } catch (error) {
      notify(messageOf(error));
    }
  }
  return { bookmark, notice, notify, open, change: (changes) => setBookmark((now) => withChanges(now, changes)) };
}

export function useToggle(toggle: Toggle): [boolean, (on: boolean) => void] {
  const { bookmark, change } = useContext(NavigationContext) as Navigation;
  const isOn = (each: Toggle): boolean => bookmark.opened.includes(each);
  const set = (on: boolean): void => change({ opened: TOGGLES.filter((each) => (each === toggle ? on : isOn(each))) });
  return [isOn(toggle), (on) => on !== isOn(toggle) && set(on)];
}
