/** The instances that come with the package. They are built into the page. */

const FILES = import.meta.glob<string>("../../../instances/*.{tsp,atsp,hcp,csv,json}", {
  query: "?raw",
  import: "default",
  eager: true,
});

/** Their contents, by file name. */
export const BUNDLED: ReadonlyMap<string, string> = new Map(
  Object.entries(FILES).map(([path, content]) => [path.slice(path.lastIndexOf("/") + 1), content]),
);

export const FIGURE_2: string = "figure2.tsp";
export const PETERSEN: string = "petersen.hcp";
export const TWO_TRIANGLES: string = "two-triangles12.tsp";
