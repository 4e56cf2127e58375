/** Puts a result, or the error in its place, into the batch's form. */
import { InputError, messageOf } from "../common/errors.js";
import type { SolveResult } from "../library/result.js";
import type { Reduction } from "../reduction/reduce.js";
import { loadForm } from "./forms/load.js";
import { compareGiven, givenDefect } from "./given-tour.js";
import type { Answer, Job, Outcome } from "./job.js";
import { nameOfSource, placedMessage, placeOf } from "./source.js";

export async function resultAnswer(
  job: Job,
  reduction: Reduction,
  found: SolveResult,
  given: readonly number[] | undefined,
): Promise<Answer> {
  const { name, cities, status, length, lowerBound, gap, subproblems, seconds } = found;
  const defect = given && givenDefect(reduction, given);
  const warnings = defect ? [...found.warnings, `the given tour was ignored: ${defect}`] : found.warnings;
  const compared = given && !defect && compareGiven(reduction, given, found);
  const outcome: Outcome = { name, cities, status, length, lowerBound, gap, subproblems, seconds, ...compared };
  const solved = { instance: reduction.instance, result: { ...found, warnings } };
  const line = (await loadForm(job.settings.form))?.line(job, outcome, solved) ?? "";
  return { line, outcome, place: placeOf(job.source), warnings };
}

export async function errorAnswer(job: Job, cause: unknown): Promise<Answer> {
  const { source, settings } = job;
  const internal = !(cause instanceof InputError);
  const error = placedMessage(internal ? { reason: `internal failure: ${messageOf(cause)}` } : cause, source);
  const outcome: Outcome = { name: nameOfSource(source), status: "error", error, internal };
  const line = (await loadForm(settings.form))?.line(job, outcome) ?? "";
  return { line, outcome, place: placeOf(source), warnings: [] };
}
