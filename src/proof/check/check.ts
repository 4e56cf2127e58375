/**
 * The proof checker; the rules are in ../certificate.ts and docs/proofs.md. This folder uses no code from outside it.
 * It is handed the problem and its cost function, and recomputes everything else in exact integer arithmetic.
 */
import type { Certificate, ProofNode } from "../certificate.js";
import { type Case, type Claim, childCase, rootCase, takeStep } from "./cases.js";
import { checkForm } from "./form.js";
import { demand, Rejection, within } from "./rejection.js";
import { mergeRepeats, type WholeGraph } from "./repeats.js";
import { StepRows } from "./step-rows.js";

function shortfall(bound: number, target: number): string {
  if (target === Infinity) return "no ray shows that it holds no tour";
  if (bound === -Infinity) return `no step bounds it, and the claim is ${target}`;
  return `its steps prove a bound of ${bound}, and the claim of ${target} needs more than ${target - 1}`;
}

/** The number of nodes in each subtree. Children come after their parent. */
function subtreeSizes(parents: Int32Array): Int32Array {
  const sizes = new Int32Array(parents.length).fill(1);
  for (let id = parents.length - 1; id > 0; id--) sizes[parents[id]] += sizes[id];
  return sizes;
}

/** Depth first, without recursion, since the tree may be deep. The smaller subtree goes first, so few cases ever wait. */
function closeEveryCase(claim: Claim, nodes: Certificate["nodes"], parents: Int32Array): void {
  const { graph, target } = claim;
  const sizes = subtreeSizes(parents);
  const waiting: [id: number, start: Case | null][] = [[0, rootCase(graph)]];
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    const [id, start] = next;
    const { steps, branch } = nodes.at(id) as ProofNode;
    let open = start;
    let best = -Infinity;
    for (let k = 0; open && k < steps.length; k++) {
      const current = open;
      const { left, bound } = within(`node ${id}: step ${k}`, () => takeStep(claim, current, steps[k]));
      open = left;
      best = Math.max(best, bound);
    }
    if (!open) continue;
    if (!branch) throw new Rejection(`node ${id}: the leaf is not closed: ${shortfall(best, target)}`);
    for (const child of sizes[branch.children[0]] <= sizes[branch.children[1]] ? ([1, 0] as const) : ([0, 1] as const))
      waiting.push([branch.children[child], childCase(graph, open, branch.on, child)]);
  }
}

/**
 * Returns, with the length of the certificate's tour, only if no tour is shorter than its `lowerBound`. Otherwise throws
 * a Rejection that names the first fault.
 */
export function checkCertificate(graph: WholeGraph, certificate: Certificate): number | null {
  const checks = checkForm(graph, certificate);
  let form = checks.next();
  while (!form.done) form = checks.next();
  const { length, order, parents } = form.value;
  if (certificate.lowerBound === -Infinity) return length;
  const repeats = certificate.merged?.repeats;
  const { merged, offset } = repeats ? mergeRepeats(graph, repeats) : { merged: graph, offset: 0 };
  const target = certificate.lowerBound - offset;
  demand(Number.isSafeInteger(target) || target === Infinity, "the claimed bound is too large for exact arithmetic");
  const rows = new StepRows(certificate.cuts, merged.size);
  closeEveryCase({ graph: merged, order, rows, target }, certificate.nodes, parents);
  return length;
}
