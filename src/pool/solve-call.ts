/** The caller's side of a `solve` on another thread: it checks and copies what it is given, and runs the callbacks. */
import { messageOf } from "../common/errors.js";
import { seededRandom } from "../common/random.js";
import type { InstanceData } from "../instance/data.js";
import { instanceFrom } from "../instance/from-data.js";
import { isGraph } from "../instance/from-graph.js";
import type { CityId } from "../instance/instance.js";
import { checkOptions, type SolveOptions } from "../library/options.js";
import type { SolveResult } from "../library/result.js";
import { askPlugin } from "../separators/plugin.js";
import type { Separator } from "../separators/separator.js";
import type { SolveCallbacks, SolveJob, SolveTasks } from "./solve-task.js";
import type { Threads } from "./threads.js";

/**
 * The caller may change its data while the job waits. And Vue and others wrap arrays and objects in proxies, which cannot
 * be sent to a thread.
 */
export function plainCopy<Value>(value: Value): Value {
  if (typeof value !== "object" || value === null) return value;
  if (ArrayBuffer.isView(value)) return structuredClone(value);
  if (Array.isArray(value)) return Array.from(value, plainCopy) as Value;
  return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, plainCopy(each)])) as Value;
}

export function separating(separators: readonly Separator[], shouldStop: () => boolean): SolveCallbacks["separate"] {
  return (index, point, { seed, ...limits }) =>
    askPlugin(separators[index], point, { ...limits, shouldStop, random: seededRandom(seed) }).then(
      (found) => ({ found }),
      (error) => ({ failure: messageOf(error) }),
    );
}

/** An error from a callback rejects the call; one from a separator is a warning, as everywhere. */
export async function solveOnThreads(
  threads: Threads<SolveTasks>,
  data: InstanceData,
  options: SolveOptions<CityId> = {},
): Promise<SolveResult<CityId>> {
  const calledAt = Date.now();
  checkOptions(options);
  const { signal, onEvent, checkpoint, separators = [], ...rest } = options;
  const job: SolveJob = plainCopy({
    instance: instanceFrom(data),
    keyed: isGraph(data),
    options: rest,
    calledAt,
    listens: onEvent !== undefined,
    checkpoint: checkpoint && { everySeconds: checkpoint.everySeconds },
    separators: separators.map(({ name, after }) => ({ name, after: typeof after === "string" ? after : undefined })),
  });
  const msLeft = (): number => calledAt + 1000 * (rest.timeLimit ?? Infinity) - Date.now();
  const shouldStop = (): boolean => signal?.aborted || msLeft() <= 0;
  const callbacks: SolveCallbacks = {
    onEvent: (event) => void onEvent?.(event),
    save: async (bytes) => void (await checkpoint?.save(bytes)),
    separate: separating(separators, shouldStop),
  };
  return threads.run("solve", job, { signal, callbacks, patienceMs: Math.max(0, msLeft()) });
}
