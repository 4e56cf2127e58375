/** Inside the Letchford-Lodi separator, at the LP solution of the current step. Pointing links it to the map. */
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import type { FractionalPoint } from "../../cuts/point.js";
import type { Canvas } from "../../drawing/palette.js";
import { fitInto } from "../../drawing/scale.js";
import type { Scene } from "../../drawing/scene.js";
import type { Svg } from "../../drawing/svg.js";
import { drawWitness, layOutWitness } from "../../drawing/witness-plot.js";
import { accountOf } from "../../narration/cut-account.js";
import { isTour } from "../../narration/point.js";
import type { Step } from "../../narration/story.js";
import { explainSimpleCombs } from "../../separators/simple-comb/explain.js";
import { simpleCombSeparator, toSolverCut } from "../../separators/simple-comb/index.js";
import type { Navigation } from "../hooks/use-bookmark.js";
import { useStateFor } from "../hooks/use-state-for.js";
import { isPastSubtours } from "../model/lessons.js";
import { facingHandle, readOffSets, toothScene } from "../model/odd-cut.js";
import { CityMap, closeUp, ZOOM_FROM } from "../parts/city-map.js";
import { Figure } from "../parts/figure.js";
import { Panel } from "../parts/panel.js";
import { NoCutText, OddCutText, ReadOffText, TeethText, WitnessText } from "../parts/separator-text.js";
import { ToothList } from "../parts/tooth-list.js";
import { violatedSubtours } from "../textbook/next-cut.js";
import type { ViewProps } from "./view.js";

const STAGES = ["Teeth", "Witness graph", "Odd cut", "Read off"] as const;

const MARGIN = 30;

function Inside({ navigation, point }: { navigation: Navigation; point: FractionalPoint }): JSX.Element {
  const { exhibit, separator } = navigation.bookmark;
  const choose = (changes: Partial<typeof separator>): void =>
    navigation.change({ separator: { ...separator, ...changes } });
  const { words, places } = exhibit;
  const { teeth, witness: lightWitness, oddCuts } = useMemo(() => explainSimpleCombs(point), [point]);
  const stage = STAGES[separator.stage] ?? "Teeth";
  const rank = separator.rank < oddCuts.length ? separator.rank : 0;
  const widest = oddCuts[0]?.cut.teeth.toSorted((a, b) => b.body.length - a.body.length)[0];
  const root = separator.root ?? widest?.root ?? 0;
  const [pointed, setPointed] = useStateFor<{ root?: number; tooth?: number | null }>(
    useMemo(() => ({}), [point, stage, root, rank]),
    {},
  );

  const atCut = stage === "Odd cut" || stage === "Read off";
  const oddCut = atCut && oddCuts[rank] ? facingHandle(oddCuts[rank], point.size) : undefined;
  const account = oddCut && accountOf(toSolverCut(oddCut.cut), point);
  const witness = oddCut?.witness ?? lightWitness;
  const ofRoot = [...teeth.keys()].filter((index) => teeth[index].root === root);
  const listedTooth = ofRoot.find((index) => index === separator.tooth) ?? ofRoot.at(0);
  const shownTooth = stage === "Teeth" ? listedTooth : (pointed.tooth ?? undefined);
  const sets = oddCut && (stage === "Read off" ? account?.sets : readOffSets(oddCut, teeth));
  const litRoot = pointed.root ?? (atCut ? undefined : root);
  const scene: Scene =
    shownTooth === undefined
      ? { point, sets, ringed: litRoot === undefined ? [] : [litRoot] }
      : toothScene(point, teeth[shownTooth]);
  const near =
    places.length > ZOOM_FROM && stage !== "Teeth"
      ? closeUp(places, sets?.flatMap(({ vertices }) => vertices) ?? [root], 2)
      : undefined;

  const layout = useMemo(() => layOutWitness(witness, teeth, places), [witness]);
  const draw = (canvas: Canvas): Svg => {
    const project = fitInto(near ?? layout, {
      left: MARGIN,
      top: MARGIN,
      width: canvas.width - 2 * MARGIN,
      height: canvas.height - 2 * MARGIN,
    });
    const lit = [...witness.nodes.entries()].flatMap(([index, node]) =>
      node.root === litRoot && (pointed.tooth === undefined || node.tooth === pointed.tooth) ? index : [],
    );
    return drawWitness({ ...canvas, witness, teeth, places: layout.map(project), side: oddCut?.side, lit, words });
  };
  const pointAtNode = (node: number | undefined): void => setPointed(node === undefined ? {} : witness.nodes[node]);

  return (
    <>
      <CityMap
        exhibit={exhibit}
        scene={scene}
        frame={near}
        title={stage}
        onPick={(vertex) => choose({ root: vertex })}
        onPoint={stage === "Teeth" ? undefined : (vertex) => setPointed({ root: vertex })}
      />
      <Panel page={stage}>
        <div class="row segments">
          {STAGES.map((each, index) => (
            <button key={each} type="button" aria-pressed={each === stage} onClick={() => choose({ stage: index })}>
              {index + 1}. {each}
            </button>
          ))}
        </div>
        {stage === "Teeth" ? (
          <div class="scrolling">
            <h2>The teeth with root {words.names[root]}</h2>
            <TeethText />
            <ToothList
              teeth={teeth}
              root={root}
              words={words}
              shown={shownTooth}
              onShow={(tooth) => choose({ tooth })}
            />
          </div>
        ) : (
          <>
            <div class="stage" aria-live="polite">
              {stage === "Witness graph" && <WitnessText />}
              {atCut && !oddCut && <NoCutText />}
              {oddCut && stage === "Odd cut" && <OddCutText oddCut={oddCut} first={rank === 0} />}
              {oddCut && account && stage === "Read off" && (
                <ReadOffText oddCut={oddCut} account={account} words={words} />
              )}
            </div>
            <Figure name="witness" title="The witness graph" draw={draw} onPoint={pointAtNode} onPick={pointAtNode}>
              <ul class="legend">
                <li>○ r(i)</li>
                <li>
                  <b class="tooth">■</b> tooth
                </li>
                <li>
                  <i class="swatch odd" />
                  odd
                </li>
                <li>
                  <i class="swatch even" />
                  even
                </li>
              </ul>
              {oddCut && oddCuts.length > 1 && (
                <button type="button" class="link" onClick={() => choose({ rank: (rank + 1) % oddCuts.length })}>
                  Cut {rank + 1} of {oddCuts.length} →
                </button>
              )}
            </Figure>
          </>
        )}
      </Panel>
    </>
  );
}

/** Where this separator was needed, if it was, or else where it could first be asked. */
function stepToShow(steps: readonly Step[]): number {
  const needed = steps.findIndex((step) => step.type === "cut" && step.separator === simpleCombSeparator.name);
  return needed >= 0 ? needed : steps.findIndex(isPastSubtours);
}

export function SeparatorView({ navigation, run: { steps, running }, current }: ViewProps): JSX.Element {
  const { exhibit } = navigation.bookmark;
  const point = steps[current].solution?.point;
  const ready = useMemo(() => point !== undefined && !isTour(point) && violatedSubtours(point).length === 0, [point]);
  const first = useMemo(() => (ready ? 0 : stepToShow(steps)), [ready, steps]);
  if (point && ready) return <Inside navigation={navigation} point={point} />;
  return (
    <>
      <CityMap exhibit={exhibit} scene={{ point }} title="The LP solution" />
      <Panel>
        <section class="narration">
          <h2>Inside the simple-comb separator</h2>
          <p>
            A separator is an algorithm that finds a violated cut. This one starts from an LP solution that obeys every
            subtour cut and is still no tour. This step has none.
          </p>
          {first >= 0 ? (
            <button type="button" class="link" onClick={() => navigation.change({ step: first })}>
              Go to a step that has one →
            </button>
          ) : (
            <p class="aside">
              {running
                ? "The solver has not reached one yet."
                : "Nor has any other step of this run. Lesson 4 has one."}
            </p>
          )}
        </section>
      </Panel>
    </>
  );
}
