/** The entry of the thread that speaks to the queue for a solve. */
import { performance } from "node:perf_hooks";
import { type MessagePort, parentPort, workerData } from "node:worker_threads";
import { connect } from "../cluster/queue/connection.js";
import { Gateway } from "../cluster/solve/gateway.js";
import type { FromGateway, ToGateway } from "../cluster/solve/messages.js";
import { messageOf } from "../common/errors.js";
import { createEngine } from "./engines.js";
import { identity } from "./identity.js";

const { address, port } = workerData as { readonly address: string; readonly port: MessagePort };
const busyMs = (): number => performance.eventLoopUtilization().active;
let busyAtStart = 0;

function tell(message: FromGateway): void {
  const closed = message.type === "closed";
  port.postMessage(
    closed ? { ...message, costs: { ...message.costs, gatewayBusyMs: busyMs() - busyAtStart } } : message,
  );
  // The search fetches the message when it hears this, and so can count the time that reading it takes.
  parentPort?.postMessage(null);
}

async function open(): Promise<void> {
  const connection = await connect(address, (message) => tell({ type: "warning", message }));
  const gateway = new Gateway(connection, identity(), createEngine, tell);
  await gateway.open();
  parentPort?.on("message", (message: ToGateway) => gateway.receive(message));
  busyAtStart = busyMs();
  tell({ type: "connected" });
}

open().catch((error) => tell({ type: "refused", reason: messageOf(error) }));
