import { setFlagsFromString } from "node:v8";

/** Optimise less WebAssembly, and JavaScript more cheaply. */
const CHEAPER_COMPILING: readonly string[] = [
  "--wasm-tiering-budget=100000000",
  "--no-turbo-loop-peeling",
  "--max-inlined-bytecode-size-cumulative=0",
];

/** By the V8 of Node 20, 22 and 24. Others are left alone, because V8 complains aloud of a flag that it lacks. */
const FLAGS_BY_VERSION: Readonly<Record<string, readonly string[]>> = {
  "11.3": [...CHEAPER_COMPILING, "--interrupt-budget=250000"],
  "12.4": CHEAPER_COMPILING,
  "13.6": CHEAPER_COMPILING,
};

const V8_VERSION = process.versions.v8.split(".", 2).join(".");
/**
 * Inlining, with V8's own budget, pays in a run that lasts this long. It does not reach what has been optimised by then,
 * so it is on from the start with this many cities.
 */
const LONG_RUN_MS = 2000;
const LONG_RUN_CITIES = 1200;
const INLINING = "--max-inlined-bytecode-size-cumulative=920";

/**
 * V8's defaults suit a long-lived server: in a run of seconds, much of its optimising never pays back, and the exit
 * waits for it. The flags hold for the whole process, so only the command sets them, never the library.
 */
export function tuneCompiler(): void {
  const flags = FLAGS_BY_VERSION[V8_VERSION];
  if (!flags) return;
  setFlagsFromString(flags.join(" "));
  setTimeout(() => setFlagsFromString(INLINING), LONG_RUN_MS).unref();
}

export function tuneCompilerForSize(cities: number): void {
  if (cities >= LONG_RUN_CITIES && V8_VERSION in FLAGS_BY_VERSION) setFlagsFromString(INLINING);
}
