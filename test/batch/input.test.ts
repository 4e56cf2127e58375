/** How files become the instances of a batch. */
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { sourcesOfArrays } from "../../src/batch/input/arrays.js";
import { ByteStream } from "../../src/batch/input/byte-stream.js";
import { sourcesOfText } from "../../src/batch/input/texts.js";
import { placedMessage, readSource } from "../../src/batch/source.js";
import { MAX_INPUT_BYTES } from "../../src/instance/limits.js";
import { arrivalsOf } from "../../src/node/batch-sources.js";
import { pointsLine, randomPoints } from "../support/batch.js";
import { scratchFolder } from "../support/command.js";
import { npyFile } from "../support/npy.js";

const SETS = [1, 2, 3].map((seed) => randomPoints(4, seed));
const COORDINATES = SETS.map((points) => points.flat());
const LINES = SETS.map(pointsLine);
const JSON_LINES = SETS.map((points) => JSON.stringify({ points }));

/** The coordinates or costs of each instance, or its error. */
async function contentsOf(sources, reading = {}) {
  const contents = [];
  for await (const each of sources) {
    const source = each.source ?? each;
    const read = readSource(source, reading).then(({ instance: { costs } }) => [
      ...(costs.coordinates ?? costs.values),
    ]);
    contents.push(await read.catch((error) => placedMessage(error, { ...source, file: "in" })));
  }
  return contents;
}

function arrivalsIn(content, reading = {}) {
  const file = join(scratchFolder(), "in");
  writeFileSync(file, content);
  return arrivalsOf([file], { reading, warn: () => {} });
}

const read = (content, reading?) => contentsOf(arrivalsIn(content, reading), reading);

async function* inPieces(bytes, size) {
  for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
}

describe.each([
  ["the one-line form", LINES],
  ["labelled lines", LINES.map((line) => `${line} output 1 2 3 4 1 `)],
  ["JSON lines", JSON_LINES],
])("%s", (_, lines) => {
  const text = `${lines.join("\n")}\n`;
  test.each([
    ["as it is", text],
    ["without a last line end", text.trimEnd()],
    ["from Windows", `\ufeff${text.replaceAll("\n", "\r\n")}`],
    ["from an old Mac", text.replaceAll("\n", "\r")],
    ["with remarks and empty lines", `# made today\n// by hand\n\n${text.replaceAll("\n", "\n  \n")}`],
    ["in UTF-16", Buffer.from(`\ufeff${text}`, "utf16le")],
    ["gzipped", gzipSync(text)],
  ])("%s", async (_, content) => expect(await read(content)).toEqual(COORDINATES));

  test("in pieces of any size", async () => {
    const input = { file: "in", reading: {}, isLive: true, warn: () => {} };
    for (const size of [1, 7, 100]) {
      const stream = new ByteStream(inPieces(Buffer.from(text), size));
      expect(await contentsOf(sourcesOfText(stream, input))).toEqual(COORDINATES);
    }
  });

  test("a bad first line is named, and costs no other", async () => {
    expect(await read(`${lines[0].slice(0, 24)}x\n${text}`)).toEqual([
      expect.stringMatching(/^in, line 1: /),
      ...COORDINATES,
    ]);
  });
});

const matrix = (diagonal, size = 6) =>
  Array.from({ length: size }, (_, u) =>
    Array.from({ length: size }, (_, v) => (u === v ? diagonal : 3 * u + v * v + 1)),
  );
const rows = (table) => table.map((row) => `${row.join(" ")}\n`).join("");

test.each([
  ["a matrix", rows(matrix(0)), 36],
  ["a matrix with a large diagonal", rows(matrix(9999)), 36],
  ["a matrix of more rows than are looked at", rows(matrix(0, 30)), 900],
  ["a matrix below its size", `6\n${rows(matrix(0))}`, 36],
  ["half a matrix", rows(matrix(0, 30).map((row, u) => row.slice(u))), 900],
  ["a list of points", rows(SETS[0]), 8],
  ["a record on each line", SETS[0].map(([x, y]) => `${JSON.stringify({ x, y })}\n`).join(""), 8],
  ["JSON over many lines", JSON.stringify({ points: SETS[0] }, null, 1), 8],
])("%s is one instance", async (_, text, numbers) => {
  expect((await read(text)).map((content) => content.length)).toEqual([numbers]);
});

test("a JSON array of instances is many", async () => {
  const list = [...SETS.map((points) => ({ points })), { points: [] }];
  expect(await read(JSON.stringify(list, null, 1))).toEqual([...COORDINATES, expect.stringMatching(/^in\[3\]: /)]);
});

test("as many lines as numbers in each are still many instances", async () => {
  const sets = Array.from({ length: 8 }, (_, seed) => randomPoints(4, seed));
  expect(await read(rows(sets.map((points) => points.flat())))).toEqual(sets.map((points) => points.flat()));
});

test("the limit on size holds for one line, and not for the file", async () => {
  const blanks = Buffer.alloc(2 ** 24, " ");
  async function* chunks() {
    yield Buffer.from(`${JSON_LINES[0]}\n{`);
    for (let sent = 0; sent <= MAX_INPUT_BYTES + blanks.length; sent += blanks.length) yield blanks;
    yield Buffer.from(`}\n${JSON_LINES[1]}\n`);
  }
  const sources = sourcesOfText(new ByteStream(chunks()), { file: "in", reading: {}, isLive: true, warn: () => {} });
  const refusal = "in, line 2: it is larger than the limit of 256 MB for one instance";
  expect(await contentsOf(sources)).toEqual([COORDINATES[0], refusal, COORDINATES[1]]);
});

test("gzip that is cut short gives its whole lines, and then an error", async () => {
  const sets = Array.from({ length: 2000 }, (_, seed) => randomPoints(4, seed).flat());
  const contents = await read(gzipSync(rows(sets)).subarray(0, 30_000));
  expect(contents.pop()).toMatch(/gzip data is damaged or cut short/);
  expect(contents.length).toBeGreaterThan(100);
  expect(contents).toEqual(sets.slice(0, contents.length));
});

describe(".npy", () => {
  const plain = npyFile([3, 4, 2], COORDINATES.flat());
  const interleaved = [0, 1].flatMap((axis) =>
    [0, 1, 2, 3].flatMap((city) => SETS.map((points) => points[city][axis])),
  );
  const fortran = npyFile([3, 4, 2], interleaved, { fortran: true });

  test.each([
    ["points", plain],
    ["in Fortran's order", fortran],
    ["in Fortran's order, gzipped", gzipSync(fortran)],
    ["saved one after another", Buffer.concat(COORDINATES.map((each) => npyFile([4, 2], each)))],
  ])("%s", async (_, content) => expect(await read(content)).toEqual(COORDINATES));

  test("matrices, in pieces", async () => {
    const stream = new ByteStream(inPieces(npyFile([2, 6, 6], [matrix(0), matrix(0)].flat(2), { descr: "<i4" }), 5));
    expect(await contentsOf(sourcesOfArrays(stream, "in"))).toEqual([matrix(0).flat(), matrix(0).flat()]);
  });

  test("a bad instance is named by its index, and a short file by what it has", async () => {
    const damaged = npyFile([3, 4, 2], COORDINATES.flat().with(9, Number.NaN));
    expect(await read(damaged.subarray(0, -1))).toEqual([
      COORDINATES[0],
      "in[1]: point 0 has the coordinate NaN",
      "in: the .npy file is cut short: it has 2 of its 3 instances",
    ]);
    expect(await read(fortran.subarray(0, -1))).toEqual([expect.stringContaining("cut short")]);
  });
});

test("progress follows the bytes of the input", async () => {
  const shares = [];
  for await (const { progress } of arrivalsIn("0.5 0 1 1 2 0 output\n".repeat(4))) shares.push(progress);
  expect(shares).toEqual([0.25, 0.5, 0.75, 1]);
});
