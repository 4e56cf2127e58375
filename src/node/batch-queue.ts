/** Lists a batch on a queue. Its own thread only passes text along, so it needs no gateway. */
import type { Backlog } from "../batch/remote.js";
import { connect } from "../cluster/queue/connection.js";
import { BatchLender } from "../cluster/solve/batch-lender.js";
import { identity } from "./identity.js";

/** Rejects with an InputError if the queue cannot be used. */
export async function openBatchQueue(
  address: string,
  backlog: Backlog,
  warn: (message: string) => void,
): Promise<{ close(): Promise<void> }> {
  const connection = await connect(address, warn);
  const lender = new BatchLender(connection, identity(), backlog, warn);
  await lender.open().catch((error) => {
    connection.redis.disconnect();
    throw error;
  });
  return { close: () => lender.close().finally(() => connection.redis.disconnect()) };
}
