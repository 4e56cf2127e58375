/** Node resets an ignored SIGHUP as it starts, so only the traces that `nohup` leaves can tell that it was ignored. */
import { readFileSync, readlinkSync } from "node:fs";
import { basename } from "node:path";

const SIGHUP_BIT = 1;
const WRITE_ONLY = 1;

const TRACES: readonly (() => boolean)[] = [
  // Shells name the program that they ran in `_`.
  () => basename(process.env._ ?? "") === "nohup",
  // A script that runs under nohup, or has `trap "" HUP`, hands that on to all that it starts.
  () => {
    const [, lastDigit] = /^SigIgn:.*(.)$/m.exec(readFileSync(`/proc/${process.ppid}/status`, "utf8")) ?? [];
    return (Number.parseInt(lastDigit, 16) & SIGHUP_BIT) !== 0;
  },
  // In place of a terminal, nohup gives an input that cannot be read, and a file of this name.
  () => {
    const [, lastDigit] = /^flags:.*(.)$/m.exec(readFileSync("/proc/self/fdinfo/0", "utf8")) ?? [];
    return Number(lastDigit) === WRITE_ONLY && readlinkSync("/proc/self/fd/0") === "/dev/null";
  },
  () => basename(readlinkSync("/proc/self/fd/1")) === "nohup.out",
];

export function wasHangUpIgnored(): boolean {
  return TRACES.some((isThere) => {
    try {
      return isThere();
    } catch {
      // Only Linux has /proc.
      return false;
    }
  });
}
