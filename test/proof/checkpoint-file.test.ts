import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { InputError, solve, type Verdict, verify } from "../../src/index.js";
import { instanceFrom } from "../../src/instance/from-data.js";
import { nodePlatform } from "../../src/node/platform.js";
import { decodeCheckpoint, encodeCheckpoint } from "../../src/proof/checkpoint-file.js";
import { encodeProof } from "../../src/proof/proof-file.js";
import { reduce } from "../../src/reduction/reduce.js";
import { search } from "../../src/search/branch-and-cut.js";
import { fixturePath, loadInstance } from "../support/instances.js";
import { closeProof, INSTANCE_KINDS, openProof, optimumOfMatrix, randomInstance } from "./support.js";

const fixture = (name) => readFileSync(fixturePath(`proofs/${name}`));
const instance = loadInstance(fixturePath("proofs/triangles.tsp"));
const reduction = reduce(instance);
const checkpoint = fixture("triangles.checkpoint");

describe("a checkpoint of version 1, which every release must read", () => {
  test("is resumed, and gives a whole proof", async () => {
    const { subproblems } = await decodeCheckpoint(checkpoint, reduction);
    const result = await solve(instance, { resume: checkpoint, proof: true, threads: 1 });
    const { length } = verify(instance, fixture("triangles.proof"));
    expect(subproblems).toBeGreaterThan(1);
    expect(result.subproblems).toBeGreaterThan(subproblems);
    expect(verify(instance, result.proof)).toMatchObject({ valid: true, status: "optimal", length });
  });

  test.each([
    ["inputs/places.csv", "places.checkpoint"],
    ["inputs/asymmetric.atsp", "asymmetric.checkpoint"],
    ["inputs/petersen.hcp", "petersen.checkpoint"],
  ])("still belongs to %s", async (file, name) => {
    const { nodes } = await decodeCheckpoint(fixture(name), reduce(loadInstance(fixturePath(file))));
    expect(nodes.length).toBeGreaterThan(0);
  });
});

test("nothing is lost between reading and writing", async () => {
  const state = await decodeCheckpoint(checkpoint, reduction);
  expect(Buffer.from(await encodeCheckpoint(reduction, state))).toEqual(checkpoint);
});

test("a search stopped again and again ends at the optimum, and each stage has a proof", async () => {
  let resumed = 0;
  const kinds = fc.constantFrom(...INSTANCE_KINDS, "triangles", "triangles", "triangles");
  const stops = fc.array(fc.nat(60), { minLength: 1, maxLength: 4 });
  const property = fc.asyncProperty(
    kinds,
    fc.nat(),
    fc.boolean(),
    stops,
    async (kind, seed, tourHeuristic, stopsAt) => {
      const { data, matrix } = randomInstance(kind, 12, seed);
      const reduced = reduce(instanceFrom(data));
      let saved: Uint8Array | undefined;
      let verdict: Verdict | undefined;
      for (const stopAt of [...stopsAt, Infinity]) {
        const controller = new AbortController();
        let events = 0;
        const { certificate, status } = await search(reduced.problem, nodePlatform, {
          cuts: ["subtour"],
          tourHeuristic,
          keepProof: true,
          trace: true,
          signal: controller.signal,
          onEvent: () => events++ === stopAt && controller.abort(),
          resume: saved && (await decodeCheckpoint(saved, reduced)),
          checkpoints: {
            everySeconds: Infinity,
            save: async (state) => {
              saved = await encodeCheckpoint(reduced, state);
            },
          },
        });
        verdict = verify(data, encodeProof(reduced, certificate));
        expect(verdict).toMatchObject({ valid: true });
        resumed += Number(status === "interrupted");
      }
      expect(verdict.status).not.toBe("bounded");
      expect(verdict.length ?? Infinity).toBeCloseTo(optimumOfMatrix(matrix), 6);
    },
  );
  await fc.assert(property, { seed: 4, numRuns: 40 });
  expect(resumed).toBeGreaterThan(20);
});

describe("a checkpoint is refused, with the reason,", () => {
  const refusal = async (content, about = reduction) => {
    const error = await decodeCheckpoint(content, about, { file: "run" }).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    return error.message;
  };
  /** As a faulty writer would leave it: wrong, under a right checksum. */
  const rewritten = (alter) => {
    const opened = openProof(checkpoint);
    alter(opened);
    const body = closeProof(opened);
    return `${body}{"sha256":"${createHash("sha256").update(body).digest("hex")}"}\n`;
  };

  test("if a bit is flipped anywhere, or it is cut short anywhere", async () => {
    for (let place = 0; place < checkpoint.length - 1; place += 211) {
      const flipped = Uint8Array.from(checkpoint);
      flipped[place] ^= 1;
      expect(await refusal(flipped)).toMatch(/^run: .*(damaged|not a combcut checkpoint)/);
      expect(await refusal(checkpoint.subarray(0, place))).toMatch(/^run: .*(damaged|empty)/);
    }
  });

  test("if it is of another instance or route", async () => {
    const values = instance.costs.values.map((cost, index) => cost + Number(index === 1 || index === instance.size));
    const others = [
      [reduce({ ...instance, costs: { ...instance.costs, values } }), "with other costs or edges"],
      [reduce({ ...instance, name: "other", fixedEdges: [[0, 1]] }), 'is of another instance, "triangles"'],
      [reduce({ ...instance, forbiddenEdges: [[0, 1]] }), "with other costs or edges"],
      [reduce(loadInstance(fixturePath("inputs/clean.tsp"))), `with ${instance.size} cities and not`],
      [reduce(instance, { start: 2, end: 3 }), "is for a closed tour, and not a path from 2 to 3"],
    ];
    for (const [other, reason] of others) expect(await refusal(checkpoint, other)).toContain(reason);
  });

  test("if it is of another kind or version", async () => {
    expect(await refusal(fixture("triangles.proof"))).toBe("run: this is a proof, not a checkpoint");
    expect(await refusal(rewritten(({ header }) => (header.version = 4)))).toContain("is of version 4");
  });

  test("if a cut, the tour or the tree is wrong", async () => {
    const evenComb = {
      kind: "comb",
      handle: [0, 2],
      teeth: [
        [0, 1, 2, 1],
        [1, 1, 3, 1],
      ],
    };
    expect(await refusal(rewritten(({ cuts }) => cuts.push(evenComb)))).toContain("even number of teeth");
    expect(await refusal(rewritten(({ tour }) => tour.fill(0)))).toContain("does not visit every vertex");
    expect(await refusal(rewritten(({ nodes }) => nodes.pop()))).toContain("children is missing");
  });
});

test("a new name, another first city or Windows line ends do not make a checkpoint foreign", async () => {
  const states = [
    await decodeCheckpoint(checkpoint, reduce({ ...instance, name: "renamed" }, { start: 3 })),
    await decodeCheckpoint(Buffer.from(String(checkpoint).replaceAll("\n", "\r\n")), reduction),
  ];
  for (const state of states) expect(Buffer.from(await encodeCheckpoint(reduction, state))).toEqual(checkpoint);
});
