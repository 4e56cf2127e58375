/** What a thread does for a batch: solve an instance, solve it for another machine, or check what one has sent. */
import { messageOf, NoEngineError } from "../common/errors.js";
import { checkOptions } from "../library/options.js";
import { reduceInTime } from "../library/reduce-in-time.js";
import type { SolveResult } from "../library/result.js";
import { type Runtime, solveReduction } from "../library/solve-reduction.js";
import { WARM_ENGINE } from "../pool/solve-task.js";
import type { TaskContext } from "../pool/tasks.js";
import type { Reduction } from "../reduction/reduce.js";
import { errorAnswer, resultAnswer } from "./answers.js";
import { loadForm } from "./forms/load.js";
import { givenDefect } from "./given-tour.js";
import type { Answer, Job } from "./job.js";
import { readSource } from "./source.js";
import { decodeJob } from "./wire.js";

export type BatchTasks = {
  /** A bad instance gets an answer too. Only a fault of the machine rejects. */
  readonly answer: (job: Job, context: TaskContext) => Promise<Answer>;
  /** Null leaves the instance to the batch's own threads. */
  readonly claim: (task: string, context: TaskContext) => Promise<string | null>;
  readonly check: (input: Job & { readonly claim: string }) => Promise<Answer | { readonly refusal: string }>;
};

interface Found {
  readonly reduction: Reduction;
  readonly result: SolveResult;
  readonly given?: number[];
}

async function solve(runtime: Runtime, { source, settings }: Job, signal: AbortSignal, proof: boolean): Promise<Found> {
  const startedAt = performance.now();
  const { instance, given } = await readSource(source, settings.reading);
  (await loadForm(settings.form))?.check?.(instance);
  const reduction = await reduceInTime(instance, settings.route, { ...settings.search, signal }, startedAt);
  const initialTour = given && !givenDefect(reduction, given) ? given : undefined;
  const options = { ...settings.search, lp: settings.search.lp ?? WARM_ENGINE, threads: 1, signal, initialTour, proof };
  return { reduction, result: await solveReduction(reduction, options, { ...runtime, startedAt }), given };
}

export function batchTasks(runtime: Runtime): BatchTasks {
  return {
    async answer(job, { signal }) {
      try {
        const { reduction, result, given } = await solve(runtime, job, signal, false);
        return await resultAnswer(job, reduction, result, given);
      } catch (error) {
        if (error instanceof NoEngineError) throw error;
        return errorAnswer(job, error);
      }
    },

    async claim(task, { signal }) {
      const job = decodeJob(task);
      const { search } = job.settings;
      checkOptions(search);
      const { reduction, result } = await solve(runtime, job, signal, !search.tourOnly);
      const isOfUse =
        reduction.problem && result.status !== "interrupted" && (search.tourOnly ? result.tour : result.proof);
      return isOfUse ? (await import("./claims.js")).encodeClaim(result) : null;
    },

    async check({ claim, ...job }) {
      try {
        const { instance, given } = await readSource(job.source, job.settings.reading);
        (await loadForm(job.settings.form))?.check?.(instance);
        const { reduction, result } = (await import("./claims.js")).checkClaim(instance, claim, job.settings);
        return await resultAnswer(job, reduction, result, given);
      } catch (error) {
        return { refusal: messageOf(error) };
      }
    },
  };
}
