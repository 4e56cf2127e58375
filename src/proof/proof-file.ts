/** Writes a proof file, as described in docs/proofs.md. */
import { createCostOracle } from "../problem/cost-oracle.js";
import type { Reduction } from "../reduction/reduce.js";
import type { Certificate } from "./certificate.js";
import { tourLength } from "./check/form.js";
import { subjectOf, writeRecords } from "./write-records.js";

/** One or two cities have no certificate. Their proof is the answer alone, which a checker finds again by trying all. */
export function encodeProof(reduction: Reduction, certificate?: Certificate): Uint8Array {
  const subject = subjectOf(reduction);
  if (!reduction.problem) {
    const tour = reduction.order && new Int32Array(reduction.order);
    const answer = { tour, lowerBound: tour ? -Infinity : Infinity, along: null, cuts: [], nodes: [] };
    return writeRecords("proof", subject, { length: null }, answer);
  }
  if (!certificate) throw new TypeError("a proof needs the search's certificate");
  const length = certificate.tour && tourLength(createCostOracle(reduction.problem), certificate.tour);
  return writeRecords("proof", subject, { length }, certificate);
}
