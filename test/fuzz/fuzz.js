/**
 * `node test/fuzz/fuzz.js READER SEED RUNS` feeds damaged files to one reader of the built library. Each must be read
 * soundly or refused cleanly. It prints the counts, and the process's peak memory.
 */
import assert from "node:assert";
import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { unzipSync, zipSync } from "fflate";
import { InputError, parseInstance, parseInstanceAsync, solve, verify } from "../../dist/index.js";
import { edits, textEdit, valueEdit } from "./mutate.js";

const FIXTURES = new URL("../fixtures/", import.meta.url);
const fixture = (name) => readFileSync(new URL(name, FIXTURES), "latin1");
const inputs = (pattern) =>
  readdirSync(new URL("inputs", FIXTURES)).flatMap((name) => (pattern.test(name) ? [fixture(`inputs/${name}`)] : []));

const sheets = (pattern) =>
  readdirSync(new URL("sheets", FIXTURES)).flatMap((name) => (pattern.test(name) ? [fixture(`sheets/${name}`)] : []));

/** Each part of an archive that is read, to be damaged and put back. Damage to the packed bytes seldom gets past unpacking. */
const archived = (pattern) =>
  sheets(pattern).flatMap((packed) => {
    const parts = unzipSync(Buffer.from(packed, "latin1"));
    const paths = Object.keys(parts).filter((path) => /workbook|worksheets|styles|Strings|\.kml/.test(path));
    return paths.map((path) => ({
      text: Buffer.from(parts[path]).toString("latin1"),
      wrap: (bytes) => zipSync({ ...parts, [path]: bytes }, { level: 0 }),
    }));
  });

const NPY = fixture("sheets/matrix.npy");
const OSM = `<osm><node id="1" lat="47" lon="8"><tag k="name" v="A"/></node><node id="2" lat="48" lon="9"/>
<way id="3"><center lat="46" lon="7"/><nd ref="2"/><tag k="name" v="B"/></way></osm>`;
const TABLES = [
  "from,to,cost\nA,B,1\nB,C,2\nC,A,3\n",
  "0 1 2\n1 0 3\n2 3 0\n",
  ",A,B\nA,0\nB,1,0\n",
  "a;1,5;2\nb;3;4,5\n",
];
const SUBJECTS = {
  triangles: "proofs/triangles.tsp",
  repeats: "proofs/repeats.tsp",
  asymmetric: "inputs/asymmetric.atsp",
  petersen: "inputs/petersen.hcp",
  places: "inputs/places.csv",
  two: "inputs/n2.tsp",
  paths: "proofs/paths.tsp",
  twins: "proofs/twins.tsp",
};

/** The stored files with this ending, each with its instance. */
const stored = (ending) =>
  readdirSync(new URL("proofs", FIXTURES)).flatMap((name) => {
    const subject = name.endsWith(ending) && SUBJECTS[/\w+/.exec(name)[0]];
    return subject ? [{ text: fixture(`proofs/${name}`), instance: parseInstance(fixture(subject)) }] : [];
  });

const packing = fc.constantFrom(...new Array(7).fill((bytes) => bytes), gzipSync);
const optima = new Map();

async function optimum(instance, { path = false, start = null, end = null }) {
  const key = `${instance.name} ${instance.size} ${path} ${start} ${end}`;
  const options = { path, start: start ?? undefined, end: end ?? undefined, threads: 1 };
  if (!optima.has(key)) optima.set(key, (await solve(instance, options)).length ?? Infinity);
  return optima.get(key);
}

async function readInstance(_, bytes) {
  const instance = await parseInstanceAsync(bytes);
  if (instance.size > 12) return true;
  const { tour } = await solve(instance, { threads: 1, timeLimit: 0 });
  assert(tour === null || new Set(tour).size === instance.size);
  return true;
}

function instanceReader(texts, edit = edits(textEdit)) {
  return { samples: texts.map((text) => ({ text })), edit, read: readInstance };
}

const READERS = {
  tsplib: instanceReader(inputs(/\.(a?tsp|hcp)$/)),
  table: instanceReader([...inputs(/\.csv$/), ...TABLES]),
  sheet: instanceReader(sheets(/\.(csv|txt|dat|drl|pbm)$/)),
  json: instanceReader(
    sheets(/(?<!cases)\.(geo)?json$/).map((text) => JSON.stringify(JSON.parse(text))),
    fc.oneof(edits(textEdit), edits(valueEdit)),
  ),
  xml: instanceReader([...sheets(/\.(xml|kml)$/), fixture("exports/stops.gpx"), OSM]),
  // With another length, no number would be looked at.
  npy: {
    ...instanceReader([NPY, NPY.replace("(7, 7)", "(1,7,7)").replace(" \n", "\n")]),
    seal: (text) => text.padEnd(NPY.length).slice(0, NPY.length),
  },
  archive: { samples: archived(/\.(xlsx|kmz)$/), edit: edits(textEdit), read: readInstance },
  proof: {
    samples: stored(".proof"),
    edit: fc.oneof(edits(textEdit), edits(valueEdit), valueEdit),
    async read(instance, bytes) {
      const { valid, reason, status, route, lowerBound, tolerance } = verify(instance, bytes);
      if (!valid) return assertClean(reason);
      const claim = status === "infeasible" ? Infinity : (lowerBound ?? -Infinity);
      assert(claim - tolerance <= (await optimum(instance, route)), `it proves ${claim}`);
      return true;
    },
  },
  checkpoint: {
    samples: stored(".checkpoint").map(({ text, instance }) => ({ text: text.replace(/.*\n$/, ""), instance })),
    edit: fc.oneof(edits(textEdit), edits(valueEdit), valueEdit),
    // With a wrong checksum nothing else would be looked at.
    seal: (text) => `${text}{"sha256":"${createHash("sha256").update(text, "latin1").digest("hex")}"}\n`,
    async read(instance, resume) {
      const { length, tolerance } = await solve(instance, { resume, threads: 1 });
      const best = await optimum(instance, {});
      assert(length === null ? best === Infinity : Math.abs(length - best) <= tolerance, `it ends at ${length}`);
      return true;
    },
  },
};

function assertClean(message) {
  assert.doesNotMatch(message, /\p{Cc}|\[object /u);
  assert(message.length < 1000, message.slice(0, 1000));
  return false;
}

const [name, seed, runs] = process.argv.slice(2);
const { samples, edit, seal = (text) => text, read } = READERS[name];
const counts = { read: 0, refused: 0 };
const files = fc.tuple(fc.noBias(fc.constantFrom(...samples)), edit, packing);
for (const [{ text, instance, wrap = (bytes) => bytes }, damage, pack] of fc.sample(files, {
  seed: Number(seed),
  numRuns: Number(runs),
})) {
  const damaged = seal(damage(text));
  try {
    const isRead = await read(instance, pack(wrap(Buffer.from(damaged, "latin1")))).catch((error) => {
      if (error instanceof InputError) return assertClean(error.message);
      throw error;
    });
    counts[isRead ? "read" : "refused"]++;
  } catch (error) {
    console.error(error, JSON.stringify(damaged.slice(0, 2000)));
    process.exitCode = 1;
  }
}
console.log(JSON.stringify({ ...counts, megabytes: process.resourceUsage().maxRSS / 1024 }));
