/** Draws a scene on the map of the cities: an LP solution, a tour, the sets of a cut, and edges that matter. */
import type { FractionalPoint } from "../cuts/point.js";
import type { NamedSet } from "../narration/cut-account.js";
import { fraction, ROUNDING } from "../narration/wording.js";
import type { Edge } from "../problem/problem.js";
import { type CityMap, cityRadius, drawCities } from "./cities.js";
import { drawMoats } from "./moat-plot.js";
import { halo, type Palette } from "./palette.js";
import { distance, outline, pathOf } from "./region.js";
import type { MarkedEdge, Scene } from "./scene.js";
import { type Attributes, element, line, type Position, pointList, type Svg, text } from "./svg.js";

/** Takes the first option that has `enough` room, or else the roomiest; none if even that has less than `least`. */
type LabelPlacer = (options: readonly Position[], enough: number, least?: number) => Position | undefined;

const ROLE_COLOURS: Readonly<Record<NamedSet["role"], keyof Palette>> = {
  set: "green",
  handle: "blue",
  tooth: "orange",
  body: "purple",
};
const MARK_COLOURS = {
  priced: "purple",
  branching: "orange",
  fixed: "green",
  forbidden: "vermilion",
  pointed: "sky",
} as const;
/** A handle is drawn wider than its teeth, so that their borders never coincide. */
const PADDING = { set: 2.1, handle: 2.6, tooth: 1.75, body: 1.75 } as const;
/** Several handles share out this range of paddings, the smallest first, so that nested ones lie one inside another. */
const HANDLES_PADDING = { least: 2.2, most: 3.2 } as const;
const FILL_OPACITY = 0.17;

export function between([x1, y1]: Position, [x2, y2]: Position, share: number = 0.5): Position {
  return [x1 + share * (x2 - x1), y1 + share * (y2 - y1)];
}

/** Hands out places for labels, each as far as it can be from the cities and from the labels before it. */
export function labelPlacer(places: readonly Position[]): LabelPlacer {
  const taken = [...places];
  return (options, enough, least = 0) => {
    const room = options.map((option) => taken.reduce((gap, other) => Math.min(gap, distance(option, other)), enough));
    const most = Math.max(...room);
    if (most < least) return undefined;
    taken.push(options[room.indexOf(most)]);
    return taken.at(-1);
  };
}

/** `spot`, moved out to `room` from the nearest of the cities if it is closer. */
function awayFrom(cities: readonly Position[], spot: Position, room: number): Position {
  const nearest = cities.reduce((best, city) => (distance(city, spot) < distance(best, spot) ? city : best));
  return between(nearest, spot, Math.max(1, room / (distance(nearest, spot) || room)));
}

function paddingOf(set: NamedSet, handles: readonly NamedSet[]): number {
  if (set.role !== "handle" || handles.length === 1) return PADDING[set.role];
  const { least, most } = HANDLES_PADDING;
  return least + ((most - least) * handles.indexOf(set)) / (handles.length - 1);
}

function drawSets(
  sets: readonly NamedSet[],
  { places, palette, width, height }: CityMap,
  radius: number,
  place: LabelPlacer,
): { shapes: Svg[]; labels: Svg[]; labelled: Position[] } {
  const handles = sets.filter(({ role }) => role === "handle").sort((a, b) => a.vertices.length - b.vertices.length);
  const drawn = sets.map((set) => ({
    ...set,
    colour: palette[ROLE_COLOURS[set.role]],
    rings: outline(places, set.vertices, paddingOf(set, handles) * Math.max(5, radius)),
  }));
  const shapes = drawn.map(({ rings, colour, role }) => {
    const d = pathOf(rings);
    return element("path", {
      d,
      class: `region ${role}`,
      fill: colour,
      // Handles may lie on top of each other, and must not hide the map.
      "fill-opacity": role === "handle" ? FILL_OPACITY / Math.sqrt(handles.length) : FILL_OPACITY,
      "fill-rule": "evenodd",
      stroke: colour,
      "stroke-width": 2,
    });
  });
  const labelled: Position[] = [];
  const labels = drawn.flatMap(({ rings, colour, label, vertices }) => {
    if (rings.length === 0 || label === "") return [];
    const others = drawn.flatMap((other) =>
      other.rings === rings ? [] : other.rings.flat().filter((_, k) => k % 8 === 0),
    );
    const border = rings[0].filter((_, k) => k % Math.ceil(rings[0].length / 60) === 0).sort((a, b) => a[1] - b[1]);
    const clear = border.filter((spot) => others.every((other) => distance(spot, other) > 4 * radius));
    const size = Math.max(15, 1.45 * radius);
    // A label on the border of a small region would cover its cities.
    const room = radius + 1.2 * size;
    const spots = (clear.length > 0 ? clear : border).map((spot) =>
      awayFrom(
        vertices.map((vertex) => places[vertex]),
        spot,
        room,
      ),
    );
    const inView = spots.filter(([x, y]) => Math.min(x, y, width - x, height - y) > 0.6 * size);
    const [x, y] = place(inView, 1.2 * room) ?? spots[0];
    labelled.push([x, y]);
    return text([x, y + size / 3], label, {
      fill: colour,
      "font-size": size,
      "font-weight": 700,
      ...halo(palette),
      "stroke-width": 7,
    });
  });
  return { shapes, labels, labelled };
}

function drawPoint(
  { from, to, value }: FractionalPoint,
  { places, palette }: CityMap,
  radius: number,
  place: LabelPlacer,
): Svg[] {
  const width = Math.max(1.6, radius / 4);
  const size = Math.max(11, 1.25 * radius);
  const [lines, labels]: Svg[][] = [[], []];
  for (const [edge, x] of value.entries()) {
    const [a, b] = [places[from[edge]], places[to[edge]]];
    if (x > 1 - ROUNDING) lines.push(line(a, b, { stroke: palette.ink, "stroke-width": width }));
    if (x > 1 - ROUNDING || x < ROUNDING) continue;
    const dashes = `${(width * (0.3 + 3.5 * x)).toFixed(1)} ${(width * 1.7).toFixed(1)}`;
    lines.push(
      line(a, b, { stroke: palette.vermilion, "stroke-width": width * (0.55 + 0.45 * x), "stroke-dasharray": dashes }),
    );
    const spot = place(
      [0.5, 0.38, 0.62, 0.28, 0.72].map((share) => between(a, b, share)),
      2.2 * size,
      1.6 * size,
    );
    if (!spot) continue;
    const [left, top] = spot;
    labels.push(
      text([left, top + size / 3], fraction(x), {
        class: "value",
        fill: palette.vermilion,
        "font-size": size,
        "font-weight": 600,
        ...halo(palette),
        "stroke-width": size / 3,
      }),
    );
  }
  return [...lines, ...labels];
}

function drawMark({ edge: [u, v], mark }: MarkedEdge, { places, palette }: CityMap, radius: number): Svg[] {
  const stroke = palette[MARK_COLOURS[mark]];
  const [a, b] = [places[u], places[v]];
  if (mark !== "forbidden")
    return [
      line(a, b, {
        class: mark,
        stroke,
        "stroke-width": Math.max(7, 1.1 * radius),
        "stroke-opacity": 0.55,
        "stroke-linecap": "round",
      }),
    ];
  const [x, y] = between(a, b);
  const arm = Math.max(4, radius / 1.8);
  return [
    line(a, b, { class: mark, stroke, "stroke-width": 1.2 }),
    ...[arm, -arm].map((side) => line([x - arm, y - side], [x + arm, y + side], { stroke, "stroke-width": arm / 2.2 })),
  ];
}

/** Unseen wide lines, which tell an edge's cost when pointed at. Later ones lie on top. */
function drawEdgeTargets({ point, tour, candidates = [], edges = [] }: Scene, { places, words }: CityMap): Svg[] {
  const values = new Map<string, { edge: Edge; x: number | undefined }>();
  const add = (edge: Edge, x: number | undefined = point && 0): void => {
    const key = edge.toSorted((u, v) => u - v).join("-");
    values.delete(key);
    values.set(key, { edge, x });
  };
  for (const edge of [...candidates, ...edges.map(({ edge }) => edge)]) add(edge);
  for (const [place, vertex] of tour?.entries() ?? []) add([vertex, tour?.at(place - 1) ?? vertex]);
  if (point) for (const [edge, x] of point.value.entries()) add([point.from[edge], point.to[edge]], x);
  return Array.from(values, ([key, { edge, x }]) =>
    line(places[edge[0]], places[edge[1]], {
      class: "edge",
      "data-key": `edge:${key}`,
      role: "img",
      tabindex: 0,
      "aria-label": `Edge ${words.edge(edge)} costs ${words.edgeCost(edge)}${x === undefined ? "" : `, x = ${fraction(x)}`}`,
      stroke: "transparent",
      "stroke-width": 12,
    }),
  );
}

export function drawMap(scene: Scene, map: CityMap): Svg {
  const { point, tour, path, sets = [], edges = [], candidates = [], moats = [] } = scene;
  const { places, palette } = map;
  const radius = cityRadius(map);
  const place = labelPlacer(places);
  const solution = point ? drawPoint(point, map, radius, place) : [];
  const { shapes, labels, labelled } = drawSets(sets, map, radius, place);
  const through = (vertices: ArrayLike<number>): Attributes => ({
    points: pointList(Array.from(vertices, (vertex) => places[vertex])),
    class: "tour",
    fill: "none",
    stroke: palette.blue,
    "stroke-width": Math.max(2.5, radius / 2.6),
    "stroke-linejoin": "round",
  });
  const faint = { stroke: palette.muted, "stroke-opacity": candidates.length > 3 * places.length ? 0.25 : 0.55 };
  const layers = [
    drawMoats(moats, places, map.scale, palette),
    shapes,
    candidates.map(([u, v]) => line(places[u], places[v], { ...faint, "stroke-width": 1.2 })),
    edges.map((edge) => drawMark(edge, map, radius)),
    tour ? element("polygon", through(tour)) : [],
    path ? element("polyline", through(path)) : [],
    solution,
    drawEdgeTargets(scene, map),
    drawCities(map, scene, radius, labelled),
    element("g", { "pointer-events": "none" }, labels),
  ];
  return element(
    "g",
    { "text-anchor": "middle" },
    layers.map((layer) => element("g", {}, layer)),
  );
}
