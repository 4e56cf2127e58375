/** Switches parts of the solver on and off. Their colours are the legend of the chart of bounds. */
import type { JSX } from "preact";
import { useContext } from "preact/hooks";
import { colourOf } from "../../drawing/palette.js";
import { useStateFor } from "../hooks/use-state-for.js";
import { PaletteContext } from "../hooks/use-theme.js";
import type { Bookmark } from "../model/bookmark.js";
import { EXERCISES } from "../model/exercises.js";
import { LESSONS } from "../model/lessons.js";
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

/** In a lesson: those that have been explained by then, and any that a link has changed. */
function offeredAt({ lesson, exercise, settings }: Bookmark): string[] {
  const all = [...(settings.textbook ? PAPER_FAMILIES : SWITCHED_FAMILIES), "branching"];
  if (!lesson || !settings.textbook) return all;
  const reached = (exercise && EXERCISES[exercise.number - 1].after) ?? lesson;
  const isOn = (name: string, { cuts, branching }: Settings): boolean =>
    name === "branching" ? branching : cuts.includes(name);
  const isChanged = (name: string): boolean => isOn(name, settings) !== isOn(name, LESSONS[lesson - 1].settings);
  return all.filter((name) => LESSONS[reached - 1].switches.includes(name) || isChanged(name));
}

/** A setting that will not finish waits for a second yes. */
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
  const offered = offeredAt({ ...bookmark, settings });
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
