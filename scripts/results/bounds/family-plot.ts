/** Each bound over the optimum, against the number of cities. Bounds that agree everywhere share a curve. */
import { fallsShort } from "../../../src/bounds/gap.js";
import { BOUND_NAMES, type BoundKey, type Comparison } from "../../../src/bounds/types.js";
import { extentOf, linearScale, logScale } from "../../../src/drawing/scale.js";
import {
  COLOURS,
  circle,
  element,
  line,
  type Position,
  pointList,
  svgDocument,
  text,
} from "../../../src/drawing/svg.js";

const [LEFT, TOP, WIDTH, HEIGHT, RIGHT] = [60, 76, 540, 300, 210];
const TITLE = "Each bound over the optimum, on doubled paths";
const SERIES: readonly (readonly [key: BoundKey, colour: string])[] = [
  ["subtour", COLOURS.vermilion],
  ["simpleComb", COLOURS.orange],
  ["dominoParity", COLOURS.green],
];
const MUTED = { fill: COLOURS.muted } as const;

export function plotFamily(family: readonly Comparison[]): string {
  const x = logScale(extentOf(family.map(({ cities }) => cities)), [LEFT, LEFT + WIDTH]);
  const y = linearScale([0.75, 1], [TOP + HEIGHT, TOP]);
  const agree = (weaker: BoundKey, stronger: BoundKey): boolean =>
    family.every(({ bounds }) => !fallsShort(bounds[weaker].value, bounds[stronger].value));
  const curves = SERIES.map(([key, colour], index) => {
    if (index > 0 && agree(SERIES[index - 1][0], key)) return [];
    const keys = SERIES.slice(index).flatMap(([other]) => (agree(key, other) ? [other] : []));
    const positions = family.map(
      ({ cities, bounds, optimum }): Position => [x(cities), y(bounds[key].value / optimum)],
    );
    const isComplete = ({ bounds }: Comparison): boolean => keys.every((each) => bounds[each].complete);
    const label = keys.map((each) => BOUND_NAMES[each]).join(" = ");
    return [
      element("polyline", { points: pointList(positions), fill: "none", stroke: colour, "stroke-width": 2.5 }),
      positions.map((at, k) =>
        circle(at, 4, { stroke: colour, "stroke-width": 1.5, fill: isComplete(family[k]) ? colour : COLOURS.paper }),
      ),
      text([LEFT + WIDTH + 14, positions.at(-1)[1] + 4], label, { fill: colour, "font-weight": 600 }),
    ];
  });
  return svgDocument(
    { width: LEFT + WIDTH + RIGHT, height: TOP + HEIGHT + 70, title: TITLE },
    text([LEFT, 28], TITLE, { "font-size": 16, "font-weight": 600 }),
    text([LEFT, 50], "Two triangles joined by three paths, with two cities at each vertex", MUTED),
    [0.75, 0.8, 0.85, 0.9, 0.95, 1].map((ratio) => [
      line([LEFT, y(ratio)], [LEFT + WIDTH, y(ratio)], { stroke: COLOURS.grid }),
      text([LEFT - 10, y(ratio) + 4], ratio.toFixed(2), { "text-anchor": "end", ...MUTED }),
    ]),
    line([LEFT, y(0.75)], [LEFT + WIDTH, y(0.75)], { stroke: COLOURS.ink, "stroke-dasharray": "5 4" }),
    text([LEFT + 8, y(0.75) - 7], "3/4"),
    family.map(({ cities }) =>
      text([x(cities), TOP + HEIGHT + 18], `${cities}`, { "text-anchor": "middle", ...MUTED }),
    ),
    text([LEFT + WIDTH / 2, TOP + HEIGHT + 38], "cities", { "text-anchor": "middle" }),
    text([LEFT, TOP + HEIGHT + 58], "A hollow dot is an unfinished bound: it is valid, but may be higher.", MUTED),
    curves,
  );
}
