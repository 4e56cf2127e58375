/** Checks a proof file against an instance, and says what it proves in the reduced problem's terms. */
import type { InputLocation } from "../common/errors.js";
import { quoted } from "../instance/cities.js";
import type { Instance } from "../instance/instance.js";
import { createCostOracle } from "../problem/cost-oracle.js";
import { type DirectAnswer, type ProblemReduction, type Reduction, reduce } from "../reduction/reduce.js";
import type { Certificate } from "./certificate.js";
import { checkCertificate } from "./check/check.js";
import { demand } from "./check/rejection.js";
import { fileBytes } from "./file-bytes.js";
import { Lines } from "./lines.js";
import { RecordReader } from "./read-records.js";
import type { Subject } from "./records.js";

export interface Proved {
  readonly reduction: Reduction;
  readonly certificate: Certificate;
  /** The cities of the proof's tour, in the order of travel. */
  readonly order: number[] | null;
  readonly optimal: boolean;
}

type Finding = Pick<Proved, "certificate" | "order" | "optimal">;

/** With one or two cities, the reduction has tried every order. */
function checkAnswer(reader: RecordReader, { instance, order }: DirectAnswer): Finding {
  const certificate = reader.certificate(instance.size);
  reader.checkEnd();
  const { tour, lowerBound, cuts, nodes } = certificate;
  demand(cuts.length + nodes.length === 0, "so few cities need no cuts and no nodes");
  demand(String(tour) === String(order), order ? "the tour is not the best one" : "the tour is not allowed");
  demand(lowerBound === (order ? -Infinity : Infinity), "the claim does not fit the tour");
  return { certificate, order, optimal: order !== null };
}

function checkSearch(reader: RecordReader, subject: Subject, reduction: ProblemReduction): Finding {
  const { problem, scale } = reduction;
  demand(
    subject.vertices === problem.size && subject.scale === scale,
    `the proof is about ${subject.vertices} vertices with costs scaled by ${subject.scale}, ` +
      `and this instance gives ${problem.size} and ${scale}`,
  );
  const certificate = reader.certificate(problem.size);
  reader.checkEnd();
  const { tour, lowerBound } = certificate;
  const length = checkCertificate(createCostOracle(problem), certificate);
  demand(length === reader.header.length, `the tour: its length is ${length}, not ${quoted(reader.header.length)}`);
  return { certificate, order: tour && reduction.toOrder(tour), optimal: lowerBound === length };
}

/** Throws a Rejection if the proof is damaged or false, and an InputError if it is no proof that this release can read. */
export function verifyProof(instance: Instance, content: string | Uint8Array, location: InputLocation = {}): Proved {
  const reader = new RecordReader(new Lines(fileBytes(content, location)), "proof", location);
  const subject = reader.subject();
  const { name, cities, route } = subject;
  demand(
    cities === instance.size,
    `the proof is about ${quoted(name)}, with ${cities} cities and not ${instance.size}`,
  );
  const [start, end] = [route.start, route.end].map((city) => (city === null ? undefined : instance.ids[city]));
  const reduction = reduce(instance, { ...route, start, end });
  return {
    reduction,
    ...(reduction.problem ? checkSearch(reader, subject, reduction) : checkAnswer(reader, reduction)),
  };
}
