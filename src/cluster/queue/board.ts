/**
 * What a solve and its workers keep in Redis beside the jobs: who is there, and the data that all of them need. Every
 * key of a solve starts with `combcut:ID:` and expires unless it is renewed. An idle worker has no key.
 */
import { randomBytes } from "node:crypto";
import type { ChainableCommander, Redis } from "ioredis";
import type { Connection } from "./connection.js";

/** How often each side looks at the board. */
export const BEAT_MS: number = 250;
/** A solve or a worker that has been silent for this long is taken to be gone. */
export const LEASE_MS: number = 10_000;
export const KEY_LIFE_MS: number = 2 * LEASE_MS;

/**
 * Builds that share a version number may still differ in their messages, kinds of cut or rules. This goes up with any such
 * change. It is written inside the version, which is all that the first protocol compares.
 */
const PROTOCOL = " (protocol 3)";
/** Data is stored in pieces, so that Redis keeps answering during a slow upload. */
const PIECE_BYTES = 2 ** 18;

const SOLVES = "combcut:solves";
const ID = /^[0-9a-f]{16}$/;
const SHARED = ["problem", "root"] as const;
export type SharedName = (typeof SHARED)[number];

/** Every version of combcut must be able to read this, in order to refuse the others. */
export interface Identity {
  /** The host and the process. */
  readonly name: string;
  readonly version: string;
  readonly isBatch?: true;
}

/** A worker process's entry in a solve's roll. */
export interface RollEntry extends Identity {
  /** It changes for as long as the worker lives. No two machines' clocks are ever compared. */
  readonly beat: number;
  /** The ids of the threads that it offers. */
  readonly threads: readonly string[];
}

export function newId(): string {
  return randomBytes(8).toString("hex");
}

export function nounOf({ isBatch }: Identity): string {
  return isBatch ? "batch" : "solve";
}

/** Both versions, fit to be shown, if one that was read from the board is not this process's own. */
export function otherVersion(read: Identity, own: Identity): { theirs: string; ours: string } | undefined {
  const ours = own.version + PROTOCOL;
  if (read.version === ours) return undefined;
  const [number] = read.version.split(" ");
  if (number !== own.version) return { theirs: number, ours: own.version };
  return { theirs: read.version === number ? `${number} (protocol 1)` : read.version, ours };
}

function identityText(identity: Identity): string {
  return JSON.stringify({ ...identity, version: identity.version + PROTOCOL });
}

function parseIdentity(text: string | null): (Identity & Partial<RollEntry>) | undefined {
  try {
    const entry = JSON.parse(text ?? "");
    return { ...entry, name: entry.name.slice(0, 100).toString(), version: entry.version.slice(0, 100).toString() };
  } catch {
    return undefined;
  }
}

async function repliesTo(commands: ChainableCommander): Promise<unknown[]> {
  return ((await commands.exec()) ?? []).map(([error, reply]) => {
    if (error) throw error;
    return reply;
  });
}

export class Board {
  readonly prefix: string;
  /** For all but the shared data. */
  private readonly redis: Redis;

  constructor(
    private readonly connection: Connection,
    readonly id: string,
  ) {
    this.redis = connection.pulse;
    this.prefix = `combcut:${id}`;
  }

  /** The solves that are running, by id. What the others have left is removed. */
  static async solves(connection: Connection): Promise<Map<string, Identity>> {
    const redis = connection.pulse;
    const running = new Map<string, Identity>();
    for (const id of (await redis.smembers(SOLVES)).filter((id) => ID.test(id)).sort()) {
      const board = new Board(connection, id);
      const identity = parseIdentity(await redis.get(board.key("lease")));
      if (identity) running.set(id, identity);
      else await board.sweep();
    }
    return running;
  }

  /** A process that is killed between writing a key and setting its expiry leaves that key. The next to start removes it. */
  static async sweepAbandoned(connection: Connection): Promise<void> {
    const redis = connection.pulse;
    const ids = new Set<string>();
    for await (const keys of redis.scanStream({ match: "combcut:*:*", count: 1000 })) {
      for (const key of keys) ids.add(key.split(":")[1]);
    }
    for (const id of ids) {
      const board = new Board(connection, id);
      if (ID.test(id) && !(await redis.exists(board.key("lease")))) await board.sweep();
    }
  }

  async announce(identity: Identity): Promise<void> {
    await this.redis.set(this.key("lease"), identityText(identity), "PX", LEASE_MS);
  }

  /** Keeps the solve on the board, and reads its roll. Undefined if the lease has run out, or Redis has lost it. */
  async renew(): Promise<Map<string, RollEntry> | undefined> {
    const commands = this.redis.multi().pexpire(this.key("lease"), LEASE_MS).hgetall(this.key("roll"));
    commands.sadd(SOLVES, this.id).pexpire(SOLVES, KEY_LIFE_MS);
    for (const name of [...SHARED, "dismissed"]) commands.pexpire(this.key(name), KEY_LIFE_MS);
    const [leased, entries] = await repliesTo(commands);
    if (!leased) return undefined;
    const roll = new Map<string, RollEntry>();
    for (const [worker, text] of Object.entries(entries as Record<string, string>)) {
      const entry = parseIdentity(text);
      const threads = Array.isArray(entry?.threads) ? entry.threads.filter((id) => ID.test(id)).map(String) : [];
      if (entry) roll.set(worker, { ...entry, beat: Number(entry.beat) || 0, threads });
    }
    return roll;
  }

  /** Ends the lease, at which the workers leave. */
  async withdraw(): Promise<void> {
    await this.redis.del(this.key("lease"));
  }

  async attendance(): Promise<number> {
    return this.redis.hlen(this.key("roll"));
  }

  /** Signs the roll. Returns why the worker, and then each of its threads, has been dismissed, if it has. */
  async sign(worker: string, entry: RollEntry): Promise<(string | null)[]> {
    const commands = this.redis.multi().hmget(this.key("dismissed"), worker, ...entry.threads);
    commands.hset(this.key("roll"), worker, identityText(entry)).pexpire(this.key("roll"), KEY_LIFE_MS);
    return (await repliesTo(commands))[0] as (string | null)[];
  }

  async signOff(worker: string): Promise<void> {
    await this.redis.hdel(this.key("roll"), worker);
  }

  /** `id` is a thread's, which its worker may replace, or a worker's, which is then to stay away. */
  async dismiss(id: string, reason: string): Promise<void> {
    const key = this.key("dismissed");
    await repliesTo(this.redis.multi().hset(key, id, reason).pexpire(key, KEY_LIFE_MS));
  }

  async share(name: SharedName, text: string): Promise<void> {
    const { redis } = this.connection;
    const [key, bytes] = [this.key(name), Buffer.from(text)];
    // All are sent at once, and so before any later job. One that is sent again after a broken connection does no harm.
    const replies: Promise<unknown>[] = [];
    for (let at = 0; at < bytes.length; at += PIECE_BYTES) {
      replies.push(redis.setrange(key, at, bytes.subarray(at, at + PIECE_BYTES)), redis.pexpire(key, KEY_LIFE_MS));
    }
    await Promise.all(replies);
  }

  shared(name: SharedName): Promise<string | null> {
    return this.connection.redis.get(this.key(name));
  }

  /** Removes every key of the solve, its queues included, after all that this process has sent. */
  sweepLast(): Promise<void> {
    return this.sweep(this.connection.redis);
  }

  private async sweep(redis: Redis = this.redis): Promise<void> {
    for await (const keys of redis.scanStream({ match: this.key("*"), count: 1000 })) {
      if (keys.length > 0) await redis.unlink(keys);
    }
    await redis.srem(SOLVES, this.id);
  }

  private key(name: string): string {
    return `${this.prefix}:${name}`;
  }
}
