/** The named sets of instances. Together they hold each known instance, and a few in a second role. */
import { DEGENERATE } from "./degenerate.js";
import { AWKWARD, BENCHMARKS, type Benchmark, DELIVERIES, ROADS } from "./reference.js";

export interface BenchmarkSet {
  readonly name: string;
  readonly title: string;
  readonly instances: readonly Benchmark[];
  /** Seconds, unless --time-limit is given. */
  readonly timeLimit: number;
  /** Concorde, if there is one, is run unasked, and so is combcut on one thread. */
  readonly againstConcorde?: boolean;
  /** The only variants that make sense on it, whichever are asked for. */
  readonly variants?: readonly string[];
}

function defineSet(
  name: string,
  title: string,
  timeLimit: number,
  holds: (instance: Benchmark) => boolean,
): BenchmarkSet {
  return { name, title, timeLimit, instances: BENCHMARKS.filter(holds) };
}

const inFolder =
  (folder: string) =>
  (instance: Benchmark): boolean =>
    instance.file.startsWith(`${folder}/`);
const named =
  (...names: string[]) =>
  (instance: Benchmark): boolean =>
    names.includes(instance.name);
const sized =
  (least: number, most: number) =>
  (instance: Benchmark): boolean =>
    inFolder("tsp")(instance) && instance.name !== "linhp318" && instance.cities >= least && instance.cities <= most;

export const START_UP: string = "start-up";

const againstConcorde = (set: BenchmarkSet): BenchmarkSet => ({ ...set, againstConcorde: true });

export const SMALL: BenchmarkSet = againstConcorde(defineSet("small", "Up to 200 cities", 60, sized(1, 200)));

const LARGE = named(..."d1291 rl1304 rl1323 nrw1379 u1432 d1655 vm1748 rl1889 u2152 u2319 pr2392".split(" "));
const HARDEST = named("d2103", "rl5915", "rl5934", "pla7397");

/** What `npm run bench` runs when it is given no names. The limits keep that to about two hours. */
const STANDARD_SETS: readonly BenchmarkSet[] = [
  SMALL,
  againstConcorde(defineSet("medium", "201 to 1,200 cities", 240, sized(201, 1200))),
  defineSet("linhp318", "A fixed edge", 60, named("linhp318")),
  againstConcorde(defineSet("large", "1,291 to 2,392 cities", 180, LARGE)),
  defineSet("long", "Long proofs", 300, named("u1817", "pcb3038", "fnl4461")),
  defineSet("clustered", "Clustered instances", 300, named("fl1400", "fl1577", "fl3795")),
  defineSet("gaps", "The hardest instances", 600, HARDEST),
  { name: "deliveries", title: "Real driving times", timeLimit: 300, instances: DELIVERIES },
  { name: "awkward", title: "Awkward inputs", timeLimit: 30, instances: AWKWARD },
  { name: "degenerate", title: "Generated degenerate instances", timeLimit: 30, instances: DEGENERATE },
  defineSet("hard", "HardTSPLIB", 60, inFolder("hard")),
  defineSet("atsp", "Asymmetric instances", 120, inFolder("atsp")),
  defineSet("hcp", "Hamiltonian cycles", 120, inFolder("hcp")),
  defineSet("usa13509", "Under a time limit", 60, named("usa13509")),
  {
    name: "warm",
    title: "The library in one warm process",
    timeLimit: 180,
    // One run solves them all, so they count as one instance, whose file is their folder.
    instances: [{ name: "all-small", file: "tsp", cities: 200, optimum: null }],
    variants: ["library"],
  },
  { ...defineSet(START_UP, "Start-up", 60, named("berlin52")), variants: ["default", "node"] },
];

export const SETS: readonly BenchmarkSet[] = [
  ...STANDARD_SETS,
  { name: "roads", title: "Generated road matrices", timeLimit: 300, instances: ROADS },
  defineSet("hour", "Proofs within an hour", 3600, HARDEST),
  defineSet(
    "other",
    "Other instances",
    600,
    (instance) => !STANDARD_SETS.some((set) => set.instances.includes(instance)),
  ),
];

/** Each name is that of a set or of an instance; an instance stays in its set. */
export function select(names: readonly string[]): readonly BenchmarkSet[] {
  if (names.length === 0) return STANDARD_SETS;
  return names.map((name) => {
    const whole = SETS.find((set) => set.name === name);
    const home = SETS.find((set) => set.instances.some(named(name)));
    if (whole) return whole;
    if (home) return { ...home, instances: home.instances.filter(named(name)) };
    throw new Error(`"${name}" is neither an instance nor a set (${SETS.map((set) => set.name).join(", ")})`);
  });
}
