/** What a search and its gateway say to each other. The gateway has a thread of its own, in the solving process. */
import type { Problem } from "../../problem/problem.js";
import type { RootData } from "../../relaxation/root-data.js";
import type { FromWorker } from "../../search/parallel/messages.js";
import type { QueueCosts } from "../../search/remote-workers.js";
import type { ToRemote } from "../messages.js";

export type ToGateway =
  /** Each comes once, before the first message that names it. */
  | { readonly type: "problem"; readonly problem: Problem; readonly keepSteps: boolean }
  | { readonly type: "root"; readonly root: RootData }
  | { readonly type: "send"; readonly thread: string; readonly message: ToRemote }
  | { readonly type: "close" };

export type FromGateway =
  | { readonly type: "connected" }
  | { readonly type: "refused"; readonly reason: string }
  | { readonly type: "joined" | "left"; readonly thread: string }
  /** It has been checked. */
  | { readonly type: "message"; readonly thread: string; readonly message: FromWorker }
  /** Apart from its finder's messages, since other threads' bounds rest on it even if that one has left. */
  | { readonly type: "tour"; readonly order: Int32Array }
  | { readonly type: "warning"; readonly message: string }
  | { readonly type: "closed"; readonly costs: QueueCosts };
