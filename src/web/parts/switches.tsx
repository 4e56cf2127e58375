/** Switches parts of the solver on and off. Their colours are the legend of the chart of bounds. */
import type { JSX } from "preact";
import { useContext } from "preact/hooks";
import { colourOf } from "../../drawing/palette.js";
import { useStateFor } from "../hooks/use-state-for.js";
import { PaletteContext } from "../hooks/use-theme.js";
import { type Bookmark, lessonAsGiven } from "../model/bookmark.js";
import { SWITCHED_FAMILIES, toggled, warningFor, withTextbook } from "../model/settings.js";
import { PAPER_FAMILIES } from "../textbook/next-cut.js";
import type { Settings } from "../worker/jobs.js";

export function Switch({
  label,
  on,
  colour,
  onChange,
}: {
  label: string;
  on: boolean;
  colour?: string;
  onChange(): void;
}): JSX.Element {
  return (
    <label class="switch" style={{ accentColor: colour }}>
      <input type="checkbox" checked={on} onChange={onChange} />
      {label}
    </label>
  );
}

/** A lesson as given shows only those that it has explained. A setting that will not finish waits for a second yes. */
export function Switches({
  bookmark,
  onChange,
}: {
  bookmark: Bookmark;
  onChange(settings: Settings): void;
}): JSX.Element | null {
  const palette = useContext(PaletteContext);
  const [asked, setAsked] = useStateFor<Settings | undefined>(bookmark.settings, undefined);
  const settings = asked ?? bookmark.settings;
  const { cuts, branching, heuristic, textbook } = settings;
  const { size } = bookmark.exhibit.problem;
  const warning = warningFor(settings, size);
  const choose = (changed: Settings): void => (warningFor(changed, size) ? setAsked(changed) : onChange(changed));
  const offered = lessonAsGiven(bookmark)?.switches ?? [
    ...(textbook ? PAPER_FAMILIES : SWITCHED_FAMILIES),
    "branching",
  ];
  if (offered.length === 0) return null;
  return (
    <fieldset class="switches" aria-label="Parts of the solver">
      <span class="aside">Use</span>
      {offered
        .filter((name) => name !== "branching")
        .map((family) => (
          <Switch
            key={family}
            label={family}
            on={cuts.includes(family)}
            colour={colourOf(family, palette)}
            onChange={() => choose({ ...settings, cuts: toggled(cuts, family) })}
          />
        ))}
      {offered.includes("branching") && (
        <Switch label="branching" on={branching} onChange={() => choose({ ...settings, branching: !branching })} />
      )}
      {!textbook && (
        <Switch label="tour heuristic" on={heuristic} onChange={() => choose({ ...settings, heuristic: !heuristic })} />
      )}
      {!(bookmark.lesson && textbook) && (
        <Switch label="textbook method" on={textbook} onChange={() => choose(withTextbook(settings, !textbook))} />
      )}
      {warning && (
        <div class="warning row" role="alert">
          <p>{warning}</p>
          {asked && (
            <>
              <button type="button" onClick={() => onChange(asked)}>
                Run it anyway
              </button>
              <button type="button" onClick={() => setAsked(undefined)}>
                Keep the last setting
              </button>
            </>
          )}
        </div>
      )}
    </fieldset>
  );
}
