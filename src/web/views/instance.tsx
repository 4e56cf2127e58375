/** Choosing an instance: bundled, generated, from a file, or drawn by hand. */
import type { JSX } from "preact";
import { distance } from "../../drawing/region.js";
import type { Position } from "../../drawing/svg.js";
import { GENERATOR_KINDS, type GeneratorKind } from "../../instance/generate.js";
import { MAX_SHOWN_CITIES } from "../../narration/teachable.js";
import { useStateFor } from "../hooks/use-state-for.js";
import { toSource } from "../model/bookmark.js";
import { BUNDLED } from "../model/bundled.js";
import { sourceOf } from "../model/dropped-file.js";
import { BOARD, type Source } from "../model/exhibit.js";
import { asSentence, withoutFlags } from "../model/plain-words.js";
import { warningFor } from "../model/settings.js";
import { CityMap } from "../parts/city-map.js";
import { Editor, ontoBoard } from "../parts/editor.js";
import { FileButton } from "../parts/file-button.js";
import { Panel } from "../parts/panel.js";
import type { ViewProps } from "./view.js";

const TRIANGLE: readonly Position[] = [
  [350, 200],
  [650, 200],
  [500, 450],
];

/** The point of a coarse grid that is farthest from every city. */
function freePlace(places: readonly Position[]): Position {
  const grid = Array.from({ length: 400 }, (_, k) =>
    ontoBoard([((k % 20) + 0.5) * (BOARD.width / 20), (Math.floor(k / 20) + 0.5) * (BOARD.height / 20)]),
  );
  const room = grid.map((spot) => Math.min(...places.map((place) => distance(spot, place))));
  return grid[room.indexOf(Math.max(...room))];
}

function Generator({ source, onChoose }: { source: Source; onChoose(source: Source): void }): JSX.Element {
  const { generator, cities, seed } =
    source.kind === "generated" ? source : { generator: "uniform", cities: 50, seed: 1 };
  // What is typed lasts until the map changes, by Back too.
  const [typed, setTyped] = useStateFor(source, { generator, cities: String(cities), seed: String(seed) });
  const field = (name: keyof typeof typed): { value: string; onInput(event: Event): void } => ({
    value: typed[name],
    onInput: ({ target }) => setTyped({ ...typed, [name]: (target as HTMLInputElement).value }),
  });
  const submit = (event: SubmitEvent): void => {
    event.preventDefault();
    onChoose({
      kind: "generated",
      generator: typed.generator as GeneratorKind,
      cities: Number(typed.cities),
      seed: Number(typed.seed),
    });
  };
  return (
    <form class="row fields" autocomplete="off" onSubmit={submit}>
      <label>
        Kind
        <select {...field("generator")}>
          {GENERATOR_KINDS.map((kind) => (
            <option key={kind}>{kind}</option>
          ))}
        </select>
      </label>
      <label>
        Cities
        <input type="number" required min={3} max={MAX_SHOWN_CITIES} {...field("cities")} />
      </label>
      <label>
        Seed
        <input type="number" required min={0} {...field("seed")} />
      </label>
      <button type="submit">Generate</button>
    </form>
  );
}

export function InstanceView({ navigation: { bookmark, open, change }, run: { steps } }: ViewProps): JSX.Element {
  const { exhibit } = bookmark;
  const { source, instance, places, words } = exhibit;
  const choose = (chosen: Source): unknown => open(() => ({ ...toSource(bookmark, chosen), view: "instance" }));
  const edit = (points: readonly Position[]): unknown => choose({ kind: "points", points });
  const last = steps[steps.length - 1];
  // A lesson keeps its answer until it is reached.
  const tour = bookmark.lesson ? undefined : last.best?.tour;
  const proved = last.type === "end" && last.ending === "optimal";
  const warning = warningFor(bookmark.settings, exhibit.problem.size);

  return (
    <>
      {source.kind === "points" ? (
        <Editor exhibit={exhibit} tour={tour} onEdit={edit} />
      ) : (
        <CityMap exhibit={exhibit} scene={{ tour }} title={instance.name} />
      )}
      <Panel>
        <div class="scrolling choices">
          <section class="narration">
            <h2>{instance.name}</h2>
            <p class="aside">
              {instance.size} cities. {tour && `${proved ? "Shortest" : "Best"} tour ${words.length(tour)}.`}{" "}
              {!instance.display && "It has no coordinates: the places are only a layout."}{" "}
              {instance.warnings.map((warning) => asSentence(withoutFlags(warning))).join(" ")}
            </p>
            {warning && <p class="warning">{warning} The switches are under Steps.</p>}
            <button type="button" class="link" onClick={() => change({ view: "steps", step: 0 })}>
              Step through it →
            </button>
          </section>
          <h3>Bundled</h3>
          <select
            aria-label="Bundled instance"
            value={source.kind === "bundled" ? source.file : ""}
            onChange={({ currentTarget }) => choose({ kind: "bundled", file: currentTarget.value })}
          >
            <option value="" disabled>
              Choose…
            </option>
            {[...BUNDLED.keys()].map((file) => (
              <option key={file}>{file}</option>
            ))}
          </select>
          <h3>Generated</h3>
          <Generator source={source} onChoose={choose} />
          <h3>From a file</h3>
          <div class="row">
            <FileButton
              label="Choose a file"
              onFile={(file) => open(async () => toSource(bookmark, await sourceOf(file)))}
            />
          </div>
          <p class="aside">Or drop one here. For just the route, or for a larger file, go to Solve my stops.</p>
          <h3>By hand</h3>
          <div class="row">
            {source.kind === "points" ? (
              <button type="button" onClick={() => edit([...places, freePlace(places)])}>
                Add a city
              </button>
            ) : (
              <button type="button" onClick={() => edit(places.slice(0, instance.size).map(ontoBoard))}>
                Edit a copy
              </button>
            )}
            <button type="button" onClick={() => edit(TRIANGLE)}>
              Start afresh
            </button>
          </div>
          <p class="aside">
            {source.kind === "points"
              ? "Click to add a city, drag to move it, double-click to remove it. With a city in focus, arrows move it and Delete removes it."
              : "A copy has numbered cities and straight-line distances."}
          </p>
        </div>
      </Panel>
    </>
  );
}
