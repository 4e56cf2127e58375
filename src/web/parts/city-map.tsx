/** The map, with a legend of just the things that are on it. */
import type { JSX } from "preact";
import { drawMap } from "../../drawing/lp-map.js";
import { isZone } from "../../drawing/moat-plot.js";
import type { Canvas } from "../../drawing/palette.js";
import { fitInto } from "../../drawing/scale.js";
import type { Scene } from "../../drawing/scene.js";
import type { Position, Svg } from "../../drawing/svg.js";
import { ROUNDING } from "../../narration/wording.js";
import { useToggle } from "../hooks/use-bookmark.js";
import { BOARD, type Exhibit } from "../model/exhibit.js";
import { Figure } from "./figure.js";

interface Props {
  readonly exhibit: Exhibit;
  readonly scene: Scene;
  readonly title: string;
  /** What must be in view; by default the cities. */
  readonly frame?: readonly Position[];
  readonly svgEvents?: JSX.IntrinsicElements["svg"];
  onPick?(vertex: number): void;
  onPoint?(vertex: number | undefined): void;
}

const MARGIN = 50;
/** More cities than this are drawn small, and need less of a margin. */
const CROWDED = 45;
/** Smaller maps need no zoom. */
export const ZOOM_FROM: number = 30;
const MEANINGS: Readonly<Record<string, string>> = {
  whole: "x = 1",
  fractional: "0 < x < 1",
  unused: "x = 0",
  tour: "tour",
  zone: "zone",
  moat: "moat",
  set: "set",
  handle: "handle",
  tooth: "tooth",
  body: "second half of a domino",
  priced: "new edge",
  branching: "branching edge",
  fixed: "fixed to 1",
  forbidden: "fixed to 0",
};

export function toPixels(
  frame: readonly Position[],
  { width, height }: Pick<Canvas, "width" | "height">,
): (place: Position) => Position {
  const margin = Math.min(frame.length > CROWDED ? MARGIN / 2 : MARGIN, Math.min(width, height) / 9);
  return fitInto(frame, { left: margin, top: margin, width: width - 2 * margin, height: height - 2 * margin });
}

function legendOf({ point, tour, sets = [], edges = [], moats = [], candidates = [] }: Scene): string[] {
  const lines = Array.from(point?.value ?? [], (x) => (x > 1 - ROUNDING ? "whole" : "fractional"));
  const present = new Set<string>([
    ...lines,
    ...sets.map(({ role }) => role),
    ...edges.map(({ mark }) => mark),
    ...moats.map((moat) => (isZone(moat) ? "zone" : "moat")),
    point && candidates.length > 0 ? "unused" : "",
    tour ? "tour" : "",
  ]);
  return Object.keys(MEANINGS).filter((key) => present.has(key));
}

/** A frame around some cities, with about `spacings` times the distance between neighbours to spare. */
export function closeUp(places: readonly Position[], vertices: readonly number[], spacings: number): Position[] {
  const room = (spacings * BOARD.height) / Math.sqrt(places.length) / 2;
  return [-room, room].flatMap((side) =>
    vertices.map((vertex): Position => [places[vertex][0] + side, places[vertex][1] + side]),
  );
}

export function CityMap({ exhibit, scene, title, frame, svgEvents, onPick, onPoint }: Props): JSX.Element {
  const [zoom, setZoom] = useToggle("zoom");
  const { places, roads, words } = exhibit;
  const near =
    places.length > ZOOM_FROM && !frame
      ? closeUp(places, scene.sets?.flatMap(({ vertices }) => vertices) ?? [], 1)
      : [];
  const draw = (canvas: Canvas): Svg => {
    const project = toPixels(frame ?? (zoom && near.length > 0 ? near : places), canvas);
    const scale = project([1, 0])[0] - project([0, 0])[0];
    const selectable = Boolean(onPick ?? svgEvents);
    return drawMap(
      { candidates: roads, ...scene },
      { ...canvas, places: places.map(project), scale, words, selectable },
    );
  };
  return (
    <Figure name="map" {...{ title, draw, onPick, onPoint, svgEvents }}>
      <ul class="legend">
        {legendOf({ candidates: roads, ...scene }).map((key) => (
          <li key={key}>
            <i class={`swatch ${key}`} />
            {MEANINGS[key]}
          </li>
        ))}
        {scene.prices && (
          <li>
            <b class="priced">123</b> price π
          </li>
        )}
      </ul>
      {near.length > 0 && (
        <button type="button" class="quiet" aria-pressed={zoom} onClick={() => setZoom(!zoom)}>
          Zoom to the cut
        </button>
      )}
    </Figure>
  );
}
