import { expect, test } from "vitest";
import { CutCache } from "../../src/cluster/cut-definitions.js";
import { otherVersion } from "../../src/cluster/queue/board.js";
import { Sequencer } from "../../src/cluster/queue/jobs.js";
import { UsefulCuts } from "../../src/cluster/solve/useful-cuts.js";
import { Decoder, Encoder } from "../../src/cluster/wire.js";
import { SearchDuty } from "../../src/cluster/worker/search-duty.js";
import { toInequality } from "../../src/cuts/inequality.js";
import { asConstraint } from "../../src/relaxation/duals.js";

const comb = toInequality({ kind: "comb", handle: [0, 1, 2], teeth: [0, 1, 2].map((v) => [v, v + 3]) }, 10);

test("plain data, typed arrays, infinities and cuts come back as they were", () => {
  const data = {
    numbers: [0.1, Infinity, -Infinity, Number.NaN, null],
    views: [Float64Array.of(1 / 3, Infinity), Int32Array.of(7, -1, 2).subarray(1), new Uint8Array(0)],
    nested: { text: '"$"', yes: true, rows: [{ inequality: comb }] },
  };
  expect(new Decoder().decode(new Encoder().encode(data))).toEqual(data);
});

test("a cut crosses a line once, and both ends forget in step", () => {
  const [encoder, decoder] = [new Encoder(), new Decoder()];
  const cross = (message) => {
    const text = encoder.encode(message);
    expect(decoder.decode(text).at(-1)).toEqual(message.at(-1));
    return text.length;
  };
  const first = cross([comb]);
  expect(cross([comb])).toBeLessThan(first / 4);
  cross([...Array.from({ length: 20_000 }, (_, key) => ({ ...comb, key })), comb]);
  expect(cross([comb])).toBe(first);
});

test("both ends count a cut as it was sent, though the receiver knows it by larger sets", () => {
  const larger = { ...comb, members: { byteLength: 2 ** 27 } };
  const [encoder, decoder] = [new Encoder(), new Decoder({ beginMessage() {}, build: () => larger })];
  for (let message = 0; message < 3; message++) expect(decoder.decode(encoder.encode(comb))).toBe(larger);
});

test("only data is made", () => {
  expect(() => new Encoder().encode(new Map())).toThrow(/not plain data/);
  for (const text of ['{"$":"Function","is":"1"}', '{"$":"cut","is":5}', '{"$":"Uint8Array","is":1e9}']) {
    expect(() => new Decoder().decode(text)).toThrow(/never sent/);
  }
  expect(new Decoder().decode('{"__proto__":{"polluted":1}}').polluted).toBeUndefined();
});

test("jobs are handed over in order and once, and a lost one is noticed", () => {
  const sequencer = new Sequencer();
  const accept = (sequence) => sequencer.accept({ sequence, body: String(sequence) }).join();
  expect([1, 0, 0, 1, 2, -1, 0.5, 1e9, 4].map(accept)).toEqual(["", "0,1", "", "", "2", "", "", "", ""]);
  const beats = Array.from({ length: 41 }, () => sequencer.hasLostOne());
  expect(beats.indexOf(true)).toBe(40);
});

test("a thread is told of the cuts that have served others, but not of those that it knows or is about to", () => {
  const [a, b, c] = [2, 3, 4].map((last) => toInequality({ kind: "subtour", set: [0, last] }, 10));
  const startingWith = (...cuts) => ({ start: { lp: { constraints: cuts.map(asConstraint) } } });
  const useful = new UsefulCuts();
  useful.note(comb);
  expect(useful.newsFor({ knows: () => false }, startingWith(a, b, c))).toEqual([comb]);
  expect(useful.newsFor({ knows: (cut) => cut === comb }, startingWith(b))).toEqual([a, c]);
});

test("the tables that are kept between messages are limited in all", () => {
  const cache = new CutCache();
  const large = (key) => ({ ...comb, key, shape: { ...comb.shape, matrix: { byteLength: 2 ** 25 } } });
  for (let key = 0; key < 100; key++) {
    cache.beginMessage();
    cache.add(large(key));
    expect(cache.get(0)).toBeDefined();
  }
  expect([1, 90, 99].map((key) => cache.get(key)?.key)).toEqual([undefined, undefined, 99]);
});

test("no message from a queue makes a thread load a file", async () => {
  const sent = [];
  const handle = { send: (message) => sent.push(message), onMessage() {}, onDeath() {} };
  const duty = new SearchDuty(handle, async () => "the problem", {});
  await duty.receive(new Encoder().encode({ type: "setup", setup: { seed: 1, pluginFiles: ["plugin.js"] } }));
  expect(sent).toEqual([{ type: "setup", setup: { seed: 1, problem: "the problem" } }]);
});

test("a process of the same version number and the first protocol is of another version", () => {
  const [first, ours] = [{ version: "0.1.0" }, expect.stringMatching(/^0.1.0 \(protocol \d+\)$/)];
  expect(otherVersion(first, first)).toEqual({ theirs: "0.1.0 (protocol 1)", ours });
  expect(otherVersion({ version: otherVersion(first, first).ours }, first)).toBeUndefined();
});
