/** The frame of the page: the header, what is under it, and the notice of what went wrong. */
import type { JSX } from "preact";
import { PALETTES } from "../drawing/palette.js";
import { NavigationContext, useBookmark } from "./hooks/use-bookmark.js";
import { useKeptFocus } from "./hooks/use-kept-focus.js";
import { PaletteContext, useTheme } from "./hooks/use-theme.js";
import { useWindowEvent } from "./hooks/use-window-event.js";
import { atStops, toSource } from "./model/bookmark.js";
import { sourceOf } from "./model/dropped-file.js";
import type { Opening } from "./model/link.js";
import { withoutFlags } from "./model/plain-words.js";
import { Header } from "./parts/header.js";
import { chosenFile } from "./stops/reading.js";
import { useStops } from "./stops/use-stops.js";
import { StopsView } from "./stops/view.js";
import { ChallengeView } from "./views/challenge.js";
import { RunView } from "./views/run.js";

export function App({ opening }: { opening: Opening }): JSX.Element {
  const navigation = useBookmark(opening);
  const { bookmark, notice, notify, open } = navigation;
  const { view } = bookmark;
  const [theme, setTheme] = useTheme();
  const stops = useStops();
  const solveFile = (file: File): unknown =>
    open(async () => {
      stops.read(await chosenFile(file));
      return atStops();
    });
  useKeptFocus();
  useWindowEvent("dragover", (event) => event.preventDefault());
  useWindowEvent("drop", (event) => {
    event.preventDefault();
    const file = event.dataTransfer?.files[0];
    if (file && view === "instance") open(async () => toSource(bookmark, await sourceOf(file)));
    else if (file) solveFile(file);
  });

  return (
    <PaletteContext.Provider value={PALETTES[theme]}>
      <Header navigation={navigation} theme={theme} setTheme={setTheme} />
      <NavigationContext.Provider value={navigation}>
        {view === "challenge" && <ChallengeView navigation={navigation} />}
        {view === "stops" && <StopsView stops={stops} onFile={solveFile} />}
        {view !== "challenge" && view !== "stops" && <RunView navigation={navigation} tab={view} />}
      </NavigationContext.Provider>
      {notice && (
        <div class="notice" role="alert">
          <p>{withoutFlags(notice)}</p>
          <button type="button" onClick={() => notify(undefined)}>
            Dismiss
          </button>
        </div>
      )}
    </PaletteContext.Provider>
  );
}
