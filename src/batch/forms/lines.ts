/**
 * The one-line form of data sets: the points, and after "output" a proved tour, counted from 1 and closed unless it is a
 * path. Any other instance keeps its line, without a tour, so that line k of the output answers instance k.
 */
import { InputError } from "../../common/errors.js";
import { escapeControls } from "../../common/escapes.js";
import { parseOneLine } from "../../formats/one-line.js";
import type { Instance } from "../../instance/instance.js";
import type { Job, Outcome } from "../job.js";
import { nameOfSource, type ReadSource, readSource, textOf } from "../source.js";
import { agree, type Form } from "./form.js";

const MARK = " output ";
const NO_POINTS = "# this instance could not be read as points";

/** The line has no room for other distances or for constraints, and a tour must not label another problem. */
function check({ costs, fixedEdges, forbiddenEdges }: Instance): void {
  const isPlain = costs.kind === "points" && costs.metric === "euclidean" && costs.dimensions === 2;
  if (isPlain && fixedEdges.length + forbiddenEdges.length === 0) return;
  throw new InputError("the one-line form holds only points in the plane with real distances; pass --json or --csv");
}

/** A line's own digits are kept. */
function pointsOf({ source }: Job, instance?: Instance): string {
  if (source.kind === "points-line")
    return escapeControls(
      textOf(source)
        .split(/\boutput\b/i, 1)[0]
        .trim(),
    );
  return instance?.costs.kind === "points" ? instance.costs.coordinates.join(" ") : NO_POINTS;
}

function tourText({ settings: { route } }: Job, tour: readonly number[]): string {
  const isPath = route.path || route.end !== undefined;
  return (isPath ? tour : [...tour, tour[0]]).map((city) => city + 1).join(" ");
}

async function readAgain({ source, settings }: Job): Promise<ReadSource | undefined> {
  try {
    const read = await readSource(source, settings.reading);
    check(read.instance);
    return read;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

async function recall(line: string, job: Job): Promise<Outcome | undefined> {
  const name = nameOfSource(job.source);
  const read = await readAgain(job);
  const points = pointsOf(job, read?.instance);
  if (read && line === points) return { name, status: "unproved" };
  if (line === pointsOf(job)) return { name, status: "error" };
  if (!read || !line.startsWith(points + MARK)) return undefined;
  const { tour } = parseOneLine(line);
  // Nothing in the line shows that we wrote it, so its tour is not called optimal.
  return tour && line === points + MARK + tourText(job, tour) ? { name, status: "kept" } : undefined;
}

export const lines: Form = {
  check,
  line(job, { status }, solved): string {
    const tour = status === "optimal" && solved?.result.tour;
    return pointsOf(job, solved?.instance) + (tour ? MARK + tourText(job, tour) : "");
  },
  recall,
  mayBegin: async (start, job) => agree(start, pointsOf(job, (await readAgain(job))?.instance) + MARK),
};
