/** The lessons, the way out of them, the link and the theme. */
import type { JSX } from "preact";
import type { Navigation } from "../hooks/use-bookmark.js";
import { useKeys } from "../hooks/use-keys.js";
import { useStateFor } from "../hooks/use-state-for.js";
import type { Theme } from "../hooks/use-theme.js";
import { atChallenge, atLesson, atSource, atStops, type Bookmark } from "../model/bookmark.js";
import type { Source } from "../model/exhibit.js";
import { LESSONS } from "../model/lessons.js";
import { toFragment } from "../model/link.js";
import { resumed } from "../model/memory.js";

interface Destination {
  readonly label: string;
  /** Its key, too. */
  readonly number?: number;
  find(): Bookmark | Promise<Bookmark>;
}

const FIRST_FREE_SOURCE: Source = { kind: "generated", generator: "uniform", cities: 50, seed: 1 };

const EXPLORE: Destination = {
  label: "Explore",
  find: async () => ({ ...(await resumed(atSource(FIRST_FREE_SOURCE))), view: "instance" }),
};
const STOPS: Destination = { label: "Solve my stops", find: atStops };
const DESTINATIONS: readonly Destination[] = [
  { label: "Challenge", number: 0, find: async () => ({ ...(await resumed(atChallenge())), step: 0 }) },
  ...LESSONS.map(({ tab }, index) => ({ label: tab, number: index + 1, find: () => atLesson(index + 1) })),
  EXPLORE,
  STOPS,
];

function destinationOf({ view, lesson }: Bookmark): Destination {
  if (view === "stops") return STOPS;
  if (view === "challenge") return DESTINATIONS[0];
  return lesson ? DESTINATIONS[lesson] : EXPLORE;
}

export function Header({
  navigation,
  theme,
  setTheme,
}: {
  navigation: Navigation;
  theme: Theme;
  setTheme(theme: Theme): void;
}): JSX.Element {
  const { bookmark, open, change, notify } = navigation;
  const [copied, setCopied] = useStateFor(bookmark, false);
  const other = theme === "dark" ? "light" : "dark";
  const here = destinationOf(bookmark);
  const go = (to: Destination): unknown =>
    to === EXPLORE && here === to && !bookmark.exercise ? change({ view: "instance" }) : open(to.find);
  useKeys(
    Object.fromEntries(DESTINATIONS.flatMap((to) => (to.number === undefined ? [] : [[to.number, () => go(to)]]))),
  );
  async function copyLink(): Promise<void> {
    try {
      await navigator.clipboard.writeText(new URL(toFragment(bookmark), location.href).href);
      setCopied(true);
    } catch {
      notify("The browser keeps its clipboard closed. The address bar holds the same link.");
    }
  }

  return (
    <header>
      <h1>combcut</h1>
      <nav aria-label="Lessons">
        {DESTINATIONS.map((to) => (
          <button key={to.label} type="button" aria-current={to === here} onClick={() => go(to)}>
            {to.number ? <b>{to.number} </b> : null}
            {to.label}
          </button>
        ))}
        <select
          aria-label="Go to"
          value={DESTINATIONS.indexOf(here)}
          onChange={({ currentTarget }) => go(DESTINATIONS[currentTarget.selectedIndex])}
        >
          {DESTINATIONS.map(({ label, number }, index) => (
            <option key={label} value={index}>
              {number ? `${number} ${label}` : label}
            </option>
          ))}
        </select>
      </nav>
      <button type="button" class="quiet" onClick={copyLink}>
        {copied ? "Copied" : "Copy link"}
      </button>
      <button type="button" class="quiet" aria-label={`Switch to the ${other} theme`} onClick={() => setTheme(other)}>
        {other === "dark" ? "Dark" : "Light"}
      </button>
    </header>
  );
}
