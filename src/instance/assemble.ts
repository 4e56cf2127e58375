/** What every reader does once it has its numbers: the parts of an `Instance` that follow from the others. */

import { degreesOf, isSpherical } from "../geometry/metrics.js";
import type { Edge } from "../problem/problem.js";
import { edgeKey } from "./edge-collector.js";
import type { CityId, Display, Instance, InstanceCosts } from "./instance.js";
import { readingOf, unitOf } from "./reading.js";

/** What a reader finds. */
export interface Content extends Partial<Omit<Instance, "size" | "ids" | "costs">>, Pick<Instance, "ids" | "costs"> {
  /** Goes into the `reading`, as in " without labels". */
  readonly detail?: string;
  /** The format defines every cost, so a 0 is no reason to ask. */
  readonly costsAreReal?: boolean;
}

export type InstanceParts = Content & Pick<Instance, "name">;

export function numberedFrom(first: number, size: number): CityId[] {
  return Array.from({ length: size }, (_, city) => first + city);
}

/** A pair of cities whose costs differ with the direction, if there is one. */
export function asymmetricPair(values: Float64Array, size: number): Edge | undefined {
  for (let u = 0; u < size; u++) {
    for (let v = u + 1; v < size; v++) if (values[u * size + v] !== values[v * size + u]) return [u, v];
  }
  return undefined;
}

function distinctEdges(edges: readonly Edge[], size: number, directed: boolean): Edge[] {
  return [...new Map(edges.map((edge) => [edgeKey(edge, size, directed), edge])).values()];
}

function displayOf(costs: InstanceCosts, size: number): Display | undefined {
  if (costs.kind !== "points") return undefined;
  const { metric, dimensions, coordinates: at } = costs;
  const coordinates = new Float64Array(2 * size);
  const geographic = isSpherical(metric);
  for (let city = 0; city < size; city++) {
    const first = at[dimensions * city];
    const second = at[dimensions * city + 1];
    coordinates[2 * city] = geographic ? degreesOf(metric, second) : first;
    coordinates[2 * city + 1] = geographic ? degreesOf(metric, first) : second;
  }
  return { coordinates, geographic };
}

export function assemble(parts: InstanceParts): Instance & { readonly reading: string } {
  const { name, ids, otherIds, otherColumns, costs, directed = false, warnings = [] } = parts;
  const size = ids.length;
  const display = parts.display ?? displayOf(costs, size);
  const unit = parts.unit ?? unitOf(costs);
  return {
    name,
    size,
    ids,
    ...(otherIds && { otherIds }),
    ...(otherColumns && otherColumns.length > 0 && { otherColumns }),
    directed,
    costs,
    fixedEdges: distinctEdges(parts.fixedEdges ?? [], size, directed),
    forbiddenEdges: distinctEdges(parts.forbiddenEdges ?? [], size, directed),
    ...(display && { display }),
    ...(unit && { unit }),
    ...(parts.missing !== undefined && { missing: parts.missing }),
    reading: parts.reading ?? readingOf({ size, directed, costs, unit }, parts.detail),
    warnings,
  };
}
