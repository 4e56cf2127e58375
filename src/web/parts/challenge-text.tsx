/** The words of the challenge. No stage gives away what a later one finds. */
import type { JSX } from "preact";
import type { Moat } from "../../drawing/moat-plot.js";
import { plural, type Wording } from "../../narration/wording.js";
import { createCostOracle } from "../../problem/cost-oracle.js";
import { type Stage, tourCount, widthsOf } from "../model/challenge.js";
import type { Exhibit } from "../model/exhibit.js";
import { boundOf } from "../textbook/moats.js";
import type { Reply } from "../worker/jobs.js";

interface Props {
  readonly stage: Stage;
  readonly exhibit: Exhibit;
  readonly drawn: readonly number[];
  readonly answer: Reply<"moats"> | undefined;
}

/** Closed once it holds every city. */
function lengthOf(drawn: readonly number[], { problem }: Exhibit): number {
  const { cost, size } = createCostOracle(problem);
  const walk = drawn.length === size ? [...drawn, drawn[0]] : drawn;
  return walk.slice(1).reduce((sum, city, place) => sum + cost(walk[place], city), 0);
}

function Widths({ packing, words }: { packing: readonly Moat[]; words: Wording }): JSX.Element {
  const { zones, moats } = widthsOf(packing);
  const row = (label: string, widths: readonly number[]): JSX.Element => (
    <div class="widths">
      <p class="total formula">
        <span>{label}</span>
        <span>{words.cost(2 * widths.reduce((sum, width) => sum + width))}</span>
      </p>
      <p class="aside">2 × ({widths.map((width) => words.cost(width)).join(" + ")})</p>
    </div>
  );
  return (
    <div class="inequality">
      {row("Twice the radii of the zones", zones)}
      {moats.length > 0 && row("Twice the widths of the moats", moats)}
      <p class="total formula">
        <b>No tour is shorter than</b>
        <b>{words.cost(boundOf(packing))}</b>
      </p>
    </div>
  );
}

function Comparison({
  own,
  bound,
  words,
}: {
  own: number | undefined;
  bound: number;
  words: Wording;
}): JSX.Element | null {
  if (own === undefined) return null;
  return own <= Math.ceil(bound - 0.01) ? (
    <p class="verdict good">Your tour has length {own}. It meets the bound, so it is proved shortest!</p>
  ) : (
    <p>
      Your tour has length <b>{own}</b>, so no tour can beat it by more than {words.cost(own - bound)}.
    </p>
  );
}

function Stages({ stage, exhibit, drawn, answer }: Props): JSX.Element {
  const { words, problem } = exhibit;
  const { size } = problem;
  const length = lengthOf(drawn, exhibit);
  const own = drawn.length === size ? length : undefined;
  if (stage === "draw")
    return (
      <>
        <h2>Find the shortest round trip</h2>
        <p>
          A salesman must visit each of these {size} cities once, and come home. Such a round trip is a <b>tour</b>, and
          finding the shortest is the travelling salesman problem.
        </p>
        <p>
          Click the cities in the order in which you would visit them. Click an earlier one to go back to it. The way
          home is added for you.
        </p>
        <p class="lesson verdict">
          {own === undefined
            ? `Length so far: ${length}, with ${plural(size - drawn.length, "city", "cities")} to go.`
            : `Your tour has length ${own}.`}
        </p>
      </>
    );
  if (stage === "doubt")
    return (
      <>
        <h2>How could anyone prove that none is shorter?</h2>
        <p>
          {own === undefined ? "A good tour is easy to find." : `Your tour has length ${own}.`} But these {size} cities
          have {tourCount(size).toLocaleString("en")} tours, and with 30 cities no computer could try them all.
        </p>
        <p>
          We need a <b>lower bound</b>: one argument that shows that no tour is shorter than a certain length. If some
          tour meets the bound, it is the shortest.
        </p>
      </>
    );
  if (!answer) return <h2>Solving the LP…</h2>;
  if (stage === "zones")
    return (
      <>
        <h2>Give each city a zone</h2>
        <p>
          Draw a disc around each city, its <b>control zone</b>, so that no two overlap. Every tour must go from the rim
          of each disc to its centre, and out again. That costs twice the radius.
        </p>
        <Widths packing={answer.zones} words={words} />
        <Comparison own={own} bound={boundOf(answer.zones)} words={words} />
        <p>No other discs do better. But the gaps between groups of cities go uncounted.</p>
      </>
    );
  if (stage === "moats")
    return (
      <>
        <h2>Put moats around the groups</h2>
        <p>
          A <b>moat</b> is a band around a set of cities, here in blue, pink or green. Every tour must cross it twice,
          on its way in and on its way out. As long as nothing overlaps, all these lengths add up.
        </p>
        <Widths packing={answer.moats} words={words} />
        <Comparison own={own} bound={boundOf(answer.moats)} words={words} />
        <p>The zones have changed, to make room. Is there a tour that crosses nothing more often than it must?</p>
      </>
    );
  return (
    <>
      <h2>The shortest tour has length {words.length(answer.tour)}</h2>
      <p>
        This tour crosses each zone and moat just twice, straight across, and never runs over open ground. So it meets
        the bound of {words.cost(boundOf(answer.moats))}, and the picture is a proof.
      </p>
      <p>
        Choosing the widths is a linear program (LP): maximise twice their sum, so that the widths between any two
        cities add up to no more than their distance. The solver found these as the dual values of another LP, which has
        a variable for each pair of cities. The lessons build that one.
      </p>
      <p class="aside">Control zones and moats are due to Michael Jünger and William Pulleyblank.</p>
    </>
  );
}

export function ChallengeText(props: Props): JSX.Element {
  return (
    <section class="narration challenge" aria-live="polite">
      <Stages {...props} />
    </section>
  );
}
