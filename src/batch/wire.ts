/** A job as the text that a remote worker is sent. */
import type { Job } from "./job.js";

export function toBase64(bytes: Uint8Array): string {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString("base64");
}

export function encodeJob({ source, settings }: Job): string {
  // JSON has no Infinity.
  const search = { ...settings.search, ...(settings.search.timeLimit === Infinity && { timeLimit: undefined }) };
  return JSON.stringify({ source: { ...source, bytes: toBase64(source.bytes) }, settings: { ...settings, search } });
}

export function decodeJob(task: string): Job {
  const { source, settings } = JSON.parse(task);
  // Only these options: others, such as `queue`, would have the worker do more than solve.
  const { timeLimit, gap, tourOnly, seed, lp, cuts } = settings.search;
  return {
    source: { ...source, bytes: Buffer.from(source.bytes, "base64") },
    settings: { ...settings, search: { timeLimit, gap, tourOnly, seed, lp, cuts } },
  };
}
