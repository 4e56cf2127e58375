/** The opening challenge: draw a tour, then see how zones and moats prove that none is shorter. */
import { isZone, type Moat, reachOf } from "../../drawing/moat-plot.js";
import type { Position } from "../../drawing/svg.js";
import type { Source } from "./exhibit.js";
import { onBoard } from "./lessons.js";

/** Its subtour LP is a tour, and its moats are few and wide. */
export const CHALLENGE: Source = onBoard(
  [70, 80, 210, 220, 360, 390, 400, 470, 580, 630, 660, 670, 710, 760, 840],
  [310, 400, 370, 570, 230, 520, 130, 290, 110, 470, 370, 220, 520, 300, 420],
);

export const STAGES = ["draw", "doubt", "zones", "moats", "proof"] as const;
export type Stage = (typeof STAGES)[number];

/** Among the student's clicks, which are otherwise cities. All are kept, so that Undo can take back any of them. */
export const START_AGAIN: number = -1;

/** A new city goes at the end. One that is there already takes back those after it, or itself if it is the last. */
export function pathOf(clicks: readonly number[]): readonly number[] {
  const path: number[] = [];
  for (const city of clicks.slice(clicks.lastIndexOf(START_AGAIN) + 1)) {
    const place = path.indexOf(city);
    if (place < 0) path.push(city);
    else path.length = place === path.length - 1 ? place : place + 1;
  }
  return path;
}

/** (n − 1)! / 2. */
export function tourCount(size: number): number {
  return Array.from({ length: size - 3 }, (_, k) => k + 3).reduce((product, factor) => product * factor, 1);
}

export function widthsOf(moats: readonly Moat[]): { zones: number[]; moats: number[] } {
  const widths = (zones: boolean): number[] => moats.filter((moat) => isZone(moat) === zones).map(({ width }) => width);
  return { zones: widths(true), moats: widths(false) };
}

/** Corners of a box around every zone and moat. */
export function frameAround(moats: readonly Moat[], places: readonly Position[]): Position[] {
  return moats.flatMap((moat) =>
    moat.set.flatMap((city) => {
      const [[x, y], reach] = [places[city], reachOf(moat, city, moats)];
      return [-reach, reach].map((side): Position => [x + side, y + side]);
    }),
  );
}
