/** Which remote threads belong to a solve, by what their workers write on its board. */
import { BEAT_MS, type Board, type Identity, LEASE_MS, nounOf, otherVersion, type RollEntry } from "../queue/board.js";

export interface RollListener {
  joined(thread: string): void;
  left(thread: string): void;
  warn(message: string): void;
}

interface Member {
  entry: RollEntry;
  /** Counted in beats of the solve's own, so that a solve which was itself suspended blames nobody. */
  silentMs: number;
  refused: boolean;
  readonly threads: Set<string>;
}

/** As `--threads` allows, and as many as Redis takes connections by default. */
const MAX_THREADS_OF_WORKER = 256;
const MAX_THREADS = 10_000;
const LIVE_MS = 4 * BEAT_MS;
const MAX_FAULT_LENGTH = 200;

export class Roll {
  private readonly members = new Map<string, Member>();
  /** The worker of each thread that is present. */
  private readonly workerOf = new Map<string, string>();
  /** A thread never returns: what was sent to it is lost. Its worker offers a new one. */
  private readonly past = new Set<string>();

  constructor(
    private readonly board: Board,
    private readonly identity: Identity,
    private readonly listener: RollListener,
  ) {}

  /** Whether any has been heard lately. */
  get hasLiveWorkers(): boolean {
    return [...this.members.values()].some(({ silentMs }) => silentMs <= LIVE_MS);
  }

  read(entries: ReadonlyMap<string, RollEntry>): void {
    for (const [worker, member] of this.members) if (!entries.has(worker)) this.keepOnly(member, []);
    for (const [worker, entry] of entries) {
      const known = this.members.get(worker);
      if (known?.refused || known?.entry.beat === entry.beat) continue;
      const member = known ?? { entry, silentMs: 0, refused: false, threads: new Set<string>() };
      this.members.set(worker, Object.assign(member, { entry, silentMs: 0 }));
      const versions = otherVersion(entry, this.identity);
      if (!versions) this.admit(worker, member);
      else
        this.refuseWorker(
          worker,
          `it runs combcut ${versions.theirs}, and the ${nounOf(this.identity)} ${versions.ours}`,
        );
    }
  }

  /** To be called at every beat, whether or not Redis answers. */
  countSilence(): void {
    for (const member of this.members.values()) {
      member.silentMs += BEAT_MS;
      if (member.silentMs <= LEASE_MS || member.threads.size === 0) continue;
      const silence = `has been silent for ${LEASE_MS / 1000} s`;
      this.listener.warn(`the worker ${member.entry.name} ${silence}, and its work is taken back`);
      this.keepOnly(member, []);
    }
  }

  /** Sends away the whole worker that the thread belongs to, for the rest of the solve. */
  refuseReport(thread: string, fault: string): void {
    const reason = `a report of its failed the check: ${fault.slice(0, MAX_FAULT_LENGTH)}`;
    const worker = this.workerOf.get(thread);
    if (worker !== undefined) this.refuseWorker(worker, reason);
  }

  /** Its worker may offer another. */
  drop(thread: string): void {
    const member = this.members.get(this.workerOf.get(thread) ?? "");
    if (!member) return;
    member.threads.delete(thread);
    this.workerOf.delete(thread);
    this.past.add(thread);
    this.listener.left(thread);
    this.dismiss(thread, "the solve lost touch with it");
  }

  private admit(worker: string, member: Member): void {
    const offered = member.entry.threads.slice(0, MAX_THREADS_OF_WORKER);
    this.keepOnly(member, offered);
    for (const thread of offered) {
      if (this.past.has(thread)) this.dismiss(thread, "the solve lost touch with it");
      else if (!this.workerOf.has(thread) && this.workerOf.size < MAX_THREADS) {
        member.threads.add(thread);
        this.workerOf.set(thread, worker);
        this.listener.joined(thread);
      }
    }
  }

  private keepOnly(member: Member, kept: readonly string[]): void {
    for (const thread of member.threads) if (!kept.includes(thread)) this.drop(thread);
  }

  private refuseWorker(worker: string, reason: string): void {
    const member = this.members.get(worker) as Member;
    member.refused = true;
    this.listener.warn(`the worker ${member.entry.name} is refused: ${reason}`);
    this.dismiss(worker, reason);
    this.keepOnly(member, []);
  }

  private dismiss(id: string, reason: string): void {
    // The search has stopped listening to it, so nothing rests on the notice.
    this.board.dismiss(id, reason).catch(() => {});
  }
}
