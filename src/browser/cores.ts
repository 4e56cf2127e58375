/** Each thread holds its own LP, and a phone has more cores than memory. */
const MAX_DEFAULT_THREADS = 4;

export function defaultThreads(): number {
  return Math.min(globalThis.navigator?.hardwareConcurrency || 1, MAX_DEFAULT_THREADS);
}
