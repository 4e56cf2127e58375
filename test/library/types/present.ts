/** A program that asks for the later statuses and keys, and so has them in its types. */
import { bounds, type Separator, type SolveOptions, solve } from "combcut";

export async function use(points: number[][], separators: Separator[]): Promise<unknown[]> {
  const options = { tourOnly: true, timeLimit: 1 } satisfies SolveOptions;
  const { status, legs, warnings } = await solve({ points }, options);
  const root = await solve({ points }, { rootOnly: true, initialTour: ["depot", 2] });
  const mine = await bounds({ points }, { separators, onProgress: (key) => void (key === "mine") });
  const handles = await bounds({ points }, { upTo: "multiHandle" });
  return [
    status === "heuristic",
    root.status === "root-limit",
    legs?.[0],
    warnings.length,
    mine.bounds.mine?.value,
    handles.bounds.multiHandle?.complete,
  ];
}
