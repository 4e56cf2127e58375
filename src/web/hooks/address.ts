/** The fragment of the page's address. It is written at once, as far as the browser allows. */
import { OF_THIS_TAB } from "../model/storage.js";

/** Safari refuses more than 100 writes in ten seconds. So after a burst of this many, they come at intervals. */
const BURST = 40;
const INTERVAL_MS = 200;
/** The state of the history's entries that the page wrote. A link that is followed has none. */
const VISITED = "visited";
/** What a reload finds if it comes between two intervals. */
const UNWRITTEN = "unwritten address";

/** Where the page believes itself to be. Back changes `location` some time before the page hears of it. */
let known = location.hash;
let unwritten: string | undefined;
/** When the writes so far will have been paid for, at one an interval. */
let paidAt = 0;
let timer: ReturnType<typeof setTimeout> | undefined;

function write(method: "pushState" | "replaceState"): void {
  if (unwritten === undefined || location.hash !== known) return;
  paidAt = Math.max(paidAt, performance.now()) + INTERVAL_MS;
  try {
    history[method](VISITED, "", unwritten);
  } catch {
    // Some browsers refuse by throwing, and some in silence. Either way it is tried again.
  }
  known = location.hash;
  if (known === unwritten) unwritten = undefined;
}

export function replaceAddress(fragment: string | undefined): void {
  clearTimeout(timer);
  unwritten = fragment === known && history.state === VISITED ? undefined : fragment;
  if (paidAt - performance.now() < BURST * INTERVAL_MS) write("replaceState");
  if (unwritten !== undefined) timer = setTimeout(replaceAddress, INTERVAL_MS, unwritten);
}

/** Starts a new entry in the history. */
export function pushAddress(fragment: string): void {
  write("replaceState");
  unwritten = fragment;
  if (fragment !== known) write("pushState");
}

/** The reader has gone to this address, and what was due to be written belongs to another. */
export function arriveAt(fragment: string): void {
  known = fragment;
  replaceAddress(undefined);
}

export function wasVisited(): boolean {
  return history.state === VISITED;
}

/** The fragment that the page was loaded with, or the one that it was about to write when it was reloaded. */
export function firstAddress(): string {
  const [written, due] = OF_THIS_TAB.get(UNWRITTEN)?.split(" ") ?? [];
  addEventListener("pagehide", () => OF_THIS_TAB.set(UNWRITTEN, unwritten ? `${known} ${unwritten}` : ""));
  return due && written === known && wasVisited() ? due : known;
}
