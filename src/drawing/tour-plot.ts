/** Draws a tour, or a path, on a canvas or as a whole SVG file. */
import type { Instance } from "../instance/instance.js";
import { stepsOf } from "../reduction/orders.js";
import { globeWidth, placeCities } from "./layout.js";
import { drawNames, MAX_NAMES } from "./names.js";
import type { Canvas, Palette } from "./palette.js";
import type { Segment } from "./region.js";
import { type Box, extentOf, fitInto } from "./scale.js";
import { COLOURS, circle, element, type Position, pointList, type Svg, svgDocument, text } from "./svg.js";

export interface Route {
  readonly instance: Instance;
  /** Indices of cities. Null draws the cities alone. */
  readonly order: readonly number[] | null;
  /** Every city passed, and on a round trip the first again, if the route passes through some more than once. */
  readonly walk?: readonly number[] | null;
  readonly path: boolean;
  /** y grows downwards, as in an image. */
  readonly flipY?: boolean;
}

export const PLOT_STYLES = ["full", "bare"] as const;

export interface TourPlot extends Route {
  readonly caption: string;
  readonly style?: (typeof PLOT_STYLES)[number];
}

const WIDTH = 960;
const MARGIN = 50;
const HEADING = 60;
/** Beyond this size, tooltips would make up most of the file. */
const MAX_TOOLTIPS = 5000;
/** Room for the line's own width. */
const BARE_MARGIN = 2;

function placesOf({ instance, order, flipY }: Route): Position[] {
  const places = placeCities(instance, order);
  return flipY ? places.map(([x, y]) => [x, -y]) : places;
}

function spansOf(places: readonly Position[]): number[] {
  return [0, 1].map((axis) => extentOf(places.map((place) => place[axis]))).map(([least, most]) => most - least);
}

function arrow([x1, y1]: Position, [x2, y2]: Position, fill: string): Svg[] {
  if (Math.hypot(x2 - x1, y2 - y1) < 20) return [];
  const degrees = (Math.atan2(y2 - y1, x2 - x1) * 180) / Math.PI;
  const transform = `translate(${pointList([[(x1 + x2) / 2, (y1 + y2) / 2]])}) rotate(${degrees.toFixed(1)})`;
  return [element("path", { d: "M5,0L-4,4.5V-4.5Z", fill, transform })];
}

/** A step round the back of the globe leaves the map on one side and comes in again on the other. */
function cutAtEdges(walk: readonly Position[], period: number): Position[][] {
  const pieces = [[walk[0]]];
  for (let step = 1; step < walk.length; step++) {
    const [[x0, y0], [x1, y1]] = [walk[step - 1], walk[step]];
    if (Math.abs(x1 - x0) > period / 2) {
      const shift = Math.sign(x1 - x0) * period;
      pieces[pieces.length - 1].push([x1 - shift, y1]);
      pieces.push([[x0 + shift, y0]]);
    }
    pieces[pieces.length - 1].push(walk[step]);
  }
  return pieces;
}

/** Where the cities come to lie in the box, and the route's line through them. */
function layOut(plot: Route, raw: readonly Position[], box: Box): { places: Position[]; pieces: Position[][] } {
  const { instance, order, walk, path } = plot;
  const onPage = fitInto(raw, box);
  const places = raw.map(onPage);
  const stops = walk ?? (order && !path ? [...order, order[0]] : order);
  const period = onPage([globeWidth(instance.display), 0])[0] - onPage([0, 0])[0];
  return {
    places,
    pieces: stops
      ? cutAtEdges(
          stops.map((city) => places[city]),
          period,
        )
      : [],
  };
}

function cityRadius({ size }: Instance): number {
  return Math.max(0.4, Math.min(3.5, 55 / Math.sqrt(size)));
}

function lineWidth(cityRadius: number): number {
  return cityRadius / 2 + 0.2;
}

function route({ instance, path }: Route, pieces: readonly Position[][], radius: number, palette: Palette): Svg[] {
  const stops = pieces.flat();
  const stroke = { fill: "none", stroke: palette.blue, "stroke-width": lineWidth(radius), "stroke-linejoin": "round" };
  const arrows = (piece: Position[]): Svg[] =>
    piece.slice(1).flatMap((stop, step) => arrow(piece[step], stop, palette.blue));
  return [
    ...pieces.map((piece) => element("polyline", { points: pointList(piece), ...stroke })),
    ...(instance.directed ? pieces.flatMap(arrows) : []),
    circle(stops[0], radius + 3.5, { fill: palette.green }),
    ...(path ? [circle(stops[stops.length - 1], radius + 3.5, { fill: palette.vermilion })] : []),
  ];
}

/** The route and the cities, fitted into `box`. Names may take any room on the canvas. */
export function drawRoute(plot: Route, box: Box, canvas: Canvas): Svg[] {
  const { instance, order } = plot;
  const { palette } = canvas;
  const { places, pieces } = layOut(plot, placesOf(plot), box);
  const radius = cityRadius(instance);
  const names = instance.ids.map(String);
  const lines = stepsOf(order ?? [], plot.path).map(([u, v]): Segment => [places[u], places[v]]);
  const dots = places.map((place, city) =>
    circle(place, radius, {}, instance.size <= MAX_TOOLTIPS ? element("title", {}, names[city]) : []),
  );
  return [
    ...(pieces.length > 0 ? route(plot, pieces, radius, palette) : []),
    element("g", { fill: palette.ink }, dots),
    ...(instance.size <= MAX_NAMES ? [drawNames(names, places, canvas, { size: 11.5, radius: 3, lines })] : []),
  ];
}

/** One black line, on a page of its own proportions. There is no background, since a plotter would trace its edge. */
function plotBare(plot: Route): string {
  const raw = placesOf(plot);
  const spans = spansOf(raw);
  const [width, height] = spans.map((span) => Math.max(1, Math.round((WIDTH * span) / (Math.max(...spans) || 1))));
  const { pieces } = layOut(plot, raw, { left: BARE_MARGIN, top: BARE_MARGIN, width, height });
  const page = { width: width + 2 * BARE_MARGIN, height: height + 2 * BARE_MARGIN };
  const root = { xmlns: "http://www.w3.org/2000/svg", ...page, viewBox: `0 0 ${page.width} ${page.height}` };
  const pen = {
    fill: "none",
    stroke: "#000000",
    "stroke-width": lineWidth(cityRadius(plot.instance)),
    "stroke-linejoin": "round",
    "stroke-linecap": "round",
  };
  const lines = pieces.map((piece) => element("polyline", { points: pointList(piece), ...pen }));
  return `${element("svg", root, lines).markup}\n`;
}

export function plotTour(plot: TourPlot): string {
  if (plot.style === "bare") return plotBare(plot);
  const { instance, caption } = plot;
  const [across, up] = spansOf(placesOf(plot));
  const side = WIDTH - 2 * MARGIN;
  const height = Math.round(side * Math.max(0.1, Math.min(0.9, up / across || 0)));
  const page = { width: WIDTH, height: HEADING + height + 1.5 * MARGIN };
  const box = { left: MARGIN, top: HEADING + MARGIN / 2, width: side, height };
  const note = instance.display ? "" : ". The instance has no coordinates: the places are only a layout";
  return svgDocument(
    { ...page, title: `${instance.name}: ${caption}` },
    text([MARGIN / 2, 30], instance.name, { "font-size": 18, "font-weight": 600 }),
    text([MARGIN / 2, 50], caption + note, { fill: COLOURS.muted }),
    drawRoute(plot, box, { ...page, palette: COLOURS }),
  );
}
