/** Loads BullMQ and its Redis client, which are optional, and connects. Once made, a connection mends itself. */
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { isIP } from "node:net";
import { setImmediate as nextTurn, setTimeout as sleep } from "node:timers/promises";
import { createSecureContext, type SecureContext } from "node:tls";
import type * as BullMq from "bullmq";
import type * as IoRedis from "ioredis";
import { InputError, messageOf } from "../../common/errors.js";
import { parseAddress, type QueueAddress } from "./address.js";

export interface Connection {
  readonly bullmq: typeof BullMq;
  /** For jobs and data. Disconnecting it disconnects `pulse` too. */
  readonly redis: IoRedis.Redis;
  /** For heartbeats, which must not wait behind a large instance on a slow network. */
  readonly pulse: IoRedis.Redis;
  /** The address, fit to be shown. */
  readonly label: string;
}

/** Before 5.4, ioredis has no `socketTimeout`, and would wait for ever on a broken route. 5.4.0 prints on standard output. */
const OLDEST = { bullmq: "5.0.0", ioredis: "5.4.1" } as const;
const CONNECT_MS = 5000;
const RECONNECT_MS = 500;
/** A connection that owes an answer for this long is made anew: a broken route closes no socket. */
const SOCKET_MS = 60_000;
/** Tidying up is not worth a longer wait, since every key expires anyway. */
const TIDY_MS = 3000;
/** A server that takes this long over a PING is not waited for at all. It is the most that one adds to a time limit. */
const PING_MS = 400;
/** Most last words are over before the first PING. */
const BETWEEN_PINGS_MS = 50;

/** The version is checked here and not by npm, which would refuse combcut to a project that has an older one. */
function loadOptional<Library>(name: keyof typeof OLDEST): Library {
  // Unlike an import, this is left alone by every bundler.
  const load = createRequire(import.meta.url);
  const remedy = "npm install bullmq@6 ioredis@6";
  try {
    const { version } = load(`${name}/package.json`);
    if (OLDEST[name].localeCompare(version, "en", { numeric: true }) <= 0) return load(name);
    throw new InputError(`${name} ${version} is too old for a queue, which needs ${OLDEST[name]}: ${remedy}`);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "MODULE_NOT_FOUND") throw error;
    throw new InputError(`a queue needs two optional packages beside combcut: ${remedy}`);
  }
}

function tlsContext(files: QueueAddress["tlsFiles"]): SecureContext {
  try {
    const [cert, key, ca] = [files.cert, files.key ?? files.cert, files.cacert].map(
      (file) => file && readFileSync(file),
    );
    return createSecureContext({ cert, key, ca });
  } catch (error) {
    throw new InputError(`the certificate or key that the queue's address names cannot be used: ${messageOf(error)}`);
  }
}

function clientOptions({
  host,
  port,
  db,
  username,
  password,
  secure,
  tlsFiles,
}: QueueAddress): Omit<IoRedis.RedisOptions, "replyMapping"> {
  return {
    host,
    port,
    db,
    username,
    password,
    tls: secure ? { servername: isIP(host) ? undefined : host, secureContext: tlsContext(tlsFiles) } : undefined,
    // Commands wait for the connection to return, as BullMQ demands.
    maxRetriesPerRequest: null,
    retryStrategy: (): number => RECONNECT_MS,
    socketTimeout: SOCKET_MS,
  };
}

function causeOf(error: unknown, { password, secure, tlsFiles }: QueueAddress): string {
  // A name with several addresses fails with an AggregateError, which has no message.
  const cause = messageOf(error instanceof AggregateError ? error.errors[0] : error);
  if (/^(NOAUTH|WRONGPASS)/.test(cause)) return password ? "the user or the password is wrong" : "it needs a password";
  if (/^NOPERM/.test(cause)) return `${cause}; docs/cluster.md lists the commands that its user needs`;
  // Its alert is often lost as it hangs up.
  if (secure && !tlsFiles.cert && /certificate.required|handshake.failure|ECONNRESET|EPIPE/i.test(cause)) {
    return "it hung up, as it does if it asks for a client certificate: add ?cert=FILE&key=FILE to the address";
  }
  // A server quotes the arguments of a command that it does not know, and those of the first hold the password.
  return cause.replace(/,? with args beginning with.*/s, "");
}

/** The server's INFO on its memory. */
function firstAnswer(redis: IoRedis.Redis): Promise<string> {
  return new Promise((resolve, reject) => {
    setTimeout(reject, CONNECT_MS, new Error(`no answer in ${CONNECT_MS / 1000} s`)).unref();
    // The listener stays, and so keeps later errors from being printed.
    redis.on("error", reject);
    redis.info("memory").then(resolve, reject);
  });
}

/** Throws an InputError if a package is missing, or the server cannot be reached or refuses. */
export async function connect(text: string, warn: (message: string) => void): Promise<Connection> {
  const address = parseAddress(text);
  const { label } = address;
  const bullmq = loadOptional<typeof BullMq>("bullmq");
  const ioredis = loadOptional<typeof IoRedis>("ioredis");
  /** Announces the copies that BullMQ makes of it to wait for jobs. This one reports the troubles of them all. */
  class Client extends ioredis.Redis {
    override duplicate(...settings: Parameters<IoRedis.Redis["duplicate"]>): IoRedis.Redis {
      const copy = super.duplicate(...settings).on("error", () => {});
      this.emit("duplicate", copy);
      return copy;
    }
  }
  const redis = new Client(clientOptions(address));
  const pulse = redis.duplicate();
  redis.on("end", () => pulse.disconnect());
  const [memory] = await Promise.all([redis, pulse].map(firstAnswer)).catch((error) => {
    for (const client of [redis, pulse]) client.disconnect();
    throw new InputError(`cannot use the queue at ${label}: ${causeOf(error, address)}`);
  });
  const policy = /^maxmemory_policy:(\S+)/m.exec(memory)?.[1] ?? "noeviction";
  if (policy !== "noeviction") {
    warn(`the queue at ${label} may drop jobs: its maxmemory-policy is ${policy}, and should be noeviction`);
  }
  const watch = (): void => {
    redis.once("reconnecting", () => {
      warn(`the connection to the queue at ${label} is lost, and will be tried until it is back`);
      redis.once("ready", watch);
    });
  };
  watch();
  return { bullmq, redis, pulse, label };
}

/** An error is an answer too. */
async function answersPing(redis: IoRedis.Redis): Promise<boolean> {
  // A process that was not running when its timer fell due gets one more turn to read the answer.
  const tooLate = sleep(PING_MS, undefined, { ref: false }).then(() => nextTurn(false));
  const answered = (): boolean => true;
  return redis.status === "ready" && Promise.race([redis.ping().then(answered, answered), tooLate]);
}

/** Waits for last words to the server, but not for one that is gone, frozen, or behind a long transfer. */
export async function tidily({ redis }: Connection, work: Promise<unknown>): Promise<void> {
  const until = performance.now() + TIDY_MS;
  let isOver = false;
  const watch = async (): Promise<void> => {
    do await sleep(BETWEEN_PINGS_MS);
    while (!isOver && performance.now() < until && (await answersPing(redis)));
  };
  await Promise.race([work.catch(() => {}), watch()]);
  isOver = true;
}
