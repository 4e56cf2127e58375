/** The words of the Separator view. Each gives its reason first, and the paper's lemma after it. */
import type { JSX } from "preact";
import type { CutAccount } from "../../narration/cut-account.js";
import { fraction, plural, ROUNDING, sumOf, type Wording } from "../../narration/wording.js";
import type { ExplainedOddCut } from "../../separators/simple-comb/explain.js";
import { Inequality } from "./narration.js";

export function TeethText(): JSX.Element {
  return (
    <>
      <p>
        To find a violated simple comb, the algorithm of Letchford and Lodi first lists possible teeth. (Lemmas and
        theorems are numbered as in their paper, “Polynomial-Time Separation of Simple Comb Inequalities”.) Such a tooth
        is one city i, its root, and a set S, its body. Take i out of a tour, and a path through all other cities is
        left, which must leave S. That is the tooth inequality:
      </p>
      <div class="inequality">
        <p class="formula">x(edges from S to cities other than i) ≥ 1</p>
        <p class="aside">By the degree equations, this is the paper's 2x(E(S)) + x(E(i : S)) ≤ 2|S| − 1.</p>
      </div>
      <p>
        Its <b>slack</b> is the left side less 1. With t teeth, a comb's left side is 3t, plus the slacks, plus the x on
        the other edges that leave the handle. It has to reach 3t&nbsp;+&nbsp;1, so the comb is violated exactly if
        those extras add up to less than 1.
      </p>
      <p class="aside">
        Click a city to make it the root, and point at a tooth to see it. For each way to split the root's edges, the
        body of least slack is listed (Lemma 7).
      </p>
    </>
  );
}

export function WitnessText(): JSX.Element {
  return (
    <p>
      This graph has an edge for each extra that a comb can pay: an <b class="tooth">odd</b> edge for each light tooth,
      weighing its slack, and an <b>even</b> edge for each edge of the map, weighing its x. City i becomes the node
      r(i), from which its teeth hang as they nest (Theorem 4). Point at a node or a city to find its partner.
    </p>
  );
}

export function NoCutText(): JSX.Element {
  return (
    <p>
      No way to split this graph crosses an odd number of odd edges and weighs less than 1, with light teeth alone or
      with a heavy one. That proves that no simple comb is violated.
    </p>
  );
}

export function OddCutText({ oddCut, first }: { oddCut: ExplainedOddCut; first: boolean }): JSX.Element {
  const { witness, edges, teeth, weight, stage } = oddCut;
  const weights = edges.map((edge) => witness.edges[edge].weight).filter((each) => each > ROUNDING);
  const sum = weights.length > 1 ? `${sumOf(weights)} = ` : "";
  return (
    <>
      <p>
        Split the graph in two. One side gives a handle, the odd edges crossed are its teeth, and the weight crossed is
        the sum of the extras. So an <b>odd cut</b>, which crosses an odd number of odd edges, is a violated comb if it
        weighs less than 1 (Proposition 1).
      </p>
      <p>
        {first ? "The lightest" : "This one"} crosses {plural(teeth.length, "odd edge")} and weighs{" "}
        <b>
          {sum}
          {fraction(weight)} &lt; 1
        </b>
        .{stage === 2 && " It comes from stage 2, where one heavy tooth takes the place of its root's tree."}
      </p>
    </>
  );
}

export function ReadOffText({
  oddCut,
  account,
  words,
}: {
  oddCut: ExplainedOddCut;
  account: CutAccount;
  words: Wording;
}): JSX.Element {
  return (
    <>
      <p>
        The shaded r(i) are the handle, and the odd edges crossed are the teeth. A tooth may swap its body for the other
        cities, since the same edges leave both (Lemma 5).{" "}
        <b>
          {oddCut.cut.kind === "comb"
            ? `This is ${account.name}.`
            : "This is no comb, but a simple domino-parity inequality: its teeth overlap or do not straddle the handle."}
        </b>
      </p>
      <Inequality account={account} words={words} />
    </>
  );
}
