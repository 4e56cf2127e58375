/** `combcut worker`: lends this machine's cores to the solves and batches on a queue, until it is interrupted. */
import type { InferredOptionTypes } from "yargs";
import type { BatchThreads } from "../../batch/threads.js";
import { connect } from "../../cluster/queue/connection.js";
import { serveQueue } from "../../cluster/worker/serve.js";
import { InputError } from "../../common/errors.js";
import { checkOptions } from "../../library/options.js";
import { plural } from "../../narration/wording.js";
import { identity } from "../../node/identity.js";
import { startThread } from "../../node/platform.js";
import { nodeThreads } from "../../node/pool-threads.js";
import { nodeRuntime } from "../../node/runtime.js";
import { type Command, EXIT, type ExitCode, flagName, NUMBER } from "../command.js";
import { interruptibly } from "../interrupt.js";
import { QUEUE_FLAG, queueAddress } from "../queue-flag.js";
import { createReporter, REPORT_FLAGS } from "../reporter.js";
import { printError } from "../terminal.js";

const FLAGS = {
  queue: QUEUE_FLAG,
  threads: { ...NUMBER, defaultDescription: "the cores available", describe: "The threads to lend" },
  ...REPORT_FLAGS,
  quiet: { ...REPORT_FLAGS.quiet, describe: "Print only warnings" },
} as const;

export const command: Command<InferredOptionTypes<typeof FLAGS>> = {
  positionals: {},
  flags: FLAGS,
  examples: [["$0 --queue redis://host:6379", "Work for every solve and batch that names this queue"]],
  epilogue: "It needs the packages bullmq and ioredis. Ctrl-C or SIGTERM hands its work back, and exits with 0.",

  async run(flags): Promise<ExitCode> {
    const address = queueAddress(flags.queue);
    if (address === undefined) throw new InputError("a worker needs --queue redis://HOST:PORT, or COMBCUT_QUEUE");
    checkOptions({ threads: flags.threads }, flagName);
    const threads = flags.threads ?? nodeRuntime.cores;
    const { log, warn } = await createReporter(flags);
    const say = (message: string): void => {
      if (log) log.info(message);
      else if (!flags.quiet) printError(message);
    };
    const connection = await connect(address, warn);
    const own = identity();
    await interruptibly((signal) => {
      say(`the worker ${own.name} offers ${plural(threads, "thread")} at ${connection.label}`);
      const onSolve = (change: string, title: string): void => say(`${change} ${title}`);
      const startBatchThread = (): BatchThreads => nodeThreads(1);
      return serveQueue(connection, { identity: own, threads, startThread, startBatchThread, signal, warn, onSolve });
    });
    return EXIT.ok;
  },
};
